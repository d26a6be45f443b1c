"""Judge an answer by mathematics, with SymPy and mpmath in place of the methods that found it.

Each check yields differences that should be zero. Parameters take positive values.
"""

from collections.abc import Iterator
from itertools import count

import mpmath
import sympy
from solutions import solutions
from sympy import Basic, Expr, Rational, Symbol
from sympy.core.function import AppliedUndef

from reduce_py import Session

PLACES = [Rational(n, 100) for n in (31, 73, 137, 261, 389, 613, -43)]
TOLERANCE = 1e-8


def is_right(session: Session, call: str, value: str, answer: str) -> bool:
    operator, _, arguments = call.removesuffix(")").partition("(")
    found = session.eval(f"taylortostandard({answer})" if operator == "taylor" else answer)
    if value:
        differences = equal(found.to_sympy(), session.eval(value).to_sympy())
    else:
        given = session.eval(f"{{{arguments}}}").to_sympy()
        differences = CHECKS[operator](found.to_sympy(), *given)
    sizes = [abs(sympy.N(at_parameters(difference), 30)) for difference in differences]
    return bool(sizes) and all(size.is_finite and size < TOLERANCE for size in sizes)


def at_parameters(value: Basic, *kept: Basic) -> Expr:
    """Give each name, and each `arbconst(n)`, a value that depends on its spelling alone."""
    value = sympy.sympify(value)
    unknowns = (value.free_symbols | value.atoms(AppliedUndef)) - set(kept)
    return value.xreplace({u: Rational(sum(str(u).encode()) * 7 % 23 + 9, 13) for u in unknowns})


def equal(found: Expr, expected: Expr) -> Iterator[Expr]:
    yield 0 if found == expected else found - expected


def integral(found: Expr, integrand: Expr, x: Symbol, *ends: Expr) -> Iterator[Expr]:
    found, integrand = at_parameters(found, x), at_parameters(integrand, x)
    if ends:
        low, high = (sympy.lambdify((), at_parameters(end), "mpmath")() for end in ends)
        corners = [low, *[point for point in (0, 1) if low < point < high], high]
        with mpmath.workdps(30):
            yield found - mpmath.quad(sympy.lambdify(x, integrand, "mpmath"), corners)
        return
    step = Rational(1, 10**15)
    for place in PLACES:
        if (height := integrand.subs(x, place).n(30)).is_real:
            before, after = (found.subs(x, (place + side * step).n(60)).n(60) for side in (-1, 1))
            yield ((after - before) / (2 * step) - height) / (1 + abs(height))


def differential_equation(
    found: list[sympy.Eq], equation: Basic, y: Expr, x: Symbol, conditions: list[Basic] = ()
) -> Iterator[Expr]:
    residue, height = difference(equation), Symbol("y")
    order = sympy.ode_order(residue, y)
    constants = [solution.atoms(AppliedUndef) - {y} for solution in found]
    yield max(map(len, constants), default=-1) - (0 if conditions else order)
    for solution, free in zip(found, constants, strict=True):
        curve, derivatives = difference(solution).subs(y, height), {y: height}
        slope = -curve.diff(x) / curve.diff(height)
        for n in range(1, order + 1):
            last = derivatives[y.diff(x, n - 1)]
            derivatives[y.diff(x, n)] = last.diff(x) + last.diff(height) * slope
        is_explicit = solution.lhs == y or not free
        unknown = height if is_explicit else min(free, key=str)
        error = at_parameters(residue.xreplace(derivatives), unknown)
        yield error.xreplace({unknown: root(at_parameters(curve, unknown), unknown)})
        for place, *values in conditions_by_point(conditions):
            point = {x: place.rhs, height: next(v.rhs for v in values if v.lhs == y)}
            yield curve.subs(point)
            yield from (difference(v).xreplace(derivatives).subs(point) for v in values)


def difference(equation: Basic) -> Expr:
    return equation.lhs - equation.rhs if isinstance(equation, sympy.Eq) else equation


def conditions_by_point(conditions: list[Basic]) -> list[list[Basic]]:
    return conditions if not conditions or isinstance(conditions[0], list) else [conditions]


def root(value: Expr, unknown: Expr) -> Expr:
    plain = sympy.Dummy()
    value = value.xreplace({unknown: plain})
    for start in (*PLACES, 1 + sympy.I):
        try:
            return sympy.nsolve(value, plain, start, prec=30)
        except (ValueError, ZeroDivisionError):
            continue
    return sympy.nan


def total(found: Expr, term: Expr, k: Symbol, *ends: Expr) -> Iterator[Expr]:
    if not ends:
        yield from ((found - found.subs(k, k - 1) - term).subs(k, n) for n in (5, 8))
    elif ends[1].is_infinite:
        function = sympy.lambdify(k, at_parameters(term, k), "mpmath")
        yield found - mpmath.nsum(function, [int(ends[0]), mpmath.inf])
    else:
        for bounds, terms in short_ranges(term, k, *ends):
            yield found.subs(bounds) - sympy.Add(*terms)


def product(found: Expr, factor: Expr, k: Symbol, low: Expr, high: Expr) -> Iterator[Expr]:
    for bounds, factors in short_ranges(factor, k, low, high):
        yield found.subs(bounds) - sympy.Mul(*factors)


def short_ranges(
    term: Expr, k: Symbol, low: Expr, high: Expr
) -> Iterator[tuple[dict[Symbol, int], list[Expr]]]:
    for size in (5, 8):
        bounds = dict(zip(high.free_symbols, count(size)))
        indices = range(low.subs(bounds), high.subs(bounds) + 1)
        yield bounds, [term.subs(bounds).subs(k, index) for index in indices]


def series(found: Expr, function: Expr, x: Symbol, point: Expr, order: int) -> Iterator[Expr]:
    yield found - function.series(x, point, order + 1).removeO()


def limit(found: Expr, function: Expr, x: Symbol, point: Expr) -> Iterator[Expr]:
    return equal(
        at_parameters(found), sympy.limit(at_parameters(function, x), x, at_parameters(point))
    )


CHECKS = {
    "int": integral,
    "odesolve": differential_equation,
    "sum": total,
    "prod": product,
    "taylor": series,
    "limit": limit,
    "solve": solutions,
}
