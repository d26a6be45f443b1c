"""The parts of a complex value, and the declarations that names are real or conjugate."""

from __future__ import annotations

from operator import methodcaller

from flint import acb

from modes.lists import List
from modes.noncommutative import NoncomKernel
from modes.table import BOOLEAN
from modes.value import Form, Value
from reduce_py.algebra.arguments import I
from reduce_py.engine import Engine
from reduce_py.evaluation.builtins import UNEVALUATED
from reduce_py.evaluation.parameters import ANY, SCALAR
from reduce_py.packages import Package, Trait
from reduce_py.packages.arguments import names_given
from reduce_py.packages.functions.steps import left_alone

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
    from reduce_py.algebra.signs import is_real
    from reduce_py.packages.functions.splitting import parts_of

    if isinstance(value, NoncomKernel) and not is_real(engine, value):
        # The formulas for the parts of a function need those of its argument to commute.
        return left_alone(engine, ("repart", "impart")[which], value)
    parts = parts_of(engine, value)
    return UNEVALUATED if parts is None else parts[which]


@PACKAGE.builtin("conj", SCALAR, numerical=methodcaller("conjugate"), sympy="conjugate")
def conj(engine: Engine, value: Value) -> Value:
    """`conj(z)` is the complex conjugate. Where no rule or declaration gives that of a name, it
    is `repart(z) - i*impart(z)`.

    >>> conj(2 + 3*i);
     - 3*i + 2
    """
    from reduce_py.packages.functions.conjugates import by_kernels
    from reduce_py.packages.functions.splitting import conjugate

    found = by_kernels(engine, value)
    return conjugate(engine, value) if found is None else found


@PACKAGE.builtin("reimpart", SCALAR, is_pure=True)
def reimpart(engine: Engine, value: Value) -> Value:
    """`reimpart(z)` is `{repart(z), impart(z)}`.

    >>> reimpart((3 + 2*i)^2);
    {5,12}
    """
    return List((engine.call("repart", value), engine.call("impart", value)))


@PACKAGE.builtin(
    "arg", SCALAR, numerical=lambda z: acb(z.arg()), sympy="arg", traits=Trait.REAL_VALUED
)
def arg(engine: Engine, z: Value) -> Value:
    """`arg(z)` is the angle of a number, above -pi and up to pi, under `on rounded`.

    >>> on rounded; arg(-4);
    3.14159265359
    """
    return UNEVALUATED


@PACKAGE.builtin("norm", SCALAR, numerical=lambda z: acb(abs(z)), traits=Trait.REAL_VALUED)
def norm(engine: Engine, z: Value) -> Value:
    """`norm(z)` is the modulus of a number, under `on rounded`.

    >>> on rounded, complex; norm(5 + 12*i);
    13.0
    """
    return UNEVALUATED


@PACKAGE.builtin("realvaluedp", ANY, result=BOOLEAN)
def realvaluedp(engine: Engine, value: Value) -> bool:
    """Whether a value is known to be real.

    >>> realvalued x; if realvaluedp(cos x) then yes else no;
    yes
    """
    from reduce_py.algebra.signs import is_real

    return SCALAR.accepts(value) and is_real(engine, value)


def _declare_conjugates(engine: Engine, name: str, other: str) -> None:
    from reduce_py.packages.functions.conjugates import ConjugateNames

    engine.state(ConjugateNames).update({name: other, other: name})
    engine.changed((name, other))


@PACKAGE.command("complex_conjugates")
def complex_conjugates(engine: Engine, *pairs: Form) -> None:
    """`complex_conjugates {z, zb}, {f, fb}` declares conjugate variables or operators.

    >>> complex_conjugates {z, zb}; conj(z + i*zb);
     - i*z + zb
    """
    for pair in pairs:
        names = list(names_given(engine, [pair], "complex_conjugates"))
        if len(names) != 2:
            raise engine.refusal("complex_conjugates wants pairs of names", pair)
        _declare_conjugates(engine, *names)


@PACKAGE.command("selfconjugate")
def selfconjugate(engine: Engine, *operators: Form) -> None:
    """`selfconjugate f` declares that the conjugate of `f(z)` is `f(conj(z))`.

    >>> operator f; selfconjugate f; conj f(i);
    f( - i)
    """
    for name in names_given(engine, operators, "selfconjugate"):
        _declare_conjugates(engine, name, name)


def _declare_real(engine: Engine, forms: tuple[Form, ...], what: str, is_real: bool) -> None:
    from reduce_py.algebra.assumptions.facts import RealNames

    names, real_names = set(names_given(engine, forms, what)), engine.state(RealNames)
    if "i" in names:
        raise engine.refusal(f"{what} wants names that can be real", I)
    (real_names.update if is_real else real_names.difference_update)(names)
    engine.changed(names)


@PACKAGE.command("realvalued")
def realvalued(engine: Engine, *names: Form) -> None:
    """`realvalued x, f` declares real variables, and operators that are real for real arguments.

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
