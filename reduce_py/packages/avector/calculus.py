"""Derivatives and integrals of fields. Components are along the unit vectors of the system."""

from __future__ import annotations

from modes.arithmetic import is_scalar
from modes.kernel import Kernel
from modes.lists import List
from modes.value import Expression, Value
from reduce_py.engine import Engine
from reduce_py.evaluation.builtins import Disturbs
from reduce_py.evaluation.parameters import KERNEL, SCALAR, Parameter
from reduce_py.packages import Package
from reduce_py.packages.avector.coordinates import read, variables
from reduce_py.packages.avector.operators import alternating, dot
from reduce_py.packages.avector.vector import AXES, VECTOR, Vector
from reduce_py.rules.substitution import substitute

PACKAGE = Package("calculus")

_FIELD = Parameter("a scalar or a vector", lambda f: is_scalar(f) or isinstance(f, Vector))


@PACKAGE.builtin("grad", SCALAR)
def grad(engine: Engine, field: Value) -> Vector:
    """The gradient of a scalar.

    >>> {grad(x*y)};
    {[y,x,0]}
    """
    slopes = [engine.call("df", field, x) for x in variables(engine)]
    return Vector.of(map(engine.arithmetic.quotient, slopes, read(engine, "hfactors")))


@PACKAGE.builtin("div", VECTOR)
def div(engine: Engine, field: Vector) -> Value:
    """The divergence of a vector.

    >>> div avec(x, y, z);
    3
    """
    arithmetic, factors = engine.arithmetic, read(engine, "hfactors")
    volume = arithmetic.product(factors)
    outflows = (
        engine.call("df", arithmetic.times(component, arithmetic.quotient(volume, factor)), x)
        for component, factor, x in zip(field.parts, factors, variables(engine), strict=True)
    )
    return arithmetic.quotient(arithmetic.total(outflows), volume)


@PACKAGE.builtin("curl", VECTOR)
def curl(engine: Engine, field: Vector) -> Vector:
    """The curl of a vector.

    >>> {curl avec(-y, x, 0)};
    {[0,0,2]}
    """
    arithmetic, factors, names = engine.arithmetic, read(engine, "hfactors"), variables(engine)

    def term(j: int, k: int) -> Value:
        slope = engine.call("df", arithmetic.times(factors[k], field.parts[k]), names[j])
        return arithmetic.quotient(slope, arithmetic.times(factors[j], factors[k]))

    return alternating(engine, term)


@PACKAGE.builtin("delsq", _FIELD)
def delsq(engine: Engine, field: Value) -> Value:
    """The Laplacian of a scalar or of a vector.

    >>> delsq(x^2*y);
    2*y
    """
    if not isinstance(field, Vector):
        return div(engine, grad(engine, field))
    swirl = curl(engine, curl(engine, field))
    return engine.arithmetic.difference(grad(engine, div(engine, field)), swirl)


@PACKAGE.builtin("defint", _FIELD, KERNEL, SCALAR, disturbs=Disturbs.RULES)
def defint(engine: Engine, field: Value, x: Kernel, low: Value, high: Value) -> Value:
    """`defint(f, x, a, b)` is the integral of a scalar or a vector from `a` to `b`.

    Where unknowns leave it open whether `f` is continuous on the way, it is taken to be.

    >>> defint(1/x^2, x, 1, b);
    (b - 1)/b
    """
    from reduce_py.algebra.sampling import unknowns_in
    from reduce_py.packages.calculus.integration import keep_logarithms_apart

    if isinstance(field, Vector):
        return field.map(lambda component: defint(engine, component, x, low, high))
    with engine.journal.temporary():
        if unknowns_in(engine, low) and unknowns_in(engine, high):
            keep_logarithms_apart(engine)  # As REDUCE's `defint` does, unlike its `int`.
        definite = engine.call("int", field, x, low, high)
    if not _is_integral(definite) or set(unknowns_in(engine, field, low, high)) <= {x}:
        return definite
    if _is_integral(antiderivative := engine.call("int", field, x)):
        return definite
    ends = [engine.settle(substitute(engine, {x: end}, antiderivative)) for end in (high, low)]
    return engine.arithmetic.difference(*ends)


def _is_integral(value: Value) -> bool:
    return isinstance(value, Expression) and "int" in value.names


@PACKAGE.builtin("volintegral", _FIELD, VECTOR, disturbs=Disturbs.RULES)
def volintegral(engine: Engine, field: Value, lower: Vector, upper: Vector) -> Value:
    """`volintegral(f, lower, upper)` integrates over a volume, innermost as `volintorder` begins.

    >>> volintegral(x, avec(0, 0, 0), avec(2, 1, 1));
    2
    """
    order, names = read(engine, "volintorder"), variables(engine)
    if set(order) != set(AXES):
        raise engine.refusal("volintorder must hold 0, 1 and 2", List(tuple(order)))
    total = engine.arithmetic.product([field, *read(engine, "hfactors")])
    for axis in sorted(AXES, key=order.index):
        ends = lower.parts[axis], upper.parts[axis]
        total = defint(engine, engine.settle(total), names[axis], *ends)
    return total


def _work(engine: Engine, field: Vector, path: Vector, s: Kernel) -> Value:
    """Return the integrand of a line integral."""
    on_path = dict(zip(variables(engine), path.parts, strict=True))
    scaled = Vector.of(map(engine.arithmetic.times, field.parts, read(engine, "hfactors")))
    along = scaled.map(lambda component: substitute(engine, on_path, component))
    return engine.settle(dot(engine, along, path.map(lambda x: engine.call("df", x, s))))


@PACKAGE.builtin("lineint", VECTOR, VECTOR, KERNEL, disturbs=Disturbs.RULES)
def lineint(engine: Engine, field: Vector, path: Vector, s: Kernel) -> Value:
    """`lineint(p, path, s)` integrates `p` along a path, given as coordinates in terms of `s`.

    >>> lineint(avec(y, x, 0), avec(s, s^2, 0), s);
    s**3
    """
    return engine.call("int", _work(engine, field, path, s), s)


@PACKAGE.builtin("deflineint", VECTOR, VECTOR, KERNEL, SCALAR, disturbs=Disturbs.RULES)
def deflineint(
    engine: Engine, field: Vector, path: Vector, s: Kernel, low: Value, high: Value
) -> Value:
    """`deflineint(p, path, s, a, b)` is `lineint` from `s = a` to `s = b`.

    >>> deflineint(avec(y, x, 0), avec(s, s^2, 0), s, 0, 2);
    8
    """
    return defint(engine, _work(engine, field, path, s), s, low, high)
