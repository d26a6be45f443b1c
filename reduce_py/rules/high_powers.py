"""Apply the power rules to a whole polynomial inside FLINT, without listing its terms.

`sin(u)^2 => 1 - cos(u)^2` adds `1 - cos(u)^2 - sin(u)^2` times the coefficient of `sin(u)^2`.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from modes.kernel import Kernel
from modes.polynomial.base import Polynomial
from modes.polynomial.dense import DensePolynomial
from modes.polynomial.operations import addf, as_polynomial, exptf, multf, subf
from modes.polynomial.ring import standard_order
from modes.value import Value, kernels_in

if TYPE_CHECKING:
    from reduce_py.rules.reduction import Reduction


class HighPowers:
    """Part of one reduction, with which it is forgotten."""

    def __init__(self, reduction: Reduction) -> None:
        self.reduction = reduction
        self._changes: dict[tuple[Kernel, int], Polynomial | None] = {}

    def lowered(self, polynomial: DensePolynomial, raised: Sequence[Kernel]) -> Value:
        """Reduce kernel by kernel; None if one kernel's rule may feed another."""
        total: Polynomial = polynomial
        for kernel in sorted(raised, key=standard_order):
            if not isinstance(total, DensePolynomial):
                return None
            for degree, coefficient in total.high_powers(kernel, polynomial.degrees()[kernel]):
                if self.reduction.step(((kernel, degree),)) is None:
                    continue
                if (change := self._change_to(kernel, degree)) is None:
                    return None
                total = addf(total, multf(coefficient, change))
        return total.narrow()

    def _change_to(self, kernel: Kernel, degree: int) -> Polynomial | None:
        """Return what the rules add to a power, unless it is a quotient or has a ruled kernel."""
        if (kernel, degree) not in self._changes:
            power = exptf(as_polynomial(kernel), degree)
            image, change = self.reduction.reduce(power), None
            is_ruled = map(self.reduction.is_ruled, set(kernels_in(iter([image]))) - {kernel})
            if isinstance(image, int | Kernel | Polynomial) and not any(is_ruled):
                change = subf(as_polynomial(image), power)
            self._changes[kernel, degree] = change
        return self._changes[kernel, degree]
