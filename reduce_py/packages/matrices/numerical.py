"""Matrices of floats, computed with extra precision so that every digit shown is right."""

from __future__ import annotations

from collections.abc import Sequence

import mpmath
from flint import acb, acb_mat, arb, fmpq

from modes.arithmetic import EXACT
from modes.balls import NotConstant, ball_of, rounded
from modes.complex import IMAGINARY_UNIT, Complex
from modes.domains.settings import NumberSettings
from modes.errors import ReduceError
from modes.guards.settings import current_precision, mpmath_precision, working_precision
from modes.lists import List
from modes.matrix import Matrix
from modes.real import Real
from modes.value import Value
from reduce_py.engine import Engine
from reduce_py.packages.matrices.blocks import block_diagonal, column_of

_GUARD_BITS = 64
_NOISE_BITS = 32
"""What is this far below the last bit of a result's largest entry is rounding error."""

_LOST_BITS = 4
"""How many of a float's last bits a singular value may owe to the rounding of the entries."""


class Floats:
    """The way to FLINT's and mpmath's numbers and back, at a session's precision."""

    def __init__(self, engine: Engine, operator: str) -> None:
        self.engine, self.operator = engine, operator
        self.bits = engine.state(NumberSettings).bits
        self.working_bits = 2 * self.bits + _GUARD_BITS

    def balls(self, matrix: Matrix) -> acb_mat:
        return acb_mat(*matrix.shape, list(map(self._ball, matrix.parts)))

    def _ball(self, entry: Value) -> acb:
        try:
            ball: acb = ball_of(self.engine, entry)
            if ball.is_finite():
                return ball.mid()
        except NotConstant:
            pass
        raise self.engine.refusal(f"{self.operator} wants a matrix of numbers", entry)

    def number(self, ball: acb, scale: arb) -> Value:
        noise = scale * arb(2) ** -(self.bits + _NOISE_BITS)
        real, imaginary = (
            0 if abs(part.mid()) <= noise else self._float(part) for part in (ball.real, ball.imag)
        )
        if imaginary == 0:
            return real
        if self.engine.switches["rounded"]:
            arithmetic = self.engine.arithmetic
            return arithmetic.plus(real, arithmetic.times(imaginary, IMAGINARY_UNIT))
        return Complex(real, imaginary)

    def _float(self, part: arb) -> Value:
        """Without `rounded`, give a `real`, which stays a float. With it, 1 and -1 are integers."""
        number = rounded(part, self.bits)
        if not self.engine.switches["rounded"]:
            return Real(number.value)
        return next((unit for unit in (1, -1) if number == unit), number)

    def matrix(self, balls: acb_mat) -> Matrix:
        scale = _largest(balls.entries())
        return Matrix.of([self.number(ball, scale) for ball in row] for row in balls.tolist())

    def singular_values(self, balls: acb_mat) -> tuple[acb_mat, list[acb], acb_mat]:
        """Return `u`, the values from the largest down, and `v`."""
        is_real = all(ball.imag.is_zero() for ball in balls.entries())
        with mpmath_precision(self.working_bits):
            rows = [
                [mpmath.mpf(z.real) if is_real else mpmath.mpc(z) for z in r]
                for r in balls.tolist()
            ]
            u, values, v = mpmath.svd(mpmath.matrix(rows))
            return acb_mat(u.tolist()), list(map(acb, values)), acb_mat(v.H.tolist())


def _largest(balls: Sequence[acb]) -> arb:
    return max(abs(ball).mid() for ball in balls)


def svd(engine: Engine, matrix: Matrix) -> List:
    floats = Floats(engine, "svd")
    with working_precision(floats.working_bits):
        u, values, v = floats.singular_values(floats.balls(matrix))
        sizes = [column_of([floats.number(value, abs(values[0]))]) for value in values]
        return List((floats.matrix(u), block_diagonal(sizes), floats.matrix(v)))


def pseudo_inverse(engine: Engine, matrix: Matrix) -> Matrix:
    floats = Floats(engine, "pseudo_inverse")
    with working_precision(floats.working_bits):
        u, values, v = floats.singular_values(floats.balls(matrix))
        least = abs(values[0]) * arb(2) ** (_LOST_BITS - floats.bits)
        inverses = acb_mat(len(values), len(values))
        for at, value in enumerate(values):
            inverses[at, at] = 1 / value if abs(value) > least else acb(0)
        return floats.matrix(v * inverses * u.conjugate().transpose())


def exponential(engine: Engine, matrix: Matrix) -> Matrix:
    floats = Floats(engine, "exp")
    for bits in (floats.working_bits << doublings for doublings in range(6)):
        with working_precision(bits):
            balls = floats.balls(matrix).exp()
            if all(_is_known(ball, floats.bits) for ball in balls.entries()):
                entries = [
                    0 if z.contains(0) else floats.number(z, abs(z)) for z in balls.entries()
                ]
                return matrix.rebuild(entries)
    raise ReduceError("exp cannot reach the precision for entries that are so large")


def _is_known(ball: acb, bits: int) -> bool:
    """Tell whether a ball is accurate, or is a 0 that more precision only makes smaller."""
    return bool(ball.rel_accuracy_bits() > bits or ball.rad() < arb(2) ** -(16 * bits))


def approximate_roots(engine: Engine, companion: Matrix) -> list[Value]:
    """Return the simple eigenvalues, largest first, as fractions far finer than a float."""
    floats = Floats(engine, "jordan")
    with working_precision(floats.working_bits * len(companion.rows)):
        roots = floats.balls(companion).eig(algorithm="approx")
        unit = _largest(roots) * arb(2) ** -(current_precision() // 2)
        step = _fraction(unit.mid())
        parts = [[step * _nearest(part / unit) for part in (z.real, z.imag)] for z in roots]
    return [EXACT.plus(a, EXACT.times(b, IMAGINARY_UNIT)) for a, b in sorted(parts, reverse=True)]


def _fraction(number: arb) -> fmpq:
    mantissa, exponent = number.man_exp()
    return fmpq(mantissa) * fmpq(2) ** int(exponent)


def _nearest(number: arb) -> int:
    return int((_fraction(number.mid()) + fmpq(1, 2)).floor())


def eigenpairs(engine: Engine, matrix: Matrix) -> List:
    """Return `{value, vector}` for each vector of a basis of each eigenspace, the values rising."""
    floats = Floats(engine, "num_eigen")
    with working_precision(floats.working_bits):
        balls = floats.balls(matrix)
        scale = _largest(balls.entries())
        scale = arb(1) if scale.is_zero() else scale
        pairs = _simple_pairs(balls) or _any_pairs(floats, matrix, scale)
        grain = scale * arb(2) ** -(floats.bits + _NOISE_BITS)
        pairs.sort(key=lambda pair: [_nearest(p / grain) for p in (pair[0].real, pair[0].imag)])
        return List(
            tuple(
                List((floats.number(value, scale), floats.matrix(_normalised(vector))))
                for value, vector in pairs
            )
        )


def _simple_pairs(balls: acb_mat) -> list[tuple[acb, list[acb]]]:
    """Return all the pairs, if FLINT can prove that the values differ."""
    values, vectors = balls.eig(right=True, nonstop=True)
    is_proved = all(ball.is_finite() for ball in (*values, *vectors.entries()))
    is_sharp = is_proved and all(
        z.rad() < arb(2) ** -(current_precision() // 2) for z in vectors.entries()
    )
    return list(zip(values, vectors.transpose().tolist(), strict=True)) if is_sharp else []


def _any_pairs(floats: Floats, matrix: Matrix, scale: arb) -> list[tuple[acb, list[acb]]]:
    """Gather the values that coincide, and find the null space of each."""
    size, balls = len(matrix.rows), floats.balls(matrix)
    # Rounding splits a value with a Jordan block of size n by the nth root of the error.
    is_hermitian = balls == balls.conjugate().transpose()
    with working_precision(floats.working_bits * (1 if is_hermitian else size)):
        values, vectors = floats.balls(matrix).eig(right=True, algorithm="approx")
    close = scale * arb(2) ** -(floats.bits + _NOISE_BITS)
    clusters: list[list[int]] = []
    for at, value in enumerate(values):
        if near := [places for places in clusters if abs(values[places[0]] - value) < close]:
            near[0].append(at)
        else:
            clusters.append([at])
    pairs, identity = [], floats.balls(Matrix.identity(size))
    for first, *others in clusters:
        basis = [vectors.transpose().tolist()[first]]
        if others:
            basis = _null_space((balls - identity * values[first]) / scale, close / scale)
        pairs += [(values[first], vector) for vector in basis]
    return pairs


def _null_space(balls: acb_mat, negligible: arb) -> list[list[acb]]:
    """Orthonormalise the rows and then the axes. What the axes add is orthogonal to the rows."""
    size, basis = balls.nrows(), list[list[acb]]()

    def extend(vectors: acb_mat) -> None:
        for vector in (acb_mat([row]) for row in vectors.tolist()):
            if basis:
                known = acb_mat(basis)
                vector = (vector - vector * known.conjugate().transpose() * known).mid()
            if _largest(vector.entries()) > negligible:
                basis.append(_normalised(vector.entries()).mid().entries())

    extend(balls.conjugate())
    rank = len(basis)
    extend(acb_mat(size, size) ** 0)
    return basis[rank:size]


def _normalised(vector: Sequence[acb]) -> acb_mat:
    """Scale a vector to length 1, with its first component that is not 0 positive."""
    length = sum((abs(z.mid()) ** 2 for z in vector), arb(0)).sqrt()
    lead = next(z for z in vector if abs(z) > length * arb(2) ** -(current_precision() // 2))
    return acb_mat([[z * abs(lead) / (lead * length)] for z in vector])
