"""Where the everyday calls are listed, and what they all use."""

from __future__ import annotations

from collections.abc import Callable
from typing import TypeVar

from modes.value import checked
from reduce_py.library.inbound import home_of
from reduce_py.library.value import Value, call, evaluated

F = TypeVar("F", bound=Callable[..., object])

FUNCTIONS: dict[str, Callable[..., object]] = {}
METHODS: dict[str, Callable[..., object]] = {}
PROPERTIES: dict[str, Callable[..., object]] = {}


def function(definition: F) -> F:
    """Offer a function of `reduce_py`."""
    FUNCTIONS[definition.__name__] = definition
    return definition


def method(definition: F) -> F:
    """Offer a function that is also a method of its first argument."""
    METHODS[definition.__name__] = definition
    return function(definition)


def attribute(definition: F) -> F:
    """Offer a property of values."""
    PROPERTIES[definition.__name__] = definition
    return definition


def applied(name: str, *args: object, **equations: object) -> Value:
    """Call a built-in, in the session of its arguments."""
    return checked(Value, call(home_of(args, equations), name, args, equations))


def as_value(given: object) -> Value:
    return given if isinstance(given, Value) else evaluated(home_of(given), given)
