"""Changes of variable for a higher-order equation that some scaling leaves as it is.

Each gives an equation that lacks the variable or the unknown, and the way back from its solutions.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import NamedTuple

from modes.equation import Equation
from modes.kernel import Kernel
from modes.value import Value
from reduce_py.packages.odesolve.ode import Ode


class Change(NamedTuple):
    residue: Value
    back: Callable[[Equation], Equation]


def changes(ode: Ode) -> Iterator[Change]:
    """Yield those for scaling `x` alone, `y` alone, and `x` by `s` with `y` by `s^k`."""
    axis = ode.axis
    by_jets = [
        ode.along(jet).formula("x*d", d=ode.along(jet).slope(ode.residue)) for jet in ode.jets
    ]
    weighted = axis.total([axis.arithmetic.times(n, part) for n, part in enumerate(by_jets)])
    # The rates at which the residue grows when `x` is scaled, and when `y` is.
    by_x = axis.formula("(x*d - w)/r", d=axis.slope(ode.residue), w=weighted, r=ode.residue)
    by_y = axis.formula("s/r", s=axis.total(by_jets), r=ode.residue)
    if ode.is_constant(by_x):
        yield _with_logarithmic_variable(ode, 0)
    if ode.is_constant(by_y):
        yield _with_logarithmic_unknown(ode)
    elif not ode.is_constant(by_x):
        jet = next(each for each in ode.axes if not each.is_constant(by_y))
        power = axis.formula("-a/b", a=jet.slope(by_x), b=jet.slope(by_y))
        if ode.is_constant(power) and ode.is_constant(
            axis.formula("a + k*b", a=by_x, k=power, b=by_y)
        ):
            yield _with_logarithmic_variable(ode, power)


def _with_logarithmic_variable(ode: Ode, power: Value) -> Change:
    """Write `y` as `x^k*u(log(x))`. The jets then stand for those of `u`."""
    axis, bench = ode.axis, ode.axis.bench
    images: list[Value] = [ode.y]
    for n in range(ode.order):
        known = {"d": ode.total_slope(images[-1]), "k": power, "n": n, "u": images[-1]}
        images.append(axis.formula("d + (k - n)*u", **known))
    scale, logarithm = axis.formula("x^k", k=power), axis.formula("log(x)")

    def back(solution: Equation) -> Equation:
        if solution.left is ode.y:
            height = axis.at(solution.right, logarithm)
            return Equation(ode.y, axis.formula("s*u", s=scale, u=height))
        old = {axis.x: logarithm, ode.y: axis.formula("y/s", y=ode.y, s=scale)}
        return solution.map(lambda side: bench.replaced(side, old))

    new: dict[Kernel, Value] = {axis.x: 1, **dict(zip(ode.jets, images, strict=True))}
    return Change(bench.replaced(ode.residue, new), back)


def _with_logarithmic_unknown(ode: Ode) -> Change:
    """Write `y` as `e^u`."""
    axis, bench = ode.axis, ode.axis.bench
    images: list[Value] = [1]
    for _ in range(ode.order):
        known = {"d": ode.total_slope(images[-1]), "p": ode.jets[1], "u": images[-1]}
        images.append(axis.formula("d + p*u", **known))

    def back(solution: Equation) -> Equation:
        if solution.left is ode.y:
            return Equation(ode.y, axis.formula("e^u", u=solution.right))
        return solution.map(lambda side: bench.replaced(side, {ode.y: bench.call("log", ode.y)}))

    return Change(bench.replaced(ode.residue, dict(zip(ode.jets, images, strict=True))), back)
