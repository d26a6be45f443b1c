"""Floats as the short intervals that they are, so that `log(x) - 0.693147180560` vanishes at 2.

Taken as a fraction, a float no longer cancels against the function that it came from, and the
residue would pass for a pole. So a long float goes to the workbench as a kernel of its own.
"""

from __future__ import annotations

from collections.abc import Callable

from flint import acb, arb, fmpq

from modes.arithmetic import is_rational
from modes.balls import NotConstant, ball_of
from modes.domains.settings import NumberSettings
from modes.guards.settings import working_precision
from modes.kernel import Indeterminate, Kernel, is_call
from modes.prefix import plain_prefix
from modes.real import Real
from modes.value import Expression, Form, Scalar, Value, head_of, leaf_value, leaves
from reduce_py.algebra.arguments import mentions
from reduce_py.algebra.sampling import is_zero, positive_samples, unknowns_in
from reduce_py.algebra.workbench import Workbench, workbench
from reduce_py.engine import Engine
from reduce_py.evaluation.builtins import UNEVALUATED, Builtin
from reduce_py.evaluation.parameters import SCALAR
from reduce_py.packages.calculus.axis import Axis

_FLOAT = Builtin("float'", lambda engine, number: UNEVALUATED, [SCALAR], numerical=lambda z: z)
_SHORT_BITS = 30
"""A float that is so simple a fraction is meant exactly."""


def with_floats_inexact(
    engine: Engine, method: Callable[..., Value], x: Kernel, *values: Value
) -> Value:
    """Return what `method(axis, *values)` finds; None also if the first value does not commute."""
    bench = workbench(engine, x)
    axis, taken = Axis(bench, x), [bench.take(value) for value in (x, *values)][1:]
    if not axis.commutes(taken[0]):
        return None
    if engine.switches["rounded"]:
        bench.environment.operator(_FLOAT.name).builtin = _FLOAT
        taken = [bench.settle(_marked(bench, value)) for value in values]
    result = method(axis, *taken)
    if numbers := _floats_in(result):
        result = bench.replaced(result, dict(numbers))
    return None if result is None else bench.give(result)


def _marked(bench: Workbench, form: Form) -> Value:
    if isinstance(form, tuple):
        return bench.arithmetic.assemble((head_of(form), *[_marked(bench, f) for f in form[1:]]))
    if isinstance(form, Real):
        number = bench.session.arithmetic.call("rationalize", form)
        is_long = is_rational(number) and abs(fmpq(number).p * fmpq(number).q) >> _SHORT_BITS
        return Kernel(_FLOAT.name, (number,)) if is_long else number
    if not (isinstance(form, Scalar) and _has_floats(form)):
        return bench.take(leaf_value(form))
    if isinstance(form, Indeterminate):
        return bench.call(form.head, *[_marked(bench, arg) for arg in form.args or ()])
    return _marked(bench, form.prefix())


def _has_floats(value: Value) -> bool:
    return any(isinstance(leaf, Real) for leaf in leaves(plain_prefix(value)))


def _floats_in(value: Value) -> dict[Kernel, fmpq]:
    if not (isinstance(value, Expression) and mentions(value, _FLOAT.name)):
        return {}
    marks = [kernel for kernel in value.occurrences if is_call(kernel, _FLOAT.name)]
    return {mark: fmpq(number) for mark in marks if is_rational(number := mark.args[0])}


def is_inexact(value: Value) -> bool:
    return mentions(value, _FLOAT.name)


def vanishes(bench: Workbench, value: Value) -> bool:
    """Tell whether a value is zero, or as near to it as its floats can tell."""
    if not (numbers := _floats_in(value)):
        return is_zero(bench, value)
    settings = bench.session.state(NumberSettings)
    with working_precision(2 * settings.bits):
        blur = arb(1, arb(10) ** -(settings.digits + 1))
        intervals = {mark: acb(number * blur) for mark, number in numbers.items()}
        try:
            balls = [
                ball_of(bench, value, {k: acb(n) for k, n in sample.items()} | intervals)
                for sample in positive_samples(unknowns_in(bench, value))
            ]
        except NotConstant:
            return False
    return all(ball.is_finite() and ball.contains(0) for ball in balls)
