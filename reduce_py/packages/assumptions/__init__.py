"""Assumptions: that a name is positive, say, or an integer."""

from __future__ import annotations

from collections.abc import Set

from modes.kernel import Kernel
from modes.lists import List, String
from modes.table import BOOLEAN
from modes.value import Form, Value
from reduce_py.algebra.assumptions.facts import facts_of, put_in_force
from reduce_py.algebra.assumptions.inequalities import Prover, assumed_signs, without
from reduce_py.engine import Engine
from reduce_py.evaluation.builtins import UNEVALUATED, Disturbs, Trait
from reduce_py.evaluation.comparison import POSSIBLE_SIGNS
from reduce_py.evaluation.parameters import SCALAR
from reduce_py.packages import Package
from reduce_py.packages.assumptions import statements

PACKAGE = Package("assumptions", __doc__)


@PACKAGE.command("assume")
def assume(engine: Engine, *conditions: Form) -> None:
    """`assume a > b, x >= 0, m neq n, real y, integer n, even j, odd k` states what is known.

    Functions, conditions, `int`, `limit` and `sum` use it, also on values that are stored.

    >>> assume x > 0, integer n; sqrt(x^2)*cos(n*pi);
    ( - 1)**n*x
    """
    put_in_force(engine, statements.with_conditions(engine, conditions))


@PACKAGE.command("unassume")
def unassume(engine: Engine, *names: Form) -> None:
    """`unassume x, n` withdraws every assumption that mentions one of these.

    >>> assume x > 0; unassume x; abs x;
    abs(x)
    """
    put_in_force(engine, without(engine, facts_of(engine), statements.unknowns(engine, names)))


@PACKAGE.builtin("assumed")
def assumed(engine: Engine) -> Value:
    """`assumed()` lists the assumptions, as strings.

    >>> assume x > 0, integer n; assumed();
    {x > 0,integer n}
    """
    return List(tuple(String(fact.text) for fact in facts_of(engine).stated))


@PACKAGE.verbatim("provable", result=BOOLEAN, is_pure=False, disturbs=Disturbs.RULES)
def provable(engine: Engine, condition: Form) -> bool:
    """Whether a condition, written as for `assume`, is seen to follow from the assumptions.

    >>> assume integer n; if provable(even(n^2 + n)) then yes else no;
    yes
    """
    return statements.follows(engine, condition)


@PACKAGE.builtin(
    "kronecker",
    SCALAR,
    rules="df(kronecker(~m, ~n), ~m) => 0,  df(kronecker(~m, ~n), ~n) => 0",
    sympy="KroneckerDelta",
    traits=Trait.REAL_VALUED | Trait.STEPPED,
)
def kronecker(engine: Engine, m: Value, n: Value) -> Value:
    """`kronecker(m, n)` is 1 if its arguments are equal, and 0 if they are not.

    >>> assume integer m, integer n, m > 0, n > 0; int(sin(m*x)*sin(n*x), x, 0, pi);
    (kronecker(m,n)*pi)/2
    """
    gap = engine.settle(engine.arithmetic.difference(m, n))
    if gap == 0:
        return 1
    if 0 not in (Prover(engine, facts_of(engine)).signs(gap) or {0}):
        return 0
    sides = statements.sides_of_zero(gap)
    return UNEVALUATED if sides in (None, (m, n)) else engine.call("kronecker", *sides or ())


@PACKAGE.power_law("kronecker")
def _power_of_kronecker(engine: Engine, kernel: Kernel, degree: int) -> Value:
    return kernel if engine.environment.operator("kronecker").active_builtin else None


@PACKAGE.declares(POSSIBLE_SIGNS, "assumed")
def _possible_signs(engine: Engine, value: Value) -> Set[int]:
    return assumed_signs(engine, value)
