"""The mode `lisp`, and the ways between Lisp data and algebraic values."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from modes.algebraic import Algebraic
from modes.arithmetic import is_scalar
from modes.equation import Equation
from modes.errors import ReduceError
from modes.kernel import Kernel, is_call
from modes.lists import List, String
from modes.matrix import Matrix
from modes.real import Number, Real
from modes.rule import Rule
from modes.table import ON_REQUEST, ModeTable
from modes.value import Compound, Form, Leaf, Unevaluated, Value, head_of
from reduce_py.engine import Engine
from reduce_py.packages.symbolic.data import (
    Datum,
    Pair,
    Sealed,
    chain,
    cons,
    elements,
    end_of,
    named,
)
from reduce_py.packages.symbolic.spelling import brief
from reduce_py.printing.display import Display
from reduce_py.syntax.forms import Decimal
from reduce_py.syntax.lexer import number_from
from reduce_py.syntax.statements import KEYWORDS

TABLE = ModeTable()

_SEALED, _FLOAT = "*sq", ":rd:"
_NO_OPERATORS = frozenset({*KEYWORDS, "procedure", "goto", "where", "lisp", "symbolic", ","})
_COUNTS = {"difference": 2, "recip": 1, "expt": 2, "equal": 2, "replaceby": 2, "setq": 2, "when": 2}
_COUNTS |= {"~": 1, "~~": 1}


@TABLE.mode("lisp")
class Lisp(Unevaluated):
    """A datum where algebraic code keeps its values. Lisp code holds it without this box."""

    def __init__(self, datum: Datum) -> None:
        self.datum = datum

    def prefix(self) -> Form:
        return form_of(self.datum)

    def __reduce__(self) -> tuple[type[Lisp], tuple[Datum]]:
        return Lisp, (self.datum,)


LISP = Lisp.mode


def boxed(datum: Datum) -> Value:
    return datum if isinstance(datum, int | String) else Lisp(datum)


@TABLE.coercion(Lisp, Algebraic.mode)
def l2a(value: Lisp) -> Algebraic:
    return Algebraic(value.prefix())


@TABLE.coercion(object, LISP, cost=ON_REQUEST)
def a2l(value: Value) -> Lisp:
    return Lisp(sealed(value))


def simp(engine: Engine, datum: Datum) -> Value:
    """Evaluate a datum as algebraic input."""
    if datum is None or isinstance(datum, String):
        return datum
    return engine.evaluate(form_of(datum))


def form_of(datum: Datum, name: Callable[[str], Form] = str) -> Form:
    """Return the prefix list that a datum stands for. `name` makes its variables."""
    match datum:
        case None:
            return "nil"
        case str():
            return name(datum)
        case int() | String():
            return datum
        case float():
            size = number_from(repr(abs(datum)))
            return ("minus", size) if datum < 0 else size
        case Sealed():
            return datum.value
        case (
            Pair(car=":rd:", cdr=float() as number)
            | Pair(car="*sq", cdr=Pair(car=Sealed() as number))
        ):
            return form_of(number)
        case Pair(car=str(head)) if end_of(datum) is None:
            if (call := _call(head, elements(datum.cdr), partial(form_of, name=name))) is not None:
                return call
    raise ReduceError(f"{brief(datum)} is not an algebraic expression")


def _call(head: str, parts: list[Datum], convert: Callable[[Datum], Form]) -> Compound | None:
    is_statement = head in _NO_OPERATORS or head.endswith(":") or head == _SEALED
    if is_statement or len(parts) != _COUNTS.get(head, len(parts)):
        return None
    if head == "mat":
        rows = [(",", *map(convert, elements(row))) for row in parts]
        return ("mat", *rows) if all(isinstance(row, Pair) for row in parts) else None
    operands = list(map(convert, parts))
    if head == "difference":
        return ("plus", operands[0], ("minus", operands[1]))
    return ("quotient", 1, *operands) if head == "recip" else (head, *operands)


def sealed(value: Value) -> Datum:
    """Return a value in the form that `aeval` gives, which needs no conversion of a scalar."""
    match value:
        case None | int() | String():
            return value
        case Lisp():
            return value.datum
        case Algebraic():
            return datum_of(value.form, sealed)
        case List() | Matrix():
            return datum_of(value.prefix(), sealed)
    return chain([_SEALED, Sealed(value), "t"])


def aeval(engine: Engine, value: Value) -> Datum:
    """As in REDUCE, equations and rules are open even here."""
    if isinstance(value, List):
        return cons("list", chain([aeval(engine, item) for item in value.items]))
    return opened(engine, value) if isinstance(value, Equation | Rule) else sealed(value)


def opened(engine: Engine, value: Value) -> Datum:
    """Return a value as the prefix form that `reval` gives."""
    if value is None or isinstance(value, int | String | Lisp):
        return sealed(value)
    return datum_of(_Opening(engine).plain(value), _float_or_sealed)


def datum_of(form: Form, of_value: Callable[[Value], Datum]) -> Datum:
    """Return a prefix list as a datum."""
    if isinstance(form, tuple):
        operands = chain([datum_of(operand, of_value) for operand in form[1:]])
        return operands if form[0] == "," else cons(head_of(form), operands)
    if isinstance(form, str):
        return named(form)
    if isinstance(form, Leaf):
        return float(form.text) if isinstance(form, Decimal) else String(form.text)
    return of_value(form)


def _float_or_sealed(value: Value) -> Datum:
    """A float of more than double precision stays sealed, so as to lose no digit."""
    if isinstance(value, Real) and type(value.value) is float:
        return cons(_FLOAT, value.value)
    return sealed(value)


class _Opening(Display):
    """The plain display tree, but with floats and calls as they are and not as they print."""

    def __init__(self, engine: Engine) -> None:
        super().__init__(engine.style)
        self.reverses_sums = False

    def plain(self, value: Form) -> Form:
        if isinstance(value, tuple):
            return (value[0], *map(self.plain, value[1:]))
        if isinstance(value, int | str | Leaf | String | Lisp) or value is None:
            return value
        if isinstance(value, Number):
            return self.coefficient(value)
        if isinstance(value, List | Matrix | Equation | Rule | Algebraic):
            return self.plain(value.prefix())
        return self.scalar(value, True) if is_scalar(value) else value

    def inner(self, value: Value) -> Form:
        return self.plain(value)

    def coefficient(self, number: Value) -> Form:
        if isinstance(number, Real):
            size = type(number)(abs(number.value)) if type(number.value) is float else number
            return number if size == number else ("minus", size)
        if isinstance(number, Number) and (form := number.prefix()) is not number:
            return self.plain(form)
        return super().coefficient(number)

    def unnamed(self, kernel: Kernel) -> Form:
        if kernel.args is None or is_call(kernel, "expt"):
            return super().unnamed(kernel)
        return (kernel.head, *map(self.plain, kernel.args))
