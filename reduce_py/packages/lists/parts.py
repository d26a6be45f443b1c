"""Take an expression apart as it is displayed."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import islice
from typing import NamedTuple

from flint import fmpq

from modes.algebraic import Algebraic
from modes.equation import Equation
from modes.errors import ReduceError
from modes.integer import INTEGER as INTEGER_MODE
from modes.kernel import Kernel, is_name
from modes.lists import List
from modes.matrix import Matrix
from modes.value import Expression, Form, Value, head_of, leaf_value, leaves
from reduce_py.engine import Engine
from reduce_py.evaluation.parameters import ANY, INTEGER
from reduce_py.packages import Package
from reduce_py.printing.display import Display
from reduce_py.rules.as_typed import as_value

PACKAGE = Package("parts")

_LONG_TREE = 64


class Opened(NamedTuple):
    """An operator and its operands, each of them a value or a piece of a display tree."""

    head: str
    operands: Sequence[Form]


class _LatestTree:
    """The last long display tree, so that a loop over its parts builds it only once."""

    value: Value = None
    settings: tuple[object, ...] = ()
    tree: Form = None


def _displayed(engine: Engine, value: Value) -> Form:
    latest, style = engine.state(_LatestTree), engine.style
    settings = (engine.version, *map(tuple, (style.order, style.korder, style.factors)))
    if latest.value is value and latest.settings == settings:
        return latest.tree
    display = Display(style)
    display.reverses_sums = False
    tree = _with_numbers(display.formatted(value))
    if next(islice(leaves(tree), _LONG_TREE, None), None) is not None:
        latest.value, latest.settings, latest.tree = value, settings, tree
    return tree


def _with_numbers(tree: Form) -> Form:
    """Put back the number for which a leaf stands, so that any piece can be evaluated."""
    if isinstance(tree, tuple):
        return (tree[0], *map(_with_numbers, tree[1:]))
    return getattr(tree, "value", tree)


def _opened(engine: Engine, piece: Form) -> Opened | None:
    """Open one level of a value or a display tree. A name or a number has none."""
    if isinstance(piece, List):
        return Opened("list", piece.items)
    if isinstance(piece, Equation):
        return Opened("equal", piece.parts)
    if isinstance(piece, Matrix):
        return Opened("mat", [List(tuple(row)) for row in piece.rows])
    return _top_of(_displayed(engine, piece) if isinstance(piece, Expression | fmpq) else piece)


def opened_plainly(engine: Engine, value: Value) -> Opened | None:
    """Open one level of a scalar, as it is written without any display switch."""
    return _top_of(_with_numbers(Display(engine.style).plain(value)))


def _top_of(tree: Form) -> Opened | None:
    return Opened(head_of(tree), tree[1:]) if isinstance(tree, tuple) else None


def _value(engine: Engine, piece: Form, whole: Value) -> Value:
    if not isinstance(piece, tuple | str):
        # A part of an idempotent value is idempotent, and saying so spares a walk over it.
        is_fresh = getattr(whole, "stamp", None) is engine.clock.now
        return engine.environment.stamp(leaf_value(piece)) if is_fresh else leaf_value(piece)
    return as_value(piece) if isinstance(whole, Algebraic) else engine.evaluate(piece)


def _index(opened: Opened, place: int) -> int | None:
    """Count from 1, or from the end if `place` is negative."""
    count = len(opened.operands)
    return None if not 0 < abs(place) <= count else place - 1 if place > 0 else count + place


def _lacks(engine: Engine, piece: Form, place: int) -> str:
    return f"{engine.describe(piece)} has no part {engine.describe(place)}"


def _replaced(engine: Engine, piece: Form, places: Sequence[Value], new: Value) -> Form:
    if not places:
        return new
    place, *deeper = places
    if type(place) is not int:
        raise engine.refusal("part wants an integer", place)
    opened = _opened(engine, piece)
    if opened and place == 0 and not deeper:
        if not is_name(new):
            raise engine.refusal("part 0 must be the name of an operator", new)
        return (new.head, *opened.operands)
    if opened is None or (index := _index(opened, place)) is None:
        raise ReduceError(_lacks(engine, piece, place))
    operands = list(opened.operands)
    operands[index] = changed = _replaced(engine, operands[index], deeper, new)
    if isinstance(piece, List):
        operands[index] = engine.evaluate(changed) if isinstance(changed, tuple) else changed
        return List(tuple(map(leaf_value, operands)))
    if isinstance(piece, Matrix):
        return ("mat", *[(",", *getattr(row, "items", (row,))) for row in operands])
    return (opened.head, *operands)


def _assign_part(engine: Engine, given: tuple[Value, ...], new: Value) -> Value:
    if not given:
        raise ReduceError("part wants an expression")
    copy = _replaced(engine, given[0], given[1:], new)
    return _value(engine, copy, given[0])


@PACKAGE.builtin("part", ANY, INTEGER, assign=_assign_part, keeps_shape=True, rearranges=True)
def part(engine: Engine, value: Value, *places: int) -> Value:
    """`part(u, 2, 1)` is the first operand of the second operand of `u`, as `u` is displayed.

    Part 0 is the operator, and -1 the last operand. `part(u, 2) := v` gives a changed copy.

    >>> part(a + b*c, 2, 1);
    b
    """
    piece: Form = value
    for place in places:
        opened = _opened(engine, piece)
        if opened and place == 0:
            piece = Kernel(opened.head)
        elif opened and (index := _index(opened, place)) is not None:
            piece = opened.operands[index]
        else:
            engine.warn(_lacks(engine, piece, place))
            return 0
    return _value(engine, piece, value)


@PACKAGE.builtin("arglength", ANY, result=INTEGER_MODE, keeps_shape=True)
def arglength(engine: Engine, value: Value) -> int:
    """The number of operands of an expression as it is displayed; -1 for a name or a number.

    >>> arglength(a + b + c);
    3
    """
    opened = _opened(engine, value)
    return -1 if opened is None else len(opened.operands)


def _compound(engine: Engine, name: str, value: Value) -> Opened:
    opened = _opened(engine, value)
    if opened is None:
        raise engine.refusal(f"{name} wants an operator with operands", value)
    return opened


@PACKAGE.builtin("lop", ANY, keeps_shape=True)
def lop(engine: Engine, value: Value) -> Kernel:
    """The leading operator of an expression as it is displayed: `lop(x + y)` is `plus`.

    >>> lop(x + y);
    plus
    """
    return Kernel(_compound(engine, "lop", value).head)


@PACKAGE.builtin("args", ANY, keeps_shape=True)
def args(engine: Engine, value: Value) -> List:
    """The operands of the leading operator, as a list: `args(x + y)` is `{x, y}`.

    >>> args(x + y);
    {x,y}
    """
    return _listed(engine, _compound(engine, "args", value).operands, value)


def _listed(engine: Engine, pieces: Sequence[Form], whole: Value) -> List:
    return List(tuple([_value(engine, piece, whole) for piece in pieces]))


def _operands(engine: Engine, name: str, value: Value) -> Sequence[Form]:
    operands = _compound(engine, name, value).operands
    if not operands:
        raise engine.refusal(f"{name} wants at least one element", value)
    return operands


@PACKAGE.builtin("head", ANY, keeps_shape=True)
def head(engine: Engine, value: Value) -> Value:
    """The first element of a list, or the first operand of an expression as it is displayed.

    >>> head {a, b};
    a
    """
    return _value(engine, _operands(engine, "head", value)[0], value)


@PACKAGE.builtin("tail", ANY, keeps_shape=True)
def tail(engine: Engine, value: Value) -> List:
    """The list of the elements, or of the operands, that come after `head`.

    >>> tail {a, b, c};
    {b,c}
    """
    return _listed(engine, _operands(engine, "tail", value)[1:], value)
