"""Turn a value into a NumPy function, by way of SymPy's code generator."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from modes.errors import ReduceError
from modes.kernel import Kernel
from modes.lists import List
from modes.matrix import Matrix
from modes.value import Form, Value
from reduce_py.algebra.sympy_bridge import sympy
from reduce_py.algebra.sympy_bridge.conversion import to_sympy
from reduce_py.engine import Engine

try:
    import numpy
except ImportError as error:
    raise ImportError("lambdify needs NumPy: install reduce-py[numpy]") from error

_UNDEFINED_CALL = sympy.core.function.AppliedUndef
_UNEVALUATED = (_UNDEFINED_CALL, sympy.Derivative, sympy.Integral, sympy.Limit, sympy.Subs)
_UNEVALUATED += (sympy.Sum, sympy.Product)  # type: ignore[assignment]


def lambdified(engine: Engine, value: Value, variables: Sequence[Form]) -> Callable[..., Any]:
    """A list or a matrix gives an array whose first axes are its own."""
    kernels = [_kernel(engine, variable) for variable in variables]
    symbols = {kernel: sympy.Dummy() for kernel in kernels}
    if len(symbols) < len(kernels):
        raise ReduceError("lambdify wants each variable once")
    compute = _compiled(engine, value, symbols)

    def function(*args: Any) -> Any:
        if len(args) != len(kernels):
            raise TypeError(f"expected {len(kernels)} arguments, not {len(args)}")
        # Whole arrays would overflow in silence, and refuse negative powers.
        arrays = [numpy.asarray(arg, complex if numpy.iscomplexobj(arg) else float) for arg in args]
        return compute(arrays, numpy.broadcast_shapes(*[array.shape for array in arrays]))[()]

    return function


def _kernel(engine: Engine, form: Form) -> Kernel:
    """A name means itself, even if the session has since given it a value."""
    value = (
        Kernel(form)
        if isinstance(form, str)
        else engine.evaluate(form)
        if isinstance(form, tuple)
        else form
    )
    if not isinstance(value, Kernel):
        raise engine.refusal("lambdify wants kernels", value)
    return value


def _compiled(engine: Engine, value: Value, symbols: dict[Kernel, Any]) -> Callable[..., Any]:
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
    stand_ins = {f.func: _stand_in(f) for f in expression.atoms(sympy.Function) if _lacks_ufunc(f)}
    for function, stand_in in stand_ins.items():
        expression = expression.replace(function, stand_in)
    large = {n: n.evalf(17) for n in expression.atoms(sympy.Integer) if abs(n) >= 2**63}
    code = sympy.lambdify([*symbols.values()], expression.xreplace(large), "numpy", cse=True)
    return lambda arrays, shape: code(*arrays) + numpy.zeros(shape)


def _lacks_ufunc(call: Any) -> bool:
    trigonometric = sympy.functions.elementary
    return (
        not call.func.__module__.startswith(trigonometric.__name__) or call.func is sympy.LambertW
    )


def _stand_in(call: Any) -> Any:
    """NumPy has no special functions, so mpmath computes them, an element at a time."""
    from sympy.utilities.lambdify import implemented_function

    parameters = [sympy.Dummy() for _ in call.args]
    one_at_a_time = sympy.lambdify(parameters, call.func(*parameters), "mpmath")

    def element(*args: Any) -> complex:
        try:
            return complex(one_at_a_time(*args))
        except (ValueError, ZeroDivisionError):
            return numpy.nan

    def whole(*args: Any) -> Any:
        values = numpy.vectorize(element, otypes=[complex])(*args)
        return values if values.imag.any() or any(map(numpy.iscomplexobj, args)) else values.real

    return implemented_function(f"special_{call.func.__name__}", whole)
