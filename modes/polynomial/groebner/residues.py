"""One form for each polynomial, and for each quotient, modulo an ideal.

The basis is for the degree reverse lexicographic order, which never raises a degree. Kernels that
the ideal does not mention are parameters.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache

from modes.arithmetic import EXACT, is_number
from modes.kernel import Kernel
from modes.polynomial.groebner.bases import Ranking
from modes.polynomial.groebner.orders import revgradlex
from modes.value import Scalar, Value, kernels_in

_TAGS = _EXCESS, _BELOW, _ABOVE = [Kernel(f"({name})") for name in ("excess", "below", "above")]
"""They mark the places of a vector, so that a basis of polynomials can be one of vectors."""
_QUOTIENTS_KEPT = 256


class Residues:
    def __init__(self, generators: Sequence[Value]) -> None:
        self.kernels = sorted(kernels_in(iter(generators)), key=lambda kernel: kernel.key)
        self._ranking = Ranking(self.kernels, revgradlex(len(self.kernels)))
        self._members = self._ranking.basis(generators)
        self.is_consistent = not any(map(is_number, self._members))
        self._least = lru_cache(_QUOTIENTS_KEPT)(self._least_fraction)

    def concern(self, polynomial: Value) -> bool:
        return isinstance(polynomial, Scalar) and any(k in self.kernels for k in polynomial.kernels)

    def representative(self, polynomial: Value) -> Value:
        return self._ranking.remainder(polynomial, self._members)

    def fraction(self, top: Value, bottom: Value) -> tuple[Value, Value]:
        """Return, of all the quotients equal to this one, that with the least denominator.

        A denominator that divides 0, as `x + 1` does when `x^2 = 1`, makes no definite quotient,
        and stays.
        """
        if not self.concern(bottom):
            return top, bottom
        top, scale = EXACT.fraction(top)
        # Most denominators have an inverse, which serves for every numerator.
        least = self._least(1, bottom)
        if least is not None and not self.concern(least[1]):
            least = self.representative(EXACT.times(top, least[0])), least[1]
        elif least is not None:
            least = self._least(top, bottom)
        if least is None or (self.concern(least[1]) and self._least(1, least[1]) is None):
            least = top, bottom
        return EXACT.fraction(EXACT.quotient(least[0], EXACT.times(least[1], scale)))

    def _least_fraction(self, top: Value, bottom: Value) -> tuple[Value, Value] | None:
        """The pairs for which `above*bottom - below*top` is in the ideal form a module.

        That difference is the `excess`. Eliminating it gives the module's own basis, as in Monagan
        and Pearce's method.
        """
        times, plus = EXACT.times, EXACT.plus
        vectors = [
            plus(times(bottom, _EXCESS), _ABOVE),
            EXACT.difference(_BELOW, times(top, _EXCESS)),
        ]
        vectors += [times(member, tag) for member in self._members for tag in _TAGS]
        for vector in reversed(self._ranking.module_basis(vectors, _TAGS)):
            parts = vector.collect(_TAGS, EXACT) if isinstance(vector, Scalar) else {}
            above, below = (parts.get(((tag, 1),), 0) for tag in (_ABOVE, _BELOW))
            if self.representative(below) != 0:
                return above, below
            if self.representative(above) != 0:
                return None
        return None
