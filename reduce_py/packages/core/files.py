"""Read and write files, raise an error, and end the run."""

from __future__ import annotations

from collections.abc import Sequence

from attrs import evolve

from modes.errors import ReduceError
from modes.lists import List, String
from modes.value import Form, Value
from reduce_py.engine import Engine
from reduce_py.evaluation.builtins import Disturbs
from reduce_py.evaluation.parameters import ANY
from reduce_py.interpreter import Quit, Terminator
from reduce_py.packages import Package
from reduce_py.syntax.forms import has_head, name_of
from reduce_py.syntax.source import read_source
from reduce_py.syntax.statements import read_bare_word

PACKAGE = Package("files")


def _file_name(engine: Engine, form: Form) -> str:
    """A name stands for itself, unless it holds a string. A group is evaluated."""
    if has_head(form, "<<"):
        form = engine.evaluate(form)
    held = engine.environment.variable(form).value if isinstance(form, str) else form
    if isinstance(held, String):
        return held.text
    if name := name_of(form):
        return name
    raise engine.refusal("expected a file name, in quotes", form)


@PACKAGE.command("in", disturbs=Disturbs.EVERYTHING)
def in_(engine: Engine, *files: Form) -> None:
    """`in "file"$` runs a file; after `;` its text is printed too.

    >>> out "two.red"; write "a := 2"; shut "two.red"; in "two.red"$ a;
    2
    """
    _run_files(engine, files, is_tex=False)


@PACKAGE.command("in_tex", disturbs=Disturbs.EVERYTHING)
def in_tex(engine: Engine, *files: Form) -> None:
    r"""`in_tex "file"$` runs the statements between `\begin{reduce}` and `\end{reduce}`.

    >>> out "a.tex"; write "Let \begin{reduce} a := 2$ \end{reduce}"; shut "a.tex";
    >>> in_tex "a.tex"$ a;
    2
    """
    _run_files(engine, files, is_tex=True)


def _run_files(engine: Engine, files: Sequence[Form], *, is_tex: bool) -> None:
    assert engine.run_source is not None
    echoes = engine.state(Terminator).prints
    for file in files:
        engine.run_source(evolve(read_source(_file_name(engine, file)), is_tex=is_tex), echoes)


@PACKAGE.command("out", disturbs=Disturbs.NOTHING)
def out(engine: Engine, file: Form) -> None:
    """`out "file"` sends output to a file, and `out t` back to the screen.

    >>> out "result.txt"; x + 1; out t; y;
    y
    """
    engine.output.select(None if file == "t" else _file_name(engine, file))


@PACKAGE.command("shut", disturbs=Disturbs.NOTHING)
def shut(engine: Engine, *files: Form) -> None:
    """Closes files that `out` opened.

    >>> out "result.txt"; x + 1; shut "result.txt"; y;
    y
    """
    for file in files:
        engine.output.shut(_file_name(engine, file))


@PACKAGE.command("quit", reader=read_bare_word)
@PACKAGE.command("bye", reader=read_bare_word)
def bye(engine: Engine) -> None:
    """Ends the run.

    >>> 1; bye; 2;
    1
    """
    raise Quit


@PACKAGE.builtin("rederr", ANY)
def rederr(engine: Engine, message: Value) -> None:
    """`rederr "text"` raises an error.

    >>> rederr "no such case";
    no such case
    """
    parts = message.items if isinstance(message, List) else [message]
    raise ReduceError(" ".join(getattr(p, "text", None) or engine.describe(p, 200) for p in parts))
