"""Split a right side that is too long for one Fortran statement into auxiliary statements."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from modes.value import Form, head_of
from reduce_py.printing.notation import SLASH, text_of

_SYMBOL_LENGTHS = {"plus": 1, "minus": 1, "times": 1, "quotient": 1, SLASH: 1, "expt": 2}
_DISTRIBUTIVE = ("plus", "times")


class Splitter:
    """`budget` is the cost that a statement may have; `names` supplies the auxiliaries' names."""

    def __init__(self, budget: int, names: Iterator[str]) -> None:
        self.budget = budget
        self.names = names
        self.statements: list[tuple[Form, Form]] = []
        """Targets and right sides, each before the statement that uses it."""

    def assign(self, target: Form, tree: Form) -> Form:
        if isinstance(tree, tuple) and _left_after(tree, self.budget) < 0:
            tree = (tree[0], *self._shortened(head_of(tree), tree[1:]))
        self.statements.append((target, tree))
        return target

    def _shortened(self, head: str, operands: Sequence[Form]) -> Iterator[Form]:
        left, distributes = self.budget, head in _DISTRIBUTIVE
        for at, operand in enumerate(operands):
            is_leaf = not isinstance(operand, tuple)
            is_charged = is_leaf or distributes or at == len(operands) - 1
            if is_charged:
                left = _left_after(operand, left)
            if is_leaf or (is_charged and left > 0):
                yield operand
            elif distributes and _left_after(operand, self.budget) > 0:
                rest = (head, *operands[at:]) if at < len(operands) - 1 else operand
                yield self.assign(next(self.names), rest)
                return
            else:
                yield self.assign(next(self.names), operand)
                left -= _symbol_length(head)
            left -= _symbol_length(head)


def _left_after(tree: Form, budget: int) -> int:
    """Take a tree's cost from a budget, and stop counting once that is overdrawn."""
    if not isinstance(tree, tuple):
        return budget - len(text_of(tree)) - (type(tree) is int)
    budget -= 2 + _symbol_length(head_of(tree))
    for operand in tree[1:]:
        if budget < 0:
            break
        budget = _left_after(operand, budget)
    return budget


def _symbol_length(head: str) -> int:
    return _SYMBOL_LENGTHS.get(head, len(head))
