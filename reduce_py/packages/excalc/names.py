"""Make names forms, vectors and indexed names, and make them plain names again."""

from __future__ import annotations

from collections.abc import Sequence

from modes.errors import ReduceError
from modes.kernel import Kernel
from modes.value import Form, Scalar, Value
from reduce_py.analysis.meval import SPECIAL_FORM
from reduce_py.context.contents import Contents
from reduce_py.engine import Engine
from reduce_py.evaluation.builtins import Builtin
from reduce_py.evaluation.environment import UNBOUND
from reduce_py.evaluation.parameters import EXACT_ANY
from reduce_py.packages.excalc.drawing import indexed_tree
from reduce_py.packages.excalc.indices import indices_of, summed
from reduce_py.packages.excalc.space import OPERATIONS, Space, Tensor
from reduce_py.packages.excalc.tensors import assign, component
from reduce_py.printing.display import KERNEL_TREE
from reduce_py.rules.substitution import substitute
from reduce_py.syntax.forms import has_head

LOWERED = "lowered index"


def _mark_lowered(index: Form) -> Form:
    """In `c(-n)` the sign must outlive the evaluation, also when `n` is 0."""
    return (LOWERED, index[1]) if has_head(index, "minus") else index


def make_indexed(engine: Engine, name: str) -> None:
    """Let the calls of a name be components. `declare_tensor` says of what."""
    space, operator = engine.state(Space), engine.environment.operator(name)
    if name in OPERATIONS or name in engine.catalogue[SPECIAL_FORM]:
        raise ReduceError(f"{name} already has a meaning, and cannot take indices")
    if operator.builtin and operator.builtin.prepares is _mark_lowered:
        return
    engine.environment.forget_operator(name)
    operator.is_declared = True
    operator.builtin = Builtin(
        name,
        lambda engine, *args: component(engine, name, indices_of(engine, args)),
        [EXACT_ANY],
        applies_own_rules=True,
        is_reserved=True,
        prepares=_mark_lowered,
        assign=lambda engine, args, value: assign(engine, name, args, value),
        template=lambda engine, args: component(
            engine, name, indices_of(engine, args), is_bare=True
        ),
    )
    engine.grammar.user_names.add(name)
    if name not in space.indexed_names:
        space.indexed_names.add(name)
        shown = Contents(f"the indices of {name}")
        shown.declare(KERNEL_TREE, name, indexed_tree)
        engine.catalogue.add(shown)
    watch_names(engine)


def watch_names(engine: Engine) -> None:
    """Have the boundary finish the values that mention indexed names or a coframe's generators."""
    space = engine.state(Space)
    generators = space.coframe.generators if space.coframe else ()
    engine.boundary.add_finisher([*space.indexed_names, *[x.head for x in generators]], _finished)
    engine.changed(in_meaning=True)


def _finished(engine: Engine, value: Value) -> Value:
    coframe = engine.state(Space).coframe
    kernels = value.kernels if isinstance(value, Scalar) else ()
    if coframe and (found := [kernel for kernel in kernels if kernel in coframe.generators]):
        return substitute(engine, {x: coframe.in_basis(engine, x) for x in found}, value)
    return summed(engine, value)


def declare_tensor(
    engine: Engine, name: str, rank: int, degree: Value, *, is_up: bool = False
) -> Tensor:
    """Declare an indexed name afresh. Those of its name with other numbers of indices stay."""
    space = engine.state(Space)
    make_indexed(engine, name)
    if (name, rank) in space.tensors:
        operator = engine.environment.operator(name)
        definitions = engine.calls.definitions(operator)
        kept = {args: x for args, x in definitions.values.items() if len(args) != rank}
        operator.definitions = None
        engine.calls.definitions(operator).values.update(kept)
    tensor = space.tensors[name, rank] = Tensor(degree, (is_up,) * rank)
    space.declared(engine, [name])
    return tensor


def declare_form(engine: Engine, name: str, degree: Value) -> None:
    variable, space = engine.environment.variable(name), engine.state(Space)
    if variable.value is not UNBOUND:
        engine.environment.replace(variable, UNBOUND)
    space.degrees[name] = degree
    space.declared(engine, [name])


def declare_domain(engine: Engine, name: str, variables: Sequence[Kernel]) -> None:
    space = engine.state(Space)
    for variable in space.domains.pop(name, ()):
        engine.dependencies.unlink(Kernel(name), variable)
    for variable in variables:
        engine.dependencies.link(Kernel(name), variable)
    if variables:
        space.domains[name] = variables
    space.declared(engine, [name])


def forget(engine: Engine, name: str) -> None:
    space = engine.state(Space)
    tensors = [key for key in space.tensors if key[0] == name]
    if tensors:
        engine.environment.forget_operator(name)
    for key in tensors:
        del space.tensors[key]
    if space.degrees.pop(name, None) is not None or tensors:
        space.declared(engine, [name])
