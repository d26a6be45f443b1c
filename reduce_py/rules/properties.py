"""What `symmetric`, `antisymmetric`, `associative`, `even`, `odd` and `linear` do to a call."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from itertools import combinations
from math import prod

from modes.arithmetic import is_scalar
from modes.errors import ReduceError
from modes.history import keeps_histories
from modes.kernel import Indeterminate, Kernel, is_call
from modes.noncommutative import from_ordered_terms, is_noncommuting, nctotal
from modes.polynomial.base import Polynomial
from modes.polynomial.dense import from_monomial
from modes.prefix import order_key
from modes.value import Monomial, Scalar, Value
from reduce_py.evaluation.environment import Operator
from reduce_py.rules.action import NO_MATCH
from reduce_py.rules.context import RulesContext
from reduce_py.rules.scaled import combination

_FEW_PIECES = 8


def normal_form(
    context: RulesContext, operator: Operator, args: tuple[Value, ...]
) -> tuple[int, tuple[Value, ...]]:
    """Return a sign, which may be 0, and the arguments of the call that is the same up to it."""
    properties, sign = operator.properties, 1
    if "associative" in properties:
        args = tuple(
            x for arg in args for x in (arg.args if is_call(arg, operator.name) else [arg])
        )
    if "symmetric" in properties or "antisymmetric" in properties:
        if "antisymmetric" in properties:
            sign = sorting_sign(args)
        args = tuple(sorted(args, key=order_key))
    if args and ("even" in properties or "odd" in properties) and is_negative(context, args[0]):
        args = (context.arithmetic.minus(args[0]), *args[1:])
        sign = -sign if "odd" in properties else sign
    if args and args[0] == 0 and "odd" in properties and "nonzero" not in properties:
        sign = 0
    return sign, args


def sorting_sign(values: Sequence[Value]) -> int:
    """Return the sign of the permutation that sorts the values, or 0 if two are the same."""
    return prod((a < b) - (a > b) for a, b in combinations(map(order_key, values), 2))


def is_negative(context: RulesContext, value: Value) -> bool:
    """Tell whether the numerator's leading coefficient is negative."""
    if not is_scalar(value):
        return False
    arithmetic = context.arithmetic
    terms = arithmetic.terms(arithmetic.fraction(value)[0])
    lead = terms[0][1] if terms else 0
    return arithmetic.sign(lead) == -1


def by_linearity(context: RulesContext, operator: Operator, args: tuple[Value, ...]) -> Value:
    """Split a call of a linear operator into terms; `NO_MATCH` if it is a single bare one."""
    if len(args) < 2 or not isinstance(args[1], Indeterminate) or not is_scalar(args[0]):
        raise ReduceError(f"{operator.name} is linear, so it wants an expression and a kernel")
    arithmetic, (value, variable, *others) = context.arithmetic, args
    if value == 0:
        return 0
    varying = set(context.dependencies.kernels_varying(value, args[1].kernels[0]))
    top, bottom = arithmetic.fraction(value)
    constant, inside = _split_denominator(context, bottom, varying)
    groups = _split_numerator(context, top, varying)
    if constant == 1 and list(groups.values()) == [1]:
        return NO_MATCH
    is_plain = isinstance(top, Polynomial) and arithmetic.table.is_static
    is_plain = is_plain and not keeps_histories(arithmetic)
    pairs = []
    for monomial, coefficient in groups.items():
        if is_plain:
            piece = from_monomial(monomial).narrow()
        else:
            piece = from_ordered_terms([(monomial, 1)], arithmetic)
        if inside == 1 and arithmetic.table.adopt is None:  # A factor of a settled term is settled.
            piece = context.environment.stamp(piece)
        else:
            piece = context.settle(arithmetic.quotient(piece, inside))
        pairs.append((coefficient, context.calls.apply(operator, (piece, variable, *others))))
    if is_plain and len(pairs) > _FEW_PIECES and (total := combination(pairs)) is not None:
        return arithmetic.quotient(context.boundary.truncation.cut_value(total), constant)
    terms = [arithmetic.times(*pair) for pair in pairs]
    total = nctotal(arithmetic, terms) if is_noncommuting(value) else arithmetic.total(terms)
    return arithmetic.quotient(total, constant)


def _split_numerator(
    context: RulesContext, top: Value, varying: set[Kernel]
) -> dict[Monomial, Value]:
    """Return each piece's coefficient. Noncommuting factors stay with any that vary."""
    arithmetic = context.arithmetic
    if not isinstance(top, Scalar):
        return {(): top}
    if not is_noncommuting(top):
        return top.collect(varying, arithmetic)
    letters = {kernel for kernel in top.kernels if is_noncommuting(kernel)}
    groups = top.collect(varying | letters, arithmetic)
    free = [powers for powers in groups if varying.isdisjoint(dict(powers))]
    if free:
        groups[()] = arithmetic.from_terms([(powers, groups.pop(powers)) for powers in free])
    return groups


def _split_denominator(
    context: RulesContext, bottom: Value, varying: Collection[Kernel]
) -> tuple[Value, Value]:
    """Return the factor that is free of the varying kernels, and the rest."""
    arithmetic = context.arithmetic
    if not isinstance(bottom, Scalar):
        return bottom, 1
    lead = next(iter(bottom.collect(varying, arithmetic).values()))
    inside = arithmetic.fraction(arithmetic.quotient(bottom, lead))[0]
    if is_negative(context, inside):
        inside = arithmetic.minus(inside)
    return arithmetic.quotient(bottom, inside), inside
