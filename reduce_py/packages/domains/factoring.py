"""`factorize` under a number domain, which only has to say what the factors are."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any, TypeAlias

from modes.arithmetic import is_number
from modes.complex import Complex, parts_of
from modes.count import Count
from modes.lists import List
from modes.polynomial.factors import Factor, factor_key
from modes.real import Real, rexact
from modes.table import ModeTable
from modes.value import Term, Value, canonical
from reduce_py.engine import Engine
from reduce_py.packages.domains.polynomials import is_commuting_polynomial

Factorization: TypeAlias = tuple[Value, list[Factor]]
"""The numerical content, and the irreducible factors."""


def install_factorize(
    engine: Engine,
    table: ModeTable,
    factors_of: Callable[[Value], Factorization],
    terms_of: Callable[[Value], Sequence[Term]],
) -> Callable[[Value], Factorization]:
    """Give `factorize` a meaning, and return `factors_of` with its factors in REDUCE's order."""

    def ordered(polynomial: Value) -> Factorization:
        content, factors = factors_of(polynomial)
        terms = {base: terms_of(base) for base, _ in factors}
        numbers = sorted({number for side in terms.values() for _, number in side}, key=_size)
        ranks = {number: rank for rank, number in enumerate(numbers)}

        def key(factor: Factor) -> Any:
            ranked = [(monomial, ranks[number]) for monomial, number in terms[factor[0]]]
            return factor_key(ranked, engine.style.internal_key)

        return content, sorted(factors, key=key)

    def factorize(*args: Value) -> Value:
        if len(args) != 1 or not is_commuting_polynomial(engine, args[0]) or is_number(args[0]):
            return None
        content, factors = ordered(canonical(args[0]))
        factors.sort(key=lambda factor: factor[1])
        numbers = [(content, 1)] if content != 1 else []
        odd = next((at for at, (_, n) in enumerate(factors) if n % 2), None)
        if content == -1 and odd is not None and not engine.switches["modular"]:
            numbers, factors[odd] = [], (engine.arithmetic.minus(factors[odd][0]), factors[odd][1])
        if engine.switches["nopowers"]:
            return List(tuple(base for base, n in numbers + factors[::-1] for _ in range(n)))
        multiplicity = Count if engine.switches["modular"] else int
        return List(tuple(List((base, multiplicity(n))) for base, n in numbers + factors))

    table.meanings["factorize"] = factorize
    return ordered


def _size(number: Value) -> tuple[Any, ...]:
    """Rank complex numbers above real ones, and then by their parts."""
    parts = [rexact(x) if isinstance(x, Real) else x for x in parts_of(number)]
    return isinstance(number, Complex), *parts
