"""Show an analysed form as the paper does: `((iplus a b) . integer)`.

A loop, a block or a procedure is laid out as a program, above a summary of what MEVAL found.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import TypeAlias

from modes.lists import String
from modes.table import IDEMPOTENT
from modes.value import Form, operands_of
from reduce_py.analysis.inference import Local
from reduce_py.analysis.meval import Analyser
from reduce_py.evaluation import nodes
from reduce_py.evaluation.arrays import Array
from reduce_py.evaluation.environment import Operator, Variable
from reduce_py.evaluation.nodes import PLUMBING, Node
from reduce_py.syntax.forms import has_head, names_in, subforms

Spell: TypeAlias = Callable[[Form], str]

_WIDTH, _STEP = 88, 4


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
        case nodes.Invoke():
            return (node.callee.name, *_visible(node.operands))
        case nodes.Apply():
            return (node.name, *_visible(node.children()))
        case nodes.Lambda(parameters):
            return ("lambda", tuple(slot.name for slot in parameters), as_list(node.body))
        case nodes.Once():
            return as_list(node.value)
        case nodes.Group([nodes.Store(_, value), nodes.Store(_, nodes.Pack(args)), assigning, *_]):
            return ("setq", (_operator_in(assigning), *_visible(args)), as_list(value))
        case nodes.Within(rules, body):
            return ("where", as_list(body), *operands_of(as_list(rules)))
        case nodes.Group(steps):
            shown = _visible(step for step in steps if step is not nodes.NIL)
            return shown[0] if len(shown) == 1 else ("progn", *shown)
        case nodes.ForEach(slot):
            return ("foreach", slot.name, *_visible(node.children()))
        case nodes.Block(labels, (first, *sections)):
            marks = [("label:", label) for label in labels]
            labelled = zip(marks, map(as_list, sections), strict=True)
            return ("prog", as_list(first), *[part for pair in labelled for part in pair])
        case nodes.Jump(_, label, value):
            return ("return", as_list(value)) if label is None else ("go", label)
    return (type(node).__name__.lower(), *_visible(node.children()))


def _operator_in(root: Node) -> Form:
    """Return the name that is assigned to: an operator's, or that of an array's elements."""
    constants = (node for node in nodes.walk(root) if isinstance(node, nodes.Constant))
    return next(as_list(node) for node in constants if isinstance(node.value, Operator | list))


def _visible(operands: Iterable[Node]) -> list[Form]:
    shown: list[Form] = []
    for operand in operands:
        if operand.mode is not PLUMBING:
            shown += (
                _visible(operand.items) if isinstance(operand, nodes.Pack) else [as_list(operand)]
            )
    return shown


def listing(analyser: Analyser, node: Node, spell: Spell, mode: object = None) -> str:
    """Return `(form . mode)`; or, for a loop or a block, its lines and a summary."""
    form, mode = as_list(node), mode or node.mode
    if _is_compound(form):
        summary = _summary(analyser, analyser.locals, node, spell)
        text = "\n".join([*_lines(form, 0, spell), "", f"result: {mode}", *summary])
    else:
        text = f"({_indented(form, 1, spell)} . {mode})"
    return "\n\n".join([text, *_callees(analyser, spell)])


def procedure_listing(analyser: Analyser, heading: str, body: Node, spell: Spell) -> str:
    own = _procedure(analyser, analyser.locals, heading, body, spell)
    return "\n\n".join(dict.fromkeys([own, *_callees(analyser, spell)]))


def _callees(analyser: Analyser, spell: Spell) -> Iterator[str]:
    for callee in analyser.program.callees.values():
        locals_ = analyser.program.locals[callee]
        pairs = zip(locals_, callee.modes, strict=False)
        parameters = ", ".join(f"{x.slot.name}: {x.declared or mode}" for x, mode in pairs)
        heading = f"procedure {callee.name}({parameters}): {callee.result}"
        yield _procedure(analyser, locals_, heading, callee.body, spell)


def _procedure(
    analyser: Analyser, locals_: Sequence[Local], heading: str, body: Node, spell: Spell
) -> str:
    summary = _summary(analyser, locals_, body, spell)
    lines = _lines(as_list(body), _STEP, spell)
    return "\n".join([heading, *lines, *[""] * bool(summary), *summary])


def _is_compound(form: Form) -> bool:
    return any(has_head(part, "progn", "prog", "while", "foreach") for part in subforms(form))


def _lines(form: Form, column: int, spell: Spell) -> list[str]:
    """Lay statements out as a program is written. Expressions stay prefix lists."""

    def line(before: str, operand: Form, after: str = "") -> list[str]:
        if _is_compound(operand):
            return [
                margin + before.rstrip(),
                *inside(operand),
                *[margin + after.strip()] * bool(after),
            ]
        return [margin + before + _indented(operand, column + len(before), spell, column) + after]

    def inside(*parts: Form) -> list[str]:
        parts = tuple(part for part in parts if part != "nil") or ("nil",)
        return [text for part in parts for text in _lines(part, column + _STEP, spell)]

    margin = " " * column
    match form:
        case ("progn", *steps):
            return [text for step in steps for text in _lines(step, column, spell)]
        case ("prog", *sections):
            return [margin + "begin", *inside(*sections), margin + "end"]
        case ("label:", label):
            return [f"{margin[:-2]}{label}:"]
        case ("setq", target, value):
            return line(f"{_flat(target, spell)} := ", value)
        case ("while", test, "nil") if has_head(test, "progn") and has_head(test[-1], "not"):
            return [margin + "repeat", *inside(*test[1:-1]), *line("until ", test[-1][1])]
        case ("while", test, body):
            return line("while ", test, " do") + inside(body)
        case ("foreach", name, items, body):
            return line(f"for each {name} in ", items, " do") + inside(body)
        case ("if", test, then, otherwise):
            rest = [] if otherwise == "nil" else [margin + "else", *inside(otherwise)]
            return line("if ", test, " then") + inside(then) + rest
        case ("return", value):
            return line("return ", value)
        case ("go", label):
            return [f"{margin}go to {label}"]
        case (head, *operands) if _is_compound(form):
            shown = [
                _lines(("prog", x) if _is_compound(x) else x, column + _STEP, spell)
                for x in operands
            ]
            return [f"{margin}{head} of", *[text for texts in shown for text in texts]]
    return line("", form)


def _summary(analyser: Analyser, locals_: Sequence[Local], root: Node, spell: Spell) -> list[str]:
    coercions, folded, hoisted = dict[str, None](), dict[str, None](), dict[str, None]()
    pending = [root]
    while pending:
        for node in nodes.walk(pending.pop(0)):
            if isinstance(node, nodes.Constant) and isinstance(node.origin, Node):
                pending.append(node.origin)
                folded[_flat(as_list(node), spell)] = None
            elif isinstance(node, nodes.Once):
                hoisted[_flat(as_list(node), spell)] = None
            elif isinstance(node, nodes.Call) and (text := _as_coercion(analyser, node)):
                coercions[text] = None
    modes = [f"{name}: {mode}" for name, mode in _variables(analyser, locals_, root)]
    sections = {
        "modes": modes,
        "coercions": list(coercions),
        "folded": list(folded),
        "once": list(hoisted),
    }
    return [line for title, items in sections.items() for line in _wrapped(title, items)]


def _as_coercion(analyser: Analyser, call: nodes.Call) -> str | None:
    if call.name == "coerce":
        return f"coerce (to {as_list(call.operands[-2])}, at run time)"
    if len(call.operands) != 1:
        return None
    source, statics = call.operands[0].mode, analyser.statics
    path = (statics.doubles or statics).table.path(source.cls, call.mode) or ()
    return (
        f"{call.name} ({source} to {call.mode})" if [e.name for e in path] == [call.name] else None
    )


def _variables(analyser: Analyser, locals_: Sequence[Local], root: Node) -> list[tuple[str, str]]:
    """Return the mode of each variable: as declared, else as inferred, else `idempotent`."""
    inferred, environment = analyser.variables.modes, analyser.context.environment
    found: list[tuple[str, object]] = [
        (local.slot.name, local.declared or analyser.statics.known(inferred[local.key]))
        for local in locals_
        if local.slot.name != "return" and (local.declared or local.key in inferred)
    ]
    named = names_in(as_list(root))
    cells = (node.value for node in nodes.walk(root) if isinstance(node, nodes.Constant))
    for name in {
        cell.name for cell in cells if isinstance(cell, Variable)
    } | named & inferred.keys():
        mode = analyser.statics.known(inferred.get(name, IDEMPOTENT))
        is_tracked = analyser.globals.is_tracked(name)
        found.append(
            (name, environment.variable(name).mode or (mode if is_tracked else IDEMPOTENT))
        )
    for array, mode in inferred.items():
        if isinstance(array, Array) and array.name in named and analyser.globals.sees_elements:
            found.append((array.name, f"array of {mode}"))
    return sorted({(name, str(mode)) for name, mode in found})


def _wrapped(title: str, items: Sequence[str]) -> list[str]:
    lines: list[str] = []
    for item in items:
        if lines and len(lines[-1]) + len(item) + 3 <= _WIDTH:
            lines[-1] += f", {item}"
        else:
            lines = (
                [*lines[:-1], f"{lines[-1]},", " " * _STEP + item]
                if lines
                else [f"{title}: {item}"]
            )
    return lines


def _flat(form: Form, spell: Spell) -> str:
    if isinstance(form, tuple):
        return f"({' '.join([_flat(part, spell) for part in form])})"
    if isinstance(form, String):
        return f'"{form.text}"'
    return form if isinstance(form, str) else spell(form)


def _indented(form: Form, column: int, spell: Spell, left: int | None = None) -> str:
    """Write a form that starts at `column`; if it is long, its operands go under `left`."""
    text = _flat(form, spell)
    if not isinstance(form, tuple) or column + len(text) <= _WIDTH or column > _WIDTH:
        return text
    kept = 2 if len(form) > 1 and isinstance(form[1], str) else 1
    inner = column + 2 if left is None else left + _STEP
    rest = "".join("\n" + " " * inner + _indented(part, inner, spell) for part in form[kept:])
    return f"({' '.join(map(str, form[:kept]))}{rest})"
