"""Take a FLINT polynomial apart by powers of its variables, without listing its terms."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from flint import fmpz_mpoly

from modes.kernel import Kernel
from modes.polynomial.ring import Ring
from modes.value import Monomial


def split_by_degree(raw: fmpz_mpoly, place: int) -> Iterator[tuple[int, fmpz_mpoly]]:
    """Yield each power of one variable that occurs, highest first, with its coefficient."""
    return split_by_powers(raw, raw.context().gen(place), int(raw.degrees()[place]))


def split_by_powers(
    raw: fmpz_mpoly, variable: fmpz_mpoly, most: int
) -> Iterator[tuple[int, fmpz_mpoly]]:
    """The same, by halves, for a variable whose degree is `most` or less."""
    pending = [(0, most, raw)] if raw else []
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
        monomial, part, later = pending.pop()
        degrees = part.degrees() if later else ()
        present = [kernel for kernel in later if degrees[index[kernel]]]
        if not present:
            yield monomial, part
            continue
        pieces = []
        for at, kernel in enumerate(present, 1):
            whole, part = part, ring.term((), 0)
            for degree, piece in split_by_powers(
                whole, ring.variable(kernel), int(degrees[index[kernel]])
            ):
                if degree:
                    pieces.append(((*monomial, (kernel, degree)), piece, present[at:]))
                else:
                    part = piece
        if part:
            pending.append((monomial, part, ()))
        pending += reversed(pieces)
