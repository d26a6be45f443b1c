"""Tell whether two texts in `off nat` notation have the same value, by trying numbers.

Only reduce-py's parser is used, and none of its algebra.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from itertools import islice, permutations, takewhile
from random import Random
from typing import TypeAlias

from mpmath import mp, mpc

from modes.errors import ReduceError
from modes.value import Form
from reduce_py.engine import Engine
from reduce_py.syntax.forms import Decimal, has_head
from reduce_py.syntax.parser import Parser
from reduce_py.syntax.source import Source

Number: TypeAlias = mpc

_POINTS, _DIGITS, _TOLERANCE = 3, 60, 1e-9
_LONGEST_REORDERED, _LONGEST_LABEL = 5, 20
_CONSTANTS = {"e": mp.e, "pi": mp.pi, "i": mp.j}
_ELEMENTARY = "sqrt exp log sin cos tan cot sec csc asin acos atan sinh cosh tanh asinh acosh atanh"
_FUNCTIONS: dict[str, Callable[..., Number]] = {
    "plus": lambda *terms: mp.fsum(terms),
    "times": lambda *factors: mp.fprod(factors),
    "minus": lambda a: -a,
    "quotient": lambda a, b: a / b,
    "expt": mp.power,
    "abs": abs,
    **{name: getattr(mp, name) for name in (*_ELEMENTARY.split(), "erf", "gamma")},
}
_SHAPES = ("list", "mat", ",", "equal", "setq", "replaceby")
_LABEL_END = re.compile(r"^|(?<=[:=\s])")


def have_same_values(ours: Sequence[str], theirs: Sequence[str]) -> bool:
    """Compare the printed lines of a statement, result by result."""
    left, right = ("".join(lines).replace("\\", "").split("$") for lines in (ours, theirs))
    return len(left) == len(right) and all(map(_same_result, left, right))


def _same_result(a: str, b: str) -> bool:
    """What `write` puts before a formula is skipped, as far as both texts have it."""
    if a.split() == b.split():
        return True
    starts = (found.start() for found in _LABEL_END.finditer(a))
    for start in takewhile(lambda start: a[:start] == b[:start], islice(starts, _LONGEST_LABEL)):
        try:
            with mp.workdps(_DIGITS):
                if _same_form(_parsed(a[start:]), _parsed(b[start:])):
                    return True
        except (ReduceError, ArithmeticError, TypeError, ValueError):
            continue
    return False


_GRAMMAR = Engine(print, print).grammar


def _parsed(text: str) -> Form:
    statement = Parser(Source("result", text), _GRAMMAR).next_statement()
    if statement is None or text[statement.end :].strip():
        raise ValueError("not one formula")
    return statement.form


def _same_form(a: Form, b: Form) -> bool:
    if not (has_head(a, *_SHAPES) and has_head(b, *_SHAPES)):
        return all(_are_close(_at(point, a), _at(point, b)) for point in range(_POINTS))
    if a[0] != b[0] or len(a) != len(b):
        return False
    may_reorder = a[0] == "list" and len(a) <= _LONGEST_REORDERED + 1
    orders = permutations(b[1:]) if may_reorder else [b[1:]]
    return any(all(map(_same_form, a[1:], order)) for order in orders)


def _are_close(a: Number, b: Number) -> bool:
    return bool(abs(a - b) <= _TOLERANCE * max(abs(a), abs(b)) + 10 ** (10 - _DIGITS))


def _at(point: int, form: Form) -> Number:
    """Give each name a positive value, and let each unknown operator be some smooth function."""
    if isinstance(form, str):
        return +_CONSTANTS.get(form, _arbitrary(point, form))
    if not isinstance(form, tuple):
        return mp.mpmathify(form.text if isinstance(form, Decimal) else form)
    head, operands = form[0], [_at(point, operand) for operand in form[1:]]
    if head in _FUNCTIONS:
        return _FUNCTIONS[head](*operands)
    weighted = (_arbitrary(point, f"{head} {at}") * x for at, x in enumerate(operands))
    return mp.cbrt(_arbitrary(point, f"{head} call") + mp.fsum(weighted))


def _arbitrary(point: int, name: str) -> Number:
    return mp.mpf(Random(f"{point} {name}").uniform(0.2, 1.8))
