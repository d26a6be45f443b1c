"""The real and imaginary parts of a scalar, from those of its kernels."""

from __future__ import annotations

from functools import reduce
from typing import TYPE_CHECKING, TypeAlias

from flint import fmpq

from modes.kernel import is_call
from modes.value import Expression, Form, Value, checked, leaf_value
from reduce_py.algebra.arguments import HALF, E, I, is_constant
from reduce_py.algebra.signs import is_real, known_sign

if TYPE_CHECKING:
    from reduce_py.engine import Engine

Pair: TypeAlias = tuple[Value, Value]


def parts_of(engine: Engine, value: Value) -> Pair | None:
    """Return the real and the imaginary part, or None for a kernel that needs a rule."""
    if is_real(engine, value):
        return value, 0
    if value is I:
        return 0, 1
    if is_call(value, "expt"):
        return _of_power(engine, *value.args)
    form = checked(Expression, value).prefix()
    return None if form is value else _OnPairs(engine).of(form)


def conjugate(engine: Engine, value: Value) -> Value:
    arithmetic, (real, imaginary) = engine.arithmetic, _both(engine, value)
    return arithmetic.difference(real, arithmetic.times(I, imaginary))


def distance(engine: Engine, x: Value, y: Value) -> Value:
    arithmetic = engine.arithmetic
    return engine.call("expt", arithmetic.total(arithmetic.power(u, 2) for u in (x, y)), HALF)


def _both(engine: Engine, value: Value) -> Pair:
    return engine.call("repart", value), engine.call("impart", value)


def _of_power(engine: Engine, base: Value, exponent: Value) -> Pair | None:
    """Use the polar form of a base that is positive, or a constant under a principal root."""
    arithmetic, is_odd_root = engine.arithmetic, isinstance(exponent, fmpq) and exponent.q % 2
    angle: Value
    if known_sign(engine, base) == 1:
        size, angle = base, 0
    elif is_constant(base) and not (is_odd_root and is_real(engine, base)):
        x, y = _both(engine, base)
        size, angle = distance(engine, x, y), engine.call("atan2", y, x)
    else:
        return None
    a, b = _both(engine, exponent)
    logarithm = 1 if size is E else engine.call("log", size)
    phase = arithmetic.plus(arithmetic.times(a, angle), arithmetic.times(b, logarithm))
    damping = engine.calls.system_power(E, arithmetic.minus(arithmetic.times(b, angle)))
    modulus = arithmetic.times(engine.calls.system_power(size, a), damping)
    real, imaginary = (arithmetic.times(modulus, engine.call(f, phase)) for f in ("cos", "sin"))
    return real, imaginary


class _OnPairs:
    """Does a value's arithmetic again on pairs, so that it works in any number domain."""

    def __init__(self, engine: Engine) -> None:
        self.engine = engine
        self.arithmetic = engine.arithmetic
        self._leaves: dict[Value, Pair] = {}

    def of(self, form: Form) -> Pair:
        """Return the parts of a value's prefix list."""
        if not isinstance(form, tuple):
            return self._of_leaf(leaf_value(form))
        head, *operands = form
        if head == "expt":
            return self._power(self.of(operands[0]), checked(int, operands[1]))
        pairs = list(map(self.of, operands))
        if head == "times":
            return reduce(self._times, pairs)
        if head == "quotient":
            return self._times(pairs[0], self._reciprocal(pairs[1]))
        real, imaginary = (self.arithmetic.assemble((head, *p)) for p in zip(*pairs, strict=True))
        return real, imaginary

    def _of_leaf(self, leaf: Value) -> Pair:
        engine = self.engine
        if is_real(engine, leaf):
            return leaf, 0
        if leaf not in self._leaves:
            self._leaves[leaf] = _both(engine, leaf)
        return self._leaves[leaf]

    def _times(self, left: Pair, right: Pair) -> Pair:
        (a, b), (c, d), arithmetic = left, right, self.arithmetic
        real = arithmetic.difference(arithmetic.times(a, c), arithmetic.times(b, d))
        return real, arithmetic.plus(arithmetic.times(a, d), arithmetic.times(b, c))

    def _reciprocal(self, pair: Pair) -> Pair:
        (a, b), arithmetic = pair, self.arithmetic
        norm = arithmetic.plus(arithmetic.times(a, a), arithmetic.times(b, b))
        return arithmetic.quotient(a, norm), arithmetic.quotient(arithmetic.minus(b), norm)

    def _power(self, pair: Pair, exponent: int) -> Pair:
        if exponent < 0:
            return self._reciprocal(self._power(pair, -exponent))
        if exponent == 1:
            return pair
        half = self._power(pair, exponent // 2)
        square = self._times(half, half)
        return self._times(square, pair) if exponent % 2 else square
