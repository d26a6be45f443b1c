"""REDUCE's measure of a list, which decides whether it is printed one element to a line."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from itertools import islice
from typing import TYPE_CHECKING

from modes.arithmetic import is_scalar
from modes.equation import Equation
from modes.errors import ReduceError
from modes.kernel import Kernel, is_call
from modes.lists import List
from modes.matrix import Matrix
from modes.value import Form, Term, Value
from reduce_py.printing.terms import reordered

if TYPE_CHECKING:
    from reduce_py.printing.display import Display

_TALL = 39


def is_tall(items: List, display: Display, is_plain: bool) -> bool:
    return _size(items, display, is_plain) - 2 >= _TALL


def _size(value: Value, display: Display, is_plain: bool) -> int:
    """Return the size, or any number that is large enough if it is too large to matter."""
    if isinstance(value, List):
        total = 2
        for item in value.items:
            if total >= _TALL + 2:
                break
            total += _size(item, display, is_plain)
        return total
    if isinstance(value, Equation) and display.formats(value) and not is_plain:
        return 2 + _tree_size(display.plain(value.left)) + _size(value.right, display, is_plain)
    if isinstance(value, Matrix):
        entries = islice(value.parts, _TALL)
        return 2 + len(value.rows) + sum(_size(entry, display, False) for entry in entries)
    if is_plain or type(value) is int or not is_scalar(value):
        return _tree_size(display.plain(value))
    if display.shows_products:
        from reduce_py.printing.nested import as_built

        with suppress(ReduceError):
            value = as_built(display, value) or value
    return 3 + sum(_side_size(side, display) for side in display.arithmetic.fraction(value))


def _side_size(polynomial: Value, display: Display) -> int:
    terms = display.arithmetic.terms(polynomial)
    if len(terms) > _TALL:
        return _TALL
    return _polynomial_size(reordered(terms, display.style.internal_key), display)


def _tree_size(tree: Form) -> int:
    return 2 + sum(map(_tree_size, tree[1:])) if isinstance(tree, tuple) else 1


def _kernel_size(kernel: Kernel, display: Display) -> int:
    """A root counts as the power that it is, and a bracket, which has no head, as its sum."""
    if is_call(kernel, ""):
        return _side_size(kernel.args[0], display)
    is_power = is_call(kernel, "expt")
    return _tree_size(display.plain(("expt", *(kernel.args or ())) if is_power else kernel))


def _polynomial_size(terms: Sequence[Term], display: Display) -> int:
    groups: dict[tuple[Kernel, int], list[Term]] = {}
    for monomial, number in terms:
        if monomial:
            groups.setdefault(monomial[0], []).append((monomial[1:], number))
    return 1 + sum(
        _kernel_size(kernel, display) + 1 + _polynomial_size(rest, display)
        for (kernel, _), rest in groups.items()
    )
