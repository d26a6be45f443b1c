"""Lisp's special forms. Those that mean the same in both modes are the core's own."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from functools import partial

from modes.errors import ReduceError
from modes.value import Compound, Form, checked, head_of, operands_of
from reduce_py.analysis import control, loops
from reduce_py.analysis.conditions import connective, negation
from reduce_py.analysis.meval import SPECIAL_FORM
from reduce_py.evaluation.nodes import (
    PLUMBING,
    Call,
    Constant,
    ForEach,
    If,
    Load,
    Node,
    Slot,
    Store,
    While,
    group,
)
from reduce_py.packages.arguments import names_given
from reduce_py.packages.symbolic.analyser import (
    NIL,
    LispAnalyser,
    as_test,
    failing,
    special_form,
)
from reduce_py.packages.symbolic.crossing import LISP, Lisp, datum_of, opened
from reduce_py.packages.symbolic.data import Datum, Pair, chain, joined
from reduce_py.packages.symbolic.procedures import declare_operator
from reduce_py.packages.symbolic.spelling import wanted
from reduce_py.syntax.forms import has_head, like

_CORE = {**control.FORMS.of(SPECIAL_FORM), **loops.FORMS.of(SPECIAL_FORM)}
_PART_OF_PAIR = re.compile(r"c([ad])([ad]{0,3})r")

for _head in ("if", "<<", "while", "repeat", "return", "goto"):
    special_form(_head)(_CORE[_head])


@special_form("test:")
def _test(analyser: LispAnalyser, form: Compound) -> Node:
    test = form[1]
    if has_head(test, "and", "or") and len(test) > 1:
        return connective(analyser, head_of(test), test[1:])
    if has_head(test, "not") and len(test) == 2:
        return negation(analyser.condition(test[1]))
    return as_test(analyser.analyse(test))


@special_form("and", "or")
def _connective(analyser: LispAnalyser, form: Compound) -> Node:
    if len(form) < 3:
        return analyser.analyse(form[1] if len(form) > 1 else "t" if form[0] == "and" else "nil")
    if form[0] == "and":
        return If(analyser.condition(form[:-1]), analyser.analyse(form[-1]), NIL, LISP)
    held = Load(Slot("value"), LISP)
    first = as_test(Store(held.slot, analyser.analyse(form[1]), LISP))
    return If(first, held, analyser.analyse(("or", *form[2:])), LISP)


@special_form("call:")
def _call_by_eval(analyser: LispAnalyser, form: Compound) -> Node:
    """To `eval`, the words of statements are only the names of functions."""
    name = checked(str, form[1])
    if analyser.engine.environment.operator(name).array:
        return analyser.call(form[1:])
    return analyser.linked(name, list(map(analyser.analyse, form[2:])), form)


@special_form("lisp")
def _lisp(analyser: LispAnalyser, form: Compound) -> Node:
    return analyser.analyse(form[1])


@special_form("algebraic:")
def _algebraic(analyser: LispAnalyser, form: Compound) -> Node:
    return analyser.algebraic(form[1])


@special_form("language:")
def _language(analyser: LispAnalyser, form: Compound) -> Node:
    return NIL


@special_form("typed:")
def _as_typed(analyser: LispAnalyser, form: Compound) -> Node:
    """In algebraic mode, `put('a, 'k, x + 1)` passes the formula as a prefix form."""
    call = form[1]
    if not isinstance(call, tuple) or call[0] in analyser.forms:
        return analyser.analyse(call)
    operands = [x if _is_lisp(analyser, x) else ("formula:", x) for x in call[1:]]
    return analyser.analyse(like(call, (call[0], *operands)))


def _is_lisp(analyser: LispAnalyser, form: Form) -> bool:
    if isinstance(form, tuple):
        is_quoted_call = len(form) > 1 and isinstance(form[1], Lisp) and form[0] != "list"
        return is_quoted_call or form[0] in ("lisp", "quoting:", "lambda:")
    return not isinstance(form, str) or form in analyser.scope


@special_form("formula:")
def _formula(analyser: LispAnalyser, form: Compound) -> Node:
    match form[1]:
        case ("minus", int(number)):
            return Constant(-number, LISP)
    typed = analyser.in_algebraic_mode().quoted(form[1])
    return Call(
        "quote", partial(datum_of, of_value=partial(opened, analyser.engine)), [typed], LISP
    )


@special_form("setq")
def _assignment(analyser: LispAnalyser, form: Compound) -> Node:
    _, target, source = form
    if isinstance(target, str):
        return analyser.assignment(target, analyser.analyse(source))
    if isinstance(target, tuple) and analyser.engine.environment.operator(head_of(target)).array:
        return analyser.primitive(
            "setel", [analyser.element(target), analyser.analyse(source)], form
        )
    if (
        isinstance(target, tuple)
        and len(target) == 2
        and (path := _PART_OF_PAIR.fullmatch(head_of(target)))
    ):
        pair = analyser.analyse(like(target, (f"c{path[2]}r", target[1])) if path[2] else target[1])
        change = partial(analyser.primitive, f"rplac{path[1]}", form=form)
        return analyser.keeping(analyser.analyse(source), lambda value: change([pair, value]))
    message = "Lisp can assign only to a name, an array's element, or the car or cdr of a pair"
    return failing(ReduceError(message), form)


@special_form("begin")
def _block(analyser: LispAnalyser, form: Compound) -> Node:
    values: dict[str, Node] = {}
    for kind, name, *initial in map(partial(checked, tuple), operands_of(form[1])):
        if kind == ":":
            raise ReduceError(f"the Lisp variable {name} cannot have a mode")
        if initial and values:  # It may mention the locals before it.
            rest = ("begin", (",", *operands_of(form[1])[len(values) :]), *form[2:])
            return analyser.let(values, partial(analyser.analyse, rest))
        values[name] = analyser.analyse(
            initial[0] if initial else 0 if kind == "integer" else "nil"
        )
    return analyser.let(values, partial(control.block_body, analyser, form[2:]))


@special_form("switches:")
def _switches(analyser: LispAnalyser, form: Compound) -> Node:
    names = [checked(str, name) for name in form[2:]]
    return analyser.let(dict.fromkeys(names, NIL), partial(analyser.analyse, form[1]))


@special_form("where")
def _where(analyser: LispAnalyser, form: Compound) -> Node:
    values = {}
    for equation in form[2:]:
        if not (has_head(equation, "equal") and isinstance(equation[1], str)):
            raise ReduceError("in symbolic mode, where wants name = value")
        values[equation[1]] = analyser.analyse(equation[2])
    return analyser.let(values, partial(analyser.analyse, form[1]))


@special_form("write")
def _write(analyser: LispAnalyser, form: Compound) -> Node:
    return group(*[analyser.primitive("prin2", [analyser.analyse(x)], form) for x in form[1:]], NIL)


@special_form("operator")
def _operator(analyser: LispAnalyser, form: Compound) -> Node:
    engine = analyser.engine

    def declare() -> None:
        for name in list(names_given(engine, form[1:], "symbolic operator")):
            declare_operator(engine, name)

    return Call("operator", declare, [], LISP, form=form)


@special_form("array")
def _array(analyser: LispAnalyser, form: Compound) -> Node:
    arrays = [
        analyser.element(x) if isinstance(x, tuple) else analyser.analyse(Lisp(None))
        for x in form[1:]
    ]
    return group(*[analyser.primitive("mkarray:", [array], form) for array in arrays], NIL)


@special_form(",", "tails:", "label:", "forall")
def _misplaced(analyser: LispAnalyser, form: Compound) -> Node:
    if form[0] == "forall":
        return analyser.algebraic(form)
    return failing(ReduceError("this makes no sense here"), form)


@special_form("for")
def _for(analyser: LispAnalyser, form: Compound) -> Node:
    name, (start, step, limit, action) = checked(str, form[1]), form[2:]

    def counting(analyse_body: Callable[[], Node]) -> Node:
        counter = partial(analyser.name, name)
        if type(step) is int and step > 0:
            is_within = analyser.primitive("leq", [counter(), analyser.analyse(limit)], form)
        else:
            operands = [counter(), analyser.analyse(step), analyser.analyse(limit)]
            is_within = analyser.primitive("within:", operands, form)
        moved = analyser.primitive("plus", [counter(), analyser.analyse(step)], form)
        return While(as_test(is_within), group(analyse_body(), analyser.assignment(name, moved)))

    def loop(analyse_body: Callable[[], Node]) -> Node:
        return analyser.let({name: analyser.analyse(start)}, partial(counting, analyse_body))

    return _gather(analyser, checked(tuple, action), loop)


@special_form("foreach")
def _for_each(analyser: LispAnalyser, form: Compound) -> Node:
    _, name, items, action = form
    walk = _tails if has_head(items, "tails:") else _cars
    source = analyser.analyse(items[1] if has_head(items, "tails:") else items)

    def loop(analyse_body: Callable[[], Node]) -> Node:
        element = analyser.new_local(checked(str, name))
        walking = Call("", walk, [source], LISP, form=form)
        return ForEach(element.slot, walking, analyser.binding([element], analyse_body))

    return _gather(analyser, checked(tuple, action), loop)


def _tails(items: Datum) -> Iterator[Datum]:
    """The loop's body may change the list, or leave a circular one."""
    while isinstance(items, Pair):
        yield items
        items = items.cdr
    if items is not None:
        raise wanted("for each", "a list", items)


def _cars(items: Datum) -> Iterator[Datum]:
    while isinstance(items, Pair):
        yield items.car
        items = items.cdr
    if items is not None:
        raise wanted("for each", "a list", items)


def _gather(analyser: LispAnalyser, action: Compound, loop: loops.Loop) -> Node:
    """Wrap a loop in what `do`, `sum`, `product`, `collect` or `join` needs."""
    analyser.program.must_compile = True
    verb, body = head_of(action), partial(analyser.analyse, action[1])
    if verb == "do":
        return group(loop(body), NIL)
    so_far = Load(Slot(verb), LISP)
    if verb in ("sum", "product"):
        start, generic = (0, "plus") if verb == "sum" else (1, "times")
        adding = loop(
            lambda: Store(so_far.slot, analyser.primitive(generic, [so_far, body()], action), LISP)
        )
        return group(Store(so_far.slot, Constant(start, LISP), LISP), adding, so_far)
    empty: Callable[[], Sequence[Datum]] = list
    adding = loop(lambda: Call(verb, list.append, [so_far, body()], LISP, "a.append(b)"))
    result = Call("collected", chain if verb == "collect" else joined, [so_far], LISP, form=action)
    return group(Store(so_far.slot, Call("", empty, [], PLUMBING), PLUMBING), adding, result)
