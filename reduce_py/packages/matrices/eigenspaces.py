"""Null spaces and eigenvectors, scaled and ordered as REDUCE has them: scripts compute on."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from modes.complex import IMAGINARY_UNIT
from modes.count import Count
from modes.kernel import Kernel
from modes.lists import List
from modes.matrix import Matrix
from modes.value import Value
from reduce_py.algebra.arbitrary import new_constant
from reduce_py.engine import Engine
from reduce_py.packages.matrices.blocks import characteristic_matrix, column_of, selected
from reduce_py.packages.matrices.field import Field, exactly
from reduce_py.packages.matrices.spectrum import characteristic_factors, monic


def null_vectors(engine: Engine, matrix: Matrix) -> list[Sequence[Value]]:
    """Return a basis without denominators, whose free unknowns are the earliest possible."""
    basis = Field(engine).null_space(Matrix.of(row[::-1] for row in matrix.rows))
    return [_without_denominators(engine, vector).parts[::-1] for vector in reversed(basis)]


def _without_denominators(engine: Engine, vector: Matrix) -> Matrix:
    arithmetic = engine.arithmetic
    scale: Value = 1
    for entry in reversed(vector.parts):
        scale = arithmetic.times(scale, arithmetic.fraction(arithmetic.times(entry, scale))[1])
    return vector.map(lambda entry: arithmetic.times(entry, scale))


class _Space(NamedTuple):
    """A factor, and the first rows and columns that are independent where it vanishes."""

    factor: Value
    multiplicity: int
    rows: tuple[int, ...]
    columns: tuple[int, ...]


def eigenspaces(engine: Engine, matrix: Matrix, x: Kernel) -> Value:
    """Return `{factor, multiplicity, vector}` for each factor of the characteristic polynomial."""
    is_rounded = engine.switches["rounded"]
    counted = Count if engine.switches["modular"] else int
    adjoined = [IMAGINARY_UNIT] if engine.switches["complex"] else []
    with exactly(engine, matrix, "mateigen") as (field, matrix):
        solver = _Solver(field, matrix, x)
        factors = solver.ordered(characteristic_factors(field, matrix, x, adjoined))
        spaces = [solver.space(*pair) for pair in factors]
        found = [
            List((space.factor, counted(space.multiplicity), solver.general_vector(space)))
            for space in (solver.unfactored(spaces) if is_rounded else spaces)
        ]
    return engine.evaluate(List(tuple(found)))


class _Solver:
    def __init__(self, field: Field, matrix: Matrix, x: Kernel) -> None:
        self.field, self.x = field, x
        rows = characteristic_matrix(field.arithmetic, matrix, x).rows
        cleared = [_without_denominators(field.engine, column_of(row)).parts for row in rows]
        self.shifted = Matrix.of(cleared).map(field.engine.settle)
        self.isolated = [
            row[at] for at, row in enumerate(self.shifted.rows) if row.count(0) == len(row) - 1
        ]
        """The diagonal entries that are alone in their rows."""

    def remainder(self, polynomial: Value, factor: Value) -> Value:
        return self.field.divided(polynomial, factor, self.x)[1]

    def isolated_places(self, factor: Value) -> tuple[int, ...]:
        return tuple(at for at, p in enumerate(self.isolated) if self.remainder(p, factor) == 0)

    def ordered(self, factors: Sequence[tuple[Value, int]]) -> list[tuple[Value, int]]:
        """First the factors that isolated rows account for; then the most often repeated."""

        def rank(pair: tuple[Value, int]) -> tuple[int, int]:
            places = self.isolated_places(pair[0])
            return (0, places[-1]) if len(places) == pair[1] else (1, len(places) - pair[1])

        return sorted(factors, key=rank)

    def space(self, factor: Value, multiplicity: int) -> _Space:
        field = self.field
        reduced = self.shifted.map(lambda entry: self.remainder(entry, factor))
        rows, columns = (
            field.pivot_columns(side, lambda pivot: field.is_zero(self.remainder(pivot, factor)))
            for side in (reduced.transposed(), reduced)
        )
        if len(columns) == len(reduced.rows):
            wanted = "mateigen wants factors that stay irreducible over the entries"
            raise field.engine.refusal(wanted, factor)
        return _Space(factor, multiplicity, tuple(rows), tuple(columns))

    def unfactored(self, spaces: Sequence[_Space]) -> list[_Space]:
        """Floats are not factored: join the factors for which one vector serves, and make monic."""
        field = self.field
        joined: dict[object, _Space] = {}
        for space in spaces:
            factor = field.polynomial(monic(field, space.factor, self.x), self.x)
            key = (self.isolated_places(factor), *space[1:])
            if key in joined:
                factor = field.engine.settle(field.arithmetic.times(factor, joined[key].factor))
            joined[key] = space._replace(factor=factor)
        return list(joined.values())

    def general_vector(self, space: _Space) -> Matrix:
        field = self.field
        reduced = self.shifted.map(lambda entry: self.remainder(entry, space.factor))
        # Where each quotient has only one form, any method gives REDUCE's, so take the quickest.
        has_one_form = not any(map(field.engine.boundary.concerns, reduced.parts))
        if has_one_form and len(field.coefficients(space.factor, self.x)) == 2:
            basis = field.null_space(reduced)
        else:
            free = [at for at in range(len(reduced.rows)) if at not in space.columns]
            basis = [self._by_cramer(space, column) for column in free]
        kernels = [new_constant(field.engine, "arbcomplex") for _ in basis]
        # The script may have given the constants values already.
        constants = [field.engine.calls.reform(kernel, lambda n: n) for kernel in kernels]
        return field.plus(*map(field.scaled, constants, basis))

    def _by_cramer(self, space: _Space, free: int) -> Matrix:
        """Solve for one free unknown, with each determinant taken modulo the factor."""
        field = self.field

        def minor(replaced: int | None) -> Value:
            columns = [free if column == replaced else column for column in space.columns]
            determinant = field.determinant(selected(self.shifted, space.rows, columns))
            return self.remainder(determinant, space.factor)

        below = field.arithmetic.minus(minor(None))
        return column_of(
            field.ratio(minor(at), below) if at in space.columns else int(at == free)
            for at in range(len(self.shifted.rows))
        )
