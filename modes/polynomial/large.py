"""FLINT's products, powers, gcds and quotients, at sizes where they could hang or abort.

Each call is estimated first. A result too large for memory is refused, and a quick call is simply
made. A long one is done in slices if that adds little work, and otherwise in a worker, from which
a result is dear to carry. The constants are rough; they need only be right to a small factor.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from math import comb, prod
from operator import add
from typing import Any, TypeAlias

from flint import fmpq_mpoly, fmpq_mpoly_ctx

from modes.errors import TooLargeError
from modes.guards.interrupts import interruptible
from modes.guards.memory import require_memory, thread_count
from modes.guards.settings import flint_threads
from modes.halves import by_halves

Raw: TypeAlias = Any
"""An `fmpz_mpoly`."""

_UNBROKEN_SECONDS = 0.6
_THREADED_SECONDS = 0.05
_PAIR_SECONDS, _TERM_SECONDS, _BIT_SECONDS = 1e-8, 1e-7, 4e-9
_UNCHECKED_PAIRS = 200
_THIN, _LONG, _WORD_BITS = 4, 1000, 60
_HUGE = 1 << 200
"""More than any memory holds, and yet small enough to compute with as a float."""


def product(a: Raw, b: Raw) -> Raw:
    pairs = len(a) * len(b)
    # A short polynomial that is squared again and again soon gets long, unless it is one term.
    if pairs <= _UNCHECKED_PAIRS and (pairs != 1 or a.leading_coefficient().bit_length() < 10_000):
        return a * b
    if len(a) < len(b):
        a, b = b, a
    samples = 2 + min(pairs >> 14, 64)
    bits = _mean_bits(a, samples) + _mean_bits(b, samples)
    if pairs * (bits + 200) < 100_000_000 or (bits < 2000 and pairs < 10 * max(len(a), len(b))):
        require_memory(pairs * (16 + bits // 8), "the product")
        is_thin = 1 < len(b) <= _THIN and len(a) > _LONG and bits < _WORD_BITS
        return _term_by_term(a, b) if is_thin else a * b
    return _long_product(a, b, _mean_bits(a), _mean_bits(b))


def _term_by_term(long: Raw, short: Raw) -> Raw:
    """A few passes over a long polynomial take less time than FLINT's heap does."""
    term = short.context().term
    return by_halves(add, (long * term(number, powers) for powers, number in short.terms()))


def _long_product(a: Raw, b: Raw, bits_a: int, bits_b: int) -> Raw:
    if len(a) < len(b):
        return _long_product(b, a, bits_b, bits_a)
    pairs, bits = len(a) * len(b), bits_a + bits_b
    degrees = [int(m + n) for m, n in zip(a.degrees(), b.degrees(), strict=True)]
    terms = min(pairs, _monomial_count(degrees, a.total_degree() + b.total_degree()))
    term_bytes = _term_bytes(degrees, bits)
    by_pairs = pairs * _pair_seconds(bits_a, bits_b) + terms * _TERM_SECONDS
    by_transform = _box(degrees) * (bits + 32) * _BIT_SECONDS
    if (seconds := min(by_pairs, by_transform)) < _UNBROKEN_SECONDS:
        require_memory(terms * term_bytes, "the product")
        return a * b if seconds < _THREADED_SECONDS else _threaded_product(a, b)
    require_memory(min(terms, _sampled_terms(a, b)) * term_bytes, "the product")
    if 4 * by_transform < by_pairs or len(a) < by_pairs / _UNBROKEN_SECONDS:
        return interruptible(lambda: _threaded_product(a, b), "the product")
    parts = (_threaded_product(part, b) for part in _slices(a, by_pairs / _UNBROKEN_SECONDS))
    return checked_sum(parts, term_bytes, "the product")


def _threaded_product(a: Raw, b: Raw) -> Raw:
    # No thread may be left running: the process forks, and the setting is not ours to keep.
    with flint_threads(thread_count()):
        return a * b


def _slices(raw: Raw, count: float) -> Iterator[Raw]:
    """Cut a polynomial into about `count` or more parts that add up to it."""
    longest, pending = max(len(raw) / count, 1), [raw]
    while pending:
        part = pending.pop()
        if len(part) <= longest:
            yield part
            continue
        first, middle, last = (part.monomial(at) for at in (0, len(part) // 2, len(part) - 1))
        place = next(at for at in range(len(first)) if first[at] != last[at])
        low = part % part.context().gen(place) ** max(middle[place], last[place] + 1)
        pending += [low, part - low]


def checked_sum(parts: Iterable[Raw], term_bytes: int, what: str) -> Raw:
    """Add parts as they come, while there is memory for them."""

    def checked_add(a: Raw, b: Raw) -> Raw:
        total = a + b
        require_memory(len(total) * term_bytes, what)
        return total

    return by_halves(checked_add, parts)


def _sampled_terms(a: Raw, b: Raw) -> int:
    """Estimate a product's length, on the low side, from how often its terms meet in a sample."""
    from random import Random

    choose = Random(0).sample
    left, right = (
        p.context().from_dict({p.monomial(at): 1 for at in choose(range(len(p)), min(len(p), 300))})
        for p in (a, b)
    )
    pairs = len(left) * len(right)
    return pairs * pairs // (2 * (pairs - len(left * right)) + 1)


def power(base: Raw, exponent: int) -> Raw:
    if exponent == 2:
        return product(base, base)
    if exponent * len(base) <= 32 and base.leading_coefficient().bit_length() < 10_000:
        return base**exponent
    bits = exponent * (int(sum(map(abs, base.coeffs()))) - 1).bit_length()
    require_memory(bits // 8, "the power")
    if bits == 0:
        return base**exponent
    degrees = [exponent * int(degree) for degree in base.degrees()]
    choices = _choices(exponent, len(base) - 1)
    terms = min(choices, _monomial_count(degrees, exponent * base.total_degree()))
    term_bytes = _term_bytes(degrees, bits)
    require_memory(terms * term_bytes, "the power")
    seconds = terms * (len(base) * _pair_seconds(bits, bits // exponent) + _TERM_SECONDS)
    if seconds + (bits + terms * term_bytes // 2) * _BIT_SECONDS < _UNBROKEN_SECONDS:
        return _whole_power(base, exponent)
    if terms == choices and len(base) > 2:
        return checked_sum(_binomial_parts(base, exponent), term_bytes, "the power")
    return interruptible(lambda: _whole_power(base, exponent), "the power")


def _whole_power(base: Raw, exponent: int) -> Raw:
    try:
        return base**exponent
    except ValueError:
        raise TooLargeError("the power is too large for memory") from None


def _binomial_parts(base: Raw, exponent: int) -> Iterator[Raw]:
    """Expand (first term + rest)^exponent, which wastes no work if no two terms combine."""
    first = base.context().term(base.coefficient(0), base.monomial(0))
    rest = base - first
    raised, multiplier = rest**0, first**exponent
    for k in range(exponent):
        yield raised * multiplier
        raised, multiplier = product(raised, rest), multiplier / first * (exponent - k) / (k + 1)
    yield raised


def common_divisor(a: Raw, b: Raw) -> Raw:
    """Return the gcd, over the integers or modulo a prime."""
    if not _is_long_gcd(a, b):
        return a.gcd(b)
    if divisor := interruptible(lambda: a.gcd(b), "the gcd"):
        return divisor
    raise TooLargeError("the gcd is too large for memory")  # FLINT gives up with 0.


def square_free_parts(raw: Raw) -> tuple[Any, list[tuple[Raw, int]]]:
    is_large = _is_long_gcd(raw, raw)
    split: Callable[[], tuple[Any, list[tuple[Any, int]]]] = raw.factor_squarefree
    return interruptible(split, "the factorisation", is_large=is_large)


def irreducible_parts(raw: Raw) -> tuple[int, list[tuple[Raw, int]]]:
    """Factor over the rationals: python-flint sorts whole factors by a key that overflows."""
    context = raw.context()
    content, factors = fmpq_mpoly(raw, fmpq_mpoly_ctx.get(context.names(), "lex")).factor()
    whole = [({powers: number.p for powers, number in f.terms()}, n) for f, n in factors]
    return int(content), [(context.from_dict(terms), int(n)) for terms, n in whole]


def _is_long_gcd(a: Raw, b: Raw) -> bool:
    if len(a) <= 1 or len(b) <= 1:
        return False
    m, n, lead = int(a.total_degree()), int(b.total_degree()), int(a.leading_coefficient())
    work = (len(a) + len(b)) * min(m, n) ** 2 * (1 + lead.bit_length() // 256)
    return work > 50_000_000 or _has_long_gaps(a, m) or _has_long_gaps(b, n)


def exact_quotient(a: Raw, b: Raw) -> Raw:
    is_large = len(b) > 200 and (len(a) - len(b)) * len(b) > 100_000_000
    if is_large or (len(b) > 1 and len(a) < 1000 and _has_long_gaps(a, a.total_degree())):
        return interruptible(lambda: a / b, "the quotient")
    return a / b


def _has_long_gaps(raw: Raw, degree: int) -> bool:
    """Tell whether a polynomial is like x^(10^9) - 1: short, with factors that may be huge."""
    return degree > 1000 and degree > len(raw) and _box(raw.degrees()) > 1_000_000


def is_quick_substitution(raw: Raw, images: Iterable[tuple[int, Raw | int]]) -> bool:
    """Tell whether FLINT may be left to put these images in place of the variables so numbered."""
    degrees, terms, bits = raw.degrees(), 1, 0
    for place, image in images:
        degree = max(int(degrees[place]), 0)
        coefficients = [image] if isinstance(image, int) else image.coeffs() or [0]
        terms *= _choices(degree, len(coefficients) - 1)
        bits += degree * int(sum(map(abs, coefficients)) - 1).bit_length()
    return bits < 1_000_000 and len(raw) * terms * (bits + 200) < 20_000_000_000


def _mean_bits(raw: Raw, samples: int = 2000) -> int:
    places = range(len(raw) - 1, -1, -max(len(raw) // samples, 1))
    return sum([raw.coefficient(at).bit_length() for at in places]) // len(places)


def _pair_seconds(bits_a: int, bits_b: int) -> float:
    if max(bits_a, bits_b) < 62:
        return _PAIR_SECONDS
    short, long = sorted((bits_a // 64 + 1, bits_b // 64 + 1))
    return _PAIR_SECONDS * (2 + long * min(short, 200) / 10)


def _term_bytes(degrees: Sequence[int], bits: int) -> int:
    return 16 + len(degrees) + (32 + bits // 8 if bits > 62 else 0)


def _box(degrees: Sequence[int]) -> int:
    return min(prod(int(degree) + 1 for degree in degrees), _HUGE)


def _monomial_count(degrees: Sequence[int], total_degree: int) -> int:
    """Bound a polynomial's length by each degree and by its total degree."""
    return min(_box(degrees), _choices(int(total_degree), sum(degree > 0 for degree in degrees)))


def _choices(m: int, n: int) -> int:
    """Count the monomials of degree up to `m` in `n` variables."""
    return _HUGE if min(m, n) > 200 else min(comb(m + n, min(m, n)), _HUGE)
