"""The floats of `on rounded` as analysed code holds them at the default precision: unboxed.

That arithmetic is not IEEE's: a result near 0, 1 or -1 may be an integer, and the range has no end.
So each function here does the usual case on Python's own numbers, and hands any other to the
general code. What is then neither a double nor a modest integer travels inside a NaN, which fails
every test for the usual case.
"""

from __future__ import annotations

import operator
from collections.abc import Callable
from typing import TypeAlias, cast

from modes.integer import COMPARISONS
from modes.real import Real, Rounded
from modes.table import BOOLEAN, Entry, ModeTable
from modes.value import Mode, Value
from reduce_py.analysis.context import AnalysisContext
from reduce_py.evaluation.builtins import Builtin
from reduce_py.evaluation.comparison import relation_holds

Double: TypeAlias = float | int

ROUNDED = Mode("real", float, is_number=True, is_static=True)

_TINY, _HUGE = 1e-270, 1e270
_NOISE = 1e-12
_BELOW_ONE, _ABOVE_ONE = 1 - _NOISE, 1 + _NOISE
_NEAR_ZERO, _NEAR_POLE = 1e-6, 1e6
"""Outside these, a function's value may be a zero or a pole that its argument has just missed."""

_IS_USUAL = "(1e-270 < (s := (r := a {} b)*r) < 0.99999999999 or 1.00000000001 < s < 1e270)"
"""A narrower test than those of the functions below, on the square, which serves either sign."""
_USUAL_CASES = {
    "plus": f"{_IS_USUAL.format('+')} and s > 4e-24*a*a",
    "difference": f"{_IS_USUAL.format('-')} and s > 4e-24*a*a",
    "times": _IS_USUAL.format("*"),
    "quotient": f"b and (type(a) is float or type(b) is float) and {_IS_USUAL.format('/')}",
}
"""Where compiled code takes Python's result `r`, with no call."""


class _Boxed(float):
    __slots__ = ("value",)
    value: Value


def unbox(value: Value | float) -> Double:
    if isinstance(value, Real):
        number = value.value
        if type(number) is float and (
            _TINY < number < _HUGE or _TINY < -number < _HUGE or not number
        ):
            return number
    elif isinstance(value, float) or (isinstance(value, int) and -_HUGE < value < _HUGE):
        return value
    boxed = _Boxed("nan")
    boxed.value = value
    return boxed


class Doubles:
    """One session's concrete functions on unboxed floats, in a table of their own."""

    def __init__(self, context: AnalysisContext) -> None:
        self.context = context
        self.table = ModeTable()
        self.generics: dict[str, str] = {}
        """What each concrete function serves."""
        self.table.coercion(int, ROUNDED, embeds=True)(floatf)
        arithmetic = context.arithmetic
        for generic, function in {
            "plus": self._sum(operator.add, self._general(arithmetic.plus)),
            "difference": self._sum(operator.sub, self._general(arithmetic.difference)),
            "times": self._product(self._general(arithmetic.times)),
            "quotient": self._quotient(self._general(arithmetic.quotient)),
            "power": self._power(self._general(context.calls.power)),
            "expt": self._power(self._general(context.calls.power)),
        }.items():
            usual = _USUAL_CASES.get(generic)
            inline = usual and f"r if {usual} else function(a, b)"
            self.table.add(generic, (float, float), self._entry(generic, function, inline))
        minus = self._entry(
            "minus", self._general(arithmetic.minus), "-a if a == a else function(a)"
        )
        self.table.add("minus", (float,), minus)
        for relation in COMPARISONS:
            entry = Entry(f"r{relation}", self._comparison(relation), BOOLEAN)
            self.table.add(relation, (float, float), entry)

    def box(self, number: Value | float) -> Value:
        if isinstance(number, _Boxed):
            return number.value
        if not isinstance(number, float):
            return number
        rounded = Rounded(number)
        rounded.stamp = self.context.clock.now
        return rounded

    def function(self, builtin: Builtin, count: int) -> Entry:
        """Return a pure built-in as a function of unboxed numbers."""
        context, quick = self.context, builtin.on_doubles
        general = self._general(lambda *args: context.call(builtin.name, *args))

        def of_one(a: Double) -> Double:
            if quick is not None and -_NEAR_POLE < a < _NEAR_POLE:
                try:
                    size = abs(value := quick(a))
                except (ValueError, OverflowError):
                    return general(a)
                if _NEAR_ZERO < size < _BELOW_ONE or _ABOVE_ONE < size < _NEAR_POLE:
                    return value
            return general(a)

        return self._entry(builtin.name, of_one if quick and count == 1 else general)

    def _entry(
        self, generic: str, function: Callable[..., Double], inline: str | None = None
    ) -> Entry:
        self.generics[f"r{generic}"] = generic
        return Entry(f"r{generic}", cast("Callable[..., Value]", function), ROUNDED, inline)

    def _general(self, function: Callable[..., Value]) -> Callable[..., Double]:
        settle, box = self.context.settle, self.box
        return lambda *operands: unbox(settle(function(*map(box, operands))))

    @staticmethod
    def _sum(add: Callable[..., Double], general: Callable[..., Double]) -> Callable[..., Double]:
        def rplus(a: Double, b: Double) -> Double:
            size = abs(total := add(a, b))
            if (_TINY < size < _BELOW_ONE or _ABOVE_ONE < size < _HUGE) and size > _NOISE * abs(a):
                return total
            return general(a, b)

        return rplus

    @staticmethod
    def _product(general: Callable[..., Double]) -> Callable[..., Double]:
        def rtimes(a: Double, b: Double) -> Double:
            size = abs(product := a * b)
            is_usual = _TINY < size < _BELOW_ONE or _ABOVE_ONE < size < _HUGE
            return product if is_usual else general(a, b)

        return rtimes

    @staticmethod
    def _quotient(general: Callable[..., Double]) -> Callable[..., Double]:
        def rquotient(a: Double, b: Double) -> Double:
            if b and (a.__class__ is float or b.__class__ is float):
                size = abs(quotient := a / b)
                if _TINY < size < _BELOW_ONE or _ABOVE_ONE < size < _HUGE:
                    return quotient
            return general(a, b)

        return rquotient

    @staticmethod
    def _power(general: Callable[..., Double]) -> Callable[..., Double]:
        def rexpt(a: Double, b: Double) -> Double:
            if a.__class__ is float and b.__class__ is int and 1 < b < 9 and 1e-20 < abs(a) < 1e20:
                power: float = a**b
                if not _BELOW_ONE < abs(power) < _ABOVE_ONE:
                    return power
            return general(a, b)

        return rexpt

    def _comparison(self, relation: str) -> Callable[[Double, Double], bool]:
        test, context, box = COMPARISONS[relation][0], self.context, self.box

        def rcompare(a: Double, b: Double) -> bool:
            if abs(a - b) > _NOISE * abs(a):
                return bool(test(a, b))
            return relation_holds(context, relation, box(a), box(b))

        return rcompare


def floatf(number: int) -> Double:
    return unbox(number)
