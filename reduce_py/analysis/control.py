"""Analyse `if`, groups, blocks and procedure definitions."""

from __future__ import annotations

from modes.errors import ReduceError
from modes.integer import INTEGER, NOTHING
from modes.table import IDEMPOTENT
from modes.value import Compound, Form, checked, operands_of
from reduce_py.analysis.assignment import store_local
from reduce_py.analysis.coercion import settled_for
from reduce_py.analysis.effects import DISTURBING
from reduce_py.analysis.meval import SPECIAL_FORM, Analyser
from reduce_py.analysis.procedures import define_procedure
from reduce_py.context.contents import Contents
from reduce_py.evaluation.builtins import Disturbs
from reduce_py.evaluation.declared import NUMBER_MODES
from reduce_py.evaluation.nodes import NIL, Block, Constant, If, Jump, Node, Store, group, walk
from reduce_py.syntax.forms import has_head

FORMS = Contents("control")


@FORMS.declares(SPECIAL_FORM, "if")
def _if(analyser: Analyser, form: Compound) -> Node:
    test = analyser.condition(form[1])
    with analyser.perhaps() as after_then:
        then = analyser.value(form[2])
    with analyser.perhaps() as after_else:
        otherwise = analyser.value(form[3]) if len(form) > 3 else NIL
    analyser.variables.assigned |= after_then & after_else
    mode = analyser.statics.join(then.mode, otherwise.mode)
    branches = [analyser.stored(branch, mode) for branch in (then, otherwise)]
    return analyser.fetched(If(test, branches[0], branches[1], mode))


@FORMS.declares(SPECIAL_FORM, "<<")
def _group(analyser: Analyser, form: Compound) -> Node:
    steps = [analyser.analyse(step) for step in form[1:-1]]
    return group(*steps, analyser.analyse(form[-1]))


@FORMS.declares(SPECIAL_FORM, "begin")
def _block(analyser: Analyser, form: Compound) -> Node:
    outer, steps = analyser.scope, []
    for declaration in operands_of(form[1]):
        kind, written, *initial = checked(tuple, declaration)
        name = checked(str, written)
        first, mode = INTEGER if kind == "integer" else NOTHING, None
        if kind == ":":
            mode = analyser.context.environment.declarations.mode(initial.pop(0))
            first = mode.bound if mode.bound in NUMBER_MODES else NOTHING
            first = analyser.statics.known(first)
        local = analyser.new_local(name, first, mode)
        if initial:
            steps.append(store_local(analyser, local, settled_for(analyser, mode, initial[0])))
        else:
            blank = Constant(0, INTEGER) if kind == "integer" else NIL
            steps.append(Store(local.slot, blank, blank.mode))
        analyser.scope = {**analyser.scope, name: local}
    body = block_body(analyser, form[2:])
    analyser.scope = outer
    return group(*steps, body)


def block_body(analyser: Analyser, statements: tuple[Form, ...]) -> Node:
    """Analyse the statements of a block, whose locals are in scope."""
    labels = [checked(str, step[1]) for step in statements if has_head(step, "label:")]
    if len(set(labels)) < len(labels):
        raise ReduceError("two labels in this block have the same name")
    block = Block(labels, [])
    result = analyser.new_local("return")
    analyser.blocks.append((block, result))
    sections: list[list[Node]] = [[]]
    with analyser.perhaps() as assigned:
        on_entry = assigned.copy()
        for step in statements:
            if has_head(step, "label:"):
                sections.append([])
                assigned &= on_entry
            else:
                sections[-1].append(analyser.analyse(step))
    analyser.blocks.pop()
    block.sections = [group(*steps, NIL) for steps in sections]
    jumps = [node for node in walk(block) if isinstance(node, Jump) and node.block is block]
    if not labels and not jumps:
        analyser.variables.assigned |= assigned
        return block.sections[0]
    if not labels and jumps == sections[0][-1:]:
        last = jumps[0].value
        return group(*sections[0][:-1], analyser.fetched(last))
    analyser.program.must_compile = True
    if not (statements and _always_jumps(statements[-1])):
        analyser.variables.widen(result.key, NOTHING)
    block.mode = analyser.statics.known(analyser.variables.read(result.key))
    return analyser.fetched(block)


def _always_jumps(form: Form) -> bool:
    if has_head(form, "if"):
        return len(form) == 4 and all(map(_always_jumps, form[2:]))
    return _always_jumps(form[-1]) if has_head(form, "<<") else has_head(form, "return", "goto")


@FORMS.declares(SPECIAL_FORM, "return")
def _return(analyser: Analyser, form: Compound) -> Node:
    if not analyser.blocks:
        raise ReduceError("return is only allowed inside begin ... end")
    block, result = analyser.blocks[-1]
    value = analyser.kept_in(result, analyser.settled(form[1]))
    return Jump(
        block, None, analyser.stored(value, analyser.variables.widen(result.key, value.mode))
    )


@FORMS.declares(SPECIAL_FORM, "goto")
def _goto(analyser: Analyser, form: Compound) -> Node:
    for block, _ in reversed(analyser.blocks):
        if form[1] in block.labels:
            return Jump(block, checked(str, form[1]), NIL)
    raise ReduceError(f"there is no label {form[1]} in this block")


FORMS.declare(DISTURBING, "procedure", Disturbs.EVERYTHING)


@FORMS.declares(SPECIAL_FORM, "procedure")
def _procedure(analyser: Analyser, form: Compound) -> Node:
    return analyser.dynamic("", define_procedure, Constant(form, IDEMPOTENT), form=form)
