"""A linear least-squares fit."""

from __future__ import annotations

from flint import arb_mat

from modes.equation import Equation
from modes.errors import ReduceError
from modes.guards.settings import working_precision
from modes.lists import List
from modes.value import Value
from reduce_py.engine import Engine
from reduce_py.packages.numeric.problem import Problem, largest

_BITS_PER_FUNCTION = 40
"""The normal equations lose more digits the more functions there are."""


def least_squares(engine: Engine, values: Value, basis: List, points: Equation) -> Value:
    problem = Problem(engine, "num_fit")
    x, places = problem.setting(points)
    if not isinstance(places, List):
        raise problem.refusal("a list of points", places)
    if isinstance(values, List) and len(values.items) != len(places.items):
        raise ReduceError("num_fit wants one value for each point")
    if not 0 < len(basis.items) <= len(places.items):
        raise ReduceError("num_fit wants some basis functions, and at least as many points")
    with working_precision(problem.working_bits + _BITS_PER_FUNCTION * len(basis.items)):
        samples = list(map(problem.number, places.items))
        design = arb_mat([problem.sampled(f, x, samples) for f in basis.items])
        if isinstance(values, List):
            wanted = list(map(problem.number, values.items))
        else:
            wanted = problem.sampled(values, x, samples)
        normal, right = design * design.transpose(), design * arb_mat([wanted]).transpose()
        found = normal.solve(right, nonstop=True).entries()
        if not all(number.is_finite() for number in found):
            raise ReduceError("num_fit wants basis functions that are independent at these points")
        # A coefficient is 0 when its whole term is lost beside the values.
        scales = [largest(wanted) / largest(row) for row in design.tolist()]
        weights = list(map(problem.tidy, found, scales))
        shown = tuple(map(problem.shown, found, scales))
    fitted = problem.arithmetic.total(map(problem.arithmetic.times, weights, basis.items))
    return problem.result(List((fitted, List(shown))))
