"""Modes as a declaration names them: those of the mode table, lists of one mode, and unions.

A value `fit`s a declared mode if it is held there already, or if the table's coercions lead there.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import reduce
from operator import is_not
from typing import NamedTuple

from flint import fmpq

from modes.algebraic import Algebraic
from modes.arithmetic import Arithmetic, follow, is_number
from modes.errors import ReduceError
from modes.integer import INTEGER, NOTHING
from modes.kernel import KERNEL, Indeterminate, Kernel
from modes.lattice import container_of
from modes.lists import List, String, cdr, cons
from modes.matrix import Matrix
from modes.polynomial.base import POLYNOMIAL, Polynomial
from modes.quotient import QUOTIENT, Quotient
from modes.rational import RATIONAL
from modes.real import REAL, Real, Rounded
from modes.representation import Representation
from modes.table import IDEMPOTENT
from modes.value import Expression, Form, Leaf, Marker, Mode, Scalar, Value, checked
from reduce_py.evaluation.context import EvaluationContext

NUMBER_MODES = (INTEGER, RATIONAL, REAL)
"""The modes whose values no rule or switch alters, so that MEVAL can rely on a declaration."""

_EXACT_CLASSES = (int, fmpq, Kernel, Polynomial, Quotient)
_EXACT_MODES = (RATIONAL, POLYNOMIAL, QUOTIENT)

# Distances, beside 1 for each coercion. They rank the overloads that a call could mean.
_INTO_UNION, _IS_CONVERTED, _LEAVES_NUMBERS, _BY_SHAPE, _ANYTHING = 0.25, 0.5, 2, 20, 100
LAST_RESORT = 200
"""The distance of a change that any other meaning is preferred to, such as `pi` to a `real`."""


REFUSED = Marker("refused")


class Fit(NamedTuple):
    """A value as a mode holds it; how far it had to go; and whether that changed it."""

    value: Value
    distance: float = 0
    is_converted: bool = False


class Declared(Leaf):
    """A mode that a variable, a parameter, a result or a field can be declared to have."""

    name: str
    bound: Mode = IDEMPOTENT
    """The mode of the table that holds all its values."""

    @property
    def is_representation(self) -> bool:
        """Whether it is another internal form for the values of `quotient`, as `factored` is."""
        return issubclass(self.bound.cls, Representation) and self.bound.cls.is_declarable

    @property
    def static_mode(self) -> Mode:
        """The mode by which MEVAL knows its values, as long as they cannot go stale."""
        return self.bound if self.bound.is_static else IDEMPOTENT

    @property
    def closed_mode(self) -> Mode:
        """The same, if its values can never go stale."""
        return self.static_mode if self.bound.is_number or self.bound.is_users else IDEMPOTENT

    def fit(self, value: Value, arithmetic: Arithmetic) -> Fit | None:
        raise NotImplementedError

    def admitted(self, value: Value, arithmetic: Arithmetic) -> Value:
        """Return a value as this mode holds it, or `REFUSED`."""
        fit = fit_to(self, value, arithmetic)
        return REFUSED if fit is None else fit.value

    def members(self) -> Sequence[Mode]:
        """Return the modes of the table in which its values may be found."""
        return (self.bound,)

    def sources(self) -> Sequence[Mode]:
        """Return the modes from which a value may be brought into this one, beside by coercions."""
        return self.members()

    def member_for(self, value: Value, arithmetic: Arithmetic) -> Declared:
        """Return the mode that a value of this one is in: itself, unless it is a union."""
        return self

    def holds(self, value: Value, arithmetic: Arithmetic) -> bool:
        fit = self.fit(value, arithmetic)
        return fit is not None and not fit.is_converted

    def __str__(self) -> str:
        return self.name


class TableMode(Declared):
    def __init__(self, mode: Mode) -> None:
        self.name, self.bound = mode.name, mode

    def members(self) -> Sequence[Mode]:
        """A value stays in the narrowest mode that holds it."""
        mode = self.bound
        if mode in (INTEGER, REAL, KERNEL) or not (mode.is_number or issubclass(mode.cls, Scalar)):
            return (mode,)
        return (mode, INTEGER) if mode.is_number else (mode, INTEGER, KERNEL)

    def sources(self) -> Sequence[Mode]:
        return (REAL, KERNEL) if self.bound is REAL else self.members()

    def fit(self, value: Value, arithmetic: Arithmetic) -> Fit | None:
        mode = self.bound
        if type(value) is mode.cls:
            return Fit(value, _BY_SHAPE if mode is List.mode else 0)
        path = arithmetic.table.path(type(value), mode)
        is_exact = isinstance(value, (*_EXACT_CLASSES, Indeterminate)) or type(value) is Real
        if mode in (POLYNOMIAL, QUOTIENT) and isinstance(value, Scalar) and not is_exact:
            return self._by_fraction(value, arithmetic)
        if mode is INTEGER and type(value) is Rounded:
            return _whole(value)
        if path is None and mode is REAL and isinstance(value, Scalar):
            real = arithmetic.as_real(value)
            return None if real is None else Fit(real, LAST_RESORT, is_converted=True)
        if path is None and mode is POLYNOMIAL and _has_only_fractions(value, arithmetic):
            return Fit(value, LAST_RESORT)
        if path is None:
            return Fit(value, 1) if mode is KERNEL and isinstance(value, Indeterminate) else None
        distance: float = len(path) + _LEAVES_NUMBERS * (bool(path) and not mode.is_number)
        if not path or (mode in _EXACT_MODES and isinstance(value, _EXACT_CLASSES)):
            return Fit(value, distance)
        if arithmetic.table.mode_of(value) is mode:
            return Fit(follow(path, value))
        coerced = follow(path, value)
        coerced = coerced if mode.narrow is None else mode.narrow(coerced)
        if coerced is value:
            return Fit(value, distance)
        return Fit(coerced, distance + _IS_CONVERTED, is_converted=True)

    def _by_fraction(self, value: Scalar, arithmetic: Arithmetic) -> Fit | None:
        """Fit a scalar of another representation or number domain by what it is."""
        if not all(isinstance(kernel, Kernel) for kernel in value.kernels):
            return None
        if self.bound is POLYNOMIAL and arithmetic.fraction(value)[1] != 1:
            return None
        if value.mode.is_number and arithmetic.table.path(type(value), INTEGER):
            return Fit(arithmetic.call("exact", value), _LEAVES_NUMBERS + 1)
        if TableMode(value.mode).is_representation:
            return Fit(value.expand(arithmetic), _BY_SHAPE / 10, is_converted=True)
        return Fit(value, _BY_SHAPE / 2 + (self.bound is QUOTIENT))


class Anything(Declared):
    """`idempotent`, and `algebraic`, the mode of a name that nothing has been declared about."""

    def __init__(self, name: str) -> None:
        self.name = name

    def fit(self, value: Value, arithmetic: Arithmetic) -> Fit | None:
        return Fit(value, _ANYTHING)


class Tested(Declared):
    """The values that pass a test, such as the names among the kernels."""

    def __init__(
        self, name: str, test: Callable[[Value], bool], distance: float, *members: Mode
    ) -> None:
        self.name, self.test, self.distance, self._members = name, test, distance, members

    def members(self) -> Sequence[Mode]:
        return self._members

    def fit(self, value: Value, arithmetic: Arithmetic) -> Fit | None:
        return Fit(value, self.distance) if self.test(value) else None


class ListOf(Declared):
    bound = List.mode

    def __init__(self, name: str, element: Declared) -> None:
        self.name, self.element = name, element

    @property
    def static_mode(self) -> Mode:
        is_flat = not isinstance(self.element, ListOf)  # A list's mode may mention itself.
        return container_of(self.bound, self.element.static_mode if is_flat else IDEMPOTENT)

    @property
    def closed_mode(self) -> Mode:
        return self.static_mode if self.element.bound.is_number else IDEMPOTENT

    def fit(self, value: Value, arithmetic: Arithmetic) -> Fit | None:
        if not isinstance(value, List):
            return None
        fits = []
        for item in value.items:
            if (fit := fit_to(self.element, item, arithmetic)) is None:
                return None
            fits.append(fit)
        if any(fit.value is not item for fit, item in zip(fits, value.items, strict=True)):
            value = List(tuple(fit.value for fit in fits))
        distance = max((fit.distance for fit in fits), default=0)
        return Fit(value, distance, any(fit.is_converted for fit in fits))

    def admitted(self, value: Value, arithmetic: Arithmetic) -> Value:
        """Check only the items that have been put in front of a list that was admitted before."""
        if not isinstance(value, List):
            return super().admitted(value, arithmetic)
        added = value.unchecked_items(self)
        fits = [fit_to(self.element, item, arithmetic) for item in added]
        if None in fits:
            return REFUSED
        items = [fit.value for fit in fits if fit]
        if any(map(is_not, items, added)):
            stamp = value.stamp
            for _ in added:
                value = cdr(value)
            value = reduce(lambda rest, item: cons(item, rest), reversed(items), value)
            value.stamp = stamp
        value.checked_as = self
        return value


class MatrixOf(Declared):
    bound = Matrix.mode

    def __init__(self, name: str, element: Declared) -> None:
        self.name, self.element = name, element

    @property
    def static_mode(self) -> Mode:
        return container_of(self.bound, self.element.static_mode)

    def fit(self, value: Value, arithmetic: Arithmetic) -> Fit | None:
        if not isinstance(value, Matrix):
            return None
        entries = List(tuple(value.parts) if value.rows else ())
        fit = ListOf(self.name, self.element).fit(entries, arithmetic)
        if fit is None or fit.value is entries:
            return fit and fit._replace(value=value)
        return fit._replace(value=value.rebuild(checked(List, fit.value).items))


class Union(Declared):
    """Every value tells its own mode, so a union needs no tag."""

    def __init__(self, name: str, alternatives: Sequence[Declared]) -> None:
        self.name, self.alternatives = name, alternatives

    def members(self) -> Sequence[Mode]:
        return [mode for alternative in self.alternatives for mode in alternative.members()]

    def sources(self) -> Sequence[Mode]:
        return [mode for alternative in self.alternatives for mode in alternative.sources()]

    def fit(self, value: Value, arithmetic: Arithmetic) -> Fit | None:
        if (nearest := self._nearest(value, arithmetic)) is None:
            return None
        return nearest[1]._replace(distance=nearest[1].distance + _INTO_UNION)

    def member_for(self, value: Value, arithmetic: Arithmetic) -> Declared:
        nearest = self._nearest(value, arithmetic)
        return self if nearest is None else nearest[0].member_for(value, arithmetic)

    def _nearest(self, value: Value, arithmetic: Arithmetic) -> tuple[Declared, Fit] | None:
        fits = [(mode, fit) for mode in self.alternatives if (fit := mode.fit(value, arithmetic))]
        return min(fits, key=lambda pair: (pair[1].is_converted, pair[1].distance), default=None)


def _has_only_fractions(value: Value, arithmetic: Arithmetic) -> bool:
    """Under `on rational`, `x/2` is a polynomial."""
    return arithmetic.table.has_fractional_coefficients and (
        isinstance(value, fmpq) or (isinstance(value, Quotient) and not value.denominator.kernels)
    )


def _whole(number: Rounded) -> Fit | None:
    """Under `on rounded` even `3/2*2` is a float. A large one is whole only for want of digits."""
    size = float(number)
    return Fit(int(size), 1, True) if abs(size) < 2**40 and number == int(size) else None


def is_atom(value: Value) -> bool:
    return is_number(value) or (isinstance(value, Indeterminate) and value.args is None)


def fit_to(mode: Declared, value: Value, arithmetic: Arithmetic) -> Fit | None:
    """Fit any value: "no value" counts as 0, and a form kept in its own shape is evaluated."""
    if not isinstance(mode, Anything):
        if value is None and mode.bound is not NOTHING:
            value = 0
        elif value.__class__ is Algebraic:
            value = arithmetic.evaluate(value.form)
    fit = mode.fit(value, arithmetic)
    # A real has yet to be brought into the number domain in force.
    if (
        fit
        and isinstance(fit.value, Expression)
        and fit.value.stamp is None
        and type(fit.value) is not Real
    ):
        fit.value.stamp = getattr(value, "stamp", None)
    return fit


def admit(context: EvaluationContext, holder: str, mode: Declared, value: Value) -> Value:
    """Return a value coerced to the mode of `holder`, or refuse it with both modes named."""
    if (admitted := mode.admitted(value, context.arithmetic)) is not REFUSED:
        return admitted
    if isinstance(mode, ListOf) and isinstance(value, List):
        for item in value.items:
            admit(context, f"each element of {holder}", mode.element, item)
    raise mismatch(context, holder, mode, value, context.arithmetic.table.mode_of(value))


def mismatch(
    context: EvaluationContext, holder: str, mode: Declared, given: Form, its_mode: Declared | Mode
) -> ReduceError:
    shown = "nil" if given is None else context.describe(given)
    shown = f'"{shown}"' if isinstance(given, String) else shown
    return ReduceError(f"{holder} has mode {mode}, but {shown} has mode {its_mode}")


def without_value(name: str, mode: Declared) -> ReduceError:
    return ReduceError(f"{name} has mode {mode}, but has no value yet")
