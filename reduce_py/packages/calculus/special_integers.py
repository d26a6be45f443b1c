"""Keep an integral or a sum right at those integers at which its general value has a pole.

`int(cos(n*x), x, 0, pi)` is `sin(n*pi)/n`. If `n` is an integer, that becomes 0, and no longer
shows that it fails at `n = 0`. So each pole that is lost gets a term with `kronecker`.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping

from modes.arithmetic import EXACT
from modes.errors import ReduceError
from modes.kernel import Kernel, occurs
from modes.polynomial.factors import irreducible_factors
from modes.polynomial.operations import as_polynomial
from modes.series import INFINITY
from modes.value import Scalar, Value
from reduce_py.algebra.arguments import mentions
from reduce_py.algebra.assumptions.facts import facts_of
from reduce_py.algebra.assumptions.inequalities import assumed_signs
from reduce_py.algebra.univariate import coefficients
from reduce_py.algebra.workbench import Workbench
from reduce_py.rules.substitution import substitute

Again = Callable[[Mapping[Kernel, Value]], Value]
"""Does the whole integral or sum once more, with a value in place of an integer."""


def for_integers(bench: Workbench, general: Value, again: Again) -> Value | None:
    """Give a result that was found for real parameters to the session; None if it cannot be."""
    engine = bench.session
    integers = [n for n in facts_of(engine).integers if occurs(n, general)]
    if not integers or engine is bench:
        return bench.give(general)
    try:
        value = engine.settle(bench.give(general))
        for pole in list(_lost_poles(bench, general, value, integers)):
            if (place := _solved(pole, integers)) is None:
                return None
            gap = engine.arithmetic.difference(again(place), substitute(engine, place, value))
            ((n, special),) = place.items()
            spike = engine.arithmetic.times(engine.call("kronecker", n, special), gap)
            value = engine.settle(engine.arithmetic.plus(value, spike))
    except ReduceError:
        return None
    is_usurped = mentions(value, "kronecker") and not _has_kronecker(bench)
    return None if occurs(INFINITY, general) or is_usurped else value


def _has_kronecker(bench: Workbench) -> bool:
    return bench.session.environment.operator("kronecker").active_builtin is not None


def _lost_poles(
    bench: Workbench, general: Value, value: Value, integers: list[Kernel]
) -> Iterator[Value]:
    engine = bench.session
    left = bench.take(engine.arithmetic.fraction(value)[1])
    for factor, _ in irreducible_factors(as_polynomial(EXACT.fraction(general)[1]))[1]:
        if not any(occurs(n, factor) for n in integers) or _is_never_zero(bench, factor, integers):
            continue
        simplified = bench.take(engine.settle(bench.give(factor)))
        is_kept = type(EXACT.fraction(EXACT.quotient(left, simplified))[1]) is int
        if isinstance(simplified, Scalar) and not is_kept:
            yield factor


def _is_never_zero(bench: Workbench, factor: Value, integers: list[Kernel]) -> bool:
    """Tell this of an irreducible polynomial."""
    kernels = factor.kernels if isinstance(factor, Scalar) else ()
    if len(kernels) == 1 and kernels[0] in integers:
        parts = coefficients(EXACT, factor, kernels[0])
        if max(parts) > 1 or parts[1] not in (1, -1):
            return True
    is_exponential = any(factor is k and k.head == "expt" for k in kernels)
    return is_exponential or 0 not in (assumed_signs(bench.session, factor) or {0})


def _solved(pole: Value, integers: list[Kernel]) -> dict[Kernel, Value] | None:
    for n in integers:
        parts = coefficients(EXACT, pole, n)
        if max(parts) == 1 and not any(occurs(n, part) for part in parts.values()):
            return {n: EXACT.quotient(EXACT.minus(parts.get(0, 0)), parts[1])}
    return None
