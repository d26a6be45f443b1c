"""Shorten an expression with side relations."""

from __future__ import annotations

from modes.arithmetic import is_scalar
from modes.equation import Equation
from modes.lists import List
from modes.rule import Rule
from modes.value import Value
from reduce_py.engine import Engine
from reduce_py.evaluation.parameters import LIST, Parameter
from reduce_py.packages import Package

PACKAGE = Package("compact", __doc__)

_SCALARS = Parameter("a scalar or a list", lambda value: is_scalar(value) or type(value) is List)


@PACKAGE.builtin("compact", _SCALARS, LIST)
def compact(engine: Engine, value: Value, relations: List) -> Value:
    """`compact(f, {relation, ...})` uses each relation in whichever direction removes terms.

    >>> compact(1 - cos(u)^2, {sin(u)^2 + cos(u)^2 = 1});
    sin(u)**2
    """
    from reduce_py.algebra.equations import residuals
    from reduce_py.packages.compact.shortening import shortened

    if isinstance(value, List):
        return value.map(lambda item: engine.call("compact", item, relations))
    equations = relations.map(
        lambda item: (
            Equation(engine.call("lhs", item), engine.call("rhs", item))
            if isinstance(item, Rule)
            else item
        )
    )
    return shortened(engine, value, residuals(engine, equations, "compact"))
