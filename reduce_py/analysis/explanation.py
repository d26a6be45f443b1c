"""`explain`: what MEVAL makes of a statement or a procedure, without running it."""

from __future__ import annotations

from collections.abc import Sequence

from modes.table import IDEMPOTENT
from modes.value import Form, Mode, checked, head_of
from reduce_py.analysis.checking import check_statement
from reduce_py.analysis.context import AnalysisContext
from reduce_py.analysis.effects import effects_of
from reduce_py.analysis.listing import listing, procedure_listing
from reduce_py.analysis.meval import Analyser
from reduce_py.analysis.overloads import Overload, meanings_of
from reduce_py.analysis.procedures import read_procedure
from reduce_py.analysis.routine import WHOLE_STATEMENT, Routine, analyse_statement
from reduce_py.evaluation.declarations import ANYTHING
from reduce_py.evaluation.declared import Declared
from reduce_py.evaluation.environment import UNBOUND
from reduce_py.evaluation.nodes import Node
from reduce_py.syntax.forms import has_head


def analysed(context: AnalysisContext, form: Form) -> tuple[Analyser, Node, Mode | Declared]:
    """Return a statement as analysed, with its mode: MEVAL's, or else that of declarations."""
    analyser, node = analyse_statement(context, form, Analyser.analyse, is_thorough=True)
    if node.mode is not IDEMPOTENT:
        return analyser, node, node.mode
    return analyser, node, check_statement(context, form, effects_of(form))


def explanation(context: AnalysisContext, form: Form) -> str:
    if isinstance(form, tuple) and (
        whole := context.catalogue[WHOLE_STATEMENT].find(head_of(form))
    ):
        return whole.explain(context, form)
    if has_head(form, "procedure"):
        return _procedure(checked(str, form[2]), *read_procedure(context, form))
    is_free_name = isinstance(form, str) and context.environment.variable(form).value is UNBOUND
    if is_free_name and (listings := _procedures_named(context, checked(str, form))):
        return "\n\n".join(listings)
    analyser, node, mode = analysed(context, form)
    return listing(analyser, node, context.describe, mode)


def _procedures_named(context: AnalysisContext, name: str) -> list[str]:
    operator = context.environment.operator(name)
    overloads = context.overloaded_arithmetic.get(name)
    if operator.explained_as is not None and not meanings_of(operator):
        return [explanation(context, operator.explained_as)]
    return [
        _procedure(name, each, each.routine)
        if each.routine
        else f"{name}{each.signature}: {each.result}"
        for each in (overloads.by_signature.values() if overloads else meanings_of(operator))
    ]


def _procedure(name: str, overload: Overload, routine: Routine) -> str:
    """List a procedure for its declared modes, and else for those of its calls so far."""
    statics = routine.program().statics
    declared = tuple(statics.known(mode.static_mode) for mode in overload.parameters)
    met = (
        []
        if routine.modes
        else [modes for modes in routine.modes_met if any(m.is_static for m in modes)]
    )
    return "\n\n".join(_specialised(name, overload, routine, modes) for modes in met or [declared])


def _specialised(name: str, overload: Overload, routine: Routine, modes: Sequence[Mode]) -> str:
    analyser, node, _ = routine.analyse(routine.program(), modes)
    shown = [
        mode if d is ANYTHING else d for d, mode in zip(overload.parameters, modes, strict=True)
    ]
    parameters = ", ".join(map("{}: {}".format, routine.parameters, shown))
    result = node.mode if overload.result is ANYTHING else overload.result
    heading = f"procedure {name}({parameters}): {result}"
    return procedure_listing(analyser, heading, node, routine.context.describe)
