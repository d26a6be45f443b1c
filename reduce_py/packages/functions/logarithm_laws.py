"""Split the logarithm of a product into a sum, and merge a sum of logarithms into one."""

from __future__ import annotations

from math import gcd, log
from typing import TYPE_CHECKING

from flint import fmpq

from modes.arithmetic import EXACT
from modes.kernel import Kernel, is_call
from modes.value import Monomial, Term, Value, checked
from reduce_py.algebra.arguments import (
    HALF,
    E,
    Factors,
    as_exact,
    content_factors,
    from_factors,
    is_constant,
    mentions,
    prime_powers,
)
from reduce_py.algebra.signs import is_real
from reduce_py.packages.functions.branches import principal

if TYPE_CHECKING:
    from reduce_py.engine import Engine

_HIGHEST_MERGED_POWER = 10_000


def exponent_in(value: Value, base: Value) -> Value:
    """Return `u` if an exact scalar is printed as the single power `base^u`, or else None."""
    if value == 1 or value == base:
        return int(value == base)
    top, bottom = EXACT.fraction(value)
    if type(top) is type(bottom) is type(base) is int:
        return _whole_logarithm(top, bottom, base)
    match EXACT.terms(top) if bottom == 1 else None:
        case [([(kernel, degree)], 1)] if kernel is base:
            return degree
        case [(powers, 1)]:
            exponents = [_exponent_of(kernel, degree, base) for kernel, degree in powers]
            return None if None in exponents or exponents == [HALF] else EXACT.total(exponents)
    return None


def _exponent_of(kernel: Value, degree: int, base: Value) -> Value:
    if is_call(kernel, "expt") and kernel.args[0] == base:
        return EXACT.times(kernel.args[1], degree)
    return None


def _whole_logarithm(top: int, bottom: int, base: int) -> int | None:
    if base < 2 or min(top, bottom) != 1:
        return None
    count = round(log(top * bottom, base))
    return None if base**count != top * bottom else count if bottom == 1 else -count


def logarithm(engine: Engine, argument: Value) -> Value:
    """Apply the laws that hold under any switches to an exact argument, not 0."""
    exponent = exponent_in(argument, E)
    if exponent is not None and (exponent := principal(engine, exponent)) is not None:
        return exponent
    top, bottom = EXACT.fraction(argument)
    if top == 1 and (not engine.switches["precise"] or is_real(engine, bottom)):
        return engine.arithmetic.minus(engine.call("log", bottom))
    return Kernel("log", (argument,))


def expanded(engine: Engine, argument: Value) -> Value:
    """Return the logarithm of an exact scalar as a sum, or None if the switches let nothing go."""
    if isinstance(argument, int | fmpq):
        factors = prime_powers(argument) if argument > 0 else [(argument, 1)]
    elif engine.switches["precise"] or (mentions(argument, "i") and is_constant(argument)):
        return None
    elif is_call(argument, "expt"):
        return engine.arithmetic.times(argument.args[1], _fully_expanded(engine, argument.args[0]))
    else:
        factors = _signed_factors(argument)
    if factors == [(argument, 1)]:
        return None
    times = engine.arithmetic.times
    return engine.arithmetic.total(times(n, _fully_expanded(engine, base)) for base, n in factors)


def _fully_expanded(engine: Engine, argument: Value) -> Value:
    value = expanded(engine, argument)
    return engine.call("log", argument) if value is None else value


def _signed_factors(value: Value) -> Factors:
    """Split into primes, kernels and sums. A minus sign stays with a sum if it can."""
    number, factors = content_factors(value)
    if number < 0:
        odd = [at for at, (_, count) in enumerate(factors) if count % 2]
        place = min(odd, key=lambda at: isinstance(factors[at][0], Kernel), default=None)
        if place is None:
            factors.append((-1, 1))
        else:
            factors[place] = (EXACT.minus(factors[place][0]), factors[place][1])
    return prime_powers(number if number > 0 else -number) + factors


def combined(engine: Engine, value: Value) -> Value:
    """Merge the logarithms in each side of a fraction; the same object comes back if none merge."""
    if (exact := as_exact(value)) is None:
        return value
    result = EXACT.quotient(*[_combined_sum(engine, side) for side in EXACT.fraction(exact)])
    return value if result == exact else result


def _combined_sum(engine: Engine, polynomial: Value) -> Value:
    others, logarithms = _by_multiplier(polynomial)
    summands = [EXACT.from_terms(others)]
    for multiplier, factors in logarithms.items():
        parts = [EXACT.times(count, _expanded_exactly(engine, base)) for base, count in factors]
        summands.append(EXACT.times(EXACT.monomial(multiplier), EXACT.total(parts)))
    top, bottom = EXACT.fraction(EXACT.total(summands))
    others, logarithms = _by_multiplier(top)
    merged = [(multiplier, _merged(engine, factors)) for multiplier, factors in logarithms.items()]
    return EXACT.quotient(EXACT.from_terms([*others, *merged]), bottom)


def _expanded_exactly(engine: Engine, argument: Value) -> Value:
    value = None if as_exact(argument) is not argument else expanded(engine, argument)
    value = None if value is None else as_exact(value)
    return Kernel("log", (argument,)) if value is None else value


def _by_multiplier(polynomial: Value) -> tuple[list[Term], dict[Monomial, Factors]]:
    """Set apart the terms with one logarithm, as its argument and its whole coefficient."""
    others, logarithms = [], dict[Monomial, Factors]()
    for monomial, number in EXACT.terms(polynomial):
        match [power for power in monomial if is_call(power[0], "log")]:
            case [(Kernel(args=(argument,)), 1) as power] if as_exact(argument) is argument:
                multiplier = tuple(other for other in monomial if other != power)
                logarithms.setdefault(multiplier, []).append((argument, checked(int, number)))
            case _:
                others.append((monomial, number))
    return others, logarithms


def _merged(engine: Engine, factors: Factors) -> Value:
    """Under `precise`, a merged logarithm takes at most one argument that may not be real."""
    is_precise = engine.switches["precise"]
    apart = [pair for pair in factors if is_precise and not is_real(engine, pair[0])][1:]
    together = [pair for pair in factors if pair not in apart]
    counts = [count for _, count in together]
    common = gcd(*counts) if max(counts) > 0 else -gcd(*counts)
    if len(together) < 2 or max(map(abs, counts)) > _HIGHEST_MERGED_POWER * abs(common):
        return _sum_of(factors)
    argument = engine.settle(from_factors(1, [(base, n // common) for base, n in together]))
    return EXACT.plus(EXACT.times(common, logarithm(engine, as_exact(argument))), _sum_of(apart))


def _sum_of(factors: Factors) -> Value:
    return EXACT.total(EXACT.times(count, Kernel("log", (base,))) for base, count in factors)
