"""Differentiation: the chain rule, kernel by kernel, with the rules for `df`."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import product

from modes.kernel import Kernel, is_call, is_kernel
from modes.noncommutative import as_power, commute, is_noncommuting
from modes.value import Container, Scalar, Value, kernels_in
from reduce_py.rules.action import NO_MATCH
from reduce_py.rules.context import RulesContext
from reduce_py.rules.definitions import CallRule, definitions_of
from reduce_py.rules.orders import Orders, derivative_in_order, formal_derivative, orders_in
from reduce_py.rules.partials import Partial, as_partial, is_variable, obeys_chain_rule
from reduce_py.rules.substitution import substitute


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
    recall = context.calls.memory.recall
    # A rule such as `df(u(~n), t) => u(n + 1)` holds although nothing depends on `t`.
    for kernel in value.kernels if patterns and patterns.patterns else ():
        if kernel.args is not None and kernel not in varying:
            slope = recall((_by_rule, kernel, variable), _by_rule, context, kernel, {variable: 1})
            slopes |= {} if slope is NO_MATCH else {kernel: slope}
    return value.derive(slopes, context.arithmetic) if slopes else 0


def _slope(context: RulesContext, kernel: Kernel, variable: Kernel) -> Value:
    """Differentiate a kernel that may depend on the variable."""
    if kernel is variable:
        return 1
    return context.calls.memory.recall((kernel, variable), _new_slope, context, kernel, variable)


def _new_slope(context: RulesContext, kernel: Kernel, variable: Kernel) -> Value:
    if is_call(kernel, "df"):
        return _higher(context, kernel, variable)
    value = _by_rule(context, kernel, {variable: 1})
    if value is NO_MATCH and kernel.args is not None:
        value = _by_chain_rule(context, kernel, variable)
    if value is NO_MATCH:
        value = _through_causes(context, kernel, kernel, variable)
    return formal_derivative(kernel, {variable: 1}) if value is NO_MATCH else value


def _higher(context: RulesContext, kernel: Kernel, variable: Kernel) -> Value:
    base, *rest = kernel.args or ()
    if not is_kernel(base) or not context.dependencies.depends(base, variable):
        return 0
    earlier = orders_in(context, rest)
    if context.switches["nocommutedf"]:
        formal = derivative_in_order(base, [*earlier, (variable, 1)])
        return context.calls.kernel(context.environment.operator("df"), formal.args or ())
    orders = Counter(dict(earlier)) + Counter({variable: 1})
    if base in orders:  # Scripts linearise an equation by giving rules for `df(y, x, y)`.
        value = _by_rule(context, base, orders)
        return formal_derivative(base, orders) if value is NO_MATCH else value
    for known in _parts_with_rules(context, base, orders):
        if (value := _by_rule(context, base, known)) is not NO_MATCH:
            return differentiate(context, context.settle(value), list((orders - known).items()))
    if partial := as_partial(context, kernel):
        if not _is_argument(context, partial.args, variable):
            return by_places(context, partial, variable)
    elif base.args is not None and variable not in dict(earlier):
        value = _by_chain_rule(context, base, variable)
        if value is not NO_MATCH:
            return differentiate(context, context.settle(value), earlier)
    value = _through_causes(context, kernel, base, variable)
    return formal_derivative(base, orders) if value is NO_MATCH else value


def _through_causes(context: RulesContext, kernel: Kernel, base: Kernel, variable: Kernel) -> Value:
    """Under `expanddf`, the chain rule through the variables that `depend` puts in between."""
    if not context.switches["expanddf"]:
        return NO_MATCH
    dependencies, arithmetic = context.dependencies, context.arithmetic
    mentioned = (base, Kernel(base.head))
    direct = [cause for k in mentioned for cause in dependencies.declared.get(k, ())]
    direct += kernels_in(iter(base.args or ()))
    causes = tuple(dict.fromkeys(k for k in direct if dependencies.depends(k, variable)))
    is_indirect = variable not in causes and all(cause.args is None for cause in causes)
    if not (causes and is_indirect):
        return NO_MATCH
    if not all(dependencies.stands_alone(causes, at) for at in range(len(causes))):
        return NO_MATCH
    return arithmetic.total(
        arithmetic.times(_slope(context, kernel, cause), _slope(context, cause, variable))
        for cause in causes
    )


def _is_argument(context: RulesContext, args: tuple[Value, ...], variable: Kernel) -> bool:
    return variable in args and is_variable(context, args, args.index(variable))


def by_places(context: RulesContext, partial: Partial, variable: Kernel) -> Value:
    """The chain rule for an unknown function, or for one of its derivatives."""
    slopes = (derivative(context, arg, variable) for arg in partial.args)
    return context.arithmetic.total(
        context.arithmetic.times(partial.further(place).value(context), slope)
        for place, slope in enumerate(slopes)
        if slope != 0
    )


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


def _by_chain_rule(context: RulesContext, kernel: Kernel, variable: Kernel) -> Value:
    operator, args = context.environment.operator(kernel.head), kernel.args or ()
    builtin = operator.active_builtin
    is_function = is_noncommuting(kernel) and builtin and not builtin.binds
    if is_function and not _commutes_with_slopes(context, args, variable):
        return _of_inverse(context, kernel, variable)
    if builtin and builtin.derivative:
        return builtin.derivative(context, kernel, variable)
    dependents = context.dependencies.dependents(variable)
    if kernel in dependents or (not builtin and Kernel(kernel.head) in dependents):
        return NO_MATCH
    terms = []
    for place, arg in enumerate(args):
        slope = derivative(context, arg, variable)
        if slope != 0:
            value = _by_place(context, kernel, place, variable)
            if value is NO_MATCH:
                return NO_MATCH
            terms.append(context.arithmetic.times(value, slope))
    return context.arithmetic.total(terms)


def _commutes_with_slopes(context: RulesContext, args: Sequence[Value], variable: Kernel) -> bool:
    """A function of a noncommuting argument obeys the chain rule only if this holds."""
    letters = [arg for arg in args if isinstance(arg, Scalar) and is_noncommuting(arg)]
    slopes = [derivative(context, arg, variable) for arg in letters]
    return all(commute(context.arithmetic, arg, slope) for arg in letters for slope in slopes)


def _of_inverse(context: RulesContext, kernel: Kernel, variable: Kernel) -> Value:
    arithmetic, (base, exponent) = context.arithmetic, as_power(kernel)
    if type(exponent) is not int or exponent > 0:
        return NO_MATCH
    slope = derivative(context, arithmetic.power(base, -exponent), variable)
    return arithmetic.product([-1, kernel, slope, kernel])


def _by_place(context: RulesContext, kernel: Kernel, place: int, variable: Kernel) -> Value:
    """Differentiate a call by one argument: by the script's rules, or else by the system's."""
    operator, args = context.environment.operator(kernel.head), kernel.args or ()
    system = context.calls.system_definitions(operator) if operator.active_builtin else None
    for table in (definitions_of(operator), system):
        for rule in (
            table.partials[place].latest_first() if table and place in table.partials else ()
        ):
            if (value := _by_partial_rule(context, rule, kernel, place)) is not NO_MATCH:
                return value
    if obeys_chain_rule(context, kernel) and not _is_argument(context, args, variable):
        return Partial(kernel.head, args, (place,)).value(context)
    return NO_MATCH


def _by_partial_rule(context: RulesContext, rule: CallRule, kernel: Kernel, place: int) -> Value:
    args = kernel.args or ()
    uses_variable = not rule.action.routine.effects.called.isdisjoint(("df", "int", "sub"))
    if not uses_variable or context.dependencies.stands_alone(args, place):
        return rule.apply(kernel.head, args)
    # The right side uses the argument as a variable, so it is worked out for a name first.
    name = stand_in(place)
    value = rule.apply(kernel.head, (*args[:place], name, *args[place + 1 :]))
    return value if value is NO_MATCH else substitute(context, {name: args[place]}, value)


def stand_in(place: int) -> Kernel:
    """Return a name for an argument, which no script can have typed by chance."""
    return Kernel(f"arg{place + 1}'")
