"""Principal values on balls, for the functions that FLINT does not have just as REDUCE does."""

from __future__ import annotations

from collections.abc import Callable

from flint import acb, arb

from modes.balls import Ball


def of_reciprocal(name: str) -> Callable[[Ball], Ball]:
    return lambda z: getattr(1 / z, name)()


def bearing(y: Ball, x: Ball) -> Ball:
    if y.imag.is_zero() and x.imag.is_zero():
        return acb(arb.nan() if x.is_zero() and y.is_zero() else arb.atan2(y.real, x.real))
    return -acb(0, 1) * ((x + acb(0, 1) * y) / (x * x + y * y).sqrt()).log()


def inverse_cotangent(z: Ball) -> Ball:
    return (1 / z).atan() if z.real > 0 else acb.pi() / 2 - z.atan()
