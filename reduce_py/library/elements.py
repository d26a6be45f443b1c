"""Lists, equations and matrices, indexed as Python and NumPy index."""

from __future__ import annotations

from typing import SupportsIndex

from modes.equation import Equation
from modes.kernel import Indeterminate
from modes.lists import List
from modes.matrix import Matrix
from modes.value import Indexed, Value
from reduce_py.engine import Engine


def elements_of(engine: Engine, value: Value) -> tuple[Value, ...]:
    """Those of a matrix are its rows."""
    if isinstance(value, Matrix):
        return tuple(map(List, value.rows))
    if not isinstance(value, List | Equation | Indexed):
        mode = engine.arithmetic.table.mode_of(value)
        raise TypeError(f"a value of mode {mode} has no elements")
    return tuple(value.parts)


def element(engine: Engine, value: Value, index: SupportsIndex | slice) -> Value:
    found = elements_of(engine, value)[index]
    return List(found) if isinstance(found, tuple) else found


def block(
    engine: Engine, value: Value, rows: SupportsIndex | slice, columns: SupportsIndex | slice
) -> Value:
    """Return `value[rows, columns]`. One slice gives a list, and two a smaller matrix."""
    chosen = element(engine, value, rows)
    if not isinstance(rows, slice):
        return element(engine, chosen, columns)
    parts = [element(engine, row, columns) for row in elements_of(engine, chosen)]
    if isinstance(value, Matrix) and isinstance(columns, slice):
        grid = [elements_of(engine, part) for part in parts]
        if grid and grid[0]:
            return Matrix.of(grid)
    return List(tuple(parts))


def solved_for(engine: Engine, solution: Value, unknown: Indeterminate) -> Value:
    """Return the right side of the one equation that has `unknown` on its left."""
    found = _right_sides(solution, unknown)
    if len(found) == 1:
        return found[0]
    name = engine.describe(unknown)
    if found:
        raise KeyError(f"{name} has {len(found)} values here; choose a solution, as in [0][{name}]")
    raise KeyError(f"no equation here has {name} on its left")


def _right_sides(value: Value, unknown: Indeterminate) -> list[Value]:
    if isinstance(value, List):
        return [side for item in value.items for side in _right_sides(item, unknown)]
    return [value.right] if isinstance(value, Equation) and value.left is unknown else []
