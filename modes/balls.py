"""Evaluate a constant on FLINT's complex balls, which are certain to contain the true value."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from functools import reduce
from math import prod
from operator import methodcaller, neg, truediv
from typing import Any, TypeAlias

from flint import acb, arb, ctx, fmpq

from modes import floats
from modes.errors import ReduceError
from modes.kernel import Indeterminate
from modes.real import Real, Rounded
from modes.value import Form, Scalar, Value

Ball: TypeAlias = Any
"""An `acb`."""


class NotConstant(ReduceError):
    """A value mentions a name or an operator that has no numerical value."""


def _of_reciprocal(name: str) -> Callable[[Ball], Ball]:
    return lambda z: getattr(1 / z, name)()


def _of_order(name: str) -> Callable[[Ball, Ball], Ball]:
    return lambda order, z: getattr(z, name)(order)


def _atan2(y: Ball, x: Ball) -> Ball:
    if y.imag.is_zero() and x.imag.is_zero():
        return acb(arb.nan() if x.is_zero() and y.is_zero() else arb.atan2(y.real, x.real))
    return -acb(0, 1) * ((x + acb(0, 1) * y) / (x * x + y * y).sqrt()).log()


def _polylog(order: Ball, z: Ball) -> Ball:
    value = z.polylog(order)
    is_real = order.imag.is_zero() and z.imag.is_zero() and z.real <= 1
    return acb(value.real) if is_real else value


_SAME_NAME = "sqrt exp log sin cos tan cot sec csc sinh cosh tanh coth sech csch asin acos atan"
_SAME_NAME += " asinh acosh atanh erf erfc erfi ei si ci shi chi gamma zeta"

FUNCTIONS: dict[str, Callable[..., Ball]] = {
    **{name: methodcaller(name) for name in _SAME_NAME.split()},
    **{f"bessel{kind}": _of_order(f"bessel_{kind}") for kind in "jyik"},
    "asec": _of_reciprocal("acos"),
    "acsc": _of_reciprocal("asin"),
    "asech": _of_reciprocal("acosh"),
    "acsch": _of_reciprocal("asinh"),
    "acoth": _of_reciprocal("atanh"),
    "acot": lambda z: (1 / z).atan() if z.real > 0 else acb.pi() / 2 - z.atan(),
    "atan2": _atan2,
    "expt": lambda base, exponent: base**exponent,
    "log10": lambda z: z.log() / acb(10).log(),
    "logb": lambda z, base: z.log() / base.log(),
    "abs": lambda z: acb(abs(z)),
    "sign": methodcaller("sgn"),
    "repart": lambda z: acb(z.real),
    "impart": lambda z: acb(z.imag),
    "conj": methodcaller("conjugate"),
    "factorial": lambda z: (z + 1).gamma(),
    "binomial": lambda n, k: (n + 1).gamma() * (k + 1).rgamma() * (n - k + 1).rgamma(),
    "floor": methodcaller("real_floor", False),
    "ceiling": methodcaller("real_ceil", False),
    "max": lambda *balls: reduce(lambda a, b: a.real_max(b, False), balls),
    "min": lambda *balls: reduce(lambda a, b: a.real_min(b, False), balls),
    "beta": lambda a, b: a.gamma() * b.gamma() * (a + b).rgamma(),
    "psi": methodcaller("digamma"),
    "polygamma": _of_order("polygamma"),
    "dilog": lambda z: _polylog(acb(2), 1 - z),
    "polylog": _polylog,
    "lambert_w": methodcaller("lambertw"),
}
"""Principal values, by the name of the operator, with the arguments in REDUCE's order."""

CONSTANTS: dict[str, Callable[[], Ball]] = {
    "pi": acb.pi,
    "e": lambda: acb(arb.const_e()),
    "i": lambda: acb(0, 1),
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


def ball_of(form: Form, bindings: Mapping[Any, Ball] | None = None) -> Ball:
    """Evaluate a value at the precision of `flint.ctx`, with balls for the kernels in `bindings`.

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
            return CONSTANTS[form.head]()
        return _applied(form.head, form.args or (), bindings)
    if isinstance(form, Scalar):
        return ball_of(form.prefix(), bindings)
    if not isinstance(form, tuple):
        raise NotConstant("only a scalar has a numerical value")
    return _applied(form[0], form[1:], bindings)


def _applied(head: str, operands: tuple[Form, ...], bindings: Mapping[Any, Ball] | None) -> Ball:
    function = _ARITHMETIC.get(head) or FUNCTIONS.get(head)
    if function is None or not operands:
        raise NotConstant(f"{head} has no numerical value")
    balls = [ball_of(operand, bindings) for operand in operands]
    if head == "expt" and isinstance(exponent := operands[-1], fmpq) and exponent.q % 2:
        base = balls[0]
        if base.imag.is_zero() and base.real < 0:
            return (-base) ** balls[1] * (-1 if exponent.p % 2 else 1)
    try:
        return function(*balls)
    except TypeError:
        raise NotConstant(f"{head} has no numerical value for {len(balls)} arguments") from None


def refinements(compute: Callable[[], Ball], bits: int) -> Iterator[Ball]:
    """Yield what `compute` gives at rising precisions above `bits`, up to a limit."""
    for extra in _EXTRA_BITS:
        with ctx.workprec(bits + extra):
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


def approximate(value: Value, bits: int) -> Ball | None:
    """Return a constant as `accurately` does; None also if it is not a constant."""
    try:
        return accurately(lambda: ball_of(value), bits)
    except NotConstant:
        return None


def certain_sign(value: Value) -> int | None:
    """Return the sign of a real constant, or None if it is not one or the sign is not proved."""
    try:
        for ball in refinements(lambda: ball_of(value), floats.DOUBLE_BITS):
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
