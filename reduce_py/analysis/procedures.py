"""Define a procedure."""

from __future__ import annotations

from modes.algebraic import Algebraic
from modes.errors import ReduceError
from modes.value import Compound, Value, checked, operands_of
from reduce_py.analysis.coercion import computed_in
from reduce_py.analysis.context import AnalysisContext
from reduce_py.analysis.overloads import (
    RELATIONS,
    Overload,
    add_overload,
    check_overloadable,
    overloads_of,
)
from reduce_py.analysis.routine import Routine
from reduce_py.evaluation.declarations import ANYTHING, TRUTH
from reduce_py.syntax.forms import bound_by


def read_procedure(context: AnalysisContext, form: Compound) -> tuple[Overload, Routine]:
    """Return what a definition means, once it has passed MEVAL's checks. Nothing is changed."""
    _, kind, _, written, body, *result = form
    name = checked(str, form[2])
    declarations, parameters = context.environment.declarations, bound_by(form)
    if len(set(parameters)) < len(parameters):
        raise ReduceError(f"two parameters of {name} have the same name")
    modes = {
        checked(str, p[1]): declarations.mode(p[2])
        for p in operands_of(written)
        if isinstance(p, tuple)
    }
    signature = tuple(modes.get(parameter, ANYTHING) for parameter in parameters)
    returned = declarations.mode(result[0]) if result else ANYTHING
    if name in RELATIONS:
        returned, body = TRUTH, ("truth:", computed_in(TRUTH, body))
    check_overloadable(context, name, signature)
    routine = Routine(
        context,
        parameters,
        computed_in(returned, body),
        lambda: f"the procedure {name}",
        integers_only=kind == "integer",
        modes=modes,
    )
    routine.definition = form
    if modes or result or declarations.are_in_use or ":" in routine.effects.called:
        from reduce_py.analysis.checking import check_procedure

        check_procedure(context, name, routine, returned)
    return Overload(signature, returned, routine.call, routine), routine


def define_procedure(context: AnalysisContext, form: Compound) -> Value:
    """Give a name its procedure. The value is the name, which a `;` then prints."""
    name, (overload, routine) = checked(str, form[2]), read_procedure(context, form)
    operator = context.environment.operator(name)
    if routine.modes or overload.result is not ANYTHING or overloads_of(operator):
        is_redefined = add_overload(context, name, overload)
    else:
        is_redefined = operator.procedure is not None
        context.environment.claim(name)
        operator.procedure, operator.array = routine, None
        context.grammar.user_names.add(name)
        context.procedure_effects[name] = routine.effects
        context.changed((name,))
    if is_redefined:
        context.warn(f"{name} is redefined")
    return Algebraic(name)
