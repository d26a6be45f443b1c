"""Other spellings of an integrand, with fewer or plainer functions in them."""

from __future__ import annotations

from functools import partial

from modes.kernel import Kernel, is_call
from modes.value import Value
from reduce_py.algebra.arguments import prime_powers
from reduce_py.algebra.univariate import coefficients
from reduce_py.packages.calculus.axis import Axis, argument
from reduce_py.packages.calculus.integrals.radicals import radicand
from reduce_py.packages.calculus.integrals.waves import (
    CIRCULAR_FUNCTIONS,
    with_squares,
    without_even_squares,
)
from reduce_py.packages.calculus.signs import is_complex, likely_sign
from reduce_py.packages.calculus.trigonometry import (
    AS_QUOTIENTS,
    CIRCULAR_AS_POWERS,
    HYPERBOLIC_AS_POWERS,
    rewritten,
)

_MOST_CONJUGATES = 3
_HYPERBOLIC_QUOTIENTS = {name: text for name, text in AS_QUOTIENTS.items() if name.endswith("h")}


def simplified(axis: Axis, value: Value) -> Value:
    for step in (
        with_plain_radicands,
        _with_split_quotients,
        _rationalized,
        _in_exponentials,
        _with_prime_bases,
    ):
        value = step(axis, value)
    return value


def with_plain_radicands(axis: Axis, value: Value) -> Value:
    """Use `sin(u)^2 + cos(u)^2 = 1` under a root, as the length of a curve often needs."""
    images = {}
    for root in axis.functions(value):
        base = radicand(root)
        if base is None or not any(k.head in CIRCULAR_FUNCTIONS for k in axis.functions(base)):
            continue
        in_sines = without_even_squares(axis, rewritten(axis.bench, base, AS_QUOTIENTS))
        squares = {
            k: axis.formula("1 - cos(u)^2", u=argument(k))
            for k in axis.functions(in_sines)
            if k.head == "sin"
        }
        bases = [base, in_sines, with_squares(axis, in_sines, squares)]
        images[root] = min((axis.formula("sqrt(u)", u=u) for u in bases), key=partial(_size, axis))
    return axis.outwardly(value, images)


def _with_split_quotients(axis: Axis, value: Value) -> Value:
    """Wherever `sqrt(a/b)` is real, it is `sqrt(a)/sqrt(b)`."""
    images = {}
    for root in axis.functions(value):
        top, bottom = axis.arithmetic.fraction(radicand(root) or 1)
        if bottom != 1:
            sign = likely_sign(axis.bench, top if axis.is_constant(top) else bottom)
            images[root] = axis.formula("sqrt(s*a)/sqrt(s*b)", s=sign, a=top, b=bottom)
    return axis.outwardly(value, images)


def _size(axis: Axis, value: Value) -> int:
    """Count the terms under the roots."""
    bases = [base for base in map(radicand, axis.functions(value)) if base is not None]
    return sum(len(axis.arithmetic.terms(p)) for u in bases for p in axis.arithmetic.fraction(u))


def _rationalized(axis: Axis, value: Value) -> Value:
    """Multiply by conjugates, until no sum in the denominator has a square root of `x` in it."""
    for _ in range(_MOST_CONJUGATES):
        top, bottom = axis.arithmetic.fraction(value)
        roots = [k for k in axis.functions(bottom) if radicand(k) is not None]
        splits = [(root, coefficients(axis.arithmetic, bottom, root)) for root in roots]
        conjugates = [
            axis.formula("a - b*r", a=parts[0], b=parts[1], r=root)
            for root, parts in splits
            if len(parts) == 2
        ]
        if not conjugates:
            break
        above, below = (axis.formula("p*c", p=side, c=conjugates[0]) for side in (top, bottom))
        value = axis.formula("a/b", a=above, b=below)
    return value


def _in_exponentials(axis: Axis, value: Value) -> Value:
    bench = axis.bench
    value = rewritten(bench, rewritten(bench, value, _HYPERBOLIC_QUOTIENTS), HYPERBOLIC_AS_POWERS)
    return rewritten(bench, value, CIRCULAR_AS_POWERS) if is_complex(bench, value) else value


def _with_prime_bases(axis: Axis, value: Value) -> Value:
    """Write `4^x` as the square of `2^x`."""
    images: dict[Kernel, Value] = {}
    for call in axis.all_functions(value):
        if is_call(call, "expt") and isinstance(base := call.args[0], int) and base > 1:
            powers = [
                axis.formula("p^(n*u)", p=p, n=n, u=call.args[1]) for p, n in prime_powers(base)
            ]
            images[call] = axis.arithmetic.product(powers)
    return axis.bench.replaced(value, images)
