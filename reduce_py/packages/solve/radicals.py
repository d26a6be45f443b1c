"""The formulas for degrees up to four. Coefficients are listed from the constant upwards."""

from __future__ import annotations

from collections.abc import Sequence

from flint import fmpq

from modes.arithmetic import EXACT
from modes.balls import certain_sign
from modes.kernel import Kernel
from modes.polynomial.dense import DensePolynomial
from modes.polynomial.large import square_free_parts
from modes.polynomial.operations import as_polynomial
from modes.value import Form, Value
from reduce_py.algebra.univariate import coefficients
from reduce_py.engine import Engine

_I = Kernel("i")


def square_root(engine: Engine, value: Value) -> Value:
    """Return either square root. So a square leaves it as it is, with no `abs`."""
    value = engine.settle(value)
    if value == 0:
        return 0
    (top, inside_top), (bottom, inside_bottom) = map(_without_squares, EXACT.fraction(value))
    inside = EXACT.quotient(inside_top, inside_bottom)
    if certain_sign(engine, inside) == -1:
        top, inside = EXACT.times(top, _I), EXACT.minus(inside)
    root = _of_complex_number(engine, inside) or engine.call("sqrt", inside)
    return _computed(engine, ("times", root, ("quotient", top, bottom)))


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
    """Split a root into its real and imaginary parts, if the modulus is rational; else None."""
    top, bottom = EXACT.fraction(value)
    parts = coefficients(EXACT, top, _I)
    real, imaginary = (EXACT.quotient(parts.get(power, 0), bottom) for power in (0, 1))
    if not (sign := certain_sign(engine, imaginary)) or certain_sign(engine, real) is None:
        return None
    modulus = engine.call("sqrt", EXACT.plus(EXACT.power(real, 2), EXACT.power(imaginary, 2)))
    if not isinstance(modulus, int | fmpq):
        return None
    sums = EXACT.plus(modulus, real), EXACT.difference(modulus, real)
    a, b = (engine.call("sqrt", EXACT.quotient(each, 2)) for each in sums)
    return EXACT.plus(a, EXACT.product([sign, _I, b]))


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
    resolvent = EXACT.quotient(EXACT.power(p, 3), -27), q, 1
    cube = EXACT.minus(q) if p == 0 else quadratic(engine, *resolvent)[0]
    first = engine.settle(engine.calls.system_power(engine.settle(cube), fmpq(1, 3)))
    turns = [1, *quadratic(engine, 1, 1, 1)]
    second = 0 if p == 0 else EXACT.quotient(p, EXACT.times(-3, first))
    return [
        _computed(engine, ("plus", mean, ("times", turns[n], first), ("times", turns[-n], second)))
        for n in range(3)
    ]


def quartic(engine: Engine, *parts: Value) -> list[Value]:
    """Descartes: `y^4 + p*y^2 + q*y + r` is a product of two quadratics `y^2 +- s*y + t`."""
    mean, (r, q, p, _, _) = _depressed(engine, parts)
    if q == 0:
        factors = [(EXACT.minus(square), 0) for square in quadratic(engine, r, p, 1)]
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
