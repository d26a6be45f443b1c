"""Differentiation: the chain rule, kernel by kernel, with the rules for `df`."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from itertools import product

from modes.kernel import Indeterminate, Kernel, is_call, is_kernel
from modes.noncommutative import NoncomKernel
from modes.value import Container, Scalar, Value
from reduce_py.rules.action import NO_MATCH
from reduce_py.rules.context import RulesContext
from reduce_py.rules.definitions import CallRule, definitions_of
from reduce_py.rules.substitution import substitute

Orders = Mapping[Kernel, int]


def orders_in(context: RulesContext, args: Sequence[Value]) -> list[tuple[Kernel, int]]:
    """Read the `x, 2, y` of `df(u, x, 2, y)`."""
    orders: list[tuple[Kernel, int]] = []
    for previous, arg in zip((None, *args), args, strict=False):
        if isinstance(arg, Indeterminate):
            orders.append((arg, 1))  # type: ignore[arg-type]
        elif isinstance(previous, Indeterminate) and type(arg) is int and arg >= 0:
            orders[-1] = (orders[-1][0], arg)
        else:
            raise context.refusal(
                "df wants a kernel to differentiate by, or an order after one", arg
            )
    return orders


def differentiate(
    context: RulesContext, value: Value, orders: Sequence[tuple[Kernel, int]]
) -> Value:
    is_first = True
    for variable, order in orders:
        for _ in range(order):
            if value == 0:
                return 0
            value = derivative(context, value if is_first else context.settle(value), variable)
            is_first = False
    return value


def derivative(context: RulesContext, value: Value, variable: Kernel) -> Value:
    if isinstance(value, Container):
        return value.map(lambda part: derivative(context, part, variable))
    if not isinstance(value, Scalar):
        return 0
    varying = context.dependencies.kernels_varying(value, variable)
    slopes = {k: slope for k in varying if (slope := _slope(context, k, variable)) != 0}
    patterns = definitions_of(context.environment.operator("df"))
    # A rule such as `df(u(~n), t) => u(n + 1)` holds although nothing depends on `t`.
    for kernel in value.kernels if patterns and patterns.patterns else ():
        if kernel.args is not None and kernel not in varying:
            slope = _by_rule(context, kernel, {variable: 1})
            slopes |= {} if slope is NO_MATCH else {kernel: slope}
    return value.derive(slopes, context.arithmetic) if slopes else 0


def _slope(context: RulesContext, kernel: Kernel, variable: Kernel) -> Value:
    """Differentiate a kernel that may depend on the variable."""
    if kernel is variable:
        return 1
    if is_call(kernel, "df"):
        return _higher(context, kernel, variable)
    value = _by_rule(context, kernel, {variable: 1})
    if value is NO_MATCH and kernel.args is not None:
        value = _by_chain_rule(context, kernel, variable)
    return formal_derivative(kernel, {variable: 1}) if value is NO_MATCH else value


def _higher(context: RulesContext, kernel: Kernel, variable: Kernel) -> Value:
    base, *rest = kernel.args or ()
    if not is_kernel(base) or base is variable or not context.dependencies.depends(base, variable):
        return 0
    earlier = orders_in(context, rest)
    orders = Counter(dict(earlier)) + Counter({variable: 1})
    for known in _parts_with_rules(context, base, orders):
        if (value := _by_rule(context, base, known)) is not NO_MATCH:
            return differentiate(context, context.settle(value), list((orders - known).items()))
    if base.args is not None and variable not in dict(earlier):
        value = _by_chain_rule(context, base, variable)
        if value is not NO_MATCH:
            return differentiate(context, context.settle(value), earlier)
    return formal_derivative(base, orders)


def _parts_with_rules(
    context: RulesContext, base: Kernel, orders: Counter[Kernel]
) -> Iterable[Counter[Kernel]]:
    """Return the derivatives within this one that may have a rule, the highest first."""
    definitions = definitions_of(context.environment.operator("df"))
    if definitions is None:
        return ()
    if definitions.patterns:
        counts = product(*[range(order, -1, -1) for order in orders.values()])
        return (+Counter(dict(zip(orders, c, strict=True))) for c in counts if any(c))
    given = (orders_in(context, args[1:]) for args in definitions.values if args[0] is base)
    parts = [part for part in map(Counter, map(dict, given)) if part <= orders]
    return sorted(parts, key=lambda part: [-part[variable] for variable in orders])


def _by_rule(context: RulesContext, base: Kernel, orders: Orders) -> Value:
    definitions = definitions_of(context.environment.operator("df"))
    if definitions is None:
        return NO_MATCH
    args = formal_derivative(base, orders).args or ()
    value = definitions.apply(args)
    return definitions.apply((*args, 1)) if value is NO_MATCH and len(args) == 2 else value


def formal_derivative(base: Value, orders: Orders) -> Indeterminate:
    args = [base]
    for variable in sorted(orders, key=lambda kernel: kernel.key):
        args += [variable] if orders[variable] == 1 else [variable, orders[variable]]
    return (NoncomKernel if isinstance(base, NoncomKernel) else Kernel)("df", tuple(args))


def _by_chain_rule(context: RulesContext, kernel: Kernel, variable: Kernel) -> Value:
    operator, args = context.environment.operator(kernel.head), kernel.args or ()
    builtin = operator.active_builtin
    if builtin and builtin.derivative:
        return builtin.derivative(context, kernel, variable)
    dependents = context.dependencies.dependents(variable) - {variable}
    if kernel in dependents or Kernel(kernel.head) in dependents:
        return NO_MATCH
    tables = [
        definitions_of(operator),
        context.calls.system_definitions(operator) if builtin else None,
    ]
    terms = []
    for place, arg in enumerate(args):
        slope = derivative(context, arg, variable)
        if slope != 0:
            stacks = [
                table.partials[place] for table in tables if table and place in table.partials
            ]
            rules = (rule for stack in stacks for rule in stack.latest_first())
            values = (_partial(context, rule, kernel, place) for rule in rules)
            value = next((value for value in values if value is not NO_MATCH), NO_MATCH)
            if value is NO_MATCH:
                return NO_MATCH
            terms.append(context.arithmetic.times(value, slope))
    return context.arithmetic.total(terms)


def _partial(context: RulesContext, rule: CallRule, kernel: Kernel, place: int) -> Value:
    args = kernel.args or ()
    others = (*args[:place], *args[place + 1 :])
    varied = args[place]
    stands_alone = isinstance(varied, Kernel) and not any(
        context.dependencies.depends(other, varied) for other in others
    )
    if stands_alone or rule.action.routine.effects.called.isdisjoint(("df", "int", "sub")):
        return rule.apply(kernel.head, args)
    # The right side uses the argument as a variable, so it is worked out for a name first.
    name = Kernel(f"arg{place + 1}'")
    value = rule.apply(kernel.head, (*args[:place], name, *args[place + 1 :]))
    return value if value is NO_MATCH else substitute(context, {name: args[place]}, value)
