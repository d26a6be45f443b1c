"""The roots of a polynomial in one kernel: in closed form, or else as `root_of`."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from itertools import count
from math import gcd

from modes.arithmetic import EXACT
from modes.kernel import Kernel, occurs
from modes.polynomial.operations import as_polynomial
from modes.value import Value, kernels_in
from reduce_py.algebra.algebraic_numbers import eliminant, relations
from reduce_py.algebra.arbitrary import new_tag
from reduce_py.algebra.univariate import coefficients, degree, from_coefficients
from reduce_py.engine import Engine
from reduce_py.packages.polynomials.decomposition import decomposition
from reduce_py.packages.solve import radicals
from reduce_py.packages.solve.unknowns import Root, numerator, put, substituted
from reduce_py.packages.solve.unknowns import varying_factors as factors
from reduce_py.printing.products import has_negative_lead

_FORMULAS: dict[int, Callable[..., list[Value]]] = {
    2: radicals.quadratic,
    3: radicals.cubic,
    4: radicals.quartic,
}
_MOST_CONJUGATES = 4
_MOST_LISTED = 100


def polynomial_roots(engine: Engine, polynomial: Value, x: Kernel) -> list[Root]:
    """Return all the roots. Every other kernel counts as a constant."""
    return merged(
        engine,
        (
            Root(root, multiplicity)
            for factor, multiplicity in factors(polynomial, [x])
            for root in _roots_of_factor(engine, factor, x)
        ),
    )


def merged(engine: Engine, roots: Iterable[tuple[Value, int]]) -> list[Root]:
    """List each value once, with the sum of its multiplicities."""
    counts: dict[Value, int] = {}
    for value, multiplicity in roots:
        if value not in counts and engine.boundary.concerns(value):
            same = (old for old in counts if engine.settle(EXACT.difference(old, value)) == 0)
            value = next(same, value)
        counts[value] = counts.get(value, 0) + multiplicity
    return [Root(*item) for item in counts.items()]


def _roots_of_factor(engine: Engine, factor: Value, x: Kernel) -> list[Value]:
    if (roots := closed_form_roots(engine, factor, x)) is not None:
        return roots
    for root in _roots_of_norm(engine, factor, x):
        if put(engine, {x: root}, factor) == 0:
            others = polynomial_roots(engine, _deflated(engine, factor, x, root), x)
            return [root, *[value for value, n in others for _ in range(n)]]
    return [root_of(engine, factor, x)]


def closed_form_roots(engine: Engine, factor: Value, x: Kernel) -> list[Value] | None:
    """Return the roots, each as often as it counts, or None unless all have a closed form."""
    parts = coefficients(EXACT, factor, x)
    top = max(parts, default=0)
    if top < 2:
        return (
            [engine.settle(EXACT.quotient(EXACT.minus(parts.get(0, 0)), parts[1]))] if top else []
        )
    if top > 2 and (roots := _of_composition(engine, factor, x)) is not None:
        return roots
    dense = [parts.get(power, 0) for power in range(top + 1)] if top <= _MOST_LISTED else []
    if top > 2 and not (engine.switches["fullroots"] and dense):
        return None
    if (
        top % 2 == 0 < top - 2
        and dense == dense[::-1]
        and (roots := _of_mirrored(engine, dense, x))
    ):
        return roots
    return _FORMULAS[top](engine, *dense) if top in _FORMULAS else binomial_roots(engine, factor, x)


def binomial_roots(engine: Engine, polynomial: Value, x: Kernel) -> list[Value] | None:
    parts = coefficients(EXACT, polynomial, x)
    if len(parts) != 2 or 0 not in parts or (top := max(parts)) > _MOST_LISTED:
        return None
    return radicals.binomial(engine, EXACT.quotient(EXACT.minus(parts[0]), parts[top]), top)


def _of_mirrored(engine: Engine, dense: Sequence[Value], x: Kernel) -> list[Value] | None:
    """Coefficients that read the same backwards are those of a polynomial in `x + 1/x`."""
    halved, *others = dense[len(dense) // 2 :]
    previous: Value = 2
    current: Value = x
    for part in others:
        halved = EXACT.plus(halved, EXACT.times(part, current))
        previous, current = current, EXACT.difference(EXACT.times(x, current), previous)
    sums = _all_closed(engine, [halved], x)
    return sums and [
        root for s in sums for root in radicals.quadratic(engine, 1, EXACT.minus(s), 1)
    ]


def _all_closed(engine: Engine, polynomials: Iterable[Value], x: Kernel) -> list[Value] | None:
    roots = []
    for polynomial in polynomials:
        for factor, multiplicity in factors(engine.settle(polynomial), [x]):
            if (found := closed_form_roots(engine, factor, x)) is None:
                return None
            roots += found * multiplicity
    return roots


def _of_composition(engine: Engine, factor: Value, x: Kernel) -> list[Value] | None:
    """Solve `outer(inner(x))` for `inner`, and then for `x`."""
    for outer, inner in _compositions(factor, x):
        if (values := _all_closed(engine, [outer], x)) is not None:
            equations = [EXACT.difference(inner, value) for value in values]
            if (roots := _all_closed(engine, equations, x)) is not None:
                return roots
    return None


def _compositions(factor: Value, x: Kernel) -> Iterable[tuple[Value, Value]]:
    parts = coefficients(EXACT, factor, x)
    for step in (2, 3):
        if gcd(*parts) % step == 0 and max(parts) > step:
            lowered = {power // step: part for power, part in parts.items()}
            yield from_coefficients(EXACT, lowered, x), EXACT.power(x, step)
    if kernels_in(iter([factor])) == (x,):
        names = (Kernel(f"(part {at})") for at in count())
        outer, chain = decomposition(as_polynomial(factor), names, is_complex=False)
        for name, part in chain[:-1]:
            outer = substituted(outer, {name: part})
        for name, inner in chain[-1:]:
            yield substituted(outer, {name: x}), inner


def _roots_of_norm(engine: Engine, factor: Value, x: Kernel) -> Iterable[Value]:
    """Yield candidates for a polynomial that may split only over its own `i` or radicals."""
    bound = relations(engine, [k for k in kernels_in(iter([factor])) if k is not x])
    if 0 < len(bound) <= _MOST_CONJUGATES and not any(k.head == "root_of" for k in bound):
        for kernel, relation in bound.items():
            factor = eliminant(factor, relation, kernel)
        for piece, _ in factors(factor, [x]):
            yield from closed_form_roots(engine, piece, x) or ()


def _deflated(engine: Engine, polynomial: Value, x: Kernel, root: Value) -> Value:
    parts, quotient = coefficients(EXACT, polynomial, x), {}
    carry: Value = 0
    for power in range(degree(EXACT, polynomial, x), 0, -1):
        carry = engine.settle(EXACT.plus(EXACT.times(carry, root), parts.get(power, 0)))
        quotient[power - 1] = carry
    return engine.settle(numerator(from_coefficients(EXACT, quotient, x)))


def root_of(engine: Engine, value: Value, x: Kernel) -> Kernel:
    """Return the kernel that stands for each root of `value`."""
    variable = Kernel(f"{x.head.removesuffix('_')}_")
    while variable is not x and occurs(variable, value):
        variable = Kernel(f"{variable.head}_")
    value = numerator(put(engine, {x: variable}, value))
    parts = coefficients(EXACT, value, variable)
    is_polynomial = not any(occurs(variable, part) for part in parts.values())
    if has_negative_lead(engine.style, value if is_polynomial else parts[max(parts)]):
        value = EXACT.minus(value)
    return Kernel("root_of", (value, variable, new_tag(engine)))
