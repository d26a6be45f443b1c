"""How a power becomes whole powers of kernels `expt(base, unit)`.

The exponent is broken into terms, and the base into those factors that `factorwise` lets go.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

from flint import fmpq

from modes.arithmetic import EXACT
from modes.errors import ReduceError, zero_divisor
from modes.kernel import Kernel, is_call
from modes.value import Value
from reduce_py.algebra.arguments import (
    HALF,
    PI,
    E,
    I,
    constant_term,
    is_constant,
    mentions,
)
from reduce_py.algebra.assumptions.facts import Facts, facts_of
from reduce_py.algebra.assumptions.inequalities import sign_unless_zero
from reduce_py.algebra.signs import (
    known_sign,
)
from reduce_py.packages.functions.branches import is_principal, principal
from reduce_py.packages.functions.denesting import denested
from reduce_py.packages.functions.exponents import exponent_terms
from reduce_py.packages.functions.factorwise import Factorwise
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
                return self._unsplit(base, exponent)
            return self.engine.calls.system_power(E, EXACT.times(logarithm, exponent))
        if base == -1 and facts_of(self.engine).is_integer(exponent):
            return self._alternating(exponent)
        return self._termwise(self._factorwise, base, exponent)

    def _alternating(self, integer: Value) -> Value:
        """Raise -1 to an integer. `(k - 1)/2` stays whole, since its terms are not integers."""
        facts = facts_of(self.engine)
        if (parity := facts.parity(integer)) is not None:
            return -1 if parity else 1
        if all(facts.is_integer(unit) for degree, unit in exponent_terms(integer) if degree):
            return self._unsplit(-1, integer)
        whole = int(constant_term(integer).ceil())
        rest = (-1, EXACT.difference(integer, whole))
        kernel = self.form(self.engine.environment.operator("expt"), rest)
        return self.arithmetic.minus(kernel) if whole % 2 else kernel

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

    def _unsplit(self, base: Value, exponent: Value) -> Value:
        return self._termwise(self._kernel, base, exponent)

    def _factorwise(self, base: Value, unit: Value) -> Value:
        is_root = isinstance(unit, fmpq)
        if (facts := facts_of(self.engine)) and self._is_split_by_assumptions(base, unit, facts):
            return self._by_factors(base, unit)
        if isinstance(base, Kernel) or (not is_root and type(base) is int):
            return self._kernel(base, unit)
        if not is_root and isinstance(base, fmpq):
            return self.arithmetic.quotient(*[self._unsplit(n, unit) for n in EXACT.fraction(base)])
        if not is_root and (inverted := self._of_logarithm(base, unit)) is not None:
            return inverted
        return self._by_factors(base, unit)

    def _is_split_by_assumptions(self, base: Value, unit: Value, facts: Facts) -> bool:
        """`(-2)^n` is `(-1)^n*2^n` for an integer `n`, and the root of a negative name has `i`."""
        if isinstance(unit, fmpq):
            return sign_unless_zero(self.engine, base) == -1
        return isinstance(base, int | fmpq) and base < 0 and base != -1 and facts.is_integer(unit)

    def _by_factors(self, base: Value, unit: Value) -> Value:
        return Factorwise(self.engine, self.arithmetic, unit, self._unsplit, self._size).power(base)

    def _size(self, base: Value) -> Value:
        return self.form(self.engine.environment.operator("abs"), (base,))

    def _kernel(self, base: Value, unit: Value) -> Value:
        if is_call(base, "expt") and self._may_merge(base):
            inner, exponent = base.args
            return self.engine.calls.system_power(inner, EXACT.times(exponent, unit))
        if isinstance(unit, fmpq):
            known = self._known_root(base, unit)
        else:
            known = self._of_turns(base, unit)
            known = self._of_logarithm(base, unit) if known is None else known
        if known is not None:
            return known
        return self.form(self.engine.environment.operator("expt"), (base, unit))

    def _of_turns(self, base: Value, unit: Value) -> Value:
        """Return `e^(i*pi)`, and powers of it or of -1 that the assumptions make simpler."""
        facts = facts_of(self.engine)
        if base == -1 and (parity := facts.parity(unit)) is not None:
            return -1 if parity else 1
        if base is E and facts.integers and facts.is_integer(turns := EXACT.quotient(unit, _I_PI)):
            return self.power(-1, turns)
        return _TURNS.get(unit) if base is E else None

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


def _base_of_logarithm(kernel: Kernel) -> Value:
    match kernel.head, kernel.args:
        case "logb", (_, base):
            return base
    return _BASES.get(kernel.head)
