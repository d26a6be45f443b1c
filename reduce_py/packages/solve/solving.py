"""`solve`, and the operators that stand in its answers."""

from __future__ import annotations

import sys
from collections.abc import Sequence

from modes.arithmetic import EXACT, is_scalar
from modes.kernel import Kernel, is_call
from modes.lists import List
from modes.value import Value, checked, kernels_in
from reduce_py.algebra.arbitrary import new_tag, under_own_rules
from reduce_py.algebra.equations import SIDE_RESULTS, distinct_kernels, residuals
from reduce_py.engine import Engine
from reduce_py.evaluation.builtins import UNEVALUATED
from reduce_py.evaluation.parameters import ANY, EXACT_ANY, KERNEL, SCALAR, Parameter
from reduce_py.packages import Package
from reduce_py.rules.derivative import derivative
from reduce_py.rules.substitution import substitute

PACKAGE = Package("solving")

PACKAGE.switch("multiplicities", False, "Let `solve` list a repeated root as often as it counts.")
PACKAGE.switch(
    "allbranch", True, "Let `solve` give every branch of an inverse function, with `arbint`."
)
PACKAGE.switch(
    "fullroots", False, "Let `solve` use the formulas for cubics and quartics.", affects_values=True
)
PACKAGE.switch("trigform", True, "Under `fullroots`, solve a numerical cubic by `cos` or `cosh`.")
PACKAGE.switch("varopt", True, "Let `solve` reorder a nonlinear system's unknowns to avoid roots.")
PACKAGE.switch("arbvars", True, "Let `solve` give each free unknown an `arbcomplex`.")
PACKAGE.switch("solvesingular", True, "Let `solve` answer when an unknown is left free.")
PACKAGE.switch("cramer", False, "Accepted, and changes nothing.")

PACKAGE.variable("root_multiplicities", List(()))

_EXACT_SCALAR = Parameter(SCALAR.wanted, is_scalar, is_exact=True)


@PACKAGE.builtin("solve", EXACT_ANY, leaves=SIDE_RESULTS)
def solve(engine: Engine, equations: Value, *unknowns: Value) -> Value:
    """`solve(x^2 = 4, x)` and `solve({x + y = 3, x*y = 2}, {x, y})` list all the solutions.

    It sets `root_multiplicities`; `assumptions`, to what it took to be nonzero; and `requirements`,
    to what must be 0 for a system without a solution to have one. `solve(df(y, x) = y, y, x)` is
    `odesolve`.

    >>> solve(x^2 = 4, x);
    {x=2,x=-2}
    """
    from reduce_py.packages.solve import driver
    from reduce_py.packages.solve.unknowns import Unsolved

    values = residuals(engine, equations, "solve")
    if _is_differential(values, unknowns):
        return engine.call("odesolve", equations, *unknowns)
    kernels = distinct_kernels(engine, List(unknowns), "solve")
    if not unknowns and (kernels := driver.default_unknowns(engine, values)):
        shown = engine.describe(List(tuple(kernels)) if kernels[1:] else kernels[0], sys.maxsize)
        engine.output.write(f"Unknown{'s' if kernels[1:] else ''}: {shown}")
    if not kernels:
        raise engine.refusal("solve wants something with an unknown", equations)
    try:
        return under_own_rules(engine, driver.solve(engine, values, kernels))
    except Unsolved:
        return UNEVALUATED


def _is_differential(values: Sequence[Value], unknowns: Sequence[Value]) -> bool:
    """Tell whether the arguments after the equation are a function and its variable."""
    kernels = kernels_in(iter(values)) if len(unknowns) > 1 else ()
    return any(is_call(k, "df") and k.args[:2] == tuple(unknowns[:2]) for k in kernels)


@PACKAGE.builtin("arbcomplex", _EXACT_SCALAR)
def arbcomplex(engine: Engine, number: Value) -> Value:
    """`arbcomplex(1)` stands for any complex number, in a general solution.

    >>> solve(x + y = 1, {x, y});
    {{x= - arbcomplex(1) + 1,y=arbcomplex(1)}}
    """
    return UNEVALUATED


@PACKAGE.builtin("arbint", _EXACT_SCALAR)
def arbint(engine: Engine, number: Value) -> Value:
    """`arbint(1)` stands for any integer, in a general solution.

    >>> solve(sin x = 0, x);
    {x=pi*(2*arbint(1) + 1),x=2*arbint(1)*pi}
    """
    return UNEVALUATED


def _derivative_of_root(engine: Engine, root: Kernel, variable: Kernel) -> Value:
    assert root.args
    value, bound = root.args[0], checked(Kernel, root.args[1])
    along, across = (derivative(engine, value, each) for each in (variable, bound))
    slope = engine.arithmetic.quotient(engine.arithmetic.minus(along), across)
    return 0 if variable is bound else substitute(engine, {bound: root}, slope)


@PACKAGE.builtin(
    "root_of",
    _EXACT_SCALAR,
    KERNEL,
    _EXACT_SCALAR,
    binds=lambda args: args[1:2],
    derivative=_derivative_of_root,
)
def root_of(engine: Engine, value: Value, variable: Kernel, tag: Value = None) -> Value:
    """`root_of(p, x_, tag_1)` is a value of `x_` at which `p` is 0; the same tag, the same one.

    It becomes `one_of` as soon as `p` is a polynomial that can be solved.

    >>> root_of(z^5 - z - 1, z, tag_1)^5;
    root_of(z**5 - z - 1,z,tag_1) + 1
    """
    from reduce_py.packages.solve.cases import values_of_root

    if (values := values_of_root(engine, value, variable)) is None:
        return UNEVALUATED
    if len(values) == 1:
        return values[0]
    return Kernel("one_of", (List(tuple(values)), new_tag(engine) if tag is None else tag))


@PACKAGE.builtin("one_of", ANY)
def one_of(engine: Engine, values: Value, *more: Value) -> Value:
    """`one_of({a, b}, tag_1)` is `a` or `b`. Those with the same tag choose the same place.

    >>> sub(c = -7, root_of(z^3 + c*z + 6, z, tag_1));
    one_of({2,1,-3},tag_1)
    """
    return UNEVALUATED


@PACKAGE.builtin("expand_cases", ANY)
def expand_cases(engine: Engine, solutions: Value) -> List:
    """A list of solutions, with one for each value of each `one_of`.

    >>> expand_cases {x = one_of({1, 2}, tag_1), x = 5};
    {x=1,x=2,x=5}
    """
    from reduce_py.packages.solve.cases import each_case

    items = solutions.items if isinstance(solutions, List) else (solutions,)
    return List(tuple(case for item in items for case in each_case(engine, item)))


@PACKAGE.power_law("root_of")
def _power_of_root(engine: Engine, root: Kernel, degree: int) -> Value:
    from reduce_py.algebra.algebraic_numbers import defining_coefficients

    parts = defining_coefficients(root)
    if parts is None or degree < (top := max(parts)):
        return None
    arithmetic, lead = engine.arithmetic, EXACT.minus(parts.pop(top))
    lower = (
        arithmetic.times(c, arithmetic.power(root, degree - top + n)) for n, c in parts.items()
    )
    return arithmetic.quotient(arithmetic.total(lower), lead)
