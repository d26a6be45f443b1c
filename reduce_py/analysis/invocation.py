"""Analyse the call of a procedure as a direct call of its body, specialised for the arguments.

The mode of the result is one more unknown of the fixed point. It starts as `never`, which is how a
recursive call can be analysed before its own body has been.
"""

from __future__ import annotations

from collections.abc import Sequence

from modes.lattice import NEVER
from modes.value import Compound
from reduce_py.analysis.coercion import coerced
from reduce_py.analysis.meval import Analyser
from reduce_py.analysis.overloads import Overload, Overloads, meanings_of
from reduce_py.analysis.routine import Routine
from reduce_py.evaluation.declarations import ANYTHING
from reduce_py.evaluation.environment import Operator
from reduce_py.evaluation.nodes import Callee, Invoke, Node, group

_MOST_CALLEES = 60


def invocation(
    analyser: Analyser, operator: Operator, arguments: Sequence[Node], form: Compound
) -> Node | None:
    """Return a direct call, if the procedure is certain and that is worth its analysis."""
    program, procedure = analyser.program, operator.procedure
    if not (program.is_thorough and isinstance(procedure, Routine | Overloads)):
        return None
    meanings = [each for each in meanings_of(operator) if len(each.parameters) == len(arguments)]
    if len(meanings) != 1 or (routine := meanings[0].routine) is None:
        return None
    knows_something = not arguments or routine.modes or any(a.mode.is_static for a in arguments)
    if not (program.lasts or knows_something) or len(program.callees) > _MOST_CALLEES:
        return None
    if isinstance(procedure, Overloads):
        arguments = [
            argument
            if mode is ANYTHING
            else coerced(analyser, procedure.argument(at, len(arguments)), mode, argument, form)
            for at, (mode, argument) in enumerate(
                zip(meanings[0].parameters, arguments, strict=True)
            )
        ]
    modes = tuple(analyser.statics.known(argument.mode) for argument in arguments)
    if NEVER in modes:
        return analyser.resolve(operator.name, arguments, form)
    key = (routine, modes)
    if key not in program.callees:
        program.callees[key] = callee = Callee(operator.name, modes, routine.refuse)
        _specialise(Analyser(program, key), callee, routine, meanings[0])
    program.must_compile = True
    operands = [analyser.stored(argument, argument.mode) for argument in arguments]
    result = analyser.statics.known(analyser.variables.read(key))
    call = analyser.fetched(Invoke(program.callees[key], operands, result, form))
    return analyser.declared_number(meanings[0].result, call)


def _specialise(analyser: Analyser, callee: Callee, routine: Routine, meaning: Overload) -> None:
    variables = analyser.variables
    callers, variables.assigned = variables.assigned, set()
    callee.parameters, steps = routine.open(analyser, callee.modes, are_stored=True)
    if meaning.result is ANYTHING:
        value = analyser.value(routine.body)
    else:
        holder, body = f"the result of {callee.name}", analyser.analyse(routine.body)
        value = analyser.narrowed(body) if meaning.result.bound.is_number else analyser.settle(body)
        value = coerced(analyser, holder, meaning.result, value, None)
    callee.result = variables.widen(analyser.owner, value.mode)
    callee.body = group(*steps, analyser.stored(value, callee.result))
    analyser.program.locals[callee] = analyser.locals
    variables.assigned = callers
