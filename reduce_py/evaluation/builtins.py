"""How a built-in is declared, once: its name, argument modes, help text and function.

    @builtin("first", LIST)
    def first(engine: Engine, items: List) -> Value:
        '''The first element of a list.'''

`builtin` takes evaluated arguments. `verbatim` takes them as typed, and `command` does so
without brackets, at the start of a statement. The docstring is the help text.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from enum import IntEnum
from inspect import CO_VARARGS
from typing import TYPE_CHECKING, Any, TypeVar

from attrs import define, field

from modes.errors import ReduceError
from modes.table import IDEMPOTENT
from modes.value import Form, Mode, Value
from reduce_py.evaluation.parameters import Parameter
from reduce_py.syntax.grammar import COMMANDS, StatementReader
from reduce_py.syntax.statements import read_arguments

if TYPE_CHECKING:
    from reduce_py.analysis.meval import Analyser
    from reduce_py.engine import Engine
    from reduce_py.evaluation.nodes import Node

F = TypeVar("F", bound=Callable[..., Any])

UNEVALUATED: Any = object()
"""What a built-in returns when the call is to stay as a kernel."""


class Disturbs(IntEnum):
    """How much of what MEVAL knows a statement may overturn while it runs."""

    NOTHING = 0
    RULES = 1
    """Values, rules and declarations of any name."""
    EVERYTHING = 2
    """Switches and procedures too."""


@define(eq=False, repr=False)
class Builtin:
    name: str
    function: Callable[..., Value]
    parameters: Sequence[Parameter] = ()
    """The last one also serves any further arguments."""
    result: Mode = IDEMPOTENT
    """A promise that MEVAL relies on; a test is `BOOLEAN`."""
    is_verbatim: bool = False
    disturbs: Disturbs = Disturbs.NOTHING
    is_addition: bool = False
    """REDUCE lacks it, so a script that declares the name for itself gets it."""
    rules: str = ""
    """A table of rules, in the REDUCE language, tried when the function leaves a call alone."""
    applies_own_rules: bool = False
    """The user's rules wait until the function asks for them with `engine.calls.kernel`."""
    rearranges: bool = False
    """The result is made of the arguments' parts, so it needs no boundary, and prints plain."""
    assign: Callable[[Engine, tuple[Value, ...], Value], Value] | None = None
    """The meaning of `name(args) := value`."""
    template: Callable[[Engine, tuple[Value, ...]], Value] | None = None
    """The canonical form of a call on the left side of a rule."""
    derivative: Callable[[Engine, Value, Value], Value] | None = None
    """The derivative of a kernel of this operator by a variable, where no table can give it."""
    binds: Callable[[tuple[Value, ...]], Sequence[Value]] | None = None
    """The variables that a kernel of this operator binds, which `sub` cannot replace inside."""
    analyse: Callable[[Analyser, Form], Node | None] | None = None
    """Analyses a call as a special form; None leaves it an ordinary call."""
    keeps_shape: bool = False
    """Arguments of mode `algebraic` arrive as they are, instead of evaluated."""
    _tests: dict[int, list[Callable[[Value], bool]]] = field(factory=dict, init=False)

    @property
    def help(self) -> str:
        return self.function.__doc__ or ""

    def parameter(self, place: int) -> Parameter:
        return self.parameters[min(place, len(self.parameters) - 1)]

    def is_exact(self, place: int) -> bool:
        return bool(self.parameters) and self.parameter(place).is_exact

    def check_count(self, given: int) -> None:
        code = self.function.__code__
        most = code.co_argcount - 1
        least = most - len(self.function.__defaults__ or ())
        is_open = bool(code.co_flags & CO_VARARGS)
        if given < least or (given > most and not is_open):
            count = f"at least {least}" if is_open else " to ".join(map(str, sorted({least, most})))
            noun = "argument" if count.endswith(" 1") or count == "1" else "arguments"
            raise ReduceError(f"{self.name} takes {count} {noun}, not {given}")

    def call(self, engine: Engine, args: Sequence[Value]) -> Value:
        tests = self._tests.get(len(args))
        if tests is None:
            self.check_count(len(args))
            tests = self._tests[len(args)] = [self.parameter(at).accepts for at in range(len(args))]
        for place, value in enumerate(args):
            if not tests[place](value):
                where = f" as argument {place + 1}" if len(args) > 1 else ""
                wanted = self.parameter(place).wanted
                raise engine.refusal(f"{self.name} wants {wanted}{where}", value)
        return self.function(engine, *args)


BUILTINS: dict[str, Builtin] = {}

SYSTEM_VARIABLES: dict[str, Value] = {}
"""Variables that start with a value, and that built-ins may assign at any time."""


def builtin(name: str, *parameters: Parameter, **options: Any) -> Callable[[F], F]:
    """Declare an operator on evaluated arguments. `options` are the fields of `Builtin`."""

    def register(function: F) -> F:
        if name in BUILTINS:
            raise ValueError(f"{name} is declared twice")
        BUILTINS[name] = Builtin(name, function, parameters, **options)
        return function

    return register


def verbatim(name: str, **options: Any) -> Callable[[F], F]:
    """Declare an operator on prefix lists as typed, with locals replaced by their values."""
    return builtin(name, **{"is_verbatim": True, "disturbs": Disturbs.RULES, **options})


def command(
    name: str, *, reader: StatementReader = read_arguments, **options: Any
) -> Callable[[F], F]:
    """Declare a statement such as `operator f, g`."""
    COMMANDS[name] = reader
    return verbatim(name, **options)
