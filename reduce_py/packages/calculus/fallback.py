"""What the native methods leave goes to SymPy, under a time budget. Its answers are checked."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from typing import Any

from modes.errors import ReduceError
from modes.value import Value
from reduce_py.algebra.sampling import unknowns_in
from reduce_py.algebra.sympy_bridge import sympy
from reduce_py.algebra.sympy_bridge.budget import within_budget
from reduce_py.algebra.sympy_bridge.conversion import Symbolic, from_sympy, to_sympy
from reduce_py.packages.calculus.axis import Axis

_MAX_BRANCHES = 3
_APPLIED = (sympy.Function, sympy.Pow)
_CALLS = (sympy.Integral, sympy.Sum, sympy.Limit)


class _Answers(dict[Any, Symbolic]):
    """What SymPy said before. An unevaluated call is evaluated again whenever it goes stale."""

    is_cache = True


class Question:
    """Values in SymPy's terms. Parameters are positive there, unless `are_positive` is false."""

    def __init__(
        self, axis: Axis, values: Sequence[Value], *, are_positive: bool = True, **about_x: bool
    ) -> None:
        self.bench = axis.bench
        self.parameters = [k for k in unknowns_in(axis.bench, *values) if axis.is_constant(k)]
        about_parameters = {"positive" if are_positive else "real": True}
        self.symbols = {
            kernel: sympy.Symbol(f"p{place}", **about_parameters)
            for place, kernel in enumerate(self.parameters)
        }
        self.x = self.symbols[axis.x] = sympy.Symbol("x", **(about_x or {"real": True}))

    def ask(self, operator: str, work: Callable[..., Symbolic], *values: Value) -> Symbolic:
        """Return `work(x, *values)`; None if SymPy cannot take them, fails, or takes too long."""
        try:
            args = [to_sympy(self.bench, value, self.symbols) for value in values]
        except ReduceError:
            return None
        answers, key = self.bench.state(_Answers), (work, self.x, sympy.Tuple(*args))
        if key not in answers:
            session = self.bench.session
            answers[key] = within_budget(session, operator, lambda: work(self.x, *args))
        return answers[key]

    def readings(self, answer: Symbolic, unfinished: Sequence[type] = _CALLS) -> Iterator[Value]:
        """Yield the answer as a value, once for each branch if it is given by cases."""
        if answer is None:
            return
        plain = answer.replace(sympy.exp_polar, sympy.exp).replace(sympy.polar_lift, sympy.Id)
        for branch in range(_MAX_BRANCHES if plain.has(sympy.Piecewise) else 1):
            chosen = plain.replace(
                sympy.Piecewise, lambda *cases, at=branch: cases[: at + 1][-1][0]
            )
            is_vague = any(call.has(sympy.oo, -sympy.oo) for call in chosen.atoms(*_APPLIED))
            # Bringing back an unfinished call would only ask the same question again.
            if not (is_vague or chosen.has(*unfinished)):
                try:
                    yield from_sympy(self.bench, chosen, self.symbols)
                except ReduceError:
                    continue


def antiderivatives(axis: Axis, integrand: Value) -> Iterator[tuple[Value, Iterator[Value]]]:
    """Yield the integrand, or else each of its terms, with unchecked antiderivatives of it."""
    terms = [axis.arithmetic.times(*term) for term in axis.terms(integrand)]
    question = Question(axis, [integrand])
    answers = question.ask("int", _integrate_terms, integrand, *terms) or []
    for term, answer in zip([integrand, *terms], answers, strict=False):
        yield term, _with_abs_variants(axis, question, answer)


def _integrate_terms(x: Symbolic, whole: Symbolic, *terms: Symbolic) -> list[Symbolic]:
    answer = sympy.integrate(whole, x)
    if len(terms) == 1 or not answer.has(sympy.Integral):
        return [answer]
    return [None, *[sympy.integrate(term, x) for term in terms]]


def _with_abs_variants(axis: Axis, question: Question, answer: Symbolic) -> Iterator[Value]:
    for value in question.readings(answer):
        yield value
        if question.parameters:
            sizes = {p: axis.bench.call("abs", p) for p in question.parameters}
            yield axis.bench.replaced(value, sizes)


def definite_integrals(axis: Axis, integrand: Value, low: Value, high: Value) -> Iterator[Value]:
    """Yield unchecked values, for positive parameters."""
    values = (integrand, low, high)
    question = Question(axis, values)
    return question.readings(question.ask("int", _integrate_between, *values))


def _integrate_between(x: Symbolic, integrand: Symbolic, low: Symbolic, high: Symbolic) -> Symbolic:
    return sympy.integrate(integrand, (x, low, high))
