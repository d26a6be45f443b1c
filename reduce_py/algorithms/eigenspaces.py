"""Null spaces, and the eigenvectors that belong to each factor of a characteristic polynomial."""

from __future__ import annotations

from modes.arithmetic import Arithmetic
from modes.matrix import Matrix
from modes.matrix.elimination import reduced_rows, sparse_rows
from modes.value import Value
from reduce_py.engine import Engine


def null_vectors(arithmetic: Arithmetic, matrix: Matrix) -> list[list[Value]]:
    """Return a basis in which each vector has 1 for one free unknown, the earliest possible."""
    width = matrix.shape[1]
    reduced = reduced_rows(arithmetic, sparse_rows(row[::-1] for row in matrix.rows), width)
    backwards = range(width - 1, -1, -1)
    return [
        [
            arithmetic.minus(reduced[at].get(free, 0)) if at in reduced else int(at == free)
            for at in backwards
        ]
        for free in backwards
        if free not in reduced
    ]


def without_denominators(engine: Engine, vector: list[Value]) -> list[Value]:
    arithmetic, vector, scale = engine.arithmetic, list(map(engine.settle, vector)), 1
    for entry in vector:
        scale = arithmetic.times(scale, arithmetic.fraction(arithmetic.times(entry, scale))[1])
    return [arithmetic.times(entry, scale) for entry in vector]
