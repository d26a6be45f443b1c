"""The search for an antiderivative: directly, by rewriting, by substitution and by parts."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from modes.errors import ReduceError
from modes.kernel import Kernel, is_call, is_kernel
from modes.value import Value
from reduce_py.algebra.univariate import coefficients, degree
from reduce_py.evaluation.builtins import Trait
from reduce_py.packages.calculus.axis import Axis, argument
from reduce_py.packages.calculus.coefficients import Candidate, fit
from reduce_py.packages.calculus.integrals import rewritings
from reduce_py.packages.calculus.integrals.direct import DIRECT_METHODS
from reduce_py.packages.calculus.integrals.radicals import radicand
from reduce_py.packages.calculus.integrals.rational import of_rational
from reduce_py.packages.calculus.integrals.risch_norman import ansatz_for
from reduce_py.packages.calculus.integrals.substitutions import Change, changes, inversions, undone
from reduce_py.packages.calculus.signs import is_complex
from reduce_py.packages.polynomials.partial_fractions import partial_fractions
from reduce_py.rules.orders import formal_derivative, orders_in

_MAX_DEPTH = 40
_MAX_FAILURES = 24
_MAX_UNKNOWNS = 400
"""Of the parallel Risch method, in all its attempts together."""


class Search:
    def __init__(self) -> None:
        self.failures = 0
        self.unknowns = 0
        self.open: list[Value] = []
        """The integrands whose antiderivatives wait for the present one."""
        self.hopeless: set[Value] = set()
        self.is_inverted = False

    def piecewise(self, axis: Axis, integrand: Value) -> tuple[Value, Value]:
        """Return an antiderivative of as much as has one, down to single terms, and the rest."""
        found, rest = self.partly(axis, integrand)
        for piece in _terms(axis, rest):
            self.failures = min(self.failures, _MAX_FAILURES - 1)
            if (more := self.wholly(axis, piece)) is not None:
                found, rest = axis.total([found, more]), axis.formula("a - b", a=rest, b=piece)
        return found, rest

    def wholly(self, axis: Axis, integrand: Value) -> Value | None:
        found, rest = self.partly(axis, integrand)
        return found if rest == 0 else None

    def partly(self, axis: Axis, integrand: Value) -> tuple[Value, Value]:
        if integrand in self.open or len(self.open) > _MAX_DEPTH or self.failures > _MAX_FAILURES:
            return 0, integrand
        self.open.append(integrand)
        done = [_directly(axis, *group) for group in axis.groups(integrand)]
        found = [part for part, _ in done]
        hard = [rest for _, rest in done if rest != 0]
        if len(hard) > 1 and (part := self._indirectly(axis, axis.total(hard))) is not None:
            found, hard = [*found, part], []
        parts = [self._indirectly(axis, group) for group in hard]
        rest = [group for group, part in zip(hard, parts, strict=True) if part is None]
        self.open.pop()
        return axis.total(found + [part or 0 for part in parts]), axis.total(rest)

    def _indirectly(self, axis: Axis, integrand: Value) -> Value | None:
        methods = (
            self._by_lowering_order,
            self._by_signs,
            self._by_substitution,
            self._by_parts,
            self._by_rewriting,
            self._by_risch_norman,
            _by_product_rule,
            self._by_fractions,
            self._by_inversion,
        )
        if integrand in self.hopeless:
            return None
        for method in methods:
            if self.failures > _MAX_FAILURES:
                break
            try:
                if (found := method(axis, integrand)) is not None:
                    return found
            except ReduceError:
                continue
        self.failures += 1
        self.hopeless.add(integrand)
        return None

    def _by_substitution(self, axis: Axis, integrand: Value) -> Value | None:
        new = axis.another()
        return self._by_first(new, changes(axis, new, integrand))

    def _by_inversion(self, axis: Axis, integrand: Value) -> Value | None:
        if self.is_inverted:
            return None
        new = axis.another()
        proposals = list(inversions(axis, new, integrand))
        self.is_inverted = True
        found = self._by_first(new, proposals)
        self.is_inverted = False
        return found

    def _by_first(self, new: Axis, proposals: Iterable[Change]) -> Value | None:
        for change in proposals:
            if (found := self.wholly(new, change.integrand)) is not None:
                return undone(new, change, found)
        return None

    def _by_parts(self, axis: Axis, integrand: Value) -> Value | None:
        for factor in _factors_to_differentiate(axis, integrand):
            other = self.wholly(axis, axis.formula("f/u", f=integrand, u=factor))
            if other is None:
                continue
            rest = self.wholly(axis, axis.formula("v*d", v=other, d=axis.slope(factor)))
            if rest is not None:
                return axis.formula("u*v - w", u=factor, v=other, w=rest)
        return None

    def _by_rewriting(self, axis: Axis, integrand: Value) -> Value | None:
        changed = rewritings.simplified(axis, integrand)
        return None if changed == integrand else self.wholly(axis, changed)

    def _by_risch_norman(self, axis: Axis, integrand: Value) -> Value | None:
        ansatz = None if self.is_inverted else ansatz_for(axis, integrand)
        if ansatz is None or self.unknowns + ansatz.size > _MAX_UNKNOWNS:
            return None
        self.unknowns += ansatz.size
        return ansatz.solved()

    def _by_fractions(self, axis: Axis, integrand: Value) -> Value | None:
        """Integrate each piece of the rational factor by itself."""
        pieces, found = list(_pieces(axis, integrand)), []
        for piece in pieces if len(pieces) > 1 else ():
            if (part := self.wholly(axis, piece)) is None:
                return None
            found.append(part)
        return axis.total(found) if found else None

    def _by_signs(self, axis: Axis, integrand: Value) -> Value | None:
        """Integrate on each side of the corner of `abs(a*x + b)`, and join the two there."""
        corners = [k for k in axis.all_functions(integrand) if k.head in ("abs", "sign")]
        if not corners or not (line := axis.of_degree(u := argument(corners[0]), 1)):
            return None
        size, sign = Kernel("abs", (u,)), Kernel("sign", (u,))
        corner, sides = axis.formula("-b/a", a=line[0], b=line[1]), []
        for side in (1, -1):
            images = {size: axis.arithmetic.times(side, u), sign: side}
            if (found := self.wholly(axis, axis.bench.replaced(integrand, images))) is None:
                return None
            sides.append(axis.formula("f - c", f=found, c=_real_height(axis, found, corner)))
        return axis.formula("(f + g + (f - g)*a/u)/2", f=sides[0], g=sides[1], a=size, u=u)

    def _by_lowering_order(self, axis: Axis, integrand: Value) -> Value | None:
        """In an exact derivative, the highest derivative of an unknown function is linear."""
        orders = {
            kernel: dict(orders_in(axis.bench, kernel.args[1:]))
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
        base = highest.args[0]
        lower = formal_derivative(base, lowered) if lowered and is_kernel(base) else base
        if not is_kernel(lower):
            return None
        first = self.wholly(Axis(axis.bench, lower), axis.formula("a/b", a=parts[1], b=bottom))
        if first is None:
            return None
        rest = self.wholly(axis, axis.formula("f - d", f=integrand, d=axis.slope(first)))
        return None if rest is None else axis.total([first, rest])


def _directly(axis: Axis, rational: Value, other: Value) -> tuple[Value, Value]:
    """Return what a formula gives of `rational*other`, and the rest."""
    try:
        if other == 1:
            return of_rational(axis, rational)
        for method in DIRECT_METHODS:
            if (found := method(axis, rational, other)) is not None:
                return found, 0
    except ReduceError:
        # A formula divides by something that is zero for this integrand.
        pass
    return 0, axis.formula("r*h", r=rational, h=other)


def _real_height(axis: Axis, value: Value, point: Value) -> Value:
    """Return the value at a point; 0 if it is not real or not finite there."""
    try:
        height = axis.at(value, point)
    except ReduceError:
        return 0
    return 0 if is_complex(axis.bench, height) else height


def _factors_to_differentiate(axis: Axis, integrand: Value) -> Iterator[Value]:
    """Yield the powers of `log`, `atan` and the like; failing those, a polynomial."""
    if len(groups := axis.groups(integrand)) != 1:
        return
    (rational, other), top = groups[0], axis.arithmetic.fraction(integrand)[0]
    functions = axis.functions(top)
    if inverses := [k for k in functions if axis.bench.has_trait(k.head, Trait.SIMPLER_DERIVED)]:
        yield axis.arithmetic.monomial(
            tuple((k, degree(axis.arithmetic, top, k)) for k in inverses)
        )
    elif axis.polynomial(rational) and not axis.is_constant(rational):
        inside = axis.all_functions(other)
        if inside and all(radicand(k) is None and not axis.is_unknown(k) for k in inside):
            yield rational


def _terms(axis: Axis, integrand: Value) -> Iterator[Value]:
    """Yield the terms of the groups that have several, and are not rational."""
    for rational, other in axis.groups(integrand):
        if other != 1 and len(terms := axis.terms(rational)) > 1:
            yield from (axis.formula("c*p*h", c=c, p=part, h=other) for c, part in terms)


def _pieces(axis: Axis, integrand: Value) -> Iterator[Value]:
    """Split a rational factor: beside a root into its even and odd part, or else into fractions."""
    if len(groups := axis.groups(integrand)) != 1 or groups[0][1] == 1:
        return
    rational, other = groups[0]
    whole, fractions = partial_fractions(axis.bench, rational, axis.x)
    parts = [whole] * (whole != 0) + [axis.formula("a/b^n", a=a, b=b, n=n) for a, b, n in fractions]
    opposite = axis.arithmetic.minus(axis.x)
    if len(parts) == 1 and axis.is_closed_form(other) and axis.at(other, opposite) == other:
        mirrored = axis.at(rational, opposite)
        parts = [axis.formula(f"(f {op} g)/2", f=rational, g=mirrored) for op in "+-"]
    yield from (axis.formula("r*h", r=part, h=other) for part in parts if part != 0)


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
