"""A built-in: its function, and all else that the system knows about it."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from enum import Flag, IntEnum, auto
from inspect import CO_VARARGS
from typing import Protocol

from attrs import define, field

from modes.balls import BallFunction
from modes.errors import ReduceError
from modes.table import IDEMPOTENT
from modes.value import Form, Marker, Mode, Value
from reduce_py.context.contents import Kind
from reduce_py.context.interfaces import Messages, State
from reduce_py.evaluation.nodes import Node
from reduce_py.evaluation.parameters import Parameter

UNEVALUATED = Marker("unevaluated")
"""What a built-in returns when the call is to stay as a kernel."""


class Disturbs(IntEnum):
    """How much of what MEVAL knows a statement may overturn while it runs."""

    NOTHING = 0
    RULES = 1
    """Values, rules and declarations of any name."""
    EVERYTHING = 2
    """Switches and procedures too."""


class Caller(State, Messages, Protocol):
    """What checking a built-in's arguments asks of the session."""


class Trait(Flag):
    """What is known of a mathematical function."""

    NONE = 0
    REAL_VALUED = auto()
    REAL_ON_REALS = auto()
    REAL_ON_POSITIVES = auto()
    POSITIVE_ON_REALS = auto()
    ENTIRE = auto()
    CONTINUOUS_ON_REALS = auto()
    SIMPLER_DERIVED = auto()
    """Its derivative is simpler than it is, as those of the inverse functions are."""
    INTEGER_ON_INTEGERS = auto()
    """Given integers, its function gives an integer or an error, so MEVAL calls it directly."""
    STEPPED = auto()
    """It has jumps or corners."""
    EXACT_ON_FLOATS = auto()
    """Its own function serves for floats too, so `numerical` is only for a whole formula."""


@define(eq=False, repr=False)
class Builtin:
    """The function, and `assign`, `template` and `derivative`, take the session first."""

    name: str
    function: Callable[..., Value]
    parameters: Sequence[Parameter] = ()
    """The last one also serves any further arguments."""
    result: Mode = IDEMPOTENT
    """A promise that MEVAL relies on; a test is `BOOLEAN`."""
    is_verbatim: bool = False
    disturbs: Disturbs = Disturbs.NOTHING
    leaves: Sequence[str] = ()
    """The globals in which a call may leave side results, beside the package's own variables."""
    is_command: bool = False
    is_reserved: bool = False
    """A script cannot take the name for itself, as it can that of any other built-in."""
    is_taken: bool = True
    """A call with a wrong count of arguments is an error, not a use of the script's own name."""
    is_pure: bool = False
    """A call changes nothing, and its value depends on its arguments alone."""
    help: str = ""
    rules: str = ""
    """A table of rules, in the REDUCE language, tried when the function leaves a call alone."""
    applies_own_rules: bool = False
    """The user's rules wait until the function asks for them with `calls.kernel`."""
    rearranges: bool = False
    """The result is made of the arguments' parts, so it needs no boundary, and prints plain."""
    assign: Callable[..., Value] | None = None
    """The meaning of `name(args) := value`."""
    template: Callable[..., Value] | None = None
    """The canonical form of a call on the left side of a rule."""
    derivative: Callable[..., Value] | None = None
    """The derivative of a kernel of this operator by a variable, where no table can give it."""
    binds: Callable[[tuple[Value, ...]], Sequence[Value]] | None = None
    """The variables that a kernel of this operator binds, which `sub` cannot replace inside."""
    analyse: Callable[..., Node | None] | None = None
    """Analyses a call as a special form; None leaves it an ordinary call."""
    prepares: Callable[[Form], Form] | None = None
    """Rewrites each argument as it was typed, before it is analysed."""
    keeps_shape: bool = False
    """Arguments of mode `algebraic` arrive as they are, instead of evaluated."""
    numerical: BallFunction | None = None
    """Its principal value, on FLINT's complex balls."""
    on_doubles: Callable[..., float] | None = None
    """The same on Python's floats, for speed. It may raise ValueError or OverflowError."""
    sympy: str | Callable[..., object] | None = None
    """SymPy's name for it; or its value in SymPy's terms, given that module and the arguments."""
    traits: Trait = Trait.NONE
    _tests: dict[int, list[Callable[[Value], bool]]] = field(factory=dict, init=False)

    @property
    def gives_floats(self) -> bool:
        return self.numerical is not None and Trait.EXACT_ON_FLOATS not in self.traits

    def parameter(self, place: int) -> Parameter:
        return self.parameters[min(place, len(self.parameters) - 1)]

    def is_exact(self, place: int) -> bool:
        return bool(self.parameters) and self.parameter(place).is_exact

    def takes(self, count: int) -> bool:
        try:
            self.check_count(count)
        except ReduceError:
            return False
        return True

    def check_count(self, given: int) -> None:
        code = self.function.__code__
        most = code.co_argcount - 1
        least = most - len(self.function.__defaults__ or ())
        is_open = bool(code.co_flags & CO_VARARGS)
        if given < least or (given > most and not is_open):
            count = f"at least {least}" if is_open else " to ".join(map(str, sorted({least, most})))
            noun = "argument" if count.endswith(" 1") or count == "1" else "arguments"
            raise ReduceError(f"{self.name} takes {count} {noun}, not {given}")

    def call(self, context: Caller, args: Sequence[Value]) -> Value:
        tests = self._tests.get(len(args))
        if tests is None:
            self.check_count(len(args))
            tests = self._tests[len(args)] = [self.parameter(at).accepts for at in range(len(args))]
        for place, value in enumerate(args):
            if not tests[place](value):
                if (extended := self._by_extension(context, value, args)) is not None:
                    return extended
                where = f" as argument {place + 1}" if len(args) > 1 else ""
                wanted = self.parameter(place).wanted
                raise context.refusal(f"{self.name} wants {wanted}{where}", value)
        return self.function(context, *args)

    def _by_extension(self, context: Caller, refused: Value, args: Sequence[Value]) -> Value:
        mode = context.arithmetic.table.mode_of(refused)
        extend = context.catalogue[EXTENSION].find(mode.name)
        return extend(context, self.name, args) if extend else None


BUILTIN = Kind[Builtin]("builtin")

EXTENSION = Kind[Callable[..., Value]]("extension")
"""By mode: `extend(session, name, args)` is the value of a built-in that refuses it, or None."""

SYMPY_NAME = Kind[str]("sympy_name")
"""For each function of SymPy's, the built-in that is the same."""
