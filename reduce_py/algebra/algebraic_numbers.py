"""Kernels that satisfy a polynomial: `i`, radicals, `root_of`, and those with a power rule."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from flint import fmpq

from modes.arithmetic import EXACT
from modes.kernel import Kernel, is_call, occurs
from modes.lists import List
from modes.polynomial.factors import resultant
from modes.polynomial.operations import as_polynomial
from modes.value import Value, checked, kernels_in
from reduce_py.algebra.univariate import Coefficients, coefficients
from reduce_py.engine import Engine

_RULE_DEGREES = range(2, 7)


def radical_index(kernel: Kernel) -> int | None:
    """Return n for an nth root."""
    exponent = kernel.args[-1] if kernel.head == "expt" and kernel.args else None
    return int(exponent.q) if isinstance(exponent, fmpq) else None


def defining_coefficients(kernel: Kernel) -> Coefficients | None:
    """Return those of the polynomial in a `root_of`; None if it is no polynomial."""
    if not is_call(kernel, "root_of"):
        return None
    value, variable = kernel.args[0], checked(Kernel, kernel.args[1])
    parts = coefficients(EXACT, EXACT.fraction(value)[0], variable)
    is_polynomial = any(parts) and not any(occurs(variable, part) for part in parts.values())
    return parts if is_polynomial else None


def listed_cases(kernel: Kernel) -> Sequence[Value]:
    """Return the values in a `one_of`; nothing for any other kernel."""
    if is_call(kernel, "one_of") and isinstance(kernel.args[0], List):
        return kernel.args[0].items
    return ()


def relations(engine: Engine, kernels: Iterable[Kernel]) -> dict[Kernel, Value]:
    """Return the polynomial of each such kernel, and of those in it in turn, outermost first."""
    found: dict[Kernel, Value] = {}
    pending, seen = list(kernels), set()
    while pending:
        if (kernel := pending.pop()) in seen:
            continue
        seen.add(kernel)
        for degree in _degrees(engine, kernel):
            power = EXACT.power(kernel, degree)
            relation = EXACT.fraction(EXACT.difference(power, engine.settle(power)))[0]
            if relation != 0:
                found[kernel] = relation
                pending += kernels_in(iter([relation]))
                break
    return dict(sorted(found.items(), key=lambda item: -len(item[0].inner_kernels)))


def _degrees(engine: Engine, kernel: Kernel) -> Sequence[int]:
    if parts := defining_coefficients(kernel):
        return [max(parts)]
    if index := 2 if kernel is Kernel("i") else radical_index(kernel):
        return [index]
    return _RULE_DEGREES if engine.boundary.powers.about(kernel) else []


def eliminant(a: Value, b: Value, kernel: Kernel) -> Value:
    """Return a polynomial free of `kernel` that is 0 wherever both are."""
    return resultant(as_polynomial(a), as_polynomial(b), kernel)
