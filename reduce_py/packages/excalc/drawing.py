"""How forms, vectors and indices are printed."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from attrs import field, frozen

from modes.kernel import Kernel
from modes.value import Form
from reduce_py.packages.excalc.indices import MARK
from reduce_py.packages.excalc.space import HODGE, INNER, LIE, PARTIAL, WEDGE, D, Index
from reduce_py.printing.boxes import Box, Drawn, Measure, beside
from reduce_py.printing.display import Display
from reduce_py.printing.latex import Typeset, latex_of
from reduce_py.printing.latex_words import latex_name
from reduce_py.printing.linear import one_line
from reduce_py.printing.notation import Notation
from reduce_py.syntax.forms import has_head

SIGNS = {WEDGE: "^", INNER: "_|", LIE: "|_", HODGE: "#", PARTIAL: "@"}

_LATEX: dict[str, Callable[..., str]] = {
    WEDGE: lambda *factors: r" \wedge ".join(factors),
    INNER: r"\iota_{{{}}} {}".format,
    LIE: r"\left[{}, {}\right]".format,
    D: r"\mathrm{{d}}{}".format,
    HODGE: r"\ast {}".format,
}
_UNLIMITED = 10**9


@frozen(eq=False)
class _Shown(Drawn, Typeset):
    """`value` is the call that it stands for, which `part` takes apart."""

    value: Form = field(kw_only=True)
    latex: str = field(kw_only=True)


def _box(display: Display, tree: Form, outer: float = 0) -> Box:
    measure = Measure(Notation(display.style.grammar), draws_bars=False, splits_sums=False)
    return measure.box(tree, outer, _UNLIMITED) or Box(one_line(tree, display.style))


def _joined(separator: str, boxes: Sequence[Box]) -> Box:
    return beside([part for box in boxes for part in (Box(separator), box)][1:])


def _moved(box: Box, *, is_up: bool) -> Box:
    blank = " " * len(box.base)
    return Box(blank, box.rows()[::-1]) if is_up else Box(blank, (), box.rows())


def _level(display: Display, sign: str) -> float:
    return display.style.grammar.precedence[sign]


def _typed(index: Index) -> Form:
    name = int(index.name) if index.name.isdigit() else index.name
    return name if index.is_up else ("minus", name)


def indexed_tree(display: Display, kernel: Kernel) -> Form:
    """An index stands a line up or down. Any other call of the name is shown as usual."""
    args = list(map(display.plain, kernel.args or ()))
    names = [arg[1] if has_head(arg, "minus") else arg for arg in args]
    if not (args and all(isinstance(name, str) and name.endswith(MARK) for name in names)):
        return (kernel.head, *args)
    pairs = zip(names, args, strict=True)
    indices = [Index(str(name).removesuffix(MARK), name is arg) for name, arg in pairs]
    call, switches = (kernel.head, *map(_typed, indices)), display.switches
    if switches["fort"] or not (switches["nat"] or switches["latex"]):
        return call
    columns = [_moved(Box(name), is_up=is_up) for name, is_up in indices]
    box = beside([Box(kernel.head), _joined(" ", columns)])
    scripts = (
        f"{'^' if is_up else '_'}{{{name if name.isdigit() else latex_name(name)}}}"
        for name, is_up in indices
    )
    latex = f"{{{latex_name(kernel.head)}}}{'{}'.join(scripts)}"
    return _Shown(one_line(call, display.style), box, _level(display, "^"), value=call, latex=latex)


def _shown(
    display: Display, kernel: Kernel, text: str, box: Box, level: float | None = None
) -> _Shown:
    outer, write = level or _level(display, "/"), _LATEX.get(kernel.head, _partial_latex)
    latex = write(*[latex_of(tree, display.style, outer) for tree in _operands(display, kernel)])
    return _Shown(text, box, level, value=(kernel.head, *(kernel.args or ())), latex=latex)


def _partial_latex(function: str, *variables: str) -> str:
    if not variables:
        return rf"\partial_{{{function}}}"
    return "".join(rf"\partial_{{{variable}}} " for variable in variables) + function


def infix_tree(display: Display, kernel: Kernel) -> Form:
    sign = SIGNS[kernel.head] if kernel.head == WEDGE else f" {SIGNS[kernel.head]} "
    level, trees = _level(display, kernel.head), _operands(display, kernel)
    notation, texts = Notation(display.style.grammar), []
    for tree in trees:
        text = one_line(tree, display.style)
        texts.append(f"({text})" if notation.needs_brackets(tree, level) else text)
    box = _joined(sign, [_box(display, tree, level) for tree in trees])
    return _shown(display, kernel, sign.join(texts), box, level)


def prefix_tree(display: Display, kernel: Kernel) -> Form:
    sign, (first, *others) = SIGNS.get(kernel.head, D), _operands(display, kernel)
    text = f"{sign}({','.join(one_line(tree, display.style) for tree in (first, *others))})"
    if kernel.head == PARTIAL:
        below = _moved(_joined(" ", [_box(display, x) for x in others or [first]]), is_up=False)
        boxes = [below, _box(display, first, _level(display, "^"))] if others else [below]
    elif Notation(display.style.grammar).needs_brackets(first, _level(display, "/")):
        boxes = [Box("("), _box(display, first), Box(")")]
    else:
        boxes = [Box(" "), _box(display, first)]
    return _shown(display, kernel, text, beside([Box(sign), *boxes]))


def _operands(display: Display, kernel: Kernel) -> list[Form]:
    return list(map(display.plain, kernel.args or ()))
