"""The stored form of a session: `(version, optimizes, data, outside)`.

The last two are an archive of named parts. Each holds what a script has said, in prefix lists and
values, and nothing that MEVAL or a cache has made of it. So opening a session computes nothing
again, and a later release can read it whatever has become of its insides.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from types import FunctionType, NoneType
from typing import Any, NamedTuple

from modes.domains.settings import NumberSettings
from modes.errors import ReduceError
from modes.kernel import Kernel
from modes.value import Compound, Form, Marker, Value
from reduce_py.analysis.overloads import Overload, meanings_of
from reduce_py.analysis.procedures import define_procedure
from reduce_py.context.interfaces import EVERY_NAME
from reduce_py.engine import Engine
from reduce_py.evaluation.arrays import Array
from reduce_py.evaluation.environment import UNBOUND
from reduce_py.library import extension
from reduce_py.library.storage import archive
from reduce_py.library.storage.archive import Outside
from reduce_py.library.storage.packages import kept_states, loaded_packages, resume
from reduce_py.library.storage.rules import restore_rules, saved_rules
from reduce_py.library.workspace import Workspace
from reduce_py.packages.core.timing import Remembered

_PLAIN = (bool, int, float, str, tuple, list, set, dict, NoneType, FunctionType)


def encode(workspace: Workspace) -> tuple[object, ...]:
    with workspace.working():
        workspace.about_to_change()
        parts = [(name, part.save(workspace)) for name, part in _PARTS.items()]
        parts = [(name, saved) for name, saved in parts if saved]
        stored = archive.written(workspace.engine, parts, for_copy=True, is_settled=True)
    return archive.VERSION, workspace.engine.optimizes, *stored


def decode(state: tuple[Any, ...]) -> Workspace:
    archive.require_known(state[0], "session")
    _, optimizes, *stored = state
    workspace = Workspace(optimizes=optimizes)
    with workspace.working():
        for name, saved in archive.read(workspace.engine, archive.Archive(*stored)):
            if name not in _PARTS:
                raise archive.unknown(name)
            _PARTS[name].restore(workspace, saved)
    workspace.forget_output()
    return workspace


def _load_packages(workspace: Workspace, names: Sequence[str]) -> None:
    for name in names:
        if not workspace.engine.catalogue.request(name):
            raise ReduceError(f"this session needs the package {name}, which is missing")


def _holders(workspace: Workspace) -> dict[str, object]:
    engine = workspace.engine
    return {
        "numbers": engine.state(NumberSettings),
        "grammar": engine.grammar,
        "style": engine.style,
        "rules": engine.rules,
    }


def _settings(workspace: Workspace) -> list[tuple[str, str, object]]:
    """Return the plain public attributes that are not as in a new session."""
    new = _holders(Workspace())
    return [
        (name, attribute, value)
        for name, holder in _holders(workspace).items()
        for attribute, value in vars(holder).items()
        if type(value) in _PLAIN and attribute[0] != "_" and value != getattr(new[name], attribute)
    ]


def _restore_settings(workspace: Workspace, settings: Sequence[tuple[str, str, Any]]) -> None:
    holders = _holders(workspace)
    for name, attribute, value in settings:
        if not hasattr(holders.get(name), attribute):
            raise archive.unknown(f"{name}.{attribute}")
        if (name, attribute) == ("numbers", "digits"):
            workspace.engine.call("precision", value)
        setattr(holders[name], attribute, value)


def _classes(workspace: Workspace) -> list[tuple[object, ...]]:
    registered = workspace.foreign.items()
    return [(c.holder.mode.name, Outside(cls), Outside(c.prefix)) for cls, c in registered]


def _restore_classes(workspace: Workspace, classes: Sequence[tuple[Any, ...]]) -> None:
    for arguments in classes:
        extension.add_class(workspace, *arguments)


def _restore_modes(workspace: Workspace, definitions: Mapping[str, Form]) -> None:
    workspace.engine.evaluate(("mode", *[(":", name, form) for name, form in definitions.items()]))


def _coercions(workspace: Workspace) -> list[tuple[object, ...]]:
    return [(*modes, Outside(function)) for modes, function in workspace.coercions.items()]


def _restore_coercions(workspace: Workspace, coercions: Sequence[tuple[Any, ...]]) -> None:
    for source, target, function in coercions:
        extension.add_coercion(workspace, workspace.mode(source), workspace.mode(target), function)


def _operators(workspace: Workspace) -> dict[str, set[str]]:
    """Return the words that hold of each: its properties, and those in `_restore_operators`."""
    environment, found = workspace.engine.environment, {}
    for name, operator in environment.operators.items():
        is_taken = name in environment.builtins and operator.builtin is None
        is_cleared = name in environment.declarations.cleared
        words = {"declared": operator.is_declared, "taken": is_taken, "cleared": is_cleared}
        found[name] = operator.properties | {word for word, holds in words.items() if holds}
    return {name: words for name, words in found.items() if words}


def _restore_operators(workspace: Workspace, operators: Mapping[str, set[str]]) -> None:
    environment = workspace.engine.environment
    for name, words in operators.items():
        operator = environment.operator(name)
        operator.is_declared = "declared" in words
        operator.properties = words - {"declared", "taken", "cleared"}
        if "taken" in words:
            operator.builtin = None
        if "cleared" in words:
            environment.declarations.cleared.add(name)


def _arrays(workspace: Workspace) -> list[tuple[object, ...]]:
    arrays = filter(None, [o.array for o in workspace.engine.environment.operators.values()])
    return [(array.name, [size - 1 for size in array.sizes], array.elements) for array in arrays]


def _restore_arrays(workspace: Workspace, arrays: Sequence[tuple[Any, ...]]) -> None:
    for name, bounds, elements in arrays:
        array = workspace.engine.environment.operator(name).array = Array(name, bounds)
        array.fill(elements)


def _overloads(engine: Engine) -> Iterator[Overload]:
    """Yield every meaning that the user has given to a name, in the order of the definitions."""
    for name in {**engine.procedure_effects, **engine.environment.operators}:
        yield from meanings_of(engine.environment.operator(name))
    for overloads in engine.overloaded_arithmetic.values():
        yield from overloads.by_signature.values()


def _functions(workspace: Workspace) -> list[tuple[object, ...]]:
    return [
        (each.name, Outside(each.function), list(map(str, each.parameters)), str(each.result))
        for each in [overload.function for overload in _overloads(workspace.engine)]
        if isinstance(each, extension.PythonFunction)
    ]


def _restore_functions(workspace: Workspace, functions: Sequence[tuple[Any, ...]]) -> None:
    for name, function, parameters, result in functions:
        modes = list(map(workspace.mode, parameters))
        extension.add_function(workspace, name, function, modes, workspace.mode(result))


def _procedures(workspace: Workspace) -> list[Form]:
    return [each.routine.definition for each in _overloads(workspace.engine) if each.routine]


def _restore_procedures(workspace: Workspace, definitions: Sequence[Compound]) -> None:
    for definition in definitions:
        define_procedure(workspace.engine, definition)


def _remembered(workspace: Workspace) -> list[str]:
    operators = workspace.engine.environment.operators
    return [name for name, each in operators.items() if isinstance(each.procedure, Remembered)]


def _restore_dependencies(workspace: Workspace, causes: Mapping[Kernel, list[Kernel]]) -> None:
    dependencies = workspace.engine.dependencies
    # A rule for a derivative has made some, which `nodepend` may have undone since.
    for kernel, made in dependencies.declared.items():
        for cause in list(made):
            dependencies.unlink(kernel, cause)
    for kernel in causes:
        for cause in causes[kernel]:
            dependencies.link(kernel, cause)


def _weights(workspace: Workspace) -> tuple[int, Mapping[Kernel, int]]:
    return workspace.engine.boundary.truncation.level, workspace.engine.boundary.truncation.weights


def _restore_weights(workspace: Workspace, saved: tuple[int, dict[Kernel, int]]) -> None:
    truncation = workspace.engine.boundary.truncation
    truncation.level, truncation.weights = saved
    truncation.changed()


def _variables(workspace: Workspace) -> dict[str, tuple[Value, ...]]:
    """Return each one's value in a tuple, which is empty if a built-in variable was cleared."""
    environment = workspace.engine.environment
    return {
        name: () if variable.value is UNBOUND else (variable.value,)
        for name, variable in environment.variables.items()
        if variable.value is not environment.system_variables.get(name, UNBOUND)
        and (variable.value is UNBOUND or not isinstance(variable.value, Marker))
    }


def _restore_variables(workspace: Workspace, values: Mapping[str, tuple[Value, ...]]) -> None:
    for name, held in values.items():
        workspace.engine.environment.variable(name).value = held[0] if held else UNBOUND


def _declared_modes(workspace: Workspace) -> dict[str, str]:
    variables = workspace.engine.environment.variables
    return {name: str(variable.mode) for name, variable in variables.items() if variable.mode}


def _restore_declared_modes(workspace: Workspace, modes: Mapping[str, str]) -> None:
    environment = workspace.engine.environment
    environment.declarations.are_in_use = True
    for name, mode in modes.items():
        environment.variable(name).mode = workspace.mode(mode)


def _switches(workspace: Workspace) -> dict[str, bool]:
    switches = workspace.engine.switches
    return {name: switches[name] for name in list(switches) if switches.is_turned(name)}


def _restore_switches(workspace: Workspace, settings: Mapping[str, bool]) -> None:
    """What turning one does besides, such as turning another, is in the stored session already."""
    engine = workspace.engine
    engine.switches.clear()
    engine.switches.update(settings)
    engine.retable()
    engine.changed(EVERY_NAME, in_meaning=True)


class _Part(NamedTuple):
    save: Callable[[Workspace], object]
    restore: Callable[[Workspace, Any], object]


_PARTS = {
    "packages": _Part(lambda w: [p.name for p in loaded_packages(w.engine)], _load_packages),
    "settings": _Part(_settings, _restore_settings),
    "capitals": _Part(lambda w: w.capitals, lambda w, names: w.capitals.update(names)),
    "classes": _Part(_classes, _restore_classes),
    "modes": _Part(lambda w: w.engine.environment.declarations.definitions, _restore_modes),
    "coercions": _Part(_coercions, _restore_coercions),
    "operators": _Part(_operators, _restore_operators),
    "arrays": _Part(_arrays, _restore_arrays),
    "functions": _Part(_functions, _restore_functions),
    "procedures": _Part(_procedures, _restore_procedures),
    "remembered": _Part(_remembered, lambda w, names: w.engine.evaluate(("remember", *names))),
    "states": _Part(lambda w: kept_states(w.engine), lambda w, states: resume(w.engine, states)),
    "rules": _Part(saved_rules, restore_rules),
    "dependencies": _Part(lambda w: w.engine.dependencies.declared, _restore_dependencies),
    "weights": _Part(_weights, _restore_weights),
    "variables": _Part(_variables, _restore_variables),
    "declared modes": _Part(_declared_modes, _restore_declared_modes),
    "switches": _Part(_switches, _restore_switches),
}
"""In the order of restoring: a left side is read before the variables have their last values."""
