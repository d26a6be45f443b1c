"""Fortran, C, Pascal and Python from statements."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from modes.algebraic import Algebraic
from modes.lists import String
from modes.value import Compound, Form, Value, checked, head_of, operands_of
from reduce_py.analysis.meval import Analyser
from reduce_py.evaluation.builtins import Disturbs
from reduce_py.evaluation.nodes import Constant, Node, Pack
from reduce_py.packages import ANY, Engine, Kernel, Package, ReduceError
from reduce_py.packages.arguments import names_given
from reduce_py.packages.gentran.destinations import SCREEN, Destinations
from reduce_py.packages.gentran.reading import (
    ASSIGNMENTS,
    Template,
    add_signs,
    read_destinations,
    read_gentran,
)
from reduce_py.packages.gentran.settings import Memory, temporaries, word_of, word_setting
from reduce_py.packages.gentran.statements import Declaration
from reduce_py.packages.gentran.templates import run_template
from reduce_py.packages.gentran.translation import translated
from reduce_py.packages.gentran.trees import filled
from reduce_py.syntax.forms import has_head
from reduce_py.syntax.lexer import Token
from reduce_py.syntax.parser import Parser
from reduce_py.syntax.source import read_source

PACKAGE = Package("gentran", __doc__, on_request=True)

_LINE_LENGTHS = {"fort": 72, "f90": 100, "c": 80, "pasc": 70, "py": 88}
for _prefix, _length in _LINE_LENGTHS.items():
    PACKAGE.variable(f"{_prefix}linelen*", _length)
    PACKAGE.variable(f"{_prefix}currind*", 0)
PACKAGE.variable("gentranlang*", Algebraic("fortran"))
PACKAGE.variable("tablen*", 4)
PACKAGE.variable("maxexpprintlen*", 800)
PACKAGE.variable("tempvarname*", Algebraic("t"))
PACKAGE.variable("tempvarnum*", 0)
PACKAGE.variable("tempvartype*", 0)
PACKAGE.variable("genstmtnum*", 25000)
PACKAGE.variable("genstmtincr*", 1)


def _translate(engine: Engine, code: Form, files: Sequence[Form] = ()) -> None:
    destinations = engine.state(Destinations)
    text = translated(engine, code, word_setting(engine, "gentranlang*"))
    destinations.write(engine, text, destinations.names(engine, files))


def _release_declarations(engine: Engine, is_on: bool) -> None:
    if is_on:
        _translate(engine, "nil")


def _load_optimizer(engine: Engine, is_on: bool) -> None:
    engine.catalogue.request("scope")


PACKAGE.switch("gentranseg", True, "Split an expression longer than `maxexpprintlen!*`.")
PACKAGE.switch(
    "gendecs", True, "Write declarations; when off, hold them.", changed=_release_declarations
)
PACKAGE.switch("gentranopt", False, "Compute common subexpressions once.", changed=_load_optimizer)


@PACKAGE.setup
def _syntax(engine: Engine) -> None:
    add_signs(engine.grammar)


@PACKAGE.special_form(*ASSIGNMENTS)
def _misplaced(analyser: Analyser, form: Compound) -> Node:
    raise ReduceError(f"{head_of(form)} has a meaning only inside gentran and optimize")


def with_pieces(command: Callable[[Engine, Form], Value]) -> Callable[[Analyser, Compound], Node]:
    """Make the analyser of a command that `read_code` has read. It gets its code, filled in."""

    def run(engine: Engine, template: Template, values: Sequence[Value]) -> Value:
        return command(engine, filled(engine, template.form, values))

    def analyse(analyser: Analyser, form: Compound) -> Node:
        if len(form) < 2 or not isinstance(form[1], Template):
            raise ReduceError(f"{head_of(form)} is a statement, and cannot stand in an expression")
        pieces = Pack([analyser.settled(piece) for piece in form[2:]])
        template = Constant(checked(Template, form[1]))
        return analyser.dynamic(head_of(form), run, template, pieces, form=form)

    return analyse


def gentran(engine: Engine, statement: Form) -> Value:
    """`gentran statement` writes a statement in the language `gentranlang!*`, without running it.

    Only `eval(...)`, the right side of `:=:` and the subscripts left of `::=` are evaluated.

    >>> w := (x + 1)^2$ gentran for k := 1:n do v(k) :=: w$
          do 25001 k=1,n
              v(k)=x**2+2.0*x+1.0
    25001 continue
    """
    code, *files = operands_of(statement)
    _translate(engine, code, files)
    return Kernel("t")


PACKAGE.command(
    "gentran", reader=read_gentran, analyse=with_pieces(gentran), disturbs=Disturbs.NOTHING
)(gentran)


def _in_force(engine: Engine) -> Value:
    names = engine.state(Destinations).stack[-1]
    return String(" ".join(name if name == SCREEN else f'"{name}"' for name in names))


@PACKAGE.command("gentranpush", disturbs=Disturbs.NOTHING)
@PACKAGE.command("gentranout", disturbs=Disturbs.NOTHING)
def gentranout(engine: Engine, *files: Form) -> Value:
    """`gentranout "file"` sends code, and nothing else, to files; `t` is the usual output.

    >>> gentranout "step.f"; gentran y := x$
    "step.f"
    """
    destinations = engine.state(Destinations)
    destinations.push(engine, destinations.names(engine, files))
    return _in_force(engine)


@PACKAGE.command("gentranshut", disturbs=Disturbs.NOTHING)
def gentranshut(engine: Engine, *files: Form) -> Value:
    """Stops sending code to these files. The value is where it goes now.

    >>> gentranout "step.f"$ gentranshut "step.f";
    t
    """
    destinations = engine.state(Destinations)
    destinations.shut(destinations.names(engine, files))
    return _in_force(engine)


@PACKAGE.command("gentranpop", disturbs=Disturbs.NOTHING)
def gentranpop(engine: Engine, *files: Form) -> Value:
    """Undoes the latest `gentranpush` of these files; `nil` stands for the last that was made.

    >>> gentranpush "a.f"$ gentranpush "b.f"$ gentranpop nil;
    "a.f"
    """
    destinations = engine.state(Destinations)
    destinations.pop(destinations.names(engine, files))
    return _in_force(engine)


def _read_gentranin(parser: Parser, word: Token) -> Form:
    if not parser.at_operand():
        return None
    files = parser.separated(lambda: parser.expression_until(frozenset({"out"})))
    return parser.form(word, "gentranin", (",", *files), *read_destinations(parser))


@PACKAGE.command("gentranin", reader=_read_gentranin, disturbs=Disturbs.EVERYTHING)
def gentranin(engine: Engine, templates: Form, *files: Form) -> Value:
    """`gentranin "template" out "file"` copies a text, and runs its parts `;begin; ... ;end;`.

    >>> gentranout "t.tem"$ gentran literal ";begin;", cr!*, "gentran y :=: 2+3$ ;end;"$
    >>> gentranshut "t.tem"$ gentranin "t.tem"$
          y=5.0
    """
    if not has_head(templates, ","):
        raise ReduceError("gentranin is a statement, and cannot stand in an expression")
    destinations = engine.state(Destinations)
    sources = list(map(read_source, destinations.names(engine, operands_of(templates))))
    with engine.journal.temporary():
        if files:
            outer = destinations.stack.copy()
            engine.journal.record(lambda: setattr(destinations, "stack", outer))
            destinations.push(engine, destinations.names(engine, files))
        for source in sources:
            run_template(engine, source)
        return _in_force(engine)


@PACKAGE.builtin("tempvar", ANY, keeps_shape=True)
def tempvar(engine: Engine, kind: Value = 0) -> Value:
    """`tempvar 'real` is the first free temporary, which the next command declares; or use `nil`.

    >>> tempvar nil;
    t0
    """
    name = next(temporaries(engine, ()))
    if kind != 0:
        engine.state(Memory).held.append(Declaration(name, word_of(engine, kind, "a type")))
    return Kernel(name)


def _names(engine: Engine, forms: Sequence[Form], what: str) -> list[str]:
    return list(names_given(engine, [engine.evaluate(form) for form in forms], what))


@PACKAGE.verbatim("markvar")
def markvar(engine: Engine, name: Form) -> Value:
    """Keeps a temporary for the script, so that `gentran` and `tempvar` pass it over.

    >>> markvar t0$ tempvar nil;
    t1
    """
    engine.state(Memory).marked.update(names := _names(engine, [name], "markvar"))
    return Kernel(names[0]) if names else None


@PACKAGE.verbatim("unmarkvar")
def unmarkvar(engine: Engine, name: Form) -> None:
    """Undoes `markvar`.

    >>> markvar t0$ unmarkvar t0; tempvar nil;
    t0
    """
    engine.state(Memory).marked.difference_update(_names(engine, [name], "unmarkvar"))
