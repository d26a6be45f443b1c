"""Ordinary differential equations."""

from __future__ import annotations

from modes.kernel import Kernel
from modes.value import Form, Value
from reduce_py.engine import Engine
from reduce_py.evaluation.builtins import UNEVALUATED
from reduce_py.evaluation.parameters import NATURAL, SCALAR
from reduce_py.packages import Package

PACKAGE = Package("odesolve", __doc__)

OPTIONS = {
    "basis": "Solve a linear equation as `{{basis}, particular solution}`.",
    "check": "Accepted: solutions are checked anyway.",
    "expand": "List the branches of a solution one by one, without `plus_or_minus`.",
    "explicit": "Solve an implicit solution for the unknown, where that can be done.",
    "fast": "Never ask SymPy for the solution of a differential equation.",
    "full": "The same as `odesolve_explicit`.",
    "implicit": "Leave an implicit solution so, even if conditions single out an explicit one.",
    "noint": "Leave the last integrals in a solution unevaluated.",
    "verbose": "Print the differential equation as `odesolve` has understood it.",
}
"""Each is an argument of `odesolve`, and a switch for all calls."""

for _option, _help in OPTIONS.items():
    PACKAGE.switch(f"odesolve_{_option}", False, _help)


@PACKAGE.verbatim("odesolve")
def odesolve(engine: Engine, equation: Form, *others: Form) -> Value:
    """`odesolve(df(y, x) = y, y, x)` solves a differential equation, or a list of linear ones.

    The unknown and the variable may be left out. Conditions such as `{x = 0, y = 1, df(y, x) = 2}`
    may follow them, and then options such as `explicit`.

    >>> depend y, x; odesolve(df(y, x) = y, y, x, {x = 0, y = 2});
    {y=2*e**x}
    """
    from reduce_py.packages.odesolve.driver import solved
    from reduce_py.packages.odesolve.request import read_request

    return solved(engine, read_request(engine, equation, others, OPTIONS))


@PACKAGE.verbatim("dsolve")
def dsolve(engine: Engine, equation: Form, *others: Form) -> Value:
    """`dsolve` is another name of `odesolve`.

    >>> depend y, x; dsolve(df(y, x) = 3*y, y = 4, x = 0);
    {y=4*e**(3*x)}
    """
    return odesolve(engine, equation, *others)


@PACKAGE.builtin("arbconst", NATURAL)
def arbconst(engine: Engine, number: int) -> Value:
    """`arbconst(n)` is a constant of integration, from `odesolve`.

    >>> depend y, x; odesolve(df(y, x) = 2, y, x);
    {y=arbconst(1) + 2*x}
    """
    return UNEVALUATED


@PACKAGE.builtin("plus_or_minus", SCALAR)
def plus_or_minus(engine: Engine, tag: Value) -> Value:
    """`plus_or_minus(tag)` is 1 or -1, and the same wherever the tag is the same.

    >>> plus_or_minus(k)^3;
    plus_or_minus(k)
    """
    return UNEVALUATED


@PACKAGE.builtin("root_of_unity", NATURAL, SCALAR)
def root_of_unity(engine: Engine, index: int, tag: Value) -> Value:
    """`root_of_unity(n, tag)` is some number whose `n`th power is 1.

    >>> root_of_unity(3, k)^4;
    root_of_unity(3,k)
    """
    return UNEVALUATED


@PACKAGE.power_law("plus_or_minus")
@PACKAGE.power_law("root_of_unity")
def _power_of_unit(engine: Engine, kernel: Kernel, degree: int) -> Value:
    if engine.environment.operator(kernel.head).active_builtin is None:
        return None
    match kernel.head, kernel.args:
        case "plus_or_minus", (_,):
            index = 2
        case "root_of_unity", (int(index), _):
            pass
        case _:
            return None
    return engine.arithmetic.power(kernel, degree % index) if 0 < index <= degree else None
