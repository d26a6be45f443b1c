"""The words of a statement, such as the right side of a rule may hold, so that it reads back."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from typing import TypeAlias

from modes.lists import String
from modes.value import Form, checked, head_of, operands_of
from reduce_py.syntax.forms import has_head

Phrase: TypeAlias = Sequence[tuple[str, Form]]
"""Each operand, with the words before it."""

_NOTHING = String("")
"""The operand of closing words."""


def _word(form: Form) -> str:
    return head_of(checked(tuple, form))


def _listed(opener: str, items: Sequence[Form], separator: str) -> Phrase:
    return [(separator if at else opener, item) for at, item in enumerate(items or [_NOTHING])]


def _action(action: Form) -> tuple[str, Form]:
    return f" {_word(action)} ", operands_of(action)[0]


def _for(name: Form, start: Form, step: Form, limit: Form, action: Form) -> Phrase:
    bounds = [(":", limit)] if step == 1 else [(" step ", step), (" until ", limit)]
    return [("for ", name), (" := ", start), *bounds, _action(action)]


def _for_all(names: Form, condition: Form, command: Form) -> Phrase:
    return [
        *_listed("for all ", operands_of(names), ","),
        *([] if condition == "t" else [(" such that ", condition)]),
        *_listed(f" {_word(command)} ", operands_of(command), ","),
    ]


def _block(locals_: Form, *statements: Form) -> Iterator[tuple[str, Form]]:
    before = "begin "
    for local in operands_of(locals_):
        name, *more = operands_of(local)
        is_declared = has_head(local, ":")
        yield f"{before}{'declare' if is_declared else _word(local)} ", name
        yield from zip((": ", " := ") if is_declared else (" := ",), more, strict=False)
        before = "; "
    for statement in statements:
        is_label = has_head(statement, "label:")
        yield before, operands_of(statement)[0] if is_label else statement
        before = ": " if is_label else "; "
    yield {"begin ": "begin end", ": ": ": end", "; ": " end"}[before], _NOTHING


def _words(*words: str) -> Callable[..., Phrase]:
    return lambda *operands: list(zip(words, operands or [_NOTHING], strict=False))


PHRASES: dict[str, Callable[..., Phrase]] = {
    "if": _words("if ", " then ", " else "),
    "while": _words("while ", " do "),
    "repeat": _words("repeat ", " until "),
    "return": _words("return "),
    "goto": _words("go to "),
    "for": _for,
    "foreach": lambda name, items, action: [("for each ", name), (" in ", items), _action(action)],
    "forall": _for_all,
    "write": lambda *items: _listed("write ", items, ","),
    "<<": lambda *statements: [*_listed("<<", statements, "; "), (">>", _NOTHING)],
    "begin": lambda *operands: list(_block(*operands)),
}

ENCLOSED = ("<<", "begin", "goto")
"""It is plain where these end, so they need no brackets, and nor do their operands."""
