"""The calls that a SymPy user types first, under SymPy's names and with its arguments.

Each is a function of `reduce_py`. Those that begin with a value are its methods too, unless its
session has given the name a meaning of its own.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from sys import maxsize
from typing import TYPE_CHECKING, Any, Literal, Unpack

from modes import balls
from modes.algebraic import Algebraic
from modes.domains.settings import NumberSettings
from modes.errors import ReduceError
from modes.factored import Factored, fully_factored
from modes.kernel import is_kernel
from modes.lists import List
from modes.matrix import Matrix as InternalMatrix
from modes.polynomial.base import Polynomial
from modes.quotient import Quotient
from modes.value import Container, Expression, Form, Scalar, canonical, checked, leaf_value
from modes.value import Value as Internal
from reduce_py.library.calls import items_of, matrix_form, refuse_truths
from reduce_py.library.constants import in_floats
from reduce_py.library.inbound import as_form, home_of, rules_form
from reduce_py.library.symbols import Assumptions, named_symbols
from reduce_py.library.value import Value, call, evaluated, wrap
from reduce_py.library.workspace import COMMON, Workspace

if TYPE_CHECKING:
    from reduce_py.library.numeric import NumericFunction

_CONSTANTS = {*balls.CONSTANTS, "infinity"}


def _call(name: str, *args: object) -> Value:
    return checked(Value, call(home_of(args), name, args))


def _value(given: object) -> Value:
    return given if isinstance(given, Value) else sympify(given)


def _spread(args: Iterable[object]) -> list[object]:
    """`(x, 2)` stands for two arguments."""
    return [x for arg in args for x in (arg if isinstance(arg, tuple | list) else [arg])]


def _sole_symbol(value: object, user: str) -> Value:
    found = free_symbols(_value(value))
    if len(found) != 1:
        raise ReduceError(f"{user} wants a variable, since {value} has {len(found) or 'none'}")
    return found.pop()


def symbols(names: str, /, **assumptions: Unpack[Assumptions]) -> Value:
    """`Session.symbols`, in the one session that serves all the values made without one."""
    return wrap(COMMON, named_symbols(COMMON, names, assumptions))


def Rational(numerator: int | str, denominator: int = 1, /) -> Value:
    """Return an exact fraction, where Python's `1/3` is a float."""
    return _value(numerator) / denominator


def Matrix(rows: object, /) -> Value:
    """Return the matrix of a list of rows, or of an array. A flat list is a column."""
    workspace = home_of(rows)
    form = as_form(workspace, rows)
    column: Form = ("list", *[("list", item) for item in items_of(form)])
    matrix = workspace.evaluate(matrix_form(form) or matrix_form(column) or form)
    if not isinstance(matrix, InternalMatrix):
        raise workspace.engine.refusal("Matrix wants a list of rows", matrix)
    return wrap(workspace, matrix)


def Eq(left: object, right: object = 0, /) -> Value:
    """Return an equation, where `left == right` compares."""
    return _call("equal", left, right)


def sympify(given: object, /) -> Value:
    """Return the value of REDUCE text, or of anything else that a session takes."""
    return evaluated(home_of(given), given)


def lambdify(variables: object, value: object, /, modules: str = "numpy") -> NumericFunction:
    """Return a NumPy function of one variable, or of a list of them."""
    if modules != "numpy":
        raise ValueError(f"lambdify computes with numpy, not with {modules}")
    return _value(value).lambdify(variables)


def diff(value: object, /, *variables: object) -> Value:
    """Differentiate: `diff(f, x, 2, y)`."""
    return _call("df", value, *(_spread(variables) or [_sole_symbol(value, "diff")]))


def integrate(value: object, /, *variables: object) -> Value:
    """Integrate by each variable in turn: `integrate(f, x)`, `integrate(f, (x, 0, 1), y)`."""
    for variable in variables or [_sole_symbol(value, "integrate")]:
        value = _call("int", value, *_spread([variable]))
    return _value(value)


def summation(value: object, /, *ranges: object) -> Value:
    """Sum over each range in turn: `summation(k**2, (k, 1, n))`."""
    for each in ranges:
        value = _call("sum", value, *_spread([each]))
    return _value(value)


def limit(value: object, x: object, point: object, /, dir: Literal["+", "-", "+-"] = "+-") -> Value:
    """Return the limit from both sides, or from the one that `dir` names."""
    if dir not in ("+", "-", "+-"):
        raise ValueError(f"dir is '+', '-' or '+-', not {dir!r}")
    return _call("limit" if dir == "+-" else f"limit{dir}", value, x, point)


def series(value: object, /, x: object = None, x0: object = 0, n: int = 6) -> Value:
    """Return the Taylor series about `x0`, up to the term before the power `n`."""
    return _call("taylor", value, _sole_symbol(value, "series") if x is None else x, x0, n - 1)


def subs(value: object, old: object, new: object = None, /) -> Value:
    """Replace: `subs(f, x, 2)`; a `dict` or a solution, all at once; a list of pairs, in turn."""
    if new is None and isinstance(old, list | tuple) and all(type(x) is tuple for x in old):
        for pair in old:
            value = subs(value, *pair)
        return _value(value)
    images = old if new is None else {old: new}
    olds = images if isinstance(images, Mapping) else ()
    if any(isinstance(key, Value) and not is_kernel(key._internal) for key in olds):
        return where(value, images)
    return _call("sub", images, value)


def where(value: object, /, *rules: object, **equations: object) -> Value:
    """Evaluate under rules that hold only meanwhile: `where(f, "sin(~u)^2 => 1 - cos(u)^2")`."""
    refuse_truths(rules)
    workspace = home_of(value, rules, equations)
    given = [rules_form(workspace, rule) for rule in (*rules, equations)]
    return wrap(workspace, workspace.evaluate(("where", as_form(workspace, value), *given)))


def _each_scalar(value: object, change: Callable[[Internal], Internal]) -> Value:
    def changed(part: Internal) -> Internal:
        return part.map(changed) if isinstance(part, Container) else change(part)

    whole = sympify(value)
    with whole._workspace.working():
        return wrap(whole._workspace, changed(whole._internal))


def factor(value: object, /) -> Value:
    """Return a value as a product of irreducible factors. It equals its expansion."""
    if home_of(value).engine.switches["modular"]:
        raise ReduceError("factor works over the integers; under on modular, use factorize")

    def factored(part: Internal) -> Internal:
        is_exact = isinstance(part, Polynomial | Quotient | Factored)
        return fully_factored(part).narrow() if is_exact else part

    return _each_scalar(value, factored)


def expand(value: object, /) -> Value:
    """Multiply out, as every operation does unless a switch says otherwise."""
    return _each_scalar(value, canonical)


def simplify(value: object, /) -> Value:
    """Apply the trigonometric identities, where that gives a shorter result."""
    workspace = home_of(value)

    def simplified(part: Internal) -> Internal:
        if not isinstance(part, Scalar):
            return part
        candidates = (part, workspace.engine.call("trigsimp", part))
        return min(candidates, key=lambda each: len(workspace.engine.describe(each, maxsize)))

    return _each_scalar(value, simplified)


def evalf(value: object, /, n: int = 15, subs: Mapping[object, object] | None = None) -> Value:
    """Return a value in floats of `n` digits, whatever the session's switches."""
    if n < 1:
        raise ReduceError(f"evalf wants at least 1 digit, not {n}")
    exact = _call("sub", subs, value) if subs else sympify(value)
    workspace = Workspace(is_scratch=True)
    engine = workspace.engine
    with workspace.working():
        engine.catalogue.follow(exact._workspace.engine.catalogue)
        engine.set_switch("rounded", True)
        engine.call("precision", n)
        engine.call("print_precision", n)
        internal = leaf_value(as_form(workspace, exact)) if exact._internal is not None else None
        return wrap(workspace, in_floats(engine, internal, engine.state(NumberSettings).bits))


def latex(value: object, /) -> str:
    """Return a value as LaTeX, without the `$` around it."""
    return _value(value)._latex()


def inv(matrix: object, /) -> Value:
    """Return the inverse of a matrix."""
    return Matrix(matrix) ** -1


def tolist(value: Value, /) -> list[Any]:
    """Return a list, or the rows of a matrix, as `to_python` gives them."""
    return [item.to_python() for item in value]


def free_symbols(value: Value) -> set[Value]:
    """The names in a value, but for the constants and the variables that it binds."""
    workspace = value._workspace
    return {wrap(workspace, name) for name in _free_names(workspace, value._internal)}


def _free_names(workspace: Workspace, value: Internal) -> set[Internal]:
    if isinstance(value, Algebraic):
        return _free_names(workspace, workspace.evaluate(value.form))
    found: set[Internal] = set()
    for kernel in value.kernels if isinstance(value, Expression) else ():
        if kernel.args is None:
            found |= set() if kernel.head in _CONSTANTS else {kernel}
            continue
        builtin = workspace.engine.environment.operator(kernel.head).active_builtin
        bound = builtin.binds(kernel.args) if builtin and builtin.binds else ()
        found |= _free_names(workspace, List(kernel.args)).difference(bound)
    return found


def shape(matrix: Value) -> tuple[int, int]:
    """The numbers of a matrix's rows and columns."""
    if not isinstance(matrix._internal, InternalMatrix):
        raise AttributeError(f"a value of mode {matrix.mode} has no shape; Matrix(rows) has")
    return matrix._internal.shape


def T(matrix: Value) -> Value:
    """The transpose of a matrix."""
    shape(matrix)
    return _call("tp", matrix)


def _by_name(*functions: Callable[..., object]) -> dict[str, Callable[..., object]]:
    return {function.__name__: function for function in functions}


PROPERTIES = _by_name(free_symbols, shape, T)
METHODS = _by_name(
    diff, integrate, series, subs, where, factor, expand, simplify, evalf, latex, inv, tolist
)
FUNCTIONS = METHODS | _by_name(symbols, Rational, Matrix, Eq, sympify, lambdify, summation, limit)
FUNCTIONS |= {"Symbol": symbols, "Function": symbols, "N": evalf}
