"""One term of a sum rule's left side, and the ways in which a term of a value can play its part."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import product

from modes.kernel import Kernel, is_name
from modes.noncommutative import NoncomKernel
from modes.prefix import term_prefix
from modes.value import Monomial, Term, Value
from reduce_py.rules.context import RulesContext
from reduce_py.rules.monomial_rules import Factor
from reduce_py.rules.patterns import match_each
from reduce_py.rules.search import Bindings, Search
from reduce_py.rules.templates import variables_in


class TermPattern:
    """A number, some factors that match powers of kernels, and perhaps a free coefficient."""

    def __init__(self, context: RulesContext, term: Term, *, is_exact: bool = False) -> None:
        monomial, self.number = term
        self.is_exact = is_exact
        self.variables = variables_in(kernel for kernel, _ in monomial)
        free = _free_coefficient(monomial)
        self.coefficient = free.head.lstrip("~") if free else None
        """The variable that takes all that the factors leave of a term."""
        self.is_optional = free is not None and free.head.startswith("~~")
        self.factors = [Factor(context, kernel, n) for kernel, n in monomial if kernel is not free]

    def placings(self, monomial: Monomial) -> Iterator[tuple[Monomial, Monomial]]:
        """Yield the powers that the factors might take from a monomial, and those that remain."""
        choices = [
            [at for at, power in enumerate(monomial) if f.admits(*power, exactly=self.is_exact)]
            for f in self.factors
        ]
        for places in product(*choices):
            used = {
                at: monomial[at][1] if factor.takes_all else factor.degree
                for at, factor in zip(places, self.factors, strict=True)
            }
            taken = tuple([(monomial[at][0], degree) for at, degree in used.items()])
            # A word is taken whole or not at all, so what remains can stand on its left.
            if len(used) == len(places) and _word(taken) in ((), _word(monomial)):
                left = [(k, n - used.get(at, 0)) for at, (k, n) in enumerate(monomial)]
                yield taken, tuple([power for power in left if power[1]])

    def match(self, taken: Monomial, search: Search) -> Iterator[Bindings]:
        pairs = [
            (factor.pattern, term_prefix((power,), 1) if factor.takes_all else power[0])
            for factor, power in zip(self.factors, taken, strict=True)
        ]
        return match_each(pairs, {}, search)

    def admits_coefficient(self, value: Value) -> bool:
        """`~c*f(~x)` needs a factor beside the call, and `~~c*f(~x)` does not."""
        return value != 1 or self.is_optional or not self.factors


def _free_coefficient(monomial: Monomial) -> Kernel | None:
    for kernel, degree in reversed(monomial):
        others = variables_in(other for other, _ in monomial if other is not kernel)
        if degree == 1 and is_name(kernel) and variables_in([kernel]) - others:
            return kernel
    return None


def _word(monomial: Monomial) -> Monomial:
    return tuple([power for power in monomial if isinstance(power[0], NoncomKernel)])
