"""Decide where a rule belongs, from the shape of its left side."""

from __future__ import annotations

from collections.abc import Callable, Collection, Hashable, Sequence
from functools import partial
from typing import Any, NamedTuple

from modes.arithmetic import EXACT, is_number, is_scalar
from modes.errors import ReduceError
from modes.kernel import Indeterminate, Kernel, is_call, is_kernel, is_name
from modes.prefix import plain_prefix
from modes.rule import Rule
from modes.value import Form, Monomial, Scalar, Value, checked, head_of, kernels_in
from reduce_py.evaluation.environment import RESERVED, UNBOUND, Deferred, Variable
from reduce_py.rules.action import NO_MATCH, Action
from reduce_py.rules.as_typed import flattened
from reduce_py.rules.context import RulesContext
from reduce_py.rules.definitions import CallRule, Specific, Stack, Store, concerned_by
from reduce_py.rules.monomial_rules import MonomialRule, anchors_of, has_free_exponent, names_of
from reduce_py.rules.patterns import free_variables, is_free
from reduce_py.rules.properties import normal_form
from reduce_py.rules.quotient_rules import FractionRule, ReciprocalRule
from reduce_py.rules.syntactic import SyntacticRule
from reduce_py.rules.templates import as_pattern, canonical, solve_for_lead, unmarked
from reduce_py.syntax.forms import ARITHMETIC, has_head, replace_names


class Placement(NamedTuple):
    """A place for a rule. Values that mention `names` go stale; with None among them, all do."""

    store: Store
    key: Hashable
    make: Callable[[], Any]
    names: Collection[str | None]


def placements_of(
    context: RulesContext, rules: Sequence[Rule], *, is_exact: bool = False
) -> list[tuple[Rule, list[Placement]]]:
    """Place the rules of one statement. In an ideal, two for one left side must both hold."""
    found = [(rule, placements(context, rule, is_exact=is_exact)) for rule in rules]
    alike: dict[Hashable, list[Rule]] = {}
    for rule, places in found:
        if places[0].store is context.boundary.ideal:
            alike.setdefault(places[0].key, []).append(rule)
            places[0] = places[0]._replace(make=partial(tuple, alike[places[0].key]))
    return found


def placements(context: RulesContext, rule: Rule, *, is_exact: bool = False) -> list[Placement]:
    """Return where a rule goes. `is_exact` is true for `match`."""
    marks, condition = free_variables(rule.left), unmarked(rule.condition)
    if not context.calls.is_loading and (as_parsed := _as_parsed(context, rule, bool(marks))):
        return [as_parsed]
    match rule.left:
        case ("quotient", above, ("quotient", 1, below)) if marks:  # As `above//below` is read.
            return [
                _fraction(context, rule, [canonical(context, x, marks) for x in (above, below)])
            ]
    template = canonical(context, rule.left, marks)
    if is_scalar(template) and not is_number(template):
        top, bottom = EXACT.fraction(template)
        if is_number(top) and (not marks or _is_monomial(bottom)):
            return [_reciprocal(context, rule, top, checked(Scalar, bottom))]
        if marks and (whole := _for_whole_values(context, rule, template, is_exact)):
            return [whole]
    monomial, right = solve_for_lead(context, template, rule.right)
    kernel, degree = monomial[0]
    is_lone = len(monomial) == 1 and degree == 1 and not is_exact
    is_ground = not marks and condition is None and not is_exact
    if is_ground and context.switches["ideal"] and template is not kernel:
        return [Placement(context.boundary.ideal, template, lambda: (rule,), ())]
    if not is_lone:
        return [_for_monomial(context, rule, monomial, right, is_exact)]
    if kernel.args is None:
        return [_for_name(context, rule, kernel, right)]
    regroups = "associative" in context.environment.operator(kernel.head).properties
    if not is_free(kernel) and condition is None and not regroups:
        return [_for_specific_call(context, rule, kernel, right)]
    for_call = _for_calls(context, rule, kernel, right)
    if has_free_exponent(kernel) and anchors_of(kernel.args[0]):
        return [for_call, _for_monomial(context, rule, monomial, right, is_exact)]
    return [for_call]


def _as_parsed(context: RulesContext, rule: Rule, has_variables: bool) -> Placement | None:
    left, key = rule.left, (flattened(rule.left), rule.condition)
    if context.syntactic.is_in_force and has_head(left, *ARITHMETIC):
        return Placement(context.syntactic.stack, key, lambda: SyntacticRule(context, rule), ())
    if context.switches["internal"] or not has_variables or has_head(left, "~", "~~"):
        return None
    head = head_of(checked(tuple, left))
    stack = context.calls.definitions(context.environment.operator(head)).patterns
    return Placement(
        stack, key, lambda: CallRule(context, rule, key[0], rule.right, as_typed=True), (head,)
    )


def _is_monomial(template: Value) -> bool:
    top, bottom = EXACT.fraction(template)
    return bottom == 1 and [coefficient for _, coefficient in EXACT.terms(top)] == [1]


def _for_whole_values(
    context: RulesContext, rule: Rule, template: Value, is_exact: bool
) -> Placement | None:
    if _is_monomial(template):
        return None
    from reduce_py.rules.sum_rules import RatioRule, SumRule, names_needed, needs_whole_value

    if not needs_whole_value(context, template, rule.condition):
        return None
    top, bottom = EXACT.fraction(template)

    def make() -> SumRule | RatioRule:
        if not is_number(bottom):
            return RatioRule(Action(context, rule, rule.right), template, is_exact=is_exact)
        right = rule.right if bottom == 1 else ("times", rule.right, bottom)
        return SumRule(Action(context, rule, right), top, is_exact=is_exact)

    key = (template, unmarked(rule.condition), is_exact)
    return Placement(context.boundary.wholes, key, make, names_needed(template))


def _fraction(context: RulesContext, rule: Rule, sides: list[Value]) -> Placement:
    def make() -> FractionRule:
        return FractionRule(context, sides, Action(context, rule, rule.right))

    key = (*sides, unmarked(rule.condition))
    return Placement(context.boundary.wholes, key, make, names_of(kernels_in(iter(sides))))


def _reciprocal(context: RulesContext, rule: Rule, top: Value, bottom: Scalar) -> Placement:
    def make() -> ReciprocalRule:
        return ReciprocalRule(context, bottom, Action(context, rule, ("quotient", rule.right, top)))

    names = names_of(bottom.kernels)
    return Placement(context.boundary.wholes, (bottom, unmarked(rule.condition)), make, names)


class _VariableStore:
    def get(self, key: Variable) -> Value:
        return None if key.value is UNBOUND else key.value

    def put(self, key: Variable, entry: Value) -> None:
        key.value = UNBOUND if entry is None else entry


def _for_name(context: RulesContext, rule: Rule, kernel: Kernel, right: Form) -> Placement:
    if is_free(kernel):
        raise ReduceError("the left side of a rule cannot be just a free variable")
    if kernel.head in RESERVED - {"e", "i", "pi"}:
        raise ReduceError(f"{kernel.head} is a reserved name and cannot have a rule")
    variable = context.environment.variable(kernel.head)

    def make() -> Deferred:
        action = Action(context, rule, right)
        return Deferred(lambda: kernel if (v := action.fire((), kernel)) is NO_MATCH else v)

    return Placement(_VariableStore(), variable, make, (kernel.head, *variable.watchers))


def _for_specific_call(context: RulesContext, rule: Rule, kernel: Kernel, right: Form) -> Placement:
    operator = context.environment.operator(kernel.head)
    if operator.procedure or operator.array:
        raise ReduceError(f"{kernel.head} is not an operator, so it cannot have rules")
    args = kernel.args or ()
    if kernel.head == "df":
        args = _with_kernels_named(context, args)
        declare_dependence(context, args)
    elif kernel.head != "expt" and not context.calls.is_loading:
        args = tuple(context.evaluate(plain_prefix(arg)) for arg in args)
    sign, args = normal_form(context, operator, args)

    def make() -> Specific:
        action = Action(context, rule, ("minus", right) if sign < 0 else right)
        return Specific(action, action.serial)

    return Placement(context.calls.definitions(operator), args, make, concerned_by(kernel.head))


def _with_kernels_named(context: RulesContext, args: tuple[Value, ...]) -> tuple[Value, ...]:
    """After `q := f(x)`, a rule for `df(q, x)` is one for `df(f(x), x)`."""
    values = [context.evaluate(plain_prefix(arg)) for arg in args]
    named = [value if is_kernel(value) else arg for arg, value in zip(args, values, strict=True)]
    return checked(Indeterminate, canonical(context, ("df", *named), {})).args or ()


def declare_dependence(context: RulesContext, args: tuple[Value, ...]) -> None:
    """A rule for `df(y, x)` says that `y` depends on `x`."""
    base = args[0]
    if not isinstance(base, Kernel):
        return
    for variable in args[1:]:
        if isinstance(variable, Kernel) and not context.dependencies.depends(base, variable):
            context.dependencies.link(base, variable)


def _for_calls(context: RulesContext, rule: Rule, kernel: Kernel, right: Form) -> Placement:
    key, target, args = (kernel, unmarked(rule.condition)), kernel, kernel.args or ()
    stack: Stack[CallRule]
    if kernel.head.startswith("~"):
        stack = context.calls.free_operator_rules
    elif _is_partial_derivative(kernel):
        target = checked(Indeterminate, args[0]).kernels[0]
        partials = context.calls.definitions(context.environment.operator(target.head)).partials
        stack = partials.setdefault((target.args or ()).index(args[1]), Stack())
    else:
        stack = context.calls.definitions(context.environment.operator(kernel.head)).patterns
    pattern = as_pattern(context, target) if is_free(target) else (target.head, *args)
    names = [None] if target.head.startswith("~") else concerned_by(target.head)
    return Placement(stack, key, lambda: CallRule(context, rule, pattern, right), names)


def _is_partial_derivative(kernel: Kernel) -> bool:
    """Recognise `df(f(~u, ~v), ~u)`."""
    if not is_call(kernel, "df") or len(kernel.args or ()) != 2:
        return False
    call, variable = kernel.args or ()
    is_variable = is_name(variable) and is_free(variable)
    if not (is_variable and is_kernel(call)):
        return False
    return (call.args or ()).count(variable) == 1 and not call.head.startswith("~")


class _LiteralPowers:
    """A kernel has one literal power rule, which truncates if its right side is 0."""

    def __init__(self, context: RulesContext, degree: int) -> None:
        self.boundary = context.boundary
        self.degree = degree

    def get(self, key: Kernel) -> MonomialRule | None:
        return self.boundary.powers.get(key)

    def put(self, key: Kernel, entry: MonomialRule | None) -> None:
        truncation = self.boundary.truncation
        self.boundary.powers.put(key, entry)
        was_truncated = truncation.limits.pop(key, None)
        if entry is not None and entry.action.routine.body == 0 and isinstance(key, Kernel):
            truncation.limits[key] = entry.template[0][1]
        if was_truncated or key in truncation.limits:
            truncation.changed()


def is_clearable(placement: Placement) -> bool:
    """`clear x^2` leaves a rule for another power of `x`."""
    store, rule = placement.store, placement.store.get(placement.key)
    if rule is None or not isinstance(store, _LiteralPowers):
        return rule is not None
    return bool(rule.template[0][1] == store.degree)


def warn_of_renamed(context: RulesContext, rule: Rule, places: Sequence[Placement]) -> None:
    """`clear f(~z)` leaves the rule for `f(~x)`, which its writer is unlikely to have meant."""
    if not free_variables(rule.left):
        return
    for place in places:
        for entry in getattr(place.store, "by_key", {}).values():
            if _numbered(entry.action.rule) == _numbered(rule):
                context.warn(f"{entry.action.describe()} stays: its variables have other names")
                return


def _numbered(rule: Rule) -> Form:
    """Return a rule's left side and condition, with numbered names for its variables."""
    numbers = {name: Kernel(f"~{n}") for n, name in enumerate(free_variables(rule.left))}
    return replace_names(unmarked(("list", rule.left, rule.condition)), numbers)


def _for_monomial(
    context: RulesContext, rule: Rule, monomial: Monomial, right: Form, is_exact: bool
) -> Placement:
    def make() -> MonomialRule:
        return MonomialRule(context, monomial, Action(context, rule, right), is_exact=is_exact)

    names = names_of(kernel for kernel, _ in monomial)
    (kernel, degree), boundary = monomial[0], context.boundary
    is_power = len(monomial) == 1 and not is_exact
    if is_power and not is_free(kernel) and rule.condition is None:
        return Placement(_LiteralPowers(context, degree), kernel, make, names)
    key = (monomial, unmarked(rule.condition), is_exact)
    return Placement(boundary.powers if is_power else boundary.products, key, make, names)
