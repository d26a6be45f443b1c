"""`trigsimp`, `trigfactorize` and `triggcd`."""

from __future__ import annotations

from modes.value import Value
from reduce_py.engine import Engine
from reduce_py.evaluation.parameters import ANY, EXACT_ANY, SCALAR
from reduce_py.packages import List, Package
from reduce_py.packages.calculus.binders import EXACT_SCALAR

PACKAGE = Package("trigsimp")


@PACKAGE.builtin("trigsimp", ANY, EXACT_ANY)
def trigsimp(engine: Engine, value: Value, *options: Value) -> Value:
    """`trigsimp(f)` expands angles and removes `cos^2`, so that every identity comes out as 0.

    The options are `sin` or `cos`; `sinh` or `cosh`; `expand`, `combine` or `compact`; `trig`,
    `hyp` or `expon`; `tan`, `tanh`, `keepalltrig`; and fractions of an angle, such as `x/2`.

    >>> trigsimp(sin(2*x));
    2*cos(x)*sin(x)
    """
    from reduce_py.algebra.workbench import workbench
    from reduce_py.packages.calculus.trigsimp.forms import read_options, simplified

    bench = workbench(engine)
    chosen = read_options(bench, [bench.take(option) for option in options])
    return simplified(bench, bench.take(value), chosen)


@PACKAGE.builtin("trigfactorize", SCALAR, EXACT_SCALAR)
def trigfactorize(engine: Engine, value: Value, angle: Value) -> Value:
    """`trigfactorize(f, u)` factors `f` as a polynomial in the sine and cosine of `u`.

    >>> trigfactorize(sin x, x/2);
    {{2,1},{sin(x/2),1},{cos(x/2),1}}
    """
    from reduce_py.algebra.workbench import workbench
    from reduce_py.packages.calculus.trigsimp.factors import factors

    bench = workbench(engine)
    found = factors(bench, bench.take(value), bench.take(angle))
    return bench.give(List(tuple(List(factor) for factor in found)))


@PACKAGE.builtin("triggcd", SCALAR, SCALAR, EXACT_SCALAR)
def triggcd(engine: Engine, a: Value, b: Value, angle: Value) -> Value:
    """`triggcd(f, g, u)` is the greatest common divisor, in the sine and cosine of `u`.

    >>> triggcd(sin x, 1 + cos x, x/2);
    cos(x/2)
    """
    from reduce_py.algebra.workbench import workbench
    from reduce_py.packages.calculus.trigsimp.factors import common_divisor

    bench = workbench(engine)
    return bench.give(common_divisor(bench, bench.take(a), bench.take(b), bench.take(angle)))
