"""`int` and `num_int`."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from modes.errors import ReduceError
from modes.kernel import Kernel, is_call, is_kernel, occurs
from modes.value import Container, Form, Value, kernels_in
from reduce_py.engine import Engine
from reduce_py.evaluation.builtins import UNEVALUATED, Disturbs
from reduce_py.evaluation.parameters import KERNEL, SCALAR
from reduce_py.packages import Package
from reduce_py.packages.calculus.binders import SCALAR_OR_CONTAINER, bound_variable, two_or_four
from reduce_py.rules.action import NO_MATCH
from reduce_py.rules.derivative import derivative
from reduce_py.rules.substitution import substitute

PACKAGE = Package("integration")

PACKAGE.switch("failhard", False, "Make it an error that `int` finds no closed form.")
for _name in ("allowdfint", "dfint"):
    PACKAGE.switch(_name, False, "Accepted: `df` always goes under the integral sign.")
for _name in ("nointsubst", "nolnr"):
    PACKAGE.switch(_name, False, "Accepted: `int` always tries all its methods.")


class _Manner:
    """What another package has asked of `int`, for a while."""

    is_cache = True
    holds = False
    joins_logarithms = True


def hold_integrals(engine: Engine) -> None:
    """Leave all integrals but those of polynomials as they are, until the journal is unwound."""
    engine.journal.assign(engine.state(_Manner), "holds", True)


def keep_logarithms_apart(engine: Engine) -> None:
    """Give `log(b) - log(a)` in place of `log(b/a)`, until the journal is unwound."""
    engine.journal.assign(engine.state(_Manner), "joins_logarithms", False)


def _derivative_of_int(engine: Engine, kernel: Kernel, variable: Kernel) -> Value:
    """Apply Leibniz's rule."""
    integrand, x, *ends = kernel.args or ()
    arithmetic = engine.arithmetic
    if not is_kernel(x):
        return NO_MATCH
    if x is variable and not ends:
        return integrand
    if x is not variable and engine.dependencies.depends(x, variable):
        return NO_MATCH
    inside = 0 if x is variable else derivative(engine, integrand, variable)
    terms = [engine.call("int", inside, x, *ends)]
    for sign, end in zip((-1, 1), ends, strict=False):
        if (speed := derivative(engine, end, variable)) != 0:
            height = substitute(engine, {x: end}, integrand)
            terms.append(arithmetic.product([sign, speed, height]))
    return arithmetic.total(terms)


@PACKAGE.builtin(
    "int", SCALAR_OR_CONTAINER, KERNEL, SCALAR, binds=bound_variable, derivative=_derivative_of_int
)
def integral(engine: Engine, integrand: Value, x: Kernel, *ends: Value) -> Value:
    """`int(f, x)` is an antiderivative, and `int(f, x, a, b)` the integral from `a` to `b`.

    >>> int(x*e^x, x); int(x^2, x, 0, 3);
    e**x*(x - 1)
    9
    """
    from reduce_py.packages.calculus.power_rule import polynomial_integral

    two_or_four("int", ends)
    if isinstance(integrand, Container):
        return integrand.map(lambda part: engine.call("int", part, x, *ends))
    if (value := polynomial_integral(engine, integrand, x, ends)) is not None:
        return value
    if engine.state(_Manner).holds:
        return 0 if integrand == 0 else UNEVALUATED
    value = _by_way_of_radians(engine, integrand, x, ends)
    if engine.switches["failhard"] and _has_new_integral(value, integrand):
        raise ReduceError(f"int finds no closed form for {engine.describe(integrand)}")
    return value


def _by_way_of_radians(engine: Engine, integrand: Value, x: Kernel, ends: Sequence[Value]) -> Value:
    from reduce_py.packages.trigd.radians import in_degrees, in_radians

    plain = in_radians(engine, integrand)
    value = _by_methods(engine, plain, x, ends)
    if plain is integrand:
        return value
    return UNEVALUATED if _has_new_integral(value, plain) else in_degrees(engine, value, integrand)


def _by_methods(engine: Engine, integrand: Value, x: Kernel, ends: Sequence[Value]) -> Value:
    from reduce_py.packages.calculus import calls

    if not ends:
        from reduce_py.packages.calculus.integrals.antiderivatives import antiderivative

        return calls.term_by_term(engine, "int", antiderivative, integrand, x)
    from reduce_py.packages.calculus.integrals.definite import definite_integral

    method = partial(definite_integral, joins_logarithms=engine.state(_Manner).joins_logarithms)
    value = calls.over_range(engine, "int", method, integrand, x, *ends)
    return UNEVALUATED if value is None else value


def _has_new_integral(value: Value, integrand: Value) -> bool:
    calls = [kernel for kernel in kernels_in(iter([value])) if is_call(kernel, "int")]
    return value is UNEVALUATED or not all(occurs(call, integrand) for call in calls)


@PACKAGE.verbatim("num_int", disturbs=Disturbs.RULES)
def num_int(engine: Engine, integrand: Form, first: Form, *others: Form) -> Value:
    """`num_int(f, x = (a .. b))` or `num_int(f, x, a, b)` integrates numerically.

    More ranges give a multiple integral. The answer is good to the present precision, or with
    `accuracy = n` to at least `n` digits.

    >>> num_int(sin x, x = (0 .. 1));
    0.459697694132
    """
    from reduce_py.packages.calculus.numerical import numerical_integral

    return numerical_integral(engine, integrand, (first, *others))
