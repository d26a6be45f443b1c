"""Declare a function that is wholly given by its table of rules."""

from __future__ import annotations

from collections.abc import Callable
from inspect import Parameter, Signature
from typing import Unpack

from modes.complex import Complex
from modes.kernel import Kernel
from modes.real import Real
from modes.value import Form, Value
from reduce_py.algebra.arguments import is_one_term, leads_negative
from reduce_py.engine import Engine
from reduce_py.evaluation.parameters import SCALAR
from reduce_py.evaluation.real_functions import of_reals
from reduce_py.packages import Package
from reduce_py.packages.functions.steps import by_table
from reduce_py.packages.package import Facts, documented
from reduce_py.printing.display import Display

Evaluate = Callable[..., Value]


class Functions(Package):
    def function(
        self,
        call: str,
        help: str,
        example: tuple[str, str],
        rules: str,
        *,
        parity: int | None = None,
        shown: str | None = None,
        evaluate: Evaluate = by_table,
        **facts: Unpack[Facts],
    ) -> None:
        """`call` is as in `besselj(n, x)`. A `parity` is that in the first argument.

        `evaluate(engine, name, *args)` may do more than try the rules.
        """
        name, _, listed = call.removesuffix(")").partition("(")

        def value(engine: Engine, first: Value, *others: Value) -> Value:
            arithmetic = engine.arithmetic
            if parity and leads_negative(arithmetic, first) and is_one_term(arithmetic, first):
                return arithmetic.times(parity, engine.call(name, arithmetic.minus(first), *others))
            return evaluate(engine, name, first, *others)

        function = _with_parameters(value, listed.split(", "))
        function.__doc__ = documented(help, example)
        self.builtin(name, SCALAR, rules=rules, **facts)(function)
        if shown:
            self.prints_as(name, shown)

    def prints_as(self, name: str, shown: str) -> None:
        """Print a function's calls under another name, unless the script has taken the name."""

        @self.kernel_tree(name)
        def tree(display: Display, kernel: Kernel) -> Form:
            is_users = name in display.style.context.grammar.user_names
            return (name if is_users else shown, *map(display.plain, kernel.args or ()))


def _with_parameters(value: Evaluate, names: list[str]) -> Evaluate:
    """A built-in's own code counts its arguments, and its signature names them in the manual."""
    by_count: dict[int, Evaluate] = {
        1: lambda engine, x: value(engine, x),
        2: lambda engine, x, y: value(engine, x, y),
        3: lambda engine, x, y, z: value(engine, x, y, z),
    }
    function = by_count[len(names)]
    parameters = [Parameter(name, Parameter.POSITIONAL_OR_KEYWORD) for name in ("engine", *names)]
    vars(function)["__signature__"] = Signature(parameters)
    return function


def of_floats(engine: Engine, name: str, *args: Value) -> Value:
    """Return the numerical value of a call with a float among its numbers, or else None."""
    on_numbers = engine.arithmetic.table.on_numbers
    if on_numbers and any(isinstance(arg, Real | Complex) for arg in args):
        return on_numbers(name, *args)
    return of_reals(engine, name, *args)


def formula(engine: Engine, text: str, /, **values: Value) -> Value:
    """Work out a formula by the standard laws, and give its value in the session."""
    from reduce_py.algebra.workbench import workbench

    bench = workbench(engine)
    return bench.give(bench.formula(text, **{name: bench.take(x) for name, x in values.items()}))
