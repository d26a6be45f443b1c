"""`Session`: the library's way in."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any, NoReturn, TypeVar

from modes.errors import ReduceError
from reduce_py.analysis.explanation import analysed
from reduce_py.analysis.listing import as_list
from reduce_py.evaluation.declared import Declared
from reduce_py.evaluation.environment import UNBOUND
from reduce_py.library import extension
from reduce_py.library.descriptions import Analysis, Concrete, Mode, Prefix
from reduce_py.library.inbound import as_form
from reduce_py.library.value import Value, call, public_form, to_python, wrap
from reduce_py.library.workspace import TEXT_NAME, Workspace
from reduce_py.syntax.declarations import read_mode
from reduce_py.syntax.source import Source

T = TypeVar("T")


class Session:
    """Variables, rules, modes and switches. No two sessions share any.

    Wherever a value is wanted, a session takes a `Value`, REDUCE text, an `int`, a `Fraction`, a
    `float`, a `list`, a `dict` for a list of equations, or a prefix list. A mistake raises
    `ReduceError` and leaves the session usable. Use a session from one thread at a time.

    With `optimize=False` every mode is decided at run time, which changes only the speed.
    """

    __module__ = "reduce_py"

    def __init__(self, *, optimize: bool = True) -> None:
        self._workspace = Workspace(optimizes=optimize)

    def run(self, script: str, *, filename: str = TEXT_NAME) -> str:
        """Run statements, and return what they print. Those before an error keep their effects.

        `filename` is the name by which the positions of errors refer to the script.
        """
        if not isinstance(script, str):
            raise TypeError(f"expected REDUCE text, not {type(script).__name__}")
        self._workspace.run(Source(filename, script))
        return self.output

    def eval(self, expression: object) -> Value:
        """Return the value of one expression or statement, as the session now stands."""
        workspace = self._workspace
        if not isinstance(expression, str):
            return wrap(workspace, workspace.evaluate(as_form(workspace, expression)))
        statement = workspace.statement(expression)
        try:
            return wrap(workspace, workspace.evaluate(statement.form))
        except ReduceError as error:
            error.position = error.position or statement.position
            raise

    def call(self, operator: str, /, *args: object, **equations: object) -> Any:
        """Apply a built-in, a procedure or an operator: `s.call("df", v, "x")`.

        Keywords become equations after the other arguments. A test gives a `bool`.
        """
        return call(self._workspace, self._workspace.name(operator), args, equations)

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

    def declare(self, /, **modes: str | Mode) -> None:
        """Give variables modes, all or none: `s.declare(n="integer", v="list of real")`."""
        declared = {self._workspace.name(name): self._mode(mode) for name, mode in modes.items()}
        self._workspace.about_to_change()
        with self._workspace.working():
            self._workspace.engine.environment.declare(declared)

    def let(self, *rules: str | Value) -> None:
        """Install rules, all or none: `s.let("f(~u) => u^2", "x^2 = 1")`."""
        self._workspace.evaluate(("let", ("list", *[self._rules(rule) for rule in rules])))

    def __getitem__(self, name: str) -> Any:
        """Return a variable's value, as `Value.to_python` gives it. An unset one is its name."""
        return to_python(self._workspace, self._workspace.evaluate(self._workspace.name(name)))

    def __setitem__(self, name: str, value: object) -> None:
        """Assign to a variable, as `:=` does."""
        workspace = self._workspace
        workspace.evaluate(("setq", workspace.name(name), as_form(workspace, value)))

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
        from reduce_py.algebra.sympy_bridge.conversion import from_sympy

        with self._workspace.working():
            return wrap(self._workspace, from_sympy(self._workspace.engine, expression))

    def register_operator(
        self,
        name: str,
        function: Callable[..., Any],
        arguments: Sequence[str | Mode],
        result: str | Mode = "idempotent",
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

    def __reduce__(self) -> NoReturn:
        raise TypeError("a Session cannot be pickled; make one in each process, and send values")

    def _mode(self, mode: str | Mode) -> Declared:
        form = self._workspace.read(mode.name if isinstance(mode, Mode) else mode, read_mode)
        return self._workspace.engine.environment.declarations.mode(form)

    def _rules(self, rules: str | Value) -> Prefix:
        if not isinstance(rules, str):
            return as_form(self._workspace, rules)
        return (
            "list",
            *self._workspace.read(rules.rstrip("; \n$"), lambda p: p.separated(p.expression)),
        )
