"""Analyse the elements of arrays and matrices, whose modes their holders carry."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from math import prod

from modes.integer import INTEGER
from modes.lattice import ContainerMode, container_of
from modes.matrix import Matrix
from modes.table import IDEMPOTENT
from modes.value import Compound, Form, Mode, Value, head_of
from reduce_py.analysis.meval import Analyser
from reduce_py.evaluation.arrays import Array
from reduce_py.evaluation.environment import Operator
from reduce_py.evaluation.nodes import Call, Constant, Node, Pack

_ONE_INDEX = "a[b] if 0 <= b < len(a) else function(a, b)"
_STORE_INTEGER = """
if 0 <= (r := b[0]) < len(a): a[r] = c
else: function(a, b, c)
c"""


def array_element(analyser: Analyser, array: Array, indices: Sequence[Node], form: Form) -> Node:
    elements, mode = Constant(array.elements), _mode_of_elements(analyser, array)
    if len(array.sizes) == 1 and [index.mode for index in indices] == [INTEGER]:
        read = Call(
            array.name, partial(_at_index, array), [elements, *indices], mode, _ONE_INDEX, form
        )
    else:
        are_integers = [index.mode for index in indices] == [INTEGER] * len(array.sizes)
        inline = _several_indices(array.sizes) if are_integers else None
        operands = [elements, Pack(indices)]
        read = Call(array.name, partial(_at_indices, array), operands, mode, inline, form)
    return analyser.widened(read) if mode.is_static else analyser.refreshed(read)


def _several_indices(sizes: Sequence[int]) -> str:
    """Write the code that reads the elements `a` at the tuple of integers `b`."""
    place = " + ".join(f"b[{at}] * {prod(sizes[at + 1 :])}" for at in range(len(sizes)))
    within = " and ".join(f"0 <= b[{at}] < {size}" for at, size in enumerate(sizes))
    return f"a[{place}] if {within} else function(a, b)"


def array_store(array: Array, indices: Sequence[Node], given: Sequence[Node], form: Form) -> Node:
    """Assign to an element. `given` are the tuple of the indices, and the value."""
    modes = [node.mode for node in (*indices, given[1])]
    inline = _STORE_INTEGER if len(array.sizes) == 1 and modes == [INTEGER, INTEGER] else None
    operands = [Constant(array.elements, IDEMPOTENT, array.name), *given]
    return Call("setq", partial(_put, array), operands, modes[-1], inline, form)


def _put(array: Array, elements: list[Value], indices: Sequence[Value], value: Value) -> Value:
    return array.put(indices, value)


def _at_index(array: Array, elements: list[Value], index: int) -> Value:
    return elements[array.place((index,))]


def _at_indices(array: Array, elements: list[Value], indices: Sequence[Value]) -> Value:
    return elements[array.place(indices)]


def _mode_of_elements(analyser: Analyser, array: Array) -> Mode:
    known, variables = analyser.globals, analyser.variables
    if not (known.sees_elements and known.is_tracked(array.name)):
        return IDEMPOTENT
    if (array, "first") not in variables.modes:
        variables.modes[array, "first"] = known.first_mode(array)
    mode = variables.read(array, variables.modes[array, "first"])
    known.assume(array, mode)
    return mode


def matrix_entry(analyser: Analyser, indices: Sequence[Node], form: Compound) -> Node | None:
    """Analyse `m(j, k)`, if `m` is known to hold a matrix whose entries have a static mode."""
    name, environment = head_of(form), analyser.context.environment
    is_global = name not in analyser.scope and _is_only_a_variable(environment.operator(name))
    if not (
        name in analyser.scope
        or (is_global and isinstance(environment.variable(name).value, Matrix))
    ):
        return None
    matrix = analyser.analyse(name)
    if not (isinstance(matrix.mode, ContainerMode) and matrix.mode.cls is Matrix):
        return None
    operands = [Pack(indices), matrix]
    entry = Call(
        "entry", lambda indices, m: m.entry(indices), operands, matrix.mode.element, form=form
    )
    return analyser.widened(entry)


def _is_only_a_variable(operator: Operator) -> bool:
    return not (operator.is_declared or operator.procedure or operator.array)


def note_assignment(analyser: Analyser, operator: Operator, value: Mode) -> None:
    """Allow for `name(indices) := value`, in the array or the global matrix of that name."""
    if operator.array is not None:
        analyser.variables.widen(operator.array, analyser.statics.known(value))
    elif analyser.globals.is_tracked(operator.name):
        held = analyser.global_mode(analyser.context.environment.variable(operator.name))
        analyser.variables.widen(operator.name, with_entry(analyser, held, value))


def with_entry(analyser: Analyser, held: Mode, value: Mode) -> Mode:
    """Return the mode of what a variable holds once an entry has been assigned through its name."""
    if isinstance(held, ContainerMode) and held.cls is Matrix:
        return analyser.statics.join(held, container_of(Matrix.mode, value))
    return held
