"""How a power becomes whole powers of kernels `expt(base, unit)`.

The exponent is broken into terms, and the base into those factors that may be raised one at a
time. Under `precise`, a result is right wherever the power is real.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

from flint import fmpq

from modes.arithmetic import EXACT
from modes.errors import ReduceError, zero_divisor
from modes.kernel import Kernel, is_call, is_kernel
from modes.rational import Rational
from modes.value import Value
from reduce_py.algebra.arguments import (
    HALF,
    PI,
    E,
    Factors,
    I,
    from_factors,
    is_constant,
    mentions,
    prime_powers,
    product_factors,
    square_free_factors,
    towards_zero,
)
from reduce_py.algebra.signs import (
    constant_sign,
    declared_sign,
    known_sign,
    passes_for_real,
)
from reduce_py.packages.functions.denesting import denested
from reduce_py.packages.functions.exponents import exponent_terms

if TYPE_CHECKING:
    from reduce_py.engine import Engine

_I_PI = EXACT.times(I, PI)
_TURNS = {_I_PI: -1, EXACT.quotient(_I_PI, 2): I}


class Powers:
    """Raises exact scalars. In a template, no rule applies to the kernels that are formed."""

    def __init__(self, engine: Engine, *, is_template: bool = False) -> None:
        self.engine = engine
        self.arithmetic = EXACT if is_template else engine.arithmetic
        self.form = engine.calls.bare_kernel if is_template else engine.calls.kernel

    def power(self, base: Value, exponent: Value) -> Value:
        if base == 0:
            return self._of_zero(exponent)
        return self._termwise(self._factorwise, base, exponent)

    def _of_zero(self, exponent: Value) -> int:
        sign = known_sign(self.engine, exponent)
        if sign in (0, -1):
            raise zero_divisor() if sign else ReduceError("0**0 is undefined")
        return 0

    def _termwise(
        self, raise_to_unit: Callable[[Value, Value], Value], base: Value, exponent: Value
    ) -> Value:
        if base == 1:
            return 1
        return self.arithmetic.product(
            self.arithmetic.power(base if unit == 1 else raise_to_unit(base, unit), degree)
            for degree, unit in exponent_terms(exponent)
            if degree
        )

    def _unsplit(self, base: Value, count: int, unit: Value) -> Value:
        """Raise `base^count`, without looking for factors of the base."""
        return self._termwise(self._kernel, base, EXACT.times(count, unit))

    def _factorwise(self, base: Value, unit: Value) -> Value:
        is_root = isinstance(unit, fmpq)
        if isinstance(base, Kernel) or (not is_root and type(base) is int):
            return self._kernel(base, unit)
        if not is_root and isinstance(base, fmpq):
            return self._each([(int(base.p), 1), (int(base.q), -1)], unit)
        if not is_root and (inverted := self._of_logarithm(base, unit)) is not None:
            return inverted
        number, factors = square_free_factors(base) if is_root else product_factors(base)
        sign, size = (1, number) if number > 0 else (-1, -number)
        free = prime_powers(size) if is_root else _sides(size)
        bound: Factors = []
        for factor, count in factors:
            if is_root and constant_sign(self.engine, factor) == -1:
                sign, factor = -sign if count % 2 else sign, EXACT.minus(factor)
            (free if self._is_positive(factor) else bound).append((factor, count))
        is_precise = self.engine.switches["precise"] or is_constant(base)
        rest = self._precisely if is_precise else self._freely
        return self.arithmetic.times(self._each(free, unit), rest(sign, bound, unit))

    def _is_positive(self, factor: Value) -> bool:
        """Recognise a factor that is constant or declared positive, or a power of one, as `e^x`."""
        if is_call(factor, "expt") and not mentions(factor, "i"):
            return self._is_positive(factor.args[0])
        return 1 in (constant_sign(self.engine, factor), declared_sign(self.engine, factor))

    def _each(self, factors: Factors, unit: Value) -> Value:
        return self.arithmetic.product(self._unsplit(*factor, unit) for factor in factors)

    def _freely(self, sign: int, factors: Factors, unit: Value) -> Value:
        """Raise every factor by itself. A sum keeps the sign, as in `sqrt(1 - x^2)`."""
        for place, (factor, count) in enumerate(factors):
            if sign < 0 and count % 2 and not isinstance(factor, Kernel):
                sign, factors[place] = 1, (EXACT.minus(factor), count)
        return self._each([(sign, 1), *factors], unit)

    def _precisely(self, sign: int, factors: Factors, unit: Value) -> Value:
        """Raise factors that may be negative: those whose sign cannot matter go by themselves."""
        is_odd_root = isinstance(unit, fmpq) and unit.q % 2 == 1
        outside, inside = [], list[tuple[Value, int]]()
        for factor, count in factors:
            is_real = passes_for_real(self.engine, factor)
            if is_real and is_odd_root and count % unit.q == 0:
                outside.append(self._unsplit(factor, count, unit))
            elif is_real and not is_odd_root and count % 2 == 0:
                outside.append(self._of_size(factor, EXACT.times(count, unit)))
            else:
                inside.append((factor, count))
        return self.arithmetic.product([*outside, self._together(sign, inside, unit)])

    def _together(self, sign: int, factors: Factors, unit: Value) -> Value:
        """Raise factors that must share one kernel, out of which only whole powers can come."""
        arithmetic, index = self.arithmetic, int(unit.q) if isinstance(unit, fmpq) else 0
        are_real = all(passes_for_real(self.engine, factor) for factor, _ in factors)
        if sign < 0 and index % 2 and are_real and all(is_kernel(base) for base, _ in factors):
            return arithmetic.minus(self._together(1, factors, unit))
        if sign > 0 and len(factors) == 1 and (are_real or is_call(factors[0][0], "expt")):
            return self._unsplit(*factors[0], unit)
        whole_power = arithmetic.power if index % 2 else self._of_size
        outside, inside = [], []
        for factor, count in factors:
            whole = towards_zero(fmpq(count, index)) if index and are_real else 0
            outside.append(whole_power(factor, whole))
            inside.append((factor, count - whole * index))
        return arithmetic.product([*outside, self._unsplit(from_factors(sign, inside), 1, unit)])

    def _of_size(self, base: Value, exponent: Value) -> Value:
        """Raise the absolute value of a real base."""
        if sign := known_sign(self.engine, base):
            return self._unsplit(EXACT.times(sign, base), 1, exponent)
        even = 2 * towards_zero(fmpq(exponent, 2)) if type(exponent) is int else 0
        if even == exponent:
            return self.arithmetic.power(base, even)
        size = self.form(self.engine.environment.operator("abs"), (base,))
        left = EXACT.difference(exponent, even)
        raised = self.engine.calls.system_power(size, left)
        return self.arithmetic.times(self.arithmetic.power(base, even), raised)

    def _kernel(self, base: Value, unit: Value) -> Value:
        if is_call(base, "expt"):
            inner, exponent = base.args
            return self.engine.calls.system_power(inner, EXACT.times(exponent, unit))
        if isinstance(unit, fmpq):
            known = self._known_root(base, unit)
        else:
            known = _TURNS.get(unit) if base is E else None
            known = self._of_logarithm(base, unit) if known is None else known
        if known is not None:
            return known
        return self.form(self.engine.environment.operator("expt"), (base, unit))

    def _known_root(self, base: Value, unit: fmpq) -> Value:
        if base == -1:
            return self._root_of_minus_one(int(unit.q))
        if unit != HALF or (halves := denested(base)) is None:
            return None
        larger, smaller, sign = halves
        roots = self.power(larger, HALF), self.arithmetic.times(sign, self.power(smaller, HALF))
        return self.arithmetic.plus(*roots)

    def _root_of_minus_one(self, index: int) -> Value:
        """An odd root is real, so an even root stays a kernel only if no power of it is odd."""
        if index % 2:
            return -1
        stays = index > 2 and index.bit_count() == 1
        return None if stays else self._kernel(E, EXACT.quotient(_I_PI, index))

    def _of_logarithm(self, base: Value, unit: Value) -> Value:
        """`e^(c*log(u))` is `u^c`, and likewise in other bases."""
        ((monomial, _),) = EXACT.terms(EXACT.fraction(unit)[0])
        for kernel, degree in monomial:
            if degree == 1 and kernel.args and _base_of_logarithm(kernel) == base:
                return self.engine.calls.system_power(kernel.args[0], EXACT.quotient(unit, kernel))
        return None


def _sides(number: Rational) -> Factors:
    return [(int(number.numerator), 1), (int(number.denominator), -1)]


def _base_of_logarithm(kernel: Kernel) -> Value:
    match kernel.head, kernel.args:
        case "logb", (_, base):
            return base
    return {"log": E, "log10": 10}.get(kernel.head)
