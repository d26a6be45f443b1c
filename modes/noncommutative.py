"""The mode `noncommutative`: sums of words in `noncom` kernels, with commuting coefficients."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from itertools import groupby
from operator import is_
from typing import Any, TypeAlias

from attrs import define

from modes.arithmetic import EXACT, Arithmetic, is_scalar
from modes.caching import cached_property
from modes.guards.memory import require_memory
from modes.kernel import Indeterminate, Kernel, is_call
from modes.polynomial.sparse import multiply_monomials
from modes.prefix import monomial_key, terms_prefix
from modes.table import STANDARD
from modes.value import Container, Form, Monomial, Scalar, Term, Value, kernels_in


@STANDARD.mode("noncommuting_kernel")
class NoncomKernel(Indeterminate):
    """A call of an operator that was declared `noncom`, or with a noncommuting argument."""


Word: TypeAlias = tuple[Any, ...]
"""Noncommuting kernels, in the order of multiplication; a power is written out."""


@STANDARD.mode("noncommutative")
@define(slots=False)
class Noncommutative(Scalar):
    words: Mapping[Word, Value]

    def __hash__(self) -> int:
        return hash(frozenset(self.words.items()))

    def narrow(self) -> Value:
        if len(self.words) > 1:
            return self
        word, coefficient = next(iter(self.words.items()), ((), 0))
        if not word:
            return coefficient
        return word[0] if len(word) == 1 and coefficient == 1 else self

    @cached_property
    def kernels(self) -> tuple[Kernel, ...]:
        letters = dict.fromkeys(letter for word in self.words for letter in word)
        return (*letters, *kernels_in(iter(self.words.values())))

    def fraction(self, arithmetic: Arithmetic) -> tuple[Value, Value]:
        return self._cleared or (self, 1)

    @cached_property
    def _cleared(self) -> tuple[Value, Value] | None:
        """The numerator and the denominator, unless that is 1."""
        if all(EXACT.fraction(coefficient)[1] == 1 for coefficient in self.words.values()):
            return None
        # Floats have no common denominator, so they count as the fractions that they stand for.
        exact = {word: EXACT.restored(coefficient) for word, coefficient in self.words.items()}
        bottom: Value = 1
        for own in {EXACT.fraction(coefficient)[1] for coefficient in exact.values()}:
            bottom = EXACT.times(bottom, EXACT.fraction(EXACT.quotient(bottom, own))[1])
        return nctimes(EXACT, Noncommutative(exact), bottom), bottom

    def terms(self, arithmetic: Arithmetic) -> Sequence[Term]:
        terms = [
            (powers_of(word) + monomial, number)
            for word, coefficient in self.words.items()
            for monomial, number in arithmetic.terms(coefficient)
        ]
        return sorted(terms, key=lambda term: monomial_key(term[0]))

    def prefix(self) -> Form:
        top, bottom = self.fraction(EXACT)
        numerator = terms_prefix(EXACT.terms(top))
        return numerator if bottom == 1 else ("quotient", numerator, bottom)

    def degrees(self, arithmetic: Arithmetic) -> Mapping[Kernel, int]:
        highest: dict[Kernel, int] = {}
        for word, coefficient in self.words.items():
            scalars = coefficient.degrees(arithmetic) if isinstance(coefficient, Scalar) else {}
            for kernel, degree in (*powers_of(word), *scalars.items()):
                highest[kernel] = max(degree, highest.get(kernel, 0))
        return highest

    def collect(self, chosen: Collection[Kernel], arithmetic: Arithmetic) -> dict[Monomial, Value]:
        groups: dict[Monomial, list[tuple[Word, Value]]] = {}
        for word, whole in self.words.items():
            inside = tuple([power for power in powers_of(word) if power[0] in chosen])
            outside = tuple([letter for letter in word if letter not in chosen])
            parts = whole.collect(chosen, arithmetic) if isinstance(whole, Scalar) else {(): whole}
            for monomial, coefficient in parts.items():
                groups.setdefault(inside + monomial, []).append((outside, coefficient))
        return {
            monomial: from_words(pairs, arithmetic) if pairs[0][0] or pairs[1:] else pairs[0][1]
            for monomial, pairs in groups.items()
        }

    def by_leading_power(self, letter: Indeterminate, arithmetic: Arithmetic) -> dict[int, Value]:
        """Return what follows each power of a letter, which can leave a word only on the left."""
        groups: dict[int, list[tuple[Word, Value]]] = {}
        for word, coefficient in self.words.items():
            degree = next((at for at, other in enumerate(word) if other is not letter), len(word))
            groups.setdefault(degree, []).append((word[degree:], coefficient))
        return {degree: from_words(pairs, arithmetic) for degree, pairs in groups.items()}

    def map_coefficients(self, function: Callable[[Value], Value]) -> Value:
        """Change each coefficient; the very same object comes back if none changes."""
        words = {word: function(coefficient) for word, coefficient in self.words.items()}
        if all(map(is_, words.values(), self.words.values())):
            return self
        return Noncommutative({word: c for word, c in words.items() if c != 0}).narrow()

    def substitute(self, images: Mapping[Kernel, Value], arithmetic: Arithmetic) -> Value:
        summands = []
        for word, coefficient in self.words.items():
            if isinstance(coefficient, Scalar):
                coefficient = coefficient.substitute(images, arithmetic)
            summands.append(_spelt(arithmetic, coefficient, [images.get(x, x) for x in word]))
        return nctotal(arithmetic, summands)

    def derive(self, slopes: Mapping[Kernel, Value], arithmetic: Arithmetic) -> Value:
        summands = []
        for word, coefficient in self.words.items():
            if isinstance(coefficient, Scalar):
                own = {kernel: slopes[kernel] for kernel in coefficient.kernels if kernel in slopes}
                summands.append(_spelt(arithmetic, coefficient.derive(own, arithmetic), word))
            summands += [
                _spelt(arithmetic, coefficient, [*word[:place], slopes[letter], *word[place + 1 :]])
                for place, letter in enumerate(word)
                if letter in slopes
            ]
        return nctotal(arithmetic, summands)


_NONCOMMUTING = (NoncomKernel, Noncommutative)


def is_noncommuting(value: Value) -> bool:
    if isinstance(value, _NONCOMMUTING):
        return True
    return isinstance(value, Container) and any(map(is_noncommuting, value.parts))


def kernel_of(head: str, args: tuple[Value, ...]) -> Indeterminate:
    """Form a call, which commutes only if its arguments do."""
    for arg in args:
        if type(arg) is not int and is_noncommuting(arg):
            return NoncomKernel(head, args)
    return Kernel(head, args)


def commute(arithmetic: Arithmetic, a: Value, b: Value) -> bool:
    """Tell whether two scalars are seen to commute without any rules, as `p` and `x*p^2` do."""
    if not (isinstance(a, _NONCOMMUTING) and isinstance(b, _NONCOMMUTING)):
        return True
    return arithmetic.times(a, b) == arithmetic.times(b, a)


def as_power(letter: Indeterminate) -> tuple[Value, Value]:
    """Return a letter's base and exponent."""
    return (letter.args[0], letter.args[1]) if is_call(letter, "expt") else (letter, 1)


def powers_of(word: Word) -> Monomial:
    if len(word) == 1:
        return ((word[0], 1),)
    return tuple([(letter, len(list(run))) for letter, run in groupby(word)])


def multiply_in_order(a: Monomial, b: Monomial) -> Monomial:
    """Multiply monomials, in each of which any noncommuting powers come first."""
    if (
        not a
        or not b
        or not (isinstance(a[0][0], NoncomKernel) or isinstance(b[0][0], NoncomKernel))
    ):
        return multiply_monomials(a, b)
    m, n = (sum(isinstance(kernel, NoncomKernel) for kernel, _ in side) for side in (a, b))
    word = a[:m] + b[:n]
    if m and n and a[m - 1][0] is b[0][0]:
        word = (*a[: m - 1], (b[0][0], a[m - 1][1] + b[0][1]), *b[1:n])
    return word + multiply_monomials(a[m:], b[n:])


def words_of(value: Value) -> Mapping[Word, Value]:
    """See any scalar as a sum of words."""
    if isinstance(value, Noncommutative):
        return value.words
    if isinstance(value, NoncomKernel):
        return {(value,): 1}
    return {} if value == 0 else {(): value}


def _spelt(arithmetic: Arithmetic, coefficient: Value, factors: Sequence[Value]) -> Value:
    """Multiply a coefficient by factors, which are most often still the letters of a word."""
    if all(type(factor) is NoncomKernel for factor in factors) and is_scalar(coefficient):
        return from_words(
            [(u + tuple(factors), c) for u, c in words_of(coefficient).items()], arithmetic
        )
    return arithmetic.product([coefficient, *factors])


def nctotal(arithmetic: Arithmetic, summands: Sequence[Value]) -> Value:
    """Add up values, all the coefficients of one word in one pass."""
    if not all(map(is_scalar, summands)):
        return arithmetic.total(summands)
    return from_words((pair for value in summands for pair in words_of(value).items()), arithmetic)


def from_words(pairs: Iterable[tuple[Word, Value]], arithmetic: Arithmetic) -> Value:
    """Add up words with their coefficients."""
    groups: dict[Word, list[Value]] = {}
    for word, coefficient in pairs:
        groups.setdefault(word, []).append(coefficient)
    sums = {word: c[0] if len(c) == 1 else arithmetic.total(c) for word, c in groups.items()}
    return Noncommutative({word: total for word, total in sums.items() if total != 0}).narrow()


def from_ordered_terms(terms: Iterable[Term], arithmetic: Arithmetic) -> Value:
    """Add up terms whose noncommuting powers come first, without multiplying those out."""
    pairs = []
    for monomial, coefficient in terms:
        letters = [power for power in monomial if isinstance(power[0], NoncomKernel)]
        if scalars := monomial[len(letters) :]:
            coefficient = arithmetic.times(coefficient, arithmetic.monomial(scalars))
        pairs.append((tuple([letter for letter, n in letters for _ in range(n)]), coefficient))
    return from_words(pairs, arithmetic)


def _either_side(generic: str, function: Any) -> None:
    for signature in ((_NONCOMMUTING, Scalar), (Scalar, _NONCOMMUTING), (_NONCOMMUTING,) * 2):
        STANDARD.entry(generic, *signature, contextual=True)(function)


def ncplus(arithmetic: Arithmetic, a: Value, b: Value) -> Value:
    words = dict(words_of(a))
    for word, coefficient in words_of(b).items():
        total = arithmetic.plus(words.pop(word), coefficient) if word in words else coefficient
        if total != 0:
            words[word] = total
    return Noncommutative(words).narrow()


def nctimes(arithmetic: Arithmetic, a: Value, b: Value) -> Value:
    left, right, times = words_of(a).items(), words_of(b).items(), arithmetic.times
    require_memory(300 * len(left) * len(right), "the product")
    return from_words(((u + v, times(c, d)) for u, c in left for v, d in right), arithmetic)


def ncquotient(arithmetic: Arithmetic, a: Value, b: Value) -> Value:
    """Divide on the right: exactly if that can be done, and else by way of an inverse."""
    if not isinstance(b, _NONCOMMUTING):
        return nctimes(arithmetic, a, arithmetic.quotient(1, b))
    last, number = max(words_of(b).items(), key=lambda term: len(term[0]))
    ending = [(word, c) for word, c in words_of(a).items() if word[-len(last) :] == last]
    starts = [(word[: -len(last)], arithmetic.quotient(c, number)) for word, c in ending]
    quotient = from_words(starts, arithmetic)
    if arithmetic.difference(arithmetic.times(quotient, b), a) == 0:
        return quotient
    return arithmetic.times(a, _inverse(arithmetic, b))


def _inverse(arithmetic: Arithmetic, value: Value) -> Value:
    """That of a word has its letters the other way round; that of a sum is a new letter."""
    (word, coefficient), *others = words_of(value).items()
    if others:
        return NoncomKernel("expt", (value, -1))
    factors = [arithmetic.quotient(1, coefficient)]
    for letter, degree in reversed(powers_of(word)):
        base, exponent = as_power(letter)
        exponent = EXACT.times(exponent, -degree)
        if type(exponent) is int and exponent > 0:
            factors.append(arithmetic.power(base, exponent))
        else:
            factors.append(NoncomKernel("expt", (base, exponent)))
    return arithmetic.product(factors)


_either_side("plus", ncplus)
_either_side("times", nctimes)
_either_side("quotient", ncquotient)


@STANDARD.entry("minus", _NONCOMMUTING, contextual=True)
def ncminus(arithmetic: Arithmetic, a: Value) -> Value:
    return nctimes(arithmetic, -1, a)


@STANDARD.entry("power", _NONCOMMUTING, int, contextual=True)
def ncpower(arithmetic: Arithmetic, base: Value, exponent: int) -> Value:
    require_memory(8 * exponent, "the power")
    if isinstance(base, NoncomKernel):
        return Noncommutative({(base,) * exponent: 1}).narrow()
    result: Value = 1
    for _ in range(exponent):
        if arithmetic.between_factors and len(words_of(base)) > 1:
            result = arithmetic.between_factors(result)
        result = nctimes(arithmetic, result, base)
    return result
