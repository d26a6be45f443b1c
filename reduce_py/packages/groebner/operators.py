"""Term orders, Groebner bases and remainders."""

from __future__ import annotations

from functools import partial
from itertools import combinations_with_replacement
from operator import mul
from typing import TYPE_CHECKING

from modes.arithmetic import EXACT
from modes.equation import Equation
from modes.errors import ReduceError
from modes.kernel import Kernel, is_name
from modes.lists import List
from modes.value import Value, kernels_in
from reduce_py.algebra.equations import (
    POLYNOMIAL,
    SIDE_RESULTS,
    distinct_kernels,
    flattened,
    leave_result,
    residuals,
)
from reduce_py.engine import Engine
from reduce_py.evaluation.environment import Deferred
from reduce_py.evaluation.parameters import EXACT_ANY, NATURAL, Parameter
from reduce_py.packages import Package

if TYPE_CHECKING:
    from reduce_py.packages.groebner.problem import Problem

PACKAGE = Package("bases")

PACKAGE.switch("groebopt", False, "Let `groebner` reorder the variables, lowest degrees first.")
PACKAGE.switch("gltbasis", False, "Let `groebner` leave the leading monomials in `gltb`.")
PACKAGE.switch("groebfullreduction", True, "Accepted: every basis is fully reduced.")

PACKAGE.variable("gvarslast", List(()))

NAME = Parameter("a name", is_name)
POLYNOMIALS = Parameter("a list", lambda value: isinstance(value, List), is_exact=True)


def posed(engine: Engine, operator: str, polynomials: Value, variables: Value = None) -> Problem:
    from reduce_py.packages.groebner.problem import Problem

    return Problem(engine, operator, polynomials, variables)


@PACKAGE.builtin("torder", EXACT_ANY)
def torder(engine: Engine, first: Value, *more: Value) -> List:
    """`torder({x, y}, lex)` sets the variables and their order, and returns the last setting.

    The other orders are `gradlex` and `revgradlex`; `weighted, {1, 4}`; `graded, {1, 4}, lex`;
    `matrix, m`; and, with the size of the first block, `lexgradlex`, `lexrevgradlex`,
    `gradlexgradlex` and `gradlexrevgradlex`.

    >>> torder({y, x}, lex)$ groebner {x^2 - y, x*y - 3};
    {y - x**2,x**3 - 3}
    """
    from reduce_py.packages.groebner.problem import TermOrder
    from reduce_py.packages.groebner.term_orders import read_order

    words = first.items if isinstance(first, List) and not more else (first, *more)
    if not (len(words) > 1 and isinstance(words[0], List)):
        words = (List(()), *(words or [first]))
    order = engine.state(TermOrder)
    previous = List((List(tuple(order.variables)), *order.setting.words))
    variables, setting = distinct_kernels(engine, words[0], "torder"), read_order(engine, words[1:])
    order.variables, order.setting = variables, setting
    return previous


@PACKAGE.builtin("torder_compile", NAME, EXACT_ANY)
def torder_compile(engine: Engine, name: Kernel, matrix: Value) -> Value:
    """`torder_compile(w, m)` gives the order `matrix, m` the name `w`, for `torder`.

    >>> torder_compile(w, mat((1, 1), (1, 0)))$ torder({x, y}, w)$ gsort(x + y^2);
    y**2 + x
    """
    from reduce_py.packages.groebner.term_orders import NamedOrders, read_order

    read_order(engine, (Kernel("matrix"), matrix))
    engine.state(NamedOrders)[name] = matrix
    return name


@PACKAGE.builtin("gvars", POLYNOMIALS)
def gvars(engine: Engine, polynomials: List) -> List:
    """The variables that `groebner` takes for a list of polynomials when none are set.

    >>> gvars {x*y, z - 1};
    {x,y,z}
    """
    from reduce_py.packages.groebner.problem import kernels_of

    return List(tuple(kernels_of(engine, residuals(engine, polynomials, "gvars"))))


@PACKAGE.builtin("groebner", POLYNOMIALS, leaves=["gltb", "glterms"])
def groebner(engine: Engine, polynomials: List, variables: Value = None) -> List:
    """`groebner({x^2 - y, x*y - 3}, {x, y})` is the reduced basis, in the order of `torder`.

    It holds wherever no member of `glterms` is 0. The variables listed in `gmodule` are the unit
    vectors of a module: their products are 0.

    >>> groebner({x^2 - y, x*y - 3}, {x, y});
    {3*x - y**2,y**3 - 9}
    """
    problem = posed(engine, "groebner", polynomials, variables)
    basis = _of_module(engine, problem)
    _leave_conditions(engine, problem)
    if engine.switches["gltbasis"]:
        leads = [EXACT.monomial(problem.ranking.terms(each)[0][0]) for each in basis]
        leave_result(engine, "gltb", List((List(tuple(leads)),)), basis)
    return problem.listed([basis])[0]


def _of_module(engine: Engine, problem: Problem) -> list[Value]:
    given = engine.value_of("gmodule")
    units = distinct_kernels(engine, given, "gmodule") if isinstance(given, List) else []
    zeros = [EXACT.times(*pair) for pair in combinations_with_replacement(units, 2)]
    return [
        member for member in problem.basis([*problem.numerators, *zeros]) if member not in zeros
    ]


def _leave_conditions(engine: Engine, problem: Problem) -> None:
    """They cost more than the basis, so they are worked out only if `glterms` is read."""
    from reduce_py.packages.groebner.parameters import nonzero_factors

    ranking, generators = problem.ranking, problem.numerators
    parameters = [k for k in kernels_in(iter(generators)) if k not in ranking.variables]
    lazy = Deferred(partial(nonzero_factors, engine, ranking, generators, parameters))
    leave_result(engine, "glterms", lazy if parameters else List(()), generators)


@PACKAGE.builtin("dd_groebner", NATURAL, EXACT_ANY, POLYNOMIALS)
def dd_groebner(engine: Engine, low: int, high: Value, polynomials: List) -> List:
    """`dd_groebner(0, n, {p, q})` is the basis of homogeneous polynomials, up to the degree `n`.

    The order must be `graded`, and `n` may be `infinity`.

    >>> torder({x, y}, graded, {1, 1}, lex)$ dd_groebner(0, 2, {x^2 - y^2, x*y});
    {x**2 - y**2,x*y}
    """
    from reduce_py.packages.groebner.problem import TermOrder
    from reduce_py.packages.groebner.term_orders import padded

    problem = posed(engine, "dd_groebner", polynomials)
    ranking, grades = problem.ranking, engine.state(TermOrder).setting.grades
    if not grades:
        raise ReduceError("dd_groebner wants a graded order")
    if high is Kernel("infinity"):
        return problem.listed([problem.basis()])[0]
    if type(high) is not int or high < low:
        raise engine.refusal("dd_groebner wants a second degree that is not below the first", high)
    weights = padded(grades, len(ranking.variables))
    basis = ranking.partial_basis(problem.numerators, lambda p: sum(map(mul, weights, p)) <= high)
    return problem.listed([basis])[0]


@PACKAGE.builtin("preduce", POLYNOMIAL, POLYNOMIALS)
def preduce(engine: Engine, polynomial: Value, divisors: List, variables: Value = None) -> Value:
    """`preduce(p, {f, g})` is the remainder of `p` on division by a list of polynomials.

    >>> preduce(x^2 + y, {x - 1}, {x, y});
    y + 1
    """
    problem = posed(engine, "preduce", List((polynomial, divisors)), variables)
    return problem.shown([problem.remainder(problem.numerators[1:])])[0]


@PACKAGE.builtin("greduce", POLYNOMIAL, POLYNOMIALS)
def greduce(engine: Engine, polynomial: Value, generators: List, variables: Value = None) -> Value:
    """As `preduce`, by the Groebner basis of the list; so 0 tells that `p` is in its ideal.

    >>> greduce(x^3 - 3, {x^2 - y, x*y - 3}, {x, y});
    0
    """
    problem = posed(engine, "greduce", List((polynomial, generators)), variables)
    return problem.shown([problem.remainder(problem.basis(problem.numerators[1:]))])[0]


@PACKAGE.builtin("greduce_orders", POLYNOMIAL, POLYNOMIALS, leaves=["greduce_result"])
def greduce_orders(
    engine: Engine, polynomial: Value, generators: List, variables: Value = None
) -> Value:
    """The shortest `greduce` under the orders listed in `gorders`; also in `greduce_result`.

    Without that list they are `revgradlex`, `gradlex` and `lex`.

    >>> greduce_orders(y^2 + 2*y + 1, {x - y^2 - 2*y - 1});
    x
    """
    from reduce_py.packages.groebner.term_orders import PLAIN, read_order

    problem = posed(engine, "greduce_orders", List((polynomial, generators)), variables)
    found = []
    listed = engine.value_of("gorders")
    names = listed.items if isinstance(listed, List) and listed.items else map(Kernel, PLAIN)
    for name in names:
        problem.rank(problem.ranking.variables, read_order(engine, list(flattened(name))).order)
        found.append(problem.remainder(problem.basis(problem.numerators[1:])))
    shortest = engine.settle(min(found, key=lambda v: len(EXACT.terms(EXACT.fraction(v)[0]))))
    leave_result(engine, "greduce_result", shortest, problem.values)
    return shortest


@PACKAGE.builtin("groebnert", POLYNOMIALS)
def groebnert(engine: Engine, equations: List) -> List:
    """`groebnert {p = f, q = g}` is the basis, each member equated to its sum of `p` and `q`.

    >>> groebnert {p = x^2 - y, q = x*y - 1};
    {x - y**2=p*y - q*x,y**3 - 1= - p*y**2 + q*x*y + q}
    """
    from reduce_py.packages.groebner.cofactors import NamedProblem

    return NamedProblem(engine, "groebnert", equations).basis()


@PACKAGE.builtin("preducet", POLYNOMIAL, POLYNOMIALS)
def preducet(engine: Engine, equation: Value, divisors: List) -> Equation:
    """`preducet(q = f, {p = g})` equates the remainder to its sum of `q` and `p`.

    >>> preducet(q = x^3, {p = x^2 - y});
    x*y= - p*x + q
    """
    from reduce_py.packages.groebner.cofactors import NamedProblem

    return NamedProblem(engine, "preducet", List((equation, divisors))).remainder()


@PACKAGE.builtin("groesolve", POLYNOMIALS, leaves=SIDE_RESULTS)
def groesolve(engine: Engine, polynomials: List, variables: Value = None) -> Value:
    """As `solve`, for the variables of `torder` unless others are given. Each solution is a list.

    >>> groesolve({x + y - 3, x - y - 1}, {x, y});
    {{x=2,y=1}}
    """
    unknowns = posed(engine, "groesolve", polynomials, variables).ranking.variables
    found = engine.call("solve", polynomials, *unknowns)
    if not isinstance(found, List):
        return found
    return List(tuple(s if isinstance(s, List) else List((s,)) for s in reversed(found.items)))


@PACKAGE.builtin("groepostproc", POLYNOMIALS)
def groepostproc(engine: Engine, basis: List, variables: Value = None) -> Value:
    """Another name of `groesolve`, for a basis that is already known.

    >>> groepostproc {x - 2*y, y - 1};
    {{x=2,y=1}}
    """
    return groesolve(engine, basis, variables)


@PACKAGE.builtin("gsort", EXACT_ANY)
def gsort(engine: Engine, polynomials: Value) -> Value:
    """A polynomial, shown in term order; or a list of them, by descending leading term.

    >>> torder({x, y}, gradlex)$ gsort(x + y^3 + x*y);
    y**3 + x*y + x
    """
    problem = posed(engine, "gsort", polynomials)
    if not isinstance(polynomials, List):
        return problem.shown(problem.values)[0]
    ring = problem.ranking.ring(problem.numerators)
    leads = [ring.lead(raw) if raw else () for raw in map(ring.enter, problem.numerators)]
    places = sorted(range(len(leads)), key=leads.__getitem__, reverse=True)
    return List(tuple(problem.shown([problem.values[at] for at in places])))


@PACKAGE.builtin("gsplit", POLYNOMIAL)
def gsplit(engine: Engine, polynomial: Value) -> List:
    """A list of the leading term of a polynomial and the rest.

    >>> torder({x, y}, gradlex)$ gsplit(x + y^3 + x*y);
    {y**3,x*y + x}
    """
    problem = posed(engine, "gsplit", polynomial)
    top, bottom = EXACT.fraction(problem.values[0])
    lead = EXACT.quotient(EXACT.from_terms(problem.ranking.terms(top)[:1]), bottom)
    return List(tuple(problem.shown([lead, EXACT.difference(problem.values[0], lead)])))


@PACKAGE.builtin("gspoly", POLYNOMIAL)
def gspoly(engine: Engine, first: Value, second: Value) -> Value:
    """The S-polynomial: a multiple of the second less one of the first, in which the leads cancel.

    >>> gspoly(x*y - 1, x^2 - y);
    x - y**2
    """
    problem = posed(engine, "gspoly", List((first, second)))
    return problem.shown([problem.ranking.s_polynomial(*reversed(problem.numerators))])[0]
