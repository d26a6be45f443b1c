"""Hypergeometric terms: Gosper's sums, and Zeilberger's recurrences."""

from __future__ import annotations

from functools import partial

from modes.errors import ReduceError
from modes.kernel import Kernel
from modes.lists import List
from modes.value import Value
from reduce_py.engine import Engine
from reduce_py.evaluation.builtins import UNEVALUATED
from reduce_py.evaluation.parameters import KERNEL, LIST, NATURAL, SCALAR
from reduce_py.packages import Package

PACKAGE = Package("zeilberg", __doc__)

PACKAGE.switch("zb_factor", True, "Accepted: `on factor` decides how results are printed.")

_USUAL_ORDER = 5


def _is_upwards(engine: Engine) -> bool:
    return engine.value_of("zb_direction") is Kernel("up")


def _found(value: Value, lack: str) -> Value:
    if value is None:
        raise ReduceError(lack)
    return value


@PACKAGE.builtin("gosper", SCALAR, KERNEL, SCALAR)
def gosper(engine: Engine, term: Value, k: Kernel, *ends: Value) -> Value:
    """`gosper(f, k)` is the hypergeometric `g` for which `g(k) - g(k - 1)` is `f`, or an error.

    `gosper(f, k, a, b)` is the sum from `a` to `b`. After `zb_direction := up`, `f` is
    `g(k + 1) - g(k)`.

    >>> gosper(k*factorial k, k);
    factorial(k)*(k + 1)
    """
    from reduce_py.packages.calculus.binders import two_or_four
    from reduce_py.packages.calculus.calls import on_workbench
    from reduce_py.packages.zeilberg.terms import gosper_sum

    two_or_four("gosper", ends)
    method = partial(gosper_sum, is_upwards=_is_upwards(engine))
    return _found(on_workbench(engine, method, k, term, *ends), "gosper finds no closed form")


@PACKAGE.builtin("summ", SCALAR)
def summ(engine: Engine, n: Value) -> Value:
    """`summ(n)` stands for the sum in a recurrence from `sumrecursion`.

    >>> sumrecursion(binomial(n, k), k, n);
    2*summ(n - 1) - summ(n)
    """
    return UNEVALUATED


@PACKAGE.builtin("sumrecursion", SCALAR, KERNEL, KERNEL, NATURAL)
def sumrecursion(engine: Engine, term: Value, k: Kernel, n: Kernel, order: int = 0) -> Value:
    """`sumrecursion(f, k, n)` is 0 if `summ(n)` is the sum of `f` over all integers `k`.

    All but finitely many terms must vanish. The order is the least one up to `zb_order`, or 5,
    unless a fourth argument gives it.

    >>> sumrecursion(binomial(n, k)^2, k, n);
    4*summ(n - 1)*n - 2*summ(n - 1) - summ(n)*n
    """
    from reduce_py.packages.calculus.calls import on_workbench
    from reduce_py.packages.zeilberg.recurrences import recurrence

    highest = order or (most if type(most := engine.value_of("zb_order")) is int else _USUAL_ORDER)
    orders = range(order or 1, highest + 1)
    method = partial(recurrence, n=n, orders=orders, step=1 if _is_upwards(engine) else -1)
    lack = f"sumrecursion finds no recurrence of an order up to {highest}"
    return _found(on_workbench(engine, method, k, term), lack)


@PACKAGE.builtin("hyperterm", LIST, LIST, SCALAR)
def hyperterm(engine: Engine, upper: List, lower: List, x: Value, k: Value) -> Value:
    """`hyperterm({a, b}, {c}, x, k)` is a term of the hypergeometric series.

    >>> hyperterm({a}, {c}, x, k);
    (x**k*pochhammer(a,k))/(factorial(k)*pochhammer(c,k))
    """
    arithmetic = engine.arithmetic
    top, bottom = ([engine.call("pochhammer", a, k) for a in side.items] for side in (upper, lower))
    return arithmetic.quotient(
        arithmetic.product([engine.calls.power(x, k), *top]),
        arithmetic.product([engine.call("factorial", k), *bottom]),
    )


@PACKAGE.builtin("hyperrecursion", LIST, LIST, SCALAR, KERNEL, NATURAL)
def hyperrecursion(
    engine: Engine, upper: List, lower: List, x: Value, n: Kernel, order: int = 0
) -> Value:
    """`hyperrecursion(upper, lower, x, n)` is `sumrecursion` for a hypergeometric series that ends.

    >>> hyperrecursion({-n}, {}, x, n);
     - summ(n - 1)*x + summ(n - 1) - summ(n)
    """
    k = Kernel("index'")
    return sumrecursion(engine, hyperterm(engine, upper, lower, x, k), k, n, order)


@PACKAGE.builtin("hypersum", LIST, LIST, SCALAR, KERNEL)
def hypersum(engine: Engine, upper: List, lower: List, x: Value, n: Kernel) -> Value:
    """`hypersum({-n, b}, {c}, x, n)` is the sum of such a series, if that is a product.

    >>> hypersum({-n, b}, {c}, 1, n);
    pochhammer( - b + c,n)/pochhammer(c,n)
    """
    from reduce_py.packages.calculus.calls import on_workbench
    from reduce_py.packages.zeilberg.recurrences import closed_form

    k = Kernel("index'")
    found = on_workbench(
        engine, partial(closed_form, n=n), k, hyperterm(engine, upper, lower, x, k)
    )
    return _found(found, "hypersum finds no closed form")


@PACKAGE.builtin("sumtohyper", SCALAR, KERNEL)
def sumtohyper(engine: Engine, term: Value, k: Kernel) -> Value:
    """`sumtohyper(f, k)` writes the sum of `f` from 0 as a multiple of `hypergeom`.

    >>> sumtohyper(x^k/factorial(2*k), k);
    hypergeom({},{1/2},x/4)
    """
    from reduce_py.packages.calculus.calls import on_workbench
    from reduce_py.packages.zeilberg.terms import as_hypergeom

    lack = "sumtohyper wants a term that is not 0 at 0, and whose ratio has linear factors"
    return _found(on_workbench(engine, as_hypergeom, k, term), lack)


@PACKAGE.builtin("hypergeom", LIST, LIST, SCALAR)
def hypergeom(engine: Engine, upper: List, lower: List, x: Value) -> Value:
    """The series `hypergeometric`, left as it is.

    >>> sumtohyper(binomial(n, k)^2, k);
    hypergeom({ - n, - n},{1},1)
    """
    return UNEVALUATED


@PACKAGE.builtin("simplify_gamma", SCALAR)
def simplify_gamma(engine: Engine, value: Value) -> Value:
    """Writes each `gamma` by the lowest one whose argument differs by an integer.

    >>> simplify_gamma(gamma(n + 2)/gamma n);
    n*(n + 1)
    """
    from reduce_py.packages.zeilberg.terms import in_lowest_gammas

    return in_lowest_gammas(engine, value, opens_factorials=False)


@PACKAGE.builtin("simplify_combinatorial", SCALAR)
def simplify_combinatorial(engine: Engine, value: Value) -> Value:
    """As `simplify_gamma`, after writing factorials, binomials and rising products with `gamma`.

    >>> simplify_combinatorial(binomial(n + 1, k)/binomial(n, k));
    ( - (n + 1))/(k - n - 1)
    """
    from reduce_py.packages.zeilberg.terms import in_lowest_gammas

    return in_lowest_gammas(engine, value, opens_factorials=True)
