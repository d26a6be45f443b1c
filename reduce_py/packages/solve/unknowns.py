"""How unknowns occur in a value, and the terms in which the methods answer."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping
from typing import NamedTuple, TypeAlias

from modes.arithmetic import EXACT
from modes.errors import ReduceError, TooLargeError
from modes.kernel import Kernel
from modes.polynomial.factors import Factor, irreducible_factors
from modes.polynomial.operations import as_polynomial
from modes.value import Scalar, Value
from reduce_py.algebra.univariate import degree
from reduce_py.engine import Engine
from reduce_py.rules.substitution import substitute

Solution: TypeAlias = dict[Kernel, Value]
"""A free unknown has no entry, and may occur in the values of the others."""


class Root(NamedTuple):
    value: Value
    multiplicity: int = 1


class Unsolved(Exception):
    """The method in hand cannot find, or cannot be sure of, all the solutions."""


def varying(value: Value, unknowns: Collection[Kernel]) -> list[Kernel]:
    """Return those of a value's kernels that are unknowns or contain one."""
    kernels = value.kernels if isinstance(value, Scalar) else ()
    return [k for k in kernels if k in unknowns or any(u in unknowns for u in k.inner_kernels)]


def is_polynomial(value: Value, unknowns: Collection[Kernel]) -> bool:
    return all(kernel in unknowns for kernel in varying(value, unknowns))


def numerator(value: Value) -> Value:
    return EXACT.fraction(value)[0]


def varying_factors(value: Value, unknowns: Collection[Kernel]) -> list[Factor]:
    """Return the irreducible factors of the numerator in which an unknown occurs."""
    top = numerator(value)
    kernels = varying(top, unknowns)
    if len(kernels) == 1 and kernels[0] in unknowns and degree(EXACT, top, kernels[0]) == 1:
        return [(top, 1)]  # Its coefficients may be large, and their factors do not matter.
    factors = irreducible_factors(as_polynomial(top))[1]
    return [factor for factor in factors if varying(factor[0], unknowns)]


def put(engine: Engine, images: Mapping[Kernel, Value], value: Value) -> Value:
    return engine.settle(substitute(engine, images, value))


def unless_pole(engine: Engine, point: Solution, values: Iterable[Value]) -> list[Value] | None:
    """Return the values at a point, or None if one of them is not defined there."""
    try:
        return [put(engine, point, value) for value in values]
    except TooLargeError:
        raise Unsolved from None
    except ReduceError:
        return None
