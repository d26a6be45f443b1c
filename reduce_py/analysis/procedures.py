"""Define a procedure."""

from __future__ import annotations

from typing import TYPE_CHECKING

from modes.algebraic import Algebraic
from modes.errors import ReduceError
from modes.value import Form, Value
from reduce_py.analysis.meval import SPECIAL_FORMS
from reduce_py.analysis.routine import Routine

if TYPE_CHECKING:
    from reduce_py.engine import Engine


def define_procedure(engine: Engine, form: Form) -> Value:
    """Give a name its procedure. The value is the name, which a `;` then prints."""
    _, kind, name, (_, *parameters), body = form
    if name in SPECIAL_FORMS:
        raise ReduceError(f"{name} is part of the language and cannot be a procedure")
    if len(set(parameters)) < len(parameters):
        raise ReduceError(f"two parameters of {name} have the same name")
    routine = Routine(
        engine, parameters, body, lambda: f"the procedure {name}", integers_only=kind == "integer"
    )
    operator = engine.environment.claim(name)
    if operator.procedure:
        engine.warn(f"{name} is redefined")
    operator.procedure, operator.array = routine, None
    engine.grammar.user_names.add(name)
    engine.procedure_effects[name] = routine.effects
    engine.clock.touch((name,))
    return Algebraic(name)
