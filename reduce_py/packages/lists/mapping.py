"""`map` and `select`, which MEVAL turns into loops."""

from __future__ import annotations

from collections.abc import Sequence

from modes.errors import ReduceError
from modes.kernel import is_name
from modes.lists import List
from modes.rule import Rule
from modes.table import IDEMPOTENT
from modes.value import Container, Form, Value
from reduce_py.analysis.loops import each
from reduce_py.analysis.meval import Analyser
from reduce_py.engine import Engine
from reduce_py.evaluation.nodes import Call, Load, Node, Slot, Store, group
from reduce_py.evaluation.parameters import ANY
from reduce_py.packages import Package
from reduce_py.rules.patterns import free_variables
from reduce_py.syntax.forms import has_head, like

PACKAGE = Package("mapping")

_ELEMENT = "(element)"


def _as_typed(engine: Engine, function: Value) -> Form:
    if isinstance(function, Rule):
        return function.prefix()
    if not is_name(function):
        raise engine.refusal("expected an operator's name or an expression with a ~", function)
    return function.head


def _as_function(analyser: Analyser, form: Form) -> tuple[str, Form] | None:
    """Return the variable and the body of a function that is written out in place."""
    if has_head(form, "replaceby"):
        variable = form[1][1] if has_head(form[1], "~") else form[1]
        return (variable, form[2]) if isinstance(variable, str) else None
    if isinstance(form, str):
        operator = analyser.context.environment.operator(form)
        held = analyser.context.environment.variable(form).value
        is_direct = form not in analyser.scope and (
            operator.has_meaning or not isinstance(held, Rule)
        )
        return (_ELEMENT, (form, _ELEMENT)) if is_direct else None
    variables = list(free_variables(form))
    if len(variables) > 1:
        raise ReduceError(f"only one variable may be marked with ~, not {len(variables)}")
    return (variables[0], form) if variables else None


def _analyse(analyser: Analyser, form: Form) -> Node | None:
    analyser.context.environment.builtins[form[0]].check_count(len(form) - 1)
    function = _as_function(analyser, form[1])
    if function is None:
        return None
    (variable, body), whole = function, Load(Slot("whole"), IDEMPOTENT)
    start = Store(whole.slot, analyser.settled(form[2]), IDEMPOTENT)
    parts = analyser.dynamic("", _parts, whole, form=form)
    if form[0] == "select":
        action = like(form, ("join", ("if", body, ("list", variable), ("list",))))
        return group(start, each(analyser, variable, parts, action))
    mapped = each(analyser, variable, parts, like(form, ("collect", body)))
    return group(start, Call("map", _rebuild, [whole, mapped]))


def _parts(engine: Engine, value: Value) -> Sequence[Value]:
    if not isinstance(value, Container):
        raise engine.refusal("map and select want a list, an equation or a matrix", value)
    return value.parts


def _rebuild(whole: Container, parts: List) -> Value:
    return whole.rebuild(parts.items)


@PACKAGE.builtin("map", ANY, analyse=_analyse)
def map_(engine: Engine, function: Value, items: Value) -> Value:
    """`map(f, l)` applies an operator's name, `~w^2` or `w => w^2` to each part of `l`.

    >>> map(~w^2, {1, 2, x});
    {1,4,x**2}
    """
    return engine.evaluate(("map", _as_typed(engine, function), items))


@PACKAGE.builtin("select", ANY, analyse=_analyse)
def select(engine: Engine, test: Value, items: Value) -> Value:
    """`select(f, l)` keeps the elements of `l` for which `f`, as in `map`, holds.

    >>> select(~w > 1, {1, 2, 3});
    {2,3}
    """
    return engine.evaluate(("select", _as_typed(engine, test), items))
