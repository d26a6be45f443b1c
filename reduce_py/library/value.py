"""The values that the library hands out."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from functools import partial
from inspect import cleandoc
from numbers import Number
from typing import Any

from flint import fmpq

from modes import floats
from modes.count import Count
from modes.equation import Equation
from modes.errors import ReduceError
from modes.foreign import Foreign
from modes.integer import COMPARISONS
from modes.lists import List
from modes.matrix import Matrix
from modes.prefix import plain_prefix
from modes.real import Real
from modes.table import BOOLEAN
from modes.value import Form, checked, leaf_value
from modes.value import Value as Internal
from reduce_py.engine import Engine
from reduce_py.evaluation.comparison import is_true
from reduce_py.library import pickling
from reduce_py.library.descriptions import Mode, Prefix
from reduce_py.library.inbound import Held, as_foreign, as_form
from reduce_py.library.workspace import Workspace
from reduce_py.printing.display import Display
from reduce_py.printing.linear import one_line
from reduce_py.syntax import forms


def _operator(head: str, *, is_reflected: bool = False) -> Callable[[Value, object], Any]:
    def operate(self: Value, other: object) -> Any:
        workspace = self._shared_with([other])
        is_operand = isinstance(other, Value | Number) or as_foreign(workspace, other) is not None
        if not is_operand:
            return NotImplemented
        operands = [
            as_form(workspace, x) for x in ((other, self) if is_reflected else (self, other))
        ]
        if head in COMPARISONS:
            return workspace.evaluate((head, *operands), Engine.holds)
        return wrap(workspace, workspace.evaluate((head, *operands)))

    return operate


class Value(Held):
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
        return checked(Value, call(self._shared_with(given), "sub", [*given, self]))

    def to_python(self) -> Any:
        """Return an `int`, `Fraction`, `float`, `list` or registered object; else the value."""
        return to_python(self._workspace, self._internal)

    def to_sympy(self) -> Any:
        """Return the SymPy expression, equation or matrix, or a `list` of them."""
        from reduce_py.algebra.sympy_bridge.conversion import to_sympy

        with self._workspace.working():
            return to_sympy(self._workspace.engine, self._internal)

    def lambdify(self, *variables: Value | str) -> Callable[..., Any]:
        """Return a NumPy function of these kernels, which takes numbers or arrays."""
        from reduce_py.library.numeric import lambdified

        workspace = self._workspace
        kernels = [
            x._internal if isinstance(x, Value) else as_form(workspace, x) for x in variables
        ]
        with workspace.working():
            return lambdified(workspace.engine, self._internal, kernels)

    def __getattr__(self, name: str) -> Callable[..., Any]:
        if name.startswith("_") or not self._is_method(name):
            raise AttributeError(f"{name} is not a built-in, a procedure or an operator")

        def method(*args: object, **named: object) -> Any:
            return call(self._shared_with(args), name, [self, *args], named)

        builtin = self._workspace.engine.environment.builtins.find(name)
        method.__name__, method.__doc__ = name, cleandoc(builtin.help) if builtin else None
        return method

    def __dir__(self) -> list[str]:
        environment = self._workspace.engine.environment
        names = {*environment.builtins, *environment.operators}
        return [
            *{*super().__dir__(), *[n for n in names if n.isidentifier() and self._is_method(n)]}
        ]

    def _is_method(self, name: str) -> bool:
        operator = self._workspace.engine.environment.operator(name)
        return operator.has_meaning and not (
            operator.active_builtin and operator.active_builtin.is_command
        )

    def _shared_with(self, others: Sequence[object]) -> Workspace:
        """Return where to compute: in the session of the first value that has one."""
        inner = [x for other in others if isinstance(other, Mapping) for x in other.values()]
        spaces = [x._workspace for x in (self, *others, *inner) if isinstance(x, Value)]
        return next((space for space in spaces if not space.is_scratch), spaces[0])

    __add__, __radd__ = _operator("plus"), _operator("plus", is_reflected=True)
    __sub__, __rsub__ = _operator("difference"), _operator("difference", is_reflected=True)
    __mul__, __rmul__ = _operator("times"), _operator("times", is_reflected=True)
    __truediv__, __rtruediv__ = _operator("quotient"), _operator("quotient", is_reflected=True)
    __pow__, __rpow__ = _operator("expt"), _operator("expt", is_reflected=True)
    __matmul__ = _operator("times")
    __lt__, __le__ = _operator("lessp"), _operator("leq")
    __gt__, __ge__ = _operator("greaterp"), _operator("geq")

    def __neg__(self) -> Value:
        return checked(Value, call(self._workspace, "minus", [self]))

    def __pos__(self) -> Value:
        return self

    def __abs__(self) -> Value:
        return checked(Value, call(self._workspace, "abs", [self]))

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Value):
            return _identity(self._internal) == _identity(other._internal)
        if isinstance(other, list):
            return isinstance(self._internal, List) and list(self) == other
        return _identity(self._internal) == other if isinstance(other, Number) else NotImplemented

    def __hash__(self) -> int:
        return hash(_identity(self._internal))

    def __bool__(self) -> bool:
        return (
            bool(self._internal.items)
            if isinstance(self._internal, List)
            else is_true(self._internal)
        )

    def __int__(self) -> int:
        number = _identity(self._internal)
        return int(number) if isinstance(number, int | Fraction) else int(float(self))

    def __float__(self) -> float:
        number = _identity(self._internal)
        if isinstance(number, int | Fraction):
            return float(number)
        if (approximate := complex(self)).imag:
            raise TypeError(f"{self} is not real")
        return approximate.real

    def __complex__(self) -> complex:
        try:
            return complex(self.to_sympy())
        except (TypeError, ReduceError):
            raise TypeError(f"{self} is not a number") from None

    def __len__(self) -> int:
        return len(self._items())

    def __iter__(self) -> Iterator[Value]:
        return map(partial(wrap, self._workspace), self._items())

    def __getitem__(self, index: int | slice | tuple[int, int]) -> Value:
        """Index a list, or a matrix as `m[row, column]`, from 0."""
        if isinstance(index, tuple):
            row, column = index
            return self[row][column]
        found = self._items()[index]
        return wrap(self._workspace, List(found) if isinstance(found, tuple) else found)

    def _items(self) -> tuple[Internal, ...]:
        if isinstance(self._internal, Matrix):
            return tuple(map(List, self._internal.rows))
        if not isinstance(self._internal, List | Equation):
            raise TypeError(f"a value of mode {self.mode} has no elements")
        return tuple(self._internal.parts)

    def _written(self, write: Callable[..., str]) -> str:
        style = self._workspace.engine.style
        with self._workspace.working():
            tree = "nil" if self._internal is None else Display(style).formatted(self._internal)
            return write(tree, style).strip()

    def __str__(self) -> str:
        """The value on one line, as `off nat` prints it."""
        return self._written(one_line)

    __repr__ = __str__

    def _repr_latex_(self) -> str:
        from reduce_py.printing.latex import latex_of

        return f"$\\displaystyle {self._written(latex_of)}$"

    def __copy__(self) -> Value:
        return self

    def __deepcopy__(self, memo: object) -> Value:
        return self

    def __getstate__(self) -> tuple[Any, ...]:
        with self._workspace.working():
            return pickling.encode(self._workspace.engine, self._internal)

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        self._workspace = Workspace(is_scratch=True)
        with self._workspace.working():
            self._internal = pickling.decode(self._workspace.engine, state)


def wrap(workspace: Workspace, internal: Internal) -> Value:
    value = Value.__new__(Value)
    value._workspace, value._internal = workspace, internal
    return value


def call(
    workspace: Workspace,
    name: str,
    args: Sequence[object],
    named: Mapping[str, object] | None = None,
) -> Any:
    """Apply an operator as a script would. Keywords become equations, and a test gives a `bool`."""
    equations = [
        ("equal", workspace.name(k), as_form(workspace, v)) for k, v in (named or {}).items()
    ]
    head = checked(tuple, as_form(workspace, (name,)))[0]
    result = workspace.evaluate((head, *[as_form(workspace, arg) for arg in args], *equations))
    builtin = workspace.engine.environment.operator(name).active_builtin
    is_test = builtin and builtin.result is BOOLEAN and not isinstance(result, List)
    return is_true(result) if is_test else wrap(workspace, result)


def _identity(internal: Internal) -> Hashable:
    """Numbers compare and hash as Python's own do."""
    if isinstance(internal, Count):
        return internal.integer
    if isinstance(internal, Real):
        internal = floats.to_rational(internal.value)
    if isinstance(internal, fmpq):
        return Fraction(int(internal.p), int(internal.q))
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
