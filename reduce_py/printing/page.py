"""`on nat`: lay trees out in two dimensions, breaking lines where REDUCE does.

An operand with the symbol before it is a piece. A piece that fits on a line is never broken;
a longer one is opened where it stands, and its own operands become the pieces.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from modes.value import Compound, Form, Leaf, checked, head_of, operands_of
from reduce_py.printing.boxes import Box, Drawn, Measure, beside, brackets_of, matrix_box
from reduce_py.printing.display import Formatted, Subscripted, TallList, as_formatted
from reduce_py.printing.linear import symbol_tokens
from reduce_py.printing.notation import Notation, text_of, without_targets
from reduce_py.printing.runs import Strips, filled_lines
from reduce_py.printing.style import Style
from reduce_py.syntax.forms import has_head

_MANY_TERMS = 20


def text(trees: Sequence[Form], style: Style) -> str:
    page = Page(style)
    for tree in trees:
        page.statement(tree)
    page.new_line()
    return "\n".join(page.lines).rstrip("\n")


class Page:
    def __init__(self, style: Style) -> None:
        self.length = style.line_length
        self.notation = Notation(style.grammar, spaces_equals=style.spaces_equals)
        self.splits_sums = style.switches["list"]
        self.keeps_pieces = style.switches["nosplit"] and style.switches["pri"]
        self.indents_brackets = style.switches["pri"]
        self.draws_bars = style.switches["ratpri"] and not self.splits_sums
        self.measure = Measure(
            self.notation, draws_bars=self.draws_bars, splits_sums=self.splits_sums
        )
        self.lines: list[str] = []
        self.boxes: list[Box] = []
        self.column = self.indent = 0

    @property
    def room(self) -> int:
        return self.length - self.indent

    def new_line(self) -> None:
        if self.boxes:
            self._add_line(beside(self.boxes).rows())
        self.boxes, self.column = [Box(" " * self.indent)], self.indent

    def _add_line(self, rows: Sequence[str]) -> None:
        # Tall lines need a gap, or one line's exponents would seem to belong to another.
        lines, is_tall = self.lines, len(rows) > 1
        if is_tall and lines and lines[-1]:
            lines.append("")
        lines += map(str.rstrip, rows)
        if is_tall:
            lines.append("")

    def place(self, box: Box) -> None:
        if self.column + len(box.base) > self.length:
            self.new_line()
        self.boxes.append(box)
        self.column += len(box.base)

    def token(self, text: str) -> None:
        self.place(Box(text))

    def symbol(self, symbol: str) -> None:
        if self.splits_sums and symbol in (" + ", " - "):
            self.new_line()
            symbol = symbol.strip()
        for token in symbol_tokens(symbol):
            self.token(token)

    def cut(self, digits: str) -> None:
        """Write text from where the line stands, with a backslash wherever it goes on."""
        at, edge = 0, self.length - 2
        if self.column + len(digits) > self.length and self.indent < edge:
            if at := max(edge - self.column, 0):
                self.token(digits[:at] + "\\")
            self.new_line()
            margin, width = " " * self.indent, edge - self.indent
            while len(digits) - at > width:
                self.lines.append(f"{margin}{digits[at : at + width]}\\")
                at += width
        self.token(digits[at:])

    @contextmanager
    def indented(self, indent: int) -> Iterator[None]:
        outer, self.indent = self.indent, min(indent, self.length // 2 + 20)
        yield
        self.indent = outer

    @contextmanager
    def unsplit(self) -> Iterator[None]:
        """`on list` does not reach into arguments and matrices."""
        outer = self.splits_sums, self.measure
        self.splits_sums, self.measure = False, self.measure.inside
        yield
        self.splits_sums, self.measure = outer

    def value_indent(self) -> int:
        return self.column if self.column < 20 else self.indent

    def bracket_indent(self) -> int:
        return self.column if self.column < 18 else self.indent + 3

    def statement(self, tree: Form) -> None:
        targets, tree = without_targets(tree)
        is_matrix = has_head(tree, "mat")
        if is_matrix and self.column:
            self.new_line()
        for target in targets:
            self.piece("", target, 0)
            self.symbol(" := ")
        if is_matrix:
            self._matrix(checked(tuple, tree), is_labelled=True)
        elif isinstance(tree, Leaf) and len(tree.text) > self.length:
            with self.indented(self.value_indent()):
                self._leaf(tree)
        elif targets:
            self.piece("", tree, 0)
        else:
            self.flow(tree, 0)

    def piece(self, symbol: str, tree: Form, outer: float) -> None:
        is_split = self.splits_sums and symbol in (" + ", " - ")
        box = self.measure.box(tree, outer, self.room - len(symbol)) if self.keeps_pieces else None
        if box is None or is_split:
            self.symbol(symbol)
            self.flow(tree, outer) if box is None else self.place(box)
        else:
            if self.column + len(symbol) + len(box.base) > self.length:
                self.new_line()
            self.boxes += [Box(symbol), box]
            self.column += len(symbol) + len(box.base)

    def flow(self, tree: Form, outer: float) -> None:
        """Write a tree from the present column on, as pieces."""
        if isinstance(tree, Formatted):
            with self.indented(self.value_indent()):
                self.flow(tuple(tree), outer)
        elif type(tree) is int and not self.notation.needs_brackets(tree, outer):
            self.cut(text_of(tree))
        elif box := self._indivisible(tree, outer):
            self.place(box)
        elif self.notation.needs_brackets(tree, outer):
            self.token("(")
            with self.indented(self.bracket_indent() if self.indents_brackets else self.indent):
                self.flow(tree, 0)
                self.token(")")
        elif not isinstance(tree, tuple):
            self._leaf(tree)
        elif self.notation.level(tree) is not None:
            self._operation(tree)
        elif tree[0] == "mat":
            self._matrix(tree)
        elif tree[0] == "list":
            self._list(tree)
        else:
            self._call(tree)

    def _indivisible(self, tree: Form, outer: float) -> Box | None:
        is_barred = self.draws_bars and has_head(tree, "quotient")
        if is_barred or has_head(tree, "expt") or isinstance(tree, Drawn | Subscripted):
            return self.measure.box(tree, outer, self.room)
        return None

    def _leaf(self, leaf: Form) -> None:
        if isinstance(leaf, Drawn):
            self.place(leaf.box)
            return
        first, *others = (text := text_of(leaf)).split("\n")
        if self.column + len(text) > self.length and any(box.base.strip() for box in self.boxes):
            self.new_line()
        self.cut(first) if len(first) > self.length else self.token(first)
        for line in others:
            with self.indented(0):
                self.new_line()
                self.cut(line)

    def _operation(self, tree: Compound) -> None:
        is_long_sum = tree[0] == "plus" and len(tree) > _MANY_TERMS
        if is_long_sum and self.keeps_pieces and not self.splits_sums:
            self._long_sum(tree[1:])
            return
        for symbol, operand, level in self.notation.operands(tree):
            if tree[0] == "quotient" and self.draws_bars:
                self.symbol(symbol)
                self.flow(operand, level)
            else:
                is_barred = symbol == "**" and self.draws_bars and has_head(operand, "quotient")
                self.piece(symbol, operand, 0 if is_barred else level)

    def _long_sum(self, terms: Sequence[Form]) -> None:
        """Write the pieces of a sum, a run at a time where they are of two rows."""
        notation, room = self.notation, self.room
        times = notation.infix["times"].level
        strip_of = Strips(lambda factor: self.measure.box(factor, times, room), room).of_term
        self.piece(*next(notation.operands(("plus", terms[0]))))
        run: list[str] = []
        for term in terms[1:]:
            if strip := strip_of(term):
                run.append(strip)
            else:
                self._run(run)
                run = []
                _, piece = notation.operands(("plus", 0, term))
                self.piece(*piece)
        self._run(run)

    def _run(self, run: Sequence[str]) -> None:
        first, *others = filled_lines(run, self.length - self.column, self.room)
        self._place_rows(*first)
        if others:
            self.new_line()
            margin = " " * self.indent
            for base, top in others[:-1]:
                self._add_line([margin + top, margin + base] if top.strip() else [margin + base])
            self._place_rows(*others[-1])

    def _place_rows(self, base: str, top: str) -> None:
        self.boxes.append(Box(base, [top] if top.strip() else ()))
        self.column += len(base)

    def _call(self, tree: Compound) -> None:
        opener, closer = brackets_of(head_of(tree))
        self.token(opener[:-1])
        self.token(opener[-1])
        with self.unsplit(), self.indented(self.bracket_indent()):
            for at, operand in enumerate(tree[1:]):
                self.symbol("," * (at > 0))
                self.piece("", operand, 0)
        self.token(closer)

    def _list(self, tree: Compound) -> None:
        self.token("{")
        with self.indented(self.bracket_indent()):
            for at, item in enumerate(tree[1:]):
                self.symbol("," * (at > 0))
                if at and isinstance(tree, TallList):
                    self.new_line()
                self.flow(item, 0)
            self.token("}")

    def _matrix(self, tree: Compound, *, is_labelled: bool = False) -> None:
        cells = [
            [self.measure.box(x, 0, self.length) for x in operands_of(row)] for row in tree[1:]
        ]
        fitted = [[cell for cell in row if cell is not None] for row in cells]
        box = matrix_box(fitted) if fitted == cells else None
        if box and len(box.base) + (self.column if is_labelled else self.indent) <= self.length:
            if not is_labelled:
                self.new_line()
            self.place(box)
            self.new_line()
            return
        self.token("mat(")
        with self.unsplit(), self.indented(self.bracket_indent()):
            for at, row in enumerate(tree[1:]):
                if at:
                    self.new_line()
                self.token("(")
                with self.indented(self.indent + 1):
                    for place, entry in enumerate(operands_of(row)):
                        self.symbol("," * (place > 0))
                        self.piece("", as_formatted(entry), 0)
                    self.token(")")
                    self.symbol("," * (at < len(tree) - 2))
        self.token(")")
