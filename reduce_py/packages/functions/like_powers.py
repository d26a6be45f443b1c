"""Add up terms that differ only in their kernels, as `x^(5/6)` and `sqrt(x)*x^(1/3)` do."""

from __future__ import annotations

from collections.abc import Collection
from typing import TYPE_CHECKING

from modes.arithmetic import EXACT
from modes.kernel import Kernel, is_call
from modes.noncommutative import is_noncommuting
from modes.polynomial.ring import standard_order
from modes.polynomial.sparse import SparsePolynomial
from modes.value import Monomial, Scalar, Value
from reduce_py.algebra.arguments import as_exact
from reduce_py.packages.functions.exponents import whole_denominator

if TYPE_CHECKING:
    from modes.kernel import Call
    from reduce_py.engine import Engine


def joined(engine: Engine, value: Value) -> Value:
    """Return a value with fewer terms, or else the very same object."""
    if isinstance(value, SparsePolynomial):
        families = _families(sorted(set().union(*value.survey(_powers_in)), key=standard_order))
    else:
        families = _families(value.kernels if isinstance(value, Scalar) else ())
    if not families or is_noncommuting(value):
        return value
    sides = engine.arithmetic.fraction(value)
    top, bottom = (_joined_sum(engine, side, families) for side in sides)
    return (
        value if top is sides[0] and bottom is sides[1] else engine.arithmetic.quotient(top, bottom)
    )


def _powers_in(monomial: Monomial) -> tuple[Kernel, ...]:
    return tuple([kernel for kernel, _ in monomial if kernel.head == "expt"])


def _families(kernels: Collection[Kernel]) -> list[list[Call]]:
    """Group kernels that are roots of one power, where at least two are proper roots."""
    bases = [kernel.args[0] for kernel in kernels if kernel.head == "expt" and kernel.args]
    if len(set(bases)) == len(bases):
        return []
    by_base: dict[Value, list[Call]] = {}
    for kernel in kernels:
        if is_call(kernel, "expt") and as_exact(kernel.args[1]) is kernel.args[1]:
            by_base.setdefault(kernel.args[0], []).append(kernel)
    by_power: dict[tuple[Value, Value], dict[int, Call]] = {}
    for kernel in (kernel for group in by_base.values() if len(group) > 1 for kernel in group):
        base, exponent = kernel.args
        index = whole_denominator(exponent)
        by_power.setdefault((base, EXACT.times(exponent, index)), {})[index] = kernel
    return [list(roots.values()) for roots in by_power.values() if len(roots.keys() - {1}) > 1]


def _joined_sum(engine: Engine, polynomial: Value, families: list[list[Call]]) -> Value:
    if not isinstance(polynomial, Scalar):
        return polynomial
    arithmetic = engine.arithmetic

    def merged(monomial: Monomial) -> Value:
        degrees, powers = dict(monomial), []
        for family in families:
            exponent = EXACT.total(EXACT.times(k.args[1], degrees.get(k, 0)) for k in family)
            powers.append(engine.calls.system_power(family[0].args[0], exponent))
        return arithmetic.product(powers)

    groups = polynomial.collect({kernel for family in families for kernel in family}, arithmetic)
    result = arithmetic.total(arithmetic.times(merged(m), rest) for m, rest in groups.items())
    top, bottom = arithmetic.fraction(result)
    is_shorter = bottom == 1 and len(arithmetic.terms(top)) < len(arithmetic.terms(polynomial))
    return result if is_shorter else polynomial
