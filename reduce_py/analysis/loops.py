"""Analyse `for`, `while` and `repeat`."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from typing import TypeAlias

from modes.integer import INTEGER
from modes.lattice import NEVER, ContainerMode
from modes.lists import List
from modes.table import BOOLEAN, IDEMPOTENT
from modes.value import Compound, Form, Mode, Value, checked, head_of, operands_of
from reduce_py.analysis.arithmetic import operate
from reduce_py.analysis.assignment import store_local
from reduce_py.analysis.calls import make_list
from reduce_py.analysis.conditions import comparison, negation
from reduce_py.analysis.context import AnalysisContext
from reduce_py.analysis.effects import effects_of
from reduce_py.analysis.inference import Local
from reduce_py.analysis.meval import SPECIAL_FORM, Analyser, list_of
from reduce_py.context.contents import Contents
from reduce_py.evaluation.comparison import compare
from reduce_py.evaluation.nodes import (
    NIL,
    PLUMBING,
    Call,
    ForEach,
    Load,
    Node,
    Slot,
    Store,
    While,
    group,
)
from reduce_py.evaluation.summation import Summation
from reduce_py.syntax.forms import has_head

FORMS = Contents("loops")


Loop: TypeAlias = Callable[[Callable[[], Node]], Node]
"""Makes a loop, given what analyses its body."""


def _repeated(analyser: Analyser, form: Form, analyse_loop: Callable[[], Node]) -> Node:
    analyser.program.must_compile = True
    with analyser.invariants.loop(form) as start:
        loop = analyse_loop()
    return group(*start, loop)


@FORMS.declares(SPECIAL_FORM, "while")
def _while(analyser: Analyser, form: Compound) -> Node:
    def loop() -> Node:
        test = analyser.condition(form[1])
        with analyser.perhaps():
            return While(test, analyser.analyse(form[2]))

    return _repeated(analyser, form, loop)


@FORMS.declares(SPECIAL_FORM, "repeat")
def _repeat(analyser: Analyser, form: Compound) -> Node:
    def loop() -> Node:
        body = analyser.analyse(form[1])
        return While(group(body, negation(analyser.condition(form[2]))), NIL)

    return _repeated(analyser, form, loop)


@FORMS.declares(SPECIAL_FORM, "for")
def _for(analyser: Analyser, form: Compound) -> Node:
    name, (start, step, limit, action) = checked(str, form[1]), form[2:]
    counter, outer = analyser.new_local(name), analyser.scope
    counter.loops_around += 1
    first = store_local(analyser, counter, analyser.settled(start, exactly=True))

    def of_head(part: Form) -> Node:
        """The step and the limit see a global of the counter's name, but not a local."""
        with analyser.in_scope(analyser.scope if name in outer else outer):
            return analyser.analyse(part)

    def counting(analyse_body: Callable[[], Node]) -> Node:
        test = _not_past(analyser, analyser.read_local(counter), of_head, step, limit, form)
        with analyser.perhaps():
            body = analyse_body()
            moved = operate(analyser, "plus", [analyser.read_local(counter), of_head(step)], form)
            advance = store_local(analyser, counter, analyser.settle(moved, exactly=True))
        return While(test, group(body, advance))

    def loop(analyse_body: Callable[[], Node]) -> Node:
        return _repeated(analyser, form, partial(counting, analyse_body))

    with analyser.scoped(**{name: counter}):
        return group(first, _gather(analyser, action, loop))


def _not_past(
    analyser: Analyser,
    counter: Node,
    of_head: Callable[[Form], Node],
    step: Form,
    limit: Form,
    form: Form,
) -> Node:
    descends = has_head(step, "minus")
    size = operands_of(step)[0] if descends else step
    if type(size) is int and size != 0:
        return comparison(analyser, "geq" if descends else "leq", counter, of_head(limit), form)
    operands = [analyser.settle(x, exactly=True) for x in (counter, of_head(step), of_head(limit))]
    function = partial(_is_within, analyser.context)
    if all(operand.mode is INTEGER for operand in operands):
        inline = "a <= c if b > 0 else function(a, b, c)"
        return Call("iwithin", function, operands, BOOLEAN, inline, form)
    return Call("within", function, operands, BOOLEAN, form=form)


def _is_within(context: AnalysisContext, counter: Value, step: Value, limit: Value) -> bool:
    direction = compare(context, step, 0)
    if direction == 0:
        raise context.refusal("a for loop wants a step that moves it", step)
    return compare(context, limit, counter) * direction >= 0


@FORMS.declares(SPECIAL_FORM, "foreach")
def _for_each(analyser: Analyser, form: Compound) -> Node:
    _, name, items, action = form
    given = analyser.settled(items)
    source = analyser.dynamic("", _items, given, form=form)
    return each(analyser, checked(str, name), source, action, given)


def _element_of(mode: Mode) -> Mode:
    if isinstance(mode, ContainerMode) and mode.cls is List:
        return mode.element
    return mode if mode is NEVER else IDEMPOTENT


def each(analyser: Analyser, name: str, source: Node, action: Form, given: Node = NIL) -> Node:
    """Carry out a loop's action for each value in the Python sequence that `source` gives.

    `given` is the list from which that comes, if there is one.
    """
    element, mode = analyser.new_local(name), _element_of(given.mode)
    if analyser.checker and name not in effects_of(action).assigned:
        analyser.checker.note_element(element, given)
    element.loops_around += 1

    def walking(analyse_body: Callable[[], Node]) -> Node:
        with analyser.perhaps(), analyser.scoped(**{name: element}):
            first_steps = analyser.bind(element, mode)
            return ForEach(element.slot, source, group(*first_steps, analyse_body()))

    def loop(analyse_body: Callable[[], Node]) -> Node:
        return _repeated(analyser, action, partial(walking, analyse_body))

    return _gather(analyser, action, loop)


def _items(context: AnalysisContext, value: Value) -> Sequence[Value]:
    if not isinstance(value, List):
        raise context.refusal("for each and join want a list", value)
    return value.items


def _gather(analyser: Analyser, action: Form, loop: Loop) -> Node:
    """Wrap a loop in what `do`, `sum`, `product`, `collect` or `join` needs."""
    verb, body = head_of(checked(tuple, action)), operands_of(action)[0]
    if verb == "do":
        return loop(lambda: analyser.analyse(body))
    if verb in ("sum", "product"):
        return _accumulate(analyser, checked(tuple, action), loop)
    gathered, element = Load(Slot(verb), PLUMBING), IDEMPOTENT

    def add() -> Node:
        nonlocal element
        value = analyser.settled(body)
        element = value.mode if verb == "collect" else _element_of(value.mode)
        if verb == "collect":
            return Call(verb, list.append, [gathered, value], inline="a.append(b)")
        items = analyser.dynamic("", _items, value, form=action)
        return Call(verb, list.extend, [gathered, items], inline="a.extend(b)")

    empty: Callable[[], Iterable[Value]] = list
    start, adding = Store(gathered.slot, Call("", empty, [], PLUMBING), PLUMBING), loop(add)
    mode = analyser.statics.known(list_of(element))
    return group(start, adding, Call("collected", make_list, [gathered], mode))


def _accumulate(analyser: Analyser, action: Compound, loop: Loop) -> Node:
    verb, body = head_of(action), action[1]
    total = analyser.new_local(verb)
    total.loops_around += 1
    start = store_local(analyser, total, analyser.value(0 if verb == "sum" else 1))
    so_far = analyser.read_local(total)
    if verb == "sum" and not so_far.mode.is_number:
        return _in_batches(analyser, total, action, loop)

    def step() -> Node:
        generic = "plus" if verb == "sum" else "times"
        combined = operate(analyser, generic, [so_far, analyser.analyse(body)], action)
        if verb == "sum":
            analyser.variables.widen(total.key, combined.mode)
        return store_local(analyser, total, analyser.settle(combined))

    # Reading it again lets a wider mode reach the loops around this one in the same pass.
    return group(start, loop(step), analyser.read_local(total))


def _in_batches(analyser: Analyser, total: Local, action: Compound, loop: Loop) -> Node:
    """Add anything but numbers in batches, which finds their common ring once."""
    summation = Load(total.slot, PLUMBING)

    def add() -> Node:
        term = analyser.value(action[1])
        analyser.variables.widen(total.key, term.mode)
        inline = "None if type(b) is int and not b else function(a, b)"
        return Call("sum", Summation.add, [summation, term], inline=inline, form=action)

    start = Store(total.slot, analyser.dynamic("", Summation, form=None), PLUMBING)
    adding, mode = loop(add), analyser.statics.known(analyser.variables.read(total.key))
    result = Call("total", Summation.total, [summation], mode, form=action)
    return group(start, adding, analyser.widened(result))
