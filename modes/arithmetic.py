"""Arithmetic on values whose modes are known only at run time.

Each operation looks its operands' classes up in the mode table, once, and keeps the concrete
function together with its coercions. Results come back in the narrowest mode that holds them.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial, reduce
from typing import TYPE_CHECKING, Any, TypeGuard

from flint import fmpq

from modes.errors import ReduceError
from modes.table import STANDARD, Entry, ModeTable, Path
from modes.value import (
    Expression,
    Form,
    Monomial,
    Scalar,
    Term,
    Value,
    checked,
    head_of,
    leaf_value,
)

if TYPE_CHECKING:
    from modes.kernel import Kernel

_SYMBOLS = {"plus": "+", "difference": "-", "minus": "-", "times": "*", "quotient": "/"}
_SYMBOLS |= {"power": "**", "cons": "."}
_IDENTITIES = {("plus", 0): 0, ("plus", 1): 0, ("times", 0): 1, ("times", 1): 1, ("quotient", 1): 1}


class Arithmetic:
    """The generic operators, under the mode table in force."""

    def __init__(self, table: ModeTable) -> None:
        self.table = table
        self.between_factors: Callable[[Value], Value] | None = None
        """Lets rules shorten a noncommutative power while it is being multiplied out."""
        self.evaluate: Callable[[Form], Value] = self.assemble
        """Evaluates a prefix list that has names in it, in the session that owns this object."""
        self.as_real: Callable[[Scalar], Value] = lambda _: None
        """Gives a constant such as `pi` as a `real`, in that session; None for any other value."""
        self._caches: dict[str, dict[tuple[type, ...], Callable[..., Value]]] = {}
        self.plus = self.binary("plus")
        self.difference = self.binary("difference")
        self.times = self.binary("times")
        self.quotient = self.binary("quotient")
        self._natural_power = self.binary("power")

    @property
    def standard(self) -> Arithmetic:
        """Exact, expanded arithmetic, whatever the switches say."""
        return EXACT

    def use(self, table: ModeTable) -> None:
        """Change tables. Code that already holds `plus` and the rest follows the change."""
        self.table = table
        for cache in self._caches.values():
            cache.clear()

    def binary(self, generic: str) -> Callable[[Value, Value], Value]:
        """Return `call` for one two-operand generic, as a faster closure."""
        cache = self._caches.setdefault(generic, {})

        def dispatch(a: Value, b: Value) -> Value:
            function = cache.get((a.__class__, b.__class__))
            return self.call(generic, a, b) if function is None else function(a, b)

        return dispatch

    def call(self, generic: str, *operands: Value) -> Value:
        """Apply a generic operator to operands of any modes."""
        cache = self._caches.setdefault(generic, {})
        classes = tuple(map(type, operands))
        if classes not in cache:
            cache[classes] = self._link(generic, operands)
        return cache[classes](*operands)

    def ask(self, generic: str, *operands: Value) -> Any:
        """Apply a generic whose answer is no value, such as the `sides` of a number domain."""
        return self.call(generic, *operands)

    def sign(self, value: Value) -> int | None:
        """Return the sign of a real number; None for any other value."""
        return checked(int, self.call("signum", value)) if self.supports("signum", value) else None

    def supports(self, generic: str, *operands: Value) -> bool:
        return self.table.resolve(generic, tuple(map(type, operands))) is not None

    def restored(self, value: Value) -> Value:
        """Bring a stored value under the table in force, if its own mode has a way to."""
        resolution = self.table.resolve("restore", (type(value),))
        return self.call("restore", value) if resolution and not any(resolution[1]) else value

    def bind(self, entry: Entry) -> Callable[..., Value]:
        return partial(entry.function, self) if entry.contextual else entry.function

    def minus(self, a: Value) -> Value:
        return self.call("minus", a)

    def power(self, base: Value, exponent: int) -> Value:
        """Raise `base` to an integer power of either sign."""
        if exponent < 0:
            return self.quotient(1, self._natural_power(base, -exponent))
        return self._natural_power(base, exponent)

    def total(self, operands: Iterable[Value]) -> Value:
        """Add any number of operands; those of a mode that allows it, in one pass."""
        totals = self.table.totals
        batches: dict[Callable[[list[Value]], Value], list[Value]] = {}
        others, operands = [], list(operands)
        for operand in operands:
            if (add_all := totals.get(operand.__class__)) is None:
                others.append(operand)
            else:
                batches.setdefault(add_all, []).append(operand)
        if others and batches.keys() == {sum}:
            return reduce(self.plus, operands)  # With floats the order matters.
        sums = [add_all(batch) for add_all, batch in batches.items()] + others
        return reduce(self.plus, sums) if sums else 0

    def product(self, operands: Iterable[Value]) -> Value:
        operands = list(operands)
        return reduce(self.times, operands) if operands else 1

    def fraction(self, value: Value) -> tuple[Value, Value]:
        """Return the numerator and denominator of any scalar."""
        if isinstance(value, Scalar):
            return value.fraction(self)
        assert is_rational(value)
        return int(value.numerator), int(value.denominator)

    def terms(self, value: Value) -> Sequence[Term]:
        """Return the terms of any scalar whose denominator is 1."""
        if isinstance(value, Scalar):
            return value.terms(self)
        return [((), value)] if value else []

    def monomial(self, powers: Monomial) -> Value:
        return self.product([kernel if n == 1 else self.power(kernel, n) for kernel, n in powers])

    def from_terms(self, terms: Iterable[Term]) -> Value:
        return self.total(self.times(c, self.monomial(powers)) for powers, c in terms)

    def assemble(self, form: Form, images: Mapping[Kernel, Value] | None = None) -> Value:
        """Carry out the arithmetic of a value's prefix list, with `images` for some kernels."""
        if not isinstance(form, tuple):
            if isinstance(form, Scalar) and images is not None:
                return form.substitute(images, self)
            return leaf_value(form)
        operands = [self.assemble(operand, images) for operand in form[1:]]
        match form[0]:
            case "plus":
                return self.total(operands)
            case "times":
                return self.product(operands)
            case "expt":
                return self.power(operands[0], checked(int, operands[1]))
        return self.call(head_of(form), *operands)

    def derive_prefix(self, form: Form, slopes: Mapping[Kernel, Value]) -> Value:
        """Differentiate a value's prefix list, keeping the order of factors."""
        if not isinstance(form, tuple):
            return (
                slopes.get(form.kernels[0], 0) if isinstance(form, Scalar) and form.kernels else 0
            )
        head, *operands = form
        if head == "expt":
            base, exponent = operands[0], checked(int, operands[1])
            lowered = self.times(exponent, self.power(self.assemble(base), exponent - 1))
            return self.times(lowered, self.derive_prefix(base, slopes))
        derived = [self.derive_prefix(operand, slopes) for operand in operands]
        if head in ("plus", "minus"):
            return self.assemble((head, *derived))
        values = [self.assemble(operand) for operand in operands]
        if head == "quotient":
            moved = self.times(self.quotient(*values), derived[1])
            return self.quotient(self.difference(derived[0], moved), values[1])
        return self.total(
            self.product([*values[:place], slope, *values[place + 1 :]])
            for place, slope in enumerate(derived)
            if slope != 0
        )

    def _link(self, generic: str, operands: Sequence[Value]) -> Callable[..., Value]:
        resolution = self.table.resolve(generic, tuple(map(type, operands)))
        if resolution is None:
            if generic == "difference":
                return lambda a, b: self.plus(a, self.minus(b))
            if any(map(is_users_value, operands)):
                return partial(self._by_default, generic)
            raise self._undefined(generic, operands)
        entry, paths = resolution
        function, narrow = self.bind(entry), entry.result.narrow
        if narrow is None and not any(paths):
            return function
        return _chained(function, paths, narrow)

    def _by_default(self, generic: str, *operands: Value) -> Value:
        """What a user's mode does where it has not said: a power is a product, and `1*a` is `a`."""
        if generic == "power" and type(exponent := operands[1]) is int:
            if exponent < 2:
                return operands[0] if exponent else 1
            root = self.power(operands[0], exponent // 2)
            square = self.times(root, root)
            return self.times(square, operands[0]) if exponent % 2 else square
        for place, operand in enumerate(operands):
            if is_identity(generic, place, operand):
                return operands[1 - place]
        raise self._undefined(generic, operands)

    def _undefined(self, generic: str, operands: Sequence[Value]) -> ReduceError:
        modes = " and ".join(self.table.mode_of(operand).name for operand in operands)
        return ReduceError(f"{_SYMBOLS.get(generic, generic)} is not defined for {modes}")


def is_identity(generic: str, place: int, operand: Value) -> bool:
    """Tell whether an operand leaves the other one as it is."""
    return type(operand) is int and _IDENTITIES.get((generic, place)) == operand


def is_users_value(value: Form) -> bool:
    """Tell whether a value is of a mode that a script or a Python program has added."""
    return isinstance(value, Expression) and value.mode.is_users


def follow(path: Path, value: Value) -> Value:
    """Take `value` through a chain of coercions."""
    for coercion in path:
        value = coercion.function(value)
    return value


def _chained(
    function: Callable[..., Value], paths: Sequence[Path], narrow: Callable[..., Value] | None
) -> Callable[..., Value]:
    """Return one function that coerces the operands, operates, and narrows the result."""

    def of_any(*operands: Value) -> Value:
        result = function(*map(follow, paths, operands))
        return narrow(result) if narrow else result

    if len(paths) != 2:
        return of_any
    left, right = ([coercion.function for coercion in path] for path in paths)

    def of_two(a: Value, b: Value) -> Value:
        for coerce in left:
            a = coerce(a)
        for coerce in right:
            b = coerce(b)
        return narrow(function(a, b)) if narrow else function(a, b)

    return of_two


def is_rational(value: Form) -> TypeGuard[int | fmpq]:
    return isinstance(value, (int, fmpq))


def is_scalar(value: Form) -> bool:
    return isinstance(value, int | fmpq | Scalar)


def is_number(value: Form) -> bool:
    return isinstance(value, int | fmpq) or (isinstance(value, Scalar) and value.mode.is_number)


EXACT = Arithmetic(STANDARD)
