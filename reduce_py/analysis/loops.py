"""Analyse `for`, `while` and `repeat`."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence

from modes.lists import List
from modes.table import BOOLEAN
from modes.value import Compound, Form, Value
from reduce_py.analysis.arithmetic import operate
from reduce_py.analysis.assignment import store_local
from reduce_py.analysis.calls import make_list
from reduce_py.analysis.conditions import comparison, condition, negation
from reduce_py.analysis.context import AnalysisContext
from reduce_py.analysis.meval import SPECIAL_FORM, Analyser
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


@FORMS.declares(SPECIAL_FORM, "while")
def _while(analyser: Analyser, form: Compound) -> Node:
    analyser.must_compile = True
    test = condition(analyser, form[1])
    with analyser.perhaps():
        return While(test, analyser.analyse(form[2]))


@FORMS.declares(SPECIAL_FORM, "repeat")
def _repeat(analyser: Analyser, form: Compound) -> Node:
    analyser.must_compile = True
    body = analyser.analyse(form[1])
    return While(group(body, negation(condition(analyser, form[2]))), NIL)


@FORMS.declares(SPECIAL_FORM, "for")
def _for(analyser: Analyser, form: Compound) -> Node:
    _, name, start, step, limit, action = form
    counter = analyser.new_local(name)
    first = store_local(analyser, counter, analyser.settled(start, exactly=True))

    outer = analyser.scope

    def of_head(part: Form) -> Node:
        """The step and the limit see a global of the counter's name, but not a local."""
        with analyser.in_scope(analyser.scope if name in outer else outer):
            return analyser.analyse(part)

    def loop(analyse_body: Callable[[], Node]) -> Node:
        test = _not_past(analyser, analyser.read_local(counter), of_head, step, limit, form)
        with analyser.perhaps():
            body = analyse_body()
            moved = operate(analyser, "plus", [analyser.read_local(counter), of_head(step)], form)
            advance = store_local(analyser, counter, analyser.settle(moved, exactly=True))
        return While(test, group(body, advance))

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
    if type(step[1] if descends else step) is int and step != 0:
        sides = counter, of_head(limit)
        return comparison(analyser, "geq" if descends else "leq", *sides, form)
    operands = [analyser.settle(x, exactly=True) for x in (counter, of_head(step), of_head(limit))]
    return analyser.dynamic("within", _is_within, *operands, form=form, mode=BOOLEAN)


def _is_within(context: AnalysisContext, counter: Value, step: Value, limit: Value) -> bool:
    direction = compare(context, step, 0)
    if direction == 0:
        raise context.refusal("a for loop wants a step that moves it", step)
    return compare(context, limit, counter) * direction >= 0


@FORMS.declares(SPECIAL_FORM, "foreach")
def _for_each(analyser: Analyser, form: Compound) -> Node:
    _, name, items, action = form
    source = analyser.dynamic("", _items, analyser.settled(items), form=form)
    return each(analyser, name, source, action)


def each(analyser: Analyser, name: str, source: Node, action: Form) -> Node:
    """Carry out a loop's action for each value in the Python sequence that `source` gives."""
    element = analyser.new_local(name)

    def loop(analyse_body: Callable[[], Node]) -> Node:
        with analyser.perhaps(), analyser.scoped(**{name: element}):
            return ForEach(element.slot, source, analyse_body())

    return _gather(analyser, action, loop)


def _items(context: AnalysisContext, value: Value) -> Sequence[Value]:
    if not isinstance(value, List):
        raise context.refusal("for each and join want a list", value)
    return value.items


def _gather(analyser: Analyser, action: Form, loop: Callable[[Callable[[], Node]], Node]) -> Node:
    """Wrap a loop in what `do`, `sum`, `product`, `collect` or `join` needs."""
    analyser.must_compile = True
    verb, body = action
    if verb == "do":
        return loop(lambda: analyser.analyse(body))
    if verb in ("sum", "product"):
        return _accumulate(analyser, action, loop)
    gathered = Load(Slot(verb), PLUMBING)

    def add() -> Node:
        value = analyser.settled(body)
        if verb == "collect":
            return Call(verb, list.append, [gathered, value], inline="a.append(b)")
        items = analyser.dynamic("", _items, value, form=action)
        return Call(verb, list.extend, [gathered, items], inline="a.extend(b)")

    empty: Callable[[], Iterable[Value]] = list
    start = Store(gathered.slot, Call("", empty, [], PLUMBING), PLUMBING)
    return group(start, loop(add), Call("collected", make_list, [gathered]))


def _accumulate(
    analyser: Analyser, action: Form, loop: Callable[[Callable[[], Node]], Node]
) -> Node:
    verb, body = action
    total = analyser.new_local(verb)
    start = store_local(analyser, total, analyser.analyse(0 if verb == "sum" else 1))
    so_far = analyser.read_local(total)
    if verb == "sum" and not so_far.mode.is_number:
        # Anything but numbers is added in batches, which finds their common ring once.
        summation = Load(total.slot, PLUMBING)
        start = Store(total.slot, analyser.dynamic("", Summation, form=None), PLUMBING)
        adding = loop(
            lambda: Call(verb, Summation.add, [summation, analyser.value(body)], form=action)
        )
        return group(start, adding, Call("total", Summation.total, [summation], form=action))

    def step() -> Node:
        generic = "plus" if verb == "sum" else "times"
        combined = operate(analyser, generic, [so_far, analyser.analyse(body)], action)
        return store_local(analyser, total, analyser.settle(combined))

    return group(start, loop(step), so_far)
