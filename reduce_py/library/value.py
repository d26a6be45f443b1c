"""The values that the library hands out."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from functools import partial
from numbers import Number
from typing import TYPE_CHECKING, Any, Never, NoReturn, SupportsIndex, TypeAlias, overload

from flint import fmpq

from modes.arithmetic import is_number
from modes.count import Count
from modes.equation import Equation
from modes.errors import ReduceError
from modes.foreign import Foreign
from modes.kernel import Indeterminate, is_name
from modes.lists import List
from modes.matrix import Matrix
from modes.prefix import plain_prefix
from modes.real import Real
from modes.table import BOOLEAN
from modes.value import Form, checked, leaf_value
from modes.value import Value as Internal
from reduce_py.engine import Engine
from reduce_py.evaluation.comparison import is_true
from reduce_py.library import constants, digits, elements
from reduce_py.library.calls import call_form
from reduce_py.library.descriptions import Mode, Prefix
from reduce_py.library.inbound import (
    Held,
    as_foreign,
    as_form,
    home_of,
    is_array,
    is_symbolic,
    kernel_for,
)
from reduce_py.library.methods import Methods
from reduce_py.library.workspace import Workspace
from reduce_py.printing import page
from reduce_py.printing.display import Display
from reduce_py.printing.linear import one_line
from reduce_py.syntax import forms

if TYPE_CHECKING:
    from reduce_py.library.numeric import NumericFunction

LONGEST_TYPESET = 5000
"""A longer result, in characters, would freeze a browser; a notebook shows it as text."""

_Index: TypeAlias = SupportsIndex | slice


def _operate(head: str, *operands: object) -> Any:
    workspace = home_of(*operands)
    for operand in operands:
        is_known = isinstance(operand, Value | Number) or is_symbolic(operand)
        if not is_known and as_foreign(workspace, operand) is None:
            return NotImplemented
    form = (head, *[as_form(workspace, x) for x in operands])
    if head in ("lessp", "leq", "greaterp", "geq"):
        return workspace.evaluate(form, Engine.holds)
    return computed(workspace, form, operands)


def _arithmetic(head: str) -> Callable[[Value, object], Value]:
    return lambda self, other: _operate(head, self, other)


def _reflected(head: str, on_arrays: Callable[[Any, Any], Any]) -> Callable[[Value, object], Value]:
    def operate(self: Value, other: object) -> Any:
        if is_array(other):
            import numpy

            return on_arrays(other, numpy.array(self, dtype=object))
        return _operate(head, other, self)

    return operate


def _comparison(head: str) -> Callable[[Value, object], bool]:
    return lambda self, other: _operate(head, self, other)


class Value(Held, Methods):
    """An immutable value, which a `Session` makes.

    It takes Python's arithmetic operators. Every built-in, and every procedure or operator of its
    session, is a method that takes the value as its first argument: `v.df("x", 2)`.
    """

    __slots__ = ()
    __module__ = "reduce_py"  # The one name that a pickle mentions.
    __array_priority__ = 100

    def __init__(self) -> None:
        raise TypeError("values are made by a Session, as in Session().eval('x + 1')")

    @property
    def mode(self) -> Mode:
        """The narrowest mode that holds the value."""
        return Mode(self._workspace.engine.arithmetic.table.mode_of(self._internal).name)

    @property
    def prefix(self) -> Prefix:
        """The value as a prefix list: `("plus", "x", 1)`."""
        with self._workspace.working():
            return public_form(self._workspace, plain_prefix(self._internal))

    def sub(self, images: object = (), /, **named: object) -> Value:
        """Replace kernels, all at once: `v.sub(x=2)`, `v.sub({"f(x)": y})`, `v.sub(solution)`."""
        given = [named] if isinstance(images, tuple) and not images else [images, named]
        return checked(Value, call(home_of(self, given), "sub", [*given, self]))

    def to_python(self) -> Any:
        """Return an `int`, `Fraction`, `float`, `list` or registered object; else the value."""
        return to_python(self._workspace, self._internal)

    def to_sympy(self) -> Any:
        """Return the SymPy expression, equation or matrix, or a `list` of them."""
        from reduce_py.algebra.sympy_bridge.conversion import to_sympy

        with self._workspace.working():
            return to_sympy(self._workspace.engine, self._internal)

    def lambdify(self, *variables: object) -> NumericFunction:
        """Return a NumPy function of these kernels, or of a list of them."""
        from reduce_py.library.numeric import NumericFunction

        return NumericFunction(self, variables)

    def _sympy_(self) -> Any:
        return self.to_sympy()

    if not TYPE_CHECKING:  # A type checker is to know only the methods that exist.

        def __getattr__(self, name):
            from reduce_py.library.attributes import attribute_of

            return attribute_of(self, name)

    def __dir__(self) -> list[str]:
        from reduce_py.library.attributes import attribute_names

        return [*{*super().__dir__(), *attribute_names(self)}]

    def __call__(self, *args: object) -> Value:
        """Apply a name as an operator: `f(x)`."""
        if not args:  # So `equation.lhs` can be both a property and a method.
            return self
        if not is_name(self._internal):
            raise TypeError(f"{self} is not a name, so it cannot be called; use sub or lambdify")
        workspace = home_of(self, args)
        return computed(workspace, call_form(workspace, self._internal.head, args, {}), args)

    __add__, __radd__ = _arithmetic("plus"), _reflected("plus", operator.add)
    __sub__, __rsub__ = _arithmetic("difference"), _reflected("difference", operator.sub)
    __mul__, __rmul__ = _arithmetic("times"), _reflected("times", operator.mul)
    __truediv__, __rtruediv__ = _arithmetic("quotient"), _reflected("quotient", operator.truediv)
    __pow__, __rpow__ = _arithmetic("expt"), _reflected("expt", operator.pow)
    __matmul__, __rmatmul__ = _arithmetic("times"), _reflected("times", operator.matmul)
    __lt__, __le__ = _comparison("lessp"), _comparison("leq")
    __gt__, __ge__ = _comparison("greaterp"), _comparison("geq")

    def __divmod__(self, other: object) -> tuple[Value, Value]:
        return _divided(self, other)

    def __rdivmod__(self, other: object) -> tuple[Value, Value]:
        return _divided(other, self)

    def __floordiv__(self, other: object) -> Value:
        return _divided(self, other)[0]

    def __rfloordiv__(self, other: object) -> Value:
        return _divided(other, self)[0]

    def __mod__(self, other: object) -> Value:
        return _divided(self, other)[1]

    def __rmod__(self, other: object) -> Value:
        return _divided(other, self)[1]

    def __xor__(self, other: Never) -> NoReturn:
        raise TypeError("in Python a power is written **, not ^")

    __rxor__ = __xor__

    def __neg__(self) -> Value:
        return checked(Value, call(home_of(self), "minus", [self]))

    def __pos__(self) -> Value:
        return self

    def __abs__(self) -> Value:
        return checked(Value, call(home_of(self), "abs", [self]))

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Value):
            return _identity(self._internal) == _identity(other._internal)
        if isinstance(other, list):
            return isinstance(self._internal, List | Matrix) and list(self) == other
        return _identity(self._internal) == other if isinstance(other, Number) else NotImplemented

    def __hash__(self) -> int:
        return hash(_identity(self._internal))

    def __bool__(self) -> bool:
        if isinstance(self._internal, Equation) and all(map(is_number, self._internal.parts)):
            return self[0] == self[1]
        return bool(len(self)) if isinstance(self._internal, List) else is_true(self._internal)

    def _real(self, places: int = 0) -> Fraction:
        with self._workspace.working():
            number = constants.close_fraction(self._workspace.engine, self._internal, places)
        return Fraction(float(self) if number is None else number)

    def __int__(self) -> int:
        return int(self._real())

    __trunc__ = __int__

    def __floor__(self) -> int:
        return math.floor(self._real())

    def __ceil__(self) -> int:
        return math.ceil(self._real())

    def __index__(self) -> int:
        if not isinstance(self._internal, int | Count):
            raise TypeError(f"a value of mode {self.mode} is not an integer")
        return int(self)

    @overload
    def __round__(self, ndigits: None = None) -> int: ...
    @overload
    def __round__(self, ndigits: int) -> float: ...
    def __round__(self, ndigits: int | None = None) -> float:
        if ndigits is None or isinstance(self._internal, int):
            return round(round(self._real(), ndigits))
        return float(round(self._real(abs(ndigits)), ndigits))

    def __float__(self) -> float:
        if (number := constants.exact_number(self._internal)) is not None:
            return float(number)
        if (approximate := complex(self)).imag:
            raise TypeError(f"{self} is not real")
        return approximate.real

    def __complex__(self) -> complex:
        with self._workspace.working():
            number = constants.as_complex(self._workspace.engine, self._internal)
        try:
            return complex(self.to_sympy()) if number is None else number
        except (TypeError, ReduceError):
            raise TypeError(f"{self} is not a number") from None

    def __format__(self, specification: str) -> str:
        """A format for numbers, such as `.30f`, wants a real constant. Any other pads the text."""
        if (places := constants.places_in(specification)) is not None:
            return constants.formatted(self._real(places), specification, places)
        return format(
            self._internal if type(self._internal) is int and specification else str(self),
            specification,
        )

    def __len__(self) -> int:
        return len(elements.elements_of(self._workspace.engine, self._internal))

    def __iter__(self) -> Iterator[Value]:
        items = elements.elements_of(self._workspace.engine, self._internal)
        return map(partial(wrap, self._workspace), items)

    def __getitem__(self, index: _Index | str | tuple[_Index, _Index]) -> Value:
        """Index from 0, a matrix as `m[row, column]`; or ask a solution for an unknown."""
        workspace, engine = self._workspace, self._workspace.engine
        key = index._internal if isinstance(index, Value) else None
        if isinstance(index, tuple):
            return wrap(workspace, elements.block(engine, self._internal, *index))
        if isinstance(index, str):
            return self[wrap(workspace, kernel_for(workspace, index, "an unknown is a kernel"))]
        if isinstance(key, Indeterminate):
            return wrap(workspace, elements.solved_for(engine, self._internal, key))
        return wrap(workspace, elements.element(engine, self._internal, index))

    def _written(self, write: Callable[..., str]) -> str:
        style = self._workspace.engine.style
        with self._workspace.working():
            tree = "nil" if self._internal is None else Display(style).formatted(self._internal)
            return write(tree, style).strip("\n")

    def __str__(self) -> str:
        """The value on one line, as `off nat` prints it."""
        return self._written(one_line).strip()

    __repr__ = __str__

    def _pretty(self) -> str:
        return self._written(lambda tree, style: page.text([tree], style))

    def _latex(self) -> str:
        from reduce_py.printing.latex import latex_of

        return self._written(latex_of).strip()

    def _repr_latex_(self) -> str | None:
        return f"$\\displaystyle {self._latex()}$" if len(str(self)) <= LONGEST_TYPESET else None

    def __copy__(self) -> Value:
        return self

    def __deepcopy__(self, memo: object) -> Value:
        return self

    def __getstate__(self) -> tuple[Any, ...]:
        from reduce_py.library.storage import values

        with self._workspace.working():
            return values.encode(self._workspace.engine, self._internal)

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        from reduce_py.library.storage import values

        self._workspace = Workspace(is_scratch=True)
        with self._workspace.working():
            self._internal = values.decode(self._workspace.engine, state)


def wrap(workspace: Workspace, internal: Internal) -> Value:
    value = Value.__new__(Value)
    value._workspace, value._internal = workspace, internal
    return value


def computed(workspace: Workspace, form: Form, operands: object) -> Value:
    """Evaluate a form that was made of these operands: in floats, if `evalf` made one of them."""
    if (floats := digits.least_precise(operands)) is None:
        return wrap(workspace, workspace.evaluate(form))
    result = workspace.evaluate(form, partial(digits.evaluate_rounded, floats.digits))
    is_same_session = floats.origin is workspace
    return wrap(floats if is_same_session else digits.in_digits(workspace, floats.digits), result)


def evaluated(workspace: Workspace, given: object) -> Value:
    return computed(workspace, as_form(workspace, given), given)


def _divided(dividend: object, divisor: object) -> tuple[Value, Value]:
    """Divide as Python does, rounding down."""
    ratio = _operate("quotient", dividend, divisor)
    try:
        whole = evaluated(home_of(ratio), math.floor(ratio))
    except TypeError:
        raise TypeError("// and % want real constants; divide(p, q) takes polynomials") from None
    return whole, dividend - whole * divisor


def call(
    workspace: Workspace,
    name: str,
    args: Sequence[object],
    named: Mapping[str, object] | None = None,
) -> Value | bool:
    """Apply an operator as a script would. Keywords become equations, and a test gives a `bool`."""
    result = computed(workspace, call_form(workspace, name, args, named or {}), [args, named])
    builtin = workspace.engine.environment.operator(name).active_builtin
    is_test = builtin and builtin.result is BOOLEAN and not isinstance(result._internal, List)
    return is_true(result._internal) if is_test else result


def _identity(internal: Internal) -> Hashable:
    """Numbers compare and hash as Python's own do."""
    if (number := constants.exact_number(internal)) is not None:
        return number
    return tuple(map(_identity, internal.items)) if isinstance(internal, List) else internal


def to_python(workspace: Workspace, internal: Internal) -> Any:
    if internal is None or type(internal) is int:
        return internal
    if isinstance(internal, fmpq | Count):
        return _identity(internal)
    if isinstance(internal, Real) and type(internal.value) is float:
        return internal.value
    if isinstance(internal, List):
        return [to_python(workspace, item) for item in internal.items]
    return internal.held if isinstance(internal, Foreign) else wrap(workspace, internal)


def public_form(workspace: Workspace, form: Form) -> Prefix:
    """Return a prefix list of plain tuples, with no internal class among its leaves."""
    if isinstance(form, tuple):
        return tuple([public_form(workspace, part) for part in form])
    if isinstance(form, forms.Decimal):
        return Decimal(form.text)
    return form if isinstance(form, str) else to_python(workspace, leaf_value(form))
