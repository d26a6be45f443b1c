"""Bases and remainders that say how they are made of the given polynomials, which have names.

`f = name` is held as `marker*f + name`, and whatever is done to one side is so done to the other.
"""

from __future__ import annotations

from modes.arithmetic import EXACT, is_scalar
from modes.equation import Equation
from modes.kernel import Kernel
from modes.lists import List
from modes.value import Value
from reduce_py.algebra.equations import flattened, sides
from reduce_py.algebra.univariate import coefficients
from reduce_py.engine import Engine
from reduce_py.packages.groebner.problem import Problem, TermOrder, kernels_of

_MARKER = Kernel("(marker)")


class NamedProblem:
    def __init__(self, engine: Engine, operator: str, equations: Value) -> None:
        pairs = [_polynomial_and_name(engine, operator, item) for item in flattened(equations)]
        self.problem = Problem(engine, operator, List(tuple(f for f, _ in pairs)))
        self.ranking = self.problem.ranking.below(_MARKER)
        self.values = [
            EXACT.plus(EXACT.times(_MARKER, polynomial), combination)
            for polynomial, (_, combination) in zip(self.problem.values, pairs, strict=True)
        ]
        self.numerators = [EXACT.fraction(value)[0] for value in self.values]

    def basis(self) -> List:
        basis = self.ranking.partial_basis(self.numerators, lambda powers: powers[0] > 0)
        return List(self._equations(basis))

    def remainder(self) -> Equation:
        left = self.ranking.remainder(self.numerators[0], self.numerators[1:])
        return self._equations([EXACT.quotient(left, EXACT.fraction(self.values[0])[1])])[0]

    def _equations(self, values: list[Value]) -> tuple[Equation, ...]:
        polynomials, sums = [], []
        for top, bottom in map(EXACT.fraction, values):
            parts = coefficients(EXACT, top, _MARKER)
            polynomials.append(EXACT.quotient(parts.get(1, 0), bottom))
            sums.append(self.problem.engine.settle(EXACT.quotient(parts.get(0, 0), bottom)))
        return tuple(map(Equation, self.problem.shown(polynomials), sums))


def _polynomial_and_name(engine: Engine, operator: str, item: Value) -> tuple[Value, Value]:
    """Return the polynomial and its name: `name = f`, or `f = combination` as in an answer."""
    if not isinstance(item, Equation):
        raise engine.refusal(f"{operator} wants equations of the form name = polynomial", item)
    left, right = sides(engine, item)
    if not (is_scalar(left) and is_scalar(right)):
        raise engine.refusal(f"{operator} wants equations of scalars", item)
    variables = engine.state(TermOrder).variables or kernels_of(engine, [right])
    is_named_first = isinstance(left, Kernel) and left not in variables
    return (right, left) if is_named_first else (left, right)
