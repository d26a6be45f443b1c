"""Choose the method for some equations: linear, modular, a single one, or a general system."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

from flint import fmpz

from modes.arithmetic import EXACT
from modes.domains.settings import NumberSettings
from modes.kernel import Kernel
from modes.matrix.elimination import Row
from modes.value import Value, kernels_in
from reduce_py.engine import Engine
from reduce_py.packages.groebner.bases import by_rising_degree
from reduce_py.packages.solve import conditions
from reduce_py.packages.solve.checking import is_defined
from reduce_py.packages.solve.equations import is_identity, roots
from reduce_py.packages.solve.linear import linear_rows, rarest_first, solve_linear
from reduce_py.packages.solve.modular import solutions_modulo
from reduce_py.packages.solve.small_systems import unique_solution
from reduce_py.packages.solve.systems import solve_system
from reduce_py.packages.solve.unknowns import Solution, Unsolved, numerator, varying


class Answer(NamedTuple):
    solution: Solution
    multiplicity: int = 1


class Outcome(NamedTuple):
    answers: list[Answer]
    is_linear: bool = False
    assumptions: Sequence[Value] = ()
    requirements: Sequence[Value] = ()


def directly(engine: Engine, values: Sequence[Value], unknowns: Sequence[Kernel]) -> Outcome | None:
    """Solve what needs no change of switches: a small linear system, or one in floats.

    Under `on rounded`, rows that nearly cancel are to cancel.
    """
    if found := unique_solution(engine, values, unknowns):
        divisors = [found[1]] if len(unknowns) > 1 else []
        return Outcome([Answer(found[0])], True, conditions.assumptions(engine, divisors, ()))
    if not engine.switches["rounded"]:
        return None
    fractions = [engine.arithmetic.fraction(engine.settle(value)) for value in values]
    if any(varying(bottom, unknowns) for _, bottom in fractions):
        return None
    rows = linear_rows(engine, [top for top, _ in fractions], unknowns)
    return None if rows is None else _of_linear(engine, rows, unknowns)


def outcome_of(engine: Engine, values: Sequence[Value], unknowns: Sequence[Kernel]) -> Outcome:
    """Solve exact equations, under the standard switches or a modulus."""
    tops, chosen = list(map(numerator, values)), set(unknowns)
    is_modular = engine.switches["modular"]
    if len(values) == len(unknowns) == 1 and varying(tops[0], chosen) and not is_modular:
        if is_identity(engine, values[0], unknowns[0]):
            return Outcome([Answer({})])
        found = roots(engine, values[0], unknowns[0])
        return Outcome([Answer({unknowns[0]: value}, times) for value, times in found])
    rows = linear_rows(engine, tops, unknowns)
    if is_modular and (outcome := _modular(engine, values, unknowns, rows)):
        return outcome
    if rows is None:
        return _of_system(engine, values, unknowns)
    outcome = _of_linear(engine, rows, unknowns)
    risky = [value for value in values if varying(EXACT.fraction(value)[1], chosen)]
    kept = [a for a in outcome.answers if all(is_defined(engine, v, a.solution) for v in risky)]
    return outcome._replace(answers=kept)


def _of_linear(engine: Engine, rows: Sequence[Row], unknowns: Sequence[Kernel]) -> Outcome:
    pivots: list[Value] = []
    rows, unknowns = rarest_first(rows, unknowns)
    answers = list(map(Answer, solve_linear(engine, rows, unknowns, pivots.append)))
    needed = [] if answers else conditions.linear_requirements(engine, rows, len(unknowns))
    assumed = conditions.assumptions(engine, pivots, unknowns) if len(rows) > 1 else []
    return Outcome(answers, True, [each for each in assumed if each not in needed], needed)


def _of_system(engine: Engine, values: Sequence[Value], unknowns: Sequence[Kernel]) -> Outcome:
    tops = list(map(numerator, values))
    if engine.switches["varopt"]:
        occurring = kernels_in(iter(tops))
        ordered = iter(by_rising_degree(tops, [x for x in unknowns if x in occurring]))
        unknowns = [next(ordered) if x in occurring else x for x in unknowns]
    solutions = solve_system(engine, values, unknowns)
    bottoms = [EXACT.fraction(value)[1] for solution in solutions for value in solution.values()]
    needed = [] if solutions else conditions.requirements(engine, tops, unknowns)
    assumed = conditions.assumptions(engine, bottoms, unknowns)
    return Outcome(list(map(Answer, solutions)), False, assumed, needed)


def _modular(
    engine: Engine, values: Sequence[Value], unknowns: Sequence[Kernel], rows: list[Row] | None
) -> Outcome | None:
    """List every solution. None leaves a linear system to elimination, and its general answer."""
    modulus = engine.state(NumberSettings).modulus
    has_parameters = not set(kernels_in(iter(values))) <= set(unknowns)
    with suppress(Unsolved):
        points = solutions_modulo(values, unknowns, modulus)
        return Outcome([Answer(dict(zip(unknowns, point, strict=True))) for point in points])
    if rows is None or not (has_parameters or fmpz(modulus).is_probable_prime()):
        raise Unsolved
    return None
