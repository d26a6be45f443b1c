"""The stored form of a value.

In format 2 it is `(2, settings, data, outside)`, of which the last two are an archive of the
packages that the value may need, their state, and the value. The settings are pairs of a name and
an integer, which say how its session was computing.

In format 1 it is `(1, settings, tree)`. A tree is an atom, or a tuple of trees, which stands for a
value if it starts with a tag.
"""

from __future__ import annotations

from functools import cache, partial
from typing import Any

from modes.domains.settings import NumberSettings
from modes.value import Value, leaf_value
from reduce_py.context.kinds import MODE
from reduce_py.engine import Engine
from reduce_py.library.storage import archive
from reduce_py.library.storage.packages import kept_states, loaded_packages, resume
from reduce_py.library.storage.tags import READERS
from reduce_py.printing.display import KERNEL_TREE

_SWITCHES = ["rounded", "rational", "complex", "modular", "balanced_mod"]
_SWITCHES += ["factored", "factor", "exp", "mcd"]


def encode(engine: Engine, value: Value) -> tuple[object, ...]:
    numbers, switches = engine.state(NumberSettings), engine.switches
    settings = [("precision", numbers.digits), ("setmod", numbers.modulus)]
    settings += [("print_precision", numbers.printed_digits)] if numbers.printed_digits else []
    settings += [(name, int(switches[name])) for name in _SWITCHES if switches.is_turned(name)]
    packages = [p for p in loaded_packages(engine) if {MODE, KERNEL_TREE} & p.by_kind.keys()]
    # What such a package's kernels are, such as the degree of a form, is in its state.
    folders = tuple(f"reduce_py.packages.{p.name}." for p in packages if p.of(KERNEL_TREE))
    states = [s for s in kept_states(engine) if f"{type(s).__module__}.".startswith(folders)]
    stored = archive.written(engine, [[p.name for p in packages], states, value])
    return archive.VERSION, tuple(settings), *stored


def decode(engine: Engine, state: tuple[Any, ...]) -> Value:
    """Return the value, and make a new engine compute as the value's own did."""
    archive.require_known(state[0], "value")
    version, settings, *stored = state
    for name, setting in settings:
        if name in _SWITCHES:
            engine.set_switch(name, bool(setting))
        elif name in ("precision", "setmod", "print_precision"):
            engine.call(name, setting)
    if version == 1:
        return leaf_value(_from_tree(engine, *stored))
    items = archive.read(engine, archive.Archive(*stored))
    for name in next(items):
        engine.catalogue.request(name)
    resume(engine, next(items))
    return leaf_value(next(items))


def _from_tree(engine: Engine, whole: object) -> Any:
    class_of = cache(partial(archive.class_of_mode, engine))

    def read(tree: object) -> Any:
        match tree:
            case ("record", name, *fields):
                return class_of("record", name)(map(read, fields))
            case ("foreign", name, held, form):
                return class_of("foreign", name)(held, read(form))
            case (str(tag), *parts):
                return READERS[tag](*map(read, parts))
        return tuple(map(read, tree)) if isinstance(tree, tuple) else tree

    return read(whole)
