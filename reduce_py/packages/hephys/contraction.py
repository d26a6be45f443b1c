"""At the boundary: join the gamma matrices of each line, sum over indices, and take traces.

Each pass takes one step in every term, and the boundary repeats until nothing changes.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from itertools import combinations, permutations
from math import factorial

from modes.algebraic import Algebraic
from modes.errors import ReduceError
from modes.kernel import Indeterminate, Kernel
from modes.noncommutative import NoncomKernel
from modes.value import Scalar, Value, checked
from reduce_py.packages.hephys.gamma import Traces, gamma_product
from reduce_py.packages.hephys.space import DOT, Space, Vectors
from reduce_py.rules.properties import sorting_sign


def finish(space: Space, value: Value) -> Value:
    """Return the value one step further on, or the same object if it is finished and sound."""
    arithmetic, contraction = space.arithmetic, _Contraction(space)
    top, bottom = arithmetic.fraction(value)
    is_vector = space.has_bare_vector(top)
    if space.has_bare_vector(value) and space.parts(value) is None:
        rule = "a vector can only be scaled, or added to a vector"
        raise ReduceError(f"{rule}, so {space.engine.describe(value)} has no meaning")
    new_top, new_bottom = contraction.step(top), contraction.step(bottom)
    if new_top is not top or new_bottom is not bottom:
        return arithmetic.quotient(new_top, new_bottom)
    # The index of `p.u*q` may yet find its partner, once the vector is in a scalar product.
    if contraction.unpaired and not is_vector:
        raise ReduceError(f"the index {min(k.head for k in contraction.unpaired)} is not paired")
    return value


def _slots(kernel: Kernel) -> Vectors:
    return kernel.args or ()


def _line(gamma: Kernel) -> str:
    return checked(str, checked(Algebraic, _slots(gamma)[0]).form)


def _is_gamma(kernel: Indeterminate) -> bool:
    """A script's own `noncom g` has no label for a line."""
    args = kernel.args if isinstance(kernel, NoncomKernel) and kernel.head == "g" else None
    return bool(args and isinstance(args[0], Algebraic))


class _Contraction:
    def __init__(self, space: Space) -> None:
        self.space = space
        self.arithmetic = space.arithmetic
        self.traces = Traces(space)
        self.unpaired: set[Kernel] = set()

    def step(self, polynomial: Value) -> Value:
        if not isinstance(polynomial, Scalar):
            return polynomial
        arithmetic, kernels = self.arithmetic, polynomial.kernels
        if not any(_is_gamma(kernel) or self._indices(kernel) for kernel in kernels):
            return polynomial
        chosen = {k for k in kernels if isinstance(k, NoncomKernel) or self._indices(k)}
        terms, has_changed = [], False
        for powers, coefficient in polynomial.collect(chosen, arithmetic).items():
            factors = [kernel for kernel, degree in powers for _ in range(degree)]
            changed = self._joined(factors) or self._contracted(factors) or self._traced(factors)
            has_changed |= bool(changed)
            terms.append(arithmetic.product([*(changed or factors), coefficient]))
        return arithmetic.total(terms) if has_changed else polynomial

    def _indices(self, kernel: Kernel) -> list[Kernel]:
        slots = _slots(kernel) if kernel.head in (DOT, "eps", "g") else ()
        return [x for x in (kernel, *slots) if isinstance(x, Kernel) and x in self.space.indices]

    def _joined(self, factors: Sequence[Kernel]) -> list[Value]:
        """Make one kernel of each line. Like the other steps, give [] if there is nothing to do."""
        gammas = list(filter(_is_gamma, factors))
        chains: dict[Value, list[Value]] = {}
        for line, *chain in map(_slots, sorted(gammas, key=_line)):
            chains.setdefault(line, []).extend(chain)
        if list(chains) == [_slots(gamma)[0] for gamma in gammas]:
            return []
        joined = [gamma_product(self.space, line, tuple(chain)) for line, chain in chains.items()]
        return [*joined, *[factor for factor in factors if not _is_gamma(factor)]]

    def _contracted(self, factors: Sequence[Kernel]) -> list[Value]:
        counts = Counter(index for factor in factors for index in self._indices(factor))
        for index, count in counts.items():
            if count > 2:
                raise ReduceError(f"the index {index.head} occurs more than twice in a term")
        self.unpaired.update(index for index, count in counts.items() if count == 1)
        for first, second in combinations(range(len(factors)), 2):
            value = self._pair(factors[first], factors[second])
            if value is not None:
                # Noncommuting factors come first, so this keeps their order.
                changed: list[Value] = [*factors[:first], value, *factors[first + 1 :]]
                del changed[second]
                return changed
        return []

    def _pair(self, a: Kernel, b: Kernel) -> Value:
        """Return the product of two factors, summed over an index, or None if it must stay."""
        shared = [index for index in self._indices(a) if index in self._indices(b)]
        if not shared:
            return None
        for dot, other in ((a, b), (b, a)):
            if dot.head == DOT:
                partner = _slots(dot)[_slots(dot)[0] is shared[0]]
                return self._replaced(other, shared[0], partner)
        if a.head == b.head == "eps":
            return self._eps_product(_slots(a), _slots(b), shared)
        return None

    def _replaced(self, kernel: Kernel, index: Kernel, vector: Value) -> Value:
        if kernel is index:
            return vector
        args = tuple(vector if arg is index else arg for arg in _slots(kernel))
        if _is_gamma(kernel):
            return gamma_product(self.space, args[0], args[1:])
        return (self.space.dot if kernel.head == DOT else self.space.eps)(*args)

    def _eps_product(self, a: Sequence[Value], b: Sequence[Value], shared: list[Kernel]) -> Value:
        rows, columns = ([vector for vector in side if vector not in shared] for side in (a, b))
        sign = sorting_sign([*shared, *rows]) * sorting_sign([*shared, *columns])
        determinant = self.arithmetic.total(
            self.arithmetic.product([sorting_sign(order), *map(self.space.dot, rows, order)])
            for order in permutations(columns)
        )
        return self.arithmetic.times(-sign * factorial(len(shared)), determinant)

    def _traced(self, factors: Sequence[Kernel]) -> list[Value]:
        """Take the shortest trace only, since its indices will shorten the other lines."""
        closed = [f for f in factors if _is_gamma(f) and _line(f) not in self.space.open_lines]
        if not closed:
            return []
        gamma = min(closed, key=lambda kernel: len(_slots(kernel)))
        return [*[f for f in factors if f is not gamma], self.traces.of(_slots(gamma)[1:])]
