"""Conjugate a scalar kernel by kernel, so that `e^(i*x)` cancels against its conjugate."""

from __future__ import annotations

from modes.kernel import Kernel, is_call
from modes.noncommutative import is_noncommuting
from modes.value import Form, Scalar, Value, leaf_value
from reduce_py.algebra.signs import known_sign
from reduce_py.engine import Engine
from reduce_py.evaluation.builtins import Trait
from reduce_py.rules.definitions import definitions_of


class ConjugateNames(dict[str, str]):
    """The variables and operators that have been declared conjugates, both ways."""


def by_kernels(engine: Engine, value: Value) -> Value:
    """Return the conjugate, or None where it is to come from the real and imaginary parts."""
    pairs, by_rule = engine.state(ConjugateNames), _ruled_kernels(engine)
    if not isinstance(value, Scalar) or value.mode.is_number or is_noncommuting(value):
        return None
    if not isinstance(value, Kernel):
        return _by_leaves(engine, value.prefix())
    if value in by_rule:
        return by_rule[value]
    if value.args is None:
        return engine.value_of(pairs[value.head]) if value.head in pairs else None
    args = [engine.settle(engine.call("conj", arg)) for arg in value.args]
    if is_call(value, "expt") and known_sign(engine, value.args[0]) == 1:
        return engine.calls.power(value.args[0], args[1])
    if value.head in pairs or engine.has_trait(value.head, Trait.REAL_ON_REALS):
        return engine.call(pairs.get(value.head, value.head), *args)
    return None


def _by_leaves(engine: Engine, form: Form) -> Value:
    if not isinstance(form, tuple):
        leaf = leaf_value(form)
        return leaf if type(leaf) is int else engine.call("conj", leaf)
    return engine.arithmetic.assemble((form[0], *[_by_leaves(engine, part) for part in form[1:]]))


def _ruled_kernels(engine: Engine) -> dict[Kernel, Kernel]:
    """Return what rules such as `conj u => ub` say, backwards too."""
    rules, found = definitions_of(engine.environment.operator("conj")), dict[Kernel, Kernel]()
    for args in list(rules.values) if rules else ():
        if rules and isinstance(kernel := args[0], Kernel):
            image = rules.apply(args)
            found |= {kernel: image, image: kernel} if isinstance(image, Kernel) else {}
    return found
