"""Powers under `on rounded`: numbers have values, and an exponent keeps its floats.

`y^1.5` is one kernel, where exact work would make it `sqrt(y)*y`.
"""

from __future__ import annotations

from flint import fmpq

from modes.arithmetic import EXACT, Arithmetic, is_number, is_scalar
from modes.complex import Complex
from modes.domains.rounded import RoundedDomain
from modes.float_polynomial import FloatPolynomial, FloatQuotient
from modes.floats import magnitude
from modes.kernel import Kernel, is_call
from modes.polynomial.base import Polynomial
from modes.real import Real, Rounded, rationalized
from modes.table import ModeTable
from modes.value import Scalar, Value
from reduce_py.algebra.arguments import content_factors, from_factors, mentions
from reduce_py.engine import Engine
from reduce_py.packages.domains.float_functions import FloatFunctions

_E = Kernel("e")
_WITH_FLOATS = (Real, Complex, FloatPolynomial, FloatQuotient)
_POWERS = frozenset({"expt"})


class FloatPowers:
    def __init__(self, engine: Engine, domain: RoundedDomain, functions: FloatFunctions) -> None:
        self.engine = engine
        self.arithmetic = engine.arithmetic
        self.domain = domain
        self.functions = functions

    def install(self, table: ModeTable) -> None:
        table.adopt = self.adopt
        table.meanings["expt"] = self._expt
        table.meanings["sqrt"] = self._sqrt

    def adopt(self, arithmetic: Arithmetic, value: Value) -> Value:
        """Bring a value into the domain, and multiply out the powers of kernels like `x^0.5`."""
        value = self.domain.adopt(arithmetic, value)
        if not (isinstance(value, Scalar) and value.may_mention(_POWERS)):
            return value
        sides = arithmetic.fraction(value)
        top, bottom = map(self._multiplied_out, sides)
        if top is sides[0] and bottom is sides[1]:
            return value
        return self.adopt(arithmetic, arithmetic.quotient(top, bottom))

    def _multiplied_out(self, polynomial: Value) -> Value:
        arithmetic = self.arithmetic
        if not isinstance(polynomial, Scalar):
            return polynomial
        degrees = polynomial.degrees(arithmetic)
        raised = {k for k, n in degrees.items() if n > 1 and _has_float_exponent(k)}
        if not raised:
            return polynomial
        return arithmetic.total(
            arithmetic.product([*[self._raised(*power) for power in monomial], rest])
            for monomial, rest in polynomial.collect(raised, arithmetic).items()
        )

    def _raised(self, power: Kernel, degree: int) -> Value:
        base, exponent = power.args or ()
        return self.engine.calls.system_power(base, self.arithmetic.times(degree, exponent))

    def _sqrt(self, *args: Value) -> Value:
        if len(args) != 1 or not is_scalar(args[0]):
            return None
        if is_number(args[0]):
            return self.functions.value("sqrt", args[0])
        return self.engine.calls.system_power(args[0], self.functions.half)

    def _expt(self, *args: Value) -> Value:
        if len(args) != 2 or not all(map(is_scalar, args)):
            return None
        base, exponent = (self.adopt(self.arithmetic, arg) for arg in args)
        if type(exponent) is int:
            return self.arithmetic.power(base, exponent)
        # The base may have passed a boundary on its way here, which made `e` a float.
        is_e = type(base) is Rounded and base == self.domain.adopt(self.arithmetic, _E)
        if is_number(base) and is_number(exponent):
            return self._of_numbers(base, exponent, of_e=is_e)
        base = _E if is_e else base
        if is_number(exponent):
            return self._numeric_power(base, exponent)
        if isinstance(base, _WITH_FLOATS) or isinstance(exponent, _WITH_FLOATS):
            return self._symbolic_power(base, exponent)
        is_unchanged = base == args[0] and exponent == args[1]
        return None if is_unchanged else self.engine.calls.system_power(base, exponent)

    def _of_numbers(self, base: Value, exponent: Value, *, of_e: bool) -> Value:
        arithmetic, value = self.arithmetic, self.functions.value
        if of_e:
            return value("exp", exponent)
        if not self.domain.is_complex and self._is_negative(base):
            ratio = rationalized(arithmetic, exponent)
            if isinstance(ratio, fmpq) and ratio.q % 2:
                size = value("expt", arithmetic.minus(base), exponent)
                return arithmetic.minus(size) if ratio.p % 2 else size
        return value("expt", base, exponent)

    def _numeric_power(self, base: Value, exponent: Value) -> Value:
        arithmetic, power = self.arithmetic, self.engine.calls.system_power
        if isinstance(exponent, Real):
            whole = rationalized(arithmetic, exponent) if magnitude(exponent.value) < 64 else None
            if type(whole) is int:
                return arithmetic.power(base, whole)
        if exponent == self.functions.half and (root := self._without_squares(base)) is not None:
            return root
        top, bottom = arithmetic.fraction(base)
        (monomial, number), *others = arithmetic.terms(top)
        if others or bottom != 1 or isinstance(number, Complex):
            return self._kernel(base, exponent)
        size = arithmetic.minus(number) if self._is_negative(number) else number
        if size != 1:
            rest = arithmetic.quotient(base, size)
            return arithmetic.times(power(size, exponent), power(rest, exponent))
        if number != 1 or len(monomial) > 1:
            return self._kernel(base, exponent)
        kernel: Value
        ((kernel, degree),) = monomial
        if is_call(kernel, "expt") and kernel.args[0] is _E:
            return power(_E, arithmetic.product([degree, exponent, kernel.args[1]]))
        if degree == 1:
            return self._kernel(base, exponent)
        keeps_sign = degree % 2 == 0 and self.engine.switches["precise"]
        root = self.engine.call("abs", kernel) if keeps_sign else kernel
        return power(root, arithmetic.times(degree, exponent))

    def _without_squares(self, radicand: Value) -> Value:
        """Take out of a root the squares of kernels in every term; None if there are none."""
        if not isinstance(radicand, Polynomial) or self.engine.switches["precise_complex"]:
            return None
        factors = content_factors(radicand)[1]
        squares = [(u, n) for u, n in factors if n % 2 == 0 and not mentions(u, "expt")]
        rest = EXACT.quotient(radicand, from_factors(1, squares))
        if not squares or (len(squares) == 1 and rest == 1):
            return None
        parts = [rest, *[EXACT.power(*square) for square in squares]]
        return self.arithmetic.product(self.engine.call("sqrt", part) for part in parts)

    def _symbolic_power(self, base: Value, exponent: Value) -> Value:
        """Give each term of the exponent a factor of its own, as exact work does."""
        arithmetic = self.arithmetic
        top, bottom = arithmetic.fraction(exponent)
        terms = arithmetic.terms(top)
        if len(terms) > 1:
            parts = [arithmetic.quotient(arithmetic.from_terms([term]), bottom) for term in terms]
            return arithmetic.product(self.engine.calls.system_power(base, x) for x in parts)
        return self._kernel(base, exponent)

    def _kernel(self, base: Value, exponent: Value) -> Value:
        """Form the kernel of a power; one with a negative exponent goes in the denominator."""
        arithmetic, engine = self.arithmetic, self.engine
        if base == 1:
            return 1
        lead = arithmetic.terms(arithmetic.fraction(exponent)[0])[0][1]
        if type(lead) is int and lead != 1:
            return arithmetic.power(self._kernel(base, arithmetic.quotient(exponent, lead)), lead)
        if self._is_negative(lead):
            return arithmetic.quotient(1, self._kernel(base, arithmetic.minus(exponent)))
        return engine.calls.kernel(engine.environment.operator("expt"), (base, exponent))

    def _is_negative(self, number: Value) -> bool:
        return self.arithmetic.sign(number) == -1


def _has_float_exponent(kernel: Value) -> bool:
    if not is_call(kernel, "expt"):
        return False
    top = kernel.args[1].sides[0] if isinstance(kernel.args[1], FloatQuotient) else kernel.args[1]
    return isinstance(top, Real | Complex | FloatPolynomial)
