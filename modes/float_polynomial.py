"""The modes `float_polynomial` and `float_quotient`, in which some coefficient is a float.

Their arithmetic belongs to `on rounded`. Used without it, they become exact.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence, Set
from typing import Any, TypeAlias

from modes.arithmetic import EXACT, Arithmetic
from modes.caching import cached_property
from modes.kernel import Kernel
from modes.polynomial.sparse import from_table
from modes.prefix import join, monomial_key, prefix_of, term_prefix
from modes.quotient import QUOTIENT, as_quotient
from modes.real import Real, negated, rationalized
from modes.table import STANDARD
from modes.value import Form, Monomial, Scalar, Term, Value, checked, kernels_in

Coefficients: TypeAlias = dict[Monomial, Value]


@STANDARD.mode("float_polynomial")
class FloatPolynomial(Scalar):
    def __init__(self, coefficients: Coefficients) -> None:
        self.coefficients = coefficients

    def narrow(self) -> Value:
        coefficients = self.coefficients
        if not any(coefficients):
            return coefficients.get((), 0)
        if all(type(number) is int for number in coefficients.values()):
            return from_table({m: checked(int, c) for m, c in coefficients.items()}).narrow()
        return self

    @cached_property
    def kernels(self) -> tuple[Kernel, ...]:
        found = {kernel for monomial in self.coefficients for kernel, _ in monomial}
        return tuple(sorted(found, key=lambda kernel: kernel.key))

    @cached_property
    def possible_names(self) -> frozenset[str]:
        """A long sum takes these from its operands, which is quicker than finding its own."""
        return self.names

    def may_mention(self, names: Set[str]) -> bool:
        return not names.isdisjoint(self.possible_names)

    def prefix(self) -> Form:
        return join("plus", [_term_prefix(*term) for term in self.terms(EXACT)], 0)

    def fraction(self, arithmetic: Arithmetic) -> tuple[Value, Value]:
        return self, 1

    def terms(self, arithmetic: Arithmetic) -> Sequence[Term]:
        return sorted(self.coefficients.items(), key=lambda term: monomial_key(term[0]))

    def substitute(self, images: Mapping[Kernel, Value], arithmetic: Arithmetic) -> Value:
        return arithmetic.total(
            arithmetic.product(
                [number, *[arithmetic.power(images.get(k, k), n) for k, n in powers]]
            )
            for powers, number in self.coefficients.items()
        )

    def __eq__(self, other: object) -> bool:
        return isinstance(other, FloatPolynomial) and self.coefficients == other.coefficients

    def __hash__(self) -> int:
        return hash(frozenset(self.coefficients.items()))

    def __reduce__(self) -> tuple[Any, ...]:
        return FloatPolynomial, (self.coefficients,)

    def __repr__(self) -> str:
        return f"FloatPolynomial({self.prefix()!r})"


def _term_prefix(monomial: Monomial, number: Value) -> Form:
    if isinstance(number, Real) and number.value < 0:
        return ("minus", term_prefix(monomial, type(number)(negated(number.value))))
    return term_prefix(monomial, number)


@STANDARD.mode("float_quotient")
class FloatQuotient(Scalar):
    """Two polynomials of any mode. The denominator's leading coefficient is 1."""

    def __init__(self, numerator: Value, denominator: Value) -> None:
        self.sides = (numerator, denominator)

    @cached_property
    def kernels(self) -> tuple[Kernel, ...]:
        return kernels_in(iter(self.sides))

    def prefix(self) -> Form:
        return ("quotient", *map(prefix_of, self.sides))

    def fraction(self, arithmetic: Arithmetic) -> tuple[Value, Value]:
        return self.sides

    def terms(self, arithmetic: Arithmetic) -> Sequence[Term]:
        raise TypeError("a quotient has no terms; take its fraction first")

    def substitute(self, images: Mapping[Kernel, Value], arithmetic: Arithmetic) -> Value:
        return arithmetic.quotient(*[arithmetic.assemble(side, images) for side in self.sides])

    def __eq__(self, other: object) -> bool:
        return isinstance(other, FloatQuotient) and self.sides == other.sides

    def __hash__(self) -> int:
        return hash(self.sides)

    def __reduce__(self) -> tuple[Any, ...]:
        return FloatQuotient, self.sides

    def __repr__(self) -> str:
        return f"FloatQuotient{self.sides!r}"


_BOTH = (FloatPolynomial, FloatQuotient)


@STANDARD.entry("restore", _BOTH, contextual=True)
@STANDARD.entry("rationalize", _BOTH, contextual=True)
def f2exact(arithmetic: Arithmetic, value: FloatPolynomial | FloatQuotient) -> Value:
    def exact(side: Value) -> Value:
        return EXACT.from_terms((m, rationalized(arithmetic, c)) for m, c in EXACT.terms(side))

    return EXACT.quotient(*map(exact, value.fraction(arithmetic)))


@STANDARD.coercion(FloatPolynomial, QUOTIENT, cost=6)
@STANDARD.coercion(FloatQuotient, QUOTIENT, cost=6)
def floats2sq(value: FloatPolynomial | FloatQuotient) -> Value:
    return as_quotient(f2exact(EXACT, value))
