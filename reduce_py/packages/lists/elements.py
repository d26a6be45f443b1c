"""Lists and equations."""

from __future__ import annotations

from collections.abc import Sized

from modes.arithmetic import is_scalar
from modes.equation import Equation
from modes.kernel import is_name
from modes.lists import List, caddr, cadr, car, cdr, lappend, lreverse
from modes.matrix import Matrix
from modes.rule import Rule
from modes.table import BOOLEAN
from modes.value import Container, Value
from reduce_py.engine import Engine
from reduce_py.evaluation.comparison import are_equal
from reduce_py.evaluation.parameters import ANY, LIST, instance_of
from reduce_py.packages import Package
from reduce_py.rules.as_typed import as_form, as_value

PACKAGE = Package("elements")

_TWO_SIDED = instance_of("an equation or a rule", Equation, Rule)


@PACKAGE.builtin("first", LIST, rearranges=True)
def first(engine: Engine, items: List) -> Value:
    """The first element of a list.

    >>> first {a, b};
    a
    """
    return car(items)


@PACKAGE.builtin("second", LIST, rearranges=True)
def second(engine: Engine, items: List) -> Value:
    """The second element of a list.

    >>> second {a, b, c};
    b
    """
    return cadr(items)


@PACKAGE.builtin("third", LIST, rearranges=True)
def third(engine: Engine, items: List) -> Value:
    """The third element of a list.

    >>> third {a, b, c};
    c
    """
    return caddr(items)


@PACKAGE.builtin("rest", LIST, rearranges=True)
def rest(engine: Engine, items: List) -> List:
    """A list without its first element.

    >>> rest {a, b, c};
    {b,c}
    """
    return cdr(items)


@PACKAGE.builtin("reverse", LIST, rearranges=True)
def reverse(engine: Engine, items: List) -> List:
    """A list in the opposite order.

    >>> reverse {a, b, c};
    {c,b,a}
    """
    return lreverse(items)


@PACKAGE.builtin("append", LIST, rearranges=True)
def append(engine: Engine, front: List, back: List) -> List:
    """Two lists joined.

    >>> append({a}, {b, c});
    {a,b,c}
    """
    return lappend(front, back)


@PACKAGE.builtin("cons", ANY, rearranges=True)
def cons(engine: Engine, item: Value, items: Value) -> Value:
    """`a . l` is the list `l` with `a` in front.

    >>> a . {b, c};
    {a,b,c}
    """
    if not engine.arithmetic.supports("cons", item, items):
        raise engine.refusal("cons wants a list as argument 2", items)
    return engine.arithmetic.call("cons", item, items)


@PACKAGE.builtin("member", ANY, LIST, result=BOOLEAN)
def member(engine: Engine, value: Value, items: List) -> bool:
    """Whether a value is an element of a list.

    >>> if b member {a, b} then yes else no;
    yes
    """
    return any(are_equal(engine, value, item) for item in items.items)


@PACKAGE.builtin("length", ANY)
def length(engine: Engine, value: Value) -> Value:
    """The number of elements of a list or terms of a scalar; the sizes of a matrix or array.

    >>> length {a, b, c};
    3
    """
    if is_name(value) and (array := engine.environment.operator(value.head).array):
        return List(array.sizes)
    if isinstance(value, Matrix):
        return List((len(value.rows), len(value.rows[0])))
    if isinstance(value, Container):
        return value.size if isinstance(value, List) else len(value.parts)
    if not is_scalar(value):
        raise engine.refusal("length wants a list, a matrix, an array or a scalar", value)
    top, bottom = engine.arithmetic.fraction(value)
    sides = [top] if bottom == 1 else [top, bottom]
    return sum(
        len(s) if isinstance(s, Sized) else len(engine.arithmetic.terms(s)) or 1 for s in sides
    )


@PACKAGE.builtin("lhs", _TWO_SIDED)
def lhs(engine: Engine, equation: Equation | Rule) -> Value:
    """The left side of an equation or a rule.

    >>> lhs(x + 1 = y);
    x + 1
    """
    if isinstance(equation, Rule):
        return as_value(as_form(equation.left))
    return engine.evaluate(getattr(equation.left, "form", equation.left))


@PACKAGE.builtin("rhs", _TWO_SIDED)
def rhs(engine: Engine, equation: Equation | Rule) -> Value:
    """The right side of an equation or a rule.

    >>> rhs(x + 1 = y);
    y
    """
    return engine.evaluate(equation.right) if isinstance(equation, Rule) else equation.right
