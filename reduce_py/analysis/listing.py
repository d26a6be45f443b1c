"""Show an analysed form as the paper does: `((iplus a b) . integer)`."""

from __future__ import annotations

from collections.abc import Callable, Iterable

from modes.value import Form, Value
from reduce_py.analysis.meval import Analyser
from reduce_py.evaluation import nodes
from reduce_py.evaluation.nodes import PLUMBING, Node

_WIDTH = 88


def as_list(node: Node) -> Form:
    """Return the analysed form as a prefix list of concrete functions, names and values."""
    match node:
        case nodes.Constant(value, _, origin):
            if origin is None:
                return "nil" if value is None else value
            return origin if isinstance(origin, str) else as_list(origin)
        case nodes.Load(slot):
            return slot.name
        case nodes.Store(slot, value):
            return ("setq", slot.name, as_list(value))
        case nodes.Call(name, _, operands):
            shown = _visible(operands)
            return (name, *shown) if name or not shown else shown[-1]
        case nodes.Group(steps):
            shown = _visible(step for step in steps if step is not nodes.NIL)
            return shown[0] if len(shown) == 1 else ("progn", *shown)
        case nodes.ForEach(slot):
            return ("foreach", slot.name, *_visible(node.children()))
        case nodes.Block(labels, (first, *sections)):
            labelled = zip(labels, map(as_list, sections), strict=True)
            return ("prog", as_list(first), *[part for pair in labelled for part in pair])
        case nodes.Jump(_, label, value):
            return ("return", as_list(value)) if label is None else ("go", label)
    return (type(node).__name__.lower(), *_visible(node.children()))


def _visible(operands: Iterable[Node]) -> list[Form]:
    shown: list[Form] = []
    for operand in operands:
        if operand.mode is not PLUMBING:
            shown += (
                _visible(operand.items) if isinstance(operand, nodes.Pack) else [as_list(operand)]
            )
    return shown


def listing(analyser: Analyser, node: Node, spell: Callable[[Value], str]) -> str:
    """Return the form with its mode; for a loop, also its variables' modes and what was folded."""
    lines = [f"({_indented(as_list(node), 1, spell)} . {node.mode})"]
    if analyser.must_compile or analyser.scope:
        modes = analyser.variables.modes.items()
        named = sorted(
            {f"{key[1] if isinstance(key, tuple) else key}: {mode}" for key, mode in modes}
        )
        folded = dict.fromkeys(
            _flat(as_list(part), spell)
            for part in nodes.walk(node)
            if isinstance(part, nodes.Constant) and isinstance(part.origin, Node)
        )
        lines += [f"modes: {', '.join(named)}"] * bool(named)
        lines += [f"folded: {', '.join(folded)}"] * bool(folded)
    return "\n".join(lines)


def _flat(form: Form, spell: Callable[[Value], str]) -> str:
    if isinstance(form, tuple):
        return f"({' '.join([_flat(part, spell) for part in form])})"
    return form if isinstance(form, str) else spell(form)


def _indented(form: Form, column: int, spell: Callable[[Value], str]) -> str:
    text = _flat(form, spell)
    if not isinstance(form, tuple) or column + len(text) <= _WIDTH or column > _WIDTH:
        return text
    kept = 2 if len(form) > 1 and isinstance(form[1], str) else 1
    margin = "\n" + " " * (column + 2)
    rest = "".join(margin + _indented(part, column + 2, spell) for part in form[kept:])
    return f"({' '.join(form[:kept])}{rest})"
