"""Steps by the identities of functions. Each holds for all complex values, and works both ways."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache
from itertools import permutations
from typing import NamedTuple

from modes.rational import qquotient
from modes.value import Form, head_of
from reduce_py.packages.simplifiers.forest import Forest
from reduce_py.packages.simplifiers.trees import (
    EULER,
    Bracket,
    Call,
    Power,
    Product,
    Sum,
    constant,
    each_term,
    exponents_in,
)
from reduce_py.rules.book import read_rules
from reduce_py.syntax.forms import ARITHMETIC, names_in, subforms

IDENTITIES = """
    sin(u)^2 + cos(u)^2 => 1,               cosh(u)^2 - sinh(u)^2 => 1,
    1 + tan(u)^2 => sec(u)^2,               1 - tanh(u)^2 => sech(u)^2,
    1 + cot(u)^2 => csc(u)^2,               coth(u)^2 - 1 => csch(u)^2,
    sin(u)/cos(u) => tan(u),                sinh(u)/cosh(u) => tanh(u),
    cos(u)/sin(u) => cot(u),                cosh(u)/sinh(u) => coth(u),
    1/tan(u) => cot(u),                     1/tanh(u) => coth(u),
    1/cos(u) => sec(u),                     1/cosh(u) => sech(u),
    1/sin(u) => csc(u),                     1/sinh(u) => csch(u),

    2*sin(u)*cos(u) => sin(2*u),            2*sinh(u)*cosh(u) => sinh(2*u),
    cos(u)^2 - sin(u)^2 => cos(2*u),        cosh(u)^2 + sinh(u)^2 => cosh(2*u),
    2*cos(u)^2 - 1 => cos(2*u),             2*cosh(u)^2 - 1 => cosh(2*u),
    1 - 2*sin(u)^2 => cos(2*u),             1 + 2*sinh(u)^2 => cosh(2*u),
    3*sin(u) - 4*sin(u)^3 => sin(3*u),      4*cos(u)^3 - 3*cos(u) => cos(3*u),
    sin(2*u)/(1 + cos(2*u)) => tan(u),      (1 - cos(2*u))/sin(2*u) => tan(u),
    2*tan(u)/(1 - tan(u)^2) => tan(2*u),

    sin(u)*cos(v) + cos(u)*sin(v) => sin(u + v),
    sin(u)*cos(v) - cos(u)*sin(v) => sin(u - v),
    cos(u)*cos(v) - sin(u)*sin(v) => cos(u + v),
    cos(u)*cos(v) + sin(u)*sin(v) => cos(u - v),
    sinh(u)*cosh(v) + cosh(u)*sinh(v) => sinh(u + v),
    sinh(u)*cosh(v) - cosh(u)*sinh(v) => sinh(u - v),
    cosh(u)*cosh(v) + sinh(u)*sinh(v) => cosh(u + v),
    cosh(u)*cosh(v) - sinh(u)*sinh(v) => cosh(u - v),
    (tan(u) + tan(v))/(1 - tan(u)*tan(v)) => tan(u + v),
    (tan(u) - tan(v))/(1 + tan(u)*tan(v)) => tan(u - v),
    sin(u) + cos(u) => sqrt(2)*sin(u + pi/4),

    exp(u) + exp(-u) => 2*cosh(u),          exp(i*u) + exp(-i*u) => 2*cos(u),
    exp(u) - exp(-u) => 2*sinh(u),          exp(i*u) - exp(-i*u) => 2*i*sin(u),
    cosh(u) + sinh(u) => exp(u),            cos(u) + i*sin(u) => exp(i*u),
    cosh(u) - sinh(u) => exp(-u),           cos(u) - i*sin(u) => exp(-i*u),
    (exp(2*u) + 1)/exp(u) => 2*cosh(u),     (exp(2*u) - 1)/exp(u) => 2*sinh(u),
    (exp(2*u) - 1)/(exp(2*u) + 1) => tanh(u),

    asin(u) + acos(u) => pi/2,
    u*gamma(u) => gamma(u + 1),             (u + 1)*factorial(u) => factorial(u + 1)
"""

_MAX_PAIRED_ARGUMENTS = 4


class Identity(NamedTuple):
    left: Form
    right: Form
    calls: list[tuple[str, Form]]
    """The function and the argument of each call in it."""
    has_two_variables: bool


@cache
def identities() -> list[Identity]:
    def identity(left: Form, right: Form) -> Identity:
        both = ("equal", left, right)
        parts = [part for side in (left, right) for part in subforms(side)]
        calls = [
            (head_of(part), part[1])
            for part in parts
            if isinstance(part, tuple) and part[0] not in ARITHMETIC and "u" in names_in(part)
        ]
        return Identity(left, right, list(dict.fromkeys(calls)), "v" in names_in(both))

    return [identity(rule.left, rule.right) for rule in read_rules(IDENTITIES)]


class Identities:
    """The identities, with the arguments that occur in one expression."""

    def __init__(self, forest: Forest) -> None:
        self.forest = forest
        self._instances: dict[tuple[int, tuple[Sum, ...]], tuple[Sum, Sum]] = {}
        self._lines: dict[Form, tuple[Sum, Sum]] = {}

    def steps(self, tree: Sum) -> Iterator[Sum]:
        for left, right in self._instances_for(tree):
            if len(left) == len(right) == 1:
                yield from _times_one(tree, left / right) if len(tree) == 1 else ()
            elif len(tree) > 1:
                yield from _minus_zero(tree, left - right)

    def _instances_for(self, tree: Sum) -> Iterator[tuple[Sum, Sum]]:
        present = _arguments(tree)
        for place, identity in enumerate(identities() if present else ()):
            if any(head in present for head, _ in identity.calls) and self._is_known(identity):
                for values in dict.fromkeys(self._bindings(identity, present)):
                    if (place, values) not in self._instances:
                        bindings = dict(zip("uv", values, strict=False))
                        left, right = (self.forest.read(side, bindings) for side in identity[:2])
                        self._instances[place, values] = left, right
                    yield self._instances[place, values]

    def _is_known(self, identity: Identity) -> bool:
        """A script may have taken the name of a function for one of its own."""
        return all(self.forest.engine.numerical(head) for head, _ in identity.calls)

    def _bindings(
        self, identity: Identity, present: dict[str, list[Sum]]
    ) -> Iterator[tuple[Sum, ...]]:
        """Yield the values of the variables at which a call in the identity is a present one."""
        if identity.has_two_variables:
            found = {arg: None for head, _ in identity.calls for arg in present.get(head, ())}
            yield from permutations(list(found)[:_MAX_PAIRED_ARGUMENTS], 2)
            return
        for head, pattern in identity.calls:
            for argument in present.get(head, ()):
                offset, slope = self._line(pattern)
                yield ((argument - offset) / slope,)

    def _line(self, pattern: Form) -> tuple[Sum, Sum]:
        """Return `a` and `b` for an argument that is `a + b*u`."""
        if pattern not in self._lines:
            start, end = (self.forest.read(pattern, {"u": constant(u)}) for u in (0, 1))
            self._lines[pattern] = start, end - start
        return self._lines[pattern]


def _arguments(tree: Sum) -> dict[str, list[Sum]]:
    """Return the arguments of each function that is a factor, or a factor in a factor's terms."""
    found: dict[str, list[Sum]] = {}
    for base, n in tree.factors:
        if isinstance(base, Call) and len(base.args) == 1:
            found.setdefault(base.head, []).append(base.args[0])
        elif isinstance(base, Power) and base.base is EULER:
            found.setdefault("exp", []).append(Sum([(base.exponent, n)]))
        elif isinstance(base, Bracket) and len(tree) == 1 and len(base.inner) == 2 and n < 0:
            for head, arguments in _arguments(base.inner).items():
                found.setdefault(head, []).extend(arguments)
    for product in tree.terms:
        if len(exponent := exponents_in(product).get(EULER, Sum())) > 1:
            found.setdefault("exp", []).append(exponent)
    return found


def _times_one(term: Sum, one: Sum) -> Iterator[Sum]:
    """Multiply a term by a power of a product that is worth 1, so that some factors cancel."""
    product = term.term[0]
    own, theirs = dict(product), one.term[0]
    for base, n in theirs:
        times = qquotient(own.get(base, 0), n)
        if isinstance(times, int) and times:
            for power in {times: None, 1 if times > 0 else -1: None}:
                if len((result := term / one**power).term[0]) <= len(product) + 1:
                    yield result


def _minus_zero(tree: Sum, zero: Sum) -> Iterator[Sum]:
    """Take from a sum a multiple of a sum that is worth 0, so that some terms cancel."""
    for term in each_term(tree):
        for pivot in each_term(zero):
            if _divides(pivot.term[0], term.term[0]):
                result = tree - zero * (term / pivot)
                if len(result) <= len(tree):
                    yield result


def _divides(pivot: Product, product: Product) -> bool:
    own = dict(product)
    return bool(pivot) and all(qquotient(own.get(base, 0), n) >= 1 for base, n in pivot)
