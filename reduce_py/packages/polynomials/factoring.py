"""Write a polynomial as a product or a composition, or from its values; a fraction as a sum."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import count

from modes.arithmetic import EXACT, is_scalar
from modes.equation import Equation
from modes.errors import ReduceError
from modes.guards.memory import require_memory
from modes.kernel import Kernel
from modes.lists import List
from modes.polynomial.factors import Factor, prime_factors
from modes.value import Value
from reduce_py.engine import Engine
from reduce_py.evaluation.comparison import are_equal
from reduce_py.evaluation.parameters import KERNEL, LIST, SCALAR
from reduce_py.packages import Package
from reduce_py.packages.polynomials.factorization import factorization, integer_polynomial

PACKAGE = Package("factoring")

PACKAGE.switch("ifactor", False, "Let factorize split the content of a polynomial into primes.")
PACKAGE.switch(
    "nopowers", False, "Let factorize repeat a factor, instead of giving its multiplicity."
)


@PACKAGE.builtin("factorize", SCALAR)
def factorize(engine: Engine, value: Value) -> List:
    """`factorize p` is `{{factor, multiplicity}, ...}`, for a polynomial or an integer.

    >>> factorize(x^3 - x^2);
    {{x - 1,1},{x,2}}
    """
    if value in (0, 1):
        return factor_list(engine, [(1, 1)] if value == 1 else [], [])
    content, factors = factorization(engine, value)
    size = -content if content < 0 else content
    numbers: list[Factor] = [] if size == 1 else [(size, 1)]
    if type(content) is int and (engine.switches["ifactor"] or not factors):
        numbers = [*prime_factors(abs(content))]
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


@PACKAGE.builtin("decompose", SCALAR)
def decompose(engine: Engine, value: Value) -> List:
    """`decompose p` writes a polynomial as `{outer, u = inner}`, or as a longer such chain.

    >>> decompose(x^4 + 2*x^2 + 5);
    {u**2 + 2*u + 5,u=x**2}
    """
    from reduce_py.packages.polynomials.decomposition import decomposition

    top, bottom = engine.arithmetic.fraction(value)
    if type(bottom) is not int:
        raise engine.refusal("decompose wants a polynomial", value)
    polynomial = integer_polynomial(engine, top, "decompose")
    names = _new_names(engine, polynomial.names)
    outer, equations = decomposition(polynomial, names, is_complex=engine.switches["complex"])
    return List((EXACT.quotient(outer, bottom), *[Equation(*sides) for sides in equations]))


def _new_names(engine: Engine, taken: frozenset[str]) -> Iterator[Kernel]:
    for serial in count():
        for name in (f"{letter}{serial or ''}" for letter in "uvw"):
            if name not in taken and engine.environment.value_of(name) is Kernel(name):
                yield Kernel(name)


@PACKAGE.builtin("interpol", LIST, SCALAR, LIST)
def interpol(engine: Engine, values: List, x: Value, points: List) -> Value:
    """`interpol(values, x, points)` is the polynomial in `x` of least degree through the data.

    >>> interpol({1, 4, 9}, x, {1, 2, 3});
    x**2
    """
    arithmetic, nodes = engine.arithmetic, points.items
    if len(values.items) != len(nodes) or not nodes:
        raise ReduceError("interpol wants as many values as points, and at least one")
    for item in (*values.items, *nodes):
        if not is_scalar(item):
            raise engine.refusal("interpol wants lists of scalars", item)
    # Newton's form: each pass leaves the next divided difference in its final place.
    slopes = list(values.items)
    for done, node in enumerate(nodes):
        for at in range(done + 1, len(nodes)):
            if are_equal(engine, nodes[at], node):
                raise ReduceError(f"interpol has the point {engine.describe(node)} twice")
            rise = arithmetic.difference(slopes[at], slopes[done])
            slopes[at] = arithmetic.quotient(rise, arithmetic.difference(nodes[at], node))
    result: Value = 0
    for slope, node in zip(slopes[::-1], nodes[::-1], strict=True):
        result = arithmetic.plus(slope, arithmetic.times(result, arithmetic.difference(x, node)))
    return result


@PACKAGE.builtin("pf", SCALAR, KERNEL)
def pf(engine: Engine, value: Value, kernel: Kernel) -> List:
    """`pf(f, x)` lists the partial fractions of `f` in `x`, after its polynomial part.

    >>> pf(1/(x^2 + x), x);
    {( - 1)/(x + 1),1/x}
    """
    from reduce_py.packages.polynomials.partial_fractions import partial_fractions

    whole, fractions = partial_fractions(engine, value, kernel)
    arithmetic = engine.arithmetic
    parts = [arithmetic.quotient(top, arithmetic.power(base, n)) for top, base, n in fractions]
    return List((*parts,) if parts and whole == 0 else (whole, *parts))
