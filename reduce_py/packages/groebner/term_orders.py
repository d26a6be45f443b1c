"""The term orders that `torder` can name."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple, TypeAlias

from modes.errors import ReduceError
from modes.kernel import Kernel, is_name
from modes.matrix import Matrix
from modes.polynomial.groebner import orders
from modes.value import Value
from reduce_py.algebra.equations import flattened
from reduce_py.engine import Engine

Order: TypeAlias = Callable[[int], orders.Weights]
"""Gives the weights for a number of variables."""

PLAIN: dict[str, Order] = {
    "revgradlex": orders.revgradlex,
    "gradlex": orders.gradlex,
    "lex": orders.lex,
}
_BLOCKS = {
    first + second: (PLAIN[first], PLAIN[second])
    for first in ("lex", "gradlex")
    for second in ("gradlex", "revgradlex")
}
_ARGUMENTS = dict.fromkeys(PLAIN, "nothing") | dict.fromkeys(_BLOCKS, "a count of variables")
_ARGUMENTS |= {"weighted": "positive weights", "graded": "positive weights and an order"}


class Setting(NamedTuple):
    order: Order = orders.lex
    words: tuple[Value, ...] = (Kernel("lex"),)
    """The name and its arguments, as `torder` gives them back."""
    grades: Sequence[int] = ()
    """The weights of a `graded` order."""


class NamedOrders(dict[Value, Value]):
    """The matrices that `torder_compile` has named."""


def read_order(engine: Engine, words: Sequence[Value]) -> Setting:
    """Read `lex`, `weighted, {1, 4}`, `graded, 1, 2, lex`, `lexgradlex, 2` or `matrix, m`."""
    mode, *more = words
    name = mode.head if is_name(mode) else ""
    if name == "matrix":
        return Setting(_of_matrix(more), tuple(words))
    if not more and (matrix := engine.state(NamedOrders).get(mode)) is not None:
        return Setting(_of_matrix([matrix]), (mode,))
    more = [item for word in more for item in flattened(word)]
    words = (mode, *more)
    end = next((at for at, word in enumerate(more) if type(word) is not int), len(more))
    numbers = [number for number in more[:end] if type(number) is int and number > 0]
    rest = more[len(numbers) :]
    if name in PLAIN and not more:
        return Setting(PLAIN[name], words)
    if name in _BLOCKS and len(numbers) == len(more) == 1:
        return Setting(_in_blocks(*_BLOCKS[name], numbers[0]), words)
    if name == "weighted" and numbers and not rest:
        return Setting(_weighted(numbers, orders.lex), words)
    if name == "graded" and numbers and rest:
        return Setting(_weighted(numbers, read_order(engine, rest).order), words, numbers)
    if name in _ARGUMENTS:
        raise ReduceError(f"torder wants {_ARGUMENTS[name]} after {name}")
    raise engine.refusal("torder wants the name of a term order", mode)


def padded(weights: Sequence[int], count: int) -> list[int]:
    """A variable without a weight has weight 1."""
    return [*weights, *[1] * count][:count]


def _weighted(weights: Sequence[int], ties: Order) -> Order:
    return lambda count: [padded(weights, count), *ties(count)]


def _in_blocks(first: Order, second: Order, size: int) -> Order:
    def order(count: int) -> orders.Weights:
        cut = min(size, count)
        return orders.blocks(cut, first(cut), second(count - cut))

    return order


def _of_matrix(words: Sequence[Value]) -> Order:
    given = words[0].rows if len(words) == 1 and isinstance(words[0], Matrix) else [[None]]
    rows = [[entry for entry in row if type(entry) is int] for row in given]
    weights = orders.without_negatives(rows) if rows == list(map(list, given)) else None
    if weights is None:
        raise ReduceError("torder wants a matrix of integers, each column positive where it starts")

    def order(count: int) -> orders.Weights:
        if count != len(rows[0]):
            raise ReduceError(f"the matrix of torder is for {len(rows[0])} variables, not {count}")
        return weights

    return order
