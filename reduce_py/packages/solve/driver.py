"""From the arguments of `solve` to its list of equations."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial

from modes.balls import CONSTANTS
from modes.equation import Equation
from modes.kernel import Kernel, is_call
from modes.lists import List
from modes.prefix import OrderKey
from modes.value import Value, kernels_in
from reduce_py.algebra.arbitrary import new_constant
from reduce_py.algebra.equations import leave_result
from reduce_py.algebra.exactness import exact, standard_switches
from reduce_py.engine import Engine
from reduce_py.packages.solve.methods import Answer, Outcome, directly, outcome_of
from reduce_py.packages.solve.rounding import approximations, echo_floats, size_order
from reduce_py.packages.solve.unknowns import (
    Solution,
    Unsolved,
    inner_kernels,
    put,
    value_order,
    varying,
)


def default_unknowns(engine: Engine, values: Sequence[Value]) -> list[Kernel]:
    """Return the kernels that occur, looking inside the functions that can be inverted."""
    found: set[Kernel] = set()
    for kernel in kernels_in(iter(values)):
        if kernel.args and engine.numerical(kernel.head):
            found.update(default_unknowns(engine, kernel.args))
        elif kernel.head not in (*CONSTANTS, "root_of", "one_of", "arbint"):
            found.add(kernel)
    return sorted(found, key=lambda kernel: (kernel.head, kernel.key))


def solve(engine: Engine, values: Sequence[Value], unknowns: Sequence[Kernel]) -> List:
    """Return where all of `values` are 0, and set the side results; or raise `Unsolved`."""
    outcome = directly(engine, values, unknowns)
    if outcome is None:
        outcome = _exactly(engine, [exact(engine, value, "solve") for value in values], unknowns)
    solutions = [answer.solution for answer in outcome.answers]
    if not engine.switches["solvesingular"] and any(len(s) < len(unknowns) for s in solutions):
        raise Unsolved
    constants = _constants(engine, solutions, unknowns)
    rows = [
        _equations(engine, solution, named, unknowns, is_linear=outcome.is_linear)
        for solution, named in zip(solutions, constants, strict=True)
    ]
    if engine.switches["rounded"] and not _is_binomial(engine, values):
        echo_floats(engine, [equation for row in rows for equation in row])
    items = [row[0] if len(unknowns) == len(row) == 1 else List(tuple(row)) for row in rows]
    counts = [answer.multiplicity for answer in outcome.answers]
    if engine.switches["multiplicities"]:
        items = [item for item, times in zip(items, counts, strict=True) for _ in range(times)]
        counts = [1] * len(items)
    given = [*values, *unknowns]
    leave_multiplicities(engine, counts, given)
    leave_result(engine, "assumptions", List(tuple(outcome.assumptions)), given)
    leave_result(engine, "requirements", List(tuple(outcome.requirements)), given)
    return List(tuple(items))


def _is_binomial(engine: Engine, values: Sequence[Value]) -> bool:
    """REDUCE solves `x^n = c` by a formula, and prints the roots as any other sums."""
    top = engine.arithmetic.fraction(values[0])[0] if len(values) == 1 else 0
    return [bool(powers) for powers, _ in engine.arithmetic.terms(top)] == [True, False]


def leave_multiplicities(engine: Engine, counts: Sequence[int], given: Sequence[Value]) -> None:
    environment, listed = engine.environment, List(tuple(counts))
    environment.assign(environment.variable("root_multiplicities"), listed)
    leave_result(engine, "multiplicities*", listed, given)


def _exactly(engine: Engine, values: list[Value], unknowns: Sequence[Kernel]) -> Outcome:
    is_rounded, fresh = engine.switches["rounded"], engine.idempotency.fresh
    with standard_switches(engine):
        # Reading the values again also makes fractions of the floats inside their kernels.
        values = [engine.settle(fresh(value)) for value in values]
        given = {k: unknown for unknown in unknowns for k in kernels_in(iter([fresh(unknown)]))}
        outcome = _with_plain_names(engine, values, list(given))
        answers = outcome.answers
        if is_rounded:
            answers = [Answer(s, n) for each, n in answers for s in approximations(engine, each)]
        if len(answers) > 1:
            order = size_order if is_rounded else value_order
            answers.sort(key=lambda a: _place(a, list(given), partial(order, engine)))
    renamed = [Answer({given[x]: value for x, value in s.items()}, n) for s, n in answers]
    return outcome._replace(answers=renamed)


def _with_plain_names(engine: Engine, values: list[Value], unknowns: Sequence[Kernel]) -> Outcome:
    """`df(y,x)` is no function of the value of `y`, nor is an unknown `e` the constant.

    So such kernels get names of their own meanwhile.
    """
    chosen = set(unknowns)
    held = [k for k in inner_kernels(*values) if is_call(k, "df") or k in chosen]
    held = [k for k in held if not chosen.isdisjoint(k.inner_kernels) or k.plain in CONSTANTS]
    if not held:
        return outcome_of(engine, values, unknowns)
    names = {kernel: Kernel(f"{kernel.head}#{at}") for at, kernel in enumerate(held)}
    meanings = {name: kernel for kernel, name in names.items()}
    renamed = [names.get(unknown, unknown) for unknown in unknowns]
    named = [put(engine, names, value) for value in values]
    pairs = zip(values, named, strict=True)
    if any(varying(old, chosen) and not varying(new, renamed) for old, new in pairs):
        raise Unsolved
    answers, is_linear, *conditions = outcome_of(engine, named, renamed)
    answers = [
        Answer({meanings.get(x, x): put(engine, meanings, v) for x, v in solution.items()}, n)
        for solution, n in answers
    ]
    return Outcome(answers, is_linear, *[[put(engine, meanings, v) for v in c] for c in conditions])


def _place(
    answer: Answer, unknowns: Sequence[Kernel], order: Callable[[Value], OrderKey]
) -> OrderKey:
    """Higher multiplicities first, and then by each unknown in turn."""
    return (-answer.multiplicity, *[order(answer.solution.get(x, x)) for x in unknowns])


def _constants(
    engine: Engine, solutions: Sequence[Solution], unknowns: Sequence[Kernel]
) -> list[Solution]:
    """Name the free unknowns. Solutions that have the same ones are numbered from the last."""
    constants: list[Solution] = [{} for _ in solutions]
    if engine.switches["arbvars"] or len(unknowns) == 1:
        frees = [[x for x in unknowns if x not in solution] for solution in solutions]
        for at in sorted(range(len(frees)), key=lambda at: (frees.index(frees[at]), -at)):
            constants[at] = {x: new_constant(engine, "arbcomplex") for x in frees[at]}
    return constants


def _equations(
    engine: Engine,
    solution: Solution,
    constants: Solution,
    unknowns: Sequence[Kernel],
    *,
    is_linear: bool,
) -> list[Equation]:
    """In a nonlinear answer each `arbcomplex` or `root_of` stands once, and then its unknown."""
    values = {x: engine.idempotency.fresh(value) for x, value in solution.items()}
    images = constants
    if not is_linear:
        images = {v: x for x in unknowns if is_call(v := values.get(x), "root_of")}
    for x, value in values.items() if images else ():
        own = {kernel: image for kernel, image in images.items() if image is not x}
        values[x] = put(engine, images if is_linear else own, value)
    values |= constants
    return [Equation(x, values[x], is_formatted=True) for x in unknowns if x in values]
