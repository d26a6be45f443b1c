"""Long division and pseudo-division of polynomials, under any number domain."""

from __future__ import annotations

from functools import partial

from modes.arithmetic import Arithmetic, is_number
from modes.guards.interrupts import interruptible
from modes.guards.memory import require_memory
from modes.kernel import Kernel
from modes.polynomial.base import Polynomial
from modes.polynomial.dense import DensePolynomial, in_one_ring
from modes.value import Scalar, Value
from reduce_py.algebra.univariate import (
    Coefficients,
    coefficients,
    from_coefficients,
    subtract_multiple,
)
from reduce_py.engine import Engine

_QUICK_WORK = 10**7


def main_kernel(engine: Engine, polynomial: Value) -> Kernel | None:
    """Return the first kernel in the order of `korder`, or None for a number."""
    if not isinstance(polynomial, Scalar) or is_number(polynomial):
        return None
    kernels = set(polynomial.degrees(engine.arithmetic))
    if engine.switches["complex"]:
        kernels.discard(Kernel("i"))
    return min(kernels, key=engine.style.internal_key, default=None)


def long_division(
    engine: Engine, dividend: Value, divisor: Value, kernel: Kernel | None = None
) -> tuple[Value, Value]:
    """Divide in `kernel`, or else the divisor's main one. What needs a fraction is left over."""
    arithmetic = engine.arithmetic
    kernel = kernel or main_kernel(engine, divisor)
    if kernel is None:
        return _by_number(engine, dividend, divisor)
    lower = coefficients(arithmetic, divisor, kernel)
    degree = max(lower)
    lead = lower.pop(degree)
    if lead in (1, -1) and (done := _in_flint(arithmetic, dividend, divisor, kernel)):
        return done
    rest = coefficients(arithmetic, dividend, kernel)
    quotient: Coefficients = {}
    left_over: Coefficients = {}
    while (top := max(rest, default=-1)) >= degree:
        quotient[top - degree], left_over[top] = long_division(engine, rest.pop(top), lead)
        subtract_multiple(arithmetic, rest, quotient[top - degree], top - degree, lower)
    return _joined(arithmetic, quotient, rest | left_over, kernel)


def _joined(
    arithmetic: Arithmetic, quotient: Coefficients, rest: Coefficients, kernel: Kernel
) -> tuple[Value, Value]:
    join = partial(from_coefficients, arithmetic, kernel=kernel)
    return join(quotient), join(rest)


def _in_flint(
    arithmetic: Arithmetic, dividend: Value, divisor: Value, kernel: Kernel
) -> tuple[Value, Value] | None:
    """FLINT's division is the same one for a monic divisor whose first kernel is `kernel`."""
    if not (isinstance(dividend, Polynomial) and isinstance(divisor, Polynomial)):
        return None
    if not (arithmetic.table.is_plain and divisor.kernels[0] is kernel):
        return None
    ring, (top, bottom) = in_one_ring(dividend, divisor)
    steps = max(int(top.total_degree() - bottom.total_degree()), 0)
    require_memory(32 * steps, "the quotient")
    is_large = steps * (len(top) + steps) * len(bottom) > _QUICK_WORK
    quotient, rest = interruptible(lambda: divmod(top, bottom), "the quotient", is_large=is_large)
    return DensePolynomial(ring, quotient).narrow(), DensePolynomial(ring, rest).narrow()


def _by_number(engine: Engine, dividend: Value, divisor: Value) -> tuple[Value, Value]:
    """Divide each coefficient, towards zero where the number domain has no fraction for it."""
    arithmetic = engine.arithmetic
    exact = arithmetic.quotient(dividend, divisor)
    if not is_number(divisor):
        exact = engine.settle(exact)  # A Gaussian number leaves the denominator only there.
    if arithmetic.fraction(exact)[1] == 1:
        return exact, 0

    def whole_part(number: Value) -> Value:
        top, bottom = arithmetic.fraction(arithmetic.quotient(number, divisor))
        if type(top) is int and type(bottom) is int:
            return top // bottom if top >= 0 else -(-top // bottom)
        return top if bottom == 1 else 0

    quotient = arithmetic.from_terms((m, whole_part(c)) for m, c in arithmetic.terms(dividend))
    return quotient, arithmetic.difference(dividend, arithmetic.times(quotient, divisor))


def pseudo_division(
    arithmetic: Arithmetic, dividend: Value, divisor: Value, kernel: Kernel
) -> tuple[Value, Value]:
    """Divide `lead^(m - n + 1) * dividend`, so that every step is exact."""
    rest, lower = (coefficients(arithmetic, p, kernel) for p in (dividend, divisor))
    degree = max(lower)
    lead = lower.pop(degree)
    quotient: Coefficients = {}
    for shift in range(max(rest, default=-1) - degree, -1, -1):
        top = rest.pop(shift + degree, 0)
        if lead != 1:
            rest = {n: arithmetic.times(lead, c) for n, c in rest.items()}
        if top != 0:
            quotient[shift] = arithmetic.times(top, arithmetic.power(lead, shift))
            subtract_multiple(arithmetic, rest, top, shift, lower)
    return _joined(arithmetic, quotient, rest, kernel)
