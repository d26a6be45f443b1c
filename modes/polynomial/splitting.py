"""Take a FLINT polynomial apart by powers of its variables, without listing its terms."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from math import factorial

from flint import fmpz_mpoly

from modes.kernel import Kernel
from modes.polynomial.ring import Ring
from modes.value import Monomial

_LOW_DEGREE = 3
"""Up to here derivatives serve best, since FLINT divides slowly even by a variable."""


def split_by_degree(
    raw: fmpz_mpoly, place: int, most: int | None = None, least: int = 0
) -> Iterator[tuple[int, fmpz_mpoly]]:
    """Yield each power of one variable that occurs, highest first, with its coefficient.

    `most` is a known bound on the degree. Powers below `least` are left out.
    """
    most = int(raw.degrees()[place]) if most is None else most
    if most <= _LOW_DEGREE:
        return _by_derivatives(raw, place, most, least)
    variable = raw.context().gen(place)
    return _by_halving(raw // variable**least if least else raw, variable, most, least)


def _by_derivatives(
    raw: fmpz_mpoly, place: int, most: int, least: int
) -> Iterator[tuple[int, fmpz_mpoly]]:
    slopes = [raw] if raw else []
    while 0 < len(slopes) <= most and (slope := slopes[-1].derivative(place)):
        slopes.append(slope)
    highest = len(slopes) - 1
    for degree in range(highest, least - 1, -1):
        part = slopes[degree]
        if degree == highest or (part := part.subs({place: 0})):
            yield degree, part if degree < 2 else part / factorial(degree)


def _by_halving(
    raw: fmpz_mpoly, variable: fmpz_mpoly, most: int, least: int
) -> Iterator[tuple[int, fmpz_mpoly]]:
    pending = [(least, most - least, raw)] if raw else []
    while pending:
        offset, most, part = pending.pop()
        while most:
            half = (most + 1) // 2
            divisor = variable**half if half > 1 else variable
            high = part // divisor
            if not high:
                most = half - 1
                continue
            if len(high) < len(part):
                pending.append((offset, half - 1, part - high * divisor))
            offset, most, part = offset + half, most - half, high
        yield offset, part


def coefficients(
    ring: Ring, raw: fmpz_mpoly, kernels: Sequence[Kernel]
) -> Iterator[tuple[Monomial, fmpz_mpoly]]:
    """Yield each monomial in some sorted kernels, in standard order, with its coefficient."""
    index = ring.index
    pending: list[tuple[Monomial, fmpz_mpoly, Sequence[Kernel]]] = [((), raw, kernels)]
    while pending:
        monomial, whole, later = pending.pop()
        degrees = whole.degrees() if later else ()
        present = [kernel for kernel in later if degrees[index[kernel]]]
        if not present:
            yield monomial, whole
            continue
        pieces = []
        rest: fmpz_mpoly | None = whole
        for at, kernel in enumerate(present, 1):
            if rest is None:
                break
            place, whole, rest = index[kernel], rest, None
            for degree, piece in split_by_degree(whole, place, int(degrees[place])):
                if degree:
                    pieces.append(((*monomial, (kernel, degree)), piece, present[at:]))
                else:
                    rest = piece
        if rest is not None:
            pending.append((monomial, rest, ()))
        pending += reversed(pieces)
