"""What a session has declared about vectors, and the kernels that are made of them."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import product
from typing import TypeAlias

from modes.algebraic import Algebraic
from modes.arithmetic import Arithmetic
from modes.kernel import Kernel
from modes.noncommutative import NoncomKernel
from modes.prefix import order_key
from modes.value import Form, Scalar, Value
from reduce_py.engine import Engine
from reduce_py.rules.action import NO_MATCH
from reduce_py.rules.as_typed import as_value
from reduce_py.rules.properties import sorting_sign

DOT = "."
"""The head of a scalar product, which sorts ahead of every name."""

GAMMA5 = Algebraic("a")
"""It is no kernel, so that a value of the variable `a` leaves it alone."""

Vectors: TypeAlias = tuple[Value, ...]
Parts: TypeAlias = Sequence[tuple[Value, Value]]
"""The plain vectors in a vector, each with its coefficient."""


class Space:
    def __init__(self, engine: Engine) -> None:
        self.engine = engine
        self.arithmetic = engine.arithmetic
        self.vectors: set[Kernel] = set()
        self.indices: set[Kernel] = set()
        self.masses: dict[str, Form] = {}
        self.open_lines: set[str] = set()
        """The fermion lines whose traces are not taken."""
        self.stored_dimension: Value = 4

    @property
    def dimension(self) -> Value:
        return self.engine.idempotency.fresh(self.stored_dimension)

    def parts(self, vector: Value) -> Parts | None:
        """Take a vector apart; None if the value is no vector."""
        if vector == 0:
            return []
        if not isinstance(vector, Scalar):
            return None
        top, bottom = self.arithmetic.fraction(vector)
        if not isinstance(top, Scalar) or self.has_bare_vector(bottom):
            return None
        groups = top.collect(self.vectors, self.arithmetic)
        if any(sum(degree for _, degree in powers) != 1 for powers in groups):
            return None
        return [(powers[0][0], self.arithmetic.quotient(c, bottom)) for powers, c in groups.items()]

    def has_bare_vector(self, value: Value) -> bool:
        return isinstance(value, Scalar) and not self.vectors.isdisjoint(value.kernels)

    def dot(self, p: Value, q: Value) -> Value:
        if p is q and p in self.indices:
            return self.dimension
        return self.kernel(DOT, tuple(sorted((p, q), key=order_key)))

    def eps(self, *vectors: Value) -> Value:
        sign = sorting_sign(vectors)
        ordered = tuple(sorted(vectors, key=order_key))
        return sign and self.arithmetic.times(sign, self.kernel("eps", ordered))

    def gamma(self, line: Value, chain: Vectors) -> Value:
        if not chain:
            return 1
        args, operator = (line, *chain), self.engine.environment.operator("g")
        as_in_rules = tuple(as_value(x.form) if isinstance(x, Algebraic) else x for x in args)
        value = self.engine.calls.by_user_rules(operator, as_in_rules)
        return NoncomKernel("g", args) if value is NO_MATCH else value

    def kernel(self, head: str, args: Vectors) -> Value:
        """Form a kernel, unless one of the user's rules gives it a value."""
        return self.engine.calls.kernel(self.engine.environment.operator(head), args)


def multilinear(
    arithmetic: Arithmetic, function: Callable[..., Value], arguments: Sequence[Parts]
) -> Value:
    """Extend a function of plain vectors to one that is linear in each argument."""
    return arithmetic.total(
        arithmetic.product([*[c for _, c in choice], function(*[v for v, _ in choice])])
        for choice in product(*arguments)
    )
