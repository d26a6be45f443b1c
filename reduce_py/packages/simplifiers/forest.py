"""Make trees: from prefix lists, and from one another."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Mapping
from functools import reduce
from math import comb, prod
from operator import mul
from typing import TypeAlias

from flint import fmpq

from modes import floats
from modes.arithmetic import is_rational
from modes.domains.settings import NumberSettings
from modes.kernel import Kernel
from modes.prefix import prefix_of
from modes.rational import Rational
from modes.real import Real, rationalized
from modes.value import Expression, Form, Value
from reduce_py.algebra.signs import known_sign
from reduce_py.engine import Engine
from reduce_py.packages.simplifiers.trees import (
    BRACKET,
    CALL,
    EULER,
    IMAGINARY,
    NAME,
    NUMBER,
    Base,
    Bracket,
    Call,
    Factor,
    Name,
    Power,
    Product,
    Sum,
    constant,
    exponents_in,
    lone,
    monomial,
    size,
    sums_in,
    total,
)
from reduce_py.packages.simplifiers.typed import is_expression

Change: TypeAlias = Callable[[Sum], Sum]

HALF = constant(fmpq(1, 2))
_LARGEST_WHOLE_FLOAT = 10**9


class Forest:
    """The bases of one expression, and what is known of them. Floats are held as fractions."""

    def __init__(self, engine: Engine) -> None:
        self.engine = engine
        self.is_precise = engine.switches["precise"]
        self.float_mode: type[Real] | None = None
        """The mode of the floats that have been read, if there were any."""
        self.spells_exp = False
        self._integers: set[Rational] = {0, 1}
        self._bases: dict[Hashable, Base] = {"i": IMAGINARY, "e": EULER}
        self._is_positive: dict[Base, bool] = {}

    def read_given(self, form: Form) -> Sum:
        """Read the user's own expression, whose way of writing the results follow."""
        for part in _opened_parts(form):
            if isinstance(part, Real):
                self.float_mode = type(part)
            elif isinstance(part, int):
                self._integers.add(abs(part))
            elif part == "exp":
                self.spells_exp = True
        return self.read(form)

    def read(self, form: Form, bindings: Mapping[str, Sum] | None = None) -> Sum:
        if isinstance(form, tuple):
            return self._applied(str(form[0]), [self.read(x, bindings) for x in form[1:]])
        if isinstance(form, Real):
            form = rationalized(self.engine.arithmetic, form)
        if is_rational(form):
            return constant(form)
        if isinstance(form, str) and bindings and form in bindings:
            return bindings[form]
        opened = _opened(form)
        return self._name(form) if opened is form else self.read(opened)

    def _applied(self, head: str, operands: list[Sum]) -> Sum:
        match head, operands:
            case "plus", _:
                return total(operands)
            case "minus", [operand]:
                return -operand
            case "times", _:
                return self.product(operands)
            case "quotient", [top, bottom]:
                return self.product([top, self.closed(bottom) ** -1])
            case "expt", [base, exponent]:
                return self.power(base, exponent)
            case "sqrt", [base]:
                return self.power(base, HALF)
            case "exp", [exponent]:
                return self.power(lone(EULER), exponent)
        return self.call(head, *operands)

    def _name(self, form: Form) -> Sum:
        return lone(self._bases.setdefault(form, Name((NAME, str(form), 0, 0), form)))

    def call(self, head: str, *args: Sum) -> Sum:
        call = Call((CALL, head, len(self._bases), 0), head, args)
        return lone(self._bases.setdefault((head, args), call))

    def bracket(self, tree: Sum) -> Base:
        kind = BRACKET if tree.number is None else NUMBER
        return self._bases.setdefault(tree, Bracket((kind, "", len(self._bases), 0), tree))

    def _symbolic_power(self, base: Base, exponent: Product) -> Base:
        power = Power((*base.rank[:3], len(self._bases)), base, exponent)
        return self._bases.setdefault((base, exponent), power)

    def closed(self, tree: Sum) -> Sum:
        """Return the tree as one term, by putting a sum in brackets."""
        return tree if len(tree) < 2 else lone(self.bracket(tree))

    def product(self, trees: Iterable[Sum]) -> Sum:
        """Multiply, and leave each sum whole."""
        terms = [self.closed(tree).term for tree in trees]
        factors = [factor for product, _ in terms for factor in product]
        return monomial(factors, prod(number for _, number in terms)).unwrapped()

    def power(self, tree: Sum, exponent: Sum) -> Sum:
        number = exponent.number
        if isinstance(number, int):
            return (self.closed(tree) ** number).unwrapped()
        if not tree:
            return tree if number and number > 0 else self.call("expt", tree, exponent)
        return monomial(
            (self._symbolic_power(base, product) if product else base, n)
            for base, times in self._separable(self.closed(tree))
            for product, n in exponent * times
        ).unwrapped()

    def _separable(self, term: Sum) -> list[tuple[Base, Sum]]:
        """Split a term into the powers over which any exponent distributes, and the rest."""
        product, number = term.term
        bottom = 1 if self.float_mode else int(number.denominator)
        top = size(number) * bottom
        sides = [(n, constant(sign)) for n, sign in ((top, 1), (bottom, -1)) if n != 1]
        powers = [(self.bracket(constant(n)), sign) for n, sign in sides]
        rest: list[Factor] = []
        for base, n in product:
            if isinstance(base, Power) and not self.is_precise:
                powers.append((base.base, Sum([(base.exponent, n)])))
            elif self.is_separable(base):
                powers.append((base, constant(n)))
            else:
                rest.append((base, n))
        match rest:
            case [] if number > 0:
                return powers
            case [(Name() | Call() | Bracket() as base, 1)] if number > 0 and base is not IMAGINARY:
                return [*powers, (base, constant(1))]
        return [*powers, (self.bracket(monomial(rest, 1 if number > 0 else -1)), constant(1))]

    def is_separable(self, base: Base) -> bool:
        """Tell whether `(base*a)^x` is `base^x*a^x`. Without `precise`, names count as positive."""
        if self.is_precise or base is IMAGINARY:
            return self.is_positive(base)
        return not (isinstance(base, Bracket) and len(base.inner) == 1 and base.inner.term[1] < 0)

    def is_positive(self, base: Base) -> bool:
        if base not in self._is_positive:
            match base:
                case Name(form=str(name)):
                    self._is_positive[base] = known_sign(self.engine, Kernel(name)) == 1
                case Bracket():
                    self._is_positive[base] = self.has_positive_terms(base.inner)
                case _:
                    return False
        return self._is_positive[base]

    def has_positive_terms(self, tree: Sum) -> bool:
        are_positive = (n > 0 and all(self.is_positive(b) for b, _ in p) for p, n in tree)
        return bool(tree) and all(are_positive)

    def with_parts(self, tree: Sum, change: Change, in_exponents: Change | None = None) -> Sum:
        """Change the arguments, the exponents and the sums in brackets, one level down."""

        def changed_power(base: Base, exponent: Sum) -> Sum:
            if isinstance(base, Call):
                inner = self.call(base.head, *map(change, base.args))
            else:
                inner = change(base.inner) if isinstance(base, Bracket) else lone(base)
            if exponent.number is None:
                exponent = (in_exponents or change)(exponent)
            return self.power(inner, exponent)

        def changed_term(product: Product, number: Rational) -> Sum:
            if all(isinstance(base, Name) for base, _ in product):
                return Sum([(product, number)])
            powers = [changed_power(*power) for power in exponents_in(product).items()]
            return self.product([constant(number), *powers])

        return total(changed_term(*term) for term in tree)

    def with_factors(self, tree: Sum, change: Callable[[Base, Rational], Sum | None]) -> Sum:
        """Replace each factor, at any depth, for which `change` has an answer."""
        tree = self.with_parts(tree, lambda part: self.with_factors(part, change))

        def changed(factor: Factor) -> Sum:
            image = change(*factor)
            return monomial([factor]) if image is None else image

        return total(self.product([constant(n), *map(changed, product)]) for product, n in tree)

    def leaf(self, number: Rational) -> Value:
        """Return a number to write: a float where floats were given, unless it was an integer."""
        if self.float_mode is None or (number in self._integers and number < _LARGEST_WHOLE_FLOAT):
            return number
        return self.float_mode(floats.from_rational(number, self.engine.state(NumberSettings).bits))


def _opened(form: Form) -> Form:
    """Open one level of a value, unless it is a call of something odd, such as a series."""
    if not isinstance(form, Kernel):
        return prefix_of(form)
    if form.args is None:
        return form.head
    return (form.head, *form.args) if all(map(is_expression, form.args)) else form


def _opened_parts(form: Form) -> list[Form]:
    parts = [form]
    for part in parts:
        if isinstance(part, tuple):
            parts += part
        elif isinstance(part, Expression) and (opened := _opened(part)) is not part:
            parts.append(opened)
    return parts


def multiplied_out(tree: Sum, *, is_deep: bool = True) -> Sum:
    """Multiply out the sums in a numerator, and their powers; if `is_deep`, those in them too."""

    def term(product: Product, number: Rational) -> Sum:
        sums = {base: n for base, n in sums_in(product) if n > 0}
        outside = Sum([(tuple(factor for factor in product if factor[0] not in sums), number)])
        for base, n in sums.items():
            outside = reduce(
                mul, [multiplied_out(base.inner) if is_deep else base.inner] * n, outside
            )
        return outside

    return total(term(*each) for each in tree).unwrapped()


def expanded_length(tree: Sum) -> int:
    """Bound the number of terms that multiplying out would give, above or below the line."""

    def length(base: Bracket, n: int) -> int:
        return comb(expanded_length(base.inner) + abs(n) - 1, abs(n))

    return sum(prod(length(*power) for power in sums_in(product)) for product in tree.terms)
