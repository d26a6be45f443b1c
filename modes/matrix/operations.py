"""Matrix arithmetic, as entries in the mode table."""

from __future__ import annotations

from modes.arithmetic import Arithmetic
from modes.errors import ReduceError
from modes.guards.memory import require_memory
from modes.matrix.base import Matrix
from modes.matrix.elimination import ZeroTest, reduced_rows, sparse_rows
from modes.matrix.entries import are_rational, bit_size, rational_matrix
from modes.rational import narrow_rational
from modes.table import STANDARD
from modes.value import Scalar, Value, checked

MATRIX = Matrix.mode

_SMALL_POWER = 4
_LONG_BITS = 100_000


@STANDARD.entry("plus", Matrix, Matrix, result=MATRIX, contextual=True)
def mplus(arithmetic: Arithmetic, a: Matrix, b: Matrix) -> Matrix:
    if a.shape != b.shape:
        raise ReduceError(f"cannot add {a.description} and {b.description}")
    return a.rebuild(list(map(arithmetic.plus, a.parts, b.parts)))


@STANDARD.entry("plus", Matrix, Scalar, result=MATRIX, contextual=True)
def mplus_scalar(arithmetic: Arithmetic, a: Matrix, scalar: Value) -> Matrix:
    """Zero may be added to any matrix, because that is how a running total starts."""
    if scalar != 0 and a.shape != (1, 1):
        raise ReduceError(f"cannot add a scalar and {a.description}")
    return a.map(lambda entry: arithmetic.plus(entry, scalar))


@STANDARD.entry("plus", Scalar, Matrix, result=MATRIX, contextual=True)
def scalar_mplus(arithmetic: Arithmetic, scalar: Value, a: Matrix) -> Matrix:
    return mplus_scalar(arithmetic, a, scalar)


@STANDARD.entry("minus", Matrix, result=MATRIX, contextual=True)
def mminus(arithmetic: Arithmetic, a: Matrix) -> Matrix:
    return a.map(arithmetic.minus)


@STANDARD.entry("times", Scalar, Matrix, result=MATRIX, contextual=True)
def scalar_mtimes(arithmetic: Arithmetic, scalar: Value, a: Matrix) -> Matrix:
    return a.map(lambda entry: arithmetic.times(scalar, entry))


@STANDARD.entry("times", Matrix, Scalar, result=MATRIX, contextual=True)
def mtimes_scalar(arithmetic: Arithmetic, a: Matrix, scalar: Value) -> Matrix:
    return a.map(lambda entry: arithmetic.times(entry, scalar))


@STANDARD.entry("times", Matrix, Matrix, result=MATRIX, contextual=True)
def mtimes(arithmetic: Arithmetic, a: Matrix, b: Matrix) -> Matrix:
    if a.shape[1] != b.shape[0]:
        if (1, 1) not in (a.shape, b.shape):
            raise ReduceError(f"cannot multiply {a.description} by {b.description}")
        factors = [m.rows[0][0] if m.shape == (1, 1) else m for m in (a, b)]
        return checked(Matrix, arithmetic.product(factors))
    require_memory(16 * a.shape[0] * b.shape[1], "the product")
    if are_rational((*a.parts, *b.parts)):
        product = rational_matrix(a.rows) * rational_matrix(b.rows)
        return Matrix.of(map(narrow_rational, row) for row in product.tolist())
    times, columns = arithmetic.times, sparse_rows(b.transposed().rows)
    return Matrix.of(
        [
            arithmetic.total([times(row[at], entry) for at, entry in column.items() if at in row])
            for column in columns
        ]
        for row in sparse_rows(a.rows)
    )


@STANDARD.entry("power", Matrix, int, result=MATRIX, contextual=True)
def mpower(arithmetic: Arithmetic, base: Matrix, exponent: int) -> Matrix:
    size = base.square_size("a power")
    power = base if exponent else Matrix.identity(size)
    for place in reversed(range(exponent.bit_length() - 1)):
        if exponent > _SMALL_POWER:
            # Rules and moduli keep a high power small.
            power = checked(Matrix, arithmetic.evaluate(power))
        if are_rational(power.parts):
            _require_room(power, 2 << place)
        power = mtimes(arithmetic, power, power)
        power = mtimes(arithmetic, power, base) if exponent >> place & 1 else power
    return power


def _require_room(numbers: Matrix, exponent: int) -> None:
    """Entries that have become long go on growing in proportion to the exponent."""
    bits = list(map(bit_size, numbers.parts))
    if max(bits) > _LONG_BITS:
        require_memory(sum(bits) * exponent // 8, "the power")


def inverse(arithmetic: Arithmetic, a: Matrix, is_zero: ZeroTest | None = None) -> Matrix:
    size = a.square_size("an inverse")
    beside_identity = [row | {size + at: 1} for at, row in enumerate(sparse_rows(a.rows))]
    rows = reduced_rows(arithmetic, beside_identity, 2 * size, is_zero)
    if list(rows) != list(range(size)):
        raise ReduceError("a singular matrix has no inverse")
    exact = Matrix.of([row.get(size + at, 0) for at in range(size)] for row in rows.values())
    return exact if arithmetic.table.is_plain else checked(Matrix, arithmetic.evaluate(exact))


@STANDARD.entry("quotient", Matrix, Scalar, result=MATRIX, contextual=True)
def mquotient_scalar(arithmetic: Arithmetic, a: Matrix, scalar: Value) -> Matrix:
    return a.map(lambda entry: arithmetic.quotient(entry, scalar))


@STANDARD.entry("quotient", (Scalar, Matrix), Matrix, result=MATRIX, contextual=True)
def mquotient(arithmetic: Arithmetic, a: Value, b: Matrix) -> Value:
    return arithmetic.times(a, inverse(arithmetic, b))
