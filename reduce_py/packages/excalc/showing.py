"""How forms, vectors and indices are printed, and how a result with free indices is spread out."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from modes.kernel import Kernel
from modes.value import Form, Scalar, Value, head_of, leaf_value
from reduce_py.engine import Engine
from reduce_py.packages.excalc.indices import (
    MARK,
    Setting,
    dummies_in,
    fixed,
    free_in,
    indexed,
    indices_of,
    instance,
    settings,
)
from reduce_py.packages.excalc.space import (
    HODGE,
    INNER,
    LIE,
    OPERATIONS,
    PARTIAL,
    WEDGE,
    D,
    Index,
    Space,
)
from reduce_py.packages.excalc.tensors import component, independent
from reduce_py.printing.boxes import Box, Drawn, Measure, beside
from reduce_py.printing.display import Display
from reduce_py.printing.linear import one_line
from reduce_py.printing.notation import Notation
from reduce_py.printing.result import Result
from reduce_py.syntax.forms import has_head

NAMELESS = "ns"
SIGNS = {WEDGE: "^", INNER: "_|", LIE: "|_", HODGE: "#", PARTIAL: "@"}

_UNLIMITED = 10**9


def _box(display: Display, tree: Form, outer: float = 0) -> Box:
    measure = Measure(Notation(display.style.grammar), draws_bars=False, splits_sums=False)
    return measure.box(tree, outer, _UNLIMITED) or Box(one_line(tree, display.style))


def _joined(separator: str, boxes: Sequence[Box]) -> Box:
    return beside([part for box in boxes for part in (Box(separator), box)][1:])


def _moved(box: Box, *, is_up: bool) -> Box:
    blank = " " * len(box.base)
    return Box(blank, box.rows()[::-1]) if is_up else Box(blank, (), box.rows())


def _call_text(display: Display, name: str, trees: Sequence[Form]) -> str:
    return f"{name}({','.join(one_line(tree, display.style) for tree in trees)})"


def _is_drawn(display: Display) -> bool:
    switches = display.switches
    return switches["nat"] and not (switches["fort"] or switches["latex"])


def _typed(index: Index) -> Form:
    name = int(index.name) if index.name.isdigit() else index.name
    return name if index.is_up else ("minus", name)


def indexed_tree(display: Display, kernel: Kernel) -> Form:
    """An index stands a line up or down. Any other call of the name is shown as usual."""
    args = list(map(display.plain, kernel.args or ()))
    names = [arg[1] if has_head(arg, "minus") else arg for arg in args]
    if not (args and all(isinstance(name, str) and name.endswith(MARK) for name in names)):
        return (kernel.head, *args)
    indices = [
        Index(str(name).removesuffix(MARK), name is arg)
        for name, arg in zip(names, args, strict=True)
    ]
    call = (kernel.head, *map(_typed, indices))
    if not _is_drawn(display):
        return call
    columns = [_moved(Box(name), is_up=is_up) for name, is_up in indices]
    box = beside([Box(kernel.head), _joined(" ", columns)])
    return Drawn(one_line(call, display.style), box, display.style.grammar.precedence["^"])


def infix_tree(display: Display, kernel: Kernel) -> Form:
    sign = SIGNS[kernel.head] if kernel.head == WEDGE else f" {SIGNS[kernel.head]} "
    level, trees = display.style.grammar.precedence[kernel.head], _operands(display, kernel)
    if display.switches["fort"]:
        return (f"{kernel.head} ", *trees)
    notation = Notation(display.style.grammar)
    texts = [one_line(tree, display.style) for tree in trees]
    bracketed = [
        f"({text})" if notation.needs_brackets(tree, level) else text
        for tree, text in zip(trees, texts, strict=True)
    ]
    box = _joined(sign, [_box(display, tree, level) for tree in trees])
    return Drawn(sign.join(bracketed), box, level)


def prefix_tree(display: Display, kernel: Kernel) -> Form:
    sign, trees = SIGNS.get(kernel.head, D), _operands(display, kernel)
    text, (first, *others) = _call_text(display, sign, trees), trees
    if kernel.head != PARTIAL:
        is_infix = Notation(display.style.grammar).needs_brackets(first, _tightest_infix(display))
        operand = _box(display, first)
        boxes = [Box("("), operand, Box(")")] if is_infix else [Box(" "), operand]
        return Drawn(text, beside([Box(sign), *boxes]))
    below = _moved(_joined(" ", [_box(display, x) for x in others or [first]]), is_up=False)
    function = [_box(display, first, display.style.grammar.precedence["^"])] if others else []
    return Drawn(text, beside([Box(sign), below, *function]))


def _tightest_infix(display: Display) -> float:
    return display.style.grammar.precedence["/"]


def _operands(display: Display, kernel: Kernel) -> list[Form]:
    return list(map(display.plain, kernel.args or ()))


def spread(engine: Engine, result: Result) -> Sequence[Result] | None:
    """Give a result for each component, and show an indexed target with its indices in place."""
    targets = [_as_kernel(engine, target) for target in result.targets]
    value = result.value
    if isinstance(value, Scalar) and free_in(engine, value):
        if not targets and isinstance(value, Kernel) and engine.state(Space).tensor_of(value):
            return list(_components(engine, value))
        if not targets:
            return list(_instances(engine, _nameless(engine, value), value))
        if isinstance(target := targets[-1], Kernel) and free_in(engine, target):
            is_indexed = engine.state(Space).tensor_of(target)
            return list(
                _components(engine, target) if is_indexed else _instances(engine, target, target)
            )
    return None if targets == list(result.targets) else [result._replace(targets=targets)]


def _as_kernel(engine: Engine, target: Form) -> Form:
    if not isinstance(target, tuple):
        return target
    head, args = head_of(target), tuple(map(leaf_value, target[1:]))
    if (head, len(args)) in engine.state(Space).tensors:
        return indexed(head, indices_of(engine, args))
    return Kernel(head, args) if head in OPERATIONS else target


def _components(engine: Engine, tensor: Kernel) -> Iterator[Result]:
    for indices in independent(engine, tensor.head, indices_of(engine, tensor.args)):
        value = engine.settle(component(engine, tensor.head, indices))
        yield Result(value, [indexed(tensor.head, indices)])


def _nameless(engine: Engine, value: Value) -> Kernel:
    positions = dict(sorted(dummies_in(engine, value)))
    return indexed(NAMELESS, [Index(name, positions[name]) for name in free_in(engine, value)])


def _instances(engine: Engine, label: Kernel, value: Value) -> Iterator[Result]:
    for setting in settings(engine.state(Space), free_in(engine, value)):
        shown = engine.settle(instance(engine, value, setting))
        yield Result(shown, [bare_instance(engine, label, setting)])


def bare_instance(engine: Engine, kernel: Kernel, setting: Setting) -> Kernel:
    """Fix the dummies in a kernel, and evaluate nothing."""
    if kernel.args is None:
        return kernel
    if kernel.head == NAMELESS or engine.state(Space).tensor_of(kernel):
        return indexed(kernel.head, fixed(indices_of(engine, kernel.args), setting))
    args = (bare_instance(engine, x, setting) if isinstance(x, Kernel) else x for x in kernel.args)
    return Kernel(kernel.head, tuple(args))
