"""Which modes MEVAL can rely on under the switches in force, and how code holds their values.

Analysed code holds a value in just its static mode: the polynomial that happens to be 2 is not an
`int` there, and a float is unboxed. `widening` and `narrowing` convert at the edges.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import reduce
from typing import TypeAlias

from flint import fmpq

from modes import lattice
from modes.arithmetic import follow
from modes.domains.settings import NumberSettings
from modes.floats import DOUBLE_BITS
from modes.integer import INTEGER
from modes.lattice import ELEMENT, GATHERED, NEVER, ContainerMode
from modes.polynomial.base import POLYNOMIAL
from modes.polynomial.operations import as_polynomial
from modes.quotient import QUOTIENT, as_quotient
from modes.rational import RATIONAL
from modes.real import REAL, Real, Rounded
from modes.table import BOOLEAN, IDEMPOTENT, Resolution
from modes.value import Mode
from reduce_py.analysis.context import AnalysisContext
from reduce_py.analysis.doubles import ROUNDED, Doubles, unbox

Conversion: TypeAlias = Callable[..., object]

_WIDENINGS: dict[Mode, Conversion] = {
    POLYNOMIAL: as_polynomial,
    QUOTIENT: as_quotient,
    ROUNDED: unbox,
}
_EXACT_NUMBERS: dict[type, Mode] = {int: INTEGER, fmpq: RATIONAL, Real: REAL}
_ROUNDED_NUMBERS: dict[type, Mode] = {int: INTEGER, Rounded: ROUNDED}
_LEAVE_THE_INTEGERS = ("quotient", "expt")


class _Kept:
    is_cache = True
    doubles: Doubles | None = None


class Statics:
    """Nothing is static unless `is_allowed`. Under `on rounded` only numbers can be."""

    def __init__(self, context: AnalysisContext, *, is_allowed: bool) -> None:
        self.table = context.arithmetic.table
        self.doubles: Doubles | None = None
        if is_allowed and not self.table.is_static and _rounds_to_doubles(context):
            kept = context.state(_Kept)
            self.doubles = kept.doubles = kept.doubles or Doubles(context)
        self.is_exact = is_allowed and self.table.is_static
        self.is_on = self.is_exact or self.doubles is not None
        self._numbers = _EXACT_NUMBERS if self.is_exact else _ROUNDED_NUMBERS if self.is_on else {}
        self._resolutions: dict[tuple[object, ...], Resolution | None] = {}

    def known(self, mode: Mode) -> Mode:
        """Return a mode if it is static here, and else `idempotent`."""
        inner = mode
        while isinstance(inner, ContainerMode):
            inner = inner.element
        is_known = (
            mode.is_static if self.is_exact else self.is_on and inner in (INTEGER, ROUNDED, NEVER)
        )
        return mode if is_known else IDEMPOTENT

    def of_class(self, cls: type) -> Mode:
        """Return the mode of a number of this class; `idempotent` for any other class."""
        return self._numbers.get(cls, IDEMPOTENT)

    def join(self, *modes: Mode) -> Mode:
        table = self.doubles.table if self.doubles else self.table
        return reduce(lambda a, b: lattice.join(table, a, b), modes, NEVER)

    def is_within(self, mode: Mode, bound: Mode) -> bool:
        return mode is bound or (bound.is_static and self.join(mode, bound) is bound)

    def widening(self, mode: Mode) -> Conversion | None:
        if mode in _WIDENINGS or mode.narrow is None or mode is RATIONAL or not mode.is_static:
            return _WIDENINGS.get(mode)
        table = self.table
        return lambda value: follow(table.path(type(value), mode) or (), value)

    def narrowing(self, mode: Mode) -> Conversion | None:
        return self.doubles.box if self.doubles and mode is ROUNDED else mode.narrow

    def resolve(self, generic: str, modes: Sequence[Mode]) -> Resolution | None:
        """Return the entry that operands of these modes get whatever their values, if one does."""
        if (key := (generic, *modes)) not in self._resolutions:
            self._resolutions[key] = self._resolved(generic, modes)
        return self._resolutions[key]

    def _resolved(self, generic: str, modes: Sequence[Mode]) -> Resolution | None:
        if not (self.is_on and all(mode.is_static for mode in modes)):
            return None
        classes = tuple(mode.cls for mode in modes)
        has_container = any(isinstance(mode, ContainerMode) for mode in modes)
        if self.doubles and not has_container:
            if ROUNDED in modes or generic in _LEAVE_THE_INTEGERS:
                return self.doubles.table.resolve(generic, classes)
            if generic in self.table.meanings:
                return None
        resolution = self.table.resolve(generic, classes)
        if resolution is None or not (has_container or self._decide_alone(modes)):
            return None
        result = resolution[0].result
        is_known = result in (BOOLEAN, ELEMENT, GATHERED) or self.known(result) is result
        is_sure = (
            is_known and result is not IDEMPOTENT and not (has_container and any(resolution[1]))
        )
        return resolution if is_sure else None

    def _decide_alone(self, modes: Sequence[Mode]) -> bool:
        """Beside a real, only a polynomial that happens to be a number gives a real."""
        if all(mode.narrow is None for mode in modes) or self.join(*modes).is_static:
            return True
        return all(mode.is_number and not mode.is_users for mode in modes)


def _rounds_to_doubles(context: AnalysisContext) -> bool:
    is_real = context.switches["rounded"] and not context.switches["complex"]
    return is_real and context.state(NumberSettings).bits == DOUBLE_BITS


def generic_of(context: AnalysisContext, name: str) -> str | None:
    """Return the generic operator that a concrete function serves; "" for a coercion."""
    doubles = context.state(_Kept).doubles
    generic = (doubles and doubles.generics.get(name)) or context.arithmetic.table.generic_of(name)
    return "expt" if generic == "power" else generic
