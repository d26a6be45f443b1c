"""Analyse calls, and the forms that build lists, equations and rules."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from modes.algebraic import Algebraic
from modes.equation import Equation
from modes.errors import ReduceError
from modes.integer import INTEGER
from modes.kernel import KERNEL, Kernel
from modes.lists import List
from modes.table import BOOLEAN, IDEMPOTENT
from modes.value import Compound, Form, Indexed, Value, head_of
from reduce_py.analysis.context import AnalysisContext
from reduce_py.analysis.doubles import ROUNDED
from reduce_py.analysis.effects import DISTURBING
from reduce_py.analysis.elements import array_element, matrix_entry
from reduce_py.analysis.expectations import expecting_lists, part_of_stored_list
from reduce_py.analysis.inference import Guest, Local
from reduce_py.analysis.invocation import invocation
from reduce_py.analysis.meval import SPECIAL_FORM, Analyser, is_small_constant, list_of
from reduce_py.analysis.overloads import overloads_of
from reduce_py.context.contents import Contents
from reduce_py.evaluation.builtins import Builtin, Disturbs, Trait
from reduce_py.evaluation.comparison import is_true
from reduce_py.evaluation.environment import Operator
from reduce_py.evaluation.nodes import (
    Call,
    Constant,
    Load,
    Node,
    Pack,
    Slot,
    Stamped,
    Store,
    Within,
    group,
)
from reduce_py.syntax.forms import has_head

FORMS = Contents("calls")


_SMALL_ARGUMENT_BITS = 10
_RUN_BEFORE_WHERE = ("setq", "if", "for", "foreach")


@FORMS.declares(SPECIAL_FORM, "call")
def _call(analyser: Analyser, form: Compound) -> Node:
    node = analyse_call(analyser, form)
    return Call("", truth_value, [node]) if node.mode is BOOLEAN else node


def truth_value(outcome: bool) -> Value:
    return Kernel("t") if outcome else None


def analyse_call(analyser: Analyser, form: Compound) -> Node:
    """Analyse `f(a, b)`. The mode is `BOOLEAN` if `f` is known to be a test."""
    context, head = analyser.context, head_of(form)
    operator = context.environment.operator(head)
    builtin = operator.active_builtin
    if builtin and not builtin.is_reserved and _holds_indexed(analyser, head):
        builtin = None
    if builtin and context.calls.gives_way(builtin, len(form) - 1):
        builtin = None
    if builtin and builtin.analyse and (special := builtin.analyse(analyser, form)):
        return special
    if builtin and builtin.is_verbatim and head not in analyser.scope:
        operands = [Constant(operator), analyser.quoted(form)]
        return Call("", context.calls.apply_verbatim, operands, form=form)
    operands = analysed_arguments(analyser, builtin, form[1:])
    given = arguments(analyser, operator, operands)
    if analyser.program.is_thorough and (entry := matrix_entry(analyser, given.items, form)):
        return entry
    if head in analyser.scope:
        operands = [Constant(operator), holder_of(analyser, analyser.scope[head]), given]
        return Call("apply", context.calls.apply_local, operands, form=form)
    call = Call(head, context.calls.apply, [Constant(operator), given], form=form)
    if operator.procedure:
        return invocation(analyser, operator, given.items, form) or _by_name(
            analyser, operator, call
        )
    if not analyser.trusts_builtins or operator.definitions or _holds_indexed(analyser, head):
        return call
    if operator.array:
        return array_element(analyser, operator.array, given.items, form)
    if builtin:
        return (
            _resolved(analyser, builtin, operands, form)
            or expecting_lists(analyser, operator, call)
            or part_of_stored_list(analyser, operator, operands, call)
            or _built_in(analyser, builtin, call)
        )
    return _inert_kernel(analyser, call) or call


def holder_of(analyser: Analyser, local: Local) -> Node:
    """Give what a local holds, as it is, for a call by its name."""
    if isinstance(local, Guest):
        return local.read()
    kept = analyser.statics.known(analyser.variables.read(local.key, local.first))
    return analyser.narrowed(Load(local.slot, kept))


def _holds_indexed(analyser: Analyser, name: str) -> bool:
    return isinstance(analyser.context.environment.variable(name).value, Indexed)


def _by_name(analyser: Analyser, operator: Operator, call: Call) -> Node:
    """Leave it to run time to find the procedure. A declared result still tells the mode."""
    if effects := analyser.context.procedure_effects.get(operator.name):
        analyser.program.runs_unseen(effects)
    if analyser.checker:
        analyser.checker.note_call(call, operator, call.operands[1].children())
    if analyser.trusts_builtins and (overloads := overloads_of(operator)):
        result = overloads.result_for(len(call.operands[1].children()))
        call.mode = analyser.statics.known(result.closed_mode)
    return call


def _resolved(
    analyser: Analyser, builtin: Builtin, operands: Sequence[Node], form: Form
) -> Node | None:
    if builtin.name == "df" and (inner := analyser.globals.inner_names):
        variable = operands[-1].value if isinstance(operands[-1], Constant) else None
        if not (isinstance(variable, Kernel) and variable.names.isdisjoint(inner)):
            return None
    return analyser.resolve(builtin.name, operands, form)


def _built_in(analyser: Analyser, builtin: Builtin, call: Call) -> Node:
    """Analyse a call for which the mode table has no entry."""
    statics, given = analyser.statics, call.operands[1].children()
    if builtin.result is BOOLEAN:
        return Call("", is_true, [call], BOOLEAN)
    is_numerical = builtin.is_pure and given and all(map(analyser.is_numerical, given))
    if statics.doubles and is_numerical and builtin.result is IDEMPOTENT:
        unboxed = [analyser.widened(argument, ROUNDED) for argument in given]
        return analyser.apply(statics.doubles.function(builtin, len(given)), unboxed, call.form)
    keeps_integers = Trait.INTEGER_ON_INTEGERS in builtin.traits and builtin.takes(len(given))
    if keeps_integers and statics.is_exact and given and all(x.mode is INTEGER for x in given):
        function = partial(builtin.function, analyser.context)
        return Call(builtin.name, function, list(map(_unstamped, given)), INTEGER, form=call.form)
    may_spread = len(given) == 1 and not given[0].mode.is_number
    if builtin.name not in statics.table.meanings and not may_spread:
        call.mode = statics.known(builtin.result)
    return (builtin.numerical and _folded(analyser, call)) or call


def _folded(analyser: Analyser, call: Call) -> Node | None:
    """Evaluate a call such as `sin(a)` or `sqrt 4` now, if the value will be inert."""
    given = [_unstamped(argument) for argument in call.operands[1].children()]
    if not (analyser.program.is_thorough and analyser.statics.is_exact):
        return None
    if not all(x.mode.is_static and is_small_constant(x, _SMALL_ARGUMENT_BITS) for x in given):
        return None
    try:
        value = analyser.context.settle(call.evaluate({}))
    except ReduceError:
        return None
    mode = analyser.globals.mode_of(value, takes_calls=True)
    return analyser.widened(Constant(value, mode, call)) if mode.is_static else None


def _unstamped(argument: Node) -> Node:
    return argument.operands[0] if isinstance(argument, Stamped) else argument


def _inert_kernel(analyser: Analyser, call: Call) -> Node | None:
    """A call of an operator about which nothing is known is as static as a name."""
    name, given = call.name, call.operands[1]
    if not (
        analyser.program.is_thorough and analyser.context.environment.operator(name).is_declared
    ):
        return None
    modes = [argument.mode for argument in given.children()]
    if not (all(mode.is_static for mode in modes) and analyser.globals.forms_inert_kernels(name)):
        return None
    if all(mode is INTEGER for mode in modes):
        return Call(name, partial(Kernel, name), [given], KERNEL, form=call.form)
    return _folded(analyser, call)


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
    items = list(map(analyser.settled, form[1:]))
    mode = analyser.statics.known(list_of(analyser.statics.join(*[item.mode for item in items])))
    if not items and mode.is_static:
        return Constant(List(()), mode, "{}")
    return Call("list", make_list, [Pack(items)], mode)


def make_list(items: Sequence[Value]) -> List:
    for item in items:
        if item is None:
            return List(tuple([0 if each is None else each for each in items]))
    return List(tuple(items))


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
    return Equation(0 if left is None else left, 0 if right is None else right)


@FORMS.declares(SPECIAL_FORM, "replaceby")
def _rule(analyser: Analyser, form: Compound) -> Node:
    return Call("", analyser.context.rules.rule_from, [analyser.quoted(form)], form=form)


FORMS.declare_all(DISTURBING, dict.fromkeys(("forall", "where"), Disturbs.RULES))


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
    return analyser.dynamic(head_of(form), _refuse, Constant(what), form=form)


def _marked(mark: str, value: Value) -> Kernel:
    return Kernel(mark, (value,))


def _refuse(context: AnalysisContext, what: str) -> None:
    raise ReduceError(f"{what} makes no sense here")
