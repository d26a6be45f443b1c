"""The switches and settings of the number domains."""

from __future__ import annotations

from functools import partial

from modes.count import Count
from modes.domains.settings import NumberSettings
from modes.floats import DOUBLE_DIGITS
from modes.kernel import Kernel
from modes.lists import List
from modes.real import install_reals
from modes.table import ModeTable
from modes.value import Value
from reduce_py.context.interfaces import EVERY_NAME
from reduce_py.engine import Engine
from reduce_py.evaluation.builtins import Disturbs
from reduce_py.evaluation.parameters import EXACT_ANY, INTEGER, NATURAL, Parameter
from reduce_py.packages import Package

PACKAGE = Package("domains", __doc__, aliases=("arith",))

_FEWEST_DIGITS, _MOST_DIGITS = 6, 1_000_000
_DIGITS = Parameter(NATURAL.wanted, lambda n: NATURAL.accepts(n) or n is Kernel("reset"), True)
_RIVALS = {
    "rounded": ("rational", "modular"),
    "rational": ("rounded", "modular"),
    "complex": ("modular",),
    "modular": ("rounded", "rational", "complex"),
}


def _replace_rivals(name: str, engine: Engine, setting: bool) -> None:
    for rival in _RIVALS[name] if setting else ():
        if engine.switches[rival]:
            engine.switches[rival] = False
            engine.warn(f"the number domain {rival} is changed to {name}")


def _domain_layer(name: str, engine: Engine, table: ModeTable) -> None:
    from reduce_py.packages.domains.layers import LAYERS

    LAYERS[name](engine, table)


def _domain(name: str, help: str) -> None:
    PACKAGE.switch(
        name,
        False,
        help,
        affects_values=True,
        changed=partial(_replace_rivals, name),
        layer=partial(_domain_layer, name),
    )


_domain("rounded", "Work with floating-point numbers, to the digits that `precision` sets.")
_domain("rational", "Let coefficients be fractions, and make denominators monic.")
_domain("complex", "Let coefficients be complex numbers, and make denominators real.")
_domain("modular", "Reduce coefficients modulo the number that `setmod` sets.")
PACKAGE.switch(
    "balanced_mod",
    False,
    "Use the residues nearest to zero under `on modular`.",
    affects_values=True,
    changed=lambda engine, _: engine.retable(),
)

for _name in ("bfspace", "noconvert", "roundall", "roundbf"):
    PACKAGE.switch(_name, _name == "roundall", "Accepted, and changes nothing.")


def _reported(engine: Engine, setting: int | None) -> Value:
    return Count(setting) if setting and engine.switches["modular"] else setting


@PACKAGE.builtin("precision", _DIGITS, disturbs=Disturbs.EVERYTHING)
def precision(engine: Engine, wanted: Value) -> Value:
    """`precision 30` sets the digits of floats and returns the last setting; 0 only asks, and
    `precision reset` goes back to 12.

    >>> on rounded; precision 20$ pi;
    3.1415926535897932385
    """
    settings = engine.state(NumberSettings)
    previous, digits = settings.digits, wanted if type(wanted) is int else DOUBLE_DIGITS
    if digits > _MOST_DIGITS:
        raise engine.refusal(f"precision wants at most {_MOST_DIGITS} digits", digits)
    if digits not in (0, previous):
        settings.digits = max(digits, _FEWEST_DIGITS)
        with engine.extending_table() as table:
            install_reals(table, settings.bits)
    return _reported(engine, previous)


@PACKAGE.builtin("print_precision", INTEGER)
def print_precision(engine: Engine, digits: int) -> Value:
    """`print_precision 5` limits the digits that are printed, and -1 lifts the limit.

    It returns the last setting, if there was one; 0 only asks.

    >>> on rounded; print_precision 3$ pi;
    3.14
    """
    settings = engine.state(NumberSettings)
    previous = settings.printed_digits
    if digits:
        settings.printed_digits = digits if digits > 0 else None
    return _reported(engine, previous)


@PACKAGE.builtin("scientific_notation", EXACT_ANY)
def scientific_notation(engine: Engine, limits: Value) -> Value:
    """After `scientific_notation {m, n}`, a float has an exponent if it would have more than `m`
    digits before the point, or `n` zeros after it. One number sets both. It returns the last pair.

    >>> scientific_notation {3, 2};
    {5,11}
    """
    settings = engine.state(NumberSettings)
    previous = List(settings.notation)
    match limits.items if isinstance(limits, List) else (limits, limits):
        case (int(before), int(after)) if min(before, after) >= 0:
            settings.notation = (before, after)
            return previous
    raise engine.refusal("scientific_notation wants a count of digits, or a list of two", limits)


@PACKAGE.builtin("setmod", NATURAL, disturbs=Disturbs.EVERYTHING)
def setmod(engine: Engine, modulus: int) -> Value:
    """`setmod 7` sets the modulus of `on modular` and returns the last one; 0 only asks.

    >>> setmod 7$ on modular; 3*5;
    1
    """
    settings = engine.state(NumberSettings)
    previous = settings.modulus
    settings.modulus = modulus or previous
    if engine.switches["modular"] and settings.modulus != previous:
        engine.retable()
        engine.changed(EVERY_NAME)
    return _reported(engine, previous)
