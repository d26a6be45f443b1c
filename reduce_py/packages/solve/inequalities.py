"""Inequalities: rational ones in one unknown by their signs, and linear ones by elimination."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from flint import acb, ctx

from modes.arithmetic import EXACT
from modes.balls import Ball, ball_of
from modes.equation import Equation
from modes.kernel import Kernel
from modes.value import Form, Value
from reduce_py.algebra.sampling import is_real
from reduce_py.algebra.univariate import coefficients
from reduce_py.engine import Engine
from reduce_py.packages.solve.decimal_roots import Roots
from reduce_py.packages.solve.decimals import decimal_tree
from reduce_py.printing.display import Display
from reduce_py.printing.echoes import echo_as

INFINITY = Kernel("infinity")
_DIGITS = 6


class Constraint(NamedTuple):
    """A value, and the signs that it may have: `{0}`, `{1}` or `{0, 1}`."""

    value: Value
    signs: frozenset[int]


def span(x: Kernel, low: Value, high: Value) -> Equation:
    return Equation(x, low if low == high else Kernel("..", (low, high)), is_formatted=True)


def intervals(engine: Engine, constraints: Sequence[Constraint], x: Kernel) -> list[Equation]:
    """Test each root and each gap between roots. An end is exact if its factor is linear."""
    sides = [side for each in constraints for side in EXACT.fraction(each.value) if side != 0]
    roots = Roots(engine, EXACT.product(sides), "ineq_solve", _DIGITS)
    roots.keep_real(())
    numbers, digits = roots.decimals()
    ends: list[Value] = [EXACT.minus(INFINITY)]
    trees: dict[Value, Form] = {}
    for root, number in zip(roots.found, numbers, strict=True):
        parts = coefficients(EXACT, root.factor, x)
        if max(parts) > 1:
            trees[number.value] = decimal_tree(number, digits)
        ends.append(
            number.value
            if max(parts) > 1
            else EXACT.quotient(parts.get(0, 0), EXACT.minus(parts[1]))
        )
    ends.append(INFINITY)
    with ctx.workprec(roots.bits):
        points = [acb(gap) for gap in roots.separators()]
        for at, root in enumerate(roots.found):
            points.insert(2 * at + 1, acb(root.ball.real))
        verdicts = [all(_holds(engine, each, x, point) for each in constraints) for point in points]
    spans = [(ends[(first + 1) // 2], ends[last // 2 + 1]) for first, last in _runs(verdicts)]
    equations = [span(x, *pair) for pair in spans]
    plain = Display(engine.style).plain
    shown = [[trees.get(end) or plain(end) for end in dict.fromkeys(pair)] for pair in spans]
    echo_as(
        engine,
        [
            (equation, ("equal", plain(x), ("..", *tree) if tree[1:] else tree[0]))
            for equation, tree in zip(equations, shown, strict=True)
        ],
    )
    return equations


def _runs(verdicts: Sequence[bool]) -> Iterator[tuple[int, int]]:
    for verdict, group in groupby(range(len(verdicts)), key=verdicts.__getitem__):
        if verdict:
            places = list(group)
            yield places[0], places[-1]


def _holds(engine: Engine, constraint: Constraint, x: Kernel, point: Ball) -> bool:
    top, bottom = (ball_of(engine, side, {x: point}) for side in EXACT.fraction(constraint.value))
    if not (is_real(top) and is_real(bottom)):
        raise engine.refusal("ineq_solve wants real coefficients", constraint.value)
    sign = 0 if top.contains(0) else 1 if (top.real > 0) == (bottom.real > 0) else -1
    return not bottom.contains(0) and sign in constraint.signs
