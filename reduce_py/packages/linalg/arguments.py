"""Read indices and lists of arguments. The places that come back count from 0."""

from __future__ import annotations

from collections.abc import Sequence

from modes.count import Count
from modes.domains.settings import NumberSettings
from modes.errors import ReduceError
from modes.lists import List
from modes.matrix import Matrix
from modes.real import rationalized
from modes.value import Value
from reduce_py.engine import Engine
from reduce_py.evaluation.parameters import Parameter

ROWS, COLUMNS = 0, 1

SIZE = Parameter("an integer from 1 up", lambda n: type(n) is int and n > 0, is_exact=True)
INDICES = Parameter(
    "an index or a list of them", lambda n: isinstance(n, int | List), is_exact=True
)


def items_of(*args: Value) -> Sequence[Value]:
    """Return the arguments, or the elements of a single list."""
    return args[0].items if len(args) == 1 and isinstance(args[0], List) else args


def each(engine: Engine, operator: str, kind: Parameter, *args: Value) -> Sequence[Value]:
    """Return `items_of`, which must be of one kind, and at least one."""
    items = items_of(*args)
    for item in items or [List(())]:
        if not items or not kind.accepts(item):
            raise engine.refusal(f"{operator} wants {kind.wanted} or a list of such", item)
    return items


def place(engine: Engine, matrix: Matrix, axis: int, index: Value) -> int:
    whole = rationalized(engine.arithmetic, index.integer if type(index) is Count else index)
    if type(whole) is not int or not 1 <= whole <= matrix.shape[axis]:
        line = "row" if axis == ROWS else "column"
        raise ReduceError(f"{matrix.description} has no {line} {engine.describe(index)}")
    return whole - 1


def _require_unreduced(engine: Engine, matrix: Matrix, axis: int, index: Value) -> None:
    modulus = engine.state(NumberSettings).modulus
    if (
        engine.switches["modular"]
        and type(index) is int
        and 1 < modulus <= matrix.shape[axis] - index
    ):
        raise ReduceError(
            f"under setmod {modulus}, a list cannot tell {index} from {index + modulus}"
        )


def places(engine: Engine, matrix: Matrix, axis: int, indices: Value) -> list[int]:
    if not items_of(indices):
        raise ReduceError("a list of indices must not be empty")
    for index in indices.items if isinstance(indices, List) else ():
        _require_unreduced(engine, matrix, axis, index)
    return [place(engine, matrix, axis, index) for index in items_of(indices)]


def cell(engine: Engine, matrix: Matrix, *indices: Value) -> tuple[int, int]:
    match items_of(*indices):
        case [row, column]:
            return place(engine, matrix, ROWS, row), place(engine, matrix, COLUMNS, column)
    raise engine.refusal("an entry is named by {row, column}", indices[0])


def along(matrix: Matrix, axis: int) -> Matrix:
    """Return the matrix with the lines of this axis as its rows. Twice gives the matrix back."""
    return matrix if axis == ROWS else matrix.transposed()
