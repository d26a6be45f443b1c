"""The display tree: a value as the prefix list that is printed, whatever the format.

Its leaves are names, integers, and objects with a `text`. A package can add an
`ARRANGEMENT`, a `KERNEL_TREE` or a `MODE_TREE`.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from functools import singledispatch
from typing import Self

from flint import fmpq

from modes.arithmetic import is_scalar
from modes.caching import cached_property
from modes.equation import Equation
from modes.factored import Factored
from modes.kernel import Indeterminate, Kernel, is_call, occurs
from modes.lists import List
from modes.matrix import Matrix
from modes.noncommutative import NoncomKernel
from modes.prefix import HALF, join, merged, prefix_of
from modes.value import (
    Compound,
    Expression,
    Form,
    Monomial,
    Term,
    Value,
    group_terms,
    leaf_value,
    operands_of,
)
from reduce_py.context.contents import Kind
from reduce_py.printing.echoes import echo_of
from reduce_py.printing.sizes import is_tall
from reduce_py.printing.style import Style
from reduce_py.printing.terms import ONE, divided, number_content, printed_content, reordered
from reduce_py.syntax.forms import has_head


class Formatted(tuple[Form, ...]):
    """The tree of a whole formatted value, under which its later lines are indented."""


def as_formatted(tree: Form) -> Form:
    """A leaf has no later lines, and a marked tree must keep its own mark."""
    return Formatted(tree) if type(tree) is tuple else tree


class TallList(tuple[Form, ...]):
    """A list that is printed one element to a line."""


class Subscripted(tuple[Form, ...]):
    """A call that two dimensions show as `name`, with `indices` a line lower."""

    name: Form
    indices: Sequence[Form]


def subscripted(call: Compound, name: Form, indices: Sequence[Form]) -> Subscripted:
    tree = Subscripted(call)
    tree.name, tree.indices = name, indices
    return tree


ARRANGEMENT = Kind[Callable[["Display", Value], Form]]("arrangement")
"""While the switch of its name is turned, gives the tree of a scalar, or None to pass."""

KERNEL_TREE = Kind[Callable[["Display", Kernel], Form]]("kernel_tree")
"""How the calls of an operator are shown, where that is not as `name(args)`."""

MODE_TREE = Kind[Callable[["Display", Value], Form]]("mode_tree")
"""How the values of a mode are shown, where that is not as their prefix lists."""

_SHOW_PRODUCTS = ("factor", "factored", "exp")


class Display:
    """`names` stand in for some kernels, as in `structr`."""

    def __init__(self, style: Style, names: Mapping[Kernel, str] | None = None) -> None:
        self.style = style
        self.names = names or {}
        self.switches = style.switches
        self.arithmetic = style.arithmetic
        self.catalogue = style.context.catalogue
        self.shows_products = any(map(self.switches.is_turned, _SHOW_PRODUCTS))
        self.recasts_calls = self.shows_products or not self.switches["pri"]
        """Whether even a lone call has to go through `scalar`."""
        self.formats_equations = True
        self.reverses_sums = self.switches["revpri"]
        self._named = [kernel for kernel in (*style.order, *style.factors) if kernel.args is None]
        self._kernels: dict[Kernel, Form] = {}
        self._powers: dict[tuple[Kernel, int], Form] = {}
        """The trees of the integer powers met so far. Non-integer ones merge, so are not kept."""

    @classmethod
    def like(cls, other: Display) -> Self:
        """Return a display of this class with another's settings."""
        display = cls(other.style, other.names)
        display.reverses_sums = other.reverses_sums
        return display

    def formatted(self, value: Value) -> Form:
        """Return the tree of a result, as the display switches and declarations arrange it."""
        tree = echo_of(self.style.context, value) or tree_of(value, self, False)
        return as_formatted(tree) if is_scalar(value) else tree

    def formats(self, equation: Equation) -> bool:
        """Factors, once found, are shown even where an equation is otherwise plain."""
        return equation.is_formatted and (self.formats_equations or self.shows_products)

    def plain(self, value: Form) -> Form:
        """Return the plain tree, of a value or of a form with values in it."""
        if isinstance(value, tuple):
            return (value[0], *[self.plain(operand) for operand in value[1:]])
        return echo_of(self.style.context, value) or tree_of(value, self._all_plain, True)

    @cached_property
    def _all_plain(self) -> Display:
        """Inside a plain tree, `order` and `factor` do not even reach the arguments."""
        if not self._named:
            return self
        display = self.like(self)
        display._named = []
        return display

    def scalar(self, value: Value, is_plain: bool) -> Form:
        added = () if is_plain else filter(self.switches.is_turned, self.catalogue[ARRANGEMENT])
        for switch in added:
            if (tree := self.catalogue[ARRANGEMENT][switch](self, value)) is not None:
                return tree
        if not self.switches["mcd"]:
            from reduce_py.printing.negative_powers import with_negative_powers

            if (tree := with_negative_powers(self, value, is_plain)) is not None:
                return tree
        if isinstance(value, Factored) or self.shows_products:
            from reduce_py.printing.nested import with_factors

            if (tree := with_factors(self, value, is_plain)) is not None:
                return tree
        return self.expanded(value, is_plain)

    def expanded(self, value: Value, is_plain: bool) -> Form:
        """Return a scalar as a quotient of sums, as `pri`, `div` and `rat` arrange it."""
        if not is_plain and (tree := _by_switches(self, value)) is not None:
            return tree
        top, bottom = self.sides(value, is_plain)
        arrange_side = self.sum if is_plain else self.grouped
        if bottom == ONE:
            return arrange_side(top)
        return ("quotient", arrange_side(top), arrange_side(bottom))

    def sides(self, value: Value, is_plain: bool = False) -> tuple[list[Term], list[Term]]:
        """Return the terms of the numerator and of the denominator, in the order of printing.

        A number domain may supply them, with coefficients of its own, as the generic `sides`.
        """
        style, arithmetic = self.style, self.arithmetic
        if arithmetic.supports("sides", value):
            top, bottom = arithmetic.ask("sides", value)
        else:
            top, bottom = (list(arithmetic.terms(side)) for side in arithmetic.fraction(value))
        if style.korder:
            lead = reordered(bottom, style.internal_key)[0][1]
            if type(lead) is int and lead < 0:
                top, bottom = ([(m, arithmetic.minus(c)) for m, c in s] for s in (top, bottom))
        if style.korder if is_plain else (style.order or style.factors):
            key = style.internal_key if is_plain else style.print_key
            return reordered(top, key), reordered(bottom, key)
        return top, bottom

    def grouped(self, terms: Sequence[Term]) -> Form:
        """Return a polynomial, grouped by the kernels of `factor`."""
        if not self.style.factors or len(terms) < 2:
            return self.with_content(terms)
        chosen = self.style.factored({kernel for monomial, _ in terms for kernel, _ in monomial})
        groups = group_terms(terms, chosen).items()
        return self.sum_of_groups([self.with_content(group, powers) for powers, group in groups])

    def sum_of_groups(self, trees: Sequence[Form]) -> Form:
        """Add up trees. The terms of one that is itself a sum simply continue the whole."""
        summands: list[Form] = []
        for tree in trees:
            summands += self.in_order(tree[1:]) if has_head(tree, "plus") else [tree]
        return join("plus", self.in_order(summands), 0)

    def with_content(self, terms: Sequence[Term], powers: Monomial = ()) -> Form:
        """Return `powers` times a sum, out of which `allfac` takes the content."""
        if len(terms) < 2:
            return self.sum([(powers + self._content_first(m), number) for m, number in terms])
        if not self.switches["allfac"]:
            return self.term(powers, 1, self.sum(terms))
        common, number = printed_content(terms), self.number_content(terms)
        return self.term(powers + common, number, self.sum(self.over(terms, common, number)))

    def _content_first(self, monomial: Monomial) -> Monomial:
        """Noncommuting kernels are never content, so `allfac` leaves them last in a lone term."""
        if not self.switches["allfac"]:
            return monomial
        return tuple(sorted(monomial, key=lambda power: isinstance(power[0], NoncomKernel)))

    def over(self, terms: Sequence[Term], monomial: Monomial, number: Value) -> Sequence[Term]:
        """Divide each term by one term."""
        if number != 1:
            arithmetic = self.arithmetic
            divide = arithmetic.quotient
            if arithmetic.supports("without_content", number, number):
                divide = arithmetic.binary("without_content")
            terms = [(m, divide(c, number)) for m, c in terms]
        return [(divided(m, monomial), c) for m, c in terms] if monomial else terms

    def number_content(self, terms: Sequence[Term]) -> Value:
        """A number domain may choose the number to take out, with the generic `content`."""
        numbers = List(tuple(number for _, number in terms))
        if self.arithmetic.supports("content", numbers):
            return self.arithmetic.call("content", numbers)
        return number_content(terms)

    def sum(self, terms: Sequence[Term]) -> Form:
        known, trees = self._powers.get, list[Form]()
        for monomial, number in terms:
            # Nearly every term of a long sum is an integer times powers that have been met.
            if type(number) is int and number not in (1, -1) and monomial:
                tree: Compound = ("times", abs(number), *map(known, monomial))
                if None not in tree:
                    trees.append(tree if number > 0 else ("minus", tree))
                    continue
            trees.append(self.term(monomial, number))
        if trees and has_head(trees[-1], "plus"):  # The parts of a complex constant.
            trees[-1:] = trees[-1][1:]
        return join("plus", self.in_order(trees), 0)

    def in_order(self, summands: Sequence[Form]) -> Sequence[Form]:
        return summands[::-1] if self.reverses_sums else summands

    def term(self, monomial: Monomial, number: Value, *last: Form) -> Form:
        """Return a number times powers times any further factors, with the sign outside."""
        shown: Form = abs(number) if type(number) is int else self.coefficient(number)
        is_negative = number < 0 if type(number) is int else has_head(shown, "minus")
        if is_negative and type(number) is not int:
            shown = operands_of(shown)[0]
        numbers = shown[1:] if has_head(shown, "times") else [shown] * (shown != 1)
        tree = join("times", [*numbers, *self.powers(monomial), *last], 1)
        return ("minus", tree) if is_negative else tree

    def coefficient(self, number: Value) -> Form:
        if isinstance(number, fmpq):
            tree = ("quotient", abs(int(number.p)), int(number.q))
            return ("minus", tree) if number < 0 else tree
        return tree_of(number, self, True)

    def powers(self, monomial: Monomial) -> list[Form]:
        known, trees, roots = self._kernels, [], []
        for kernel, degree in monomial:
            if is_call(kernel, "expt") and self._may_merge(kernel):
                roots.append((kernel.args[0], kernel.args[1], degree))
            else:
                tree = known.get(kernel) or self.kernel(kernel)
                trees.append(tree if degree == 1 else ("expt", tree, degree))
                self._powers[kernel, degree] = trees[-1]
        if not roots:
            return trees
        return [self.power(*power) for power in merged(roots, self.arithmetic)] + trees

    def _may_merge(self, power: Kernel) -> bool:
        return not isinstance(power, NoncomKernel) and power not in self.names

    def power(self, base: Value, exponent: Value) -> Form:
        show = self.plain if self.are_plain((base, exponent)) else self.inner
        tree = show(base)
        if type(tree) is int and tree < 0:
            tree = ("minus", -tree)
        if isinstance(exponent, fmpq) and exponent == HALF:
            return ("sqrt", tree)
        return tree if exponent == 1 else ("expt", tree, show(exponent))

    def kernel(self, kernel: Kernel) -> Form:
        tree = self._kernels[kernel] = self.names.get(kernel) or self.unnamed(kernel)
        return tree

    def unnamed(self, kernel: Kernel) -> Form:
        if kernel.args is None:
            return kernel.head
        if is_call(kernel, "expt"):
            return self.power(*kernel.args)
        show = self.catalogue[KERNEL_TREE].find(kernel.head)
        return show(self, kernel) if show else self.call(kernel)

    def are_plain(self, arguments: Sequence[Value]) -> bool:
        """Arguments are plain, unless they hold a name of `order` or `factor`."""
        return not any(occurs(name, argument) for name in self._named for argument in arguments)

    def inner(self, value: Value) -> Form:
        """Return the tree of a formatted value that stands inside another."""
        return tree_of(value, self, False)

    def call(self, kernel: Kernel) -> Compound:
        style, arguments = self.style, kernel.args or ()
        is_plain = self.are_plain(arguments)
        tree = (kernel.head, *[tree_of(argument, self, is_plain) for argument in arguments])
        return subscripted(tree, kernel.head, tree[1:]) if kernel.head in style.indexed else tree


def _by_switches(display: Display, value: Value) -> Form:
    if not display.switches["pri"]:
        from reduce_py.printing.recursive import recursive

        return recursive(display, value)
    if display.switches["div"] or display.switches["rat"]:
        from reduce_py.printing.distributed import distributed

        return distributed(display, value)
    return None


@singledispatch
def tree_of(value: Form, display: Display, is_plain: bool) -> Form:
    if type(value) is int or isinstance(value, str) or hasattr(value, "text"):
        return value
    if isinstance(value, Indeterminate) and not (value.args and display.recasts_calls):
        return display.kernel(value.kernels[0])
    if isinstance(value, Expression) and (
        show := display.catalogue[MODE_TREE].find(value.mode.name)
    ):
        return show(display, value)
    if is_scalar(value):
        return display.scalar(leaf_value(value), is_plain)
    return 0 if value is None else display.plain(prefix_of(value))


@tree_of.register(List)
def _list(value: List, display: Display, is_plain: bool) -> Form:
    show = display.plain if is_plain else display.formatted
    trees = [show(item) for item in value.items]
    return (TallList if is_tall(value, display, is_plain) else tuple)(("list", *trees))


@tree_of.register(Equation)
def _equation(value: Equation, display: Display, is_plain: bool) -> Form:
    show = display.formatted if display.formats(value) and not is_plain else display.plain
    return ("equal", show(value.left), show(value.right))


@tree_of.register(Matrix)
def _matrix(value: Matrix, display: Display, is_plain: bool) -> Form:
    """The entries of a matrix are never plain."""
    rows = [[display.inner(entry) for entry in row] for row in value.printed_rows or value.rows]
    return ("mat", *[(",", *row) for row in rows])
