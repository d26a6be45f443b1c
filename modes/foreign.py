"""Objects of a third party's class, as values. Rules and substitutions do not look inside."""

from __future__ import annotations

from modes.kernel import Kernel
from modes.value import Expression, Form, Mode


class Foreign(Expression):
    """`form` is the object's way out: the prefix list as which it prints."""

    def __init__(self, held: object, form: Form) -> None:
        self.held = held
        self.form = form

    def prefix(self) -> Form:
        return self.form

    @property
    def kernels(self) -> tuple[Kernel, ...]:
        return ()

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Foreign):
            return NotImplemented
        return self.mode.name == other.mode.name and self.form == other.form

    def __hash__(self) -> int:
        return hash(self.form)


def foreign_mode(name: str) -> Mode:
    """Make the mode of a new kind of foreign value, with a class for the mode table to know."""
    cls: type[Foreign] = type(name, (Foreign,), {})
    cls.mode = Mode(name, cls, is_static=True, is_users=True)
    return cls.mode
