"""Numerical answers: exact fractions that are echoed as the decimals which they are."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from flint import arb, fmpq

from modes import floats
from modes.arithmetic import EXACT
from modes.balls import Ball
from modes.equation import Equation
from modes.guards.settings import current_precision, working_precision
from modes.kernel import Kernel
from modes.lists import List
from modes.prefix import join
from modes.rational import Rational, narrow_rational
from modes.value import Form, Value
from reduce_py.engine import Engine
from reduce_py.printing.display import Display
from reduce_py.printing.echoes import echo_as
from reduce_py.printing.numbers import FloatText, float_text


class Decimal(NamedTuple):
    real: Rational
    imaginary: Rational

    @property
    def value(self) -> Value:
        return EXACT.plus(self.real, EXACT.times(self.imaginary, Kernel("i")))


def decimal_of(ball: Ball, digits: int) -> Decimal:
    """Round each part to significant digits. One that cannot be told from 0 is 0."""
    return Decimal(*[_rounded(part, digits) for part in (ball.real, ball.imag)])


def _rounded(part: arb, digits: int) -> Rational:
    if part.contains(0):
        return 0
    with working_precision(4 * digits + 64):
        size: Ball = abs(part.mid())
        unit = fmpq(10) ** (int(size.log_base(10).mid().floor().unique_fmpz()) + 1 - digits)
        count = (
            (size / unit * (1 + arb(2) ** (8 - current_precision())) + 0.5)
            .mid()
            .floor()
            .unique_fmpz()
        )
    return narrow_rational(unit * (count if part > 0 else -count))


def decimal_equations(engine: Engine, pairs: Sequence[tuple[Kernel, Decimal]], digits: int) -> List:
    """Return equations that show as floats of so many digits; with 0 digits, as fractions."""
    equations = [Equation(x, engine.settle(n.value), is_formatted=True) for x, n in pairs]
    if digits:
        plain = Display(engine.style).plain
        trees = [("equal", plain(x), decimal_tree(number, digits)) for x, number in pairs]
        echo_as(engine, zip(map(engine.settle, equations), trees, strict=True), lasts=True)
    return List(tuple(equations))


def decimal_tree(number: Decimal, digits: int, largest_whole: int = 1) -> Form:
    """Put the real part first. Whole numbers up to a size are written without a point."""
    summands: list[Form] = []
    for part, unit in ((number.real, []), (number.imaginary, ["i"])):
        if size := max(part, -part):
            is_whole = type(size) is int and size <= largest_whole
            factors = [] if unit and size == 1 else [size if is_whole else _leaf(size, digits)]
            tree = join("times", [*factors, *unit], 1)
            summands.append(("minus", tree) if part < 0 else tree)
    return join("plus", summands, 0)


def _leaf(size: Rational, digits: int) -> Form:
    bits = floats.bits_for(digits)
    return FloatText(float_text(floats.from_rational(size, bits), digits, bits), size)
