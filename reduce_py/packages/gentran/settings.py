"""What a session remembers between commands: settings, types, labels and temporaries."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator
from itertools import count

from modes.algebraic import Algebraic
from modes.lists import String
from modes.value import Value
from reduce_py.engine import Engine
from reduce_py.packages.gentran.statements import Declaration
from reduce_py.syntax.forms import name_of

IMPLICIT = "implicit "
CALLED = ("function", "subroutine")

_WHOLE = ("int", "long", "short", "unsigned")
_DOUBLE = ("double", "real*8", "real*16")


def whole_setting(engine: Engine, name: str, least: int) -> int:
    value = engine.value_of(name)
    if type(value) is not int or value < least:
        raise engine.refusal(f"{name} must be an integer from {least} up", value)
    return value


def word_setting(engine: Engine, name: str) -> str:
    return word_of(engine, engine.value_of(name), name)


def word_of(engine: Engine, value: Value, what: str) -> str:
    """Return the word that a name, a quoted name or a string is."""
    if isinstance(value, String):
        return value.text
    if word := name_of(value.form if isinstance(value, Algebraic) else value):
        return word
    raise engine.refusal(f"{what} must be a name", value)


class Types:
    """The declarations in force."""

    def __init__(self, declarations: Iterable[Declaration] = ()) -> None:
        self.declarations = {item.name: item for item in declarations}

    def add(self, declaration: Declaration) -> None:
        self.declarations[declaration.name] = declaration

    def of(self, name: str) -> str:
        """Return the type that a name has been given, or has by its first letter; or nothing."""
        if name in self.declarations:
            return self.declarations[name].type
        for letters, item in self.declarations.items():
            if item.type.startswith(IMPLICIT) and letters[0] <= name[0].lower() <= letters[-1]:
                return item.type.removeprefix(IMPLICIT)
        return ""

    def is_whole(self, name: str) -> bool:
        return self.of(name).startswith(_WHOLE)

    def is_real(self, name: str) -> bool:
        return self.of(name).startswith(("real", "float", "double"))

    def is_wide(self, name: str) -> bool:
        """Tell whether a conversion to a single real would lose part of this name's value."""
        return self.of(name).startswith(_DOUBLE) or self.is_complex(name)

    def is_complex(self, name: str) -> bool:
        return "complex" in self.of(name)

    def wide_enough(self, target: str, operands: Collection[str]) -> str:
        """Return a type that loses nothing of a value made from these names, if any is declared."""
        is_real_part = self.is_complex(target) and "i" not in operands
        names = [*[target] * (not is_real_part), *sorted(operands)]
        for is_kind in (self.is_complex, self.is_wide, self.is_real):
            if found := next(filter(is_kind, names), None):
                return self.of(found)
        return "real" if self.of(target) and not is_real_part else self.of(target)


class Memory:
    def __init__(self) -> None:
        self.held: list[Declaration] = []
        """Declarations that wait for `on gendecs`."""
        self.called: set[str] = set()
        """Names that have been declared `function`."""
        self.marked: set[str] = set()
        """Temporaries that the script has kept for itself."""


def temporaries(engine: Engine, taken: Collection[str]) -> Iterator[str]:
    stem, marked = word_setting(engine, "tempvarname*"), engine.state(Memory).marked
    names = (f"{stem}{number}" for number in count(whole_setting(engine, "tempvarnum*", 0)))
    return (name for name in names if name not in taken and name not in marked)


def next_label(engine: Engine) -> str:
    label = whole_setting(engine, "genstmtnum*", 0) + whole_setting(engine, "genstmtincr*", 1)
    engine.environment.assign(engine.environment.variable("genstmtnum*"), label)
    return str(label)
