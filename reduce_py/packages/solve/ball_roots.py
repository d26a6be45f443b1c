"""The roots of a polynomial with constant coefficients, as balls at FLINT's precision."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import TypeAlias

from flint import acb, acb_poly, arb, ctx, fmpz_poly

from modes.balls import Ball, NotConstant, ball_of
from modes.guards.interrupts import interruptible
from modes.guards.memory import require_memory
from modes.kernel import Kernel, is_call
from modes.value import Value
from reduce_py.algebra.algebraic_numbers import defining_coefficients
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
        if all(type(part) is int for part in dense):
            counted: list[Ball] = fmpz_poly(dense).complex_roots()
            return [root for root, _ in counted]
        tolerance, most = arb(2) ** -(ctx.prec * 3 // 4), 4 * ctx.prec
        try:
            roots = acb_poly([ball_of(engine, part, bindings) for part in dense]).roots(
                tolerance, most
            )
        except ValueError:
            raise NotConstant("the roots of this polynomial cannot be told apart") from None
        return [acb(root.real) if root.imag.contains(0) else root for root in roots]

    return interruptible(isolate, "the list of roots", is_large=degree > _QUICK_DEGREE)


def root_kernels(values: Iterable[Value]) -> list[Kernel]:
    """Return each `root_of` in some values, the innermost first."""
    inner = dict.fromkeys(k for value in values for k in getattr(value, "occurrences", ()))
    return sorted((k for k in inner if is_call(k, "root_of")), key=lambda k: len(k.inner_kernels))


def branches(engine: Engine, values: Iterable[Value], bindings: Bindings) -> list[Bindings]:
    """Extend `bindings` in every way that gives each `root_of` in some values a root."""
    found = [bindings]
    for kernel in root_kernels(values):
        if (parts := defining_coefficients(kernel)) is None:
            raise NotConstant("only a root of a polynomial has a numerical value")
        found = [
            {**outer, kernel: root} for outer in found for root in root_balls(engine, parts, outer)
        ]
    return found


def precisions(digits: int) -> list[int]:
    """Return the numbers of bits to try in turn, for an answer with `digits` digits."""
    return [4 * digits + extra for extra in (400, 2000, 10_000)]


def is_sharp(ball: Ball, digits: int) -> bool:
    """Tell whether each part is good to `digits`, or is 0 to most of the precision in force."""
    return all(
        part.rel_accuracy_bits() > 4 * digits
        or (part.contains(0) and abs(part) < arb(2) ** -(ctx.prec // 2))
        for part in (ball.real, ball.imag)
    )
