"""The Laplace transform. Each method takes one kind of factor off a term, by its theorem."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TypeAlias

from modes.arithmetic import EXACT
from modes.kernel import Kernel, is_call, is_name
from modes.value import Scalar, Value
from reduce_py.algebra.arguments import mentions, product_factors
from reduce_py.packages.transforms import FREQUENCY
from reduce_py.packages.transforms.transform import Transform
from reduce_py.rules.derivative import differentiate
from reduce_py.rules.orders import orders_in

_Powers: TypeAlias = dict[Kernel, int]

_HYPERBOLIC = {"sinh": "(e^u - e^(-u))/2", "cosh": "(e^u + e^(-u))/2"}
_PRODUCTS = {
    ("sin", "sin"): "(cos(u - v) - cos(u + v))/2",
    ("sin", "cos"): "(sin(u + v) + sin(u - v))/2",
    ("cos", "sin"): "(sin(u + v) - sin(u - v))/2",
    ("cos", "cos"): "(cos(u - v) + cos(u + v))/2",
}
_WAVES = {
    "sin": "(w*cos(phase) + s*sin(phase))/(s^2 + w^2)",
    "cos": "(s*cos(phase) - w*sin(phase))/(s^2 + w^2)",
}


class Forward(Transform):
    name, image = "laplace", FREQUENCY

    def parts(self, value: Value) -> Iterator[tuple[Value, Value]]:
        top, bottom = EXACT.fraction(value)
        below = self.grouped(bottom)
        scale = next(iter(below.values())) if len(below) == 1 else 1
        divisor = EXACT.quotient(bottom, scale)
        for monomial, constant in self.grouped(top).items():
            yield EXACT.quotient(constant, scale), EXACT.quotient(EXACT.monomial(monomial), divisor)

    def regrouped(self, terms: list[Value]) -> list[Value]:
        infinite = [t for t in terms if dict(product_factors(t)[1]).get(self.source, 0) < 0]
        others = [term for term in terms if term not in infinite]
        return [*others, EXACT.total(infinite)] if infinite else terms

    def of_term(self, term: Value) -> Value:
        factors = product_factors(term)[1]
        powers = {kernel: n for kernel, n in factors if isinstance(kernel, Kernel)}
        for theorem in (self._impulse, self._step, self._shift, self._power, self._wave):
            if (image := theorem(term, powers)) is not None:
                return image
        return self._integral(term)

    def _moment(self, kernel: Kernel) -> tuple[Value, Value, int, int] | None:
        """Return the slope of a kernel's argument and where it is 0, and the signs of those."""
        line = self.line(kernel.args[0]) if kernel.args and len(kernel.args) == 1 else None
        if line is None or line[0] == 0:
            return None
        slope, moment = line[0], EXACT.quotient(EXACT.minus(line[1]), line[0])
        direction, side = self.presumed_sign(slope), self.presumed_sign(moment)
        return None if direction is None or side is None else (slope, moment, direction, side)

    def _impulse(self, term: Value, powers: _Powers) -> Value:
        bench, x = self.bench, self.source
        for kernel in powers:
            impulse, *orders = kernel.args if is_call(kernel, "df") else (kernel,)
            if is_call(impulse, "delta") and (found := self._moment(impulse)):
                slope, moment, direction, side = found
                rest, count = EXACT.quotient(term, kernel), dict(orders_in(bench, orders))
                if count.keys() - {x} or _is_singular(rest):
                    return None
                weight = bench.formula("rest/e^(s*x)", rest=rest, s=self.image, x=x)
                weight = differentiate(bench, weight, list(count.items()))
                size = EXACT.times(slope, -direction if count.get(x, 0) % 2 else direction)
                return 0 if side < 0 else bench.replaced(EXACT.quotient(weight, size), {x: moment})
        return None

    def _step(self, term: Value, powers: _Powers) -> Value:
        for kernel, degree in powers.items():
            if is_call(kernel, "one") and degree > 0 and (found := self._moment(kernel)):
                _, moment, direction, side = found
                rest = EXACT.quotient(term, EXACT.power(kernel, degree))
                after = self._after(rest, moment if side > 0 else 0)
                if direction > 0 or after is None:
                    return after
                whole = self.of_sum(rest)
                return None if whole is None else EXACT.difference(whole, after)
        return None

    def _after(self, term: Value, delay: Value) -> Value:
        """Return the transform of a term that is switched on after a delay."""
        bench, x = self.bench, self.source
        image = self.of_sum(bench.replaced(term, {x: EXACT.plus(x, delay)}))
        if image is None:
            return None
        return bench.formula("image/e^(delay*s)", image=image, delay=delay, s=self.image)

    def _shift(self, term: Value, powers: _Powers) -> Value:
        bench, s = self.bench, self.image
        for kernel, degree in powers.items():
            if line := self.exponent_of(kernel):
                image = self.of_sum(EXACT.quotient(term, EXACT.power(kernel, degree)))
                if image is None:
                    return None
                rate, start = (EXACT.times(degree, part) for part in line)
                shifted = bench.replaced(image, {s: EXACT.difference(s, rate)})
                return bench.formula("shifted*e^start", shifted=shifted, start=start)
        return None

    def _power(self, term: Value, powers: _Powers) -> Value:
        bench, x, s = self.bench, self.source, self.image
        if (exponent := self._degree_of(term)) is not None:
            if EXACT.sign(EXACT.plus(exponent, 1)) in (0, -1):
                return None
            scale = bench.replaced(term, {x: 1})
            return bench.formula("scale*gamma(n + 1)/s^(n + 1)", scale=scale, n=exponent, s=s)
        if (degree := powers.get(x, 0)) <= 0:
            return None
        image = self.of_sum(EXACT.quotient(term, EXACT.power(x, degree)))
        if image is None:
            return None
        return EXACT.times(-1 if degree % 2 else 1, differentiate(bench, image, [(s, degree)]))

    def _degree_of(self, term: Value) -> Value:
        """Return `n` if a term is a multiple of `x^n` for positive `x`, as `sqrt(a/x)` is."""
        x, inner = self.source, term.occurrences if isinstance(term, Scalar) else ()
        if any(k is not x and k.head != "expt" and self.varies(k) for k in inner):
            return None
        slope = differentiate(self.bench, term, [(x, 1)])
        exponent = self.bench.formula("x*slope/term", x=x, slope=slope, term=term)
        return None if self.varies(exponent) else exponent

    def _wave(self, term: Value, powers: _Powers) -> Value:
        """Turn `sinh` and `cosh` into exponentials, and products of sines and cosines into sums."""
        bench = self.bench
        waves = [
            (kernel, kernel.args[0], line)
            for kernel, degree in powers.items()
            if kernel.args and kernel.head in (*_WAVES, *_HYPERBOLIC)
            if (line := self.line(kernel.args[0]))
            for _ in range(degree)
        ]
        for kernel, u, _ in waves:
            if kernel.head in _HYPERBOLIC:
                exponentials = bench.formula(_HYPERBOLIC[kernel.head], u=u)
                return self.of_sum(bench.replaced(term, {kernel: exponentials}))
        match waves:
            case [(kernel, _, (w, phase))] if kernel is term:
                return bench.formula(_WAVES[kernel.head], w=w, phase=phase, s=self.image)
            case [(first, u, _), (second, v, _), *_]:
                rest = EXACT.quotient(term, EXACT.times(first, second))
                both = bench.formula(_PRODUCTS[first.head, second.head], u=u, v=v)
                return self.of_sum(EXACT.times(rest, both))
        return None

    def _integral(self, term: Value) -> Value:
        """`intl(f, u, 0, x)` is the integral of `f` over `u` from 0 to `x`."""
        match term.args if is_call(term, "intl") else None:
            case (body, u, 0, self.source) if is_name(u) and (
                u is self.source or not self.varies(body)
            ):
                image = self.of_sum(self.bench.replaced(body, {u: self.source}))
                return None if image is None else EXACT.quotient(image, self.image)
        return None


def _is_singular(value: Value) -> bool:
    return mentions(value, "one") or mentions(value, "delta")
