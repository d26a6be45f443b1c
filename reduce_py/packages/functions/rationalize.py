"""Clear `i` and radicals from a denominator, one at a time, by multiplying by conjugates."""

from __future__ import annotations

from typing import TYPE_CHECKING, TypeAlias

from flint import fmpq

from modes.arithmetic import Arithmetic
from modes.kernel import Kernel, is_call
from modes.noncommutative import is_noncommuting
from modes.value import Scalar, Value, checked
from reduce_py.algebra.arguments import I
from reduce_py.rules.reduction import Reduction

if TYPE_CHECKING:
    from reduce_py.engine import Engine

InRoot: TypeAlias = dict[int, Value]
"""A polynomial in one root: the coefficient of each power."""

_HIGHEST_INDEX_IN_A_SUM = 12


def rationalized(engine: Engine, value: Value) -> Value:
    """Clear the outermost root that can be cleared; the same object comes back if none can."""
    arithmetic = engine.arithmetic
    top, bottom = arithmetic.fraction(value)
    if not isinstance(bottom, Scalar) or is_noncommuting(bottom):
        return value
    roots = filter(_is_root, bottom.kernels)
    for root in sorted(roots, key=lambda kernel: -len(kernel.inner_kernels)):
        extension = _Extension(arithmetic, root)
        element = extension.element(bottom)
        if len(element) > 1 and extension.index > _HIGHEST_INDEX_IN_A_SUM:
            continue
        cofactor = extension.cofactor(element)
        norm = extension.times(element, cofactor).get(0, 0)
        # Roots that depend on each other, as sqrt(a*b) and sqrt(a)*sqrt(b), can give a zero norm.
        if Reduction(engine).reduce(arithmetic.fraction(norm)[0]) != 0:
            return arithmetic.quotient(arithmetic.times(top, extension.value(cofactor)), norm)
    return value


def _is_root(kernel: Value) -> bool:
    return kernel is I or (is_call(kernel, "expt") and isinstance(kernel.args[1], fmpq))


class _Extension:
    """Arithmetic on polynomials in a root, in which `root^index` is the radicand."""

    def __init__(self, arithmetic: Arithmetic, root: Kernel) -> None:
        self.arithmetic = arithmetic
        self.root = root
        self.radicand: Value = root.args[0] if root.args else -1
        self.index = int(checked(fmpq, root.args[1]).q) if root.args else 2

    def element(self, polynomial: Scalar) -> InRoot:
        groups = polynomial.collect({self.root}, self.arithmetic)
        return {powers[0][1] if powers else 0: part for powers, part in groups.items()}

    def value(self, element: InRoot) -> Value:
        return self.arithmetic.from_terms((((self.root, n),), c) for n, c in element.items())

    def times(self, a: InRoot, b: InRoot) -> InRoot:
        arithmetic, result = self.arithmetic, InRoot()
        for m, left in a.items():
            for n, right in b.items():
                wraps, degree = divmod(m + n, self.index)
                term = arithmetic.product([left, right, *[self.radicand] * wraps])
                result[degree] = arithmetic.plus(result.get(degree, 0), term)
        return result

    def cofactor(self, element: InRoot) -> InRoot:
        """Return the product of the other conjugates, up to a factor, by Faddeev and LeVerrier."""
        if len(element) == 1:
            return {-next(iter(element)) % self.index: 1}
        arithmetic, cofactor = self.arithmetic, InRoot({0: 1})
        for step in range(1, self.index):
            cofactor = self.times(element, cofactor)
            less_trace = arithmetic.quotient(step - self.index, step)
            cofactor[0] = arithmetic.times(cofactor.get(0, 0), less_trace)
        return cofactor
