"""Solutions among the integers, the fractions and the residues, and those of inequalities."""

from __future__ import annotations

from collections.abc import Sequence

from flint import fmpq

from modes.arithmetic import EXACT, is_rational
from modes.domains.settings import NumberSettings
from modes.equation import Equation
from modes.errors import ReduceError
from modes.kernel import Kernel, is_name
from modes.lists import List
from modes.value import Form, Value, head_of, kernels_in, operands_of
from reduce_py.algebra.arbitrary import new_constant
from reduce_py.algebra.equations import POLYNOMIAL, distinct_kernels, flattened, residuals, sides
from reduce_py.algebra.exactness import exact
from reduce_py.algebra.univariate import coefficients
from reduce_py.engine import Engine
from reduce_py.evaluation.parameters import EXACT_ANY, KERNEL, NATURAL
from reduce_py.packages import Package
from reduce_py.syntax.forms import has_head

PACKAGE = Package("other_domains")

_ARRANGEMENTS = ("separate", "nomul", "multiplicities", "expand", "together")
_RELATIONS = {"geq": (1, {0, 1}), "greaterp": (1, {1}), "leq": (-1, {0, 1}), "lessp": (-1, {1})}
"""The sign of the left side less the right, and the signs that this product may have."""


def _counted_roots(polynomial: Value, x: Kernel) -> dict[Value, int]:
    """Return the rational roots in REDUCE's order: by count, then 0, fractions, and integers."""
    from reduce_py.packages.solve.unknowns import varying_factors

    found = []
    for factor, count in varying_factors(polynomial, [x]):
        parts = coefficients(EXACT, factor, x)
        if max(parts) == 1 and is_rational(root := EXACT.quotient(parts.get(0, 0), parts[1])):
            found.append((-count, root != 0, type(root) is int, root > 0, -root))
    return {root: -count for count, _, _, _, root in sorted(found)}


def _rational_roots(engine: Engine, operator: str, equation: Value, more: Sequence[Kernel]) -> List:
    from reduce_py.packages.solve.driver import leave_multiplicities

    top = EXACT.fraction(exact(engine, residuals(engine, equation, operator)[0], operator))[0]
    options = {word.head for word in more if word.plain in (*_ARRANGEMENTS, "noeqs")}
    named = [kernel for kernel in more if kernel.head not in options]
    x, *others = list(dict.fromkeys([*named, *kernels_in(iter([top]))])) or [Kernel("x")]
    if others:
        raise engine.refusal(f"{operator} wants a polynomial in one variable", equation)
    is_whole, counts = operator == "i_solve", _counted_roots(top, x) if top != 0 else {}
    if top == 0:
        counts[new_constant(engine, "arbint" if is_whole else "arbcomplex")] = 1
    found = [root for root in counts if not (is_whole and isinstance(root, fmpq))]
    leave_multiplicities(engine, [counts[root] for root in found], [top])
    is_repeated = engine.switches["multiplicities"] and options <= {"noeqs"}
    is_repeated |= not {"multiplicities", "expand"}.isdisjoint(options)
    items: list[Value] = []
    for root in found:
        item = root if "noeqs" in options else Equation(x, root, is_formatted=True)
        if "together" in options:
            items.append(List((item, counts[root])))
        else:
            items += [item] * (counts[root] if is_repeated else 1)
    return List(tuple(items))


@PACKAGE.builtin("r_solve", POLYNOMIAL, KERNEL, leaves=["multiplicities*"])
def r_solve(engine: Engine, equation: Value, *more: Kernel) -> List:
    """`r_solve(p, x)` lists the rational roots of a polynomial.

    Further arguments: `multiplicities` repeats them, `together` pairs each with its count, and
    `noeqs` gives bare values.

    >>> r_solve((3*x - 1)^2*(x^2 + 1), x, together);
    {{x=1/3,2}}
    """
    return _rational_roots(engine, "r_solve", equation, more)


@PACKAGE.builtin("i_solve", POLYNOMIAL, KERNEL, leaves=["multiplicities*"])
def i_solve(engine: Engine, equation: Value, *more: Kernel) -> List:
    """As `r_solve`, for the integer roots.

    >>> i_solve(2*x^3 - 3*x^2 - 11*x + 6, x);
    {x=3,x=-2}
    """
    return _rational_roots(engine, "i_solve", equation, more)


def _residues(
    engine: Engine, operator: str, equations: Value, given: Sequence[Value], modulus: int
) -> list[dict[Kernel, int]]:
    from reduce_py.packages.solve.modular import MOST_POINTS, solutions_modulo
    from reduce_py.packages.solve.unknowns import Unsolved

    values = [exact(engine, value, operator) for value in residuals(engine, equations, operator)]
    kernels = sorted(kernels_in(iter(values)), key=lambda kernel: kernel.key)
    unknowns = distinct_kernels(engine, List(tuple(given)), operator) or kernels
    if modulus < 2:
        raise ReduceError(f"{operator} wants a modulus from 2 up")
    if not unknowns or not set(kernels) <= set(unknowns):
        raise engine.refusal(f"{operator} wants unknowns, and no parameters", equations)
    try:
        points = solutions_modulo(values, unknowns, modulus)
    except Unsolved:
        raise ReduceError(f"{operator} would have to try more than {MOST_POINTS} points") from None
    return [dict(zip(unknowns, point, strict=True)) for point in points]


@PACKAGE.builtin("m_roots", POLYNOMIAL, NATURAL)
def m_roots(engine: Engine, polynomial: Value, modulus: int) -> List:
    """`m_roots(p, m)` lists the roots of a polynomial modulo `m`, ascending.

    >>> m_roots(x^2 - 9, 20);
    {3,7,13,17}
    """
    if len(kernels_in(iter(residuals(engine, polynomial, "m_roots")))) != 1:
        raise engine.refusal("m_roots wants a polynomial in one variable", polynomial)
    points = _residues(engine, "m_roots", polynomial, (), modulus)
    return List(tuple(root for point in points for root in point.values()))


@PACKAGE.builtin("m_solve", EXACT_ANY)
def m_solve(engine: Engine, equations: Value, *unknowns: Value) -> List:
    """Every solution of some equations for the modulus of `setmod`, ascending.

    >>> setmod 10$ on modular; m_solve(4*x = 2);
    {{x=3},{x=8}}
    """
    points = _residues(engine, "m_solve", equations, unknowns, engine.state(NumberSettings).modulus)
    return List(tuple(List(tuple(map(Equation, point, point.values()))) for point in points))


def _constraints(engine: Engine, form: Form) -> list[tuple[Value, frozenset[int]]]:
    if has_head(form, "list") or has_head(form, "and"):
        return [each for item in operands_of(form) for each in _constraints(engine, item)]
    if isinstance(form, tuple) and head_of(form) in _RELATIONS:
        sign, allowed = _RELATIONS[head_of(form)]
        form = ("times", sign, ("plus", form[1], ("minus", form[2])))
    else:
        allowed = {0}
    values = residuals(engine, engine.evaluate_exactly(form), "ineq_solve")
    return [(exact(engine, value, "ineq_solve"), frozenset(allowed)) for value in values]


def _goals(engine: Engine, unknowns: Value) -> dict[Kernel, str]:
    """Return each unknown with `min`, `max` or nothing."""
    goals = {}
    for item in flattened(unknowns):
        x, goal = sides(engine, item) if isinstance(item, Equation) else (item, Kernel(""))
        if not is_name(goal) or goal.head not in ("", "min", "max"):
            raise engine.refusal("ineq_solve wants an unknown to be min or max", goal)
        goals[distinct_kernels(engine, x, "ineq_solve")[0]] = goal.head
    return goals


@PACKAGE.verbatim("ineq_solve")
def ineq_solve(engine: Engine, relations: Form, unknowns: Form = ("list",)) -> Value:
    """`ineq_solve({x^2 <= 4}, x)` is the interval on which all hold, or a list of several or none.

    Whether an end belongs to it is not said. With several unknowns the relations must be linear,
    and each range is in terms of those before it; `{z = max}` takes the greatest `z`.

    >>> ineq_solve({x^2 - 7*x + 10 <= 0});
    x=(2 .. 5)
    """
    from reduce_py.algebra.sampling import unknowns_in
    from reduce_py.packages.solve.inequalities import Constraint, intervals
    from reduce_py.packages.solve.linear_inequalities import linear_spans

    constraints = [Constraint(*each) for each in _constraints(engine, relations)]
    goals = _goals(engine, engine.evaluate_exactly(unknowns))
    occurring = unknowns_in(engine, *[each.value for each in constraints])
    kernels = list(dict.fromkeys([*goals, *reversed(occurring)]))
    if not kernels:
        raise engine.refusal("ineq_solve wants something with an unknown", relations)
    if kernels[1:] or any(goals.values()):
        kernels.sort(key=lambda x: list(reversed(goals)).index(x) if goals.get(x) else -1)
        found = linear_spans(engine, constraints, kernels, goals)
    else:
        found = intervals(engine, constraints, kernels[0])
    return found[0] if len(found) == 1 else List(tuple(found))
