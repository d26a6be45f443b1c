"""`Session`: the library's way in."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from typing import TYPE_CHECKING, Any, TypeVar, Unpack, overload

from modes.arithmetic import is_number
from modes.errors import ReduceError
from modes.matrix import Matrix
from modes.value import Form
from reduce_py.analysis.explanation import analysed
from reduce_py.analysis.listing import as_list
from reduce_py.evaluation.declared import Declared
from reduce_py.evaluation.environment import UNBOUND
from reduce_py.library import extension
from reduce_py.library.calls import call_form, items_of, matrix_form, refuse_truths
from reduce_py.library.descriptions import Analysis, Concrete, Mode, Prefix
from reduce_py.library.inbound import as_form, from_symbolic, rules_form
from reduce_py.library.inline import show_plots_inline
from reduce_py.library.symbols import Assumptions, named_symbols
from reduce_py.library.value import Value, call, evaluated, public_form, to_python, wrap
from reduce_py.library.workspace import TEXT_NAME, Workspace
from reduce_py.syntax.forms import has_head
from reduce_py.syntax.source import Source, read_source

if TYPE_CHECKING:
    from concurrent.futures import Executor

    from reduce_py.library.methods import TestName
    from reduce_py.library.sweep import Client

T = TypeVar("T")

_FILE_NAME = re.compile(r"[\w/\\~.:-]+\.red")
_MODE_NAMES: dict[type, str] = {
    int: "integer",
    Fraction: "rational",
    float: "real",
    complex: "complex",
}
_MODE_NAMES |= {bool: "boolean", str: "string", list: "list"}


class Session:
    """Variables, rules, modes and switches. No two sessions share any.

    Wherever a value is wanted, a session takes a `Value`, REDUCE text, an `int`, a `Fraction`, a
    `float`, a `list`, a `dict` for a list of equations, or a prefix list. A mistake raises
    `ReduceError` and leaves the session usable. Threads that share a session take turns.

    With `optimize=False` every mode is decided at run time, which changes only the speed.
    """

    __module__ = "reduce_py"

    def __init__(self, *, optimize: bool = True) -> None:
        self._workspace = Workspace(optimizes=optimize)
        show_plots_inline(self._workspace.engine)

    def run(self, script: str | os.PathLike[str], *, filename: str = TEXT_NAME) -> str:
        """Run a text of statements, or the file at a `Path`, and return what they print.

        Those before an error keep their effects. Errors refer to a text by `filename`.
        """
        if isinstance(script, os.PathLike):
            self._workspace.run(read_source(os.fspath(script)))
        elif not isinstance(script, str):
            raise TypeError(f"expected REDUCE text or a Path, not {type(script).__name__}")
        elif _FILE_NAME.fullmatch(script) and os.path.isfile(os.path.expanduser(script)):
            raise ReduceError(f"a str is REDUCE text; to run the file, give Path({script!r})")
        else:
            self._workspace.run(Source(filename, script))
        return self.output

    def symbols(self, names: str, /, **assumptions: Unpack[Assumptions]) -> Value:
        """Return a name, or a list of several: `x, y = s.symbols("x y")`. Capitals are kept.

        Assumptions, such as `positive=True` or `integer=True`, replace any earlier ones.
        """
        return wrap(self._workspace, named_symbols(self._workspace, names, assumptions))

    def eval(self, expression: object) -> Value:
        """Return the value of one expression or statement, as the session now stands."""
        workspace = self._workspace
        if not isinstance(expression, str):
            return evaluated(workspace, expression)
        statement = workspace.statement(expression)
        try:
            return wrap(workspace, workspace.evaluate(statement.form))
        except ReduceError as error:
            error.position = error.position or statement.position
            raise

    @overload
    def call(self, operator: TestName, /, *args: object, **equations: object) -> bool: ...  # type: ignore[overload-overlap]
    @overload
    def call(self, operator: str, /, *args: object, **equations: object) -> Value: ...
    def call(self, operator: str, /, *args: object, **equations: object) -> Value | bool:
        """Apply a built-in, a procedure or an operator: `s.call("df", v, "x")`.

        Keywords become equations after the other arguments. A test gives a `bool`.
        """
        return call(self._workspace, self._workspace.name(operator), args, equations)

    def map(
        self,
        operator: str,
        /,
        *arguments: Iterable[object],
        executor: Executor | Client | None = None,
    ) -> list[Value]:
        """Call a procedure as Python's `map` does, on an executor or a Dask client if one is given.

        Each call starts from a copy of the session as it now stands, and leaves this one alone.
        """
        from reduce_py.library.sweep import swept

        workspace, name = self._workspace, self._workspace.name(operator)
        if not workspace.engine.environment.operator(name).has_meaning:
            raise ReduceError(f"{name} is not a built-in, a procedure or an operator")
        if not arguments:
            raise TypeError("map wants a list of values for each parameter")
        calls = [call_form(workspace, name, args, {}) for args in zip(*arguments, strict=False)]
        return [wrap(workspace, value) for value in swept(workspace, calls, executor)]

    def parse(self, text: str) -> Prefix:
        """Return the prefix list of one expression or statement, without evaluating it."""
        with self._workspace.working():
            return public_form(self._workspace, self._workspace.statement(text).form)

    def meval(self, text: str) -> Analysis:
        """Analyse one expression or statement as `explain` does, without running it."""
        workspace = self._workspace
        with workspace.working():
            _, node, mode = analysed(workspace.engine, workspace.statement(text).form)
            form = public_form(workspace, as_list(node))
            return Analysis(Concrete(form) if type(form) is tuple else form, Mode(mode.name), text)

    def declare(self, /, **modes: str | Mode | type) -> None:
        """Give variables modes, all or none: `s.declare(n=int, v="list of real")`."""
        declared = {self._workspace.name(name): self._mode(mode) for name, mode in modes.items()}
        self._workspace.about_to_change()
        with self._workspace.working():
            self._workspace.engine.environment.declare(declared)

    def let(self, *rules: object) -> None:
        """Install rules, all or none: `s.let("f(~u) => u^2", {x**2: 1})`."""
        refuse_truths(rules)
        given = [rules_form(self._workspace, rule) for rule in rules]
        self._refuse_rewritten(
            [form[1] for item in given for form in items_of(item) if has_head(form, "equal")]
        )
        self._workspace.evaluate(("let", ("list", *given)))

    def clear(self, *items: object) -> None:
        """Remove values, declarations, and the rules with these left sides: `s.clear("x^2")`."""
        given = [rules_form(self._workspace, item) for item in items]
        self._refuse_rewritten(given)
        self._workspace.evaluate(("clear", *given))

    def _refuse_rewritten(self, left_sides: Sequence[Form]) -> None:
        for side in filter(is_number, left_sides):
            raise ReduceError(
                f"the left side is {side} already; give it as text, which no rule rewrites"
            )

    def __getitem__(self, name: str) -> Any:
        """Return a variable's value, as `Value.to_python` gives it. An unset one is its name."""
        return to_python(self._workspace, self._workspace.evaluate(self._workspace.name(name)))

    def __setitem__(self, name: str, value: object) -> None:
        """Assign to a variable, as `:=` does."""
        workspace = self._workspace
        name, form = workspace.name(name), as_form(workspace, value)
        mode = workspace.engine.environment.variable(name).mode
        if mode is not None and mode.bound is Matrix.mode:
            form = matrix_form(form) or form
        workspace.evaluate(("setq", name, form))

    def __delitem__(self, name: str) -> None:
        """Take away a variable's value. Its declared mode stays."""
        if name not in self:
            raise KeyError(name)
        self._workspace.about_to_change()
        self._workspace.engine.rules.clear_name(self._workspace.name(name))

    def __contains__(self, name: str) -> bool:
        """Tell whether a variable has a value."""
        environment = self._workspace.engine.environment
        return environment.variable(self._workspace.name(name)).value is not UNBOUND

    __iter__ = None

    @property
    def output(self) -> str:
        """What the latest call printed, even if it then failed."""
        return "".join(f"{text}\n" for text in self._workspace.printed)

    @property
    def warnings(self) -> list[str]:
        """The warnings and traces of the latest call."""
        return list(self._workspace.warnings)

    def from_sympy(self, expression: Any) -> Value:
        """Return the value of a SymPy expression, equation or matrix, or of a `list` of them."""
        return wrap(self._workspace, from_symbolic(self._workspace, expression))

    def register_operator(
        self,
        name: str,
        function: Callable[..., Any],
        arguments: Sequence[str | Mode | type],
        result: str | Mode | type = "idempotent",
    ) -> None:
        """Make a Python function the meaning of `name` for arguments of these modes.

        A name can have a meaning for each list of modes. `plus`, `minus`, `times`, `quotient`,
        `expt`, `equal`, `lessp` and the built-ins can be given one for your own modes. The function
        may compute in this session, but not change it. It returns `NotImplemented` to leave the
        call as a kernel.
        """
        if isinstance(arguments, str) or not callable(function):
            raise TypeError("expected a function, and a list of the modes of its arguments")
        workspace, parameters = self._workspace, [self._mode(mode) for mode in arguments]
        workspace.about_to_change()
        extension.add_function(
            workspace, workspace.name(name), function, parameters, self._mode(result)
        )

    def register_mode(self, name: str, cls: type[T], prefix: Callable[[T], Prefix]) -> None:
        """Make the objects of an immutable class values of a new mode.

        `prefix` gives the prefix list as which an object prints. Objects are equal if those are.
        """
        if not (isinstance(cls, type) and callable(prefix)):
            raise TypeError("expected a class, and a function that gives an object's prefix list")
        self._workspace.about_to_change()
        extension.add_class(self._workspace, self._workspace.name(name), cls, prefix)

    def register_coercion(
        self, source: str | Mode, target: str | Mode, function: Callable[[Any], Any]
    ) -> None:
        """Let values of mode `source` stand where `target` is wanted. One of the two is yours."""
        if not callable(function):
            raise TypeError("expected a function")
        self._workspace.about_to_change()
        extension.add_coercion(self._workspace, self._mode(source), self._mode(target), function)

    def __getstate__(self) -> tuple[object, ...]:
        from reduce_py.library.storage import sessions

        return sessions.encode(self._workspace)

    def __setstate__(self, state: tuple[object, ...]) -> None:
        from reduce_py.library.storage import sessions

        self._workspace = sessions.decode(state)
        show_plots_inline(self._workspace.engine)

    def _mode(self, mode: str | Mode | type) -> Declared:
        if isinstance(mode, type):
            registered = self._workspace.foreign.get(mode)
            mode = (
                registered.holder.mode.name if registered else _MODE_NAMES.get(mode, mode.__name__)
            )
        return self._workspace.mode(mode.name if isinstance(mode, Mode) else mode)
