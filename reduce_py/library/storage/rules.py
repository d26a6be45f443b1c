"""A session's rules and the values of its operators' calls. The latest wins, so order is kept."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from operator import itemgetter
from typing import Any

from modes.rule import Rule
from modes.value import Form, Value
from reduce_py.engine import Engine
from reduce_py.evaluation.environment import UNBOUND
from reduce_py.library.workspace import Workspace
from reduce_py.rules.action import Action
from reduce_py.rules.definitions import Specific, definitions_of


def saved_rules(workspace: Workspace) -> list[tuple[object, ...]]:
    """Return a kind and its parts for each: `let`, `let call` or `assign call`."""
    steps = [(serial, "let", *parts) for serial, *parts in workspace.ledger.standing()]
    return [step[1:] for step in sorted([*steps, *_calls(workspace.engine)], key=itemgetter(0))]


def _calls(engine: Engine) -> Iterator[tuple[object, ...]]:
    for name, operator in engine.environment.operators.items():
        definitions = definitions_of(operator)
        for args, specific in definitions.values.items() if definitions else ():
            if isinstance(held := specific.content, Action):
                yield specific.serial, "let call", name, args, held.rule, held.routine.body
            else:
                yield specific.serial, "assign call", name, args, held


def restore_rules(workspace: Workspace, steps: Sequence[tuple[Any, ...]]) -> None:
    for kind, *parts in steps:
        _STEPS[kind](workspace.engine, *parts)


def _let(
    engine: Engine,
    rule: Rule,
    is_exact: bool,
    switches: Mapping[str, bool],
    variables: Mapping[str, Value],
) -> None:
    for name, setting in switches.items():
        engine.set_switch(name, setting)
    environment = engine.environment
    for name, value in variables.items():
        environment.replace(environment.variable(name), value)
    engine.rules.let([rule], is_exact=is_exact)
    for name, value in variables.items():
        if environment.variable(name).value is value:
            environment.replace(environment.variable(name), UNBOUND)


def _let_call(engine: Engine, name: str, args: tuple[Value, ...], rule: Rule, right: Form) -> None:
    (noted,) = engine.rules.rules_in(rule)
    _assign_call(engine, name, args, Action(engine, noted, right))


def _assign_call(engine: Engine, name: str, args: tuple[Value, ...], held: Value | Action) -> None:
    definitions = engine.calls.definitions(engine.environment.operator(name))
    definitions.put(args, Specific(held, next(engine.serials)))


_STEPS: dict[str, Callable[..., None]] = {
    "let": _let,
    "let call": _let_call,
    "assign call": _assign_call,
}
