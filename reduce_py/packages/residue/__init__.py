"""Residues, and the order of a pole."""

from __future__ import annotations

from modes.kernel import Kernel
from modes.value import Container, Value
from reduce_py.packages import KERNEL, Engine, Package
from reduce_py.packages.calculus.binders import EXACT_SCALAR, SCALAR_OR_CONTAINER

PACKAGE = Package("residue", __doc__)


@PACKAGE.builtin("residue", SCALAR_OR_CONTAINER, KERNEL, EXACT_SCALAR)
def residue(engine: Engine, value: Value, z: Kernel, point: Value) -> Value:
    """`residue(f, z, a)` is the coefficient of `1/(z - a)` in the Laurent series of `f`.

    At `infinity` it is minus the coefficient of `1/z`.

    >>> residue(1/(z^2 + 4), z, 2*i);
    ( - i)/4
    """
    from reduce_py.packages.residue import laurent

    if isinstance(value, Container):
        return value.map(lambda part: residue(engine, part, z, point))
    return laurent.at_point(engine, "residue", laurent.residue, value, z, point)


@PACKAGE.builtin("poleorder", SCALAR_OR_CONTAINER, KERNEL, EXACT_SCALAR)
def poleorder(engine: Engine, value: Value, z: Kernel, point: Value) -> Value:
    """`poleorder(f, z, a)` is the order of the pole of `f` at `a`, or 0 if there is none.

    >>> poleorder((1 - cos z)/z^5, z, 0);
    3
    """
    from reduce_py.packages.residue import laurent

    if isinstance(value, Container):
        return value.map(lambda part: poleorder(engine, part, z, point))
    return engine.evaluate_exactly(
        laurent.at_point(engine, "poleorder", laurent.pole_order, value, z, point)
    )
