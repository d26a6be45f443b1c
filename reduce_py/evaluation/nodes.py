"""Analysed forms: what MEVAL makes of a prefix list.

Every node has a mode. Straight-line nodes can `evaluate` themselves in a frame of locals;
loops and blocks are only ever compiled.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from typing import Any, NoReturn, TypeAlias

from attrs import define

from modes.errors import ReduceError
from modes.integer import NOTHING
from modes.table import IDEMPOTENT
from modes.value import Form, Mode
from reduce_py.syntax.forms import position_of

MAX_DEPTH = 20_000
"""How many calls of procedures and rules may be nested."""

PLUMBING = Mode("plumbing", object)
"""The mode of things that only the evaluator sees. Listings leave them out."""

Outcome: TypeAlias = Any
"""What a node gives: a value, or whatever its `PLUMBING` is. Its mode says which."""

Frame: TypeAlias = dict["Slot", Outcome]


class Slot:
    """A parameter, a local variable or a temporary."""

    def __init__(self, name: str) -> None:
        self.name = name


class Node:
    __slots__ = ()
    mode: Mode

    def children(self) -> Sequence[Node]:
        return ()

    def evaluate(self, frame: Frame) -> Outcome:
        raise NotImplementedError


@define(eq=False, repr=False)
class Constant(Node):
    """`origin` is the name that the value stands for, or the call that was folded into it."""

    value: Any
    mode: Mode = PLUMBING
    origin: str | Node | None = None

    def evaluate(self, frame: Frame) -> Outcome:
        return self.value


@define(eq=False, repr=False)
class Load(Node):
    slot: Slot
    mode: Mode

    def evaluate(self, frame: Frame) -> Outcome:
        return frame[self.slot]


@define(eq=False, repr=False)
class Store(Node):
    slot: Slot
    value: Node
    mode: Mode

    def children(self) -> Sequence[Node]:
        return (self.value,)

    def evaluate(self, frame: Frame) -> Outcome:
        value = frame[self.slot] = self.value.evaluate(frame)
        return value


@define(eq=False, repr=False)
class Call(Node):
    """A concrete function, applied. One with no `name` only passes its last operand on.

    `is_settled` says that the result has already been through the boundary.
    """

    name: str
    function: Callable[..., Any]
    operands: Sequence[Node]
    mode: Mode = IDEMPOTENT
    inline: str | None = None
    form: Form = None
    is_settled: bool = False
    is_numerical: bool = False
    """Under `on rounded`, it is made of numbers and constants, and so is a float once settled."""

    def children(self) -> Sequence[Node]:
        return self.operands

    def evaluate(self, frame: Frame) -> Outcome:
        try:
            return self.function(*[operand.evaluate(frame) for operand in self.operands])
        except ReduceError as error:
            error.position = error.position or position_of(self.form)
            raise


class Widened(Call):
    """Holds its operand's value in just the node's mode."""

    __slots__ = ()


class Narrowed(Call):
    """Lets its operand's value fall into the narrowest mode that holds it."""

    __slots__ = ()


class Stamped(Call):
    """Marks its operand's value, which no rule can concern, as settled."""

    __slots__ = ()


class Crossed(Call):
    """Takes its last operand's value into another language, unless nothing wants the value."""

    __slots__ = ()


class Callee:
    """A procedure's body, analysed for some modes of its arguments. It may call itself."""

    parameters: Sequence[Slot]
    body: Node
    result: Mode

    def __init__(self, name: str, modes: Sequence[Mode], refuse: Callable[[], NoReturn]) -> None:
        self.name = name
        self.modes = modes
        self.refuse = refuse
        """Is called when too many calls are nested."""


class Invoke(Node):
    """A direct call, which only compiled code makes."""

    __slots__ = ("callee", "form", "mode", "operands")

    def __init__(self, callee: Callee, operands: Sequence[Node], mode: Mode, form: Form) -> None:
        self.callee, self.operands, self.mode, self.form = callee, operands, mode, form

    def children(self) -> Sequence[Node]:
        return self.operands


@define(eq=False, repr=False)
class Lambda(Node):
    """Gives a Python function of the depth of calls and the `parameters`. Only compiled."""

    parameters: Sequence[Slot]
    captured: Sequence[Slot]
    """The locals around it, which it shares."""
    body: Node
    refuse: Callable[[], NoReturn]
    """Is called when too many calls are nested."""
    mode: Mode

    def children(self) -> Sequence[Node]:
        return (self.body,)


@define(eq=False, repr=False)
class Apply(Node):
    """Calls a function that a `Lambda` has given, and that is found only now."""

    name: str
    function: Node
    operands: Sequence[Node]
    mode: Mode
    form: Form

    def children(self) -> Sequence[Node]:
        return (self.function, *self.operands)

    def evaluate(self, frame: Frame) -> Outcome:
        try:
            function, *operands = [child.evaluate(frame) for child in self.children()]
            return function(0, *operands)
        except ReduceError as error:
            error.position = error.position or position_of(self.form)
            raise


class Once(Node):
    """Has one value throughout a loop, which `slot` keeps from the first time that it is needed."""

    __slots__ = ("mode", "slot", "value")

    def __init__(self, slot: Slot, value: Node) -> None:
        self.slot, self.value, self.mode = slot, value, value.mode

    def children(self) -> Sequence[Node]:
        return (self.value,)


@define(eq=False, repr=False)
class Pack(Node):
    """A Python tuple of its items' values."""

    items: Sequence[Node]
    mode: Mode = IDEMPOTENT

    def children(self) -> Sequence[Node]:
        return self.items

    def evaluate(self, frame: Frame) -> Outcome:
        return tuple([item.evaluate(frame) for item in self.items])


@define(eq=False, repr=False)
class If(Node):
    test: Node
    then: Node
    otherwise: Node
    mode: Mode

    def children(self) -> Sequence[Node]:
        return (self.test, self.then, self.otherwise)

    def evaluate(self, frame: Frame) -> Outcome:
        return (self.then if self.test.evaluate(frame) else self.otherwise).evaluate(frame)


@define(eq=False, repr=False)
class Group(Node):
    """Steps in order, with the value of the last."""

    steps: Sequence[Node]
    mode: Mode

    def children(self) -> Sequence[Node]:
        return self.steps

    def evaluate(self, frame: Frame) -> Outcome:
        for step in self.steps[:-1]:
            step.evaluate(frame)
        return self.steps[-1].evaluate(frame)


@define(eq=False, repr=False)
class Within(Node):
    """`body`, inside the Python context manager that `context` gives."""

    context: Node
    body: Node
    mode: Mode

    def children(self) -> Sequence[Node]:
        return (self.context, self.body)

    def evaluate(self, frame: Frame) -> Outcome:
        with self.context.evaluate(frame):
            return self.body.evaluate(frame)


@define(eq=False, repr=False)
class While(Node):
    test: Node
    body: Node
    mode: Mode = NOTHING

    def children(self) -> Sequence[Node]:
        return (self.test, self.body)


@define(eq=False, repr=False)
class ForEach(Node):
    slot: Slot
    items: Node
    body: Node
    mode: Mode = NOTHING

    def children(self) -> Sequence[Node]:
        return (self.items, self.body)


@define(eq=False, repr=False)
class Block(Node):
    """Sections that run in turn, each but the first under a label, until a jump leaves them."""

    labels: Sequence[str]
    sections: Sequence[Node]
    mode: Mode = IDEMPOTENT

    def children(self) -> Sequence[Node]:
        return self.sections


@define(eq=False, repr=False)
class Jump(Node):
    """`go to label`; or, with no label, `return value`."""

    block: Block
    label: str | None
    value: Node
    mode: Mode = NOTHING

    def children(self) -> Sequence[Node]:
        return (self.value,)


NIL = Constant(None, NOTHING)


def group(*steps: Node) -> Node:
    *before, last = steps
    return Group([*map(for_effect, before), last], last.mode) if before else last


def for_effect(node: Node) -> Node:
    """Drop the crossings of a value that is not wanted, which might be refused over there."""
    if isinstance(node, Crossed):
        return for_effect(node.operands[-1])
    if isinstance(node, If):
        node.then, node.otherwise = for_effect(node.then), for_effect(node.otherwise)
    elif isinstance(node, Group):
        node.steps = [*node.steps[:-1], for_effect(node.steps[-1])]
    return node


def walk(root: Node) -> Iterator[Node]:
    pending = [root]
    while pending:
        current = pending.pop()
        yield current
        pending.extend(reversed(current.children()))
