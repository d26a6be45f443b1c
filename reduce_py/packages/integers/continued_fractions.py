"""The continued fraction of a real number."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice, takewhile
from typing import NamedTuple

from flint import fmpq

from modes import floats
from modes.arithmetic import is_rational
from modes.balls import approximate
from modes.domains.settings import NumberSettings
from modes.kernel import Kernel
from modes.lists import List
from modes.rational import narrow_rational
from modes.real import rationalized
from modes.value import Value
from reduce_py.engine import Engine
from reduce_py.evaluation.parameters import SCALAR
from reduce_py.packages import Package
from reduce_py.packages.integers.chance import POSITIVE

PACKAGE = Package("continued_fractions")

_BITS_PER_TERM = 16
"""Several times what a term uses up on average, which is 3.4 bits."""


class _Step(NamedTuple):
    term: int
    convergent: fmpq


@PACKAGE.builtin("continued_fraction", SCALAR, POSITIVE, is_pure=True)
def continued_fraction(engine: Engine, x: Value, bound: int | None = None) -> Value:
    """`contfrac(x, fraction, terms)`: a real number, its last convergent whose denominator is
    within the bound, and the terms of that. Without a bound, it has the digits of `precision`.

    >>> continued_fraction(pi, 1000);
    contfrac(pi,355/113,{3,{1,7},{1,15},{1,1}})
    """
    if bound is None:
        return _contfrac(x, _to_precision(engine, x))
    steps = _steps(engine, x, 4 * bound.bit_length())
    return _contfrac(x, list(takewhile(lambda step: step.convergent.q <= bound, steps)))


@PACKAGE.builtin("cfrac", SCALAR, POSITIVE, is_pure=True)
def cfrac(engine: Engine, x: Value, count: int | None = None) -> Value:
    """As `continued_fraction`, but the second argument is the number of terms.

    >>> cfrac(sqrt 2, 3);
    contfrac(sqrt(2),7/5,{1,{1,2},{1,2}})
    """
    if count is None:
        return _contfrac(x, _to_precision(engine, x))
    return _contfrac(x, list(islice(_steps(engine, x, _BITS_PER_TERM * count), count)))


def _to_precision(engine: Engine, x: Value) -> list[_Step]:
    """Take all of a fraction, and of any other number enough to give its digits."""
    settings, is_exact = (
        engine.state(NumberSettings),
        is_rational(rationalized(engine.arithmetic, x)),
    )
    taken = []
    for step in _steps(engine, x, 2 * settings.bits):
        taken.append(step)
        if not is_exact and step.convergent.q**2 > 10**settings.digits:
            break
    return taken


def _steps(engine: Engine, x: Value, bits: int) -> Iterator[_Step]:
    number = rationalized(engine.arithmetic, x)
    if not is_rational(number):
        bits += floats.DOUBLE_BITS
        ball = approximate(engine, x, bits)
        if ball is None or not ball.imag.is_zero():
            raise engine.refusal("a continued fraction wants a real number", x)
        number = floats.to_rational(floats.midpoint(ball.real, bits))
    top, bottom = int(number.numerator), int(number.denominator)
    p, q, last_p, last_q = 1, 0, 0, 1
    while bottom:
        (term, bottom), top = divmod(top, bottom), bottom
        p, q, last_p, last_q = term * p + last_p, term * q + last_q, p, q
        yield _Step(term, fmpq(p, q))


def _contfrac(x: Value, steps: list[_Step]) -> Value:
    terms = List((steps[0].term, *[List((1, step.term)) for step in steps[1:]]))
    return Kernel("contfrac", (x, narrow_rational(steps[-1].convergent), terms))
