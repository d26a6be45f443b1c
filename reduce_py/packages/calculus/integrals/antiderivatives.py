"""Find an antiderivative and check it: by our own search, and for what is left by SymPy."""

from __future__ import annotations

from collections.abc import Iterator

from flint import fmpq

from modes.kernel import is_call
from modes.series import Series
from modes.value import Value, checked
from reduce_py.algebra.sampling import is_real, is_zero, samples, unknowns_in, value_at
from reduce_py.packages.calculus import taylor
from reduce_py.packages.calculus.axis import Axis
from reduce_py.packages.calculus.integrals.forms import in_reduces_form
from reduce_py.packages.calculus.integrals.search import Search
from reduce_py.packages.calculus.integrals.waves import without_even_squares
from reduce_py.packages.calculus.trigonometry import AS_QUOTIENTS, rewritten

_MOST_DERIVED = 4
"""The most functions in an antiderivative that is checked by its exact derivative."""


def antiderivative(axis: Axis, integrand: Value) -> tuple[Value, Value]:
    """Return an antiderivative of as much as has one, and the rest of the integrand."""
    found, rest = native_antiderivative(axis, integrand, is_for_show=True)
    # Of a rational function, what is left has poles that SymPy would spend minutes on.
    if not axis.functions(rest) or not axis.is_closed_form(rest):
        return found, rest
    more, rest = _by_sympy(axis, rest)
    return axis.total([found, more]), rest


def native_antiderivative(
    axis: Axis, integrand: Value, *, is_for_show: bool = False
) -> tuple[Value, Value]:
    found, rest = Search().piecewise(axis, integrand)
    done, found = axis.formula("a - b", a=integrand, b=rest), _tidied(axis, found)
    found = in_reduces_form(axis, found, done) if is_for_show else found
    return (found, rest) if is_antiderivative(axis, found, done) else (0, integrand)


def _by_sympy(axis: Axis, integrand: Value) -> tuple[Value, Value]:
    from reduce_py.packages.calculus import fallback

    found: Value = 0
    rest = integrand
    for term, proposals in fallback.antiderivatives(axis, integrand):
        if right := next(_checked(axis, proposals, term), None):
            found, rest = axis.total([found, right]), axis.formula("a - b", a=rest, b=term)
    return _tidied(axis, found), rest


def _checked(axis: Axis, proposals: Iterator[Value], integrand: Value) -> Iterator[Value]:
    return (found for found in proposals if is_antiderivative(axis, found, integrand))


def is_antiderivative(axis: Axis, candidate: Value, integrand: Value) -> bool:
    if len(axis.functions(candidate)) > _MOST_DERIVED and axis.is_closed_form(candidate):
        return _agrees_at_samples(axis, candidate, integrand)
    error = axis.formula("d - f", d=axis.slope(candidate), f=integrand)
    if any(is_call(kernel, "taylor") for kernel in axis.varying(error)):
        series = taylor.combine(axis.bench, error)
        return is_call(series, "taylor") and not checked(Series, series.args[0]).terms
    error = rewritten(axis.bench, axis.arithmetic.fraction(error)[0], AS_QUOTIENTS)
    top = without_even_squares(axis, axis.arithmetic.fraction(error)[0])
    return is_zero(axis.bench, top, domain=integrand)


def _agrees_at_samples(axis: Axis, candidate: Value, integrand: Value) -> bool:
    """Apply the chain rule in numbers, which spares a common denominator of all the terms."""
    pairs = [
        (axis.partial(candidate, kernel), axis.slope(kernel)) for kernel in axis.varying(candidate)
    ]
    verdicts: dict[bool, list[bool]] = {True: [], False: []}
    for sample in samples(unknowns_in(axis.bench, candidate, integrand)):
        balls = [
            [value_at(axis.bench, v, sample) for v in pair] for pair in [(integrand, -1), *pairs]
        ]
        terms = [a * b for a, b in balls if a is not None and b is not None]
        if len(terms) == len(balls):
            verdicts[is_real(terms[0])].append(sum(terms[1:], terms[0]).contains(0))
    return all(verdicts[True] or verdicts[False] or [False])


def _tidied(axis: Axis, value: Value) -> Value:
    """Write `u/sqrt(u)` as `sqrt(u)`, and drop a constant term."""
    arithmetic = axis.arithmetic
    for kernel in axis.functions(arithmetic.fraction(value)[1]):
        match kernel.head, kernel.args:
            case "expt", (base, fmpq() as exponent):
                one = arithmetic.quotient(arithmetic.power(kernel, int(exponent.q)), base)
                raised = axis.formula("v*one", v=value, one=one)
                old, new = (arithmetic.fraction(v)[1] for v in (value, raised))
                if axis.is_constant(arithmetic.fraction(arithmetic.quotient(old, new))[1]):
                    value = raised
    top, bottom = arithmetic.fraction(value)
    constant = axis.collect(top, axis.varying(top)).get((), 0)
    if constant == 0 or not axis.is_constant(bottom):
        return value
    return axis.formula("(p - c)/q", p=top, c=constant, q=bottom)
