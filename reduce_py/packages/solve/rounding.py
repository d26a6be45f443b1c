"""Solutions under `on rounded`: found exactly, and then evaluated on balls."""

from __future__ import annotations

from collections.abc import Sequence

from modes.arithmetic import EXACT, is_rational
from modes.balls import NotConstant, ball_of
from modes.domains.settings import NumberSettings
from modes.equation import Equation
from modes.guards.settings import working_precision
from modes.kernel import Kernel
from modes.prefix import OrderKey
from modes.real import rationalized
from modes.value import Value, kernels_in
from reduce_py.algebra.ball_roots import Bindings, branches, is_sharp, precisions
from reduce_py.algebra.univariate import coefficients
from reduce_py.engine import Engine
from reduce_py.packages.solve.decimals import Decimal, decimal_of, decimal_tree
from reduce_py.packages.solve.unknowns import Solution, put, value_order
from reduce_py.printing.display import Display
from reduce_py.printing.echoes import echo_as

_I = Kernel("i")
_GUARD_DIGITS = 10


def approximations(engine: Engine, solution: Solution) -> list[Solution]:
    """Return one solution for each root of each `root_of`, with fractions for the constants."""
    digits = engine.state(NumberSettings).digits + _GUARD_DIGITS
    for bits in precisions(digits):
        with working_precision(bits):
            try:
                points = branches(engine, solution.values(), {})
            except NotConstant:
                continue
            found = [{x: _near(engine, v, p, digits) for x, v in solution.items()} for p in points]
        if all(value is not None for each in found for value in each.values()):
            return found
    return [solution]


def _near(engine: Engine, value: Value, point: Bindings, digits: int) -> Value:
    """Return None if the precision is too low."""
    if not kernels_in(iter([value])):
        return value
    try:
        ball = ball_of(engine, value, point)
    except NotConstant:
        return put(engine, {k: decimal_of(root, digits).value for k, root in point.items()}, value)
    return decimal_of(ball, digits).value if is_sharp(ball, digits) else None


def _as_decimal(value: Value) -> Decimal | None:
    top, bottom = EXACT.fraction(value)
    parts = coefficients(EXACT, top, _I)
    real, imaginary = (EXACT.quotient(parts.get(n, 0), bottom) for n in (0, 1))
    return Decimal(real, imaginary) if is_rational(real) and is_rational(imaginary) else None


def size_order(engine: Engine, value: Value) -> OrderKey:
    """Formulas come first, then complex numbers, other reals, and integers, each descending."""
    if (number := _as_decimal(value)) is None:
        return (0, value_order(engine, value))
    return (1, type(value) is int, not number.imaginary, -number.real, -number.imaginary)


def echo_floats(engine: Engine, equations: Sequence[Equation]) -> None:
    """Show complex numbers with their real parts first."""
    settings, plain, echoes = engine.state(NumberSettings), Display(engine.style).plain, []
    digits = min(settings.printed_digits or settings.digits, settings.digits)
    for equation in equations:
        is_complex = kernels_in(iter([equation.right])) == (_I,)
        if is_complex and (number := _as_decimal(rationalized(engine.arithmetic, equation.right))):
            tree = decimal_tree(number, digits, 10**digits - 1)
            echoes.append((equation, ("equal", plain(equation.left), tree)))
    echo_as(engine, echoes)
