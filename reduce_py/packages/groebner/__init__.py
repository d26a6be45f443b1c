"""Groebner bases, and reduction by them."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import TYPE_CHECKING

from modes.kernel import Kernel, is_name
from modes.lists import List
from modes.value import Value, kernels_in
from reduce_py.algebra.equations import POLYNOMIAL, distinct_kernels, residuals
from reduce_py.engine import Engine
from reduce_py.evaluation.parameters import EXACT_ANY, Parameter
from reduce_py.packages import Package

if TYPE_CHECKING:
    from reduce_py.packages.groebner.problem import Problem

PACKAGE = Package("groebner", __doc__)

PACKAGE.switch("groebopt", False, "Accepted, and changes nothing.")

PACKAGE.variable("gvarslast", List(()))

_LIST = Parameter("a list", lambda value: isinstance(value, List), is_exact=True)


class _TermOrder:
    variables: Sequence[Kernel] = ()
    mode = "lex"


@PACKAGE.builtin("torder", EXACT_ANY)
def torder(engine: Engine, first: Value, mode: Value = None) -> List:
    """`torder({x, y}, lex)` sets the variables and their order, and returns the last setting.

    The other orders are `gradlex` and `revgradlex`.

    >>> torder({y, x}, lex)$ groebner {x^2 - y, x*y - 3};
    {y - x**2,x**3 - 3}
    """
    from reduce_py.packages.groebner.ring import TERM_ORDERS

    if mode is None:
        is_setting = isinstance(first, List) and len(first.items) == 2
        first, mode = first.items if is_setting else (List(()), first)
    if not is_name(mode) or mode.head not in TERM_ORDERS:
        raise engine.refusal("torder wants lex, gradlex or revgradlex", mode)
    order = engine.state(_TermOrder)
    previous = List((List(tuple(order.variables)), Kernel(order.mode)))
    order.variables, order.mode = distinct_kernels(engine, first, "torder"), mode.head
    return previous


@PACKAGE.builtin("gvars", _LIST)
def gvars(engine: Engine, polynomials: List) -> List:
    """The variables that `groebner` takes for a list of polynomials when none are set.

    >>> gvars {x*y, z - 1};
    {x,y,z}
    """
    from reduce_py.algebra.sampling import parameters

    kernels = filter(
        partial(parameters, engine), kernels_in(iter(residuals(engine, polynomials, "gvars")))
    )
    return List(tuple(sorted(kernels, key=engine.style.internal_key)))


def _variables(engine: Engine, operator: str, polynomials: List, given: Value) -> list[Kernel]:
    declared, environment = engine.state(_TermOrder).variables, engine.environment
    if given is None:
        given = List(tuple(declared)) if declared else gvars(engine, polynomials)
    variables = distinct_kernels(engine, given, operator)
    environment.assign(environment.variable("gvarslast"), List(tuple(variables)))
    return variables


def _problem(engine: Engine, operator: str, polynomials: List, given: Value) -> Problem:
    from reduce_py.packages.groebner.problem import Problem

    variables = _variables(engine, operator, polynomials, given)
    values = residuals(engine, polynomials, operator)
    return Problem(engine, operator, values, variables, engine.state(_TermOrder).mode)


@PACKAGE.builtin("groebner", _LIST)
def groebner(engine: Engine, polynomials: List, variables: Value = None) -> List:
    """`groebner({x^2 - y, x*y - 3}, {x, y})` is the reduced basis, in the order of `torder`.

    >>> groebner({x^2 - y, x*y - 3}, {x, y});
    {3*x - y**2,y**3 - 9}
    """
    problem = _problem(engine, "groebner", polynomials, variables)
    return List(tuple(problem.shown(problem.basis(problem.values))) or (0,))


@PACKAGE.builtin("preduce", POLYNOMIAL, _LIST)
def preduce(engine: Engine, polynomial: Value, divisors: List, variables: Value = None) -> Value:
    """`preduce(p, {f, g})` is the remainder of `p` on division by a list of polynomials.

    >>> preduce(x^2 + y, {x - 1}, {x, y});
    y + 1
    """
    problem = _problem(engine, "preduce", List((polynomial, divisors)), variables)
    return problem.remainder(problem.values[0], problem.values[1:])


@PACKAGE.builtin("greduce", POLYNOMIAL, _LIST)
def greduce(engine: Engine, polynomial: Value, generators: List, variables: Value = None) -> Value:
    """As `preduce`, by the Groebner basis of the list; so 0 tells that `p` is in its ideal.

    >>> greduce(x^3 - 3, {x^2 - y, x*y - 3}, {x, y});
    0
    """
    problem = _problem(engine, "greduce", List((polynomial, generators)), variables)
    return problem.remainder(problem.values[0], problem.basis(problem.values[1:]))


@PACKAGE.builtin("groesolve", _LIST)
def groesolve(engine: Engine, polynomials: List, variables: Value = None) -> Value:
    """As `solve`, for the variables of `torder` unless others are given.

    >>> groesolve({x + y - 3, x - y - 1}, {x, y});
    {{x=2,y=1}}
    """
    unknowns = _variables(engine, "groesolve", polynomials, variables)
    return engine.call("solve", polynomials, *unknowns)
