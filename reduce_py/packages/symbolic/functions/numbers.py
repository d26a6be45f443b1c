"""Arithmetic, on integers of any size and on doubles."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable
from functools import partial
from typing import TypeAlias

from modes.errors import ReduceError, zero_divisor
from modes.integer import COMPARISONS, ipower, itimes
from reduce_py.engine import Engine
from reduce_py.packages.symbolic.data import Datum, cons, finite
from reduce_py.packages.symbolic.primitives import on_session, predicate, primitive
from reduce_py.packages.symbolic.spelling import wanted

Number: TypeAlias = int | float


def _on_integers(expression: str, *conditions: str) -> str:
    """Return the inline code that serves integers, and leaves all else to the function."""
    test = " and ".join(["type(a) is type(b) is int", *conditions])
    return f"{expression} if {test} else function(a, b)"


def number(function: str, datum: Datum) -> Number:
    if not isinstance(datum, int | float):
        raise wanted(function, "a number", datum)
    return datum


def integer(function: str, datum: Datum) -> int:
    if not isinstance(datum, int):
        raise wanted(function, "an integer", datum)
    return datum


def _computed(name: str, operation: Callable[..., Number], *operands: Datum) -> Number:
    try:
        result = operation(*[number(name, operand) for operand in operands])
    except ZeroDivisionError:
        raise zero_divisor() from None
    except OverflowError:
        result = math.inf
    except ValueError:
        raise wanted(name, "a number for which it is real", operands[0]) from None
    return finite(result) if isinstance(result, float) else result


def _unary(name: str, operation: Callable[[Number], Number]) -> Callable[[Datum], Datum]:
    return lambda a: _computed(name, operation, a)


def _binary(name: str, operation: Callable[..., Number]) -> Callable[[Datum, Datum], Datum]:
    return lambda a, b: _computed(name, operation, a, b)


def _times(a: Number, b: Number) -> Number:
    return itimes(a, b) if isinstance(a, int) and isinstance(b, int) else a * b


def _quotient(a: Number, b: Number) -> Number:
    if isinstance(a, float) or isinstance(b, float):
        return a / b
    return a // b if (a < 0) == (b < 0) else -(-a // b)


def _remainder(a: Number, b: Number) -> Number:
    return a - b * int(_quotient(a, b))


def _power(base: Number, exponent: Number) -> Number:
    if isinstance(base, float) or isinstance(exponent, float):
        return math.pow(base, exponent)
    if exponent < 0:
        return _quotient(1, base if abs(base) > 1 else ipower(base, -exponent))
    return ipower(base, exponent) if exponent else 1


def _round(a: Number) -> int:
    return int(math.copysign(math.floor(abs(a) + 0.5), a)) if isinstance(a, float) else a


_OF_TWO: dict[str, Callable[[Number, Number], Number]] = {
    "plus": operator.add,
    "difference": operator.sub,
    "times": _times,
    "quotient": _quotient,
    "remainder": _remainder,
    "mod": operator.mod,
    "expt": _power,
    "max": max,
    "min": min,
    "atan2": math.atan2,
}
_INLINE = {
    "plus": _on_integers("a + b"),
    "difference": _on_integers("a - b"),
    "times": _on_integers("a * b", "-1073741824 < a < 1073741824"),
    "quotient": _on_integers("a // b", "a >= 0 < b"),
    "remainder": _on_integers("a % b", "a >= 0 < b"),
}
for _name, _operation in _OF_TWO.items():
    _folds = _name in ("plus", "times", "max", "min")
    primitive(_name, _INLINE.get(_name), folds=_folds)(_binary(_name, _operation))

_OF_ONE: dict[str, Callable[[Number], Number]] = {
    "minus": operator.neg,
    "abs": abs,
    "add1": partial(operator.add, 1),
    "sub1": partial(operator.add, -1),
    "float": float,
    "fix": int,
    "floor": math.floor,
    "ceiling": math.ceil,
    "round": _round,
}
_OF_FLOATS = "sqrt exp log log10 sin cos tan asin acos atan sinh cosh tanh"
_OF_ONE |= {name: getattr(math, name) for name in _OF_FLOATS.split()}
for _name, _function in _OF_ONE.items():
    primitive(_name)(_unary(_name, _function))


def _comparison(
    name: str, holds: Callable[[Number, Number], bool]
) -> Callable[[Datum, Datum], bool]:
    return lambda a, b: holds(number(name, a), number(name, b))


for _name in ("lessp", "leq", "greaterp", "geq"):
    _holds, _inline = COMPARISONS[_name]
    predicate(_name, _on_integers(_inline))(_comparison(_name, _holds))

predicate("numberp", "type(a) is int or type(a) is float")(lambda a: isinstance(a, int | float))
predicate("fixp", "type(a) is int")(lambda a: isinstance(a, int))
predicate("floatp")(lambda a: isinstance(a, float))
predicate("zerop", "a == 0")(lambda a: a == 0)
predicate("onep", "a == 1")(lambda a: a == 1)
predicate("minusp")(lambda a: isinstance(a, int | float) and a < 0)
predicate("evenp")(lambda a: integer("evenp", a) % 2 == 0)
primitive("isqrt")(lambda a: _computed("isqrt", math.isqrt, integer("isqrt", a)))


def _on_two_integers(name: str, operation: Callable[[int, int], int], a: Datum, b: Datum) -> int:
    return operation(integer(name, a), integer(name, b))


_OF_TWO_INTEGERS: dict[str, Callable[[int, int], int]] = {
    "gcdn": math.gcd,
    "lcm": math.lcm,
    "land": operator.and_,
    "lor": operator.or_,
    "lxor": operator.xor,
    "lshift": lambda a, bits: a >> -bits if bits < 0 else itimes(a, ipower(2, bits)),
}
for _name, _of_integers in _OF_TWO_INTEGERS.items():
    primitive(_name)(partial(_on_two_integers, _name, _of_integers))


@primitive("divide")
def divide(a: Datum, b: Datum) -> Datum:
    return cons(_computed("divide", _quotient, a, b), _computed("divide", _remainder, a, b))


@predicate("within:")
def is_within(counter: Datum, step: Datum, limit: Datum) -> bool:
    """The test of a `for` loop."""
    if number("for", step) == 0:
        raise ReduceError("a for loop wants a step that moves it, not 0")
    low, high = number("for", counter), number("for", limit)
    return low <= high if number("for", step) > 0 else low >= high


def _algebraic(name: str, engine: Engine, argument: Datum) -> Datum:
    """Use the built-in's own function, whatever the script has made of its name."""
    result = engine.environment.builtins[name].call(engine, [integer(name, argument)])
    assert isinstance(result, int)
    return result


on_session("factorial")(partial(_algebraic, "factorial"))
on_session("random")(partial(_algebraic, "random"))
on_session("primep", is_test=True)(partial(_algebraic, "primep"))
