"""The Laplace transform and its inverse. `one(x)` is the unit step, and `delta(x)` the impulse."""

from __future__ import annotations

from reduce_py.packages import KERNEL, SCALAR, Engine, Kernel, Package, Value

PACKAGE = Package("transforms", __doc__)

PACKAGE.switch("ltrig", False, "`invlap` writes `sin` and `cos` for complex poles.")
PACKAGE.switch("lhyp", False, "As `ltrig`, with `sinh` and `cosh` for real exponentials too.")
PACKAGE.switch("lmon", False, "Accepted: `laplace` always multiplies out products of waves.")

FREQUENCY, TIME = Kernel("il&"), Kernel("lp&")


@PACKAGE.builtin("laplace", SCALAR, KERNEL, SCALAR, binds=lambda args: args[1:2])
def laplace(engine: Engine, f: Value, x: Kernel, s: Value = FREQUENCY) -> Value:
    """The transform from `x` to `s`, which is `il!&` if left out. A term that is not known stays,
    with a warning. After `load_package laplace`, rules for `laplace(term, x)` add to what is known.

    >>> laplace(x*sin(3*x), x, s);
    (6*s)/(s**4 + 18*s**2 + 81)
    """
    from reduce_py.packages.transforms.forward import Forward

    return Forward(engine, x, s).transform(f)


@PACKAGE.builtin("invlap", SCALAR, KERNEL, SCALAR, binds=lambda args: args[1:2])
def invlap(engine: Engine, f: Value, s: Kernel, x: Value = TIME) -> Value:
    """The inverse transform from `s` to `x`, which is `lp!&` if left out.

    >>> on ltrig; invlap(s/(s^2 + 9), s, x);
    cos(3*x)
    """
    from reduce_py.packages.transforms.inverse import Inverse

    return Inverse(engine, s, x).transform(f)
