"""Definite integrals.

A value is trusted if it comes from an antiderivative that is surely continuous, or from a table
whose conditions hold. Any other, ours or SymPy's, must agree with quadrature. Parameters are real,
and such that the integral exists.
"""

from __future__ import annotations

from collections.abc import Iterator
from math import isclose

from modes.errors import ReduceError
from modes.kernel import Kernel
from modes.value import Value
from reduce_py.algebra.arguments import is_one_term
from reduce_py.packages.calculus.axis import Axis, argument
from reduce_py.packages.calculus.integrals import fundamental
from reduce_py.packages.calculus.integrals.antiderivatives import native_antiderivative
from reduce_py.packages.calculus.integrals.confirmation import Witness
from reduce_py.packages.calculus.integrals.constants import tidied
from reduce_py.packages.calculus.integrals.continuity import Range
from reduce_py.packages.calculus.integrals.rewritings import with_plain_radicands
from reduce_py.packages.calculus.integrals.waves import without_even_squares
from reduce_py.packages.calculus.limit_methods import by_continuity, is_infinite

_HIGHEST_PLAIN_DEGREE = 4
"""Above it, the zeros of `x^n + 1` make a longer value than the table does."""
_ROUNDING = 1e-11


def definite_integral(
    axis: Axis, integrand: Value, low: Value, high: Value, *, joins_logarithms: bool = True
) -> Value | None:
    """Return the value, which is infinite for some divergent integrals, or None."""
    if not axis.is_explicit(integrand):
        return None
    span = Range(axis, low, high)
    if axis.bench.session.switches["rounded"]:
        span = Range(axis, *[_unrounded(span, integrand, end) for end in span.ends])
    value = _over(span, with_plain_radicands(axis, integrand))
    return None if value is None else tidied(axis, value, joins_logarithms=joins_logarithms)


def _unrounded(span: Range, integrand: Value, end: Value) -> Value:
    """Take a float for the break that it is a rounding of, lest the range reach beyond that."""
    place, breaks = span.position(end), span.breaks(integrand)
    return next((p for p in breaks if isclose(span.position(p), place, rel_tol=_ROUNDING)), end)


def _over(span: Range, integrand: Value) -> Value | None:
    if span.low == span.high or integrand == 0:
        return 0
    if (middle := span.break_point(integrand)) is not None:
        halves = [_over(half, integrand) for half in span.halves(middle)]
        if (value := fundamental.extended_sum(span.axis, *halves)) is not None:
            return value
        return _by_table(span, integrand)
    return next(_values(Witness(span, _without_abs(span, integrand))), None)


def _values(witness: Witness) -> Iterator[Value]:
    """Yield the values that can be trusted, those that are quickest to find first."""
    axis, span, integrand = witness.axis, witness.span, witness.integrand
    if _suits_table(span, integrand) and (value := _by_table(span, integrand)) is not None:
        yield value
    proposal, is_sure = _by_antiderivative(witness)
    if is_sure:
        yield proposal
    for method in (_by_table, _by_symmetry):
        if (value := method(span, integrand)) is not None:
            yield value
    if proposal is not None and witness.confirms(proposal):
        yield proposal
    # The poles of a rational function that is left would only hold SymPy up.
    if (proposal is not None or axis.functions(integrand)) and witness.can_testify():
        from reduce_py.packages.calculus import fallback

        for value in fallback.definite_integrals(axis, integrand, *span.ends):
            if witness.confirms(value := fundamental.for_any_signs(witness, value)[0]):
                yield value


def _suits_table(span: Range, integrand: Value) -> bool:
    """Tell whether an antiderivative is likely to be long, or not to be found after a search."""
    axis, bottom = span.axis, span.axis.arithmetic.fraction(integrand)[1]
    is_long = axis.degree(bottom) > _HIGHEST_PLAIN_DEGREE or bool(axis.functions(integrand))
    return is_long and any(map(is_infinite, span.ends)) and not is_one_term(axis.arithmetic, bottom)


def _by_antiderivative(witness: Witness) -> tuple[Value | None, bool]:
    """Return a value, and whether it needs no confirming."""
    primitive, rest = native_antiderivative(witness.axis, witness.integrand)
    if rest != 0 or (rise := fundamental.rise(witness, primitive)) is None:
        return None, False
    if not (rise.assumes_signs or fundamental.has_inner_abs(witness, rise.value)):
        return rise.value, rise.is_continuous
    value, is_symmetric = fundamental.for_any_signs(witness, rise.value)
    return value, is_symmetric and rise.is_continuous


def _by_table(span: Range, integrand: Value) -> Value | None:
    from reduce_py.packages.calculus.integrals.ranges import by_table

    try:
        return by_table(span, integrand)
    except ReduceError:
        return None


def _by_symmetry(span: Range, integrand: Value) -> Value | None:
    """Average the integrand with its mirror image, if that leaves fewer kernels."""
    axis = span.axis
    if any(map(is_infinite, span.ends)) or not axis.is_closed_form(integrand):
        return None
    is_bounded = all(by_continuity(axis, integrand, end) is not None for end in span.ends)
    if not (is_bounded and span.is_surely_continuous(integrand)):
        return None
    mirrored = axis.at(integrand, axis.formula("a + b - x", a=span.low, b=span.high))
    mean = without_even_squares(axis, axis.formula("(f + g)/2", f=integrand, g=mirrored))
    is_simpler = len(axis.varying(mean)) < len(axis.varying(integrand))
    return _over(span, mean) if is_simpler else None


def _without_abs(span: Range, integrand: Value) -> Value:
    images: dict[Kernel, Value] = {}
    for call in span.axis.all_functions(integrand):
        is_smooth = call.head in ("abs", "sign") and span.is_surely_continuous(call)
        if is_smooth and (sign := span.sign(argument(call))):
            size = argument(call) if call.head == "abs" else 1
            images[call] = span.axis.arithmetic.times(sign, size)
    return span.bench.replaced(integrand, images)
