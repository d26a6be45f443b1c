"""Numerical roots: of a polynomial, and of any equations from a starting point."""

from __future__ import annotations

from typing import TYPE_CHECKING

from modes.domains.settings import NumberSettings
from modes.equation import Equation
from modes.errors import ReduceError
from modes.kernel import Kernel
from modes.lists import List
from modes.value import Form, Value
from reduce_py.algebra.equations import POLYNOMIAL, distinct_kernels, flattened, residuals
from reduce_py.analysis.meval import Analyser
from reduce_py.engine import Engine
from reduce_py.evaluation.nodes import Node
from reduce_py.evaluation.parameters import EXACT_ANY, NATURAL, SCALAR
from reduce_py.packages import Package
from reduce_py.syntax.forms import like

if TYPE_CHECKING:
    from reduce_py.packages.solve.decimal_roots import Roots

PACKAGE = Package("roots")

PACKAGE.switch("multiroot", True, "Let `roots` list a repeated root as often as it counts.")

_MOST_DIGITS = 10_000
_ITERATIONS = 1000


class _Accuracy:
    digits = 6


def _roots(engine: Engine, polynomial: Value, operator: str, digits: int = 0) -> Roots:
    from reduce_py.packages.solve.decimal_roots import Roots

    (value, *_) = residuals(engine, polynomial, operator)
    return Roots(engine, value, operator, digits or engine.state(_Accuracy).digits)


@PACKAGE.builtin("rootacc", NATURAL)
def rootacc(engine: Engine, digits: int) -> int:
    """`rootacc 20` sets the digits of `roots` and its relatives, at least 6, and returns them.

    >>> rootacc 10$ realroots(x^3 - 2);
    {x=1.25992105}
    """
    if digits > _MOST_DIGITS:
        raise engine.refusal(f"rootacc wants at most {_MOST_DIGITS} digits", digits)
    engine.state(_Accuracy).digits = digits = max(digits, _Accuracy.digits)
    return digits


@PACKAGE.builtin("roots", POLYNOMIAL)
def roots(engine: Engine, polynomial: Value) -> List:
    """`roots(x^3 - 2)` lists all the roots of a polynomial, to 6 digits.

    >>> roots(x^2 - 2);
    {x= - 1.41421,x=1.41421}
    """
    return _roots(engine, polynomial, "roots").equations()


@PACKAGE.builtin("root_val", POLYNOMIAL)
def root_val(engine: Engine, polynomial: Value) -> List:
    """As `roots`, to the digits that `precision` sets.

    >>> root_val(x^2 - 2);
    {x= - 1.41421356237,x=1.41421356237}
    """
    return _roots(engine, polynomial, "root_val", engine.state(NumberSettings).digits).equations()


@PACKAGE.builtin("realroots", POLYNOMIAL, SCALAR)
def realroots(engine: Engine, polynomial: Value, *bounds: Value) -> List:
    """The real roots: `realroots p`, `realroots(p, a, b)`, `realroots(p, positive)`.

    >>> realroots(x^3 - 2);
    {x=1.25992}
    """
    found = _roots(engine, polynomial, "realroots")
    found.keep_real(bounds)
    return found.equations()


@PACKAGE.builtin("rlrootno", POLYNOMIAL, SCALAR)
def rlrootno(engine: Engine, polynomial: Value, *bounds: Value) -> int:
    """The number of different roots that `realroots` finds with the same arguments.

    >>> rlrootno(x^3 - x, positive);
    1
    """
    found = _roots(engine, polynomial, "rlrootno")
    found.keep_real(bounds)
    return len(found.balls)


@PACKAGE.builtin("nearestroot", POLYNOMIAL, SCALAR)
def nearestroot(engine: Engine, polynomial: Value, point: Value) -> List:
    """`nearestroot(p, 1 + i)` is a list of the one root that is nearest to a number.

    >>> nearestroot(x^2 - 2, -1);
    {x= - 1.41421}
    """
    found = _roots(engine, polynomial, "nearestroot")
    found.keep_nearest(point)
    return found.equations()


@PACKAGE.builtin("firstroot", POLYNOMIAL)
def firstroot(engine: Engine, polynomial: Value) -> List:
    """A list of one root of a polynomial: the one nearest to 0.

    >>> firstroot(x^2 - 5*x + 6);
    {x=2}
    """
    return nearestroot(engine, polynomial, 0)


def _ranges_as_lists(form: Form) -> Form:
    if not isinstance(form, tuple):
        return form
    return like(form, ("list" if form[0] == ".." else form[0], *map(_ranges_as_lists, form[1:])))


def _analyse_ranges(analyser: Analyser, form: Form) -> Node | None:
    changed = _ranges_as_lists(form)
    return None if changed == form else analyser.analyse(changed)


@PACKAGE.builtin("num_solve", EXACT_ANY, analyse=_analyse_ranges)
def num_solve(engine: Engine, equations: Value, start: Value, *more: Value) -> List:
    """`num_solve(cos x = x, x = 1)` finds one solution by Newton's method; lists give a system.

    With `x = (a .. b)` the solution lies in that range.

    >>> num_solve(cos x = x, x = 1);
    {x=0.739085133215}
    """
    from reduce_py.packages.solve.newton import solve_numerically

    pairs = [
        x.parts if isinstance(x, Equation) else (x, 1) for x in flattened(List((start, *more)))
    ]
    starts = {engine.evaluate_exactly(getattr(x, "form", x)): value for x, value in pairs}
    starts.pop(Kernel("accuracy"), None)
    iterations = starts.pop(Kernel("iterations"), _ITERATIONS)
    if not NATURAL.accepts(iterations):
        raise engine.refusal("num_solve wants a whole number of iterations", iterations)
    unknowns = distinct_kernels(engine, List(tuple(starts)), "num_solve")
    values = residuals(engine, equations, "num_solve")
    if not values or len(values) != len(unknowns):
        raise ReduceError("num_solve wants as many equations as unknowns")
    return solve_numerically(engine, values, starts, iterations)
