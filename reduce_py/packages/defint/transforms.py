"""A transform as a definite integral in which one parameter is known to be positive."""

from __future__ import annotations

from modes.errors import ReduceError
from modes.kernel import Kernel
from modes.series import INFINITY
from modes.value import Expression, Value
from reduce_py.algebra.sampling import unknowns_in
from reduce_py.algebra.workbench import workbench
from reduce_py.engine import Engine
from reduce_py.packages.calculus.axis import Axis, argument
from reduce_py.packages.calculus.integrals.definite import definite_integral
from reduce_py.packages.calculus.signs import evident_sign

_S = Kernel("s")


def transformed(engine: Engine, name: str, weight: str, function: Value, x: Kernel) -> Value:
    if x is _S or engine.value_of("s") is not _S:
        raise ReduceError(f"{name} needs the name s for the variable of its result")
    bench = workbench(engine)
    axis, order = Axis(bench, x), bench.take(engine.value_of("n"))
    integrand = axis.formula(f"f*{weight}", f=bench.take(function), s=_S, n=order)
    value = definite_integral(axis, integrand, 0, INFINITY) if axis.commutes(integrand) else None
    if value is None or not bench.can_give(value):
        return engine.call("int", bench.give(integrand), x, 0, INFINITY)
    images = {}
    for call in value.occurrences if isinstance(value, Expression) else ():
        is_of_s = call.head in ("abs", "sign") and unknowns_in(bench, call) == [_S]
        if is_of_s and evident_sign(bench, argument(call), are_names_positive=True) == 1:
            images[call] = argument(call) if call.head == "abs" else 1
    return bench.give(bench.replaced(value, images))
