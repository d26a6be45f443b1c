"""Write a general solution as REDUCE does. Its constants may change their meaning."""

from __future__ import annotations

from functools import partial

from modes.arithmetic import is_rational
from modes.equation import Equation
from modes.kernel import Kernel
from modes.value import Value, kernels_in
from reduce_py.packages.calculus.axis import argument
from reduce_py.packages.calculus.integrals.radicals import radicand
from reduce_py.packages.odesolve.ode import Ode, constants_in, linear_parts


def without_lone_logarithm(ode: Ode, family: Equation) -> Equation:
    """Write `log(u) - f + c = 0` as `u = c*e^f`, if the unknown is only in `u`."""
    across, level = ode.along(ode.y), family.left
    calls, constants = across.varying(level), constants_in(level)
    if not (ode.is_for_show and len(calls) == 1 and calls[0].head == "log" and constants):
        return family
    name, constant = Kernel("log'"), constants[-1]
    parts = linear_parts(across, across.outwardly(level, {calls[0]: name}), [name, constant])
    if parts is None or constant in calls[0].inner_kernels or not ode.is_constant(parts[0]):
        return family
    if is_rational(parts[0]) and parts[0] not in (1, -1):
        return family
    height = across.formula("c*e^(-r/w)", c=constant, r=parts[2], w=parts[0])
    if (inside := argument(calls[0])) is ode.y:
        return Equation(ode.y, height)
    return Equation(across.formula("u - h", u=inside, h=height), 0)


def without_roots_of_constants(ode: Ode, family: Equation) -> Equation:
    """Give the root of a constant, such as `sqrt(4*c - 1)`, that constant's name."""
    for root in kernels_in(iter([family])):
        base = radicand(root)
        if base is None or not ode.is_constant(base) or len(found := constants_in(base)) != 1:
            continue
        by_constant = ode.along(found[0])
        if line := by_constant.of_degree(base, 1):
            square = by_constant.formula("(x^2 - b)/a", a=line[0], b=line[1])
            images: dict[Kernel, Value] = {root: found[0], found[0]: square}
            return family.map(partial(ode.axis.bench.replaced, images=images))
    return family
