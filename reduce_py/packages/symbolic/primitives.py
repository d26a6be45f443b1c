"""The table of Lisp's built-in functions, which the modules in `functions` fill."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial, reduce
from inspect import CO_VARARGS, signature
from typing import TypeVar

from attrs import frozen

from modes.errors import ReduceError
from reduce_py.engine import Engine
from reduce_py.packages.symbolic.data import Datum, truth

F = TypeVar("F", bound=Callable[..., Datum])


@frozen(eq=False)
class Primitive:
    """`inline` is the function as a Python expression, as for an entry of the mode table."""

    name: str
    function: Callable[..., Datum]
    inline: str | None = None
    is_test: bool = False
    """It gives a `bool`, which stands for `t` or `nil`."""
    takes_engine: bool = False
    folds: bool = False
    """It has two operands, and takes any further ones in turn."""

    def bound(self, engine: Engine) -> Callable[..., Datum]:
        return partial(self.function, engine) if self.takes_engine else self.function

    def refusal(self, given: int) -> ReduceError | None:
        """Return the error for a wrong count of arguments."""
        code = getattr(self.function, "__code__", None)
        count = code.co_argcount if code else len(signature(self.function).parameters)
        is_open = bool(code and code.co_flags & CO_VARARGS)
        if given + self.takes_engine == count or (given and self.folds):
            return None
        if is_open and given + self.takes_engine > count:
            return None
        return wrong_count(self.name, count - self.takes_engine, given)

    def call(self, engine: Engine, args: Sequence[Datum]) -> Datum:
        if error := self.refusal(len(args)):
            raise error
        function = self.bound(engine)
        result = reduce(function, args) if self.folds else function(*args)
        return truth(result) if self.is_test else result


PRIMITIVES: dict[str, Primitive] = {}


def wrong_count(name: str, count: int, given: int) -> ReduceError:
    return ReduceError(f"{name} takes {count} argument{'s' * (count != 1)}, not {given}")


def primitive(
    names: str,
    inline: str | None = None,
    *,
    is_test: bool = False,
    takes_engine: bool = False,
    folds: bool = False,
) -> Callable[[F], F]:
    """Declare the decorated function under each of the names."""

    def declare(function: F) -> F:
        for name in names.split():
            PRIMITIVES[name] = Primitive(name, function, inline, is_test, takes_engine, folds)
        return function

    return declare


predicate = partial(primitive, is_test=True)
on_session = partial(primitive, takes_engine=True)
