"""What dense and sparse polynomials share."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from typing import TYPE_CHECKING

from flint import fmpz_mpoly

from modes.arithmetic import Arithmetic, is_scalar
from modes.caching import cached_property
from modes.history import Traced, traced
from modes.integer import ipower
from modes.kernel import Kernel
from modes.polynomial.ring import Ring
from modes.prefix import terms_prefix
from modes.table import STANDARD
from modes.value import Form, Monomial, Term, Value, WholeTerm

if TYPE_CHECKING:
    from modes.polynomial.dense import DensePolynomial


@STANDARD.mode("polynomial", is_static=True)
class Polynomial(Traced):
    ring: Ring | None = None
    """The ring of a dense polynomial; None for a sparse one."""
    number: int | None = None
    """The integer from which it was made, if any. `constant` is slower, but misses none."""

    def __len__(self) -> int:
        raise NotImplementedError

    def list_terms(self) -> Sequence[WholeTerm]:
        """Return the terms in standard order."""
        raise NotImplementedError

    def dense(self) -> DensePolynomial:
        """Return the polynomial in a sorted ring."""
        raise NotImplementedError

    def raw_in(self, ring: Ring) -> fmpz_mpoly:
        """Return the FLINT polynomial in any ring that has the kernels which occur."""
        raise NotImplementedError

    def was_moved_to(self, ring: Ring) -> bool:
        """Tell whether `raw_in` has its answer ready."""
        return False

    def partial(self, kernel: Kernel) -> Polynomial:
        """Differentiate, holding every other kernel constant."""
        raise NotImplementedError

    def content(self) -> int:
        """Return the positive gcd of the coefficients."""
        raise NotImplementedError

    def scale(self, multiplier: int, divisor: int = 1) -> Polynomial:
        """Multiply by an integer, and divide by one that divides every coefficient."""
        raise NotImplementedError

    def constant(self) -> int | None:
        """Return the polynomial as an integer, or None if it is not one."""
        raise NotImplementedError

    def leading_coefficient(self) -> int:
        return self.list_terms()[0][1]

    def possible_names(self) -> frozenset[str]:
        """Return quickly the names that are mentioned, perhaps with others."""
        return self.names

    def narrow(self) -> Value:
        raise NotImplementedError

    def terms(self, arithmetic: Arithmetic) -> Sequence[Term]:
        return self.list_terms()

    def prefix(self) -> Form:
        return terms_prefix(self.list_terms())

    def fraction(self, arithmetic: Arithmetic) -> tuple[Value, Value]:
        return self, 1

    @traced
    def derive(self, slopes: Mapping[Kernel, Value], arithmetic: Arithmetic) -> Value:
        parts = [(self.partial(kernel).narrow(), slope) for kernel, slope in slopes.items()]
        return arithmetic.total(
            p if slope == 1 else arithmetic.times(p, slope) for p, slope in parts
        )

    @traced
    def substitute(self, images: Mapping[Kernel, Value], arithmetic: Arithmetic) -> Value:
        images = {kernel: images[kernel] for kernel in self.kernels if kernel in images}
        if not images:
            return self.narrow()
        numbers = {kernel: image for kernel, image in images.items() if type(image) is int}
        if len(numbers) == len(images) > len(self.kernels) // 2 and arithmetic.table.is_plain:
            return arithmetic.from_terms(self._terms_at(numbers))
        # Over one common denominator, the sum needs no gcd until the end.
        degrees = self.degrees(arithmetic)
        fractions = {kernel: _fraction(image, arithmetic) for kernel, image in images.items()}
        bottoms = {kernel: bottom for kernel, (_, bottom) in fractions.items() if bottom != 1}
        powers: dict[tuple[Kernel, int], Value] = {}

        def power(kernel: Kernel, degree: int) -> Value:
            if (kernel, degree) not in powers:
                top, bottom = fractions[kernel]
                raised = arithmetic.power(top, degree) if degree else 1
                if bottom != 1:
                    padding = arithmetic.power(bottom, degrees[kernel] - degree)
                    raised = arithmetic.times(raised, padding)
                powers[kernel, degree] = raised
            return powers[kernel, degree]

        summands = []
        for monomial, coefficient in self.collect(images, arithmetic).items():
            exponents = dict.fromkeys(bottoms, 0) | dict(monomial)
            factors = [power(kernel, degree) for kernel, degree in exponents.items()]
            summands.append(arithmetic.product([*factors, coefficient]))
        numerator = arithmetic.total(summands)
        if not bottoms:
            return numerator
        return arithmetic.quotient(numerator, arithmetic.product(power(k, 0) for k in bottoms))

    def _terms_at(self, numbers: Mapping[Kernel, int]) -> Iterable[WholeTerm]:
        """Put integers in place of kernels, in one pass over the terms."""
        power = cache(lambda kernel, degree: ipower(numbers[kernel], degree))
        totals: dict[Monomial, int] = {}
        for monomial, number in self.list_terms():
            left = []
            for kernel, degree in monomial:
                if kernel in numbers:
                    number *= power(kernel, degree)
                else:
                    left.append((kernel, degree))
            totals[tuple(left)] = totals.get(tuple(left), 0) + number
        return totals.items()

    @cached_property
    def _identity(self) -> frozenset[Term]:
        return frozenset(self.list_terms())

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Polynomial):
            return NotImplemented
        if self.ring is not None and self.ring is other.ring:
            return self.raw_in(self.ring) == other.raw_in(self.ring)
        return len(self) == len(other) and self._identity == other._identity

    def __hash__(self) -> int:
        return hash(self._identity)

    def __repr__(self) -> str:
        return f"Polynomial({self.prefix()!r})"


def _fraction(image: Value, arithmetic: Arithmetic) -> tuple[Value, Value]:
    # Under truncation or a number domain, a padded denominator could lose terms or digits.
    if arithmetic.table.is_plain and is_scalar(image):
        return arithmetic.fraction(image)
    return image, 1


POLYNOMIAL = Polynomial.mode
