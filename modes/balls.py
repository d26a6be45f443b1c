"""Evaluate a constant on FLINT's complex balls, which are certain to contain the true value."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from math import prod
from operator import neg, truediv
from typing import Any, NamedTuple, Protocol, TypeAlias

from flint import acb, arb, fmpq

from modes import floats
from modes.errors import ReduceError
from modes.guards.settings import working_precision
from modes.kernel import Indeterminate
from modes.lists import List
from modes.real import Real, Rounded
from modes.value import Form, Scalar, head_of

Ball: TypeAlias = Any
"""An `acb`."""

BallFunction: TypeAlias = Callable[..., Ball]


class NotConstant(ReduceError):
    """A value mentions a name or an operator that has no numerical value."""


class Numerics(Protocol):
    """Knows what the operators of a session are worth."""

    def numerical(self, name: str) -> BallFunction | None: ...


class Constant(NamedTuple):
    ball: Callable[[], Ball]
    sympy_name: str


CONSTANTS = {
    "pi": Constant(acb.pi, "pi"),
    "e": Constant(lambda: acb(arb.const_e()), "E"),
    "i": Constant(lambda: acb(0, 1), "I"),
    "euler_gamma": Constant(lambda: acb(arb.const_euler()), "EulerGamma"),
    "catalan": Constant(lambda: acb(arb.const_catalan()), "Catalan"),
}


def _sum(*terms: Ball) -> Ball:
    return sum(terms, acb(0))


def _product(*factors: Ball) -> Ball:
    return prod(factors, start=acb(1))


_ARITHMETIC: dict[str, Callable[..., Ball]] = {
    "plus": _sum,
    "times": _product,
    "minus": neg,
    "quotient": truediv,
}
_EXTRA_BITS = (30, 120, 500, 2000, 8000)


def ball_of(numerics: Numerics, form: Form, bindings: Mapping[Any, Ball] | None = None) -> Ball:
    """Evaluate a value at the working precision, with balls for the kernels in `bindings`.

    At a pole the ball is not finite. An odd root of a negative number is real, as in exact work.
    """
    if isinstance(form, int | fmpq):
        return acb(form)
    if isinstance(form, Real):
        return acb(arb(form.value))
    if isinstance(form, Indeterminate):
        if bindings and form in bindings:
            return bindings[form]
        if form.args is None and form.head in CONSTANTS:
            return CONSTANTS[form.head].ball()
        return _applied(numerics, form.head, form.args or (), bindings)
    if isinstance(form, Scalar):
        return ball_of(numerics, form.prefix(), bindings)
    if not isinstance(form, tuple):
        raise NotConstant("only a scalar has a numerical value")
    return _applied(numerics, head_of(form), form[1:], bindings)


def _applied(
    numerics: Numerics, head: str, operands: tuple[Form, ...], bindings: Mapping[Any, Ball] | None
) -> Ball:
    function = _ARITHMETIC.get(head) or numerics.numerical(head)
    if function is None or not operands:
        raise NotConstant(f"{head} has no numerical value")
    balls = [_argument(numerics, operand, bindings) for operand in operands]
    if head == "expt" and isinstance(exponent := operands[-1], fmpq) and exponent.q % 2:
        base = balls[0]
        if base.imag.is_zero() and base.real < 0:
            return (-base) ** balls[1] * (-1 if exponent.p % 2 else 1)
    try:
        return function(*balls)
    except TypeError:
        raise NotConstant(f"{head} has no numerical value for {len(balls)} arguments") from None


def _argument(numerics: Numerics, form: Form, bindings: Mapping[Any, Ball] | None) -> Ball:
    """Give a function of lists, such as `hypergeometric`, lists of balls."""
    if isinstance(form, List):
        return [_argument(numerics, item, bindings) for item in form.items]
    return ball_of(numerics, form, bindings)


def refinements(compute: Callable[[], Ball], bits: int) -> Iterator[Ball]:
    """Yield what `compute` gives at rising precisions above `bits`, up to a limit."""
    for extra in _EXTRA_BITS:
        with working_precision(bits + extra):
            ball = compute()
        yield ball


def accurately(compute: Callable[[], Ball], bits: int) -> Ball | None:
    """Return a ball in which each part is good to `bits`, or None if there is no finite value.

    A part that still cannot be told from zero at the highest precision is given as zero.
    """
    for ball in refinements(compute, bits):
        if ball.is_finite() and all(_is_good(part, bits) for part in (ball.real, ball.imag)):
            return ball
    vanishing = arb(2) ** -(bits + _EXTRA_BITS[-2])
    parts = [arb(0) if abs(part) < vanishing else part for part in (ball.real, ball.imag)]
    return acb(*parts) if all(_is_good(part, bits) for part in parts) else None


def _is_good(part: arb, bits: int) -> bool:
    return part.is_finite() and (part.is_exact() or part.rel_accuracy_bits() > bits + 10)


def approximate(numerics: Numerics, value: Form, bits: int) -> Ball | None:
    """Return a constant as `accurately` does; None also if it is not a constant."""
    try:
        return accurately(lambda: ball_of(numerics, value), bits)
    except NotConstant:
        return None


def certain_sign(numerics: Numerics, value: Form) -> int | None:
    """Return the sign of a real constant, or None if it is not one or the sign is not proved."""
    try:
        for ball in refinements(lambda: ball_of(numerics, value), floats.DOUBLE_BITS):
            if ball.imag.is_zero() and (ball.real.is_zero() or not ball.real.contains(0)):
                return int(ball.real > 0) - int(ball.real < 0) if ball.is_finite() else None
            if not ball.imag.contains(0):
                break
    except NotConstant:
        pass
    return None


def rounded(part: arb, bits: int) -> Rounded:
    """Return the middle of a real ball as a float."""
    return Rounded(floats.midpoint(part, bits))


def as_real(numerics: Numerics, value: Form, bits: int) -> Real | None:
    """Return a real constant as a float; None for any other value."""
    ball = approximate(numerics, value, bits)
    is_real = ball is not None and ball.is_finite() and ball.imag.is_zero()
    return Real(floats.midpoint(ball.real, bits)) if ball is not None and is_real else None
