"""The methods that a value gets from its session: operators first, and then SymPy's names."""

from __future__ import annotations

from functools import partial, update_wrapper
from inspect import cleandoc

from modes.errors import did_you_mean
from reduce_py.evaluation.environment import Operator
from reduce_py.library.everyday import METHODS, PROPERTIES
from reduce_py.library.functions import OTHER_NAMES, builtin_named
from reduce_py.library.inbound import home_of
from reduce_py.library.value import Value, call

_IN_OUR_WORDS = {
    "LUsolve": "inv()*b",
    "atoms": "free_symbols",
    "charpoly": "(x*eye(n) - m).det()",
    "col": "m[:, k]",
    "cols": "shape[1]",
    "eigenvects": "mateigen(x)",
    "equals": "==",
    "factor_list": "factorize()",
    "func": "prefix",
    "imag": "im()",
    "is_zero": "== 0",
    "name": "str(x)",
    "real": "re()",
    "row": "m[k, :]",
    "rows": "shape[0]",
}
"""What to write for those of SymPy's attributes that a value lacks."""


def attribute_of(value: Value, name: str) -> object:
    if name.startswith("_"):
        raise AttributeError(name)
    environment = home_of(value).engine.environment
    operator = environment.operator(name)
    if name in ("lhs", "rhs") and value.mode == "equation" and not operator.procedure:
        return Method(value, operator)()
    is_extended = name in METHODS and operator.active_builtin and not operator.procedure
    if _is_method(operator) and not is_extended:
        return Method(value, operator)
    if name in PROPERTIES:
        return PROPERTIES[name](value)
    if name in METHODS:
        return update_wrapper(partial(METHODS[name], value), METHODS[name])
    if name in OTHER_NAMES:
        return Method(value, environment.operator(builtin_named(name).name))
    ours = _IN_OUR_WORDS.get(name)
    hint = f"; use {ours}" if ours else did_you_mean(name, attribute_names(value))
    raise AttributeError(f"{name} is not a built-in, a procedure or an operator{hint}")


def attribute_names(value: Value) -> set[str]:
    """Return the names of a value's methods, without importing the packages that have them."""
    engine = home_of(value).engine
    own = [o.name for o in engine.environment.operators.values() if o.procedure or o.is_declared]
    builtins = engine.environment.builtins.keys() - engine.grammar.commands.keys()
    return set(filter(str.isidentifier, [*own, *builtins, *METHODS, *PROPERTIES, *OTHER_NAMES]))


def _is_method(operator: Operator) -> bool:
    builtin = operator.active_builtin
    return operator.has_meaning and not (builtin and builtin.is_command)


class Method:
    """An operator, with a value as its first argument."""

    def __init__(self, value: Value, operator: Operator) -> None:
        builtin = operator.active_builtin
        self._value, self.__name__ = value, operator.name
        self.__doc__ = cleandoc(builtin.help) if builtin else None

    def __call__(self, *args: object, **named: object) -> Value | bool:
        return call(home_of(self._value, args, named), self.__name__, [self._value, *args], named)

    def __repr__(self) -> str:
        return f"<a method; call it, as in .{self.__name__}()>"
