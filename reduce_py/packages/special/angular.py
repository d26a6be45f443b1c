"""Spherical harmonics, and the coefficients that couple angular momenta."""

from __future__ import annotations

from modes.lists import List
from modes.value import Value
from reduce_py.engine import Engine
from reduce_py.evaluation.builtins import UNEVALUATED
from reduce_py.evaluation.parameters import SCALAR, Parameter
from reduce_py.packages import Package
from reduce_py.packages.special.numbers import INDEX

PACKAGE = Package("angular")


def _list_of(count: int, wanted: str) -> Parameter:
    return Parameter(wanted, lambda x: isinstance(x, List) and len(x.items) == count, is_exact=True)


_STATE, _ROW = _list_of(2, "a list {j, m}"), _list_of(3, "a list of three momenta")


@PACKAGE.builtin("solidharmonicy", INDEX, INDEX, SCALAR, is_pure=True)
def solidharmonicy(
    engine: Engine, n: Value, m: Value, x: Value, y: Value, z: Value, r2: Value
) -> Value:
    """`r^n` times a spherical harmonic, as a polynomial in which `r2` is `x^2 + y^2 + z^2`.

    >>> solidharmonicy(2, 0, x, y, z, r2);
    (sqrt(5)*( - r2 + 3*z**2))/(4*sqrt(pi))
    """
    from reduce_py.packages.special.momenta import solid_harmonic

    if type(n) is not int or type(m) is not int or n < 0:
        return UNEVALUATED
    return solid_harmonic(engine, n, m, (x, y, z, r2))


@PACKAGE.builtin("sphericalharmonicy", INDEX, INDEX, SCALAR, is_pure=True)
def sphericalharmonicy(engine: Engine, n: Value, m: Value, theta: Value, phi: Value) -> Value:
    """The normalized spherical harmonic, with the factor `(-1)^m` for a positive `m`.

    >>> sphericalharmonicy(1, 0, theta, phi);
    (sqrt(3)*cos(theta))/(2*sqrt(pi))
    """
    from reduce_py.packages.special.momenta import solid_harmonic

    if type(n) is not int or type(m) is not int or n < 0:
        return UNEVALUATED
    sine = engine.call("sin", theta)
    x, y = (engine.arithmetic.times(sine, engine.call(name, phi)) for name in ("cos", "sin"))
    return solid_harmonic(engine, n, m, (x, y, engine.call("cos", theta), 1))


@PACKAGE.builtin("threejsymbol", _STATE, is_pure=True)
def threejsymbol(engine: Engine, first: List, second: List, third: List) -> Value:
    """Wigner's 3j symbol, of three columns `{j, m}`.

    >>> threejsymbol({2, 1}, {1, -1}, {1, 0});
    ( - 1)/sqrt(10)
    """
    from reduce_py.packages.special.momenta import doubled, three_j

    twice = doubled(engine, "threejsymbol", first, second, third)
    return three_j(engine, twice[::2], twice[1::2]) if twice else UNEVALUATED


@PACKAGE.builtin("clebsch_gordan", _STATE, is_pure=True)
def clebsch_gordan(engine: Engine, first: List, second: List, total: List) -> Value:
    """The Clebsch-Gordan coefficient, of three states `{j, m}`.

    >>> clebsch_gordan({1, 1}, {1/2, -1/2}, {3/2, 1/2});
    1/sqrt(3)
    """
    from reduce_py.packages.special.momenta import doubled, three_j

    if not (twice := doubled(engine, "clebsch_gordan", first, second, total)):
        return UNEVALUATED
    j1, m1, j2, m2, j, m = twice
    symbol, sign = three_j(engine, [j1, j2, j], [m1, m2, -m]), -1 if (j1 - j2 + m) % 4 else 1
    return engine.arithmetic.product([sign, engine.call("sqrt", abs(j + 1)), symbol])


@PACKAGE.builtin("sixjsymbol", _ROW, is_pure=True)
def sixjsymbol(engine: Engine, upper: List, lower: List) -> Value:
    """Wigner's 6j symbol, of two rows.

    >>> sixjsymbol({1, 2, 2}, {2, 1, 1});
    1/(6*sqrt(5))
    """
    from reduce_py.packages.special.momenta import doubled, six_j

    twice = doubled(engine, "sixjsymbol", upper, lower)
    return six_j(engine, *twice) if twice else UNEVALUATED
