"""The stored form of a value, which every later release must go on reading.

It is `(version, settings, data)`. The settings are pairs of a name and an integer, which say how
its session was computing. The data is integers, strings and tuples alone, apart from objects of a
registered class, and so owes nothing to the names of internal classes. In version 1:

    a value:  an int, None, or a tuple that starts with one of the tags in `_Decoder`
    a form:   a name, an int, ("form", operator, form...), or a value

A tag's meaning never changes. A new kind of value gets a new tag.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import singledispatch
from typing import Any

from flint import fmpq

from modes import floats
from modes.algebraic import Algebraic
from modes.arithmetic import EXACT
from modes.complex import Complex
from modes.count import Count
from modes.domains.settings import NumberSettings
from modes.equation import Equation
from modes.errors import ReduceError
from modes.factored import Factored, as_factored
from modes.float_polynomial import FloatPolynomial, FloatQuotient
from modes.foreign import Foreign, foreign_mode
from modes.kernel import Indeterminate, Kernel
from modes.lists import List, String
from modes.matrix import Matrix
from modes.noncommutative import NoncomKernel
from modes.real import Real, Rounded
from modes.record import Record, record_mode
from modes.rule import Rule
from modes.value import Expression, Form, Mode, Scalar, Value, checked, leaf_value
from reduce_py.engine import Engine
from reduce_py.syntax.forms import Decimal

VERSION = 1


_SWITCHES = ("rounded", "rational", "complex", "modular", "balanced_mod", "factored")


def encode(engine: Engine, value: Value) -> tuple[Any, ...]:
    numbers = engine.state(NumberSettings)
    settings = [("precision", numbers.digits), ("setmod", numbers.modulus)]
    settings += [(name, 1) for name in _SWITCHES if engine.switches[name]]
    return VERSION, tuple(settings), _data(value)


def decode(engine: Engine, state: tuple[Any, ...]) -> Value:
    """Return the value, and make a new engine compute as the value's own did."""
    if state[0] > VERSION:
        raise ReduceError(f"this value is in format {state[0]}; it needs a later reduce-py")
    _, settings, data = state
    for name, setting in settings:
        if name in _SWITCHES:
            engine.set_switch(name, bool(setting))
        elif name in ("precision", "setmod"):
            engine.call(name, setting)
    return _Decoder().value(data)


@singledispatch
def _data(value: Form) -> Any:
    if value is None or type(value) in (int, str):
        return value
    raise ReduceError(f"a value of mode {checked(Expression, value).mode} cannot be pickled")


_ENCODERS: dict[type, Callable[[Any], tuple[Any, ...]]] = {
    tuple: lambda form: ("form", *map(_data, form)),
    Decimal: lambda literal: ("decimal", literal.digits, literal.exponent, literal.text),
    fmpq: lambda number: ("rational", int(number.p), int(number.q)),
    Real: lambda number: ("real", *floats.split(number.value)),
    Rounded: lambda number: ("rounded", *floats.split(number.value)),
    Count: lambda count: ("scalar", count.integer),
    Complex: lambda number: ("complex", _data(number.real), _data(number.imaginary)),
    FloatPolynomial: lambda polynomial: (
        "float_polynomial",
        *[(_data(c), *[(_data(k), n) for k, n in powers]) for powers, c in polynomial.terms(EXACT)],
    ),
    FloatQuotient: lambda quotient: ("float_quotient", *map(_data, quotient.sides)),
    String: lambda string: ("string", string.text),
    Kernel: lambda kernel: _kernel_data("kernel", kernel),
    NoncomKernel: lambda kernel: _kernel_data("noncommuting", kernel),
    Scalar: lambda scalar: ("scalar", _data(scalar.prefix())),
    Factored: lambda product: (
        "factored",
        _data(product.term),
        *[(_data(base), exponent) for base, exponent in product.powers],
    ),
    Algebraic: lambda value: ("algebraic", _data(value.form)),
    List: lambda value: ("list", *map(_data, value.items)),
    Equation: lambda value: ("equation", *map(_data, value.parts), int(value.is_formatted)),
    Matrix: lambda value: ("matrix", *[tuple(map(_data, row)) for row in value.rows]),
    Rule: lambda rule: ("rule", *map(_data, (rule.left, rule.right, rule.condition))),
    Record: lambda record: ("record", record.mode.name, *map(_data, record.values)),
    Foreign: lambda value: ("foreign", value.mode.name, value.held, _data(value.form)),
}
for _cls, _encoder in _ENCODERS.items():
    _data.register(_cls, _encoder)


def _kernel_data(tag: str, kernel: Indeterminate) -> tuple[Any, ...]:
    return (
        ("name", kernel.head)
        if kernel.args is None
        else (tag, kernel.head, *map(_data, kernel.args))
    )


class _Decoder:
    """Has a method `read_tag` for each tag, which takes the rest of the tuple."""

    def __init__(self) -> None:
        self.modes: dict[str, Mode] = {}

    def read(self, data: Any) -> Form:
        if data is None or isinstance(data, int | str):
            return data
        if (read := getattr(self, f"read_{data[0]}", None)) is None:
            raise ReduceError(
                f"this value has a part of kind {data[0]}; it needs a later reduce-py"
            )
        form: Form = read(*data[1:])
        return form

    def value(self, data: Any) -> Value:
        return leaf_value(self.read(data))

    def values(self, parts: tuple[Any, ...]) -> tuple[Value, ...]:
        return tuple(map(self.value, parts))

    def read_form(self, *parts: Any) -> tuple[Form, ...]:
        return tuple(map(self.read, parts))

    read_decimal, read_rational, read_string, read_name = Decimal, fmpq, String, Kernel

    def read_real(self, mantissa: int, exponent: int) -> Real:
        return Real(floats.joined(mantissa, exponent))

    def read_rounded(self, mantissa: int, exponent: int) -> Real:
        return Rounded(floats.joined(mantissa, exponent))

    def read_complex(self, real: Any, imaginary: Any) -> Value:
        return Complex(self.value(real), self.value(imaginary))

    def read_float_polynomial(self, *terms: tuple[Any, ...]) -> Value:
        return FloatPolynomial(
            {
                tuple((checked(Kernel, self.read(k)), n) for k, n in powers): self.value(c)
                for c, *powers in terms
            }
        )

    def read_float_quotient(self, numerator: Any, denominator: Any) -> Value:
        return FloatQuotient(self.value(numerator), self.value(denominator))

    def read_kernel(self, head: str, *args: Any) -> Value:
        return Kernel(head, self.values(args))

    def read_noncommuting(self, head: str, *args: Any) -> Value:
        return NoncomKernel(head, self.values(args))

    def read_scalar(self, form: Any) -> Value:
        return EXACT.assemble(self.read(form))

    def read_factored(self, term: Any, *powers: tuple[Any, int]) -> Value:
        raised = [EXACT.power(as_factored(self.value(base)), n) for base, n in powers]
        return EXACT.product([as_factored(self.value(term)), *raised])

    def read_algebraic(self, form: Any) -> Value:
        return Algebraic(self.read(form))

    def read_list(self, *items: Any) -> Value:
        return List(self.values(items))

    def read_equation(self, left: Any, right: Any, is_formatted: int) -> Value:
        return Equation(self.value(left), self.value(right), bool(is_formatted))

    def read_matrix(self, *rows: tuple[Any, ...]) -> Value:
        return Matrix(tuple(self.values(row) for row in rows))

    def read_rule(self, left: Any, right: Any, condition: Any) -> Value:
        return Rule(self.read(left), self.read(right), self.read(condition))

    def read_record(self, name: str, *values: Any) -> Value:
        return self._class_of(name, record_mode)(self.values(values))

    def read_foreign(self, name: str, held: object, form: Any) -> Value:
        return self._class_of(name, foreign_mode)(held, self.read(form))

    def _class_of(self, name: str, new_mode: Callable[[str], Mode]) -> Callable[..., Value]:
        if name not in self.modes:
            self.modes[name] = new_mode(name)
        return self.modes[name].cls
