"""The inverse Laplace transform of quotients of polynomials, with delays and symbolic powers."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from modes.arithmetic import EXACT
from modes.kernel import Kernel, is_call, is_name
from modes.value import Value, checked, kernels_in
from reduce_py.algebra.arguments import I, leads_negative
from reduce_py.algebra.univariate import coefficients
from reduce_py.packages.polynomials.partial_fractions import partial_fractions
from reduce_py.packages.transforms import TIME
from reduce_py.packages.transforms.transform import Transform
from reduce_py.rules.orders import formal_derivative

if TYPE_CHECKING:
    from modes.kernel import Call

_IMPULSE = "delta'"
"""Stands for the `n`th derivative of `delta` at `u`, as `delta'(u, n)`, whose `u` may move."""


class Inverse(Transform):
    name, image = "invlap", TIME

    def parts(self, value: Value) -> Iterator[tuple[Value, Value]]:
        """Keep a quotient of polynomials whole, since its poles are what counts."""
        top, bottom = EXACT.fraction(value)
        for monomial, polynomial in self.grouped(top, but=self.source).items():
            constant = 1 if self.varies(polynomial) else polynomial
            term = EXACT.quotient(EXACT.times(EXACT.monomial(monomial), polynomial), bottom)
            yield constant, EXACT.quotient(term, constant)

    def at_target(self, value: Value, target: Value) -> Value:
        bench, x = self.bench, target if is_name(target) else self.image
        value = bench.replaced(value, {self.image: x})
        impulses: dict[Kernel, Value] = {}
        for kernel in _impulses(value):
            delta, order = Kernel("delta", kernel.args[:1]), checked(int, kernel.args[1])
            impulses[kernel] = formal_derivative(delta, {x: order}) if order else delta
        return super().at_target(bench.replaced(value, impulses), target)

    def of_term(self, term: Value) -> Value:
        above, below = (self.grouped(side, but=self.source) for side in EXACT.fraction(term))
        if len(above) > 1 or len(below) > 1:
            return None
        ((upper, top),), ((lower, bottom),) = above.items(), below.items()
        powers = [*upper, *[(kernel, -degree) for kernel, degree in lower]]
        if not powers:
            return self._of_quotient(term)
        if any(self.exponent_of(kernel) for kernel, _ in powers):
            return self._delayed(term, powers)
        return self._of_power(EXACT.quotient(top, bottom), powers)

    def _delayed(self, term: Value, powers: list[tuple[Kernel, int]]) -> Value:
        bench, x = self.bench, self.image
        delay: Value = 0
        for kernel, degree in powers:
            if line := self.exponent_of(kernel):
                delay = EXACT.difference(delay, EXACT.times(degree, line[0]))
        rest = bench.formula("term*e^(delay*s)", term=term, delay=delay, s=self.source)
        has_exponentials = any(map(self.exponent_of, kernels_in(iter([rest]))))
        if has_exponentials or self.presumed_sign(delay) != 1:
            return None
        if (original := self.of_sum(rest)) is None:
            return None
        later = EXACT.difference(x, delay)
        regular = bench.replaced(original, dict.fromkeys(_impulses(original), 0))
        switched_on = EXACT.times(bench.replaced(regular, {x: later}), Kernel("one", (later,)))
        return EXACT.plus(
            switched_on, bench.replaced(EXACT.difference(original, regular), {x: later})
        )

    def _of_power(self, quotient: Value, powers: list[tuple[Kernel, int]]) -> Value:
        """Invert a quotient times `(a*s + b)^n`, where the quotient has no other pole."""
        bench, s = self.bench, self.source
        bases, exponents = set[Value](), []
        for kernel, degree in powers:
            if not is_call(kernel, "expt"):
                return None
            side = -1 if self.varies(EXACT.fraction(kernel.args[0])[1]) else 1
            bases.add(EXACT.power(kernel.args[0], side))
            exponents.append(EXACT.times(kernel.args[1], side * degree))
        exponent, line = EXACT.total(exponents), self.line(bases.pop())
        if bases or line is None or self.varies(exponent) or self.presumed_sign(line[0]) != 1:
            return None
        slope, pole = line[0], EXACT.quotient(EXACT.minus(line[1]), line[0])
        top, bottom = EXACT.fraction(bench.replaced(quotient, {s: EXACT.plus(s, pole)}))
        (order, scale), *others = coefficients(EXACT, bottom, s).items()
        terms = []
        for degree, number in coefficients(EXACT, top, s).items():
            n = EXACT.difference(order - degree, exponent)
            if others or self.presumed_sign(n) == -1:
                return None
            terms.append(bench.formula("c*x^(n - 1)/gamma(n)", c=number, n=n, x=self.image))
        size = bench.formula("slope^exponent/scale", slope=slope, exponent=exponent, scale=scale)
        return EXACT.product([size, self._exponential(pole), EXACT.total(terms)])

    def _of_quotient(self, quotient: Value) -> Value:
        whole, fractions = partial_fractions(self.bench, quotient, self.source)
        terms = [
            EXACT.times(number, Kernel(_IMPULSE, (self.image, degree)))
            for degree, number in _coefficients(whole, self.source).items()
        ]
        for fraction in fractions:
            base = _coefficients(fraction.base, self.source)
            # Factors with roots in them can share a pole, as `s - sqrt(2)` and `s^2 - 2` do.
            is_shared = self.bench.settle(EXACT.fraction(fraction.numerator)[1]) == 0
            if max(base) > 2 or is_shared:
                return None
            at_poles = self._at_pole if max(base) == 1 else self._at_two_poles
            scale = EXACT.power(base[max(base)], fraction.exponent)
            monic = [EXACT.quotient(base.get(n, 0), base[max(base)]) for n in range(max(base))]
            terms.append(
                at_poles(EXACT.quotient(fraction.numerator, scale), fraction.exponent, *monic)
            )
        return self.bench.settle(EXACT.total(terms))

    def _at_pole(self, numerator: Value, order: int, constant: Value) -> Value:
        power = self.bench.formula("x^(n - 1)/factorial(n - 1)", x=self.image, n=order)
        return EXACT.product([numerator, power, self._exponential(EXACT.minus(constant))])

    def _at_two_poles(self, numerator: Value, order: int, constant: Value, linear: Value) -> Value:
        """Invert `(a*s + b)/((s - centre)^2 + q)^order`, by a recurrence in the order."""
        formula, x = self.bench.formula, self.image
        centre = EXACT.quotient(linear, -2)
        parts = _coefficients(numerator, self.source)
        a = parts.get(1, 0)
        start = EXACT.plus(parts.get(0, 0), EXACT.times(a, centre))
        q = formula("constant - centre^2", constant=constant, centre=centre)
        if q == 0:
            slope = self._at_pole(a, 2 * order - 1, EXACT.minus(centre))
            return EXACT.plus(slope, self._at_pole(start, 2 * order, EXACT.minus(centre)))
        even, odd = self._free_motions(centre, q)
        for n in range(1, order):
            even, odd = (
                formula("x*odd/(2*n)", x=x, odd=odd, n=n),
                formula("((2*n - 1)*odd - x*even)/(2*n*q)", x=x, odd=odd, even=even, n=n, q=q),
            )
        return formula("a*even + start*odd", a=a, start=start, even=even, odd=odd)

    def _free_motions(self, centre: Value, q: Value) -> tuple[Value, Value]:
        """Return the inverses of `s - centre` and of 1, each over `(s - centre)^2 + q`."""
        bench, oscillates = self.bench, not leads_negative(EXACT, q)
        # Both are even in the root, so either of its values will do.
        with bench.journal.temporary():
            bench.set_switch_temporarily("precise", False)
            root = bench.settle(bench.call("sqrt", q if oscillates else EXACT.minus(q)))
        if oscillates and self._writes_waves:
            return self._waves(centre, root)
        gap = EXACT.times(I, root) if oscillates else root
        up, down = (self._exponential(EXACT.plus(centre, EXACT.times(n, gap))) for n in (1, -1))
        return (
            bench.formula("(up + down)/2", up=up, down=down),
            bench.formula("(up - down)/(2*gap)", up=up, down=down, gap=gap),
        )

    @property
    def _writes_waves(self) -> bool:
        return self.engine.switches["ltrig"] or self.engine.switches["lhyp"]

    def _waves(self, rate: Value, w: Value) -> tuple[Value, Value]:
        size, formula, x = self._exponential(rate), self.bench.formula, self.image
        return formula("a*cos(w*x)", a=size, w=w, x=x), formula("a*sin(w*x)/w", a=size, w=w, x=x)

    def _exponential(self, rate: Value) -> Value:
        """Return `e^(rate*x)`, written as the switches ask."""
        formula, parts = self.bench.formula, _coefficients(rate, I)
        if self._writes_waves and parts.keys() - {0} == {1}:
            cosine, sine = self._waves(parts.get(0, 0), parts[1])
            return formula("cosine + i*w*sine", cosine=cosine, sine=sine, w=parts[1])
        text = "cosh(u) + sinh(u)" if self.engine.switches["lhyp"] else "e^u"
        return formula(text, u=EXACT.times(rate, self.image))


def _coefficients(polynomial: Value, kernel: Kernel) -> dict[int, Value]:
    """Split a value whose denominator is free of a kernel by the powers of that."""
    top, bottom = EXACT.fraction(polynomial)
    return {n: EXACT.quotient(part, bottom) for n, part in coefficients(EXACT, top, kernel).items()}


def _impulses(value: Value) -> list[Call]:
    return [kernel for kernel in kernels_in(iter([value])) if is_call(kernel, _IMPULSE)]
