"""The characteristic polynomial: its irreducible factors, and their roots."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence

from flint import fmpq

from modes.arithmetic import EXACT
from modes.balls import certain_sign
from modes.complex import IMAGINARY_UNIT
from modes.kernel import Kernel, occurs
from modes.lists import List
from modes.matrix import Matrix
from modes.polynomial.factors import factor_key
from modes.prefix import OrderKey
from modes.value import Value, checked, kernels_in
from reduce_py.algebra.univariate import coefficients
from reduce_py.engine import Engine
from reduce_py.packages.matrices.blocks import characteristic_polynomial
from reduce_py.packages.matrices.field import Field
from reduce_py.packages.polynomials.factorization import factorization
from reduce_py.packages.solve.polynomials import closed_form_roots, merged, polynomial_roots
from reduce_py.printing.products import has_negative_lead
from reduce_py.printing.terms import reordered

UNKNOWN = Kernel("(eigenvalue)")
"""A variable that no script can have used."""


def characteristic_factors(
    field: Field, matrix: Matrix, x: Kernel, adjoined: Sequence[Kernel] = ()
) -> list[tuple[Value, int]]:
    """Return the factors with their multiplicities, in the reverse of the standard order.

    They are irreducible over the entries, and over the `adjoined` kernels.
    """
    engine = field.engine
    polynomial = engine.settle(characteristic_polynomial(field.arithmetic, matrix, x))
    top = field.arithmetic.fraction(polynomial)[0]
    if engine.switches["modular"]:
        return [pair for pair in _modular_factors(engine, top) if occurs(x, pair[0])][::-1]
    kernels = {*matrix.kernels, *adjoined}
    pieces = [
        (_with_positive_lead(engine, piece, x), multiplicity)
        for factor, multiplicity in factorization(engine, top)[1]
        if x in kernels_in(iter([factor]))
        for piece in _split(field, factor, x, kernels)
    ]

    def x_first(kernel: Kernel) -> OrderKey:
        return (kernel is not x, engine.style.internal_key(kernel))

    def rank(piece: tuple[Value, int]) -> OrderKey:
        return factor_key(reordered(EXACT.terms(piece[0]), x_first), x_first)

    return sorted(merged(engine, pieces), key=rank, reverse=True)


def _modular_factors(engine: Engine, polynomial: Value) -> list[tuple[Value, int]]:
    counts: Counter[Value] = Counter()
    factors = engine.call("factorize", polynomial)
    for item in factors.items if isinstance(factors, List) else ():
        match item:
            case List((factor, multiplicity)):
                counts[factor] += checked(int, engine.evaluate_exactly(multiplicity))
            case _:
                counts[item] += 1
    return list(counts.items())


def _split(field: Field, factor: Value, x: Kernel, kernels: set[Kernel]) -> Iterator[Value]:
    """Split off the roots that `i` or the radicals among the kernels can express."""
    engine = field.engine
    if len(field.coefficients(factor, x)) > 2 and any(map(engine.boundary.concerns, kernels)):
        roots = roots_of(field, factor, x) or [
            root for root, count in polynomial_roots(engine, factor, x) for _ in range(count)
        ]
        for root in roots:
            if kernels.issuperset(kernels_in(iter([root]))):
                linear = EXACT.fraction(EXACT.difference(x, root))[0]
                factor = EXACT.fraction(field.divided(factor, linear, x)[0])[0]
                yield linear
    if occurs(x, factor):
        yield factor


def _with_positive_lead(engine: Engine, factor: Value, x: Kernel) -> Value:
    parts = coefficients(EXACT, factor, x)
    return EXACT.minus(factor) if has_negative_lead(engine.style, parts[max(parts)]) else factor


def monic(field: Field, polynomial: Value, x: Kernel) -> list[Value]:
    """Return the coefficients, from the constant up, over the leading one."""
    parts = field.coefficients(polynomial, x)
    return [field.ratio(part, parts[-1]) for part in parts]


def roots_of(field: Field, factor: Value, x: Kernel) -> list[Value] | None:
    """Return the roots, if they have closed forms. Of a pair, that with `+` is first."""
    engine = field.engine
    match monic(field, factor, x):
        case [constant, _]:
            return [field.arithmetic.minus(constant)]
        case [constant, linear, _]:
            middle = EXACT.quotient(linear, -2)
            radicand = engine.settle(EXACT.difference(EXACT.power(middle, 2), constant))
            offset = _any_square_root(engine, radicand)
            return [engine.settle(join(middle, offset)) for join in (EXACT.plus, EXACT.difference)]
    return closed_form_roots(engine, factor, x)


def _any_square_root(engine: Engine, radicand: Value) -> Value:
    """Either sign will do, so squares come out without `abs`, and a minus comes out as `i`."""
    if radicand == 0:
        return 0
    top, bottom = EXACT.fraction(radicand)
    content, factors = factorization(engine, EXACT.times(top, bottom))
    outside = EXACT.product(EXACT.power(base, count // 2) for base, count in factors)
    inside = EXACT.product([content, *[base for base, count in factors if count % 2]])
    sign = certain_sign(engine, inside)
    if all(number < 0 for _, number in EXACT.terms(inside) if isinstance(number, int | fmpq)):
        sign = sign or -1
    if sign == -1:
        outside, inside = EXACT.times(IMAGINARY_UNIT, outside), EXACT.minus(inside)
    return EXACT.quotient(EXACT.times(outside, engine.call("sqrt", inside)), bottom)
