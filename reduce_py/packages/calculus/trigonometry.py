"""The two normal forms of `trigsimp`: powers of base angles, or a sum over compound angles."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from math import gcd, lcm
from typing import NamedTuple, TypeAlias

from flint import fmpq

from modes.errors import ReduceError
from modes.kernel import Kernel
from modes.rational import narrow_rational
from modes.value import Container, Expression, Scalar, Value
from reduce_py.algebra.workbench import Workbench
from reduce_py.rules.properties import is_negative


class Family(NamedTuple):
    """`even(u)^2 = 1 + sign*odd(u)^2`."""

    odd: str
    even: str
    sign: int


CIRCULAR, HYPERBOLIC = Family("sin", "cos", -1), Family("sinh", "cosh", 1)
FAMILIES = {name: family for family in (CIRCULAR, HYPERBOLIC) for name in family[:2]}

AS_QUOTIENTS = {
    "tan": "sin(u)/cos(u)",
    "cot": "cos(u)/sin(u)",
    "sec": "1/cos(u)",
    "csc": "1/sin(u)",
    "tanh": "sinh(u)/cosh(u)",
    "coth": "cosh(u)/sinh(u)",
    "sech": "1/cosh(u)",
    "csch": "1/sinh(u)",
}
HYPERBOLIC_AS_POWERS = {"sinh": "(e^u - e^(-u))/2", "cosh": "(e^u + e^(-u))/2"}
CIRCULAR_AS_POWERS = {"sin": "(e^(i*u) - e^(-i*u))/(2*i)", "cos": "(e^(i*u) + e^(-i*u))/2"}

_PI = Kernel("pi")
_MAX_MULTIPLE = 2000
_FINEST_DIVISION = 24
"""A finer one comes from a float, which is no multiple of a small angle in any useful sense."""

Waves: TypeAlias = dict[tuple[str, Value], Value]
"""The coefficient of each function of each angle. A constant is the even function of 0."""


def rewritten(bench: Workbench, value: Value, formulas: Mapping[str, str]) -> Value:
    """Replace, at any depth, each call of `u` for which there is a formula."""
    if not isinstance(value, Expression):
        return value
    calls = [k for k in value.occurrences if k.head in formulas and len(k.args or ()) == 1]
    images = {
        k: bench.formula(formulas[k.head], u=rewritten(bench, _angle(k), formulas)) for k in calls
    }
    return bench.replaced(value, images) if images else value


def everywhere(bench: Workbench, value: Value, simplify: Callable[[Value], Value]) -> Value:
    """Simplify the arguments of operators, and then the value or each of its parts."""
    if not (isinstance(value, Expression) and value.may_mention(FAMILIES.keys())):
        return value
    if isinstance(value, Container):
        return value.map(lambda part: everywhere(bench, part, simplify))
    images = {
        kernel: bench.calls.reform(kernel, lambda arg: everywhere(bench, arg, simplify))
        for kernel in value.kernels
        if any(inner.head in FAMILIES for inner in kernel.inner_kernels)
    }
    return simplify(bench.replaced(value, images))


def expanded(bench: Workbench, value: Value, kept: Iterable[str] = ("sin", "sinh")) -> Value:
    """Expand to base angles, with powers above the first only of the `kept` functions."""
    for name in kept:
        family = FAMILIES[name]
        value = _Expansion(bench, family, name).of(value)
    return value


def combined(bench: Workbench, value: Value) -> Value:
    """Turn the numerator and the denominator into sums that are linear in each family."""
    for family in (CIRCULAR, HYPERBOLIC):
        if _calls(bench.arithmetic.fraction(value)[1], family):
            value = expanded(bench, value, [family.odd])
        top, bottom = (
            bench.arithmetic.total(
                bench.arithmetic.times(coefficient, bench.call(name, angle))
                for (name, angle), coefficient in waves(bench, side, _calls(side, family)).items()
            )
            for side in bench.arithmetic.fraction(value)
        )
        value = bench.formula("a/b", a=top, b=bottom)
    return value


def waves(bench: Workbench, polynomial: Value, calls: Iterable[Kernel]) -> Waves:
    """Write a polynomial in `calls`, which are of one family, as a sum over compound angles."""
    chosen, arithmetic = set(calls), bench.arithmetic
    if not chosen:
        return {(CIRCULAR.even, 0): polynomial}
    family = FAMILIES[next(iter(chosen)).head]
    sums = defaultdict(list)
    for monomial, coefficient in polynomial.collect(chosen, arithmetic).items():
        product: Waves = {(family.even, 0): 1}
        for call, degree in monomial:
            for _ in range(degree):
                product = _times_wave(bench, product, call)
        for wave, weight in product.items():
            sums[wave].append(arithmetic.times(coefficient, weight))
    return {wave: arithmetic.total(terms) for wave, terms in sums.items()}


def _times_wave(bench: Workbench, product: Waves, call: Kernel) -> Waves:
    arithmetic, family = bench.arithmetic, FAMILIES[call.head]
    result: Waves = defaultdict(int)
    for (name, angle), weight in product.items():
        compound = family.even if name == call.head else family.odd
        scale = fmpq(family.sign if name == call.head == family.odd else 1, 2) * weight
        mirrored = -scale if call.head == family.odd else scale
        for operation, share in ((arithmetic.plus, scale), (arithmetic.difference, mirrored)):
            total = operation(angle, _angle(call))
            if is_negative(bench, total):
                total, share = arithmetic.minus(total), -share if compound == family.odd else share
            if total != 0 or compound == family.even:
                result[compound, total] += share
    return {wave: narrow_rational(weight) for wave, weight in result.items() if weight != 0}


def _angle(call: Kernel) -> Value:
    return (call.args or (0,))[0]


def _calls(value: Value, family: Family) -> list[Kernel]:
    kernels = value.kernels if isinstance(value, Scalar) else ()
    return [k for k in kernels if FAMILIES.get(k.head) is family and len(k.args or ()) == 1]


class _Expansion:
    def __init__(self, bench: Workbench, family: Family, kept: str) -> None:
        self.bench = bench
        self.arithmetic = bench.arithmetic
        self.family = family
        self.kept = kept

    def of(self, value: Value) -> Value:
        summands = {k: self._summands(_angle(k)) for k in _calls(value, self.family)}
        multiples = defaultdict(list)
        for unit, multiple in (pair for pairs in summands.values() for pair in pairs):
            multiples[unit].append(multiple)
        steps = {unit: _step(unit, numbers) for unit, numbers in multiples.items()}
        images = {}
        for call, pairs in summands.items():
            odd, even = 0, 1
            for unit, multiple in pairs:
                step = steps[unit] or multiple
                base = self.arithmetic.times(unit, narrow_rational(step))
                odd, even = self._added((odd, even), self._multiple(base, int((multiple / step).p)))
            images[call] = self._reduced(odd if call.head == self.family.odd else even)
        return self._reduced(value.substitute(images, self.arithmetic)) if images else value

    def _summands(self, angle: Value) -> list[tuple[Value, fmpq]]:
        """Write an angle as a sum of rational multiples of units."""
        arithmetic = self.arithmetic
        top, bottom = arithmetic.fraction(angle)
        number = gcd(*[c for _, c in arithmetic.terms(bottom)])
        rest = arithmetic.quotient(bottom, number)
        return [
            (arithmetic.quotient(arithmetic.monomial(monomial), rest), fmpq(c, number))
            for monomial, c in arithmetic.terms(top)
        ]

    def _multiple(self, base: Value, count: int) -> tuple[Value, Value]:
        """Return both functions of `count` times an angle."""
        if abs(count) > _MAX_MULTIPLE:
            raise ReduceError(f"{count} times an angle is too large a multiple to expand")
        if count == 1:
            return self.bench.call(self.family.odd, base), self.bench.call(self.family.even, base)
        if count < 0:
            odd, even = self._multiple(base, -count)
            return self.arithmetic.minus(odd), even
        half = self._multiple(base, count // 2)
        double = self._added(half, half)
        odd, even = self._added(double, self._multiple(base, 1)) if count % 2 else double
        return self._reduced(odd), self._reduced(even)

    def _added(self, a: tuple[Value, Value], b: tuple[Value, Value]) -> tuple[Value, Value]:
        plus, times = self.arithmetic.plus, self.arithmetic.times
        return (
            plus(times(a[0], b[1]), times(a[1], b[0])),
            plus(times(a[1], b[1]), times(self.family.sign, times(a[0], b[0]))),
        )

    def _reduced(self, value: Value) -> Value:
        """Remove the squares of the function that is not kept."""
        top, bottom = map(self._reduced_side, self.arithmetic.fraction(value))
        return self.bench.settle(self.arithmetic.quotient(top, bottom))

    def _reduced_side(self, side: Value) -> Value:
        arithmetic, sign = self.arithmetic, self.family.sign
        for call in _calls(side, self.family):
            if call.head == self.kept or not isinstance(side, Scalar):
                continue
            if side.degrees(arithmetic).get(call, 0) > 1:
                other = self.bench.call(self.kept, _angle(call))
                text = "1 + sign*k^2" if self.kept == self.family.odd else "sign*(k^2 - 1)"
                square = self.bench.formula(text, sign=sign, k=other)
                side = arithmetic.total(
                    arithmetic.product([c, arithmetic.power(square, n // 2), call if n % 2 else 1])
                    for monomial, c in side.collect({call}, arithmetic).items()
                    for n in [dict(monomial).get(call, 0)]
                )
        return side


def _step(unit: Value, multiples: list[fmpq]) -> fmpq | None:
    """Return the multiple of `unit` that is the base angle; None to leave each as it is."""
    top, bottom = gcd(*[int(m.p) for m in multiples]), lcm(*[int(m.q) for m in multiples])
    step = fmpq(top if unit == 1 or bottom > _FINEST_DIVISION else 1, bottom)
    is_too_fine = bottom > _FINEST_DIVISION or unit == 1
    if unit is _PI or (is_too_fine and max(map(abs, multiples)) > _FINEST_DIVISION * step):
        return None
    return step
