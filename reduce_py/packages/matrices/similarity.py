"""Normal forms under similarity, all from one splitting of the space into cyclic pieces.

A matrix is the sum of a diagonalisable part and a nilpotent part, which commute. For each
irreducible factor of its characteristic polynomial there are chains: a vector, and what the powers
of the two parts make of it. Each normal form is the matrix in some basis made of these chains.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from itertools import accumulate, chain, zip_longest
from typing import NamedTuple, TypeAlias

from modes.errors import ReduceError
from modes.matrix import Matrix
from modes.value import Value
from reduce_py.packages.matrices.blocks import (
    beside,
    block_diagonal,
    column_of,
    companion_of,
    jordan_block_of,
    kronecker,
    stacked,
)
from reduce_py.packages.matrices.field import Field
from reduce_py.packages.matrices.spectrum import UNKNOWN, characteristic_factors, monic

Monic: TypeAlias = Sequence[Value]
"""A polynomial's coefficients, from the constant up to the leading 1."""


class Similar(NamedTuple):
    """`basis * form * inverse` is the matrix."""

    form: Matrix
    basis: Matrix
    inverse: Matrix


class Chain(NamedTuple):
    """`height` is the least power of the factor that takes the vector to 0."""

    vector: Matrix
    height: int


class Component(NamedTuple):
    """An irreducible factor, and its chains from the shortest up."""

    factor: Monic
    chains: Sequence[Chain]

    @property
    def degree(self) -> int:
        return len(self.factor) - 1


class Decomposition:
    def __init__(self, field: Field, matrix: Matrix) -> None:
        self.field, self.matrix = field, matrix
        factors = [
            (monic(field, factor, UNKNOWN), multiplicity)
            for factor, multiplicity in characteristic_factors(field, matrix, UNKNOWN)
        ]
        factors.sort(key=lambda pair: -pair[1])
        flags = [self._null_spaces(*pair) for pair in factors]
        self.components = [
            Component(factor, self._chains(factor, flag, projection))
            for (factor, _), flag, projection in zip(
                factors, flags, self._projections([flag[-1] for flag in flags]), strict=True
            )
        ]

    def _null_spaces(self, factor: Monic, multiplicity: int) -> list[list[Matrix]]:
        """Return bases for the null spaces of the factor's powers, from the 0th until they stop."""
        field = self.field
        power = step = field.at_matrix(factor, self.matrix)
        flag = [[], field.null_space(power)]
        while len(flag[-1]) != multiplicity * (len(factor) - 1):
            if len(flag[-1]) == len(flag[-2]):
                raise _not_split()
            power = field.times(power, step)
            flag.append(field.null_space(power))
        return flag

    def _projections(self, spaces: Sequence[Sequence[Matrix]]) -> Iterator[Matrix]:
        """Yield the projection on each of these spaces, along the others."""
        rows = self.field.inverse(beside(list(chain(*spaces)))).rows
        for space, end in zip(spaces, accumulate(map(len, spaces)), strict=True):
            yield self.field.times(beside(space), Matrix(rows[end - len(space) : end]))

    def _chains(
        self, factor: Monic, flag: Sequence[Sequence[Matrix]], projection: Matrix
    ) -> list[Chain]:
        """Start a chain at each null vector that the lower powers and longer chains miss."""
        field, degree = self.field, len(factor) - 1
        step = field.at_matrix(factor, self.matrix)
        chains: list[Chain] = []
        reached: list[Matrix] = []
        for height in reversed(range(1, len(flag))):
            reached = [field.times(step, vector) for vector in reached]
            # Projections of the axes come first, since they give the bases that REDUCE does.
            axes = map(column_of, projection.transposed().rows) if height == len(flag) - 1 else ()
            for vector in chain(axes, flag[height]):
                if len(flag[height - 1]) + len(reached) == len(flag[height]):
                    break
                orbit = field.orbit(self.matrix, vector, degree)
                together = [*flag[height - 1], *reached, *orbit]
                if len(field.pivot_columns(beside(together))) == len(together):
                    chains.insert(0, Chain(vector, height))
                    reached += orbit
            if len(flag[height - 1]) + len(reached) != len(flag[height]):
                raise _not_split()
        return chains

    def _similar(self, blocks: Sequence[Matrix], vectors: Sequence[Matrix]) -> Similar:
        basis = beside(vectors)
        return Similar(block_diagonal(blocks), basis, self.field.inverse(basis))

    def frobenius(self) -> Similar:
        """The longest chains of all the components make one block, the next longest another."""
        field, arithmetic = self.field, self.field.arithmetic
        blocks: list[Matrix] = []
        vectors: list[Matrix] = []
        by_length = [[(c.factor, link) for link in reversed(c.chains)] for c in self.components]
        for layer in reversed(list(zip_longest(*by_length))):
            members = list(filter(None, layer))
            invariant = arithmetic.product(
                arithmetic.power(field.polynomial(factor, UNKNOWN), link.height)
                for factor, link in members
            )
            parts = field.coefficients(field.engine.settle(invariant), UNKNOWN)
            start = field.plus(*[link.vector for _, link in members])
            blocks.append(companion_of(arithmetic, parts))
            vectors += field.orbit(self.matrix, start, len(parts) - 1)
        return self._similar(blocks, vectors)

    def rational_jordan(self) -> Similar:
        field = self.field
        diagonalisable = self._diagonalisable_part()
        nilpotent = field.plus(self.matrix, field.scaled(-1, diagonalisable))
        blocks: list[Matrix] = []
        vectors: list[Matrix] = []
        for component in self.components:
            companion = companion_of(field.arithmetic, component.factor)
            for vector, height in component.chains:
                blocks.append(jordan_block_of(companion, height))
                for lowered in reversed(field.orbit(nilpotent, vector, height)):
                    vectors += field.orbit(diagonalisable, lowered, component.degree)
        return self._similar(blocks, vectors)

    def _diagonalisable_part(self) -> Matrix:
        """Find the root of the product of the factors by Newton's method, which ends exactly."""
        field, part = self.field, self.matrix
        product = field.arithmetic.product(
            field.polynomial(component.factor, UNKNOWN) for component in self.components
        )
        radical = field.coefficients(field.engine.settle(product), UNKNOWN)
        tallest = max(component.chains[-1].height for component in self.components)
        for _ in range((tallest - 1).bit_length()):
            slope = field.inverse(field.at_matrix(self._derivative(radical), part))
            step = field.times(field.at_matrix(radical, part), slope)
            part = field.plus(part, field.scaled(-1, step))
        return part

    def _derivative(self, polynomial: Monic) -> list[Value]:
        return [self.field.arithmetic.times(n, part) for n, part in enumerate(polynomial)][1:]

    def jordan(self, roots_of: Callable[[Monic], Sequence[Value]]) -> Similar:
        """Diagonalise the companion blocks. The bases are polynomials in the roots."""
        field, rational = self.field, self.rational_jordan()
        blocks, changes, returns = [], [], []
        for component in self.components:
            roots = roots_of(component.factor)
            columns, rows = self._eigenvectors(component.factor, roots)
            size = sum(link.height for link in component.chains)
            identity = Matrix.identity(size)
            changes.append(beside([kronecker(field.arithmetic, identity, c) for c in columns]))
            returns.append(stacked([kronecker(field.arithmetic, identity, r) for r in rows]))
            blocks += [
                jordan_block_of(column_of([root]), link.height)
                for root in roots
                for link in component.chains
            ]
        return Similar(
            block_diagonal(blocks),
            field.times(rational.basis, block_diagonal(changes)),
            field.times(block_diagonal(returns), rational.inverse),
        )

    def _eigenvectors(
        self, factor: Monic, roots: Sequence[Value]
    ) -> tuple[list[Matrix], list[Matrix]]:
        """Return the right and the left eigenvectors of a companion matrix, dual to each other."""
        field, degree = self.field, len(factor) - 1
        companion = companion_of(field.arithmetic, factor)
        over_slope = field.inverse(field.at_matrix(self._derivative(factor), companion))
        deflating = Matrix.of([*factor[at + 1 :], *[0] * at] for at in range(degree))
        powers = [
            column_of(field.arithmetic.power(root, n) if n else 1 for n in range(degree))
            for root in roots
        ]
        columns = [field.times(deflating, column) for column in powers]
        return columns, [field.times(column.transposed(), over_slope) for column in powers]


def _not_split() -> ReduceError:
    return ReduceError("cannot factor the characteristic polynomial over these entries")
