"""The sign of a value whose parameters are real."""

from __future__ import annotations

from functools import partial

from flint import fmpq

from modes.arithmetic import EXACT
from modes.balls import certain_sign
from modes.kernel import Kernel, is_call, occurs
from modes.value import Expression, Value, kernels_in
from reduce_py.algebra.assumptions.inequalities import sign_unless_zero
from reduce_py.algebra.sampling import is_real, unknowns_in, value_at
from reduce_py.algebra.signs import sign_by_terms
from reduce_py.algebra.workbench import Workbench
from reduce_py.engine import Engine
from reduce_py.rules.properties import is_negative

_I = Kernel("i")


def is_complex(engine: Engine, value: Value) -> bool:
    """Tell whether a value has a constant in it that is not real, such as `i` or `log(-2)`."""
    kernels = value.occurrences if isinstance(value, Expression) else ()
    balls = (
        value_at(engine, kernel, {})
        for kernel in kernels
        if kernel.args and not unknowns_in(engine, kernel)
    )
    return _I in kernels or any(ball is not None and not is_real(ball) for ball in balls)


def evident_sign(engine: Engine, value: Value, *, are_names_positive: bool = False) -> int | None:
    """Return the sign that a value has wherever it is real and not zero, if that is evident."""
    if not unknowns_in(engine, value):
        return certain_sign(engine, value)
    if assumed := sign_unless_zero(engine, value):
        return assumed
    power_sign = partial(_power_sign, engine, are_names_positive=are_names_positive)
    top, bottom = (sign_by_terms(engine, side, power_sign) for side in EXACT.fraction(value))
    return top * bottom if top and bottom else None


def _power_sign(
    engine: Engine, kernel: Kernel, degree: int, *, are_names_positive: bool
) -> int | None:
    unknowns = unknowns_in(engine, kernel)
    if is_complex(engine, kernel):
        return None
    if not unknowns:
        sign = certain_sign(engine, kernel)
        return None if sign is None else sign**degree
    if assumed := sign_unless_zero(engine, kernel):
        return assumed if degree % 2 else 1
    if degree % 2 == 0 or (are_names_positive and unknowns == [kernel]):
        return 1
    if is_call(kernel, "expt"):
        base, exponent = kernel.args or ()
        is_even_root = isinstance(exponent, fmpq) and exponent.q % 2 == 0
        if is_even_root or evident_sign(engine, base, are_names_positive=are_names_positive) == 1:
            return 1
    return 1 if is_call(kernel, "abs") else None


def likely_sign(bench: Workbench, value: Value) -> int:
    """Choose between two forms that are both right, by the sign that a value seems to have."""
    return evident_sign(bench, value) or (-1 if is_negative(bench, value) else 1)


def either_root(bench: Workbench, value: Value, index: int = 2) -> Value:
    """Return a root for a formula that holds for every root, and so needs no `abs`."""
    top, bottom = EXACT.fraction(value)
    sign = 1 if isinstance(bottom, int) else likely_sign(bench, top)
    root = bench.formula("(s*a)^(1/n)/(s*b)^(1/n)", a=top, b=bottom, n=index, s=sign)
    sizes = {k: k.args[0] for k in kernels_in(iter([root])) if is_call(k, "abs")}
    return bench.replaced(root, {k: u for k, u in sizes.items() if not occurs(k, value)})
