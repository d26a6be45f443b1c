"""Derivatives, integrals, sums, limits, series and solutions."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Literal, overload

from modes.errors import ReduceError
from reduce_py.library.everyday.inspecting import sole_symbol
from reduce_py.library.everyday.table import applied, as_value, function, method
from reduce_py.library.value import Value

Solution = dict[Value, Value]


def _spread(args: Iterable[object]) -> list[object]:
    """`(x, 2)` stands for two arguments."""
    return [x for arg in args for x in (arg if isinstance(arg, tuple | list) else [arg])]


@method
def diff(value: object, /, *variables: object) -> Value:
    """Differentiate: `diff(f, x, 2, y)`."""
    return applied("df", value, *(_spread(variables) or [sole_symbol(value, "diff")]))


@method
def integrate(value: object, /, *variables: object) -> Value:
    """Integrate by each variable in turn: `integrate(f, x)`, `integrate(f, (x, 0, 1), y)`."""
    for variable in variables or [sole_symbol(value, "integrate")]:
        value = applied("int", value, *_spread([variable]))
    return as_value(value)


@function
def summation(value: object, /, *ranges: object) -> Value:
    """Sum over each range in turn: `summation(k**2, (k, 1, n))`."""
    for each in ranges:
        value = applied("sum", value, *_spread([each]))
    return as_value(value)


@function
def product(value: object, /, *ranges: object) -> Value:
    """Multiply over each range in turn: `product(k, (k, 1, n))`."""
    for each in ranges:
        value = applied("prod", value, *_spread([each]))
    return as_value(value)


@method
def limit(value: object, x: object, point: object, /, dir: Literal["+", "-", "+-"] = "+-") -> Value:
    """Return the limit from both sides, or from the one that `dir` names."""
    if dir not in ("+", "-", "+-"):
        raise ValueError(f"dir is '+', '-' or '+-', not {dir!r}")
    return applied("limit" if dir == "+-" else f"limit{dir}", value, x, point)


@method
def series(value: object, /, x: object = None, x0: object = 0, n: int = 6) -> Value:
    """Return the Taylor series about `x0`, up to the term before the power `n`."""
    return applied("taylor", value, sole_symbol(value, "series") if x is None else x, x0, n - 1)


@method
def log(value: object, base: object = None, /) -> Value:
    """Return the natural logarithm, or that to a base."""
    return applied("log", value) if base is None else applied("logb", value, base)


@overload
def solve(equations: object, /, *unknowns: object, dict: Literal[True]) -> list[Solution]: ...  # type: ignore[overload-overlap]
@overload
def solve(equations: object, /, *unknowns: object, **named: object) -> Value: ...
@method
def solve(
    equations: object, /, *unknowns: object, dict: object = False, **named: object
) -> Value | list[Solution]:
    """Return the list of solutions, which are equations; with `dict=True`, Python's dicts."""
    solutions = applied("solve", equations, *unknowns, **named)
    if not dict:
        return solutions
    if solutions.mode != "list":
        raise ReduceError(f"solve cannot solve {equations}")
    return [_as_mapping(solution) for solution in solutions]


def _as_mapping(solution: Value) -> Solution:
    return {each[0]: each[1] for each in (solution if solution.mode == "list" else [solution])}
