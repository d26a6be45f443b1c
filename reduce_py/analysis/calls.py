"""Analyse calls, and the forms that build lists, equations and rules."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from modes.algebraic import Algebraic
from modes.equation import Equation
from modes.errors import ReduceError
from modes.kernel import Kernel
from modes.lists import List
from modes.table import BOOLEAN, IDEMPOTENT
from modes.value import Compound, Form, Indexed, Value, head_of
from reduce_py.analysis.context import AnalysisContext
from reduce_py.analysis.meval import SPECIAL_FORM, Analyser
from reduce_py.analysis.overloads import overloads_of
from reduce_py.context.contents import Contents
from reduce_py.evaluation.builtins import Builtin
from reduce_py.evaluation.comparison import is_true
from reduce_py.evaluation.declared import NUMBER_MODES
from reduce_py.evaluation.environment import Operator
from reduce_py.evaluation.nodes import Call, Constant, Load, Node, Pack, Slot, Store, Within, group
from reduce_py.syntax.forms import has_head

FORMS = Contents("calls")


_RUN_BEFORE_WHERE = ("setq", "if", "for", "foreach")


@FORMS.declares(SPECIAL_FORM, "call")
def _call(analyser: Analyser, form: Compound) -> Node:
    node = analyse_call(analyser, form)
    return Call("", truth_value, [node]) if node.mode is BOOLEAN else node


def truth_value(outcome: bool) -> Value:
    return Kernel("t") if outcome else None


def analyse_call(analyser: Analyser, form: Form) -> Node:
    """Analyse `f(a, b)`. The mode is `BOOLEAN` if `f` is known to be a test."""
    context, head = analyser.context, form[0]
    operator = context.environment.operator(head)
    builtin = operator.active_builtin
    if (
        builtin
        and not builtin.is_reserved
        and isinstance(context.environment.variable(head).value, Indexed)
    ):
        builtin = None
    if builtin and builtin.analyse and (special := builtin.analyse(analyser, form)):
        return special
    if builtin and builtin.is_verbatim and head not in analyser.scope:
        operands = [Constant(operator), analyser.quoted(form)]
        return Call("", context.calls.apply_verbatim, operands, form=form)
    operands = analysed_arguments(analyser, builtin, form[1:])
    if head in analyser.scope:
        holder = Load(analyser.scope[head].slot, IDEMPOTENT)
        operands = [Constant(operator), holder, arguments(analyser, operator, operands)]
        return Call("apply", context.calls.apply_local, operands, form=form)
    is_trusted = builtin and analyser.trusts_builtins and operator.definitions is None
    if is_trusted and (concrete := analyser.resolve(head, operands, form)):
        return concrete
    operands = [Constant(operator), arguments(analyser, operator, operands)]
    call = Call(head, context.calls.apply, operands, form=form)
    if builtin and is_trusted and builtin.result is BOOLEAN:
        return Call("", is_true, [call], BOOLEAN)
    if builtin and is_trusted:
        call.mode = builtin.result
    elif operator.procedure and analyser.trusts_builtins and (overloads := overloads_of(operator)):
        result = overloads.result_for(len(form) - 1).bound
        call.mode = result if result in NUMBER_MODES else IDEMPOTENT
    return call


def analysed_arguments(analyser: Analyser, builtin: Builtin | None, forms: Compound) -> list[Node]:
    prepared = map(builtin.prepares, forms) if builtin and builtin.prepares else forms
    return list(map(analyser.analyse, prepared))


def arguments(analyser: Analyser, operator: Operator, operands: Sequence[Node]) -> Pack:
    """Settle the arguments of a call. Indices and counts stay out of the number domain."""
    builtin = operator.active_builtin
    held = analyser.context.environment.variable(operator.name).value
    are_indices = operator.array is not None or isinstance(held, Indexed)

    def is_exact(place: int) -> bool:
        return are_indices or bool(builtin and builtin.is_exact(place))

    return Pack([analyser.settle(x, exactly=is_exact(at)) for at, x in enumerate(operands)])


@FORMS.declares(SPECIAL_FORM, "list")
def _list(analyser: Analyser, form: Compound) -> Node:
    return Call("list", make_list, [Pack(list(map(analyser.settled, form[1:])))])


def make_list(items: Sequence[Value]) -> List:
    return List(tuple([0 if item is None else item for item in items]))


@FORMS.declares(SPECIAL_FORM, "equal")
def _equation(analyser: Analyser, form: Compound) -> Node:
    if len(form) != 3:
        raise ReduceError("an equation has two sides")
    if analyser.context.switches["evallhseqp"] or form[1] in analyser.scope:
        left = analyser.settled(form[1])
    else:
        left = Call("", Algebraic, [analyser.quoted(form[1])])
    return Call("equal", _make_equation, [left, analyser.settled(form[2])])


def _make_equation(left: Value, right: Value) -> Equation:
    return Equation(*make_list((left, right)).items)


@FORMS.declares(SPECIAL_FORM, "replaceby")
def _rule(analyser: Analyser, form: Compound) -> Node:
    return Call("", analyser.context.rules.rule_from, [analyser.quoted(form)], form=form)


@FORMS.declares(SPECIAL_FORM, "forall")
def _for_all(analyser: Analyser, form: Compound) -> Node:
    return Call("", analyser.context.rules.for_all, [analyser.quoted(form)], form=form)


@FORMS.declares(SPECIAL_FORM, "where")
def _where(analyser: Analyser, form: Compound) -> Node:
    steps: list[Node] = []
    if has_head(form[1], *_RUN_BEFORE_WHERE):
        early = Slot("value")
        steps.append(Store(early, analyser.settled(form[1]), IDEMPOTENT))
        body = analyser.refreshed(Load(early, IDEMPOTENT))
    else:
        body = analyser.settled(form[1])
    rules = Pack(list(map(analyser.quoted, form[2:])))
    installed = Call("rules", analyser.context.rules.temporarily, [rules], form=form)
    return group(*steps, Within(installed, body, IDEMPOTENT))


@FORMS.declares(SPECIAL_FORM, ",", "when", "~", "~~", "label:")
def _misplaced(analyser: Analyser, form: Compound) -> Node:
    if has_head(form, "~", "~~"):
        if isinstance(form[1], str) and form[1] not in analyser.scope:
            # An equation that is stored with its marks can be made a rule later.
            return Call("", partial(_marked, head_of(form)), [analyser.settled(form[1])])
        return analyser.analyse(form[1])
    what = "a comma inside brackets" if form[0] == "," else form[0]
    return analyser.dynamic(form[0], _refuse, Constant(what), form=form)


def _marked(mark: str, value: Value) -> Kernel:
    return Kernel(mark, (value,))


def _refuse(context: AnalysisContext, what: str) -> None:
    raise ReduceError(f"{what} makes no sense here")
