"""Values on balls, for the special functions that FLINT does not have just as REDUCE does."""

from __future__ import annotations

from collections.abc import Callable
from functools import wraps

from flint import acb, arb

from modes.balls import Ball, BallFunction
from modes.guards.settings import current_precision, mpmath_precision

_LOST_BITS = 8


def at_last(method: str, **options: bool) -> BallFunction:
    """FLINT's methods belong to the variable, which REDUCE writes after the parameters."""
    return lambda *balls: getattr(balls[-1], method)(*balls[:-1], **options)


def _are_real(*balls: Ball) -> bool:
    return all(ball.imag.is_zero() for ball in balls)


def real_on_reals(function: BallFunction) -> BallFunction:
    """Drop the imaginary rounding error of a method that goes through complex numbers."""

    @wraps(function)
    def on_balls(*balls: Ball) -> Ball:
        value = function(*balls)
        return acb(value.real) if _are_real(*balls) and value.imag.contains(0) else value

    return on_balls


def polylogarithm(order: Ball, z: Ball) -> Ball:
    value = z.polylog(order)
    return acb(value.real) if _are_real(order, z) and z.real <= 1 else value


def hankel(sign: int) -> BallFunction:
    return lambda n, z: z.bessel_j(n) + acb(0, sign) * z.bessel_y(n)


def struve(sign: int) -> BallFunction:
    def on_balls(n: Ball, z: Ball) -> Ball:
        series = (sign * z * z / 4).hypgeom([1], [1.5, n + 1.5], regularized=True)
        return (z / 2) ** (n + 1) * series

    return on_balls


def gegenbauer(n: Ball, a: Ball, z: Ball) -> Ball:
    return 2 * z.chebyshev_t(n) / n if a.is_zero() and not n.is_zero() else z.gegenbauer_c(n, a)


def by_mpmath(name: str) -> BallFunction:
    """Use mpmath's function, whose error is not proved, and which takes points but no ranges."""

    def on_balls(*balls: Ball) -> Ball:
        import mpmath

        def point(ball: Ball) -> object:
            if isinstance(ball, list):
                return [point(item) for item in ball]
            if not ball.rad() <= abs(ball) * error:
                raise ValueError
            return mpmath.mpmathify(ball.real.mid() if _are_real(ball) else ball.mid())

        error = arb(2) ** (_LOST_BITS - current_precision())
        try:
            with mpmath_precision(current_precision() + 2 * _LOST_BITS):
                value = acb(getattr(mpmath, name)(*map(point, balls)))
        except (ValueError, ZeroDivisionError, mpmath.libmp.NoConvergence):
            return acb(arb.nan())
        return value * arb(1, error)

    return on_balls


def meijer_g(upper: Ball, lower: Ball, z: Ball) -> Ball:
    return by_mpmath("meijerg")([upper[0], upper[1:]], [lower[0], lower[1:]], z)


def nome(k: Ball) -> Ball:
    return acb(0) if k.is_zero() else _period_ratio(k).exp_pi_i()


def _period_ratio(k: Ball) -> Ball:
    return acb(0, 1) * (1 - k * k).elliptic_k() / (k * k).elliptic_k()


def _jacobi_parts(u: Ball, k: Ball) -> dict[str, Ball]:
    """Return four values whose quotients are Jacobi's functions: `sc` is `s` over `c`."""
    if k.is_zero():
        parts = [u.sin(), u.cos(), acb(1), acb(1)]
    elif (k * k - 1).is_zero():
        parts = [u.sinh(), acb(1), acb(1), u.cosh()]
    else:
        tau = _period_ratio(k)
        _, two, three, four = (0 * u).modular_theta(tau)
        s, c, d, n = (u / (2 * (k * k).elliptic_k())).modular_theta(tau)
        parts = [s * three / (two * four), c / two, d / three, n / four]
    return dict(zip("scdn", parts, strict=True))


def jacobi(letters: str) -> BallFunction:
    def on_balls(u: Ball, k: Ball) -> Ball:
        parts = _jacobi_parts(u, k)
        return parts[letters[0]] / parts[letters[1]]

    return real_on_reals(on_balls)


def amplitude(u: Ball, k: Ball) -> Ball:
    """Give no value off the real line, where the branch would be a guess."""
    m, sn, cn = k * k, jacobi("sn")(u, k), jacobi("cn")(u, k)
    if not _are_real(u, m):
        return acb(arb.nan())
    if m.real >= 1:
        return acb(sn.real.asin())
    # The amplitude winds on with `u`, never a quarter turn from this angle.
    angle = acb.pi() * u / (2 * m.elliptic_k())
    return acb(angle.real + ((cn + acb(0, 1) * sn) * acb(0, -angle.real).exp()).arg())


def epsilon(u: Ball, k: Ball) -> Ball:
    if (k * k).real > 1:
        return k * epsilon(k * u, 1 / k) + (1 - k * k) * u
    return acb(acb.elliptic_e_inc(amplitude(u, k), k * k).real)


def jacobi_zeta(u: Ball, k: Ball) -> Ball:
    if (k * k - 1).is_zero():
        return u.tanh()
    return epsilon(u, k) - u * (k * k).elliptic_e() / (k * k).elliptic_k()


def theta(index: int) -> Callable[[Ball, Ball], Ball]:
    return lambda z, tau: (z / acb.pi()).modular_theta(tau)[index - 1]
