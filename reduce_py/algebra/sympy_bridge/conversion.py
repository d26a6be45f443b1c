"""Values to SymPy expressions and back, by structure. Importing this module imports SymPy.

An operator that SymPy lacks becomes an undefined function. A kernel that was declared to depend
on others gets them as further arguments, so that `y` is `y(x)` after `depend y, x`.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from decimal import Context
from functools import singledispatchmethod
from typing import Any, TypeAlias

from flint import fmpq

from modes import balls
from modes.algebraic import Algebraic
from modes.arithmetic import is_number
from modes.equation import Equation
from modes.errors import ReduceError
from modes.kernel import Kernel
from modes.lists import List
from modes.matrix import Matrix
from modes.noncommutative import NoncomKernel
from modes.prefix import prefix_of
from modes.rational import narrow_rational
from modes.value import Form, Scalar, Value
from reduce_py.algebra.sympy_bridge import sympy
from reduce_py.engine import Engine
from reduce_py.evaluation.builtins import SYMPY_NAME, Builtin
from reduce_py.rules.orders import orders_in

Symbolic: TypeAlias = Any
"""A SymPy expression or matrix, or a Python list of them."""

_DOUBLE_BITS = 53
_OPERATIONS: dict[str, Callable[..., Symbolic]] = {
    "plus": sympy.Add,
    "times": sympy.Mul,
    "expt": sympy.Pow,
    "minus": lambda a: -a,
    "difference": lambda a, b: a - b,
    "quotient": lambda a, b: a / b,
}
_BINDERS = {"int": sympy.Integral, "sum": sympy.Sum, "prod": sympy.Product}
_DIRECTIONS = {"limit": "+-", "limit+": "+", "limit-": "-"}
CONSTANTS = {name: getattr(sympy, c.sympy_name) for name, c in balls.CONSTANTS.items()}
CONSTANTS["infinity"] = sympy.oo
_CONSTANT_NAMES = {constant: name for name, constant in CONSTANTS.items()}
_IN_OUR_TERMS: dict[type, Callable[..., Symbolic]] = {
    sympy.acot: lambda x: sympy.atan(1 / x),
    sympy.li: lambda x: sympy.Ei(sympy.log(x)),
}
"""Functions of SymPy's that we write in terms of others."""


def to_sympy(
    engine: Engine, value: Value, symbols: Mapping[Kernel, Symbolic] | None = None
) -> Symbolic:
    """Convert a value. `symbols` says what some kernels become, such as a real `Symbol`."""
    return _Exporter(engine, symbols or {}).convert(value)


def from_sympy(
    engine: Engine, expression: Symbolic, symbols: Mapping[Kernel, Symbolic] | None = None
) -> Value:
    """Convert an expression, with the session's values and rules. `symbols` is as above."""
    return engine.settle(_Importer(engine, symbols or {}).convert(expression))


def _hidden_arguments(engine: Engine, kernel: Kernel) -> list[Kernel]:
    """Return what a kernel, or its operator, was declared to depend on."""
    declared = engine.dependencies.declared
    causes = [*declared.get(Kernel(kernel.head), ()), *declared.get(kernel, ())]
    return [cause for cause in dict.fromkeys(causes) if cause is not kernel]


class _Exporter:
    def __init__(self, engine: Engine, symbols: Mapping[Kernel, Symbolic]) -> None:
        self.engine = engine
        self.known: dict[Kernel, Symbolic] = dict(symbols)

    def convert(self, value: Form) -> Symbolic:
        match value:
            case int() | fmpq():
                return sympy.Rational(int(value.numerator), int(value.denominator))
            case Kernel() | NoncomKernel():
                return self._kernel(value.kernels[0])
            case List(items):
                return [self.convert(item) for item in items]
            case Matrix(rows):
                return sympy.Matrix([[self.convert(entry) for entry in row] for row in rows])
            case Equation(left, right):
                return sympy.Eq(self._operand(left), self._operand(right), evaluate=False)
            case Algebraic(form):
                return self.convert(self.engine.evaluate(form))
            case (str(head), *operands) if head in _OPERATIONS:
                return _OPERATIONS[head](*map(self.convert, operands))
        form = prefix_of(value)
        if form is not value and (not isinstance(form, tuple) or form[0] in _OPERATIONS):
            return self.convert(form)
        if (
            isinstance(value, Scalar)
            and is_number(value)
            and self.engine.arithmetic.supports("exact", value)
        ):
            exact = self.convert(self.engine.arithmetic.call("exact", value))
            return sympy.Float(exact, precision=max(_DOUBLE_BITS, exact.p.bit_length()))
        raise ReduceError(f"SymPy has no counterpart of {self.engine.describe(value)}")

    def _operand(self, value: Value) -> Symbolic:
        """Convert a value that goes inside another, where SymPy wants it immutable."""
        if isinstance(value, List):
            return sympy.Tuple(*map(self._operand, value.items))
        converted = self.convert(value)
        return converted.as_immutable() if isinstance(value, Matrix) else converted

    def _kernel(self, kernel: Kernel) -> Symbolic:
        if kernel not in self.known:
            self.known[kernel] = None
            try:
                self.known[kernel] = (
                    self._name(kernel) if kernel.args is None else self._call(kernel)
                )
            except (ReduceError, TypeError, ValueError, AttributeError, NotImplementedError):
                del self.known[kernel]
        if self.known.get(kernel) is None:
            raise ReduceError(f"SymPy has no counterpart of {self.engine.describe(kernel)}")
        return self.known[kernel]

    def _name(self, kernel: Kernel) -> Symbolic:
        if kernel.head in CONSTANTS:
            return CONSTANTS[kernel.head]
        if hidden := _hidden_arguments(self.engine, kernel):
            return sympy.Function(kernel.head)(*map(self._kernel, hidden))
        return sympy.Symbol(kernel.head)

    def _call(self, kernel: Kernel) -> Symbolic:
        args = [self._operand(arg) for arg in kernel.args or ()]
        if builtin := self.engine.environment.operator(kernel.head).active_builtin:
            known = self._builtin_call(builtin, kernel, args)
            if known is not None:
                return known
        hidden = [self._kernel(cause) for cause in _hidden_arguments(self.engine, kernel)]
        marks: dict[str, Any] = {"visible_count": len(args)} if hidden else {}
        if isinstance(kernel, NoncomKernel):
            marks["commutative"] = False
        return sympy.Function(kernel.head, **marks)(*args, *hidden)

    def _builtin_call(self, builtin: Builtin, kernel: Kernel, args: Sequence[Symbolic]) -> Symbolic:
        match kernel.head, args:
            case "df", (body, *_):
                orders = orders_in(self.engine, (kernel.args or ())[1:])
                return sympy.Derivative(body, *[(self._kernel(x), n) for x, n in orders])
            case "sub", (*equations, body):
                return sympy.Subs(body, [eq.lhs for eq in equations], [eq.rhs for eq in equations])
            case "int", (body, variable):
                return sympy.Integral(body, variable)
            case head, (body, variable, low, high) if head in _BINDERS:
                return _BINDERS[head](body, (variable, low, high))
            case head, (body, variable, point) if head in _DIRECTIONS:
                return sympy.Limit(body, variable, point, _DIRECTIONS[head])
        if isinstance(builtin.sympy, str):
            return getattr(sympy, builtin.sympy)(*args)
        return builtin.sympy(sympy, *args) if builtin.sympy else None


class _Importer:
    def __init__(self, engine: Engine, symbols: Mapping[Kernel, Symbolic]) -> None:
        self.engine = engine
        self.arithmetic = engine.arithmetic
        self.known: dict[Symbolic, Value] = {symbol: kernel for kernel, symbol in symbols.items()}
        self.dummy_count = 0

    def convert(self, expression: Symbolic) -> Value:
        if not isinstance(expression, sympy.Expr):
            return self._by_class(expression)
        if expression in _CONSTANT_NAMES:
            return Kernel(_CONSTANT_NAMES[expression])
        if expression not in self.known:
            self.known[expression] = self._by_class(expression)
        return self.known[expression]

    def _call(self, name: str, *args: Symbolic) -> Value:
        return self.engine.call(name, *map(self.convert, args))

    @singledispatchmethod
    def _by_class(self, expression: Symbolic) -> Value:
        if type(expression) in _IN_OUR_TERMS:
            return self.convert(_IN_OUR_TERMS[type(expression)](*expression.args))
        name = self.engine.catalogue[SYMPY_NAME].find(type(expression).__name__)
        if name is None or not self.engine.environment.operator(name).active_builtin:
            raise ReduceError(f"SymPy's {type(expression).__name__} has no counterpart here")
        return self._call(name, *expression.args)

    @_by_class.register(int)
    @_by_class.register(sympy.Rational)
    def _rational(self, number: Symbolic) -> Value:
        return narrow_rational(fmpq(int(number.numerator), int(number.denominator)))

    @_by_class.register(sympy.Float)
    def _float(self, number: Symbolic) -> Value:
        exact = sympy.Rational(number)
        value = self.arithmetic.call("decimal", self._rational(exact))
        if not isinstance(value, int | fmpq):
            return value
        # With `rounded` off a float stands for its decimal digits, as a literal does.
        digits = Context(prec=sympy.core.evalf.prec_to_dps(number._prec)).divide(
            int(exact.p), int(exact.q)
        )
        return narrow_rational(fmpq(*digits.as_integer_ratio()))

    @_by_class.register(type(-sympy.oo))
    def _minus_infinity(self, _: Symbolic) -> Value:
        return self.arithmetic.minus(Kernel("infinity"))

    @_by_class.register(sympy.Symbol)
    def _symbol(self, symbol: Symbolic) -> Value:
        if isinstance(symbol, sympy.Dummy):
            self.dummy_count += 1
            return Kernel(f"{symbol.name}_{self.dummy_count}")
        if symbol.name in CONSTANTS:
            raise ReduceError(f"the symbol {symbol.name} would be taken for the constant")
        return self.engine.environment.value_of(symbol.name)

    @_by_class.register(sympy.Add)
    def _sum(self, terms: Symbolic) -> Value:
        return self.arithmetic.total(map(self.convert, terms.args))

    @_by_class.register(sympy.Mul)
    def _product(self, factors: Symbolic) -> Value:
        return self.arithmetic.product(map(self.convert, factors.args))

    @_by_class.register(sympy.Pow)
    @_by_class.register(sympy.exp)
    def _power(self, power: Symbolic) -> Value:
        base, exponent = self.convert(power.base), self.convert(power.exp)
        exponent = self.engine.idempotency.settle_exactly(self.engine.clock.now, exponent)
        return self.engine.calls.power(base, exponent)

    @_by_class.register(sympy.core.function.AppliedUndef)
    def _undefined(self, call: Symbolic) -> Value:
        name, args = call.func.__name__, tuple(map(self.convert, call.args))
        count = getattr(call, "visible_count", None)
        operator = self.engine.environment.operator(name)
        if count is None and not _hidden_arguments(self.engine, Kernel(name)):
            return self.engine.call(name, *args)
        kernel = Kernel(name, None if count is None else args[:count])
        if list(args[count or 0 :]) == _hidden_arguments(self.engine, kernel):
            return kernel if count is None else self.engine.call(name, *args[:count])
        if count is None and operator.has_meaning:
            return self.engine.call(name, *args)
        raise ReduceError(f"{name} depends on other kernels, so it has no value at a point")

    @_by_class.register(sympy.Derivative)
    def _derivative(self, derivative: Symbolic) -> Value:
        orders = [item for pair in derivative.variable_count for item in pair]
        return self._call("df", derivative.expr, *orders)

    @_by_class.register(sympy.Subs)
    def _substitution(self, subs: Symbolic) -> Value:
        pairs = zip(subs.variables, subs.point, strict=True)
        return self._call("sub", *[sympy.Eq(*pair, evaluate=False) for pair in pairs], subs.expr)

    @_by_class.register(sympy.Integral)
    @_by_class.register(sympy.Sum)
    @_by_class.register(sympy.Product)
    def _binder(self, binder: Symbolic) -> Value:
        name = next(name for name, cls in _BINDERS.items() if isinstance(binder, cls))
        value = self.convert(binder.function)
        for limits in binder.limits:
            value = self.engine.call(name, value, *map(self.convert, limits))
        return value

    @_by_class.register(sympy.Limit)
    def _limit(self, limit: Symbolic) -> Value:
        *args, direction = limit.args
        is_plain = direction.name == "+-" or args[2].is_infinite
        return self._call("limit" if is_plain else f"limit{direction.name}", *args)

    @_by_class.register(sympy.Equality)
    def _equation(self, equation: Symbolic) -> Value:
        return Equation(self.convert(equation.lhs), self.convert(equation.rhs))

    @_by_class.register(list)
    @_by_class.register(tuple)
    @_by_class.register(sympy.Tuple)
    @_by_class.register(sympy.FiniteSet)
    def _list(self, items: Symbolic) -> Value:
        return List(tuple(map(self.convert, items)))

    @_by_class.register(sympy.MatrixBase)
    @_by_class.register(sympy.ImmutableDenseMatrix)
    def _matrix(self, matrix: Symbolic) -> Value:
        if 0 in matrix.shape:
            raise ReduceError("a matrix needs a row and a column")
        return Matrix(tuple(tuple(map(self.convert, row)) for row in matrix.tolist()))
