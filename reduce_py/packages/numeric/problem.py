"""What the numerical methods share: their arguments, functions on balls, and floats."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import TypeAlias

from flint import acb, arb

from modes.arithmetic import Arithmetic, is_scalar
from modes.balls import ball_of, rounded
from modes.caching import cached_property
from modes.domains.rounded import RoundedDomain
from modes.domains.settings import NumberSettings
from modes.equation import Equation
from modes.errors import ReduceError
from modes.kernel import Kernel, is_call
from modes.prefix import prefix_of
from modes.value import Value
from reduce_py.algebra.equations import flattened, sides
from reduce_py.algebra.sampling import unknowns_in
from reduce_py.context.interfaces import EVERY_NAME
from reduce_py.engine import Engine

Point: TypeAlias = Sequence[arb]
Function: TypeAlias = Callable[[Point], arb]

_OPTIONS = ("accuracy", "iterations")


class Problem:
    """One call of the operator `name`. Its work is done under `working_precision(working_bits)`."""

    def __init__(self, engine: Engine, name: str) -> None:
        self.engine, self.name = engine, name
        self.bits = engine.state(NumberSettings).bits
        self.working_bits = 3 * self.bits
        self.options: dict[str, int] = {}

    def refusal(self, wanted: str, value: Value) -> ReduceError:
        return self.engine.refusal(f"{self.name} wants {wanted}", value)

    def settings(self, args: Iterable[Value], default: Value = None) -> dict[Kernel, Value]:
        """Read equations `variable = value`, loose or in lists, and keep the options among them."""
        found: dict[Kernel, Value] = {}
        for item in (item for arg in args for item in flattened(arg)):
            left, right = (
                sides(self.engine, item) if isinstance(item, Equation) else (item, default)
            )
            if not isinstance(left, Kernel) or right is None or left in found:
                raise self.refusal("an equation for each variable", item)
            if left.head not in _OPTIONS:
                found[left] = right
            elif type(right) is int and right > 0:
                self.options[left.head] = right
            else:
                raise self.refusal(f"a positive integer as {left.head}", right)
        return found

    def setting(self, equation: Equation) -> tuple[Kernel, Value]:
        for pair in self.settings([equation]).items():
            return pair
        raise self.refusal("an equation for the variable", equation)

    def function(self, value: Value, variables: Sequence[Kernel]) -> Function:
        """Return a value as a real function, which is not finite where the value is not real."""
        on_balls = self.complex_function(value, variables)

        def real(point: Point) -> arb:
            ball = on_balls(point)
            return ball.real if ball.imag.contains(0) else arb.nan()

        return real

    def complex_function(self, value: Value, variables: Sequence[Kernel]) -> Callable[[Point], acb]:
        engine, form = self.engine, prefix_of(value)
        if not is_scalar(value):
            raise self.refusal("a scalar", value)
        for unknown in unknowns_in(engine, value):
            if unknown not in variables:
                raise ReduceError(
                    f"{self.name} has no numerical value for {engine.describe(unknown)}"
                )
        return lambda point: ball_of(
            engine, form, dict(zip(variables, map(acb, point), strict=True))
        )

    def number(self, value: Value) -> arb:
        number = self.function(value, ())(())
        if not number.is_finite():
            raise self.refusal("a real number", value)
        return number

    def sampled(self, f: Value, variable: Kernel, places: Iterable[arb]) -> list[arb]:
        function = self.function(f, [variable])
        values = [function([place]) for place in places]
        if not all(value.is_finite() for value in values):
            raise self.refusal("a function that has a real value at each point", f)
        return values

    def ends(self, interval: Value) -> tuple[arb, arb]:
        if not is_call(interval, ".."):
            raise self.refusal("an interval such as (0 .. 1)", interval)
        return self.number(interval.args[0]), self.number(interval.args[1])

    @cached_property
    def arithmetic(self) -> Arithmetic:
        """That of `on rounded`, whatever the switches say."""
        table = self.engine.base_table.copy()
        self._domain.install(table)
        return Arithmetic(table)

    @cached_property
    def _domain(self) -> RoundedDomain:
        return RoundedDomain(self.bits, is_complex=False)

    def float(self, number: arb, beside: arb | int = 0) -> Value:
        """Round a number; one that is lost in the error of a number `beside` it is 0.0."""
        is_lost = abs(number).mid() <= abs(arb(beside)) * arb(2) ** (-3 * self.bits // 2)
        return rounded(arb(0) if is_lost else number, self.bits)

    def tidy(self, number: arb, beside: arb | int = 0) -> Value:
        """Round a number as arithmetic does, which makes integers of 0, 1 and -1."""
        return self._domain.numbers.rounded(self.float(number, beside))

    def shown(self, number: arb, beside: arb | int = 0) -> Value:
        """Round a number as REDUCE's methods do: 1 is an integer, but 0 is a float."""
        return 1 if self.tidy(number, beside) == 1 else self.float(number, beside)

    def result(self, value: Value) -> Value:
        # Stored floats must be read afresh, as fractions, while `rounded` is off.
        if not self.engine.switches["rounded"]:
            self.engine.changed(EVERY_NAME)
        return value


def largest(numbers: Iterable[arb]) -> arb:
    return max((abs(number).mid() for number in numbers), default=arb(0))
