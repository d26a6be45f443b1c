"""How a power becomes whole powers of kernels `expt(base, unit)`.

The exponent is broken into terms, and the base into those factors that may be raised one at a
time. Under `precise`, a result is right wherever the power is real, and positive factors stay
inside beside an unknown denominator or a minus sign, as they do in REDUCE.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

from flint import fmpq

from modes.arithmetic import EXACT
from modes.errors import ReduceError, zero_divisor
from modes.kernel import Kernel, is_call, is_kernel
from modes.rational import Rational
from modes.value import Value, checked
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
    is_real,
    known_sign,
    passes_for_real,
)
from reduce_py.packages.functions.branches import is_principal, principal
from reduce_py.packages.functions.denesting import denested
from reduce_py.packages.functions.exponents import exponent_terms
from reduce_py.packages.functions.logarithm_laws import exponent_in

if TYPE_CHECKING:
    from modes.kernel import Call
    from reduce_py.engine import Engine

_I_PI = EXACT.times(I, PI)
_BASES: dict[str, Value] = {"log": E, "log10": 10}
_TURNS: dict[Value, Value] = {_I_PI: -1, EXACT.quotient(_I_PI, 2): I}


class Powers:
    """Raises exact scalars. In a template, no rule applies to the kernels that are formed."""

    def __init__(self, engine: Engine, *, is_template: bool = False) -> None:
        self.engine = engine
        self.arithmetic = EXACT if is_template else engine.arithmetic
        self.form = engine.calls.bare_kernel if is_template else engine.calls.kernel

    def power(self, base: Value, exponent: Value) -> Value:
        if base == 0:
            return self._of_zero(exponent)
        is_complex_constant = mentions(base, "i") and is_constant(base)
        if is_complex_constant and (logarithm := exponent_in(base, E)) is not None:
            if (logarithm := principal(self.engine, logarithm)) is None:
                return self._unsplit(base, 1, exponent)
            return self.engine.calls.system_power(E, EXACT.times(logarithm, exponent))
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
        if self.engine.switches["precise_complex"] and not is_constant(base):
            return self._beside_numbers(sign, free, bound, unit)
        if not (self.engine.switches["precise"] or is_constant(base)):
            return self.arithmetic.times(self._each(free, unit), self._freely(sign, bound, unit))
        split = self._root_precisely if is_root else self._power_precisely
        return split(sign, free, bound, unit)

    def _is_positive(self, factor: Value) -> bool:
        """Recognise a factor that is constant or declared positive, or a real power of one."""
        if is_call(factor, "expt") and is_real(self.engine, factor.args[1]):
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

    def _beside_numbers(self, sign: int, free: Factors, bound: Factors, unit: Value) -> Value:
        """Take out only the positive factors, which is right for complex unknowns too."""
        return self.arithmetic.times(self._each(free, unit), self._together(sign, bound, unit))

    def _power_precisely(self, sign: int, free: Factors, bound: Factors, unit: Value) -> Value:
        """Raise to a symbolic power. Only factors of a positive numerator may go by themselves."""
        if _has_unknown(bound) and (sign < 0 or not any(count > 0 for _, count in bound)):
            return self._together(sign, free + bound, unit)
        if _has_unknown(bound):
            free, bound = _above(free), bound + _below(free)
        if sign > 0 and not _below(bound):
            return self.arithmetic.times(self._each(free, unit), self._singly(bound, unit))
        return self._beside_numbers(sign, free, bound, unit)

    def _root_precisely(self, sign: int, free: Factors, bound: Factors, unit: Value) -> Value:
        arithmetic, index = self.arithmetic, int(checked(fmpq, unit).q)
        if sign < 0 and index % 2 and all(map(self._is_real_kernel, dict(bound))):
            return arithmetic.minus(self._root_precisely(1, free, bound, unit))
        outside: Value = 1
        if sign < 0 or not _is_lone(bound):
            outside, bound = self._whole_roots(bound, index)
        if _has_unknown(_below(bound)):
            held, free = free, []
        elif _has_unknown(bound) and index % 2 == 0 and _is_all_negative(sign, bound):
            held, free = _above(free), _below(free)
        else:
            held = []
        whole, held = self._whole_roots(held, index)
        is_plain = sign > 0 and not _below(bound)
        rest = self._singly(bound, unit) if is_plain else self._together(sign, held + bound, unit)
        return arithmetic.product([outside, whole, self._each(free, unit), rest])

    def _is_real_kernel(self, factor: Value) -> bool:
        return is_kernel(factor) and passes_for_real(self.engine, factor)

    def _whole_roots(self, factors: Factors, index: int) -> tuple[Value, Factors]:
        """Take the perfect powers of real factors out of a root; return them, and what is left."""
        whole_power = self.arithmetic.power if index % 2 else self._of_size
        outside, inside = [], []
        for factor, count in factors:
            whole = towards_zero(fmpq(count, index)) if passes_for_real(self.engine, factor) else 0
            if count % 2 == 0 and index % 2:
                # An odd power left inside would be complex where the even one is not.
                whole = 2 * towards_zero(fmpq(whole, 2))
            outside.append(whole_power(factor, whole))
            inside.append((factor, count - whole * index))
        return self.arithmetic.product(outside), [pair for pair in inside if pair[1]]

    def _singly(self, factors: Factors, unit: Value) -> Value:
        """Raise a numerator. A kernel goes by itself if it is alone, or its sign cannot matter."""
        if all(_is_exponential(self.engine, factor) for factor, _ in factors):
            return self._each(factors, unit)
        outside, inside = [], []
        for factor, count in factors:
            exponent = EXACT.times(count, unit)
            if count % 2 == 0 and self._is_real_kernel(factor):
                outside.append(self._of_size(factor, exponent))
            else:
                inside.append((factor, count))
        is_alone = len(inside) == 1 and (
            self._is_real_kernel(inside[0][0])
            or (is_call(inside[0][0], "expt") and not is_constant(inside[0][0]))
        )
        rest = self._each(inside, unit) if is_alone else self._together(1, inside, unit)
        return self.arithmetic.product([*outside, rest])

    def _together(self, sign: int, factors: Factors, unit: Value) -> Value:
        """Raise factors that must share one kernel."""
        return self._unsplit(from_factors(sign, factors), 1, unit)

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
        if is_call(base, "expt") and self._may_merge(base):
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

    def _may_merge(self, power: Call) -> bool:
        """Tell whether `(b^u)^v` is to be `b^(u*v)`, which is false for some complex `u`."""
        exponent = power.args[1]
        if self.engine.switches["precise_complex"]:
            return isinstance(exponent, fmpq)
        return is_principal(self.engine, *power.args)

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


def _above(factors: Factors) -> Factors:
    return [(factor, count) for factor, count in factors if count > 0]


def _below(factors: Factors) -> Factors:
    return [(factor, count) for factor, count in factors if count < 0]


def _has_unknown(factors: Factors) -> bool:
    return not all(is_constant(factor) for factor, _ in factors)


def _is_exponential(engine: Engine, factor: Value) -> bool:
    """Recognise a power of a positive constant that is real if its unknowns are."""
    is_power = is_call(factor, "expt") and constant_sign(engine, factor.args[0]) == 1
    return is_power and not mentions(factor, "i")


def _is_lone(factors: Factors) -> bool:
    """Recognise a numerator that is printed as one power of a kernel: `x^3`, or `e^(x + y)`."""
    bases = {factor.args[0] if is_call(factor, "expt") else factor for factor, _ in factors}
    return (
        len(bases) == 1
        and all(is_kernel(factor) and n > 0 for factor, n in factors)
        and (len(factors) == 1 or E in bases)
    )


def _is_all_negative(sign: int, factors: Factors) -> bool:
    terms = EXACT.terms(from_factors(sign, factors))
    return all(checked(int, number) < 0 for _, number in terms)


def _sides(number: Rational) -> Factors:
    sides = [(int(number.numerator), 1), (int(number.denominator), -1)]
    return [(side, count) for side, count in sides if side != 1]


def _base_of_logarithm(kernel: Kernel) -> Value:
    match kernel.head, kernel.args:
        case "logb", (_, base):
            return base
    return _BASES.get(kernel.head)
