"""Substitution, and the other forms of a value."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from sys import maxsize

from modes.algebraic import Algebraic
from modes.equation import Equation
from modes.errors import ReduceError
from modes.factored import Factored, fully_factored
from modes.kernel import is_kernel
from modes.polynomial.base import Polynomial
from modes.prefix import plain_prefix
from modes.quotient import Quotient
from modes.value import Container, Form, Scalar, canonical
from modes.value import Value as Internal
from reduce_py.library.calls import refuse_truths
from reduce_py.library.everyday.inspecting import sole_symbol
from reduce_py.library.everyday.making import sympify
from reduce_py.library.everyday.table import applied, as_value, method
from reduce_py.library.inbound import as_form, home_of, rules_form
from reduce_py.library.value import Value, computed, wrap


@method
def subs(value: object, old: object, new: object = None, /) -> Value:
    """Replace: `subs(f, x, 2)`; a `dict` or a solution, all at once; a list of pairs, in turn."""
    if new is None and isinstance(old, list | tuple) and all(type(x) is tuple for x in old):
        for pair in old:
            value = subs(value, *pair)
        return as_value(value)
    if isinstance(new, Value) and isinstance(new._internal, Equation):
        new = new[as_value(old)]  # One of the solutions of `solve`.
    images = old if new is None else {old: new}
    olds = images if isinstance(images, Mapping) else ()
    if any(isinstance(key, Value) and not is_kernel(key._internal) for key in olds):
        return where(value, images)
    return applied("sub", images, value)


@method
def where(value: object, /, *rules: object, **equations: object) -> Value:
    """Evaluate under rules that hold only meanwhile: `where(f, "sin(~u)^2 => 1 - cos(u)^2")`."""
    refuse_truths(rules)
    workspace = home_of(value, rules, equations)
    given = [rules_form(workspace, rule) for rule in (*rules, equations)]
    return computed(workspace, ("where", as_form(workspace, value), *given), [value, rules])


def _each_scalar(value: object, change: Callable[[Internal], Internal]) -> Value:
    def changed(part: Internal) -> Internal:
        return part.map(changed) if isinstance(part, Container) else change(part)

    whole = sympify(value)
    with whole._workspace.working():
        return wrap(whole._workspace, changed(whole._internal))


@method
def factor(value: object, /) -> Value:
    """Return a value as a product of irreducible factors. It equals its expansion."""
    if home_of(value).engine.switches["modular"]:
        raise ReduceError("factor works over the integers; under on modular, use factorize")

    def factored(part: Internal) -> Internal:
        is_exact = isinstance(part, Polynomial | Quotient | Factored)
        return fully_factored(part).narrow() if is_exact else part

    return _each_scalar(value, factored)


@method
def expand(value: object, /) -> Value:
    """Multiply out, as every operation does unless a switch says otherwise."""
    return _each_scalar(value, canonical)


@method
def simplify(value: object, /) -> Value:
    """Apply the trigonometric identities, where that gives a shorter result."""
    workspace = home_of(value)

    def simplified(part: Internal) -> Internal:
        if not isinstance(part, Scalar):
            return part
        candidates = (part, workspace.engine.call("trigsimp", part))
        return min(candidates, key=lambda each: len(workspace.engine.describe(each, maxsize)))

    return _each_scalar(value, simplified)


@method
def apart(value: object, x: object = None, /) -> Value:
    """Return a value as the sum of its partial fractions."""
    parts = applied("pf", value, sole_symbol(value, "apart") if x is None else x)
    return _shaped(value, [plain_prefix(part._internal) for part in parts])


@method
def collect(value: object, x: object, /) -> Value:
    """Return a polynomial in `x` as a sum with one term for each power, the highest first."""
    kernel = plain_prefix(as_value([value, x])[1]._internal)
    terms = [
        _term(plain_prefix(coefficient._internal), kernel, n)
        for n, coefficient in enumerate(applied("coeff", value, x))
        if coefficient != 0
    ]
    return _shaped(value, terms[::-1])


def _term(coefficient: Form, kernel: Form, n: int) -> Form:
    power = kernel if n == 1 else ("expt", kernel, n)
    return coefficient if n == 0 else power if coefficient == 1 else ("times", power, coefficient)


def _shaped(value: object, terms: Sequence[Form]) -> Value:
    whole = sympify(value)
    if len(terms) < 2:
        return whole
    return wrap(whole._workspace, Algebraic(("plus", *terms), whole._internal))
