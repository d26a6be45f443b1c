"""From the arguments of `solve` to its list of equations."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from modes.arithmetic import EXACT
from modes.balls import CONSTANTS
from modes.equation import Equation
from modes.kernel import Kernel, is_call
from modes.lists import List
from modes.polynomial.factors import factor_key
from modes.prefix import OrderKey
from modes.value import Value, kernels_in
from reduce_py.algebra.arbitrary import new_constant
from reduce_py.algebra.exactness import exact, standard_switches
from reduce_py.engine import Engine
from reduce_py.packages.solve.equations import roots
from reduce_py.packages.solve.linear import linear_rows, solve_linear
from reduce_py.packages.solve.modular import roots_modulo
from reduce_py.packages.solve.rounding import approximations, echo_floats
from reduce_py.packages.solve.systems import solve_system
from reduce_py.packages.solve.unknowns import Solution, Unsolved, put, varying
from reduce_py.printing.terms import reordered


class _Answer(NamedTuple):
    solution: Solution
    multiplicity: int = 1


def default_unknowns(engine: Engine, values: Sequence[Value]) -> list[Kernel]:
    """Return the kernels that occur, looking inside the functions that can be inverted."""
    found: set[Kernel] = set()
    for kernel in kernels_in(iter(values)):
        if kernel.args and engine.numerical(kernel.head):
            found.update(default_unknowns(engine, kernel.args))
        elif kernel.head not in (*CONSTANTS, "root_of", "arbint"):
            found.add(kernel)
    return sorted(found, key=lambda kernel: (kernel.head, kernel.plain if kernel.args else ()))


def solve(engine: Engine, values: Sequence[Value], unknowns: Sequence[Kernel]) -> List:
    """Return where all of `values` are 0, and set `root_multiplicities`; or raise `Unsolved`."""
    answers = _in_floats(engine, values, unknowns)
    if answers is None:
        answers = _exactly(engine, [exact(engine, value, "solve") for value in values], unknowns)
    if not engine.switches["solvesingular"] and any(len(s) < len(unknowns) for s, _ in answers):
        raise Unsolved
    rows = [_equations(engine, solution, unknowns) for solution, _ in answers]
    if engine.switches["rounded"]:
        echo_floats(engine, [equation for row in rows for equation in row])
    items = [row[0] if len(unknowns) == len(row) == 1 else List(tuple(row)) for row in rows]
    counts = [multiplicity for _, multiplicity in answers]
    if engine.switches["multiplicities"]:
        items = [item for item, count in zip(items, counts, strict=True) for _ in range(count)]
        counts = [1] * len(items)
    environment = engine.environment
    environment.assign(environment.variable("root_multiplicities"), List(tuple(counts)))
    return List(tuple(items))


def _in_floats(
    engine: Engine, values: Sequence[Value], unknowns: Sequence[Kernel]
) -> list[_Answer] | None:
    """Solve a linear system under `on rounded`, where rows that nearly cancel do cancel."""
    if not engine.switches["rounded"]:
        return None
    fractions = [engine.arithmetic.fraction(engine.settle(value)) for value in values]
    if any(varying(bottom, unknowns) for _, bottom in fractions):
        return None
    rows = linear_rows(engine, [top for top, _ in fractions], unknowns)
    return None if rows is None else list(map(_Answer, solve_linear(engine, rows, unknowns)))


def _exactly(engine: Engine, values: list[Value], unknowns: Sequence[Kernel]) -> list[_Answer]:
    is_rounded, fresh = engine.switches["rounded"], engine.idempotency.fresh
    with standard_switches(engine):
        # Reading the values again also makes fractions of the floats inside their kernels.
        values = [engine.settle(fresh(value)) for value in values]
        given = {fresh(unknown): unknown for unknown in unknowns}
        answers = _with_derivatives_held(engine, values, list(given))
        if is_rounded:
            answers = [_Answer(s, n) for each, n in answers for s in approximations(engine, each)]
        answers.sort(key=lambda answer: _order(engine, answer, list(given)))
    return [_Answer({given[x]: value for x, value in s.items()}, n) for s, n in answers]


def _with_derivatives_held(
    engine: Engine, values: list[Value], unknowns: Sequence[Kernel]
) -> list[_Answer]:
    """`df(y,x)` is no function of the value of `y`, so it gets a name of its own meanwhile."""
    chosen = set(unknowns)
    inner = dict.fromkeys(k for value in values for k in getattr(value, "occurrences", ()))
    held = [k for k in inner if is_call(k, "df") or k in chosen]
    held = [k for k in held if not chosen.isdisjoint(k.inner_kernels)]
    if not held:
        return _answers(engine, values, unknowns)
    names = {kernel: Kernel(f"{kernel.head}#{at}") for at, kernel in enumerate(held)}
    meanings = {name: kernel for kernel, name in names.items()}
    renamed = [names.get(unknown, unknown) for unknown in unknowns]
    named = [put(engine, names, value) for value in values]
    if any(
        varying(a, chosen) and not varying(b, renamed) for a, b in zip(values, named, strict=True)
    ):
        raise Unsolved
    return [
        _Answer({meanings.get(x, x): put(engine, meanings, v) for x, v in solution.items()}, count)
        for solution, count in _answers(engine, named, renamed)
    ]


def _answers(engine: Engine, values: list[Value], unknowns: Sequence[Kernel]) -> list[_Answer]:
    tops = [EXACT.fraction(value)[0] for value in values]
    is_modular = engine.switches["modular"] and linear_rows(engine, tops, unknowns) is None
    if len(values) == len(unknowns) == 1 and varying(tops[0], unknowns):
        found = (roots_modulo if is_modular else roots)(engine, values[0], unknowns[0])
        return [_Answer({unknowns[0]: value}, multiplicity) for value, multiplicity in found]
    if is_modular:
        raise Unsolved
    return list(map(_Answer, solve_system(engine, values, unknowns)))


def _order(engine: Engine, answer: _Answer, unknowns: Sequence[Kernel]) -> OrderKey:
    """Higher multiplicities first, integers last, and otherwise the order of `factorize`."""
    kernel_key = engine.style.internal_key

    def key(value: Value) -> OrderKey:
        if type(value) is int:
            return (1, -value)
        sides = (reordered(EXACT.terms(side), kernel_key) for side in EXACT.fraction(value))
        return (0, *[factor_key(terms, kernel_key) for terms in sides])

    return (-answer.multiplicity, *[key(answer.solution.get(x, x)) for x in unknowns])


def _equations(engine: Engine, solution: Solution, unknowns: Sequence[Kernel]) -> list[Equation]:
    """Name the free unknowns, and bring the values under the switches in force."""
    free = [x for x in unknowns if x not in solution]
    is_named = engine.switches["arbvars"] or len(unknowns) == 1
    constants = {x: new_constant(engine, "arbcomplex") for x in free if is_named}
    values = {x: engine.idempotency.fresh(value) for x, value in solution.items()}
    values = {x: put(engine, constants, value) for x, value in values.items()} | constants
    return [Equation(x, values[x], is_formatted=True) for x in unknowns if x in values]
