"""How the heads of a display tree are written as infix operators, and when brackets are due."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from flint import fmpq

from modes.integer import digits_of
from modes.lists import String
from modes.value import Compound, Form, Leaf, head_of
from reduce_py.printing.statements import ENCLOSED, PHRASES
from reduce_py.syntax.forms import has_head
from reduce_py.syntax.grammar import HEADS, Grammar

SLASH = " / "
"""The head of a quotient that never gets a bar, and gets brackets only where it must."""

_SPACED = {"plus": "+", "setq": ":=", "replaceby": "=>"}
_WORDS = ("when", "where", "and", "or", "neq")
_STATEMENT, _TIGHTEST = 0.5, float("inf")


class Infix(NamedTuple):
    symbol: str
    level: float


class Ranked(Leaf):
    """A leaf that binds as an operator of this `level` does; None never needs brackets."""

    __slots__ = ()
    level: float | None


class Notation:
    def __init__(self, grammar: Grammar, *, spaces_equals: bool = False) -> None:
        levels = grammar.precedence
        self.infix = {head: Infix(symbol, levels[symbol]) for symbol, head in HEADS.items()}
        self.infix |= {head: Infix(f" {s} ", levels[s]) for head, s in _SPACED.items()}
        self.infix |= {w: Infix(f" {w} ", levels[w]) for w in (*_WORDS, *grammar.user_infix)}
        self.infix["equal"] = Infix(" = " if spaces_equals else "=", levels["="])
        self.infix[".."] = Infix(" .. ", levels["="])
        self.infix["expt"] = Infix("**", levels["^"])
        self.infix["."] = self.infix["cons"]
        self.infix[SLASH] = Infix(SLASH, levels["/"])
        self.minus = levels["-"]
        self.power = levels["^"]

    def level(self, tree: Form) -> float | None:
        """Return how tightly the top of a tree binds; None for what never needs brackets."""
        if not isinstance(tree, tuple):
            if isinstance(tree, Ranked):
                return tree.level
            return self.minus if type(tree) is int and tree < 0 else None
        if tree[0] in PHRASES:
            return _TIGHTEST if tree[0] in ENCLOSED else _STATEMENT
        if tree[0] == "minus":
            return self.minus
        infix = self.infix.get(head_of(tree))
        return infix.level if infix and len(tree) > 2 else None

    def needs_brackets(self, tree: Form, outer: float) -> bool:
        level = self.level(tree)
        return level is not None and level <= outer and (type(tree) is not int or outer > level)

    def operands(self, tree: Compound) -> Iterator[tuple[str, Form, float]]:
        """Yield each operand of an operator, with the symbol before it and the level around it."""
        if tree[0] == "minus":
            yield " - ", tree[1], self.minus
            return
        if phrase := PHRASES.get(head_of(tree)):
            level = 0 if tree[0] in ENCLOSED else _STATEMENT
            yield from ((words, operand, level) for words, operand in phrase(*tree[1:]))
            return
        if tree[0] == SLASH:
            yield "", tree[1], self.infix["plus"].level
            yield SLASH, tree[2], self.infix["times"].level
            return
        symbol, level = self.infix[head_of(tree)]
        for at, operand in enumerate(tree[1:]):
            if tree[0] == "plus" and has_head(operand, "minus"):
                yield " - ", operand[1], self.minus
            elif tree[0] == "plus" and type(operand) is int and operand < 0:
                yield " - ", -operand, self.minus
            else:
                is_chain = tree[0] == "setq" and at > 0
                yield symbol if at else "", operand, 0 if is_chain else level


def text_of(leaf: Form) -> str:
    if isinstance(leaf, str):
        return leaf
    if type(leaf) is int:
        return digits_of(leaf)
    assert isinstance(leaf, (Leaf, String))
    return leaf.text


def as_quotient(tree: Form) -> Form:
    """Open a leaf that is a fraction written in the line; any other tree is returned as it is."""
    value = getattr(tree, "value", None)
    return ("quotient", int(value.p), int(value.q)) if isinstance(value, fmpq) else tree


def without_targets(tree: Form) -> tuple[list[Form], Form]:
    """Take `a := b := value` apart."""
    targets = []
    while has_head(tree, "setq"):
        _, target, tree = tree
        targets.append(target)
    return targets, tree
