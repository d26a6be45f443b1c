"""The part of the syntax that a script can change: infix operators, `define`, letter case."""

from __future__ import annotations

from collections.abc import Callable, Mapping, MutableMapping
from typing import TYPE_CHECKING, TypeAlias

from modes.errors import ReduceError
from modes.value import Form

if TYPE_CHECKING:
    from reduce_py.syntax.lexer import Token
    from reduce_py.syntax.parser import Parser

StatementReader: TypeAlias = Callable[["Parser", "Token"], Form]
"""Reads what follows a statement's first word. None means "not this statement after all"."""

_LADDER = (
    "where", ":=", "=>", "when", "or", "and", "member", "=", "neq", ">=", ">", "<=", "<",
    "freeof", "..", "mod", "+", "-", "*", "/", "^", ".",
)  # fmt: skip

HEADS = {
    ":=": "setq", "=>": "replaceby", "=": "equal", ">=": "geq", ">": "greaterp", "<=": "leq",
    "<": "lessp", "+": "plus", "*": "times", "/": "quotient", "^": "expt", ".": "cons",
}  # fmt: skip

BEFORE_QUOTE = "name'"
"""The keyword whose reader takes `f 'a`, `f('a, ...)` and `v := 'a`, from the name on."""


class Grammar:
    """`keywords` begin statements that are expressions too; `commands` begin declarations."""

    def __init__(
        self, keywords: Mapping[str, StatementReader], commands: Mapping[str, StatementReader]
    ) -> None:
        self.keywords = keywords
        self.commands = commands
        self.precedence: MutableMapping[str, float] = {w: at for at, w in enumerate(_LADDER, 1)}
        self.heads: Mapping[str, str] = HEADS
        """The operators that infix signs stand for, by their spelling."""
        self.prefix: Callable[[Parser], Form] | None = None
        """Reads each top-level statement, while the script is in another language."""
        self.user_infix: set[str] = set()
        self.definitions: dict[str, tuple[str, Form]] = {}
        """For each name given to `define`, the kind and value of the token that replaces it."""
        self.symbols: dict[str, str] = {}
        """Spellings that a package has added, such as `_|`, and the name that each is read as."""
        self.folds_case = True
        self.shared: set[str] = set()
        """The names given to `share`."""
        self.user_names: set[str] = set()
        """Operators, arrays and procedures of the script, which hide commands of the same name."""

    def add_infix(self, name: str) -> None:
        if name not in self.precedence:
            self.precedence[name] = self._just_above("and")
            self.user_infix.add(name)

    def place_above(self, name: str, other: str) -> None:
        """Make the infix operator `name` bind just tighter than `other`."""
        if name not in self.user_infix:
            raise ReduceError(f"{name} has not been declared infix")
        if other not in self.precedence:
            raise ReduceError(f"{other} is not an infix operator")
        self.precedence[name] = self._just_above(other)

    def _just_above(self, other: str) -> float:
        level = self.precedence[other]
        tighter = min((p for p in self.precedence.values() if p > level), default=level + 1)
        return (level + tighter) / 2
