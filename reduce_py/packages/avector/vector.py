"""The mode `avec`: three scalars, and their arithmetic."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from attrs import define

from modes.arithmetic import Arithmetic, is_scalar
from modes.errors import ReduceError
from modes.matrix import Matrix
from modes.matrix.operations import mtimes
from modes.value import Form, Indexed, Scalar, Value
from reduce_py.evaluation.parameters import instance_of
from reduce_py.packages import Package

PACKAGE = Package("vector")

AXES = range(3)


@PACKAGE.mode("avec")
@define(slots=False, unsafe_hash=True)
class Vector(Indexed):
    components: tuple[Value, ...]

    @classmethod
    def of(cls, components: Iterable[Value]) -> Vector:
        return cls(tuple(components))

    @property
    def parts(self) -> Sequence[Value]:
        return self.components

    def rebuild(self, parts: Sequence[Value]) -> Vector:
        return Vector.of(parts)

    def prefix(self) -> Form:
        return ("avec", *self.components)

    def entry(self, indices: Sequence[Value]) -> Value:
        return self.components[_axis(indices)]

    def with_entry(self, indices: Sequence[Value], value: Value) -> Vector:
        if not is_scalar(value):
            raise ReduceError("a component of a vector must be a scalar")
        axis = _axis(indices)
        return Vector.of(value if at == axis else old for at, old in enumerate(self.components))


def _axis(indices: Sequence[Value]) -> int:
    match indices:
        case [int(axis)] if axis in AXES:
            return axis
    raise ReduceError("a vector has the components 0, 1 and 2")


VECTOR = instance_of("a vector", Vector)


@PACKAGE.table.entry("plus", Vector, Vector, result=Vector.mode, contextual=True)
def vplus(arithmetic: Arithmetic, a: Vector, b: Vector) -> Vector:
    return Vector.of(map(arithmetic.plus, a.parts, b.parts))


@PACKAGE.table.entry("plus", Scalar, Vector, result=Vector.mode)
@PACKAGE.table.entry("plus", Vector, Scalar, result=Vector.mode)
def vplus_zero(a: Value, b: Value) -> Value:
    """Zero may be added to a vector, because that is how a running total starts."""
    if 0 not in (a, b):
        raise ReduceError("cannot add a scalar and a vector")
    return b if a == 0 else a


@PACKAGE.table.entry("minus", Vector, result=Vector.mode, contextual=True)
def vminus(arithmetic: Arithmetic, a: Vector) -> Vector:
    return a.map(arithmetic.minus)


@PACKAGE.table.entry("times", Scalar, Vector, result=Vector.mode, contextual=True)
def scalar_vtimes(arithmetic: Arithmetic, scalar: Value, a: Vector) -> Vector:
    return a.map(lambda component: arithmetic.times(scalar, component))


@PACKAGE.table.entry("times", Vector, Scalar, result=Vector.mode, contextual=True)
def vtimes_scalar(arithmetic: Arithmetic, a: Vector, scalar: Value) -> Vector:
    return a.map(lambda component: arithmetic.times(component, scalar))


@PACKAGE.table.entry("times", Matrix, Vector, result=Vector.mode, contextual=True)
def matrix_vtimes(arithmetic: Arithmetic, matrix: Matrix, a: Vector) -> Vector:
    if matrix.shape != (3, 3):
        raise ReduceError(f"cannot multiply {matrix.description} by a vector")
    return Vector.of(mtimes(arithmetic, matrix, Matrix.of(zip(a.parts))).parts)


@PACKAGE.table.entry("quotient", Vector, Scalar, result=Vector.mode, contextual=True)
def vquotient(arithmetic: Arithmetic, a: Vector, scalar: Value) -> Vector:
    return a.map(lambda component: arithmetic.quotient(component, scalar))
