"""A private engine, in which the algorithms of calculus can rely on the standard laws.

A script may turn `rounded` on, truncate `x^3`, or rewrite `cos(x)^2`, and a method that met those
halfway would go wrong or never end. So arguments are carried to an engine with default switches
and no rules, and only the result is evaluated in the session.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Mapping
from functools import cache, partial, reduce
from typing import TypeAlias

from flint import fmpq

from modes.arithmetic import is_rational
from modes.balls import approximate
from modes.domains.settings import NumberSettings
from modes.kernel import Indeterminate, Kernel, is_call
from modes.polynomial.base import Polynomial
from modes.quotient import Quotient
from modes.rational import Rational
from modes.real import Real
from modes.value import Container, Expression, Form, Scalar, Value, head_of, leaf_value
from reduce_py.algebra.assumptions.facts import Facts, facts_of, put_in_force
from reduce_py.algebra.assumptions.inequalities import without
from reduce_py.algebra.recognition import likely_formulas
from reduce_py.engine import Engine
from reduce_py.rules.calls import Calls
from reduce_py.rules.derivative import derivative
from reduce_py.rules.substitution import substitute
from reduce_py.syntax.forms import without_positions
from reduce_py.syntax.parser import Parser
from reduce_py.syntax.source import Source
from reduce_py.syntax.statements import plain_grammar

_Formula: TypeAlias = Callable[["Workbench", Mapping[str, Value]], Value]
_Operation: TypeAlias = Callable[["Workbench", Value, Value], Value]

_MOST_REMEMBERED = 2000
_LOST_BITS = 6
"""What a float may have lost in the few steps that made it."""
_CONSTANTS = {name: Kernel(name) for name in ("e", "i", "pi", "infinity")}


class _Calls(Calls):
    """The methods form the same roots again and again."""

    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        self._bench, self._new_power = bench, super().system_power

    def system_power(self, base: Value, exponent: Value) -> Value:
        return self._bench.remembered(self._new_power, base, exponent)


class Workbench(Engine):
    session: Engine
    is_cache = True

    def __init__(self) -> None:
        super().__init__(_discard, _discard)
        self.calls = _Calls(self)
        self._memory: dict[Hashable, Value] = {}
        self._setting: object = None

    def serve(self, session: Engine, facts: Facts) -> None:
        """Get ready for one call of a built-in, under these assumptions."""
        self.session, self.dependencies = session, session.dependencies
        self.catalogue.follow(session.catalogue)
        put_in_force(self, facts)
        setting = (session.clock.now, session.version)
        if setting != self._setting or len(self._memory) > _MOST_REMEMBERED:
            self._memory.clear()
            self._setting = setting

    def remembered(self, function: Callable[..., Value], *args: Hashable) -> Value:
        """Return `function(*args)`, which must depend on nothing but the session's declarations."""
        key = (self.clock.now, function, *args)
        if (value := self._memory.get(key)) is None:
            value = self._memory[key] = function(*args)
        return value

    def slope(self, value: Value, x: Kernel) -> Value:
        """Differentiate. The derivatives of kernels are the dear part, and are kept."""
        if not isinstance(value, Scalar):
            return derivative(self, value, x)
        kernels = self.dependencies.kernels_varying(value, x)
        slopes = {k: s for k in kernels if (s := self.remembered(derivative, self, k, x)) != 0}
        return self.settle(value.derive(slopes, self.arithmetic)) if slopes else 0

    def rate(self, value: Value, x: Kernel) -> Value:
        """Divide a value's derivative by it. That of a power needs no other power."""
        top, bottom = self.arithmetic.fraction(value)
        if bottom != 1:
            return self.settle(self.arithmetic.difference(self.rate(top, x), self.rate(bottom, x)))
        if is_call(value, "expt"):
            base, exponent = value.args
            if not self.dependencies.depends(exponent, x):
                return self.settle(self.arithmetic.times(exponent, self.rate(base, x)))
            if base is _CONSTANTS["e"]:
                return self.slope(exponent, x)
        return self.settle(self.arithmetic.quotient(self.slope(value, x), value))

    def take(self, value: Value) -> Value:
        """Bring a value from the session, with floats as fractions or the constants they round."""
        for name in value.names if isinstance(value, Expression) else ():
            theirs, ours = self.session.environment.operator(name), self.environment.operator(name)
            ours.properties = theirs.properties & {"noncom"}
            ours.builtin, ours.is_declared = theirs.active_builtin, True
        return self.settle(_carried(value, self.session, self))

    def recognised(self, number: Rational) -> Value:
        """Return the constant, such as `pi/2`, of which a float's fraction is only a rounding."""
        bits = self.session.state(NumberSettings).bits - _LOST_BITS
        for text, r in likely_formulas(number):
            constant = self.formula(f"s*{text}", s=1 if number > 0 else -1, r=r)
            error = approximate(self, self.formula("c/n - 1", c=constant, n=number), _LOST_BITS)
            if error is not None and abs(error) * 2**bits < 1:
                return constant
        return number

    def give(self, value: Value) -> Value:
        """Evaluate a result in the session, under its switches and rules."""
        return _carried(value, self, self.session)

    def can_give(self, value: Value) -> bool:
        """Tell whether the script has left every function in a result its usual meaning."""
        calls = [k for k in value.occurrences if k.args] if isinstance(value, Expression) else []
        return all(self.session.numerical(k.head) for k in calls if self.numerical(k.head))

    def formula(self, text: str, /, **values: Value) -> Value:
        """Evaluate a formula of the algorithm's own: `formula("log(u)/a", u=u, a=2)`."""
        return self.settle(_compiled(text)(self, values))

    def applied(self, name: str, *args: Value) -> Value:
        if name == "minus":
            return self.arithmetic.minus(*args)
        return self.remembered(Workbench.call, self, name, *args)

    def replaced(self, value: Value, images: Mapping[Kernel, Value]) -> Value:
        return self.settle(substitute(self, images, value))


def workbench(engine: Engine, *bound: Kernel, for_reals: bool = False) -> Workbench:
    """Return the workbench of a session. A workbench is its own.

    It has the session's assumptions, but those about `bound` variables. With `for_reals`, it does
    not know that any parameter is an integer.
    """
    if isinstance(engine, Workbench):
        return engine
    bench = engine.state(Workbench)
    facts = without(engine, facts_of(engine), bound)
    bench.serve(engine, facts.for_reals() if for_reals and facts.integers else facts)
    return bench


def _discard(line: str) -> None:
    pass


@cache
def _compiled(text: str) -> _Formula:
    statement = Parser(Source("<formula>", text), plain_grammar()).next_statement()
    assert statement is not None
    return _as_function(without_positions(statement.form))


def _as_function(form: Form) -> _Formula:
    if isinstance(form, str):
        constant = _CONSTANTS.get(form)
        return lambda bench, values: values[form] if form in values or not constant else constant
    if not isinstance(form, tuple):
        number = leaf_value(form)
        return lambda bench, values: number
    head, parts = head_of(form), list(map(_as_function, form[1:]))
    if head not in _OPERATIONS:
        return lambda bench, values: bench.applied(head, *[part(bench, values) for part in parts])
    return reduce(partial(_joined, _OPERATIONS[head]), parts)


def _joined(operation: _Operation, left: _Formula, right: _Formula) -> _Formula:
    return lambda bench, values: operation(bench, left(bench, values), right(bench, values))


def _times(bench: Workbench, a: Value, b: Value) -> Value:
    if type(a) is int and a in (0, 1):
        return b if a else 0
    return a if type(b) is int and b == 1 else bench.arithmetic.times(a, b)


def _raised(bench: Workbench, base: Value, exponent: Value) -> Value:
    if type(exponent) is not int:
        return bench.applied("expt", base, exponent)
    return bench.arithmetic.power(base, exponent) if exponent else 1


_OPERATIONS: dict[str, _Operation] = {
    "plus": lambda bench, a, b: bench.arithmetic.plus(a, b),
    "difference": lambda bench, a, b: bench.arithmetic.difference(a, b),
    "times": _times,
    "quotient": lambda bench, a, b: bench.arithmetic.quotient(a, b),
    "expt": _raised,
}


def _carried(value: Form, source: Engine, target: Engine) -> Value:
    """Do a value's arithmetic and calls again, in another engine."""
    if source is target or isinstance(value, int | fmpq):
        return leaf_value(value)
    if isinstance(value, Container):
        return value.map(lambda part: target.settle(_carried(part, source, target)))
    if isinstance(value, Indeterminate):
        if value.args is None:
            return value
        args = [_carried(arg, source, target) for arg in value.args]
        if value.head == "expt":
            exponent = target.idempotency.settle_exactly(target.clock.now, args[1])
            return target.calls.power(args[0], exponent)
        return target.call(value.head, *args)
    if isinstance(value, Polynomial | Quotient):
        images = {kernel: _carried(kernel, source, target) for kernel in value.kernels}
        changed = {kernel: image for kernel, image in images.items() if image is not kernel}
        return value.substitute(changed, target.arithmetic)
    if isinstance(value, tuple):
        operands = [_carried(operand, source, target) for operand in value[1:]]
        return target.arithmetic.assemble((value[0], *operands))
    if isinstance(value, Scalar) and value.mode.is_number:
        exact = source.arithmetic.call("rationalize", value)
        if isinstance(target, Workbench) and isinstance(value, Real) and is_rational(exact):
            return target.recognised(exact)
        return _carried(exact, source, target)
    return (
        _carried(value.prefix(), source, target) if isinstance(value, Scalar) else leaf_value(value)
    )
