"""`root_of` that has become solvable, and the `one_of` that it then is."""

from __future__ import annotations

from collections.abc import Iterator

from modes.kernel import Kernel
from modes.value import Value
from reduce_py.algebra.algebraic_numbers import defining_coefficients, listed_cases
from reduce_py.algebra.exactness import exact, standard_switches
from reduce_py.engine import Engine
from reduce_py.packages.solve.polynomials import closed_form_roots, polynomial_roots
from reduce_py.packages.solve.rounding import approximations
from reduce_py.packages.solve.unknowns import (
    inner_kernels,
    numerator,
    put,
    value_order,
    varying_factors,
)


def values_of_root(engine: Engine, polynomial: Value, x: Kernel) -> list[Value] | None:
    """Return what `root_of` can be said to be under the switches in force; None if nothing."""
    is_rounded, fresh = engine.switches["rounded"], engine.idempotency.fresh
    polynomial = numerator(exact(engine, polynomial, "root_of"))
    root = Kernel("root_of", (polynomial, x))
    if defining_coefficients(root) is None or engine.switches["modular"]:
        return None
    with standard_switches(engine):
        factors = varying_factors(polynomial, [x])
        if [n for _, n in factors] != [1] or closed_form_roots(engine, polynomial, x):
            values = [each.value for each in polynomial_roots(engine, polynomial, x)]
        else:
            values = [root]
        if is_rounded:
            values = [near[x] for value in values for near in approximations(engine, {x: value})]
        if len(values) == 1 and values[0] is root:
            return None
        values.sort(key=lambda value: value_order(engine, value))
    return list(map(fresh, values))


def each_case(engine: Engine, value: Value) -> Iterator[Value]:
    """Yield a value for each choice in its `one_of`s. Those with one tag choose alike."""
    choices = [kernel for kernel in inner_kernels(value) if listed_cases(kernel)]
    if not choices:
        yield value
        return
    alike = [kernel for kernel in choices if _tag(kernel) == _tag(choices[0])]
    for chosen in zip(*map(listed_cases, alike), strict=True):
        yield from each_case(engine, put(engine, dict(zip(alike, chosen, strict=True)), value))


def _tag(choice: Kernel) -> tuple[Value, int]:
    assert choice.args
    return choice.args[1] if choice.args[1:] else choice, len(listed_cases(choice))
