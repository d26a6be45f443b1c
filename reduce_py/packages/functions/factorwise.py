"""Which factors of a base may be raised one at a time.

Under `precise`, a result is right wherever the power is real. Positive factors are `free` to come
out, and the others are `bound` together. As in REDUCE, free ones stay inside beside an unknown
denominator or a minus sign: `sqrt(2/x)`, `sqrt(-5*c)`.
"""

from __future__ import annotations

from collections.abc import Callable

from attrs import frozen
from flint import fmpq

from modes.arithmetic import EXACT, Arithmetic
from modes.kernel import Kernel, is_call, is_kernel
from modes.polynomial.base import Polynomial
from modes.rational import Rational
from modes.value import Value, checked
from reduce_py.algebra.arguments import (
    E,
    Factors,
    from_factors,
    is_constant,
    mentions,
    prime_powers,
    product_factors,
    square_free_factors,
    towards_zero,
)
from reduce_py.algebra.assumptions.facts import facts_of
from reduce_py.algebra.assumptions.inequalities import sign_unless_zero
from reduce_py.algebra.signs import (
    constant_sign,
    declared_sign,
    is_real,
    passes_for_real,
    weak_sign,
)
from reduce_py.engine import Engine


@frozen
class Factorwise:
    """Raises a base to `unit`, the exponent of one kernel: `1/2`, or `n`."""

    engine: Engine
    arithmetic: Arithmetic
    unit: Value
    unsplit: Callable[[Value, Value], Value]
    """Raises a base to an exponent, without looking for its factors."""
    size_of: Callable[[Value], Value]
    """Forms the kernel `abs`."""

    def power(self, base: Value) -> Value:
        switches, is_root = self.engine.switches, isinstance(self.unit, fmpq)
        number, factors = square_free_factors(base) if is_root else product_factors(base)
        sign, size = (1, number) if number > 0 else (-1, -number)
        free = prime_powers(size) if is_root else _sides(size)
        if is_root and sign > 0 and not factors:
            whole, left = self._whole_roots(free, int(checked(fmpq, self.unit).q))
            return self.arithmetic.times(whole, self._each(left))
        if facts_of(self.engine).is_integer(self.unit):
            return self._each([(sign, 1), *free, *factors])
        bound: Factors = []
        for factor, count in factors:
            if _may_hold_eccentricity(factor):
                bound.append((factor, count))
                continue
            if is_root and self._given_sign(factor) == -1:
                sign, factor = -sign if count % 2 else sign, EXACT.minus(factor)
            (free if self._is_positive(factor) else bound).append((factor, count))
        if switches["precise_complex"] and not is_constant(base):
            return self.arithmetic.times(self._each(free), self._together(sign, bound))
        if not (switches["precise"] or is_constant(base)):
            return self.arithmetic.times(self._each(free), self._freely(sign, bound))
        return (self._root if is_root else self._symbolic_power)(sign, free, bound)

    def _given_sign(self, factor: Value) -> int | None:
        """Return the sign of a constant, or that which the script has declared or assumed."""
        engine = self.engine
        sign = constant_sign(engine, factor) or declared_sign(engine, factor)
        return sign or sign_unless_zero(engine, factor)

    def _is_positive(self, factor: Value) -> bool:
        """Recognise a factor that is constant or declared positive, or a real power of one."""
        if is_call(factor, "expt") and is_real(self.engine, factor.args[1]):
            return self._is_positive(factor.args[0])
        return self._given_sign(factor) == 1

    def _is_real_kernel(self, factor: Value) -> bool:
        return is_kernel(factor) and passes_for_real(self.engine, factor)

    def _each(self, factors: Factors) -> Value:
        powers = (self.unsplit(base, EXACT.times(count, self.unit)) for base, count in factors)
        return self.arithmetic.product(powers)

    def _together(self, sign: int, factors: Factors) -> Value:
        return self.unsplit(from_factors(sign, factors), self.unit)

    def _freely(self, sign: int, factors: Factors) -> Value:
        """Raise every factor by itself. A sum keeps the sign, as in `sqrt(1 - x^2)`."""
        for place, (factor, count) in enumerate(factors):
            if sign < 0 and count % 2 and not isinstance(factor, Kernel):
                sign, factors[place] = 1, (EXACT.minus(factor), count)
        return self._each([(sign, 1), *factors])

    def _symbolic_power(self, sign: int, free: Factors, bound: Factors) -> Value:
        """Only factors of a positive numerator may go by themselves: `3^n*(x/2)^n`."""
        if _has_unknown(bound) and (sign < 0 or not _above(bound)):
            return self._together(sign, free + bound)
        if _has_unknown(bound):
            free, bound = _above(free), bound + _below(free)
        return self.arithmetic.times(self._each(free), self._bound(sign, bound))

    def _root(self, sign: int, free: Factors, bound: Factors) -> Value:
        index = int(checked(fmpq, self.unit).q)
        if sign < 0 and index % 2 and all(self._is_real_kernel(factor) for factor, _ in bound):
            return self.arithmetic.minus(self._root(1, free, bound))
        outside: Value = 1
        if sign < 0 or not _is_lone(bound):
            outside, bound = self._whole_roots(bound, index)
        held: Factors = []
        if _has_unknown(_below(bound)):
            held, free = free, []
        elif _has_unknown(bound) and index % 2 == 0 and _is_all_negative(sign, bound):
            held, free = _above(free), _below(free)
        whole, held = self._whole_roots(held, index)
        rest = self._together(sign, held + bound) if held else self._bound(sign, bound)
        return self.arithmetic.product([outside, whole, self._each(free), rest])

    def _whole_roots(self, factors: Factors, index: int) -> tuple[Value, Factors]:
        """Take the perfect powers of real factors out of a root; return them, and what is left."""
        whole_power = self.arithmetic.power if index % 2 else self._of_size
        outside, inside = [], []
        for factor, count in factors:
            whole = towards_zero(fmpq(count, index)) if passes_for_real(self.engine, factor) else 0
            if count % 2 == 0 and index % 2 and not self._is_positive(factor):
                # An odd power left inside would be complex where the even one is not.
                whole = 2 * towards_zero(fmpq(whole, 2))
            outside.append(whole_power(factor, whole))
            inside.append((factor, count - whole * index))
        return self.arithmetic.product(outside), [pair for pair in inside if pair[1]]

    def _bound(self, sign: int, factors: Factors) -> Value:
        """In a positive numerator, a kernel goes by itself if it is alone or its power is even."""
        if sign < 0 or _below(factors):
            return self._together(sign, factors)
        if all(self._is_exponential(factor) for factor, _ in factors):
            return self._each(factors)
        even = [(u, n) for u, n in factors if n % 2 == 0 and self._is_real_kernel(u)]
        sizes = [self._of_size(u, EXACT.times(n, self.unit)) for u, n in even]
        match [pair for pair in factors if pair not in even]:
            case [(u, _)] as alone if self._is_real_kernel(u) or _is_unknown_power(u):
                rest = self._each(alone)
            case others:
                rest = self._together(1, others)
        return self.arithmetic.product([*sizes, rest])

    def _is_exponential(self, factor: Value) -> bool:
        """Recognise a power of a positive constant that is real if its unknowns are."""
        is_power = is_call(factor, "expt") and constant_sign(self.engine, factor.args[0]) == 1
        return is_power and not mentions(factor, "i")

    def _of_size(self, base: Value, exponent: Value) -> Value:
        """Raise the absolute value of a real base."""
        if type(base) is int and type(exponent) is int:
            return self.arithmetic.power(abs(base), exponent)
        if sign := weak_sign(self.engine, base):
            return self.unsplit(EXACT.times(sign, base), exponent)
        even = 2 * towards_zero(fmpq(exponent, 2)) if type(exponent) is int else 0
        if even == exponent:
            return self.arithmetic.power(base, even)
        left = self.engine.calls.system_power(self.size_of(base), EXACT.difference(exponent, even))
        return self.arithmetic.times(self.arithmetic.power(base, even), left)


def _may_hold_eccentricity(factor: Value) -> bool:
    """Scripts write `sqrt(1 - e^2)` and put a number for `e` later, so its sign is not used."""
    if not (isinstance(factor, Polynomial) and E in factor.kernels):
        return False
    return any(EXACT.sign(number) == -1 for _, number in EXACT.terms(factor))


def _sides(number: Rational) -> Factors:
    sides = [(int(number.numerator), 1), (int(number.denominator), -1)]
    return [(side, count) for side, count in sides if side != 1]


def _above(factors: Factors) -> Factors:
    return [(factor, count) for factor, count in factors if count > 0]


def _below(factors: Factors) -> Factors:
    return [(factor, count) for factor, count in factors if count < 0]


def _has_unknown(factors: Factors) -> bool:
    return not all(is_constant(factor) for factor, _ in factors)


def _is_unknown_power(factor: Value) -> bool:
    return is_call(factor, "expt") and not is_constant(factor)


def _is_lone(factors: Factors) -> bool:
    """Recognise a numerator that is printed as one power of a kernel: `x^3`, or `e^(x + y)`."""
    are_of_e = all(is_call(u, "expt") and u.args[0] is E for u, _ in factors)
    return not _below(factors) and (are_of_e or (len(factors) == 1 and is_kernel(factors[0][0])))


def _is_all_negative(sign: int, factors: Factors) -> bool:
    terms = EXACT.terms(from_factors(sign, _above(factors)))
    return all(EXACT.sign(number) == -1 for _, number in terms)
