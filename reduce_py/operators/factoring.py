"""Write a polynomial as a product or a composition, and a fraction as a sum."""

from __future__ import annotations

from collections.abc import Sequence

from modes.arithmetic import EXACT
from modes.limits import require_memory
from modes.lists import List
from modes.polynomial.factors import Factor, prime_factors
from modes.value import Value
from reduce_py.algorithms.factoring import factorization
from reduce_py.engine import Engine
from reduce_py.evaluation.builtins import builtin
from reduce_py.evaluation.parameters import SCALAR
from reduce_py.switches import switch

switch("ifactor", False, "Let factorize split the content of a polynomial into primes.")
switch("nopowers", False, "Let factorize repeat a factor, instead of giving its multiplicity.")


@builtin("factorize", SCALAR)
def factorize(engine: Engine, value: Value) -> List:
    """`factorize p` is `{{factor, multiplicity}, ...}`, for a polynomial or an integer."""
    content, factors = factorization(engine, value)
    numbers: list[Factor] = [] if abs(content) == 1 else [(abs(content), 1)]
    if type(content) is int and content and (engine.switches["ifactor"] or not factors):
        numbers = prime_factors(abs(content))
    if content < 0:
        numbers, factors = _negated(numbers, factors)
    return factor_list(engine, numbers, factors)


def _negated(numbers: list[Factor], factors: list[Factor]) -> tuple[list[Factor], list[Factor]]:
    """Give a minus sign to the first entry of odd multiplicity."""
    entries = numbers + factors
    for place, (base, multiplicity) in enumerate(entries):
        if multiplicity & 1:
            entries[place] = (EXACT.minus(base), multiplicity)
            return entries[: len(numbers)], entries[len(numbers) :]
    return [(-1, 1), *numbers], factors


def factor_list(engine: Engine, numbers: Sequence[Factor], factors: Sequence[Factor]) -> List:
    """Return the result of `factorize` in the shape that `nopowers` chooses."""
    if not engine.switches["nopowers"]:
        return List(tuple(map(List, (*numbers, *factors))))
    require_memory(32 * sum(n for _, n in factors), "the list of factors")
    return List(tuple(base for base, n in (*numbers, *factors[::-1]) for _ in range(n)))
