"""How a package declares its names.

    PACKAGE = Package("ends", "The ends of lists.")

    @PACKAGE.builtin("last", LIST)
    def last(engine: Engine, items: List) -> Value:
        '''The last element of a list.

        >>> last {a, b};
        b
        '''

The parameters check the arguments and word the refusal. The docstring is the help text, with an
example in the REDUCE language and what it prints under `off nat`.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TypeAlias, TypedDict, TypeVar, Unpack

from modes.balls import BallFunction
from modes.caching import cached_property
from modes.kernel import Kernel
from modes.table import BOOLEAN, ModeTable
from modes.value import Compound, Expression, Form, Mode, Value
from reduce_py.analysis.effects import DISTURBING
from reduce_py.analysis.meval import SPECIAL_FORM, Analyser
from reduce_py.context.contents import Contents
from reduce_py.context.kinds import COMMAND, KEYWORD, LAYER, MODE, SETUP, TABLE, VARIABLE
from reduce_py.context.switches import STARTS_ON, SWITCH, Switch
from reduce_py.engine import Engine
from reduce_py.evaluation.builtins import BUILTIN, EXTENSION, SYMPY_NAME, Builtin, Disturbs, Trait
from reduce_py.evaluation.nodes import Node
from reduce_py.evaluation.parameters import Parameter
from reduce_py.packages.reserved import RESERVED_OPERATORS, TAKEN_OPERATORS
from reduce_py.printing.display import ARRANGEMENT, KERNEL_TREE, MODE_TREE, Display
from reduce_py.printing.formats import FORMAT
from reduce_py.printing.result import SPREAD, Result
from reduce_py.printing.style import Style
from reduce_py.rules.boundary import FINISHER
from reduce_py.rules.reduction import POWER_LAW
from reduce_py.syntax.grammar import StatementReader
from reduce_py.syntax.statements import read_arguments

T = TypeVar("T")
F = TypeVar("F", bound=Callable[..., Value])
E = TypeVar("E", bound=type[Expression])

Declares: TypeAlias = Callable[[T], T]
Arguments: TypeAlias = tuple[Value, ...]
Layer: TypeAlias = Callable[[Engine, ModeTable], None]
Finish: TypeAlias = Callable[[Engine, Value], Value]


class Facts(TypedDict, total=False):
    """What is known of a mathematical function. `Builtin` explains each."""

    numerical: BallFunction
    on_doubles: Callable[..., float]
    sympy: str | Callable[..., object]
    traits: Trait


class Options(Facts, total=False):
    """What else can be said of a built-in."""

    help: str
    result: Mode
    disturbs: Disturbs
    is_pure: bool
    rules: str
    applies_own_rules: bool
    rearranges: bool
    keeps_shape: bool
    assign: Callable[[Engine, Arguments, Value], Value]
    template: Callable[[Engine, Arguments], Value]
    derivative: Callable[[Engine, Kernel, Kernel], Value]
    binds: Callable[[Arguments], Sequence[Value]]
    leaves: Sequence[str]
    prepares: Callable[[Form], Form]
    analyse: Callable[[Analyser, Compound], Node | None]


def documented(text: str, example: tuple[str, str]) -> str:
    """Return help text with an example, for a built-in that has no docstring of its own."""
    return "{}\n\n>>> {}\n{}".format(text, *example)


class Package(Contents):
    """A topic's declarations. A large one is made of `parts`, which are packages too."""

    def builtin(
        self, name: str, *parameters: Parameter, **options: Unpack[Options]
    ) -> Callable[[F], F]:
        """Declare an operator on evaluated arguments. The last parameter serves any further."""
        return self._operator(name, parameters, options)

    def verbatim(self, name: str, **options: Unpack[Options]) -> Callable[[F], F]:
        """Declare an operator on prefix lists as typed, with locals replaced by their values."""
        options.setdefault("disturbs", Disturbs.RULES)
        return self._operator(name, (), options, is_verbatim=True)

    def command(
        self, name: str, *, reader: StatementReader = read_arguments, **options: Unpack[Options]
    ) -> Callable[[F], F]:
        """Declare a statement such as `operator f, g`, which takes its arguments as typed."""
        self.declare(COMMAND, name, reader)
        options.setdefault("disturbs", Disturbs.RULES)
        return self._operator(name, (), options, is_verbatim=True, is_command=True)

    def _operator(
        self,
        name: str,
        parameters: Sequence[Parameter],
        options: Options,
        *,
        is_verbatim: bool = False,
        is_command: bool = False,
    ) -> Callable[[F], F]:
        def decorate(function: F) -> F:
            is_pure = (
                "rules" in options or "numerical" in options or options.get("result") is BOOLEAN
            )
            given: Options = {"help": function.__doc__ or "", "is_pure": is_pure, **options}
            builtin = Builtin(name, function, parameters, **given)
            builtin.is_verbatim, builtin.is_command = is_verbatim, is_command
            builtin.is_reserved = name in RESERVED_OPERATORS
            builtin.is_taken = is_command or name in TAKEN_OPERATORS
            self.declare(BUILTIN, name, builtin)
            if isinstance(builtin.sympy, str):
                self.declare(SYMPY_NAME, builtin.sympy, name)
            return function

        return decorate

    def switch(
        self,
        name: str,
        default: bool,
        help: str,
        *,
        affects_values: bool = False,
        changed: Callable[[Engine, bool], None] | None = None,
        layer: Layer | None = None,
    ) -> None:
        """Declare a switch. While it is not at its default, `layer` adds to the mode table."""
        self.declare(SWITCH, name, Switch(name, default, help, affects_values, changed))
        if default:
            self.declare(STARTS_ON, name, True)
        if layer:
            self.declare(LAYER, name, layer)

    def variable(self, name: str, value: Value) -> None:
        """Declare a variable that starts with a value, and that built-ins may assign."""
        self.declare(VARIABLE, name, value)

    def keyword(self, *words: str) -> Declares[StatementReader]:
        """Declare the reader of an expression that begins with a reserved word."""
        return self.declares(KEYWORD, *words)

    def special_form(
        self, *heads: str, disturbs: Disturbs = Disturbs.NOTHING
    ) -> Declares[Callable[[Analyser, Compound], Node]]:
        """Declare what MEVAL makes of the forms with these heads."""
        if disturbs:
            self.declare_all(DISTURBING, dict.fromkeys(heads, disturbs))
        return self.declares(SPECIAL_FORM, *heads)

    def setup(self, function: Callable[[Engine], None]) -> Callable[[Engine], None]:
        """Declare a step of `load_package`, such as adding to the grammar or installing rules."""
        return self.declares(SETUP, f"{self.name}.{function.__name__}")(function)

    @cached_property
    def table(self) -> ModeTable:
        """The package's own concrete functions and coercions."""
        self.declare(TABLE, self.name, table := ModeTable())
        return table

    def mode(
        self, name: str, *, is_number: bool = False, is_static: bool = False
    ) -> Callable[[E], E]:
        """Declare the decorated class as a mode."""

        def decorate(cls: E) -> E:
            self.declare(
                MODE,
                name,
                self.table.mode(name, is_number=is_number, is_static=is_static)(cls).mode,
            )
            return cls

        return decorate

    def modes(self, table: ModeTable) -> None:
        """Declare the modes of a module in `modes/` that has a table of its own."""
        self.table.include(table)
        self.declare_all(MODE, table.modes)

    def power_law(self, head: str) -> Declares[Callable[[Engine, Kernel, int], Value]]:
        """Declare what a power of a kernel with this head is; None leaves it."""
        return self.declares(POWER_LAW, head)

    def finisher(self, *names: str) -> Declares[Finish]:
        """Declare a step for whole values that mention any of these names.

        It runs after the rules, and returns the very same object when it has nothing to do.
        """

        def decorate(finish: Finish) -> Finish:
            steps = self.by_kind.setdefault(FINISHER, {})
            steps |= {name: (*steps.get(name, ()), finish) for name in names}
            return finish

        return decorate

    def extension(self, mode: str) -> Declares[Callable[[Engine, str, Sequence[Value]], Value]]:
        """Declare what the built-ins that refuse a mode make of it; None lets one refuse."""
        return self.declares(EXTENSION, mode)

    def spread(self, name: str) -> Declares[Callable[[Engine, Result], Sequence[Result] | None]]:
        """Declare the several results that are printed in place of one; None leaves it."""
        return self.declares(SPREAD, name)

    def format(self, name: str, help: str) -> Declares[Callable[[Sequence[Form], Style], str]]:
        """Declare a switch, and what makes text of display trees while it is on."""
        self.switch(name, False, help)
        return self.declares(FORMAT, name)

    def arrangement(self, switch: str) -> Declares[Callable[[Display, Value], Form]]:
        """Declare the display tree of a scalar while a switch is turned; None passes."""
        return self.declares(ARRANGEMENT, switch)

    def kernel_tree(self, *heads: str) -> Declares[Callable[[Display, Kernel], Form]]:
        """Declare the display tree of the calls of these operators."""
        return self.declares(KERNEL_TREE, *heads)

    def mode_tree(self, mode: str) -> Declares[Callable[[Display, Value], Form]]:
        """Declare the display tree of a mode's values."""
        return self.declares(MODE_TREE, mode)
