"""From the arguments of `groebner` and its relatives to results that print in term order."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from flint import fmpz

from modes.arithmetic import EXACT
from modes.domains.settings import NumberSettings
from modes.errors import ReduceError
from modes.kernel import Kernel
from modes.lists import List
from modes.polynomial.groebner.bases import Ranking
from modes.prefix import join
from modes.value import Form, Value, kernels_in
from reduce_py.algebra.equations import distinct_kernels, residuals
from reduce_py.algebra.exactness import exact, standard_switches
from reduce_py.engine import Engine
from reduce_py.packages.groebner.bases import by_rising_degree, groebner_basis
from reduce_py.packages.groebner.term_orders import Order, Setting
from reduce_py.printing.display import Display
from reduce_py.printing.echoes import echo_as
from reduce_py.printing.products import has_negative_lead


class TermOrder:
    """What `torder` has set."""

    variables: Sequence[Kernel] = ()
    setting = Setting()


def kernels_of(engine: Engine, values: Sequence[Value]) -> list[Kernel]:
    return sorted(kernels_in(iter(values)), key=engine.style.internal_key)


class Problem:
    """Some polynomials, and the term order for them. `operator` is named in refusals."""

    def __init__(
        self, engine: Engine, operator: str, polynomials: Value, variables: Value = None
    ) -> None:
        self.engine, self.operator, declared = engine, operator, engine.state(TermOrder)
        self.values = [exact(engine, v, operator) for v in residuals(engine, polynomials, operator)]
        self.numerators = [EXACT.fraction(value)[0] for value in self.values]
        given = [] if variables is None else distinct_kernels(engine, variables, operator)
        kernels = given or declared.variables or kernels_of(engine, self.values)
        if engine.switches["groebopt"] and operator in ("groebner", "groebnerf"):
            kernels = by_rising_degree(self.numerators, kernels)
        self.rank(kernels, declared.setting.order)
        for value in self.values:
            if not self._is_polynomial(value):
                raise engine.refusal(f"{operator} wants polynomials", value)
        environment = engine.environment
        environment.assign(environment.variable("gvarslast"), List(tuple(kernels)))

    def rank(self, variables: Sequence[Kernel], order: Order) -> None:
        """Change the variables and their order."""
        modulus = self.engine.state(NumberSettings).modulus * self.engine.switches["modular"]
        if modulus and not fmpz(modulus).is_probable_prime():
            raise ReduceError(f"{self.operator} wants a modulus that is prime, not {modulus}")
        self.ranking = Ranking(variables, order(len(variables)), modulus)

    def _is_polynomial(self, value: Value) -> bool:
        return set(self.ranking.variables).isdisjoint(kernels_in(iter(EXACT.fraction(value)[1:])))

    def basis(self, generators: Sequence[Value] | None = None) -> list[Value]:
        """Return the reduced basis: of the problem's own polynomials, unless others are given."""
        engine, polynomials = self.engine, self.numerators if generators is None else generators
        with standard_switches(engine):
            basis = groebner_basis(engine, polynomials, self.ranking)
            return [EXACT.fraction(exact(engine, each, self.operator))[0] for each in basis]

    def remainder(self, divisors: Sequence[Value]) -> Value:
        """Divide the first of the problem's polynomials."""
        top, bottom = EXACT.fraction(self.values[0])
        return EXACT.quotient(self.ranking.remainder(top, divisors), bottom)

    def listed(self, bases: Sequence[Sequence[Value]]) -> list[List]:
        """Return bases as results. Where every coefficient can be divided by, they are monic."""
        is_field = self.engine.switches["rational"] or self.engine.switches["rounded"]
        is_field &= set(kernels_in(iter(self.values))) <= set(self.ranking.variables)
        members = [self._monic(each) if is_field else each for basis in bases for each in basis]
        shown = iter(self.shown(members))
        return [List(tuple([next(shown) for _ in basis]) or (0,)) for basis in bases]

    def _monic(self, polynomial: Value) -> Value:
        return EXACT.quotient(polynomial, self.ranking.terms(polynomial)[0][1])

    def shown(self, results: Sequence[Value]) -> list[Value]:
        """Return the results, settled, to be echoed with their terms in order."""
        engine = self.engine
        values = [engine.settle(result) for result in results]
        if not engine.switches["rounded"]:
            pairs = [(v, exact(engine, v, self.operator)) for v in values if type(v) is not int]
            trees = [(v, partial(self._tree, e)) for v, e in pairs if self._is_polynomial(e)]
            echo_as(engine, trees)
        return values

    def _tree(self, value: Value) -> Form:
        """Each coefficient is one factor, however it is made."""
        display, (top, bottom) = Display(self.engine.style), EXACT.fraction(value)
        summands: list[Form] = []
        for powers, part in self.ranking._replace(modulus=0).terms(top):
            is_negative = has_negative_lead(self.engine.style, part)
            size = EXACT.quotient(EXACT.minus(part) if is_negative else part, bottom)
            factors = [] if size == 1 else [display.plain(size)]
            tree = join("times", [*factors, *display.powers(powers)], 1)
            summands.append(("minus", tree) if is_negative else tree)
        return join("plus", summands, 0)
