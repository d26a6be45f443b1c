"""Decide where a rule belongs, from the shape of its left side."""

from __future__ import annotations

from collections.abc import Callable, Collection, Hashable
from typing import TYPE_CHECKING, Any, NamedTuple

from modes.arithmetic import EXACT, is_number, is_scalar
from modes.errors import ReduceError
from modes.kernel import Kernel, is_call, is_name
from modes.prefix import plain_prefix
from modes.rule import Rule
from modes.value import Form, Monomial, Value
from reduce_py.evaluation.environment import RESERVED, UNBOUND, Deferred, Variable
from reduce_py.rules.action import NO_MATCH, Action
from reduce_py.rules.as_typed import flattened
from reduce_py.rules.definitions import CallRule, Specific, Stack, Store
from reduce_py.rules.monomial_rules import MonomialRule, anchors_of, has_free_exponent, names_of
from reduce_py.rules.patterns import free_variables, is_free
from reduce_py.rules.properties import normal_form
from reduce_py.rules.quotient_rules import QuotientRule
from reduce_py.rules.syntactic import SyntacticRule
from reduce_py.rules.templates import as_pattern, canonical, solve_for_lead, unmarked
from reduce_py.syntax.forms import ARITHMETIC, has_head

if TYPE_CHECKING:
    from reduce_py.engine import Engine


class Placement(NamedTuple):
    """A place for a rule. Values that mention `names` go stale; with None among them, all do."""

    store: Store
    key: Hashable
    make: Callable[[], Any]
    names: Collection[str | None]


def placements(engine: Engine, rule: Rule, *, is_exact: bool = False) -> list[Placement]:
    """Return where a rule goes. `is_exact` is true for `match`."""
    marks, condition = free_variables(rule.left), unmarked(rule.condition)
    if not engine.calls.is_loading and (as_parsed := _as_parsed(engine, rule, bool(marks))):
        return [as_parsed]
    template = canonical(engine, rule.left, marks)
    if is_scalar(template) and not is_number(template):
        top, bottom = EXACT.fraction(template)
        if is_number(top):
            return [_reciprocal(engine, rule, top, bottom)]
    monomial, right = solve_for_lead(engine, template, rule.right)
    kernel, degree = monomial[0]
    is_kernel = len(monomial) == 1 and degree == 1 and not is_exact
    is_ground = not marks and condition is None and not is_exact
    if is_ground and engine.switches["ideal"] and template is not kernel:
        return [Placement(engine.boundary.ideal, template, lambda: rule, ())]
    if not is_kernel:
        return [_for_monomial(engine, rule, monomial, right, is_exact)]
    if kernel.args is None:
        return [_for_name(engine, rule, kernel, right)]
    regroups = "associative" in engine.environment.operator(kernel.head).properties
    if not is_free(kernel) and condition is None and not regroups:
        return [_for_specific_call(engine, rule, kernel, right)]
    for_call = _for_calls(engine, rule, kernel, right)
    if has_free_exponent(kernel) and anchors_of(kernel.args[0]):
        return [for_call, _for_monomial(engine, rule, monomial, right, is_exact)]
    return [for_call]


def _as_parsed(engine: Engine, rule: Rule, has_variables: bool) -> Placement | None:
    left, key = rule.left, (flattened(rule.left), rule.condition)
    if engine.syntactic.is_in_force and has_head(left, *ARITHMETIC):
        return Placement(engine.syntactic.stack, key, lambda: SyntacticRule(engine, rule), ())
    if engine.switches["internal"] or not has_variables or has_head(left, "~", "~~"):
        return None
    stack = engine.calls.definitions(engine.environment.operator(left[0])).patterns
    return Placement(
        stack, key, lambda: CallRule(engine, rule, key[0], rule.right, as_typed=True), left[:1]
    )


def _reciprocal(engine: Engine, rule: Rule, top: Value, bottom: Value) -> Placement:
    def make() -> QuotientRule:
        return QuotientRule(engine, bottom, Action(engine, rule, ("quotient", rule.right, top)))

    names = names_of(bottom.kernels)
    return Placement(engine.boundary.quotients, (bottom, unmarked(rule.condition)), make, names)


class _VariableStore:
    def put(self, key: Variable, entry: Value) -> Value:
        old, key.value = key.value, UNBOUND if entry is None else entry
        return None if old is UNBOUND else old


def _for_name(engine: Engine, rule: Rule, kernel: Kernel, right: Form) -> Placement:
    if is_free(kernel):
        raise ReduceError("the left side of a rule cannot be just a free variable")
    if kernel.head in RESERVED - {"e", "i", "pi"}:
        raise ReduceError(f"{kernel.head} is a reserved name and cannot have a rule")
    variable = engine.environment.variable(kernel.head)

    def make() -> Deferred:
        action = Action(engine, rule, right)
        return Deferred(lambda: kernel if (v := action.fire((), kernel)) is NO_MATCH else v)

    return Placement(_VariableStore(), variable, make, (kernel.head, *variable.watchers))


def _for_specific_call(engine: Engine, rule: Rule, kernel: Kernel, right: Form) -> Placement:
    operator = engine.environment.operator(kernel.head)
    if operator.procedure or operator.array:
        raise ReduceError(f"{kernel.head} is not an operator, so it cannot have rules")
    args = kernel.args or ()
    if kernel.head == "df":
        declare_dependence(engine, args)
    elif kernel.head != "expt" and not engine.calls.is_loading:
        args = tuple(engine.evaluate(plain_prefix(arg)) for arg in args)
    sign, args = normal_form(engine, operator, args)

    def make() -> Specific:
        action = Action(engine, rule, ("minus", right) if sign < 0 else right)
        return Specific(action, action.serial)

    return Placement(engine.calls.definitions(operator), args, make, (kernel.head,))


def declare_dependence(engine: Engine, args: tuple[Value, ...]) -> None:
    """A rule for `df(y, x)` says that `y` depends on `x`."""
    base = args[0]
    for variable in args[1:]:
        is_kernel = isinstance(base, Kernel) and isinstance(variable, Kernel)
        if is_kernel and not engine.dependencies.depends(base, variable):
            engine.dependencies.link(base, variable)


def _for_calls(engine: Engine, rule: Rule, kernel: Kernel, right: Form) -> Placement:
    key, target, args = (kernel, unmarked(rule.condition)), kernel, kernel.args or ()
    stack: Stack[CallRule]
    if kernel.head.startswith("~"):
        stack = engine.calls.free_operator_rules
    elif _is_partial_derivative(kernel):
        target = args[0]
        partials = engine.calls.definitions(engine.environment.operator(target.head)).partials
        stack = partials.setdefault((target.args or ()).index(args[1]), Stack())
    else:
        stack = engine.calls.definitions(engine.environment.operator(kernel.head)).patterns
    pattern = as_pattern(engine, target) if is_free(target) else (target.head, *args)
    names = [None if target.head.startswith("~") else target.head]
    return Placement(stack, key, lambda: CallRule(engine, rule, pattern, right), names)


def _is_partial_derivative(kernel: Kernel) -> bool:
    """Recognise `df(f(~u, ~v), ~u)`."""
    if not is_call(kernel, "df") or len(kernel.args or ()) != 2:
        return False
    call, variable = kernel.args or ()
    is_variable = is_name(variable) and is_free(variable)
    arguments = getattr(call, "args", None) or ()
    return is_variable and arguments.count(variable) == 1 and not call.head.startswith("~")


class _LiteralPowers:
    """A kernel has one literal power rule, which truncates if its right side is 0."""

    def __init__(self, engine: Engine, degree: int) -> None:
        self.boundary = engine.boundary
        self.degree = degree

    def put(self, key: Kernel, entry: MonomialRule | None) -> MonomialRule | None:
        powers, truncation = self.boundary.powers, self.boundary.truncation
        old = powers.put(key, entry)
        was_truncated = truncation.limits.pop(key, None)
        if entry is not None and entry.action.routine.body == 0 and isinstance(key, Kernel):
            truncation.limits[key] = entry.template[0][1]
        if was_truncated or key in truncation.limits:
            truncation.changed()
        return old

    def holds(self, key: Kernel) -> bool:
        """Tell whether the kernel's rule is for this very power, as `clear` requires."""
        rule = self.boundary.powers.by_key.get(key)
        return rule is not None and rule.template[0][1] == self.degree


def is_clearable(placement: Placement) -> bool:
    store, key = placement.store, placement.key
    return not isinstance(store, _LiteralPowers) or store.holds(key)  # type: ignore[arg-type]


def _for_monomial(
    engine: Engine, rule: Rule, monomial: Monomial, right: Form, is_exact: bool
) -> Placement:
    def make() -> MonomialRule:
        return MonomialRule(engine, monomial, Action(engine, rule, right), is_exact=is_exact)

    names = names_of(kernel for kernel, _ in monomial)
    (kernel, degree), boundary = monomial[0], engine.boundary
    is_power = len(monomial) == 1 and not is_exact
    if is_power and not is_free(kernel) and rule.condition is None:
        return Placement(_LiteralPowers(engine, degree), kernel, make, names)
    key = (monomial, unmarked(rule.condition), is_exact)
    return Placement(boundary.powers if is_power else boundary.products, key, make, names)
