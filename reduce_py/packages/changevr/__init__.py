"""New independent variables in a differential expression."""

from __future__ import annotations

from reduce_py.packages import ANY, Engine, Package, Value

PACKAGE = Package("changevr", __doc__)

PACKAGE.switch("dispjacobian", False, "`changevar` first prints the inverse Jacobian, as rules.")


@PACKAGE.builtin("changevar", ANY)
def changevar(engine: Engine, functions: Value, new: Value, relations: Value, body: Value) -> Value:
    """Write an expression in new variables, by the chain rule. The functions are operators, and
    each relation is `old = formula in the new`. Each argument may be a list.

    >>> operator y; changevar(y, s, x = e^s, x^2*df(y(x), x, 2));
    df(y(s),s,2) - df(y(s),s)
    """
    from reduce_py.packages.changevr.change import Change

    change = Change(engine, functions, new, relations)
    if engine.switches["dispjacobian"]:
        change.show_slopes()
    return change.of(body)
