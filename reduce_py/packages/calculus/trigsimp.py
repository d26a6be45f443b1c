"""`trigsimp`."""

from __future__ import annotations

from functools import partial

from modes.errors import ReduceError
from modes.value import Value
from reduce_py.engine import Engine
from reduce_py.evaluation.parameters import ANY, NAME
from reduce_py.packages import Package

PACKAGE = Package("trigsimp")

_CHOICES = (("sin", "cos"), ("sinh", "cosh"), ("expand", "combine", "expon"))
"""At most one option from each group; the first is the default."""


def _chosen(engine: Engine, options: tuple[Value, ...]) -> list[str]:
    known = [name for group in _CHOICES for name in group]
    for option in options:
        if option.head not in known:
            raise engine.refusal(f"trigsimp has the options {', '.join(known)}", option)
    given = [[name for name in group if any(o.head == name for o in options)] for group in _CHOICES]
    for names in given:
        if len(names) > 1:
            raise ReduceError(f"trigsimp takes only one of the options {' and '.join(names)}")
    return [(names or group)[0] for names, group in zip(given, _CHOICES, strict=True)]


@PACKAGE.builtin("trigsimp", ANY, NAME)
def trigsimp(engine: Engine, value: Value, *options: Value) -> Value:
    """`trigsimp(f)` expands angles and removes `cos^2`, so that every identity comes out as 0.

    `trigsimp(f, cos)` removes `sin^2` instead, and `trigsimp(f, combine)` makes products sums.

    >>> trigsimp(sin(2*x));
    2*cos(x)*sin(x)
    """
    from reduce_py.algebra.workbench import workbench
    from reduce_py.packages.calculus import trigonometry

    *kept, form = _chosen(engine, options)
    bench = workbench(engine)
    value = trigonometry.rewritten(bench, bench.take(value), trigonometry.AS_QUOTIENTS)
    if form == "expon":
        formulas = trigonometry.CIRCULAR_AS_POWERS | trigonometry.HYPERBOLIC_AS_POWERS
        return bench.give(trigonometry.rewritten(bench, value, formulas))
    simplify = (
        trigonometry.combined if form == "combine" else partial(trigonometry.expanded, kept=kept)
    )
    return bench.give(trigonometry.everywhere(bench, value, partial(simplify, bench)))
