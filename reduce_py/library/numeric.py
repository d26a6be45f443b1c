"""Turn a value into a NumPy function, by way of SymPy's code generator.

The canonical form suits doubles badly: it splits `exp(-50*(x - 5)^2)` into three factors, of which
two overflow. So exponentials are joined again, and what overflows even then is left to mpmath.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from operator import methodcaller
from typing import Any

from mpmath import mpmathify

from modes.caching import cached_property
from modes.errors import ReduceError
from modes.guards.settings import mpmath_precision
from modes.kernel import Kernel
from modes.lists import List
from modes.matrix import Matrix
from modes.value import Value as Internal
from reduce_py.algebra.sympy_bridge import sympy
from reduce_py.algebra.sympy_bridge.conversion import Symbolic, to_sympy
from reduce_py.engine import Engine
from reduce_py.library.inbound import kernel_for
from reduce_py.library.value import Value, wrap

try:
    import numpy
except ImportError as error:
    raise ImportError("lambdify needs NumPy: install reduce-py[numpy]") from error

_UNDEFINED_CALL = sympy.core.function.AppliedUndef
_UNEVALUATED = (_UNDEFINED_CALL, sympy.Derivative, sympy.Integral, sympy.Limit, sympy.Subs)
_UNEVALUATED += (sympy.Sum, sympy.Product)  # type: ignore[assignment]
_RESCUE_BITS = 200
_DOUBLE_BITS = 53

_Shape = tuple[int, ...]
_Compute = Callable[[Sequence[Any], _Shape], Any]


class NumericFunction:
    """Takes numbers or arrays. A list or a matrix gives an array whose first axes are its own."""

    def __init__(self, value: Value, variables: Sequence[object]) -> None:
        workspace = value._workspace
        given = [_kernels(value, variable) for variable in _listed(variables)]
        kernels = [k for each in given for k in (each if isinstance(each, list) else [each])]
        symbols = {kernel: sympy.Dummy() for kernel in kernels}
        if len(symbols) < len(kernels):
            raise ReduceError("lambdify wants each variable once")
        self._value = value
        self._variables = wrap(workspace, List(tuple(map(_as_one, given))))
        self._lengths = [len(each) if isinstance(each, list) else None for each in given]
        with workspace.working():
            self._compute = _compiled(workspace.engine, value._internal, symbols)

    def __call__(self, *args: Any) -> Any:
        if len(args) != len(self._lengths):
            raise TypeError(f"expected {len(self._lengths)} arguments, not {len(args)}")
        if any(self._lengths):
            args = tuple(self._unpacked(args))
        if all(isinstance(arg, float | int) for arg in args):
            return self._compute(list(map(numpy.float64, args)), ())[()]
        # Whole arrays would overflow in silence, and refuse negative powers.
        arrays = [numpy.asarray(arg, complex if numpy.iscomplexobj(arg) else float) for arg in args]
        return self._compute(arrays, numpy.broadcast_shapes(*[array.shape for array in arrays]))[()]

    def _unpacked(self, args: Sequence[Any]) -> Iterator[Any]:
        for arg, length in zip(args, self._lengths, strict=True):
            if length and len(arg) != length:
                raise TypeError(f"expected a sequence of {length}, not of {len(arg)}")
            yield from arg if length else [arg]

    def __repr__(self) -> str:
        return f"<a NumPy function of {self._variables}>"

    def __reduce__(self) -> tuple[object, ...]:
        return methodcaller("lambdify", self._variables), (self._value,)


def _listed(variables: Sequence[object]) -> Sequence[object]:
    match variables:
        case [list(items)] | [tuple([Value() | list() | tuple(), *_] as items)]:
            return items
        case [Value(mode="list") as items]:
            return list(items)
    return variables


def _kernels(value: Value, variable: object) -> Kernel | list[Kernel]:
    """A list among the variables stands for one argument, which is a sequence."""
    items = _listed([variable])
    is_single = len(items) == 1 and items[0] is variable
    return _kernel(value, variable) if is_single else [_kernel(value, item) for item in items]


def _as_one(kernels: Kernel | list[Kernel]) -> Internal:
    return List(tuple(kernels)) if isinstance(kernels, list) else kernels


def _kernel(value: Value, variable: object) -> Kernel:
    kernel = kernel_for(value._workspace, variable, "lambdify wants kernels")
    if not isinstance(kernel, Kernel):
        raise value._workspace.engine.refusal("lambdify wants kernels that commute", kernel)
    return kernel


def _compiled(engine: Engine, value: Internal, symbols: dict[Kernel, Symbolic]) -> _Compute:
    if isinstance(value, List | Matrix):
        items = value.items if isinstance(value, List) else map(List, value.rows)
        parts = [_compiled(engine, item, symbols) for item in items]
        return lambda arrays, shape: numpy.array([part(arrays, shape) for part in parts])
    expression = to_sympy(engine, value, symbols)
    if not isinstance(expression, sympy.Expr):
        raise engine.refusal("lambdify wants a scalar, a list or a matrix", value)
    unknown = expression.atoms(*_UNEVALUATED) or expression.free_symbols - {*symbols.values()}
    if unknown:
        names = {symbol: sympy.Symbol(engine.describe(k)) for k, symbol in symbols.items()}
        culprit = min(str(part.xreplace(names)) for part in unknown)
        raise ReduceError(f"lambdify has no number for {culprit}")
    joined = expression.replace(lambda part: part.is_Mul, _with_one_exponential)
    return _Formula(joined, [*symbols.values()])


def _with_one_exponential(product: Symbolic) -> Symbolic:
    """Join a product's exponentials, also with those in the terms of a sum among its factors."""
    exponentials, others = sympy.sift(sympy.Mul.make_args(product), _is_exponential, binary=True)
    if not exponentials:
        return product
    exponent = sympy.Add(*[factor.exp for factor in exponentials])
    for at, factor in enumerate(others):
        if factor.is_Add and any(map(_has_exponential, factor.args)):
            terms = [term * sympy.exp(exponent) for term in factor.args]
            others[at] = sympy.Add(*map(_with_one_exponential, terms))
            return sympy.Mul(*others)
    # Multiplied out, the exponent of a narrow peak is a difference of large numbers.
    return sympy.Mul(*others, sympy.exp(sympy.factor(exponent))) if exponentials[1:] else product


def _is_exponential(factor: Symbolic) -> bool:
    return isinstance(factor, sympy.exp)


def _has_exponential(term: Symbolic) -> bool:
    return any(map(_is_exponential, sympy.Mul.make_args(term)))


class _Formula:
    def __init__(self, expression: Symbolic, parameters: Sequence[Symbolic]) -> None:
        self._expression, self._parameters = expression, parameters
        stand_ins = {
            f.func: _stand_in(f) for f in expression.atoms(sympy.Function) if _lacks_ufunc(f)
        }
        for function, stand_in in stand_ins.items():
            expression = expression.replace(function, stand_in)
        long = [n for n in expression.atoms(sympy.Rational) if max(abs(n.p), n.q) >= 2**63]
        self._exceeds_doubles = not all(1e-300 < abs(number) < 1e300 for number in long)
        expression = expression.xreplace({number: number.evalf(17) for number in long})
        self._in_doubles = sympy.lambdify(parameters, expression, "numpy", cse=True)

    @cached_property
    def _in_long_floats(self) -> Callable[..., Any]:
        return _by_mpmath(self._parameters, self._expression, _RESCUE_BITS)

    def __call__(self, arrays: Sequence[Any], shape: _Shape) -> Any:
        if not self._exceeds_doubles:
            try:
                with numpy.errstate(over="raise"):
                    values = self._in_doubles(*arrays)
                return (numpy.zeros(shape) if shape else numpy.float64(0)) + values
            except (FloatingPointError, OverflowError):
                pass
        return self._rescued(arrays, shape)

    def _rescued(self, arrays: Sequence[Any], shape: _Shape) -> Any:
        """An overflow shows as an infinity, a nan, or a zero. Compute those elements again."""
        with numpy.errstate(all="ignore"):
            values = numpy.array(self._in_doubles(*arrays) + numpy.zeros(shape))
            is_lost = ~numpy.isfinite(values) | (values == 0) | self._exceeds_doubles
            found = self._in_long_floats(*[numpy.broadcast_to(x, shape)[is_lost] for x in arrays])
        is_unreal = numpy.isrealobj(values) and numpy.iscomplexobj(found)
        values[is_lost] = numpy.where(found.imag, numpy.nan, found.real) if is_unreal else found
        return values


def _lacks_ufunc(call: Symbolic) -> bool:
    trigonometric = sympy.functions.elementary
    return (
        not call.func.__module__.startswith(trigonometric.__name__) or call.func is sympy.LambertW
    )


def _stand_in(call: Symbolic) -> Symbolic:
    """NumPy has no special functions."""
    from sympy.utilities.lambdify import implemented_function

    parameters = [sympy.Dummy() for _ in call.args]
    compute = _by_mpmath(parameters, call.func(*parameters), _DOUBLE_BITS)
    return implemented_function(f"special_{call.func.__name__}", compute)


def _by_mpmath(parameters: Sequence[Symbolic], body: Symbolic, bits: int) -> Callable[..., Any]:
    """Return a function of arrays that computes an element at a time."""
    one_at_a_time = sympy.lambdify(parameters, body, "mpmath")

    def element(*args: complex) -> complex:
        try:
            return complex(one_at_a_time(*map(mpmathify, args)))
        except (ValueError, ZeroDivisionError):
            return numpy.nan

    def whole(*args: Any) -> Any:
        with mpmath_precision(bits):
            values = numpy.vectorize(element, otypes=[complex])(*args)
        return values if values.imag.any() or any(map(numpy.iscomplexobj, args)) else values.real

    return whole
