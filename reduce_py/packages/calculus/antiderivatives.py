"""Search for an antiderivative: directly, by substitution and by parts. SymPy gets what is left."""

from __future__ import annotations

from collections.abc import Iterator
from math import gcd

from flint import fmpq

from modes.errors import ReduceError
from modes.kernel import is_call
from modes.value import Value
from reduce_py.algebra.sampling import is_zero
from reduce_py.algebra.univariate import coefficients
from reduce_py.evaluation.builtins import Trait
from reduce_py.packages.calculus import taylor
from reduce_py.packages.calculus.axis import Axis
from reduce_py.packages.calculus.coefficients import Candidate, fit
from reduce_py.packages.calculus.direct_integrals import DIRECT_METHODS, of_rational
from reduce_py.packages.calculus.signs import is_complex
from reduce_py.packages.calculus.substitutions import changes
from reduce_py.packages.calculus.trigonometry import (
    AS_QUOTIENTS,
    CIRCULAR_AS_POWERS,
    HYPERBOLIC_AS_POWERS,
    rewritten,
)
from reduce_py.packages.polynomials.partial_fractions import partial_fractions
from reduce_py.rules.derivative import formal_derivative, orders_in

_MAX_DEPTH = 40
_MAX_FAILURES = 60
_HYPERBOLIC_QUOTIENTS = {name: text for name, text in AS_QUOTIENTS.items() if name.endswith("h")}


def antiderivative(axis: Axis, integrand: Value) -> tuple[Value, Value]:
    """Return an antiderivative of as much as has one, and the rest of the integrand."""
    found, rest = native_antiderivative(axis, integrand)
    if rest == 0 or not axis.is_closed_form(rest) or _needs_cardano(axis, rest):
        return found, rest
    from reduce_py.packages.calculus import fallback

    more, rest = fallback.antiderivative(axis, rest)
    return axis.total([found, more]), rest


def _needs_cardano(axis: Axis, integrand: Value) -> bool:
    """Tell whether the poles solve a general cubic or quartic, on which SymPy spends minutes."""
    factors = axis.factors(axis.arithmetic.fraction(integrand)[1])
    exponents = [axis.polynomial(base) or {0: 1} for base, _ in factors]
    return any(max(powers) in (3, 4) and gcd(*powers) == 1 for powers in exponents)


def native_antiderivative(axis: Axis, integrand: Value) -> tuple[Value, Value]:
    search = _Search()
    found, rest = search.partly(axis, integrand)
    for piece in _pieces(axis, rest):
        if piece != rest and (more := search.wholly(axis, piece)) is not None:
            found, rest = axis.total([found, more]), axis.formula("a - b", a=rest, b=piece)
    if not is_antiderivative(axis, found, axis.formula("a - b", a=integrand, b=rest)):
        return 0, integrand
    return tidied(axis, found), rest


def is_antiderivative(axis: Axis, candidate: Value, integrand: Value) -> bool:
    error = axis.formula("d - f", d=axis.slope(candidate), f=integrand)
    if any(is_call(kernel, "taylor") for kernel in axis.varying(error)):
        series = taylor.combine(axis.bench, error)
        return is_call(series, "taylor") and not series.args[0].terms
    return is_zero(axis.bench, error, domain=integrand)


def tidied(axis: Axis, value: Value) -> Value:
    """Write `u/sqrt(u)` as `sqrt(u)`, and drop a constant term."""
    for kernel in axis.functions(axis.arithmetic.fraction(value)[1]):
        match kernel.head, kernel.args:
            case "expt", (base, fmpq() as exponent):
                one = axis.arithmetic.quotient(axis.arithmetic.power(kernel, int(exponent.q)), base)
                raised = axis.formula("v*one", v=value, one=one)
                old, new = (axis.arithmetic.fraction(v)[1] for v in (value, raised))
                if axis.is_constant(
                    axis.arithmetic.fraction(axis.arithmetic.quotient(old, new))[1]
                ):
                    value = raised
    if not axis.is_constant(axis.arithmetic.fraction(value)[1]):
        return value
    return axis.total(
        [axis.arithmetic.times(c, part) for c, part in axis.terms(value) if part != 1]
    )


def _pieces(axis: Axis, integrand: Value) -> Iterator[Value]:
    """Split what has no antiderivative as a whole: into partial fractions, or else terms."""
    for rational, other in axis.groups(integrand):
        if other != 1:
            terms = axis.terms(rational)
            yield from (axis.formula("c*p*h", c=c, p=part, h=other) for c, part in terms)
            continue
        whole, fractions = partial_fractions(axis.bench, rational, axis.x)
        yield whole
        yield from (axis.formula("a/b^n", a=a, b=b, n=n) for a, b, n in fractions)


class _Search:
    def __init__(self) -> None:
        self.failures = 0
        self.open: list[Value] = []
        """The integrands whose antiderivatives wait for the present one."""

    def wholly(self, axis: Axis, integrand: Value) -> Value | None:
        found, rest = self.partly(axis, integrand)
        return found if rest == 0 else None

    def partly(self, axis: Axis, integrand: Value) -> tuple[Value, Value]:
        if integrand in self.open or len(self.open) > _MAX_DEPTH or self.failures > _MAX_FAILURES:
            return 0, integrand
        self.open.append(integrand)
        found, hard = [], []
        for rational, other in axis.groups(integrand):
            part = _directly(axis, rational, other)
            if part is None:
                hard.append(axis.formula("r*h", r=rational, h=other))
            found.append(part or 0)
        if len(hard) > 1 and (part := self._indirectly(axis, axis.total(hard))) is not None:
            found, hard = [*found, part], []
        parts = [self._indirectly(axis, group) for group in hard]
        rest = [group for group, part in zip(hard, parts, strict=True) if part is None]
        self.open.pop()
        return axis.total(found + [part or 0 for part in parts]), axis.total(rest)

    def _indirectly(self, axis: Axis, integrand: Value) -> Value | None:
        methods = (
            self._by_lowering_order,
            self._by_substitution,
            self._by_parts,
            _by_product_rule,
            self._by_exponentials,
        )
        for method in methods:
            try:
                if (found := method(axis, integrand)) is not None:
                    return found
            except ReduceError:
                continue
        self.failures += 1
        return None

    def _by_substitution(self, axis: Axis, integrand: Value) -> Value | None:
        new = axis.another()
        for change in changes(axis, new, integrand):
            if (found := self.wholly(new, change.integrand)) is not None:
                return axis.bench.replaced(found, change.back)
        return None

    def _by_parts(self, axis: Axis, integrand: Value) -> Value | None:
        """Differentiate the powers of `log`, `atan` and the like, and integrate the rest."""
        groups, top = axis.groups(integrand), axis.arithmetic.fraction(integrand)[0]
        inverses = [
            k for k in axis.functions(top) if axis.bench.has_trait(k.head, Trait.SIMPLER_DERIVED)
        ]
        if len(groups) != 1 or not inverses:
            return None
        degrees = top.degrees(axis.arithmetic)
        factor = axis.arithmetic.monomial(tuple((k, degrees[k]) for k in inverses))
        other = self.wholly(axis, axis.formula("f/u", f=integrand, u=factor))
        if other is None:
            return None
        rest = self.wholly(axis, axis.formula("v*d", v=other, d=axis.slope(factor)))
        return None if rest is None else axis.formula("u*v - w", u=factor, v=other, w=rest)

    def _by_lowering_order(self, axis: Axis, integrand: Value) -> Value | None:
        """In an exact derivative, the highest derivative of an unknown function is linear."""
        orders = {
            kernel: dict(orders_in(axis.bench, (kernel.args or ())[1:]))
            for kernel in axis.functions(integrand)
            if is_call(kernel, "df")
        }
        highest = max(orders, key=lambda kernel: orders[kernel].get(axis.x, 0), default=None)
        if highest is None or axis.x not in orders[highest]:
            return None
        top, bottom = axis.arithmetic.fraction(integrand)
        parts = coefficients(axis.arithmetic, top, highest)
        if max(parts) != 1 or highest in axis.varying(bottom):
            return None
        lowered = {x: m for x, n in orders[highest].items() if (m := n - (x is axis.x))}
        base = (highest.args or ())[0]
        lower = formal_derivative(base, lowered) if lowered else base
        first = self.wholly(Axis(axis.bench, lower), axis.formula("a/b", a=parts[1], b=bottom))
        if first is None:
            return None
        rest = self.wholly(axis, axis.formula("f - d", f=integrand, d=axis.slope(first)))
        return None if rest is None else axis.total([first, rest])

    def _by_exponentials(self, axis: Axis, integrand: Value) -> Value | None:
        changed = rewritten(axis.bench, integrand, _HYPERBOLIC_QUOTIENTS)
        changed = rewritten(axis.bench, changed, HYPERBOLIC_AS_POWERS)
        if is_complex(axis.bench, integrand):
            changed = rewritten(axis.bench, changed, CIRCULAR_AS_POWERS)
        return None if changed == integrand else self.wholly(axis, changed)


def _directly(axis: Axis, rational: Value, other: Value) -> Value | None:
    try:
        if other == 1:
            return of_rational(axis, rational)
        results = (method(axis, rational, other) for method in DIRECT_METHODS)
        return next((result for result in results if result is not None), None)
    except ReduceError:
        # A formula divides by something that is zero for this integrand.
        return None


def _by_product_rule(axis: Axis, integrand: Value) -> Value | None:
    """Guess that each term came from differentiating one factor of a product."""
    terms = [part for _, part in axis.terms(integrand)]
    poles = set(axis.varying(axis.arithmetic.fraction(integrand)[1]))
    guesses: dict[Value, None] = {}
    for kernel in (axis.x, *axis.functions(integrand)) if len(terms) > 1 else ():
        for _, slope in axis.terms(axis.slope(kernel)):
            for term in terms:
                guess = axis.formula("t*k/d", t=term, k=kernel, d=slope)
                if poles.issuperset(axis.varying(axis.arithmetic.fraction(guess)[1])):
                    guesses[guess] = None
    return fit(axis, integrand, [Candidate(guess, axis.slope(guess)) for guess in guesses])
