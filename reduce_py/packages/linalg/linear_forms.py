"""Read expressions that are linear in their names."""

from __future__ import annotations

from collections.abc import Sequence

from modes.errors import ReduceError
from modes.kernel import Kernel
from modes.lists import List
from modes.matrix import Matrix
from modes.value import Value, kernels_in
from reduce_py.algebra.equations import residuals
from reduce_py.algebra.sampling import unknowns_in
from reduce_py.engine import Engine
from reduce_py.packages.matrices.blocks import column_of
from reduce_py.packages.matrices.field import Field


def unknowns_of(engine: Engine, form: Value) -> list[Kernel]:
    """Return the kernels that are not constants, in the standard order."""
    kernels = kernels_in(iter([form]))
    return sorted((k for k in kernels if unknowns_in(engine, k)), key=lambda kernel: kernel.key)


def linear_parts(
    engine: Engine, form: Value, unknowns: Sequence[Kernel], operator: str
) -> list[Value]:
    """Return the coefficient of each unknown, and last the constant term."""
    field, rest, slopes = Field(engine), form, []
    for unknown in unknowns:
        rest, slope, *higher = (*field.coefficients(rest, unknown), 0, 0)
        if any(part != 0 for part in higher) or unknowns_of(engine, slope):
            raise engine.refusal(f"{operator} wants linear expressions", form)
        slopes.append(slope)
    if unknowns_of(engine, rest):
        raise engine.refusal(f"{operator} wants linear expressions", form)
    return [*slopes, rest]


def as_system(engine: Engine, equations: Sequence[Value]) -> List:
    """The unknowns are in REDUCE's order: equation by equation, and backwards within each."""
    forms = residuals(engine, List(tuple(equations)), "coeff_matrix")
    unknowns = list(dict.fromkeys(k for form in forms for k in unknowns_of(engine, form)[::-1]))
    if not unknowns:
        raise ReduceError("coeff_matrix wants equations with unknowns in them")
    rows = [linear_parts(engine, form, unknowns, "coeff_matrix") for form in forms]
    constants = column_of(engine.arithmetic.minus(row[-1]) for row in rows)
    return List((Matrix.of(row[:-1] for row in rows), column_of(unknowns), constants))
