"""`on combineexpt`: print all the powers of a base in a term as one."""

from __future__ import annotations

from modes.arithmetic import EXACT
from modes.kernel import Kernel, is_call
from modes.value import Form, Monomial, Value
from reduce_py.algebra.arguments import as_exact, mentions
from reduce_py.printing.display import Display


def combined_tree(display: Display, value: Value) -> Form:
    """Return the display tree, or None if nothing merges."""
    if not mentions(value, "expt") or as_exact(value) is not value:
        return None
    top, bottom = EXACT.fraction(value)
    below = EXACT.terms(bottom)
    if len(below) == 1:
        ((divisor, number),) = below
        merged = EXACT.quotient(_merged_sum(top, divisor), number)
    else:
        merged = EXACT.quotient(_merged_sum(top, ()), _merged_sum(bottom, ()))
    return None if merged == value else display.scalar(merged, False)


def _merged_sum(polynomial: Value, divisor: Monomial) -> Value:
    inverse = tuple((kernel, -degree) for kernel, degree in divisor)
    terms = EXACT.terms(polynomial)
    return EXACT.total(EXACT.times(number, _merged(powers + inverse)) for powers, number in terms)


def _merged(powers: Monomial) -> Value:
    by_base: dict[Value, list[tuple[Kernel, int]]] = {}
    for kernel, degree in powers:
        by_base.setdefault(_as_power(kernel)[0], []).append((kernel, degree))
    return EXACT.product(_one_power(base, tuple(group)) for base, group in by_base.items())


def _one_power(base: Value, powers: Monomial) -> Value:
    exponent = EXACT.total(EXACT.times(_as_power(kernel)[1], n) for kernel, n in powers)
    if len(powers) == 1 or type(exponent) is int:
        return EXACT.monomial(powers)
    return Kernel("expt", (base, exponent))


def _as_power(kernel: Kernel) -> tuple[Value, ...]:
    return kernel.args if is_call(kernel, "expt") else (kernel, 1)
