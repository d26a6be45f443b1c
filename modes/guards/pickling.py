"""Pickle FLINT's polynomials, matrices and balls, which cannot pickle themselves."""

from __future__ import annotations

import copyreg
import io
import pickle
import re
from collections.abc import Callable, Iterator
from itertools import pairwise
from typing import Any

import flint

from modes.guards.settings import working_precision
from modes.polynomial.large import checked_sum

_BETWEEN_TERMS = re.compile(" [-+] ")
_PIECE_LENGTH = 1 << 22
_LONG_NUMBER_BITS = 2000


def pickled(value: Any) -> bytes:
    """Return what `pickle.loads` turns back into `value`."""
    buffer = io.BytesIO()
    pickler = pickle.Pickler(buffer, pickle.HIGHEST_PROTOCOL)
    pickler.dispatch_table = copyreg.dispatch_table | _RECIPES
    pickler.dump(value)
    return buffer.getvalue()


def _context(kind: Any, names: tuple[str, ...], ordering: str, options: dict[str, int]) -> Any:
    return kind.get(names, ordering=ordering, **options)


def _context_recipe(context: Any) -> tuple[Any, ...]:
    options = {"modulus": int(context.modulus())} if hasattr(context, "modulus") else {}
    return _context, (type(context), context.names(), context.ordering().value, options)


def _polynomial_recipe(p: Any) -> tuple[Any, ...]:
    """FLINT's text is the fastest form, unless the coefficients are long."""
    middle = p.coefficient(len(p) // 2) if isinstance(p, flint.fmpz_mpoly) and len(p) else 0
    if middle.bit_length() < _LONG_NUMBER_BITS:
        return _from_text, (type(p), p.str(), p.context())
    return type(p), ({tuple(map(int, powers)): int(c) for powers, c in p.terms()}, p.context())


def _from_text(kind: Any, text: str, context: Any) -> Any:
    """Read a polynomial in pieces, between which an interrupt can be seen."""
    cuts = [0, *_cuts(text), len(text)]
    pieces = (kind(text[start:end].strip(" +"), context) for start, end in pairwise(cuts))
    return checked_sum(pieces, 0, "the result")


def _cuts(text: str) -> Iterator[int]:
    offset = 0
    while cut := _BETWEEN_TERMS.search(text, offset + _PIECE_LENGTH):
        offset = cut.start()
        yield offset


def _ball(middle: tuple[int, int], radius: tuple[int, int]) -> Any:
    with working_precision(max(abs(middle[0]).bit_length(), 64)):
        return flint.arb(middle, radius)


def _ball_recipe(ball: Any) -> tuple[Any, ...]:
    if not ball.is_finite():
        return flint.arb, ("nan",)
    return _ball, (ball.mid().man_exp(), ball.rad().man_exp())


def _by(arguments: Callable[[Any], tuple[Any, ...]], *kinds: type) -> dict[type, Any]:
    """Rebuild values of these types by calling the type with `arguments(value)`."""
    return dict.fromkeys(kinds, lambda value: (type(value), arguments(value)))


_MULTIVARIATE = (flint.fmpz_mpoly, flint.fmpq_mpoly, flint.nmod_mpoly, flint.fmpz_mod_mpoly)
_CONTEXTS = (
    flint.fmpz_mpoly_ctx,
    flint.fmpq_mpoly_ctx,
    flint.nmod_mpoly_ctx,
    flint.fmpz_mod_mpoly_ctx,
)

_RECIPES: dict[type, Any] = {
    **dict.fromkeys(_MULTIVARIATE, _polynomial_recipe),
    **dict.fromkeys(_CONTEXTS, _context_recipe),
    **_by(lambda p: (p.coeffs(),), flint.fmpz_poly, flint.fmpq_poly),
    **_by(lambda p: ([*map(int, p.coeffs())], p.modulus()), flint.nmod_poly),
    **_by(lambda p: ([*map(int, p.coeffs())], p.context()), flint.fmpz_mod_poly),
    **_by(lambda context: (context.modulus(),), flint.fmpz_mod_poly_ctx),
    **_by(lambda n: (int(n), n.modulus()), flint.nmod),
    **_by(lambda m: (m.nrows(), m.ncols(), m.entries()), flint.fmpz_mat, flint.fmpq_mat),
    **_by(lambda z: (z.real, z.imag), flint.acb),
    flint.arb: _ball_recipe,
}
