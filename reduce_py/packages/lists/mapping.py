"""`map` and `select`, which MEVAL turns into loops."""

from __future__ import annotations

from collections.abc import Sequence

from modes.errors import ReduceError
from modes.kernel import is_name
from modes.lists import List
from modes.rule import Rule
from modes.table import IDEMPOTENT
from modes.value import Compound, Container, Form, Value, checked, head_of
from reduce_py.analysis.loops import each
from reduce_py.analysis.meval import Analyser
from reduce_py.engine import Engine
from reduce_py.evaluation.nodes import Load, Node, Slot, Store, group
from reduce_py.evaluation.parameters import ANY
from reduce_py.packages import Package
from reduce_py.packages.lists.parts import Opened, opened_plainly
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


def _analyse(analyser: Analyser, form: Compound) -> Node | None:
    analyser.context.environment.builtins[head_of(form)].check_count(len(form) - 1)
    function = _as_function(analyser, form[1])
    if function is None:
        return None
    (variable, body), whole = function, Load(Slot("whole"), IDEMPOTENT)
    start = Store(whole.slot, analyser.settled(form[2]), IDEMPOTENT)
    split, rebuild = (_choices, _selected) if form[0] == "select" else (_parts, _mapped)
    keeping = ("join", ("if", body, ("list", variable), ("list",)))
    action = keeping if form[0] == "select" else ("collect", body)
    parts = each(
        analyser, variable, analyser.dynamic("", split, whole, form=form), like(form, action)
    )
    return group(start, analyser.dynamic(head_of(form), rebuild, whole, parts, form=form))


def _parts(engine: Engine, whole: Value) -> Sequence[Value]:
    if isinstance(whole, Container):
        return whole.parts
    opened = opened_plainly(engine, whole)
    if opened is None:
        raise engine.refusal("map wants a list, or something else that has parts", whole)
    return list(map(engine.evaluate, opened.operands))


def _mapped(engine: Engine, whole: Value, parts: List) -> Value:
    if isinstance(whole, Container):
        return whole.rebuild(parts.items)
    return engine.evaluate((checked(Opened, opened_plainly(engine, whole)).head, *parts.items))


def _choices(engine: Engine, whole: Value) -> Sequence[Value]:
    opened = None if isinstance(whole, Container) else opened_plainly(engine, whole)
    if not (isinstance(whole, Container) or (opened and opened.head in ("plus", "times"))):
        raise engine.refusal("select wants a list, a sum or a product", whole)
    return _parts(engine, whole)


def _selected(engine: Engine, whole: Value, kept: List) -> Value:
    if isinstance(whole, Container):
        return kept
    is_sum = checked(Opened, opened_plainly(engine, whole)).head == "plus"
    return (engine.arithmetic.total if is_sum else engine.arithmetic.product)(kept.items)


@PACKAGE.builtin("map", ANY, analyse=_analyse)
def map_(engine: Engine, function: Value, items: Value) -> Value:
    """`map(f, l)` applies an operator's name, `~w^2` or `w => w^2` to each part of `l`.

    >>> map(~w^2, {1, 2, x});
    {1,4,x**2}
    """
    return engine.evaluate(("map", _as_typed(engine, function), items))


@PACKAGE.builtin("select", ANY, analyse=_analyse, rearranges=True)
def select(engine: Engine, test: Value, items: Value) -> Value:
    """`select(f, l)` keeps the elements, terms or factors for which `f`, as in `map`, holds.

    >>> select(~w > 1, {1, 2, 3});
    {2,3}
    """
    return engine.evaluate(("select", _as_typed(engine, test), items))
