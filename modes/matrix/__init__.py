"""The mode `matrix`: a rectangle of scalars, its arithmetic, elimination and determinants."""

from modes.matrix import operations  # noqa: F401
from modes.matrix.base import Matrix

__all__ = ["Matrix"]
