"""Keep a constant logarithm on its principal branch: `log(e^(5*i))` is `5*i - 2*pi*i`."""

from __future__ import annotations

from flint import arb

from modes.arithmetic import EXACT
from modes.balls import approximate
from modes.floats import DOUBLE_BITS
from modes.guards.settings import working_precision
from modes.kernel import Kernel
from modes.value import Value
from reduce_py.algebra.arguments import PI, E, I, is_constant, mentions
from reduce_py.engine import Engine

_TURN = EXACT.product([2, PI, I])
_BITS = 4 * DOUBLE_BITS


def principal(engine: Engine, logarithm: Value) -> Value:
    """Bring a constant's imaginary part above -pi and up to pi; None if that cannot be proved.

    As in REDUCE, an unknown is taken to be in that range already.
    """
    if not (mentions(logarithm, "i") and is_constant(logarithm)):
        return logarithm
    ball = approximate(engine, logarithm, _BITS)
    if ball is None:
        return None
    with working_precision(_BITS):
        turns = (ball.imag / (2 * arb.pi()) - 0.5).ceil().unique_fmpz()
    return None if turns is None else EXACT.difference(logarithm, EXACT.times(int(turns), _TURN))


def is_principal(engine: Engine, base: Value, exponent: Value) -> bool:
    """Tell whether the logarithm of `base^exponent` is to be `exponent*log(base)`."""
    if not (mentions(exponent, "i") and is_constant(exponent)):
        return True
    logarithm = EXACT.times(exponent, 1 if base is E else Kernel("log", (base,)))
    return principal(engine, logarithm) == logarithm
