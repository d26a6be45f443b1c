"""`int`, `num_int` and `odesolve`."""

from __future__ import annotations

from modes.arithmetic import is_scalar
from modes.equation import Equation
from modes.errors import ReduceError
from modes.kernel import Kernel, is_kernel
from modes.lists import List
from modes.value import Container, Form, Value
from reduce_py.engine import Engine
from reduce_py.evaluation.builtins import UNEVALUATED, Disturbs
from reduce_py.evaluation.parameters import KERNEL, NATURAL, SCALAR
from reduce_py.packages import Package
from reduce_py.packages.calculus.binders import SCALAR_OR_CONTAINER, bound_variable, two_or_four
from reduce_py.rules.action import NO_MATCH
from reduce_py.rules.derivative import derivative
from reduce_py.rules.substitution import substitute
from reduce_py.syntax.forms import has_head

PACKAGE = Package("integration")


def _derivative_of_int(engine: Engine, kernel: Kernel, variable: Kernel) -> Value:
    """Apply Leibniz's rule."""
    integrand, x, *ends = kernel.args or ()
    arithmetic = engine.arithmetic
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
    from reduce_py.packages.calculus import calls

    if not ends:
        from reduce_py.packages.calculus.integrals.antiderivatives import antiderivative

        return calls.term_by_term(engine, "int", antiderivative, integrand, x)
    from reduce_py.packages.calculus.integrals.definite import definite_integral

    value = calls.on_workbench(engine, definite_integral, x, integrand, *ends)
    return UNEVALUATED if value is None else value


@PACKAGE.verbatim("num_int", disturbs=Disturbs.RULES)
def num_int(engine: Engine, integrand: Form, span: Form) -> Value:
    """`num_int(f, x = (a .. b))` integrates numerically, to the present precision.

    >>> num_int(sin x, x = (0 .. 1));
    0.459697694132
    """
    from reduce_py.packages.calculus.numerical import numerical_integral

    if not (has_head(span, "equal") and has_head(span[2], "..") and len(span[2]) == 3):
        raise ReduceError("num_int wants a range, as in num_int(f, x = (a .. b))")
    x = _kernel(engine, "num_int", span[1])
    return numerical_integral(engine, x, *map(engine.evaluate, (integrand, *span[2][1:])))


@PACKAGE.verbatim("odesolve")
def odesolve(engine: Engine, equation: Form, y: Form, x: Form, *conditions: Form) -> Value:
    """`odesolve(df(y, x) = y, y, x)` solves a differential equation.

    A fourth argument such as `{x = 0, y = 1, df(y, x) = 2}` gives conditions.

    >>> depend y, x; odesolve(df(y, x) = y, y, x, {x = 0, y = 2});
    {y=2*e**x}
    """
    from reduce_py.packages.calculus import calls, odes

    y, x = (_kernel(engine, "odesolve", form) for form in (y, x))
    if not engine.dependencies.depends(y, x):
        engine.warn(f"{engine.describe(y)} is declared to depend on {engine.describe(x)}")
        engine.dependencies.link(y, x)
    equation, *conditions_ = map(engine.evaluate, (equation, *conditions))
    sides = equation.parts if isinstance(equation, Equation) else (equation, 0)
    if not all(map(is_scalar, sides)):
        raise engine.refusal("odesolve wants one scalar equation", equation)
    residue = engine.arithmetic.difference(*sides)
    found = calls.on_workbench(engine, odes.solutions, x, residue, y, List(tuple(conditions_)))
    return Kernel("odesolve", (equation, y, x, *conditions_)) if found is None else found


@PACKAGE.builtin("arbconst", NATURAL)
def arbconst(engine: Engine, number: int) -> Value:
    """`arbconst(n)` is a constant of integration, from `odesolve`.

    >>> depend y, x; odesolve(df(y, x) = 2, y, x);
    {y=arbconst(1) + 2*x}
    """
    return UNEVALUATED


def _kernel(engine: Engine, operator: str, form: Form) -> Kernel:
    value = engine.evaluate_exactly(form)
    if not is_kernel(value):
        raise engine.refusal(f"{operator} wants a kernel as a variable", value)
    return value
