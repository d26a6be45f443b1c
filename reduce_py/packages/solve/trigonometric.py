"""Reductions, as in `reductions`, for the trigonometric functions and their inverses."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TypeAlias

from modes.arithmetic import EXACT
from modes.kernel import Kernel
from modes.value import Value
from reduce_py.algebra.univariate import coefficients
from reduce_py.engine import Engine
from reduce_py.packages.solve.inverses import FULL_TURN, arguments, on_any_branch
from reduce_py.packages.solve.polynomials import polynomial_roots
from reduce_py.packages.solve.reductions import CIRCULAR, weighted_sum, whole_multiples
from reduce_py.packages.solve.unknowns import (
    Unsolved,
    argument,
    collected,
    numerator,
    substituted,
    varying,
    varying_factors,
)

Point: TypeAlias = tuple[Value, Value]
"""The sine and the cosine of an angle."""

_SINE, _COSINE = Kernel("(sine)"), Kernel("(cosine)")
_PI = Kernel("pi")
_HALF_PI = EXACT.quotient(_PI, 2)

_AS_SINE_OR_TANGENT = {"sin": ("sin", 0), "cos": ("sin", 1), "tan": ("tan", 0), "cot": ("tan", 1)}
"""Each function as another: of the same angle (0), or of its complement (1)."""

_SIDES = {"asin": (0, 2), "acos": (1, 2), "atan": (0, 1), "acot": (1, 0)}
_SIDES |= {"asec": (2, 1), "acsc": (2, 0)}
"""Which two of the sine, the cosine and the radius each function is given the ratio of."""


def point_at(engine: Engine, angle: Value, suffix: str = "") -> Point:
    return engine.call(f"sin{suffix}", angle), engine.call(f"cos{suffix}", angle)


def turned(point: Point, by: Point, times: int, *, is_hyperbolic: bool = False) -> Point:
    """Add a multiple of one angle to another."""
    (sine, cosine), step = point, by[0] if times > 0 else EXACT.minus(by[0])
    join = EXACT.plus if is_hyperbolic else EXACT.difference
    for _ in range(abs(times)):
        sine, cosine = (
            EXACT.plus(EXACT.times(sine, by[1]), EXACT.times(cosine, step)),
            join(EXACT.times(cosine, by[1]), EXACT.times(sine, step)),
        )
    return sine, cosine


def function_at(name: str, point: Point) -> Value:
    return EXACT.product(map(EXACT.power, point, CIRCULAR[name]))


def one_angle(
    engine: Engine, polynomial: Value, kernels: Sequence[Kernel], x: Kernel
) -> list[Value] | None:
    """Solve for the sine, cosine or tangent of the angle, or else for the tangent of its half."""
    if not all(kernel.args and kernel.head in CIRCULAR for kernel in kernels):
        return None
    moving, phases = zip(*[_split(argument(k), x) for k in kernels], strict=True)
    if (multiples := whole_multiples(moving)) is None:
        return None
    angle, images = EXACT.quotient(moving[0], multiples[0]), {}
    for kernel, multiple, phase in zip(kernels, multiples, phases, strict=True):
        point = turned(point_at(engine, phase), (_SINE, _COSINE), multiple)
        images[kernel] = function_at(kernel.head, point)
    expanded = engine.settle(numerator(substituted(polynomial, images)))
    pieces = [piece for piece, _ in varying_factors(expanded, (_SINE, _COSINE))]
    if expanded == 0:
        raise Unsolved
    return [EXACT.difference(angle, each) for p in pieces for each in _angles(engine, p, x)]


def _split(argument: Value, x: Kernel) -> tuple[Value, Value]:
    """Return the part of an argument that varies, and the rest."""
    top, bottom = EXACT.fraction(argument)
    fixed = 0 if varying(bottom, [x]) else collected(top, varying(top, [x])).get((), 0)
    phase = EXACT.quotient(fixed, bottom)
    return EXACT.difference(argument, phase), phase


def _angles(engine: Engine, piece: Value, x: Kernel) -> list[Value]:
    lowered = _linear_in(piece, _COSINE, _SINE), _linear_in(piece, _SINE, _COSINE)
    for form in (piece, *lowered, _raised(piece)):
        if form == 0:
            raise Unsolved
        factors = [factor for factor, _ in varying_factors(form, (_SINE, _COSINE))]
        if all(functions := [_in_one_function(factor, x) for factor in factors]):
            return [a for pair in filter(None, functions) for a in _inverted(engine, *pair, x)]
    square = EXACT.power(x, 2)
    images = {_SINE: EXACT.times(2, x), _COSINE: EXACT.difference(1, square)}
    images = {kernel: EXACT.quotient(top, EXACT.plus(1, square)) for kernel, top in images.items()}
    tangents = polynomial_roots(engine, engine.settle(substituted(piece, images)), x)
    halves = [engine.call("atan", t) for t, _ in tangents if engine.settle(EXACT.power(t, 2)) != -1]
    if engine.settle(substituted(piece, {_SINE: 0, _COSINE: -1})) == 0:
        halves.append(_HALF_PI)
    turns = on_any_branch(engine, _PI)
    return [EXACT.times(2, EXACT.plus(half, turns)) for half in halves]


def _linear_in(polynomial: Value, kernel: Kernel, other: Kernel) -> Value:
    square = EXACT.difference(1, EXACT.power(other, 2))
    return EXACT.total(
        EXACT.product([part, EXACT.power(square, power // 2), EXACT.power(kernel, power % 2)])
        for power, part in coefficients(EXACT, polynomial, kernel).items()
    )


def _raised(polynomial: Value) -> Value:
    """Bring the terms to one degree, as far as `sine^2 + cosine^2 = 1` can."""
    groups = collected(polynomial, (_SINE, _COSINE))
    degrees = {powers: sum(n for _, n in powers) for powers in groups}
    one, top = EXACT.plus(EXACT.power(_SINE, 2), EXACT.power(_COSINE, 2)), max(degrees.values())
    return EXACT.from_terms(
        (powers, EXACT.times(part, EXACT.power(one, (top - degrees[powers]) // 2)))
        for powers, part in groups.items()
    )


def _in_one_function(factor: Value, x: Kernel) -> tuple[str, Value] | None:
    """Name a function, and give the polynomial in `x` of which its value is a root."""
    for name, kernel in (("sin", _SINE), ("cos", _COSINE)):
        if varying(factor, (_SINE, _COSINE)) == [kernel]:
            return name, substituted(factor, {kernel: x})
    degrees = {sum(n for _, n in powers) for powers in collected(factor, (_SINE, _COSINE))}
    return ("tan", substituted(factor, {_SINE: x, _COSINE: 1})) if len(degrees) == 1 else None


def _inverted(engine: Engine, function: str, polynomial: Value, x: Kernel) -> list[Value]:
    roots = polynomial_roots(engine, engine.settle(polynomial), x)
    return [angle for root in roots for angle in arguments(engine, function, root.value)]


def two_angles(
    engine: Engine, polynomial: Value, kernels: Sequence[Kernel], x: Kernel
) -> list[Value] | None:
    """Equate the angles of `sin u = sin v`, `sin u = -cos v` or `tan u = cot v`."""
    line = weighted_sum(polynomial, kernels)
    families = {_AS_SINE_OR_TANGENT.get(kernel.head, ("", 0))[0] for kernel in kernels}
    if line is None or families not in ({"sin"}, {"tan"}):
        return None
    multiples, constant = line
    if constant != 0 or list(map(abs, multiples)) != [1, 1]:
        return None
    u, v = (
        EXACT.difference(_HALF_PI, argument(k)) if _AS_SINE_OR_TANGENT[k.head][1] else argument(k)
        for k in kernels
    )
    v = EXACT.times(-multiples[1], v)
    if families == {"tan"}:
        return [EXACT.difference(u, EXACT.plus(v, on_any_branch(engine, _PI)))]
    u = EXACT.difference(u, on_any_branch(engine, FULL_TURN))
    return [EXACT.difference(u, v), EXACT.difference(u, EXACT.difference(_PI, v))]


def sum_of_angles(
    engine: Engine, polynomial: Value, kernels: Sequence[Kernel], x: Kernel
) -> list[Value] | None:
    """Take the sine of `asin u + 2*atan v - c`, or the `sinh` of such a sum of `asinh`."""
    is_hyperbolic = kernels[0].head.endswith("h")
    line = weighted_sum(polynomial, kernels)
    names = [k.head.removesuffix("h") for k in kernels if k.head.endswith("h") == is_hyperbolic]
    if line is None or len(names) < len(kernels) or not _SIDES.keys() >= set(names):
        return None
    point = point_at(engine, line[1], "h" * is_hyperbolic)
    for name, kernel, multiple in zip(names, kernels, line[0], strict=True):
        sides = _triangle(engine, _SIDES[name], argument(kernel), 1 if is_hyperbolic else -1)
        point = turned(point, sides, multiple, is_hyperbolic=is_hyperbolic)
    return [point[0]]


def _triangle(engine: Engine, places: tuple[int, int], ratio: Value, sign: int) -> Point:
    """Return a multiple of the point whose `sine^2*sign + 1` is `cosine^2`, given one ratio."""
    sides: list[Value] = [None, None, None]
    sides[places[0]], sides[places[1]] = EXACT.fraction(ratio)
    sine, cosine, radius = sides
    if sine is None:
        square = EXACT.difference(EXACT.power(cosine, 2), EXACT.power(radius, 2))
        sine = engine.call("sqrt", EXACT.times(sign, square))
    elif cosine is None:
        square = EXACT.times(sign, EXACT.power(sine, 2))
        cosine = engine.call("sqrt", EXACT.plus(EXACT.power(radius, 2), square))
    return sine, cosine
