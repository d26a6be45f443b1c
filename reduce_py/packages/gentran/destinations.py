"""Where code goes: to the present output, or to files of its own."""

from __future__ import annotations

import os
from collections.abc import Sequence

from modes.errors import ReduceError
from modes.lists import String
from modes.value import Form
from reduce_py.engine import Engine
from reduce_py.syntax.source import file_error

SCREEN = "t"


class Destinations:
    def __init__(self) -> None:
        self.stack: list[Sequence[str]] = [[SCREEN]]
        """The last entry is in force. It may name several files, which all get the code."""
        self._begun: set[str] = set()

    def names(self, engine: Engine, forms: Sequence[Form]) -> list[str]:
        """Return the files that a command names. `nil` stands for those in force."""
        names: list[str] = []
        for form in forms:
            held = engine.environment.variable(form).value if isinstance(form, str) else form
            if isinstance(held, String):
                names.append(held.text)
            elif isinstance(form, str):
                names += self.stack[-1] if form == "nil" else [form]
            else:
                raise engine.refusal("expected a file name, in quotes", form)
        return list(dict.fromkeys(names))

    def push(self, engine: Engine, names: Sequence[str]) -> None:
        self.write(engine, "", names)
        self.stack.append(names)

    def shut(self, names: Sequence[str]) -> None:
        for name in names:
            if not any(name in entry for entry in self.stack):
                raise ReduceError(f"{name} is not open for code")
        kept = ([name for name in entry if name not in names] for entry in self.stack[1:])
        self.stack[1:] = filter(None, kept)

    def pop(self, names: Sequence[str]) -> None:
        places = [at for at, entry in enumerate(self.stack) if at and set(entry) == set(names)]
        if not places:
            raise ReduceError(f"{', '.join(names)} has not been pushed")
        del self.stack[places[-1]]

    def write(self, engine: Engine, text: str, names: Sequence[str] = ()) -> None:
        for name in names or self.stack[-1]:
            if name == SCREEN:
                _to_output(engine, text)
            else:
                self._to_file(name, text)

    def _to_file(self, name: str, text: str) -> None:
        """A session's first use of a file empties it; every later one adds to it."""
        try:
            path = os.path.realpath(os.path.expanduser(name))
            with open(path, "a" if path in self._begun else "w", encoding="utf-8") as file:
                file.write(text)
        except (OSError, ValueError) as error:
            raise file_error("write", name, error) from None
        self._begun.add(path)


def _to_output(engine: Engine, text: str) -> None:
    lines, ended, rest = text.rpartition("\n")
    if ended:
        engine.output.write(lines)
    if rest:
        engine.output.begin(rest)
