"""What the library says about values and expressions: prefix lists, modes and analyses."""

from __future__ import annotations

from typing import Any, TypeAlias

from attrs import field, frozen

Prefix: TypeAlias = Any
"""A name as a `str`, a number, or a tuple of an operator's name and its operands."""


@frozen(eq=False)
class Mode:
    """A kind of value, such as `integer` or `polynomial`. It equals its name."""

    __module__ = "reduce_py"
    name: str

    def __str__(self) -> str:
        return self.name

    def __eq__(self, other: object) -> bool:
        return self.name == str(other) if isinstance(other, Mode | str) else NotImplemented

    def __hash__(self) -> int:
        return hash(self.name)


class Concrete(tuple[Prefix, ...]):
    """A prefix list whose operators may be concrete functions, such as `addf`."""

    __slots__ = ()


@frozen
class Analysis:
    """What MEVAL makes of an expression: a prefix list of concrete functions, and its mode."""

    __module__ = "reduce_py"
    form: Prefix
    mode: Mode
    text: str = field(default="", eq=False, repr=False)
    """What was analysed."""
