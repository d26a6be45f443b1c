"""Big steps for circular and hyperbolic functions, after which equal things cancel."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from functools import cache

from modes.rational import Rational, qquotient
from modes.value import Form, head_of
from reduce_py.packages.simplifiers.forest import Forest, expanded_length, multiplied_out
from reduce_py.packages.simplifiers.fractions import fraction_of
from reduce_py.packages.simplifiers.trees import (
    EULER,
    IMAGINARY,
    Base,
    Call,
    Power,
    Product,
    Sum,
    common_measure,
    constant,
    lone,
)
from reduce_py.rules.book import read_rules

BY_SINES = """
    tan(u) => sin(u)/cos(u),     cot(u) => cos(u)/sin(u),     sec(u) => 1/cos(u),
    tanh(u) => sinh(u)/cosh(u),  coth(u) => cosh(u)/sinh(u),  sech(u) => 1/cosh(u),
    csc(u) => 1/sin(u),          csch(u) => 1/sinh(u)
"""
HYPERBOLIC_BY_EXP = "sinh(u) => (exp(u) - exp(-u))/2,  cosh(u) => (exp(u) + exp(-u))/2"
CIRCULAR_BY_EXP = "sin(u) => (exp(i*u) - exp(-i*u))/(2*i),  cos(u) => (exp(i*u) + exp(-i*u))/2"
OF_NEGATIVES = "sin(-u) => -sin(u),  cos(-u) => cos(u),  sinh(-u) => -sinh(u),  cosh(-u) => cosh(u)"
OF_SUMS = """
    sin(u + v) => sin(u)*cos(v) + cos(u)*sin(v),  sinh(u + v) => sinh(u)*cosh(v) + cosh(u)*sinh(v),
    cos(u + v) => cos(u)*cos(v) - sin(u)*sin(v),  cosh(u + v) => cosh(u)*cosh(v) + sinh(u)*sinh(v)
"""
SQUARES_OF_SINES = "sin(u)^2 => 1 - cos(u)^2,  sinh(u)^2 => cosh(u)^2 - 1"
SQUARES_OF_COSINES = "cos(u)^2 => 1 - sin(u)^2,  cosh(u)^2 => sinh(u)^2 + 1"

_MAX_SUMMED_ANGLES = 6
_MAX_ANGLE_TERMS = 8


@cache
def _table(text: str) -> Mapping[str, Form]:
    """Return the right side for each function."""

    def function(left: Form) -> str:
        assert isinstance(left, tuple)
        return function(left[1]) if left[0] == "expt" else head_of(left)

    return {function(rule.left): rule.right for rule in read_rules(text)}


def angle_forms(forest: Forest, tree: Sum) -> Iterator[Sum]:
    """Yield the tree in sines and cosines of the smallest angles, and in exponentials."""
    tree = _replaced(forest, tree, BY_SINES) if _calls(tree, BY_SINES) else tree
    if not _calls(tree, OF_SUMS):
        return
    exponents = [b.exponent for b in tree.bases if isinstance(b, Power) and b.base is EULER]
    if exponents and _calls(tree, HYPERBOLIC_BY_EXP):
        yield _replaced(forest, tree, HYPERBOLIC_BY_EXP)
    if any(IMAGINARY in dict(exponent) for exponent in exponents):
        yield _replaced(forest, tree, CIRCULAR_BY_EXP)
    if fraction := fraction_of(forest, _Angles(forest, tree).split()):
        for squares in (SQUARES_OF_SINES, SQUARES_OF_COSINES):
            yield _without_squares(forest, fraction.cancelled, squares)


def _calls(tree: Sum, table: str) -> list[Call]:
    return [base for base in tree.bases if isinstance(base, Call) and base.head in _table(table)]


def _replaced(forest: Forest, tree: Sum, table: str) -> Sum:
    def image(base: Base, n: Rational) -> Sum | None:
        if not (isinstance(base, Call) and base.head in _table(table)):
            return None
        return forest.power(forest.read(_table(table)[base.head], {"u": base.args[0]}), constant(n))

    return forest.with_factors(tree, image)


def _without_squares(forest: Forest, tree: Sum, table: str) -> Sum:
    def image(base: Base, n: Rational) -> Sum | None:
        if not (isinstance(base, Call) and base.head in _table(table) and isinstance(n, int)):
            return None
        square = forest.read(_table(table)[base.head], {"u": base.args[0]})
        return forest.closed(square) ** (n // 2) * lone(base) ** (n % 2) if abs(n) > 1 else None

    return forest.with_factors(tree, image)


class _Angles:
    """Writes each angle in a tree as a sum of the largest angles that measure them all."""

    def __init__(self, forest: Forest, tree: Sum) -> None:
        self.forest, self.tree = forest, tree
        given = [call.args[0] for call in _calls(tree, OF_SUMS)]
        opened = {a: multiplied_out(a) for a in given if 0 < expanded_length(a) <= _MAX_ANGLE_TERMS}
        self.angles = _as_multiples(forest, opened)
        multiples: dict[Product, list[Rational]] = {}
        for product, number in (term for angle in self.angles.values() for term in angle):
            multiples.setdefault(product, []).append(number)
        self.units = {product: common_measure(numbers) for product, numbers in multiples.items()}

    def split(self) -> Sum:
        def image(base: Base, n: Rational) -> Sum | None:
            if not (isinstance(base, Call) and base.head in _table(OF_SUMS)):
                return None
            angle = self.angles.get(base.args[0])
            if not angle or self._count(angle) > _MAX_SUMMED_ANGLES:
                return None
            return self.forest.power(self._function(base.head, angle), constant(n))

        return self.forest.with_factors(self.tree, image)

    def _count(self, angle: Sum) -> int:
        return sum(abs(int(qquotient(n, self.units[product]))) for product, n in angle)

    def _function(self, head: str, angle: Sum) -> Sum:
        product, number = angle.term
        unit = Sum([(product, self.units[product] * (1 if number > 0 else -1))])
        if angle == unit and number > 0:
            return self.forest.call(head, unit.unwrapped())
        table, parts = (OF_NEGATIVES, [-unit]) if angle == unit else (OF_SUMS, [unit, angle - unit])
        return self._instance(_table(table)[head], dict(zip("uv", parts, strict=False)))

    def _instance(self, form: Form, angles: Mapping[str, Sum]) -> Sum:
        """Multiply out the right side of a formula, whose calls are split in their turn."""
        match form:
            case ("plus", a, b):
                return self._instance(a, angles) + self._instance(b, angles)
            case ("times", a, b):
                return self._instance(a, angles) * self._instance(b, angles)
            case ("minus", a):
                return -self._instance(a, angles)
            case (str(head), str(variable)):
                return self._function(head, angles[variable])
        raise AssertionError(form)


def _as_multiples(forest: Forest, angles: dict[Sum, Sum]) -> dict[Sum, Sum]:
    """Keep a sum whole if every angle is a multiple of it, as `w*s + p` and `2*w*s + 2*p` are."""
    angles = {given: angle for given, angle in angles.items() if angle}
    if not angles:
        return angles
    first = next(iter(angles.values()))
    product, number = first.term
    ratios = {given: qquotient(a.terms.get(product, 0), number) for given, a in angles.items()}
    if any(angle != first * ratios[given] for given, angle in angles.items()):
        return angles
    return {given: forest.closed(first) * ratio for given, ratio in ratios.items()}
