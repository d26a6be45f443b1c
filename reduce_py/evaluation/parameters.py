"""The kinds of argument that a built-in can ask for."""

from __future__ import annotations

from collections.abc import Callable

from attrs import frozen

from modes.arithmetic import is_number, is_scalar
from modes.kernel import Indeterminate, is_name
from modes.lists import List
from modes.matrix import Matrix
from modes.value import Value


@frozen(eq=False, repr=False)
class Parameter:
    """`is_exact` keeps the argument out of the number domain in force, as a count must be."""

    wanted: str
    accepts: Callable[[Value], bool]
    is_exact: bool = False


def instance_of(wanted: str, *classes: type) -> Parameter:
    return Parameter(wanted, lambda value: isinstance(value, classes))


ANY = Parameter("a value", lambda value: True)
EXACT_ANY = Parameter("a value", lambda value: True, is_exact=True)
SCALAR = Parameter("a scalar", is_scalar)
NUMBER = Parameter("a number", is_number)
INTEGER = Parameter("an integer", lambda value: type(value) is int, is_exact=True)
NATURAL = Parameter("an integer from 0 up", lambda n: type(n) is int and n >= 0, is_exact=True)
NAME = Parameter("a name", is_name, is_exact=True)
KERNEL = Parameter("a kernel", lambda value: isinstance(value, Indeterminate), is_exact=True)
LIST = instance_of("a list", List)
MATRIX = instance_of("a matrix", Matrix)
