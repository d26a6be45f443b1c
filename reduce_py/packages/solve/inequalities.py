"""Inequalities: rational ones in one unknown by their signs, and linear ones by elimination."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from flint import acb

from modes.arithmetic import EXACT
from modes.balls import Ball, ball_of
from modes.equation import Equation
from modes.guards.settings import working_precision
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


class _End(NamedTuple):
    value: Value
    tree: Form


def intervals(engine: Engine, constraints: Sequence[Constraint], x: Kernel) -> list[Equation]:
    """Test each root, and each gap between roots."""
    sides = [side for each in constraints for side in EXACT.fraction(each.value) if side != 0]
    roots = Roots(engine, EXACT.product(sides), "ineq_solve", _DIGITS)
    roots.keep_real(())
    with working_precision(roots.bits):
        points = [acb(gap) for gap in roots.separators()]
        for at, root in enumerate(roots.found):
            points.insert(2 * at + 1, acb(root.ball.real))
        verdicts = [all(_holds(engine, each, x, point) for each in constraints) for point in points]
    display, echoes = Display(engine.style), []
    ends = list(_ends(display, roots))
    for first, last in _runs(verdicts):
        low, high = ends[(first + 1) // 2], ends[last // 2 + 1]
        tree = low.tree if low is high else ("..", low.tree, high.tree)
        echoes.append((span(x, low.value, high.value), ("equal", display.plain(x), tree)))
    echo_as(engine, echoes)
    return [equation for equation, _ in echoes]


def _ends(display: Display, roots: Roots) -> Iterator[_End]:
    """The root of a linear factor is exact, and any other is rounded."""
    numbers, digits = roots.decimals()
    yield _End(lowest := EXACT.minus(INFINITY), display.plain(lowest))
    for root, number in zip(roots.found, numbers, strict=True):
        parts = coefficients(EXACT, root.factor, roots.variable)
        if max(parts) == 1:
            value = EXACT.quotient(parts.get(0, 0), EXACT.minus(parts[1]))
            yield _End(value, display.plain(value))
        else:
            yield _End(number.value, decimal_tree(number, digits))
    yield _End(INFINITY, display.plain(INFINITY))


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
