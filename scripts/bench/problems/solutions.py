"""Judge an answer of `solve`: put it back, and look by Newton's method for real roots it lacks."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from itertools import count, product

import mpmath
import sympy
from sympy import Basic, Expr, Rational, Symbol
from sympy.core.function import AppliedUndef

STARTS = (-2.3, -0.6, 0.4, 1.3, 3.7)
TURNS = range(-7, 8)
FARTHEST = 6
MOST_CALLS = 200


def solutions(found: list[Basic], equations: Basic, unknowns: Basic) -> Iterator[Expr]:
    unknowns = listed(unknowns)
    sides = [e.lhs - e.rhs if isinstance(e, sympy.Eq) else e for e in listed(equations)]
    names = sorted(sympy.Tuple(*sides).free_symbols - set(unknowns), key=str)
    parameters = {name: Rational(11 + 3 * at, 17) for at, name in enumerate(names)}
    sides = [side.subs(parameters) for side in sides]
    points = [p for answer in found for p in members(listed(answer), unknowns, parameters)]
    yield 0
    for point in points:
        yield from (side.subs(dict(zip(unknowns, point, strict=True))) for side in sides)
    finite = [point for point in points if all(sympy.N(place).is_finite for place in point)]
    for root in real_roots(sides, unknowns) if len(sides) >= len(unknowns) else ():
        distances = (max(abs(a - b) for a, b in zip(root, p, strict=True)) for p in finite)
        yield min(distances, default=1)


def listed(items: Basic | list[Basic]) -> list[Basic]:
    return items if isinstance(items, list) else [items]


def members(
    answer: list[sympy.Eq], unknowns: list[Symbol], parameters: dict[Symbol, Rational]
) -> Iterator[list[Expr]]:
    """Yield a point for each of a few values of `arbint`, with one value for `arbcomplex`."""
    values = {equation.lhs: equation.rhs.subs(parameters) for equation in answer}
    point = sympy.Tuple(*[values.get(unknown, sympy.nan).subs(values) for unknown in unknowns])
    constants = list(point.atoms(AppliedUndef))
    turns = TURNS if len(constants) == 1 else range(-1, 2)
    choices = [turns if constant.name == "arbint" else [Rational(7, 5)] for constant in constants]
    for chosen in product(*choices):
        yield [value.n(50, chop=True) for value in point.subs(zip(constants, chosen, strict=True))]


def real_roots(sides: list[Expr], unknowns: list[Symbol]) -> Iterator[list[Expr]]:
    residuals = sympy.lambdify(unknowns, sides, "mpmath")
    for start in product(STARTS, repeat=len(unknowns)):
        with mpmath.workdps(40), suppress(ArithmeticError, TypeError, ValueError):
            function = partial(while_hopeful, residuals, count())
            root = list(mpmath.findroot(function, start, solver="mdnewton", maxsteps=30))
            if all(abs(z.imag) < 1e-20 and abs(z) < FARTHEST for z in root):
                yield list(map(sympy.sympify, root))


def while_hopeful(
    residuals: Callable[..., list[mpmath.mpc]], calls: Iterator[int], *point: mpmath.mpc
) -> list[mpmath.mpc]:
    """End a search that strays or stalls, which mpmath would go on with for ever."""
    if next(calls) > MOST_CALLS or not all(abs(z) < 10 * FARTHEST for z in point):
        raise OverflowError
    return residuals(*point)
