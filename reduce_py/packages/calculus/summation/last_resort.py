"""SymPy's sums, which the caller checks."""

from __future__ import annotations

from collections.abc import Iterator

from modes.value import Value
from reduce_py.algebra.sampling import unknowns_in
from reduce_py.algebra.sympy_bridge import sympy
from reduce_py.algebra.sympy_bridge.conversion import Symbolic
from reduce_py.packages.calculus.axis import Axis
from reduce_py.packages.calculus.fallback import Question


def sums(axis: Axis, term: Value, low: Value, high: Value) -> Iterator[Value]:
    question = Question(axis, (term, low, high), are_positive=False, integer=True)
    for place, count in enumerate(unknowns_in(axis.bench, low, high)):
        question.symbols[count] = sympy.Symbol(f"n{place}", integer=True, positive=True)
    return question.readings(question.ask("sum", _sum, term, low, high))


def _sum(k: Symbolic, term: Symbolic, low: Symbolic, high: Symbolic) -> Symbolic:
    return sympy.simplify(sympy.summation(term, (k, low, high)), doit=False)
