"""Trees as quotients of polynomials, in which FLINT cancels and factors."""

from __future__ import annotations

from collections.abc import Iterator
from math import lcm

from modes.arithmetic import EXACT
from modes.caching import cached_property
from modes.kernel import Kernel
from modes.polynomial.factors import irreducible_factors
from modes.polynomial.operations import as_polynomial
from modes.rational import Rational, qquotient
from modes.value import Value, checked
from reduce_py.algebra.workbench import workbench
from reduce_py.packages.polynomials.partial_fractions import partial_fractions
from reduce_py.packages.simplifiers.forest import Forest, expanded_length
from reduce_py.packages.simplifiers.trees import (
    IMAGINARY,
    Base,
    Bracket,
    Factor,
    Sum,
    combined,
    constant,
    monomial,
    total,
)

_MAX_TERMS = 3000
_MAX_DEGREE = 100
_MAX_SPLIT_TERMS = 24


class Fraction:
    """A tree in lowest terms. Each base is a variable; for `x^(1/2) + x^(1/3)`, `x^(1/6)` is."""

    def __init__(self, forest: Forest, tree: Sum) -> None:
        self.forest = forest
        self._roots: dict[Base, int] = {}
        for base, n in sorted(_variables(tree), key=lambda factor: factor[0].rank):
            self._roots[base] = lcm(self._roots.get(base, 1), int(n.denominator))
        self._kernels = {base: Kernel(f"({at:03})") for at, base in enumerate(self._roots)}
        self._bases = {kernel: base for base, kernel in self._kernels.items()}
        self.value = self._value(tree)

    def _value(self, tree: Sum) -> Value:
        def power(base: Base, n: Rational) -> Value:
            if isinstance(base, Bracket) and isinstance(n, int):
                return EXACT.power(self._value(base.inner), n)
            return EXACT.power(self._kernels[base], int(n * self._roots[base]))

        return EXACT.total(EXACT.product([*[power(*f) for f in p], number]) for p, number in tree)

    def _tree(self, polynomial: Value) -> Sum:
        def factor(kernel: Kernel, n: int) -> Factor:
            base = self._bases[kernel]
            return base, n if self._roots[base] == 1 else qquotient(n, self._roots[base])

        terms = EXACT.terms(polynomial)
        return Sum(combined([factor(*f) for f in powers], checked(int, n)) for powers, n in terms)

    def _quotient(self, value: Value) -> Sum:
        top, bottom = map(self._tree, EXACT.fraction(value))
        return self.forest.product([top, self.forest.closed(bottom) ** -1])

    @cached_property
    def cancelled(self) -> Sum:
        """One expanded polynomial over another."""
        return self._quotient(self.value)

    @cached_property
    def factored(self) -> Sum:
        """A product of powers of irreducible polynomials."""
        if self.value == 0:
            return Sum()
        factors = []
        for side, sign in zip(EXACT.fraction(self.value), (1, -1), strict=True):
            content, powers = irreducible_factors(as_polynomial(side))
            factors.append(constant(content) ** sign)
            factors += [self.forest.closed(self._tree(base)) ** (sign * n) for base, n in powers]
        return self.forest.product(factors)

    def in_partial_fractions(self) -> Iterator[Sum]:
        """Yield the partial fractions in each variable of the denominator."""
        top, bottom = map(as_polynomial, EXACT.fraction(self.value))
        if len(bottom) < 2 or len(top) + len(bottom) > _MAX_SPLIT_TERMS:
            return
        for kernel in bottom.kernels:
            whole, parts = partial_fractions(workbench(self.forest.engine), self.value, kernel)
            yield self._quotient(whole) + total(
                self.forest.product(
                    [self._quotient(top), self.forest.closed(self._tree(base)) ** -n]
                )
                for top, base, n in parts
            )


def fraction_of(forest: Forest, tree: Sum) -> Fraction | None:
    """Return a tree in lowest terms, unless it is too large."""
    if not _is_small(tree):
        return None
    fraction = Fraction(forest, tree)
    # FLINT does not know that `i^2` is -1 or `sqrt(u)^2` is `u`, but the way back to a tree does.
    for _ in range(2):
        has_roots = any(
            base is IMAGINARY or isinstance(base, Bracket) for base, _ in _variables(tree)
        )
        if not has_roots or fraction.cancelled == tree or not _is_small(tree := fraction.cancelled):
            break
        fraction = Fraction(forest, tree)
    return fraction


def _variables(tree: Sum) -> Iterator[Factor]:
    for base, n in tree.factors:
        if isinstance(base, Bracket) and isinstance(n, int):
            yield from _variables(base.inner)
        else:
            yield base, n


def _is_small(tree: Sum) -> bool:
    """A common denominator is the product of all the sums that divide."""
    below = monomial({(b, n): None for b, n in tree.factors if n < 0})
    length = expanded_length(tree) * expanded_length(below)
    return length <= _MAX_TERMS and _degree(tree) <= _MAX_DEGREE


def _degree(tree: Sum) -> int:
    """Roughly the highest power of a variable."""
    roots = lcm(*[int(n.denominator) for _, n in tree.factors])
    sizes = (
        abs(int(n * roots)) * (_degree(base.inner) if isinstance(base, Bracket) else 1)
        for base, n in tree.factors
    )
    return max(sizes, default=1)
