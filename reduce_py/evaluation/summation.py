"""The running total of `for ... sum`, which adds its terms in batches."""

from __future__ import annotations

from typing import TYPE_CHECKING

from modes.quotient import Quotient
from modes.value import Value

if TYPE_CHECKING:
    from reduce_py.engine import Engine

_BATCH = 128


class Summation:
    def __init__(self, engine: Engine) -> None:
        self.engine = engine
        self.terms: list[Value] = []

    def add(self, term: Value) -> None:
        terms = self.terms
        terms.append(term)
        if isinstance(term, Quotient) and self.engine.boundary.concerns(term.denominator):
            # Rules must see each denominator before it is multiplied into the others.
            self.terms = [self.engine.boundary.apply(self.total())]
        elif len(terms) >= _BATCH:
            self.terms = [self.total()]

    def total(self) -> Value:
        total = self.engine.arithmetic.total(self.terms)
        return 0 if total is None else total
