"""Numerical roots: of a polynomial, and of any equations from a starting point."""

from __future__ import annotations

from typing import TYPE_CHECKING

from flint import fmpq

from modes.domains.settings import NumberSettings
from modes.equation import Equation
from modes.errors import ReduceError
from modes.kernel import Kernel, is_name, occurs
from modes.lists import List
from modes.value import Value, checked, operands_of
from reduce_py.algebra.equations import (
    POLYNOMIAL,
    distinct_kernels,
    flattened,
    leave_result,
    residuals,
    sides,
)
from reduce_py.algebra.exactness import exact
from reduce_py.engine import Engine
from reduce_py.evaluation.builtins import UNEVALUATED
from reduce_py.evaluation.parameters import EXACT_ANY, LIST, NATURAL, SCALAR
from reduce_py.packages import Package
from reduce_py.printing.echoes import echo_as, echo_of

if TYPE_CHECKING:
    from reduce_py.packages.solve.decimal_roots import Roots

PACKAGE = Package("roots")

PACKAGE.switch("multiroot", True, "Let `roots` list a repeated root as often as it counts.")
PACKAGE.switch("ratroot", False, "Let `roots` and its relatives show their answers as fractions.")

_MOST_DIGITS = 10_000
_ITERATIONS = 1000
_MOST = {"iterations": 10**9, "accuracy": _MOST_DIGITS}


class _Accuracy:
    digits = 6


def _roots(engine: Engine, polynomial: Value, operator: str, digits: int = 0) -> Roots:
    from reduce_py.packages.solve.decimal_roots import Roots

    (value, *_) = residuals(engine, polynomial, operator)
    return Roots(engine, value, operator, digits or engine.state(_Accuracy).digits)


def _all_listed(engine: Engine, found: Roots) -> List:
    answer = found.equations()
    for name, is_complex in (("rootsreal", False), ("rootscomplex", True)):
        part = tuple(item for item in answer.items if _is_complex(engine, item) == is_complex)
        leave_result(engine, name, List(part), [found.variable])
    return answer


def _is_complex(engine: Engine, equation: Value) -> bool:
    return occurs(Kernel("i"), exact(engine, checked(Equation, equation).right, "roots"))


@PACKAGE.builtin("rootacc", NATURAL)
def rootacc(engine: Engine, digits: int = 0) -> int | None:
    """`rootacc 20` sets the digits of `roots` and its relatives, at least 6, and returns them.

    `rootacc nil` goes back to 6.

    >>> rootacc 10$ realroots(x^3 - 2);
    {x=1.25992105}
    """
    if digits > _MOST_DIGITS:
        raise engine.refusal(f"rootacc wants at most {_MOST_DIGITS} digits", digits)
    engine.state(_Accuracy).digits = kept = max(digits, _Accuracy.digits)
    return kept if digits else None


@PACKAGE.builtin("roots", POLYNOMIAL, leaves=["rootsreal", "rootscomplex"])
def roots(engine: Engine, polynomial: Value) -> List:
    """`roots(x^3 - 2)` lists all the roots of a polynomial, to 6 digits.

    It leaves the real ones in `rootsreal` and the others in `rootscomplex`.

    >>> roots(x^2 - 2);
    {x= - 1.41421,x=1.41421}
    """
    return _all_listed(engine, _roots(engine, polynomial, "roots"))


@PACKAGE.builtin("root_val", POLYNOMIAL)
def root_val(engine: Engine, polynomial: Value) -> List:
    """As `roots`, to the digits that `precision` sets.

    >>> root_val(x^2 - 2);
    {x= - 1.41421356237,x=1.41421356237}
    """
    return _roots(engine, polynomial, "root_val", engine.state(NumberSettings).digits).equations()


@PACKAGE.builtin("roots_at_prec", POLYNOMIAL)
def roots_at_prec(engine: Engine, polynomial: Value) -> List:
    """Another name of `root_val`.

    >>> roots_at_prec(3*x - 1);
    {x=0.333333333333}
    """
    return root_val(engine, polynomial)


@PACKAGE.builtin("rootprec", NATURAL)
def rootprec(engine: Engine, digits: int = 0) -> int | None:
    """Accepted, and changes nothing: `roots` finds for itself the precision that it needs.

    >>> rootprec 20;
    20
    """
    return digits or None


@PACKAGE.builtin("realroots", POLYNOMIAL, SCALAR, leaves=["rootsreal", "rootscomplex"])
def realroots(engine: Engine, polynomial: Value, *bounds: Value) -> List:
    """The real roots: `realroots p`, `realroots(p, a, b)`, `realroots(p, positive)`.

    A bound may be `exclude a`; and `realroots(p, a, positive)` gives those above `a`.

    >>> realroots(x^3 - 2);
    {x=1.25992}
    """
    found = _roots(engine, polynomial, "realroots")
    found.keep_real(bounds)
    return _all_listed(engine, found)


@PACKAGE.builtin("exclude", SCALAR)
def exclude(engine: Engine, bound: Value) -> Value:
    """`exclude a` is a bound of `realroots` at which a root does not count.

    >>> realroots(x^3 - x, exclude 0, 1);
    {x=1}
    """
    return UNEVALUATED


@PACKAGE.builtin("isolater", POLYNOMIAL, SCALAR)
def isolater(engine: Engine, polynomial: Value, *bounds: Value) -> List:
    """For each root that `realroots` finds, a list of two fractions with only that one between.

    >>> isolater(x^2 - 2);
    {{-2,0},{0,2}}
    """
    found = _roots(engine, polynomial, "isolater")
    found.keep_real(bounds)
    return found.intervals()


@PACKAGE.builtin("rlrootno", POLYNOMIAL, SCALAR)
def rlrootno(engine: Engine, polynomial: Value, *bounds: Value) -> int:
    """The number of different roots that `realroots` finds with the same arguments.

    >>> rlrootno(x^3 - x, positive);
    1
    """
    found = _roots(engine, polynomial, "rlrootno")
    found.keep_real(bounds)
    return len(found.found)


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
    """A list of one root of a polynomial: the one nearest to 0, and then the rightmost.

    >>> firstroot(x^2 - 5*x + 6);
    {x=2.0}
    """
    return nearestroot(engine, polynomial, fmpq(1, 10**9))


def _equations(engine: Engine, operator: str, answer: List) -> list[Equation]:
    equations = [item for item in answer.items if isinstance(item, Equation)]
    if len(equations) < len(answer.items):
        raise engine.refusal(f"{operator} wants a list of equations", answer)
    return equations


@PACKAGE.builtin("getroot", NATURAL, LIST)
def getroot(engine: Engine, place: int, answer: List) -> Value:
    """`getroot(2, roots p)` is the value of the second root.

    >>> getroot(2, roots(x^2 - 7));
    2.64575
    """
    equations = _equations(engine, "getroot", answer)
    if not 0 < place <= len(equations):
        raise ReduceError(f"getroot wants a place from 1 to {len(equations)}, not {place}")
    equation = equations[place - 1]
    if (tree := echo_of(engine, equation)) and type(equation.right) is not int:
        echo_as(engine, [(equation.right, operands_of(tree)[1])])
    return equation.right


@PACKAGE.builtin("mkpoly", LIST)
def mkpoly(engine: Engine, answer: List) -> Value:
    """The polynomial, without a denominator, that has a list of roots.

    >>> mkpoly {x = 1, x = 2};
    x**2 - 3*x + 2
    """
    factors = residuals(engine, List(tuple(_equations(engine, "mkpoly", answer))), "mkpoly")
    return engine.arithmetic.fraction(engine.arithmetic.product(factors))[0]


@PACKAGE.builtin("gfnewt", POLYNOMIAL, SCALAR)
def gfnewt(engine: Engine, polynomial: Value, start: Value, is_complex: Value = None) -> List:
    """`gfnewt(p, a)` is the root that Newton's method reaches from `a`, which may be complex.

    >>> gfnewt(x^2 - 2, 1);
    {x=1.41421}
    """
    found = _roots(engine, polynomial, "gfnewt")
    (reached,) = num_solve(engine, polynomial, Equation(found.variable, start)).items
    found.keep_nearest(checked(Equation, reached).right)
    return found.equations()


@PACKAGE.builtin("gfroot", POLYNOMIAL, SCALAR)
def gfroot(engine: Engine, polynomial: Value, start: Value, is_complex: Value = None) -> List:
    """Another name of `nearestroot`.

    >>> gfroot(x^2 - 2, 1);
    {x=1.41421}
    """
    return nearestroot(engine, polynomial, start)


@PACKAGE.builtin("num_solve", EXACT_ANY)
def num_solve(engine: Engine, equations: Value, start: Value, *more: Value) -> List:
    """`num_solve(cos x = x, x = 1)` finds one solution by Newton's method; lists give a system.

    With `x = (a .. b)` the solution lies in that range. `accuracy = 20` asks for more digits than
    `precision` has, and `iterations = n` limits the steps.

    >>> num_solve(cos x = x, x = 1);
    {x=0.739085133215}
    """
    from reduce_py.packages.solve.newton import solve_numerically

    starts: dict[Kernel, Value] = {}
    options = {"iterations": _ITERATIONS, "accuracy": 0}
    for item in flattened(List((start, *more))):
        x, value = sides(engine, item) if isinstance(item, Equation) else (item, 1)
        if not (is_name(x) and x.head in options):
            starts[distinct_kernels(engine, x, "num_solve")[0]] = value
        elif type(value) is int and 0 <= value <= _MOST[x.head]:
            options[x.head] = value
        else:
            wanted = f"num_solve wants a whole number up to {_MOST[x.head]} as its {x.head}"
            raise engine.refusal(wanted, value)
    values = residuals(engine, equations, "num_solve")
    if not values or len(values) != len(starts):
        raise ReduceError("num_solve wants as many equations as unknowns")
    return solve_numerically(engine, values, starts, **options)
