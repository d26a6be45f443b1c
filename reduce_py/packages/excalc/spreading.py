"""A result with free indices is printed as all its components."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from modes.kernel import Kernel
from modes.value import Form, Scalar, Value, head_of, leaf_value
from reduce_py.engine import Engine
from reduce_py.packages.excalc.indices import (
    Setting,
    dummies_in,
    fixed,
    free_in,
    indexed,
    indices_of,
    instance,
    settings,
)
from reduce_py.packages.excalc.space import OPERATIONS, Index, Space
from reduce_py.packages.excalc.tensors import component, independent
from reduce_py.printing.result import Result

NAMELESS = "ns"


def spread(engine: Engine, result: Result) -> Sequence[Result] | None:
    """Give a result for each component, and show an indexed target with its indices in place."""
    targets = [_as_kernel(engine, target) for target in result.targets]
    shown = targets[-1] if targets else result.value
    if not isinstance(shown, Scalar) or not free_in(engine, shown):
        return None if targets == list(result.targets) else [result._replace(targets=targets)]
    if isinstance(shown, Kernel) and engine.state(Space).tensor_of(shown):
        return list(_components(engine, shown))
    label = shown if targets and isinstance(shown, Kernel) else _nameless(engine, shown)
    return list(_instances(engine, label, shown))


def _as_kernel(engine: Engine, target: Form) -> Form:
    if not isinstance(target, tuple):
        return target
    head, args = head_of(target), tuple(map(leaf_value, target[1:]))
    if (head, len(args)) in engine.state(Space).tensors:
        return indexed(head, indices_of(engine, args))
    return Kernel(head, args) if head in OPERATIONS else target


def _components(engine: Engine, tensor: Kernel) -> Iterator[Result]:
    for indices in independent(engine, tensor.head, indices_of(engine, tensor.args)):
        value = engine.settle(component(engine, tensor.head, indices))
        yield Result(value, [indexed(tensor.head, indices)])


def _nameless(engine: Engine, value: Value) -> Kernel:
    positions = dict(dummies_in(engine, value))
    return indexed(NAMELESS, [Index(name, positions[name]) for name in free_in(engine, value)])


def _instances(engine: Engine, label: Kernel, value: Value) -> Iterator[Result]:
    for setting in settings(engine.state(Space), free_in(engine, value)):
        shown = engine.settle(instance(engine, value, setting))
        yield Result(shown, [_bare_instance(engine, label, setting)])


def _bare_instance(engine: Engine, kernel: Kernel, setting: Setting) -> Kernel:
    """Fix the dummies in a kernel, and evaluate nothing."""
    if kernel.args is None:
        return kernel
    if kernel.head == NAMELESS or engine.state(Space).tensor_of(kernel):
        return indexed(kernel.head, fixed(indices_of(engine, kernel.args), setting))
    args = (_bare_instance(engine, x, setting) if isinstance(x, Kernel) else x for x in kernel.args)
    return Kernel(kernel.head, tuple(args))
