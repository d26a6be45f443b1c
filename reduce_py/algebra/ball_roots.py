"""The roots of a polynomial with constant coefficients, as balls at FLINT's precision."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import TypeAlias

from flint import acb, acb_poly, arb, fmpz_poly

from modes.balls import Ball, NotConstant, ball_of
from modes.guards.interrupts import interruptible
from modes.guards.memory import require_memory
from modes.guards.settings import current_precision
from modes.kernel import Kernel
from modes.value import Expression, Value
from reduce_py.algebra.algebraic_numbers import defining_coefficients, listed_cases
from reduce_py.algebra.univariate import Coefficients
from reduce_py.engine import Engine

Bindings: TypeAlias = Mapping[Kernel, Ball]

_QUICK_DEGREE = 100


def root_balls(engine: Engine, parts: Coefficients, bindings: Bindings | None = None) -> list[Ball]:
    """Return the roots of a polynomial that has no repeated one."""
    degree = max(parts)
    require_memory(degree**2, "the list of roots")
    dense = [parts.get(power, 0) for power in range(degree + 1)]

    def isolate() -> list[Ball]:
        if len(whole := [part for part in dense if type(part) is int]) == len(dense):
            counted: list[Ball] = fmpz_poly(whole).complex_roots()
            return [root for root, _ in counted]
        tolerance, most = arb(2) ** -(current_precision() * 3 // 4), 4 * current_precision()
        try:
            roots = acb_poly([ball_of(engine, part, bindings) for part in dense]).roots(
                tolerance, most
            )
        except ValueError:
            raise NotConstant("the roots of this polynomial cannot be told apart") from None
        return [acb(root.real) if root.imag.contains(0) else root for root in roots]

    return interruptible(isolate, "the list of roots", is_large=degree > _QUICK_DEGREE)


def root_kernels(values: Iterable[Value]) -> list[Kernel]:
    """Return each `root_of` and `one_of` in some values, the innermost first."""
    inner = dict.fromkeys(k for v in values if isinstance(v, Expression) for k in v.occurrences)
    found = (kernel for kernel in inner if kernel.args and kernel.head in ("root_of", "one_of"))
    return sorted(found, key=lambda kernel: len(kernel.inner_kernels))


def branches(engine: Engine, values: Iterable[Value], bindings: Bindings) -> list[Bindings]:
    """Extend `bindings` in every way that gives each of the `root_kernels` a value."""
    found = [bindings]
    for kernel in root_kernels(values):
        found = [{**outer, kernel: b} for outer in found for b in _values(engine, kernel, outer)]
    return found


def _values(engine: Engine, kernel: Kernel, bindings: Bindings) -> list[Ball]:
    if cases := listed_cases(kernel):
        return [ball_of(engine, case, bindings) for case in cases]
    if (parts := defining_coefficients(kernel)) is None:
        raise NotConstant("only a root of a polynomial has a numerical value")
    return root_balls(engine, parts, bindings)


def precisions(digits: int) -> list[int]:
    """Return the numbers of bits to try in turn, for an answer with `digits` digits."""
    return [4 * digits + extra for extra in (400, 2000, 10_000)]


def is_sharp(ball: Ball, digits: int) -> bool:
    """Tell whether each part is good to `digits`, or is 0 to most of the precision in force."""
    return all(
        part.rel_accuracy_bits() > 4 * digits
        or (part.contains(0) and abs(part) < arb(2) ** -(current_precision() // 2))
        for part in (ball.real, ball.imag)
    )
