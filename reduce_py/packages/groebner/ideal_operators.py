"""Operators on ideals. Each takes any generators, and is quickest when they are a basis."""

from __future__ import annotations

from modes.arithmetic import EXACT
from modes.equation import Equation
from modes.kernel import Kernel, is_name, occurs
from modes.lists import List
from modes.polynomial.groebner import orders
from modes.rational import narrow_rational
from modes.value import Value
from reduce_py.algebra.equations import POLYNOMIAL, distinct_kernels, residuals, sides
from reduce_py.algebra.univariate import from_coefficients
from reduce_py.engine import Engine
from reduce_py.evaluation.parameters import EXACT_ANY
from reduce_py.packages import Package
from reduce_py.packages.groebner.operators import POLYNOMIALS, posed

PACKAGE = Package("ideals")


def _independent(engine: Engine, operator: str, ideal: List, variables: Value) -> list[List]:
    from reduce_py.packages.groebner.staircase import independent_sets

    problem = posed(engine, operator, ideal, variables)
    kernels = problem.ranking.variables
    found = independent_sets(problem.ranking.leads(problem.basis()), len(kernels))
    return [List(tuple(kernels[at] for at in sorted(places))) for places in found]


@PACKAGE.builtin("gindependent_sets", POLYNOMIALS)
def gindependent_sets(engine: Engine, ideal: List, variables: Value = None) -> List:
    """The greatest sets of variables in which no leading monomial of the basis lies entirely.

    >>> gindependent_sets {x*y, y*z};
    {{y},{x,z}}
    """
    return List(tuple(_independent(engine, "gindependent_sets", ideal, variables)))


@PACKAGE.builtin("gdimension", POLYNOMIALS)
def gdimension(engine: Engine, ideal: List, variables: Value = None) -> int:
    """The dimension of the zeros of some polynomials; 0 also when they have none.

    >>> gdimension {x*y, y*z};
    2
    """
    sets = _independent(engine, "gdimension", ideal, variables)
    return max((len(each.items) for each in sets), default=0)


@PACKAGE.builtin("gzerodim?", POLYNOMIALS)
def gzerodim(engine: Engine, ideal: List, variables: Value = None) -> Value:
    """`gzerodim!? basis` is 0 if the zeros are finitely many, and otherwise has no value.

    >>> gzerodim!? {x^2, y - 1};
    0
    """
    return None if any(s.items for s in _independent(engine, "gzerodim?", ideal, variables)) else 0


@PACKAGE.builtin("hilbertpolynomial", POLYNOMIALS)
def hilbertpolynomial(engine: Engine, ideal: List, variables: Value = None) -> Value:
    """The affine Hilbert polynomial, in `x`. With finitely many zeros it is their number.

    >>> hilbertpolynomial {p^3 - q};
    3*x
    """
    from reduce_py.packages.groebner.staircase import hilbert_polynomial

    problem = posed(engine, "hilbertpolynomial", ideal, variables)
    problem.rank(kernels := problem.ranking.variables, orders.revgradlex)
    found = hilbert_polynomial(problem.ranking.leads(problem.basis()), len(kernels))
    parts: dict[int, Value] = dict(enumerate(map(narrow_rational, found.coeffs())))
    return engine.evaluate(from_coefficients(EXACT, parts, Kernel("x")))


@PACKAGE.builtin("glexconvert", POLYNOMIALS, EXACT_ANY)
def glexconvert(engine: Engine, ideal: List, *options: Value) -> List:
    """`glexconvert(b, {x, y})` is the `lex` basis; with `newvars = {y}`, its part in those.

    >>> glexconvert({x^2 + y^2 - 5, x*y - 2}, {x, y}, newvars = {y});
    {y**4 - 5*y**2 + 4}
    """
    given: dict[str, Value] = {}
    for option in options:
        name = sides(engine, option)[0] if isinstance(option, Equation) else None
        if isinstance(option, Equation) and is_name(name) and name.head in ("newvars", "maxdeg"):
            given[name.head] = option.right
        elif isinstance(option, List):
            given["variables"] = option
        else:
            raise engine.refusal("glexconvert wants variables, newvars = or maxdeg =", option)
    problem = posed(engine, "glexconvert", ideal, given.get("variables"))
    earlier, variables = problem.ranking, problem.ranking.variables
    kept = distinct_kernels(engine, given.get("newvars", List(tuple(variables))), "glexconvert")
    others = [variable for variable in variables if variable not in kept]
    problem.rank([*others, *kept], orders.lex)
    basis = [each for each in problem.basis() if not any(occurs(x, each) for x in others)]
    # As in REDUCE, the term that led in the earlier order is positive.
    signs = [EXACT.sign(earlier.terms(each)[0][1]) or 1 for each in basis]
    return problem.listed([list(map(EXACT.times, signs, basis))])[0]


@PACKAGE.builtin("groebner_walk", POLYNOMIALS)
def groebner_walk(engine: Engine, ideal: List) -> List:
    """The `lex` basis, whatever order `torder` has set.

    >>> torder({x, y}, gradlex)$ groebner_walk {x^2 - y, x*y - 1, y^2 - x};
    {x - y**2,y**3 - 1}
    """
    problem = posed(engine, "groebner_walk", ideal)
    problem.rank(problem.ranking.variables, orders.lex)
    return problem.listed([problem.basis()])[0]


@PACKAGE.builtin("groebnerf", POLYNOMIALS)
def groebnerf(engine: Engine, ideal: List, variables: Value = None, nonzero: Value = None) -> List:
    """A list of bases, split wherever a member factors. Together they have the same zeros.

    `groebnerf(polynomials, variables, {x})` leaves out those on which `x` is 0. With `positive` or
    `nonnegative` in `groebrestriction`, so are those whose signs allow no such zero.

    >>> groebnerf {x*y, x^2 - x};
    {{x - 1,y},{x}}
    """
    from reduce_py.packages.groebner.ideals import components

    problem = posed(engine, "groebnerf", List((ideal, nonzero or List(()))), variables)
    count, polynomials = len(residuals(engine, ideal, "groebnerf")), problem.numerators
    found = components(problem, polynomials[:count], polynomials[count:])
    return List(tuple(problem.listed(found or [[1]])))


@PACKAGE.builtin("idealquotient", POLYNOMIALS, POLYNOMIAL)
def idealquotient(engine: Engine, ideal: List, divisor: Value) -> List:
    """`idealquotient({p, q}, f)` is the basis of all that `f` multiplies into the ideal.

    >>> idealquotient({x^3*y, x*y^2}, x*y);
    {x**2,y}
    """
    from reduce_py.packages.groebner.ideals import quotient

    problem = posed(engine, "idealquotient", List((ideal, divisor)))
    return problem.listed([quotient(problem, problem.numerators[:-1], problem.numerators[-1])])[0]


@PACKAGE.builtin("saturation", POLYNOMIALS, POLYNOMIAL)
def saturation(engine: Engine, ideal: List, divisor: Value) -> List:
    """`saturation({p, q}, f)` is the basis of all that some power of `f` multiplies into the ideal.

    >>> saturation({x^3*y, x^2*z - x^2}, x);
    {y,z - 1}
    """
    from reduce_py.packages.groebner import ideals

    problem = posed(engine, "saturation", List((ideal, divisor)))
    *generators, last = problem.numerators
    return problem.listed([ideals.saturation(problem, generators, last)])[0]
