"""Real and imaginary parts, and the declaration that a name is real."""

from __future__ import annotations

from operator import methodcaller

from flint import acb

from modes.value import Form, Value
from reduce_py.algebra.arguments import I
from reduce_py.engine import Engine
from reduce_py.evaluation.builtins import UNEVALUATED
from reduce_py.evaluation.parameters import SCALAR
from reduce_py.packages import Package, Trait
from reduce_py.packages.arguments import names_given

PACKAGE = Package("complex_parts")

_REAL, _IMAGINARY = 0, 1


@PACKAGE.builtin(
    "repart",
    SCALAR,
    rules="""repart(sin(~z)) => sin(repart(z))*cosh(impart(z)),
    repart(cos(~z)) => cos(repart(z))*cosh(impart(z)),
    repart(tan(~z)) => repart(sin(z)/cos(z)),
    repart(sinh(~z)) => sinh(repart(z))*cos(impart(z)),
    repart(cosh(~z)) => cosh(repart(z))*cos(impart(z)),
    repart(tanh(~z)) => repart(sinh(z)/cosh(z)),
    repart(log(~z)) => log(repart(z)^2 + impart(z)^2)/2""",
    numerical=lambda z: acb(z.real),
    sympy="re",
    traits=Trait.REAL_VALUED,
)
def repart(engine: Engine, value: Value) -> Value:
    """`repart(z)` is the real part. A name is complex unless it is declared `realvalued`.

    >>> repart((1 + 2*i)^2);
    -3
    """
    return _part(engine, value, _REAL)


@PACKAGE.builtin(
    "impart",
    SCALAR,
    rules="""impart(sin(~z)) => cos(repart(z))*sinh(impart(z)),
    impart(cos(~z)) => -sin(repart(z))*sinh(impart(z)),
    impart(tan(~z)) => impart(sin(z)/cos(z)),
    impart(sinh(~z)) => cosh(repart(z))*sin(impart(z)),
    impart(cosh(~z)) => sinh(repart(z))*sin(impart(z)),
    impart(tanh(~z)) => impart(sinh(z)/cosh(z)),
    impart(log(~z)) => atan2(impart(z), repart(z))""",
    numerical=lambda z: acb(z.imag),
    sympy="im",
    traits=Trait.REAL_VALUED,
)
def impart(engine: Engine, value: Value) -> Value:
    """`impart(z)` is the imaginary part. A name is complex unless it is declared `realvalued`.

    >>> impart((1 + 2*i)^2);
    4
    """
    return _part(engine, value, _IMAGINARY)


def _part(engine: Engine, value: Value, which: int) -> Value:
    from reduce_py.packages.functions.splitting import parts_of

    parts = parts_of(engine, value)
    return UNEVALUATED if parts is None else parts[which]


@PACKAGE.builtin("conj", SCALAR, numerical=methodcaller("conjugate"), sympy="conjugate")
def conj(engine: Engine, value: Value) -> Value:
    """`conj(z)` is the complex conjugate, `repart(z) - i*impart(z)`.

    >>> conj(2 + 3*i);
     - 3*i + 2
    """
    from reduce_py.packages.functions.splitting import conjugate

    return conjugate(engine, value)


def _declare_real(engine: Engine, forms: tuple[Form, ...], what: str, is_real: bool) -> None:
    from reduce_py.algebra.signs import RealNames

    names, real_names = set(names_given(engine, forms, what)), engine.state(RealNames)
    if "i" in names:
        raise engine.refusal(f"{what} wants names that can be real", I)
    (real_names.update if is_real else real_names.difference_update)(names)
    engine.changed(names)


@PACKAGE.command("realvalued")
def realvalued(engine: Engine, *names: Form) -> None:
    """`realvalued x, f` declares variables or operators whose values are real.

    >>> realvalued x; conj(x + i);
     - i + x
    """
    _declare_real(engine, names, "realvalued", True)


@PACKAGE.command("notrealvalued")
def notrealvalued(engine: Engine, *names: Form) -> None:
    """`notrealvalued x, f` undoes `realvalued`.

    >>> realvalued x; notrealvalued x; impart x;
    impart(x)
    """
    _declare_real(engine, names, "notrealvalued", False)
