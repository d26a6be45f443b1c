"""The mode `kernel`: a name, or an operator applied to evaluated arguments.

Kernels are interned, so equal kernels are one object and compare by identity.
"""

from __future__ import annotations

import atexit
import os
from collections.abc import Mapping, Sequence
from operator import is_not
from threading import Lock
from typing import TYPE_CHECKING, Any, Self, TypeGuard
from weakref import WeakValueDictionary

from flint import fmpq

from modes.caching import cached_property
from modes.prefix import APPLICATION, LAST, NAME, OrderKey, order_key, plain_prefix
from modes.table import STANDARD
from modes.value import Container, Expression, Form, Scalar, Term, Value, canonical, leaves

if TYPE_CHECKING:
    from modes.arithmetic import Arithmetic

_INTERNED: WeakValueDictionary[tuple[Any, ...], Any] = WeakValueDictionary()
INTERNING = Lock()
"""Held while a kernel is entered in a table that all threads share."""
if hasattr(os, "register_at_fork"):
    # A worker must not inherit the lock from a thread that it does not have.
    os.register_at_fork(
        before=INTERNING.acquire,
        after_in_parent=INTERNING.release,
        after_in_child=INTERNING.release,
    )
# Forgetting a kernel hashes its arguments, which can fail while Python is shutting down.
atexit.register(_INTERNED.clear)


def _classes(value: Value) -> object:
    """Return the class of a value, and those of its parts and floats: 2 is equal to 2.0."""
    if not isinstance(value, Expression) or value.mode.is_static:
        return type(value)
    if isinstance(value, Container):
        return (type(value), *map(_classes, value.parts))
    if isinstance(value, Scalar) and not value.mode.is_number:
        return (type(value), *map(type, leaves(value.prefix())))
    return type(value)


def _token(arg: Value) -> object:
    """Return what stands for an argument in a kernel's identity. An `fmpq` is slow to hash."""
    if type(arg) is int or type(arg) is Kernel:
        return arg
    return (arg.p, arg.q) if type(arg) is fmpq else (arg, _classes(arg))


class Indeterminate(Scalar):
    """What commuting and noncommuting kernels share. `args` is None for a name."""

    head: str
    args: tuple[Value, ...] | None

    def __new__(cls, head: str, args: tuple[Value, ...] | None = None) -> Self:
        identity = (cls, head, None if args is None else tuple(map(_token, args)))
        kernel: Self | None = _INTERNED.get(identity)
        if kernel is None:
            if args and any(map(is_not, args, map(canonical, args))):
                return cls(head, tuple(map(canonical, args)))
            kernel = super().__new__(cls)
            kernel.head, kernel.args = head, args
            inner = [arg.names for arg in args or () if isinstance(arg, Expression)]
            kernel.names = frozenset((head,)).union(*inner)
            with INTERNING:
                first: Self = _INTERNED.setdefault(identity, kernel)
            return first
        return kernel

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.head, self.args)

    def __repr__(self) -> str:
        return f"{type(self).__name__}({self.plain!r})"

    @cached_property
    def key(self) -> OrderKey:
        """The kernel's place in the standard order."""
        if self.args is None:
            return (NAME, self.head)
        return (APPLICATION, self.head, *[order_key(arg) for arg in self.args], LAST)

    @cached_property
    def plain(self) -> Form:
        return self.head if self.args is None else plain_prefix((self.head, *self.args))

    @cached_property
    def inner_kernels(self) -> frozenset[Kernel]:
        """The kernels inside the arguments, at any depth."""
        inner = [arg.occurrences for arg in self.args or () if isinstance(arg, Expression)]
        return frozenset().union(*inner)

    @property
    def kernels(self) -> tuple[Any, ...]:
        return (self,)

    def prefix(self) -> Form:
        return self

    def fraction(self, arithmetic: Arithmetic) -> tuple[Value, Value]:
        return self, 1

    def terms(self, arithmetic: Arithmetic) -> Sequence[Term]:
        return [(((self.kernels[0], 1),), 1)]

    def substitute(self, images: Mapping[Any, Value], arithmetic: Arithmetic) -> Value:
        return images.get(self, self)

    def derive(self, slopes: Mapping[Any, Value], arithmetic: Arithmetic) -> Value:
        return slopes.get(self, 0)


@STANDARD.mode("kernel", is_static=True)
class Kernel(Indeterminate):
    """A kernel that commutes with everything: `Kernel("x")`, `Kernel("f", (1,))`."""


KERNEL = Kernel.mode

if TYPE_CHECKING:

    class Call(Kernel):
        """How the type checker knows a kernel that has passed `is_call`."""

        args: tuple[Value, ...]


def is_kernel(value: Form) -> TypeGuard[Kernel]:
    """Tell whether a value is a kernel, whether or not it commutes."""
    return isinstance(value, Indeterminate)


def is_name(value: Form) -> TypeGuard[Kernel]:
    return isinstance(value, Indeterminate) and value.args is None


def is_call(value: Form, head: str) -> TypeGuard[Call]:
    return isinstance(value, Indeterminate) and value.head == head and value.args is not None


def occurs(kernel: Indeterminate, value: Value) -> bool:
    """Tell whether `kernel` is in `value`, at any depth."""
    return (
        isinstance(value, Expression)
        and value.may_mention({kernel.head})
        and kernel in value.occurrences
    )
