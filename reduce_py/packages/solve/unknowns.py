"""How unknowns occur in a value, and the terms in which the methods answer."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping
from typing import NamedTuple, TypeAlias

from modes.arithmetic import EXACT
from modes.errors import ReduceError, TooLargeError
from modes.kernel import Kernel
from modes.polynomial.factors import Factor, factor_key, irreducible_factors
from modes.polynomial.operations import as_polynomial
from modes.prefix import OrderKey
from modes.value import Expression, Monomial, Scalar, Value
from reduce_py.algebra.univariate import degree
from reduce_py.engine import Engine
from reduce_py.printing.terms import reordered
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


def inner_kernels(*values: Value) -> list[Kernel]:
    """Return the kernels at any depth."""
    found = (k for value in values if isinstance(value, Expression) for k in value.occurrences)
    return list(dict.fromkeys(found))


def argument(call: Kernel) -> Value:
    """Return the first argument."""
    assert call.args
    return call.args[0]


def collected(polynomial: Value, kernels: Collection[Kernel]) -> dict[Monomial, Value]:
    """Return the coefficient of each monomial in some kernels."""
    return (
        polynomial.collect(kernels, EXACT) if isinstance(polynomial, Scalar) else {(): polynomial}
    )


def substituted(value: Value, images: Mapping[Kernel, Value]) -> Value:
    """Replace kernels, but not inside others, and apply no rules."""
    return value.substitute(images, EXACT) if isinstance(value, Scalar) else value


def slope(polynomial: Value, x: Kernel) -> Value:
    return polynomial.derive({x: 1}, EXACT) if isinstance(polynomial, Scalar) else 0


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


def value_order(engine: Engine, value: Value) -> OrderKey:
    """Integers come last, descending, and the others in the order of `factorize`."""
    if type(value) is int:
        return (1, -value)
    kernel_key = engine.style.internal_key
    sides = (reordered(EXACT.terms(side), kernel_key) for side in EXACT.fraction(value))
    return (0, *[factor_key(terms, kernel_key) for terms in sides])
