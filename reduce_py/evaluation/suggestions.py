"""What someone may have meant by a name that has no meaning: a slip, or another system's word."""

from __future__ import annotations

import re
from collections.abc import Container, Iterator
from string import ascii_lowercase

FOREIGN_NAMES = {
    "df": "diff derivative differentiate",
    "int": "integrate integral",
    "sub": "subs subst substitute",
    "simplest": "simplify fullsimplify ratsimp",
    "taylor": "series",
    "limit": "lim",
    "odesolve": "desolve ode2",
    "solve": "linsolve solveset",
    "num_solve": "nsolve fsolve findroot",
    "num_int": "nintegrate quad",
    "pf": "apart partfrac",
    "num": "numer numerator",
    "den": "denom denominator",
    "deg": "degree",
    "coeffn": "coefficient",
    "tp": "transpose",
    "det": "determinant",
    "mateigen": "eig eigenvals eigenvalues eigenvects eigenvectors",
    "length": "len",
    "write": "print",
    "repart": "realpart",
    "impart": "imag imagpart",
    "conj": "conjugate",
    "ceiling": "ceil",
    "asin": "arcsin",
    "acos": "arccos",
    "atan": "arctan",
    "asinh": "arcsinh",
    "acosh": "arccosh",
    "atanh": "arctanh",
}
"""For a name of ours, those that SymPy, Maxima, Maple and Mathematica have instead."""

_OURS = {foreign: ours for ours, names in FOREIGN_NAMES.items() for foreign in names.split()}
_SHORTEST_TO_SWAP, _SHORTEST_TO_EDIT = 3, 5
"""Any shorter name is one slip away from some built-in."""
_FACTORIAL = re.compile(r'"[^"]*"|%.*|(\b\d+![^\w*]|\w!;(?!\S))|!.\w*')


def suggestion(name: str, known: Container[str]) -> str:
    """Return the end of a message about an unknown name, or nothing if no other is likely."""
    meant = _OURS.get(name) or next((near for near in _slips(name) if near in known), None)
    return f"; did you mean {meant}?" if meant else ""


def seems_factorial(statement: str) -> bool:
    """Tell whether a `!`, which makes the next character part of a name, stands as in `5!`."""
    return "!" in statement and any(_FACTORIAL.findall(statement))


def _slips(name: str) -> Iterator[str]:
    """Yield the name with two letters swapped, or with one dropped, added or changed."""
    if not name.replace("_", "").isalpha():
        return
    cuts = [(name[:at], name[at:]) for at in range(len(name) + 1)]
    if len(name) >= _SHORTEST_TO_SWAP:
        yield from (start + rest[1] + rest[0] + rest[2:] for start, rest in cuts[:-2])
    if len(name) >= _SHORTEST_TO_EDIT:
        yield from (start + rest[1:] for start, rest in cuts[:-1])
        for letter in f"{ascii_lowercase}_":
            yield from (start + letter + rest[gone:] for start, rest in cuts for gone in (0, 1))
