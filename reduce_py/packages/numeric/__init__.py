"""Minima, fits, bounds and initial-value problems, in floats. Each works with `rounded` on or off.

`num_int` and `num_solve` are with the integrals and the equations.
"""

from __future__ import annotations

from modes.equation import Equation
from reduce_py.evaluation.parameters import instance_of
from reduce_py.packages import ANY, LIST, NATURAL, SCALAR, UNEVALUATED, Engine, List, Package, Value

PACKAGE = Package("numeric", __doc__)

_EQUATION = instance_of("an equation", Equation)


@PACKAGE.builtin("..", SCALAR, is_pure=True)
def interval(engine: Engine, low: Value, high: Value) -> Value:
    """`(a .. b)` is an interval. Its ends are its parts 1 and 2.

    >>> part((1 .. 4), 2);
    4
    """
    return UNEVALUATED


@PACKAGE.builtin("num_min", SCALAR, ANY)
def num_min(engine: Engine, f: Value, start: Value, *more: Value) -> Value:
    """`num_min(f, x = 1, y = 0)` is the local minimum that is reached by going downhill, and its
    place. The starts may be in a list, and `iterations = n` may follow.

    >>> num_min(x^2 - 4*x + 9, x = 0);
    {5.0,{x=2.0}}
    """
    from reduce_py.packages.numeric.minima import minimum

    return minimum(engine, f, (start, *more))


@PACKAGE.builtin("num_fit", ANY, LIST, _EQUATION)
def num_fit(engine: Engine, values: Value, basis: List, points: Equation) -> Value:
    """The sum of basis functions that is nearest, by least squares, to a list of values or to a
    formula at some points; and its coefficients.

    >>> num_fit({1, 3, 6}, {1, x}, x = {0, 1, 2});
    {2.5*x + 0.833333333333,{0.833333333333,2.5}}
    """
    from reduce_py.packages.numeric.fits import least_squares

    return least_squares(engine, values, basis, points)


@PACKAGE.builtin("num_odesolve", ANY, ANY, _EQUATION, ANY)
def num_odesolve(
    engine: Engine, equations: Value, starts: Value, span: Equation, *options: Value
) -> Value:
    """A table of the solution of first-order equations, at `iterations` equal steps (6 if not
    given). The unknowns need `depend`. Every row has the digits of `precision`.

    >>> depend y, x; num_odesolve(df(y, x) = y, y = 1, x = (0 .. 1), iterations = 2);
    {{x,y},{0.0,1.0},{0.5,1.6487212707},{1.0,2.71828182846}}
    """
    from reduce_py.packages.numeric.initial_values import solution_table

    return solution_table(engine, equations, starts, span, options)


@PACKAGE.builtin("bounds", SCALAR, ANY)
def bounds(engine: Engine, f: Value, span: Value, *more: Value) -> Value:
    """An interval that holds all the values of `f` when each variable is in its own interval.

    >>> bounds(x^2 + x, x = (-1 .. 1/2));
     - 0.25 .. 0.75
    """
    from reduce_py.packages.numeric.enclosures import enclosure

    return enclosure(engine, f, (span, *more))


@PACKAGE.builtin("chebyshev_fit", SCALAR, _EQUATION, NATURAL)
def chebyshev_fit(engine: Engine, f: Value, span: Equation, count: int) -> Value:
    """The polynomial through `f` at `count` Chebyshev nodes of an interval, and its coefficients
    in Chebyshev's polynomials. The first of these counts half.

    >>> chebyshev_fit(x^2, x = (0 .. 2), 3);
    {x**2,{3.0,2.0,0.5}}
    """
    from reduce_py.packages.numeric.chebyshev import Series

    return Series(engine, "chebyshev_fit", span).fit(f, count)


@PACKAGE.builtin("chebyshev_eval", LIST, _EQUATION)
def chebyshev_eval(engine: Engine, coefficients: List, span: Equation, point: Equation) -> Value:
    """The value of a Chebyshev series at a point.

    >>> chebyshev_eval({3, 2, 0.5}, x = (0 .. 2), x = 1/2);
    0.25
    """
    from reduce_py.packages.numeric.chebyshev import Series

    return Series(engine, "chebyshev_eval", span).value(coefficients, point)


@PACKAGE.builtin("chebyshev_df", LIST, _EQUATION)
def chebyshev_df(engine: Engine, coefficients: List, span: Equation) -> Value:
    """The coefficients of the derivative of a Chebyshev series.

    >>> chebyshev_df({3, 2, 0.5}, x = (0 .. 2));
    {4.0,2.0,0}
    """
    from reduce_py.packages.numeric.chebyshev import Series

    return Series(engine, "chebyshev_df", span).derivative(coefficients)


@PACKAGE.builtin("chebyshev_int", LIST, _EQUATION)
def chebyshev_int(engine: Engine, coefficients: List, span: Equation) -> Value:
    """As many coefficients of the integral of a Chebyshev series, from the interval's start.

    >>> chebyshev_int({3, 2, 0.5}, x = (0 .. 2));
    {1.5,1.25,0.5}
    """
    from reduce_py.packages.numeric.chebyshev import Series

    return Series(engine, "chebyshev_int", span).integral(coefficients)
