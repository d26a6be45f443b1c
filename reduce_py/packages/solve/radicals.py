"""The formulas for degrees up to four. Coefficients are listed from the constant upwards."""

from __future__ import annotations

from collections.abc import Sequence

from flint import fmpq

from modes.arithmetic import EXACT, is_rational
from modes.balls import certain_sign
from modes.kernel import Kernel, occurs
from modes.polynomial.dense import DensePolynomial
from modes.polynomial.large import square_free_parts
from modes.polynomial.operations import as_polynomial
from modes.value import Form, Value, kernels_in
from reduce_py.algebra.algebraic_numbers import radical_index
from reduce_py.algebra.univariate import coefficients
from reduce_py.engine import Engine
from reduce_py.packages.solve.unknowns import argument, put

_I, _PI = Kernel("i"), Kernel("pi")


def square_root(engine: Engine, value: Value) -> Value:
    """Return either square root. So a square leaves it as it is, with no `abs`."""
    value = engine.settle(value)
    if value == 0:
        return 0
    (top, inside_top), (bottom, inside_bottom) = map(_without_squares, EXACT.fraction(value))
    inside = EXACT.quotient(inside_top, inside_bottom)
    root = _of_complex_number(engine, inside) or engine.call("sqrt", inside)
    return _computed(engine, ("times", root, ("quotient", top, bottom)))


def with_split_roots(engine: Engine, roots: list[Value], polynomial: Value) -> list[Value]:
    """Write `sqrt(a/b)` as `sqrt(a)/sqrt(b)`, which cancels better. The roots have both signs."""
    images = {
        kernel: EXACT.quotient(*[engine.call("sqrt", side) for side in sides])
        for kernel in kernels_in(iter(roots))
        if radical_index(kernel) == 2 and not occurs(kernel, polynomial)
        if (sides := EXACT.fraction(argument(kernel)))[1] != 1
    }
    return [put(engine, images, root) for root in roots] if images else roots


def _without_squares(polynomial: Value) -> tuple[Value, Value]:
    """Return `a` and `b` of `a^2*b`."""
    dense = as_polynomial(polynomial).dense()
    outside = dense.raw**0
    for factor, multiplicity in square_free_parts(dense.raw)[1]:
        outside *= factor ** (multiplicity // 2)
    sides = outside, dense.raw / outside**2
    outer, inner = (DensePolynomial(dense.ring, raw).narrow() for raw in sides)
    return outer, inner


def _of_complex_number(engine: Engine, value: Value) -> Value:
    """Return a square root whose real and imaginary parts are rational, if there is one."""
    top, bottom = EXACT.fraction(value)
    parts = coefficients(EXACT, top, _I)
    real, imaginary = (EXACT.quotient(parts.get(power, 0), bottom) for power in (0, 1))
    if not (is_rational(real) and is_rational(imaginary) and imaginary):
        return None
    modulus = engine.call("sqrt", real**2 + imaginary**2)
    if not is_rational(modulus):
        return None
    part = engine.call("sqrt", EXACT.quotient(modulus + real, 2))
    other = EXACT.quotient(imaginary, EXACT.times(2, part))
    return EXACT.plus(part, EXACT.times(_I, other)) if is_rational(part) else None


def _computed(engine: Engine, form: Form) -> Value:
    return engine.settle(EXACT.assemble(form))


def quadratic(engine: Engine, c: Value, b: Value, a: Value) -> list[Value]:
    if b == 0:
        root = square_root(engine, EXACT.quotient(EXACT.minus(c), a))
        return [root, EXACT.minus(root)]
    root = square_root(engine, EXACT.difference(EXACT.power(b, 2), EXACT.product([4, a, c])))
    return [
        _computed(engine, ("quotient", ("difference", ("times", sign, root), b), ("times", 2, a)))
        for sign in (1, -1)
    ]


def on_unit_circle(engine: Engine, angle: Value) -> Value:
    return EXACT.plus(engine.call("cos", angle), EXACT.times(_I, engine.call("sin", angle)))


def binomial(engine: Engine, value: Value, degree: int) -> list[Value]:
    """Return the roots of `x^degree = value`."""
    if degree <= 2:
        return [value] if degree == 1 else quadratic(engine, EXACT.minus(value), 0, 1)
    is_turned = degree % 2 == 0 and certain_sign(engine, value) == -1
    size = engine.settle(EXACT.minus(value) if is_turned else value)
    root = engine.calls.system_power(size, fmpq(1, degree))
    angles = [EXACT.times(fmpq(2 * n + is_turned, degree), _PI) for n in range(degree)]
    return [engine.settle(EXACT.times(root, on_unit_circle(engine, angle))) for angle in angles]


def _depressed(engine: Engine, parts: Sequence[Value]) -> tuple[Value, list[Value]]:
    """Return the mean of the roots, and the monic polynomial whose roots are measured from it."""
    degree, moved = len(parts) - 1, [EXACT.quotient(part, parts[-1]) for part in parts]
    mean = EXACT.quotient(moved[-2], -degree)
    for done in range(degree):
        for at in reversed(range(done, degree)):
            moved[at] = EXACT.plus(moved[at], EXACT.times(mean, moved[at + 1]))
    return mean, list(map(engine.settle, moved))


def cubic(engine: Engine, *parts: Value) -> list[Value]:
    """Cardano: the roots of `y^3 + p*y + q` are `u - p/(3*u)`, for three cube roots `u`."""
    mean, (q, p, _, _) = _depressed(engine, parts)
    if engine.switches["trigform"] and (found := _by_trisection(engine, p, q)):
        return [engine.settle(EXACT.plus(mean, root)) for root in found]
    resolvent = EXACT.quotient(EXACT.power(p, 3), -27), q, 1
    cube = EXACT.minus(q) if p == 0 else quadratic(engine, *resolvent)[0]
    first = engine.settle(engine.calls.system_power(engine.settle(cube), fmpq(1, 3)))
    turns = [1, *quadratic(engine, 1, 1, 1)]
    second = 0 if p == 0 else EXACT.quotient(p, EXACT.times(-3, first))
    return [
        _computed(engine, ("plus", mean, ("times", turns[n], first), ("times", turns[-n], second)))
        for n in range(3)
    ]


def _by_trisection(engine: Engine, p: Value, q: Value) -> list[Value] | None:
    """Viete: with real numbers `p` and `q`, a root is a sine or cosine of a third of an angle."""
    sign, side = certain_sign(engine, p), certain_sign(engine, q)
    if not sign or not side:
        return None
    radius = engine.call("sqrt", EXACT.quotient(p, 3 * sign))
    size = _computed(engine, ("quotient", q, ("times", 2 * side, ("expt", radius, 3))))
    if sign > 0:
        along, across, unit = "sinh", "cosh", _I
    elif certain_sign(engine, EXACT.difference(size, 1)) == 1:
        along, across, unit = "cosh", "sinh", _I
    else:
        along, across, unit = "cos", "sin", None
    third = EXACT.quotient(engine.call(f"a{along}", size), 3)
    first = engine.call(along, third)
    second = EXACT.product([engine.call("sqrt", 3), engine.call(across, third), unit or 1])
    roots = EXACT.plus(first, second), EXACT.difference(first, second), EXACT.times(-2, first)
    return [EXACT.product([side, radius, root]) for root in roots]


def quartic(engine: Engine, *parts: Value) -> list[Value]:
    """Descartes: `y^4 + p*y^2 + q*y + r` is a product of two quadratics `y^2 +- s*y + t`."""
    mean, (r, q, p, _, _) = _depressed(engine, parts)
    if q == 0:
        factors: list[tuple[Value, Value]] = [
            (EXACT.minus(square), 0) for square in quadratic(engine, r, p, 1)
        ]
    else:
        middle = EXACT.difference(EXACT.power(p, 2), EXACT.times(4, r))
        square = cubic(engine, EXACT.minus(EXACT.power(q, 2)), middle, EXACT.times(2, p), 1)[0]
        factors = [
            (_computed(engine, ("quotient", ("difference", ("plus", p, square), ratio), 2)), s)
            for s in quadratic(engine, EXACT.minus(square), 0, 1)
            for ratio in [("quotient", q, s)]
        ]
    roots = [root for t, s in factors for root in quadratic(engine, t, s, 1)]
    return [engine.settle(EXACT.plus(mean, root)) for root in roots]
