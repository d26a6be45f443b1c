"""Boxes of text with a baseline, and the box of a tree that is not broken across lines."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from attrs import frozen

from modes.value import Compound, Form, head_of
from reduce_py.printing.display import Subscripted, TallList
from reduce_py.printing.notation import Notation, Ranked, text_of
from reduce_py.syntax.forms import has_head


class Box(NamedTuple):
    """Rows of equal length. `above` and `below` run outwards from the baseline."""

    base: str
    above: Sequence[str] = ()
    below: Sequence[str] = ()

    def rows(self) -> list[str]:
        return [*reversed(self.above), self.base, *self.below]


@frozen(eq=False, repr=False)
class Drawn(Ranked):
    """A leaf that a package has laid out: `text` in one dimension, `box` in two."""

    _text: str
    box: Box
    level: float | None = None

    @property
    def text(self) -> str:
        return self._text


def beside(boxes: Sequence[Box]) -> Box:
    bases, aboves, belows = zip(*boxes, strict=True)
    return Box("".join(bases), _joined(aboves, bases), _joined(belows, bases))


def _joined(stacks: Sequence[Sequence[str]], bases: Sequence[str]) -> Sequence[str]:
    return [
        "".join(
            [s[at] if at < len(s) else " " * len(b) for s, b in zip(stacks, bases, strict=True)]
        )
        for at in range(max(map(len, stacks)))
    ]


def centred(rows: Sequence[str], width: int) -> list[str]:
    return [(" " * ((width - len(row)) // 2) + row).ljust(width) for row in rows]


def barred(top: Box, bottom: Box) -> Box:
    width = max(len(top.base), len(bottom.base)) + 2
    return Box("-" * width, centred(top.rows()[::-1], width), centred(bottom.rows(), width))


def matrix_box(cells: Sequence[Sequence[Box]]) -> Box:
    widths = [max(len(cell.base) for cell in column) for column in zip(*cells, strict=True)]
    lines: list[str] = []
    for row in cells:
        padded = [
            Box(
                centred([cell.base], width)[0],
                centred(cell.above, width),
                centred(cell.below, width),
            )
            for cell, width in zip(row, widths, strict=True)
        ]
        rows = beside([part for cell in padded for part in (Box("  "), cell)][1:]).rows()
        lines += [*[" " * len(rows[0])] * bool(lines), *rows]
    lines = [f"[{line}]" for line in lines]
    middle = len(lines) // 2
    return Box(lines[middle], lines[:middle][::-1], lines[middle + 1 :])


class Measure:
    """Makes the box of a tree, giving up with None as soon as it is wider than `room`."""

    def __init__(self, notation: Notation, *, draws_bars: bool, splits_sums: bool) -> None:
        self.notation = notation
        self.draws_bars = draws_bars
        self.splits_sums = splits_sums
        self._powers: dict[Form, Box] = {}
        self.inside = self._exponents = self
        if splits_sums:
            self.inside = Measure(notation, draws_bars=draws_bars, splits_sums=False)
        if splits_sums or draws_bars:
            self._exponents = Measure(notation, draws_bars=False, splits_sums=False)

    def box(self, tree: Form, outer: float, room: int) -> Box | None:
        box = self._box(tree, outer, room)
        return box if box is not None and len(box.base) <= room else None

    def _box(self, tree: Form, outer: float, room: int) -> Box | None:
        notation = self.notation
        if isinstance(tree, Drawn):
            is_enclosed = notation.needs_brackets(tree, outer)
            return beside([Box("("), tree.box, Box(")")]) if is_enclosed else tree.box
        if isinstance(tree, Subscripted):
            return self._subscripted(tree, room)
        if not isinstance(tree, tuple):
            text = text_of(tree)
            return Box(
                f"({text})" if text[:1] == "-" and notation.needs_brackets(tree, outer) else text
            )
        head = tree[0]
        if head == "expt" and outer < notation.power:
            return self._power(tree, room)
        if head == "quotient" and self.draws_bars and outer < notation.power:
            return self.fraction(tree, room)
        if notation.needs_brackets(tree, outer):
            return self._row("(", [("", tree, 0)], ")", room)
        if self.splits_sums and head in ("plus", "minus"):
            return None
        if notation.level(tree) is not None:
            return self._row("", notation.operands(tree), "", room)
        if head == "mat" or isinstance(tree, TallList):
            return None
        opener, closer = brackets_of(head_of(tree))
        items = (("," if at else "", item, 0) for at, item in enumerate(tree[1:]))
        return (self if head == "list" else self.inside)._row(opener, items, closer, room)

    def _row(
        self, opener: str, parts: Iterable[tuple[str, Form, float]], closer: str, room: int
    ) -> Box | None:
        boxes = [Box(opener)]
        room -= len(opener) + len(closer)
        for symbol, operand, level in parts:
            box = self._box(operand, level, room - len(symbol)) if room > 0 else None
            if box is None:
                return None
            room -= len(symbol) + len(box.base)
            boxes += [Box(symbol), box]
        return beside([*boxes, Box(closer)])

    def _power(self, tree: Compound, room: int) -> Box | None:
        is_simple = type(tree[1]) is str and type(tree[2]) is int
        if is_simple and tree in self._powers:
            return self._powers[tree]
        base = self.box(tree[1], self.notation.power, room)
        exponent = base and self.exponent(tree[2], room)
        box = beside([base, exponent]) if base and exponent else None
        if is_simple and box:
            self._powers[tree] = box
        return box

    def exponent(self, tree: Form, room: int) -> Box | None:
        if has_head(tree, "quotient") and has_head(tree[1], "minus"):
            tree = ("minus", ("quotient", tree[1][1], tree[2]))
        box = self._exponents.box(tree, 0, room)
        return box and Box(" " * len(box.base), box.rows()[::-1])

    def _subscripted(self, tree: Subscripted, room: int) -> Box | None:
        name = self.box(tree.name, self.notation.power, room)
        items = (("," if at else "", item, 0) for at, item in enumerate(tree.indices))
        indices = self.inside._row("", items, "", room)
        if name is None or indices is None:
            return None
        return beside([name, Box(" " * len(indices.base), (), indices.rows())])

    def fraction(self, tree: Compound, room: int) -> Box | None:
        top = self.box(tree[1], 0, room - 2)
        bottom = top and self.box(tree[2], 0, room - 2)
        return barred(top, bottom) if top and bottom else None


def brackets_of(head: str) -> tuple[str, str]:
    if head in ("~", "~~"):
        return head, ""
    return ("{", "}") if head == "list" else ("(" if head == "," else f"{head}(", ")")
