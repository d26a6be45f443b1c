"""A private engine, in which the algorithms of calculus can rely on the standard laws.

A script may turn `rounded` on, truncate `x^3`, or rewrite `cos(x)^2`, and a method that met those
halfway would go wrong or never end. So arguments are carried to an engine with default switches
and no rules, and only the result is evaluated in the session.
"""

from __future__ import annotations

from collections.abc import Mapping
from functools import cache, lru_cache

from flint import fmpq

from modes.arithmetic import is_rational
from modes.balls import approximate
from modes.domains.settings import NumberSettings
from modes.kernel import Indeterminate, Kernel
from modes.polynomial.base import Polynomial
from modes.quotient import Quotient
from modes.rational import Rational
from modes.real import Real
from modes.value import Container, Expression, Form, Scalar, Value, head_of, leaf_value
from reduce_py.algebra.assumptions.facts import facts_of, put_in_force
from reduce_py.algebra.assumptions.inequalities import without
from reduce_py.algebra.recognition import likely_formulas
from reduce_py.engine import Engine
from reduce_py.rules.calls import Calls
from reduce_py.rules.substitution import substitute
from reduce_py.syntax.forms import without_positions
from reduce_py.syntax.parser import Parser
from reduce_py.syntax.source import Source
from reduce_py.syntax.statements import plain_grammar

_ARITHMETIC = frozenset({"plus", "difference", "minus", "times", "quotient"})
_MOST_POWERS = 256
_LOST_BITS = 6
"""What a float may have lost in the few steps that made it."""
_CONSTANTS = {name: Kernel(name) for name in ("e", "i", "pi", "infinity")}


class _Calls(Calls):
    """Remembers powers, since the methods form the same roots again and again."""

    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        self._clock = bench.clock
        self._power_at = lru_cache(maxsize=_MOST_POWERS, typed=True)(self._new_power)

    def system_power(self, base: Value, exponent: Value) -> Value:
        return self._power_at(self._clock.now, base, exponent)

    def _new_power(self, moment: object, base: Value, exponent: Value) -> Value:
        return super().system_power(base, exponent)


class Workbench(Engine):
    session: Engine
    is_cache = True

    def __init__(self) -> None:
        super().__init__(_discard, _discard)
        self.calls = _Calls(self)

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
        return self.settle(self._computed(_parsed(text), _CONSTANTS | values))

    def replaced(self, value: Value, images: Mapping[Kernel, Value]) -> Value:
        return self.settle(substitute(self, images, value))

    def _computed(self, form: Form, values: Mapping[str, Value]) -> Value:
        if not isinstance(form, tuple):
            return values[form] if isinstance(form, str) else leaf_value(form)
        head, operands = head_of(form), [self._computed(operand, values) for operand in form[1:]]
        if head in _ARITHMETIC:
            return self.arithmetic.assemble((head, *operands))
        if head == "expt" and type(operands[1]) is int:
            return self.arithmetic.power(operands[0], operands[1]) if operands[1] else 1
        return self.call(head, *operands)


def workbench(engine: Engine, *bound: Kernel, for_reals: bool = False) -> Workbench:
    """Return the workbench of a session. A workbench is its own.

    It has the session's assumptions, but those about `bound` variables. With `for_reals`, it does
    not know that any parameter is an integer.
    """
    if isinstance(engine, Workbench):
        return engine
    bench = engine.state(Workbench)
    bench.session, bench.dependencies = engine, engine.dependencies
    bench.catalogue.follow(engine.catalogue)
    facts = without(engine, facts_of(engine), bound)
    put_in_force(bench, facts.for_reals() if for_reals and facts.integers else facts)
    return bench


def _discard(line: str) -> None:
    pass


@cache
def _parsed(text: str) -> Form:
    statement = Parser(Source("<formula>", text), plain_grammar()).next_statement()
    assert statement is not None
    return without_positions(statement.form)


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
