"""From the arguments of `groebner` and its relatives to results that print in term order."""

from __future__ import annotations

from collections.abc import Sequence

from modes.arithmetic import EXACT
from modes.errors import ReduceError
from modes.kernel import Kernel
from modes.prefix import join
from modes.value import Form, Value
from reduce_py.algebra.exactness import exact, standard_switches
from reduce_py.engine import Engine
from reduce_py.packages.groebner.bases import groebner_basis, ordered_terms, remainder
from reduce_py.printing.display import Display
from reduce_py.printing.echoes import echo_as


class Problem:
    """Some polynomials, and the term order for them. `operator` is named in refusals."""

    def __init__(
        self,
        engine: Engine,
        operator: str,
        values: Sequence[Value],
        variables: Sequence[Kernel],
        order: str,
    ) -> None:
        if engine.switches["modular"]:
            raise ReduceError(f"{operator} is not available under on modular")
        self.engine, self.variables, self.order = engine, variables, order
        self.values = [exact(engine, value, operator) for value in values]
        for value in self.values:
            if not self._is_polynomial(value):
                raise engine.refusal(f"{operator} wants polynomials", value)

    def _is_polynomial(self, value: Value) -> bool:
        return set(self.variables).isdisjoint(getattr(EXACT.fraction(value)[1], "kernels", ()))

    def basis(self, generators: Sequence[Value]) -> list[Value]:
        with standard_switches(self.engine):
            return groebner_basis(self.engine, _numerators(generators), self.variables, self.order)

    def remainder(self, dividend: Value, divisors: Sequence[Value]) -> Value:
        top, bottom = EXACT.fraction(dividend)
        left = remainder(top, _numerators(divisors), self.variables, self.order)
        return self.shown([EXACT.quotient(left, bottom)])[0]

    def shown(self, results: Sequence[Value]) -> list[Value]:
        """Return the results, settled, to be echoed with their terms in order."""
        engine = self.engine
        values = [engine.settle(result) for result in results]
        if engine.arithmetic.table.adopt is None:
            kept = [v for v in values if type(v) is not int and self._is_polynomial(v)]
            echo_as(engine, [(value, self._tree(value)) for value in kept])
        return values

    def _tree(self, value: Value) -> Form:
        display, (top, bottom), summands = Display(self.engine.style), EXACT.fraction(value), []
        for powers, coefficient in ordered_terms(top, self.variables, self.order):
            terms = EXACT.terms(coefficient)
            if len(terms) == 1 or not powers:
                summands += [display.term(monomial + powers, number) for monomial, number in terms]
            else:
                summands.append(("times", display.plain(coefficient), *display.powers(powers)))
        tree = join("plus", summands, 0)
        return tree if bottom == 1 else ("quotient", tree, display.plain(bottom))


def _numerators(values: Sequence[Value]) -> list[Value]:
    return [EXACT.fraction(value)[0] for value in values]
