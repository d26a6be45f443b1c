"""Reduce an equation in the trigonometric functions of multiples of one angle."""

from __future__ import annotations

from collections.abc import Sequence

from modes.arithmetic import EXACT
from modes.kernel import Kernel
from modes.value import Scalar, Value
from reduce_py.algebra.univariate import coefficients
from reduce_py.engine import Engine
from reduce_py.packages.solve.inverses import arguments
from reduce_py.packages.solve.polynomials import polynomial_roots
from reduce_py.packages.solve.reductions import CIRCULAR, whole_multiples
from reduce_py.packages.solve.unknowns import Unsolved, numerator, varying, varying_factors

_SINE, _COSINE = Kernel("(sine)"), Kernel("(cosine)")


def one_angle(
    engine: Engine, polynomial: Value, kernels: Sequence[Kernel], x: Kernel
) -> list[Value] | None:
    """Solve for the sine, cosine or tangent of the angle, or else for the tangent of its half."""
    if not all(kernel.args and kernel.head in CIRCULAR for kernel in kernels):
        return None
    moving, phases = zip(*[_split((k.args or ())[0], x) for k in kernels], strict=True)
    if (multiples := whole_multiples(moving)) is None:
        return None
    angle, images = EXACT.quotient(moving[0], multiples[0]), {}
    for kernel, multiple, phase in zip(kernels, multiples, phases, strict=True):
        pairs = zip(_sine_and_cosine(engine, multiple, phase), CIRCULAR[kernel.head], strict=True)
        images[kernel] = EXACT.product(EXACT.power(*pair) for pair in pairs)
    expanded = engine.settle(numerator(polynomial.substitute(images, EXACT)))
    pieces = [piece for piece, _ in varying_factors(expanded, (_SINE, _COSINE))]
    if expanded == 0:
        raise Unsolved
    return [EXACT.difference(angle, each) for p in pieces for each in _angles(engine, p, x)]


def _split(argument: Value, x: Kernel) -> tuple[Value, Value]:
    """Return the part of an argument that varies, and the rest."""
    top, bottom = EXACT.fraction(argument)
    fixed = 0 if varying(bottom, [x]) else top.collect(varying(top, [x]), EXACT).get((), 0)
    phase = EXACT.quotient(fixed, bottom)
    return EXACT.difference(argument, phase), phase


def _sine_and_cosine(engine: Engine, multiple: int, phase: Value) -> tuple[Value, Value]:
    sine, cosine = engine.call("sin", phase), engine.call("cos", phase)
    step = _SINE if multiple > 0 else EXACT.minus(_SINE)
    for _ in range(abs(multiple)):
        sine, cosine = (
            EXACT.plus(EXACT.times(sine, _COSINE), EXACT.times(cosine, step)),
            EXACT.difference(EXACT.times(cosine, _COSINE), EXACT.times(sine, step)),
        )
    return sine, cosine


def _angles(engine: Engine, piece: Value, x: Kernel) -> list[Value]:
    for form in (piece, _linear_in(piece, _COSINE, _SINE), _linear_in(piece, _SINE, _COSINE)):
        if form == 0:
            raise Unsolved
        factors = [factor for factor, _ in varying_factors(form, (_SINE, _COSINE))]
        if all(functions := [_in_one_function(factor, x) for factor in factors]):
            return [a for pair in filter(None, functions) for a in _inverted(engine, *pair, x)]
    square = EXACT.power(x, 2)
    images = {_SINE: EXACT.times(2, x), _COSINE: EXACT.difference(1, square)}
    images = {kernel: EXACT.quotient(top, EXACT.plus(1, square)) for kernel, top in images.items()}
    halves = _inverted(engine, "tan", piece.substitute(images, EXACT), x)
    if engine.settle(piece.substitute({_SINE: 0, _COSINE: -1}, EXACT)) == 0:
        halves += arguments(engine, "cot", 0)
    return [EXACT.times(2, half) for half in halves]


def _linear_in(polynomial: Value, kernel: Kernel, other: Kernel) -> Value:
    square = EXACT.difference(1, EXACT.power(other, 2))
    return EXACT.total(
        EXACT.product([part, EXACT.power(square, power // 2), EXACT.power(kernel, power % 2)])
        for power, part in coefficients(EXACT, polynomial, kernel).items()
    )


def _in_one_function(factor: Scalar, x: Kernel) -> tuple[str, Value] | None:
    """Name a function, and give the polynomial in `x` of which its value is a root."""
    for name, kernel in (("sin", _SINE), ("cos", _COSINE)):
        if varying(factor, (_SINE, _COSINE)) == [kernel]:
            return name, factor.substitute({kernel: x}, EXACT)
    degrees = {sum(n for _, n in powers) for powers in factor.collect((_SINE, _COSINE), EXACT)}
    return ("tan", factor.substitute({_SINE: x, _COSINE: 1}, EXACT)) if len(degrees) == 1 else None


def _inverted(engine: Engine, function: str, polynomial: Value, x: Kernel) -> list[Value]:
    roots = polynomial_roots(engine, engine.settle(polynomial), x)
    return [angle for root in roots for angle in arguments(engine, function, root.value)]
