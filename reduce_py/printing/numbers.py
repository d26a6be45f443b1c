"""How floats, complex numbers and balanced residues are printed."""

from __future__ import annotations

from flint import arb

from modes.complex import Complex
from modes.count import Count
from modes.domains.settings import NumberSettings
from modes.floats import Float, magnitude
from modes.guards.settings import working_precision
from modes.real import Real, negated
from modes.value import Form, Leaf, Value
from reduce_py.printing.display import Display, tree_of
from reduce_py.syntax.forms import has_head


class FloatText(Leaf):
    """A leaf of a display tree: a float without its sign.

    `value` is the number that it stands for; by default, the one that its text spells.
    """

    def __init__(self, text: str, value: Value = None) -> None:
        self._text = text
        self.value = Real(float(text)) if value is None else value

    @property
    def text(self) -> str:
        return self._text


def float_text(
    size: Float, digits: int, bits: int, notation: tuple[int, int] = NumberSettings.notation
) -> str:
    """Write a positive float of `bits` bits, rounded to `digits` with halves away from zero."""
    figures, exponent = _decimal(size, digits, bits)
    if exponent not in range(-notation[1], notation[0]) and exponent != digits - 1:
        return f"{figures[0]}.{figures[1:] or 0}e{exponent:+}"
    if exponent < 0:
        return f"0.{'0' * (-exponent - 1)}{figures}"
    return f"{figures[: exponent + 1].ljust(exponent + 1, '0')}.{figures[exponent + 1 :] or 0}"


def _decimal(size: Float, digits: int, bits: int) -> tuple[str, int]:
    """Return the significant figures, and the power of ten that the first one stands for."""
    with working_precision(bits + magnitude(size).bit_length() + 32):
        # The float nearest to a half, such as 0.15, may lie one bit under it.
        nudged = arb(size) * (1 + arb(2) ** (1 - bits))
        exponent = int(nudged.log_base(10).mid().floor().fmpz())
        scaled = nudged * arb(10) ** (digits - 1 - exponent) + 0.5
        figures = str(scaled.mid().floor().fmpz())
    return figures.rstrip("0"), exponent + len(figures) - digits


@tree_of.register(Real)
def _real(number: Real, display: Display, is_plain: bool) -> Form:
    settings = display.style.context.state(NumberSettings)
    digits = min(settings.printed_digits or settings.digits, settings.digits)
    size = type(number)(negated(number.value)) if number.value < 0 else number
    text = float_text(size.value, digits, settings.bits, settings.notation) if size else "0.0"
    leaf = FloatText(text, size)
    return ("minus", leaf) if number.value < 0 else leaf


@tree_of.register(Complex)
def _complex(number: Complex, display: Display, is_plain: bool) -> Form:
    (real_sign, real), (sign, size) = (_signed(display, x) for x in (number.real, number.imaginary))
    imaginary = "i" if size == 1 else ("times", size, "i")
    if number.real == 0:
        return _with_sign(sign, imaginary)
    has_floats = isinstance(number.real, Real) or isinstance(number.imaginary, Real)
    outer = 1 if has_floats or display.switches["rounded"] else real_sign
    parts = (_with_sign(outer * real_sign, real), _with_sign(outer * sign, imaginary))
    return _with_sign(outer, ("plus", *parts))


def _signed(display: Display, number: Value) -> tuple[int, Form]:
    if type(number) is int:
        return (-1 if number < 0 else 1), abs(number)
    tree = display.coefficient(number)
    return (-1, tree[1]) if has_head(tree, "minus") else (1, tree)


def _with_sign(sign: int, tree: Form) -> Form:
    return ("minus", tree) if sign < 0 else tree


@tree_of.register(int)
def _integer(number: int, display: Display, is_plain: bool) -> Form:
    is_residue = number < 0 and display.switches["modular"] and display.switches["balanced_mod"]
    return ("minus", -number) if is_residue else number


@tree_of.register(Count)
def _count(count: Count, display: Display, is_plain: bool) -> Form:
    return count.integer
