"""A term as a product of powers, for `x > 0`, whichever way the simplifier has written it."""

from __future__ import annotations

from collections import defaultdict

from attrs import define, field

from modes.errors import ReduceError
from modes.kernel import Kernel, is_call
from modes.value import Value
from reduce_py.packages.calculus.axis import Axis


class Unshapely(ReduceError):
    """A term is not of a shape that the tables have."""


@define
class Shape:
    """`constant * x^power * log(x)^logarithms * e^exponent`, times the powers of the `bases`.

    A base is a call, or a sum whose constant term is 1.
    """

    axis: Axis
    constant: Value = 1
    power: Value = 0
    logarithms: int = 0
    exponent: Value = 0
    bases: dict[Value, Value] = field(factory=dict)

    def multiply(self, value: Value, count: Value) -> None:
        """Multiply by `value^count`."""
        axis, arithmetic = self.axis, self.axis.arithmetic
        constant = value
        for side, sign in zip(arithmetic.fraction(value), (1, -1), strict=True):
            for base, n in self._factors(side):
                self._multiply_factor(base, arithmetic.times(count, sign * n))
                constant = arithmetic.quotient(constant, arithmetic.power(base, sign * n))
        self.constant = axis.formula("c*k^n", c=self.constant, k=constant, n=count)

    def _factors(self, polynomial: Value) -> list[tuple[Value, int]]:
        """Keep together the sums of one multiplicity and one kernel, such as those of `x^3 + 1`."""
        axis, factors = self.axis, list[tuple[Value, int]]()
        sums: dict[tuple[int, frozenset[Kernel]], list[Value]] = defaultdict(list)
        for base, n in axis.factors(polynomial):
            if isinstance(base, Kernel):
                factors.append((base, n))
            else:
                sums[n, frozenset(axis.varying(base))].append(base)
        for (n, kernels), bases in sums.items():
            product = axis.arithmetic.product(bases)
            if (constant := axis.collect(product, list(kernels)).get(())) is None:
                raise Unshapely("a sum has no constant term")
            factors.append((axis.arithmetic.quotient(product, constant), n))
        return factors

    def _multiply_factor(self, base: Value, count: Value) -> None:
        axis = self.axis
        if base is axis.x:
            self.power = axis.total([self.power, count])
        elif base is Kernel("log", (axis.x,)) and isinstance(count, int) and count > 0:
            self.logarithms += count
        elif is_call(base, "expt") and axis.is_exponential(base):
            known = {"u": self.exponent, "n": count, "b": base.args[0], "v": base.args[1]}
            self.exponent = axis.formula("u + n*v*log(b)", **known)
        elif is_call(base, "expt") and axis.is_constant(base.args[1]):
            self.multiply(base.args[0], axis.arithmetic.times(count, base.args[1]))
        elif (total := axis.total([self.bases.pop(base, 0), count])) != 0:
            self.bases[base] = total


def shape_of(axis: Axis, term: Value) -> Shape:
    shape = Shape(axis)
    shape.multiply(term, 1)
    return shape


def monomial(axis: Axis, value: Value) -> tuple[Value, Value]:
    """Return `a` and `k` such that a value is `a*x^k`."""
    shape = shape_of(axis, value)
    if shape.bases or shape.logarithms or shape.exponent != 0 or shape.power == 0:
        raise Unshapely("an argument is no power of the variable")
    return shape.constant, shape.power
