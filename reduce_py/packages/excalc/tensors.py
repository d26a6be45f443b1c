"""The components of indexed names: their symmetries, and raising and lowering.

Components are kept as an operator's values are. With a metric they are kept with their indices in
one set of positions, the tensor's `home`, and all others are computed from those.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import combinations

from modes.errors import ReduceError
from modes.kernel import Kernel, occurs
from modes.value import Expression, Value
from reduce_py.engine import Engine
from reduce_py.packages.excalc.indices import (
    fixed,
    free_in,
    indexed,
    indices_of,
    instance,
    is_dummy,
    settings,
    value_of,
)
from reduce_py.packages.excalc.space import Coframe, Index, Indices, Space, Tensor, signed
from reduce_py.rules.action import NO_MATCH


def tensor_named(engine: Engine, name: str, rank: int) -> Tensor:
    if (tensor := engine.state(Space).tensors.get((name, rank))) is None:
        raise ReduceError(
            f"{name} has not been declared with {rank} ind{'ices' if rank != 1 else 'ex'}"
        )
    return tensor


def inversions(places: Sequence[int]) -> int:
    return sum(first > second for first, second in combinations(places, 2))


def _positions(indices: Indices) -> tuple[bool, ...]:
    return tuple(index.is_up for index in indices)


def normal(space: Space, tensor: Tensor, indices: Indices) -> tuple[int, Indices]:
    """Return the sign, or 0, that relates a component to the first of those like it."""
    if not tensor.symmetries:
        return 1, indices
    signs, pending = {indices: 1}, [indices]
    for current in pending:
        for permutation, sign in tensor.symmetries.items():
            other = tuple(current[place] for place in permutation)
            if other not in signs:
                signs[other] = sign * signs[current]
                pending.append(other)
            elif signs[other] != sign * signs[current]:
                return 0, indices
    alike = (other for other in signs if _positions(other) == _positions(indices))
    first = min(alike, key=lambda other: [(space.place_of(x), x.name) for x in other])
    return signs[first], first


def independent(engine: Engine, name: str, indices: Indices) -> list[Indices]:
    """Return the components that the dummies run through, but for those that symmetry settles."""
    space, tensor = engine.state(Space), tensor_named(engine, name, len(indices))
    dummies = list(dict.fromkeys(x.name for x in indices if is_dummy(space, x.name)))
    components = {
        (component := fixed(indices, setting)): normal(space, tensor, component)
        for setting in settings(space, dummies)
    }
    return [
        component
        for component, (sign, first) in components.items()
        if sign and (first == component or first not in components)
    ]


def _metric_for(space: Space, indices: Indices) -> Coframe | None:
    coframe = space.coframe
    return coframe if coframe and all(x.name in coframe.indices for x in indices) else None


def component(engine: Engine, name: str, indices: Indices, *, is_bare: bool = False) -> Value:
    """With `is_bare`, values and rules are passed over, as the left side of a rule needs."""
    space, tensor = engine.state(Space), tensor_named(engine, name, len(indices))
    if any(is_dummy(space, index.name) for index in indices):
        return indexed(name, indices)
    sign, indices = normal(space, tensor, indices)
    known = {} if is_bare or space.components is None else space.components
    if sign and (name, indices) not in known:
        known[name, indices] = _normal_component(engine, name, indices, is_bare)
    return signed(engine, int(sign < 0), known[name, indices]) if sign else 0


def _normal_component(engine: Engine, name: str, indices: Indices, is_bare: bool) -> Value:
    operator, tensor = engine.environment.operator(name), tensor_named(engine, name, len(indices))
    if operator.definitions and not is_bare:
        given = engine.calls.by_user_rules(operator, tuple(map(value_of, indices)))
        if given is not NO_MATCH:
            return given
    coframe = _metric_for(engine.state(Space), indices)
    if coframe and _positions(indices) != tensor.home:
        return engine.arithmetic.total(
            engine.arithmetic.times(factor, component(engine, name, other, is_bare=is_bare))
            for other, factor in _moved_home(coframe, tensor, indices).items()
        )
    if coframe and tensor.is_volume:
        places = [coframe.indices.index(index.name) for index in indices]
        return signed(engine, inversions(places), 1) if len(set(places)) == len(places) else 0
    return indexed(name, indices)


def _moved_home(coframe: Coframe, tensor: Tensor, indices: Indices) -> dict[Indices, Value]:
    """Raise or lower the first index that is not at home, and give the metric's factors."""
    at = next(at for at, index in enumerate(indices) if index.is_up != tensor.home[at])
    metric = coframe.inverse_metric if indices[at].is_up else coframe.metric
    row = zip(coframe.indices, metric[coframe.indices.index(indices[at].name)], strict=True)
    return {
        (*indices[:at], Index(name, tensor.home[at]), *indices[at + 1 :]): factor
        for name, factor in row
        if factor != 0
    }


def assign(engine: Engine, name: str, args: Sequence[Value], value: Value) -> Value:
    """Carry out `name(args) := value`. With free indices, the result is the left side."""
    space, indices = engine.state(Space), indices_of(engine, args)
    target, tensor = indexed(name, indices), tensor_named(engine, name, len(indices))
    require_free_on_left(engine, target, value)
    if not any(is_dummy(space, index.name) for index in indices):
        if value != 0 and not normal(space, tensor, indices)[0]:
            raise ReduceError(f"{engine.describe(target)} is 0, by its symmetry")
        store(engine, name, {indices: value})
        return value
    values = {}
    with engine.journal.temporary():
        space.remember_components(engine)
        for each in independent(engine, name, indices):
            setting = {dummy.name: index.name for dummy, index in zip(indices, each, strict=True)}
            values[each] = engine.settle(instance(engine, value, setting))
    store(engine, name, values)
    return target


def require_free_on_left(engine: Engine, target: Kernel, value: Value) -> None:
    if stray := set(free_in(engine, value)) - set(free_in(engine, target)):
        raise ReduceError(f"the index {min(stray)} is free on the right side, and not on the left")


def store(engine: Engine, name: str, values: Mapping[Indices, Value]) -> None:
    """Give values to components whose indices all have the same positions."""
    if not values:
        return
    space, some = engine.state(Space), next(iter(values))
    tensor, coframe = tensor_named(engine, name, len(some)), _metric_for(space, some)
    if coframe is None:
        tensor.home = _positions(some)
    elif _positions(some) != tensor.home and not coframe.is_diagonal:
        _move_house(engine, name, some)
    kept = {}
    for indices, value in values.items():
        while coframe and _positions(indices) != tensor.home:
            ((indices, factor),) = _moved_home(coframe, tensor, indices).items()
            value = engine.arithmetic.quotient(value, factor)
        sign, indices = normal(space, tensor, indices)
        value = engine.settle(signed(engine, int(sign < 0), value))
        if sign and value != (kernel := indexed(name, indices)):
            kept[kernel] = value
    for value in kept.values():
        if isinstance(value, Expression) and name in value.names:
            for kernel in kept:
                if occurs(kernel, value):
                    raise ReduceError(
                        f"{engine.describe(kernel)} would be defined in terms of itself"
                    )
    for kernel, value in kept.items():
        engine.calls.store_value(engine.environment.operator(name), kernel.args or (), value)


def _move_house(engine: Engine, name: str, model: Indices) -> None:
    """Keep a tensor in other positions from now on, with the components that are known there."""
    operator, tensor = engine.environment.operator(name), tensor_named(engine, name, len(model))
    known = {}
    if operator.definitions:
        for each in every_component(engine, name, _positions(model)):
            value = component(engine, name, each)
            if not (isinstance(value, Expression) and name in value.names):
                known[each] = value
        for each in every_component(engine, name, tensor.home):
            engine.calls.definitions(operator).put(tuple(map(value_of, each)), None)
    tensor.home = _positions(model)
    engine.changed([name])
    store(engine, name, known)


def every_component(engine: Engine, name: str, positions: Sequence[bool]) -> list[Indices]:
    dummies = tuple(Index(f"index {place}", is_up) for place, is_up in enumerate(positions))
    return independent(engine, name, dummies)
