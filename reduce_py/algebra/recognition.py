"""Tell which exact constant a float was rounded from, so that `sin(x)` is 0 at `pi` again."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from fractions import Fraction

from flint import fmpq

from modes.rational import Rational, narrow_rational

_INVERSES: dict[str, Callable[[float], float]] = {
    # For a formula in a fraction `r`, how to get that from the positive value.
    "r*pi": lambda x: x / math.pi,
    "sqrt(r)": lambda x: x * x,
    "log(r)": math.exp,
    "e^r": math.log,
    "r/pi": lambda x: x * math.pi,
    "r*pi^2": lambda x: x / math.pi**2,
    "sqrt(r*pi)": lambda x: x * x / math.pi,
}
_SIMPLE = 1000
"""The largest numerator or denominator of `r`."""
_PLAIN = 10**5
"""A fraction with a denominator up to this is taken as it is."""
_ROUNDING = 1e-14


def likely_formulas(number: Rational) -> Iterator[tuple[str, Rational]]:
    """Yield formulas, each with its `r`, that agree with the size of a number as doubles."""
    top, bottom = abs(int(number.numerator)), int(number.denominator)
    if bottom <= _PLAIN or not bottom // _PLAIN < top < bottom * _PLAIN:
        return
    for text, inverse in _INVERSES.items():
        try:
            target = inverse(top / bottom)
        except OverflowError:
            continue
        r = Fraction(target).limit_denominator(_SIMPLE)
        if abs(r.numerator) <= _SIMPLE and math.isclose(r, target, rel_tol=_ROUNDING):
            yield text, narrow_rational(fmpq(r.numerator, r.denominator))
