"""The two normal forms of `trigsimp`: powers of base angles, or a sum over compound angles."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence, Set
from functools import partial
from typing import TypeAlias

from flint import fmpq

from modes.kernel import Kernel
from modes.noncommutative import is_noncommuting
from modes.rational import Rational, narrow_rational
from modes.value import Container, Expression, Scalar, Value
from reduce_py.algebra.univariate import coefficients, degree
from reduce_py.algebra.workbench import Workbench
from reduce_py.packages.calculus.angles import (
    CIRCULAR,
    HYPERBOLIC,
    AdditionTheorem,
    BaseAngles,
    Family,
)
from reduce_py.rules.properties import is_negative

FAMILIES = {name: family for family in (CIRCULAR, HYPERBOLIC) for name in family[:2]}

AS_QUOTIENTS = {
    "tan": "sin(u)/cos(u)",
    "cot": "cos(u)/sin(u)",
    "sec": "1/cos(u)",
    "csc": "1/sin(u)",
    "tanh": "sinh(u)/cosh(u)",
    "coth": "cosh(u)/sinh(u)",
    "sech": "1/cosh(u)",
    "csch": "1/sinh(u)",
}
HYPERBOLIC_AS_POWERS = {"sinh": "(e^u - e^(-u))/2", "cosh": "(e^u + e^(-u))/2"}
CIRCULAR_AS_POWERS = {"sin": "(e^(i*u) - e^(-i*u))/(2*i)", "cos": "(e^(i*u) + e^(-i*u))/2"}

Waves: TypeAlias = dict[tuple[str, Value], Value]
"""The coefficient of each function of each angle. A constant is the even function of 0."""

_Weights: TypeAlias = dict[tuple[str, Value], Rational]


def rewritten(bench: Workbench, value: Value, formulas: Mapping[str, str]) -> Value:
    """Replace, at any depth, each call of `u` for which there is a formula."""
    if not isinstance(value, Expression):
        return value
    calls = [k for k in value.occurrences if k.head in formulas and is_plain_call(k)]
    images = {
        k: bench.formula(formulas[k.head], u=rewritten(bench, angle_of(k), formulas)) for k in calls
    }
    return bench.replaced(value, images) if images else value


def everywhere(
    bench: Workbench,
    value: Value,
    simplify: Callable[[Value], Value],
    heads: Set[str] = frozenset(FAMILIES),
) -> Value:
    """Simplify, where the `heads` occur, the arguments of operators and then the whole."""
    if not (isinstance(value, Expression) and value.may_mention(heads)):
        return value
    if isinstance(value, Container):
        return value.map(lambda part: everywhere(bench, part, simplify, heads))
    images = {
        kernel: bench.calls.reform(kernel, lambda arg: everywhere(bench, arg, simplify, heads))
        for kernel in value.kernels
        if any(inner.head in heads for inner in kernel.inner_kernels)
    }
    return simplify(bench.replaced(value, images))


def expanded(
    bench: Workbench,
    value: Value,
    kept: Iterable[str] = ("sin", "sinh"),
    fractions: Sequence[Value] = (),
) -> Value:
    """Expand to base angles, with powers above the first only of the `kept` functions.

    The base angles are chosen as though the `fractions` of angles occurred too.
    """
    for name in kept:
        family = FAMILIES[name]
        if not (calls := calls_of(value, family)):
            continue
        bases = BaseAngles(bench, [*map(angle_of, calls), *fractions])
        reduced = partial(without_squares, bench, kept=name)
        theorem = AdditionTheorem(bench, family, tidy=reduced)
        images = {}
        for call in calls:
            odd, even = theorem.of(bases.parts(angle_of(call)))
            images[call] = reduced(odd if call.head == family.odd else even)
        value = reduced(with_images(bench, value, images))
    return value


def with_images(bench: Workbench, value: Value, images: Mapping[Kernel, Value]) -> Value:
    """Replace kernels outside every operator's arguments."""
    return value.substitute(images, bench.arithmetic) if isinstance(value, Scalar) else value


def without_squares(bench: Workbench, value: Value, kept: str) -> Value:
    """Remove the squares of the other function of the family of `kept`."""
    family, sides = FAMILIES[kept], []
    for side in bench.arithmetic.fraction(value):
        for call in calls_of(side, family):
            side = side if call.head == kept else without_square(bench, side, call)
        sides.append(side)
    return bench.settle(bench.arithmetic.quotient(*sides))


def without_square(bench: Workbench, polynomial: Value, call: Kernel) -> Value:
    arithmetic = bench.arithmetic
    if degree(arithmetic, polynomial, call) < 2:
        return polynomial
    square = square_of(bench, call)
    return arithmetic.total(
        arithmetic.product([c, arithmetic.power(square, n // 2), call if n % 2 else 1])
        for n, c in coefficients(arithmetic, polynomial, call).items()
    )


def square_of(bench: Workbench, call: Kernel) -> Value:
    """Return the square of a call in terms of the other function of its family."""
    odd, even, sign = FAMILIES[call.head]
    text = f"1 + s*{odd}(u)^2" if call.head == even else f"s*({even}(u)^2 - 1)"
    return bench.formula(text, s=sign, u=angle_of(call))


def combined(bench: Workbench, value: Value) -> Value:
    """Turn the numerator and the denominator into sums that are linear in each family."""
    for family in (CIRCULAR, HYPERBOLIC):
        if calls_of(bench.arithmetic.fraction(value)[1], family):
            value = expanded(bench, value, [family.odd])
        top, bottom = (
            bench.arithmetic.total(
                bench.arithmetic.times(coefficient, bench.call(name, angle))
                for (name, angle), coefficient in waves(bench, side, calls_of(side, family)).items()
            )
            for side in bench.arithmetic.fraction(value)
        )
        value = bench.formula("a/b", a=top, b=bottom)
    return value


def waves(bench: Workbench, polynomial: Value, calls: Iterable[Kernel]) -> Waves:
    """Write a polynomial in `calls`, which are of one family, as a sum over compound angles."""
    chosen, arithmetic = set(calls), bench.arithmetic
    if not (chosen and isinstance(polynomial, Scalar)):
        return {(CIRCULAR.even, 0): polynomial}
    family = FAMILIES[next(iter(chosen)).head]
    sums = defaultdict(list)
    for monomial, coefficient in polynomial.collect(chosen, arithmetic).items():
        product: _Weights = {(family.even, 0): 1}
        for call, count in monomial:
            for _ in range(count):
                product = _times_wave(bench, product, call)
        for wave, weight in product.items():
            sums[wave].append(arithmetic.times(coefficient, weight))
    return {wave: arithmetic.total(terms) for wave, terms in sums.items()}


def _times_wave(bench: Workbench, product: _Weights, call: Kernel) -> _Weights:
    arithmetic, family = bench.arithmetic, FAMILIES[call.head]
    result: _Weights = defaultdict(int)
    for (name, angle), weight in product.items():
        compound = family.even if name == call.head else family.odd
        scale = fmpq(family.sign if name == call.head == family.odd else 1, 2) * weight
        mirrored = -scale if call.head == family.odd else scale
        for operation, share in ((arithmetic.plus, scale), (arithmetic.difference, mirrored)):
            total = operation(angle, angle_of(call))
            if is_negative(bench, total):
                total, share = arithmetic.minus(total), -share if compound == family.odd else share
            if total != 0 or compound == family.even:
                result[compound, total] += share
    return {wave: narrow_rational(weight) for wave, weight in result.items() if weight != 0}


def angle_of(call: Kernel) -> Value:
    return (call.args or (0,))[0]


def calls_of(value: Value, family: Family) -> list[Kernel]:
    kernels = value.kernels if isinstance(value, Scalar) else ()
    return [k for k in kernels if FAMILIES.get(k.head) is family and is_plain_call(k)]


def is_plain_call(kernel: Kernel) -> bool:
    """Tell whether a kernel has one argument, which commutes, as the identities assume."""
    return len(kernel.args or ()) == 1 and not is_noncommuting(kernel)
