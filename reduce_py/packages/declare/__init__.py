"""Modes in the script's hands: declare them, define them, ask for them, and see MEVAL's work."""

from __future__ import annotations

from collections.abc import Sequence

from modes.errors import ReduceError
from modes.kernel import Kernel
from modes.table import BOOLEAN, IDEMPOTENT
from modes.value import Compound, Form, Value, operands_of
from reduce_py.analysis.meval import Analyser
from reduce_py.engine import Engine
from reduce_py.evaluation.builtins import Disturbs
from reduce_py.evaluation.declarations import ANYTHING
from reduce_py.evaluation.declared import Declared
from reduce_py.evaluation.nodes import Constant, Node
from reduce_py.evaluation.parameters import ANY
from reduce_py.packages import Package
from reduce_py.syntax.declarations import read_declare, read_explain, read_mode_definitions
from reduce_py.syntax.forms import has_head, name_of

PACKAGE = Package("declare", __doc__)


def _pairs(engine: Engine, forms: Sequence[Form]) -> list[tuple[str, Form]]:
    pairs = []
    for name, mode in map(operands_of, forms):
        if not isinstance(name, str):
            raise ReduceError("a local is declared at the head of its begin, or as a parameter")
        pairs.append((name, mode))
    return pairs


def _is_own_call(forms: Sequence[Form]) -> bool:
    """Tell whether the word is a script's own operator, which it has not troubled to declare."""
    return not (forms and has_head(forms[0], ":"))


def _own_call(engine: Engine, word: str, forms: Sequence[Form]) -> Value:
    engine.environment.claim(word)
    return engine.evaluate((word, *forms))


@PACKAGE.command("declare", reader=read_declare, disturbs=Disturbs.EVERYTHING)
def declare(engine: Engine, *names: Form) -> Value:
    """`declare a, b: integer, p: polynomial` coerces or refuses what is assigned to the names.

    >>> declare r: real; r := 1/4;
    r := 0.25
    """
    if _is_own_call(names):
        return _own_call(engine, "declare", names)
    mode_of = engine.environment.declarations.mode
    engine.environment.declare({name: mode_of(form) for name, form in _pairs(engine, names)})
    return None


@PACKAGE.command("mode", reader=read_mode_definitions, disturbs=Disturbs.EVERYTHING)
def mode(engine: Engine, *definitions: Form) -> Value:
    """`mode point = struct(px: integer, py: real), path = list of point` defines modes.

    >>> mode point = struct(px: integer, py: integer); py point(1, 2);
    2
    """
    from reduce_py.packages.declare.definitions import define_modes

    if _is_own_call(definitions):
        return _own_call(engine, "mode", definitions)
    define_modes(engine, _pairs(engine, definitions))
    return None


@PACKAGE.command("explain", reader=read_explain, disturbs=Disturbs.NOTHING)
def explain(engine: Engine, statement: Form) -> None:
    """`explain a + b` shows what MEVAL makes of a statement or a procedure, and runs nothing.

    >>> declare n: integer; explain n + 1;
    ((iplus n 1) . integer)
    """
    from reduce_py.analysis.explanation import explanation

    engine.output.write(explanation(engine, statement))


def _analyse_modeof(analyser: Analyser, form: Compound) -> Node | None:
    """A variable knows its declared mode, which its value alone may not tell."""
    mode = analyser.declared(form[1]) if len(form) == 2 and isinstance(form[1], str) else None
    if mode is None or mode is ANYTHING:
        return None
    operands = Constant(mode, IDEMPOTENT, mode.name), analyser.value(form[1])
    return analyser.dynamic("modeof", _declared_mode, *operands, form=form)


def _declared_mode(engine: Engine, declared: Declared, value: Value) -> Value:
    member = declared.member_for(value, engine.arithmetic)
    if member.name.isidentifier() and member.holds(value, engine.arithmetic):
        return _as_name(engine, member.name)
    return modeof(engine, value)


def _as_name(engine: Engine, name: str) -> Value:
    return engine.environment.stamp(Kernel(name))


@PACKAGE.builtin("modeof", ANY, keeps_shape=True, analyse=_analyse_modeof)
def modeof(engine: Engine, value: Value) -> Value:
    """`modeof(x + 1)` is `polynomial`: the name of a value's mode.

    >>> modeof(x + 1);
    polynomial
    """
    return _as_name(engine, engine.arithmetic.table.mode_of(value).name)


@PACKAGE.builtin("hasmode", ANY, result=BOOLEAN)
def hasmode(engine: Engine, value: Value, mode: Value) -> bool:
    """`hasmode(v, integer)` tells whether a mode holds a value as it is, with no coercion.

    >>> if hasmode(2, integer) then yes else no;
    yes
    """
    if name_of(mode) is None:
        raise engine.refusal("hasmode wants the name of a mode", mode)
    return engine.environment.declarations.mode(mode).holds(value, engine.arithmetic)
