"""Indices, and the summation convention.

An indexed name with a dummy among its indices is a formal kernel, and so is any operation that
needs the index's value. Sums are taken at the boundary, by putting components in their places.

In a kernel an index is a name with a mark, also if it is a number. So 0 can be lowered, components
sort upwards, and `o(r)` is untouched by whatever happens to the coordinate `r`.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from itertools import product
from typing import TypeAlias

from modes.arithmetic import EXACT
from modes.kernel import Kernel, is_name
from modes.value import Container, Expression, Scalar, Value, checked
from reduce_py.engine import Engine
from reduce_py.packages.excalc.space import PARTIAL, Index, Indices, Space

MARK = " "

Setting: TypeAlias = Mapping[str, str]
"""A fixed index for each of some dummies."""


def index_of(engine: Engine, value: Value) -> Index:
    if type(value) is int:
        return Index(str(abs(value)), value >= 0)
    if isinstance(value, Scalar) and len(value.kernels) == 1 and is_name(name := value.kernels[0]):
        sign = 1 if value is name else engine.arithmetic.quotient(value, name)
        if sign in (1, -1):
            return Index(name.head.removesuffix(MARK), sign == 1)
    raise engine.refusal("an index must be a name or an integer", value)


def indices_of(engine: Engine, args: Iterable[Value] | None) -> Indices:
    return tuple(index_of(engine, arg) for arg in args or ())


def value_of(index: Index) -> Value:
    is_pattern = index.name.startswith("~")
    name = Kernel(index.name if is_pattern else index.name + MARK)
    return name if index.is_up else EXACT.minus(name)


def indexed(name: str, indices: Iterable[Index]) -> Kernel:
    return Kernel(name, tuple(map(value_of, indices)))


def is_dummy(space: Space, name: str) -> bool:
    """Without a range nothing is summed, and so there are no dummies."""
    is_fixed = not space.range or name in space.range or name.isdigit()
    return name.startswith("~") or not is_fixed


def dummies_in(engine: Engine, value: Value) -> Indices:
    """Return the dummies in a value, in the order in which they appear."""
    if not isinstance(value, Expression):
        return ()
    known = engine.state(Space).dummies
    for kernel in value.kernels:
        if kernel not in known:
            known[kernel] = tuple(_dummies_of(engine, kernel))
    kernels = sorted(filter(known.__getitem__, value.kernels), key=lambda kernel: kernel.key)
    return tuple(dict.fromkeys(index for kernel in kernels for index in known[kernel]))


def _dummies_of(engine: Engine, kernel: Kernel) -> Iterator[Index]:
    space, args = engine.state(Space), kernel.args or ()
    if space.tensor_of(kernel):
        yield from (index for index in indices_of(engine, args) if is_dummy(space, index.name))
        return
    for place, arg in enumerate(args):
        is_below = kernel.head == PARTIAL and (place > 0 or len(args) == 1)
        yield from (Index(name, is_up != is_below) for name, is_up in dummies_in(engine, arg))


def _paired(dummies: Collection[Index]) -> set[str]:
    return {name for name, is_up in dummies if is_up and Index(name, False) in dummies}


def free_in(engine: Engine, value: Value) -> list[str]:
    """Return the dummies of a value that has been summed, but for those of `nosum`."""
    names = dict.fromkeys(name for name, _ in dummies_in(engine, value))
    return [name for name in names if name not in engine.state(Space).unsummed]


def settings(space: Space, dummies: Sequence[str]) -> Iterator[Setting]:
    """Yield all the ways to fix some dummies. The first varies fastest."""
    ranges = [space.ranges.get(name, space.range) for name in reversed(dummies)]
    return (dict(zip(reversed(dummies), names, strict=True)) for names in product(*ranges))


def fixed(indices: Indices, setting: Setting) -> Indices:
    return tuple(Index(setting.get(name, name), is_up) for name, is_up in indices)


def instance(engine: Engine, value: Value, setting: Setting) -> Value:
    """Fix dummies in a value. A scalar that has the name of one is left alone."""
    if isinstance(value, Container):
        return value.map(lambda part: instance(engine, part, setting))
    if not isinstance(value, Scalar):
        return value
    concerned = (k for k in value.kernels if any(x.name in setting for x in dummies_in(engine, k)))
    images = {kernel: _instance_of(engine, kernel, setting) for kernel in concerned}
    return value.substitute(images, engine.arithmetic) if images else value


def _instance_of(engine: Engine, kernel: Kernel, setting: Setting) -> Value:
    if not engine.state(Space).tensor_of(kernel):
        return engine.calls.reform(kernel, lambda x: engine.settle(instance(engine, x, setting)))
    args = tuple(map(value_of, fixed(indices_of(engine, kernel.args), setting)))
    return engine.calls.apply(engine.environment.operator(kernel.head), args)


def summed(engine: Engine, value: Value) -> Value:
    """Carry out the sums in a value. Without any, the very same object comes back."""
    if not _paired(dummies_in(engine, value)) - engine.state(Space).unsummed:
        return value
    sides = engine.arithmetic.fraction(value)
    with engine.journal.temporary():
        engine.state(Space).remember_components(engine)
        top, bottom = (_summed_terms(engine, side) for side in sides)
    return value if (top, bottom) == sides else engine.arithmetic.quotient(top, bottom)


def _summed_terms(engine: Engine, value: Value) -> Value:
    if not isinstance(value, Scalar):
        return value
    arithmetic, terms = engine.arithmetic, []
    indexed_kernels = {kernel for kernel in value.kernels if dummies_in(engine, kernel)}
    for monomial, coefficient in value.collect(indexed_kernels, arithmetic).items():
        factors = [checked(Scalar, arithmetic.power(*power)) for power in monomial]
        terms.append(arithmetic.times(coefficient, _summed_product(engine, factors)))
    return arithmetic.total(terms)


def _summed_product(engine: Engine, factors: Sequence[Scalar]) -> Value:
    space, arithmetic = engine.state(Space), engine.arithmetic
    own = [dummies_in(engine, factor) for factor in factors]
    paired = _paired({index for dummies in own for index in dummies}) - space.unsummed
    names = [sorted({name for name, _ in dummies} & paired) for dummies in own]
    known: dict[tuple[int, tuple[str, ...]], Value] = {}

    def term(setting: Setting) -> Value:
        values = []
        for place, factor in enumerate(factors):
            if (key := (place, tuple(setting[name] for name in names[place]))) not in known:
                known[key] = instance(engine, factor, setting)
            if known[key] == 0:
                return 0
            values.append(known[key])
        return arithmetic.product(values)

    return arithmetic.total(map(term, settings(space, sorted(paired))))
