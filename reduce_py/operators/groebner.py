"""Groebner bases, and reduction by them."""

from __future__ import annotations

from collections.abc import Sequence

from modes.arithmetic import EXACT
from modes.errors import ReduceError
from modes.kernel import Kernel, is_name
from modes.lists import List
from modes.prefix import join
from modes.value import Form, Value, kernels_in
from reduce_py.engine import Engine
from reduce_py.evaluation.builtins import SYSTEM_VARIABLES, builtin
from reduce_py.evaluation.parameters import EXACT_ANY, Parameter
from reduce_py.operators.equations import POLYNOMIAL, distinct_kernels, residuals, solve
from reduce_py.printing.display import Display
from reduce_py.printing.echoes import echo_as
from reduce_py.switches import switch

switch("groebopt", False, "Accepted, and changes nothing.")

SYSTEM_VARIABLES["gvarslast"] = List(())

_LIST = Parameter("a list", lambda value: isinstance(value, List), is_exact=True)


class _TermOrder:
    variables: Sequence[Kernel] = ()
    mode = "lex"


@builtin("torder", EXACT_ANY)
def torder(engine: Engine, first: Value, mode: Value = None) -> List:
    """`torder({x, y}, lex)` sets the variables and their order, and returns the last setting.

    The other orders are `gradlex` and `revgradlex`.
    """
    from reduce_py.algorithms.groebner.ring import TERM_ORDERS

    if mode is None:
        is_setting = isinstance(first, List) and len(first.items) == 2
        first, mode = first.items if is_setting else (List(()), first)
    if not is_name(mode) or mode.head not in TERM_ORDERS:
        raise engine.refusal("torder wants lex, gradlex or revgradlex", mode)
    order = engine.state(_TermOrder)
    previous = List((List(tuple(order.variables)), Kernel(order.mode)))
    order.variables, order.mode = distinct_kernels(engine, first, "torder"), mode.head
    return previous


@builtin("gvars", _LIST)
def gvars(engine: Engine, polynomials: List) -> List:
    """The variables that `groebner` takes for a list of polynomials when none are set."""
    from reduce_py.algorithms.solving.checking import parameters

    kernels = filter(parameters, kernels_in(iter(residuals(engine, polynomials, "gvars"))))
    return List(tuple(sorted(kernels, key=engine.style.internal_key)))


class _Problem:
    """Some polynomials, each apart from its denominator, and the term order for them."""

    def __init__(self, engine: Engine, operator: str, given: List, variables: Value) -> None:
        from reduce_py.algorithms.exactness import exact

        self.engine, order = engine, engine.state(_TermOrder)
        if variables is None:
            variables = List(tuple(order.variables)) if order.variables else gvars(engine, given)
        self.variables, self.mode = distinct_kernels(engine, variables, operator), order.mode
        values = [exact(engine, each, operator) for each in residuals(engine, given, operator)]
        self.tops, self.bottoms = ([EXACT.fraction(v)[side] for v in values] for side in (0, 1))
        for value, bottom in zip(values, self.bottoms, strict=True):
            if not set(self.variables).isdisjoint(kernels_in(iter([bottom]))):
                raise engine.refusal(f"{operator} wants polynomials", value)
        engine.environment.assign(
            engine.environment.variable("gvarslast"), List((*self.variables,))
        )

    def basis(self, generators: Sequence[Value]) -> list[Value]:
        from reduce_py.algorithms.exactness import standard_switches
        from reduce_py.algorithms.groebner.bases import groebner_basis

        if self.engine.switches["modular"]:
            raise ReduceError("Groebner bases are not available under on modular")
        with standard_switches(self.engine):
            return groebner_basis(self.engine, generators, self.variables, self.mode)

    def remainder(self, divisors: Sequence[Value]) -> Value:
        """Reduce the first polynomial."""
        from reduce_py.algorithms.groebner.bases import remainder

        tops = [EXACT.fraction(divisor)[0] for divisor in divisors]
        left = remainder(self.tops[0], tops, self.variables, self.mode)
        return self.shown([EXACT.quotient(left, self.bottoms[0])])[0]

    def shown(self, results: Sequence[Value]) -> list[Value]:
        """Return results that are echoed with their terms in order."""
        values = [self.engine.settle(result) for result in results]
        echo_as(self.engine, [(v, self._tree(v)) for v in values if type(v) is not int])
        return values

    def _tree(self, value: Value) -> Form:
        from reduce_py.algorithms.exactness import exact
        from reduce_py.algorithms.groebner.bases import ordered_terms

        engine, display = self.engine, Display(self.engine.style)
        top, bottom = EXACT.fraction(exact(engine, value, "groebner"))
        if engine.arithmetic.table.adopt or set(self.variables) & set(kernels_in(iter([bottom]))):
            return None
        summands = []
        for powers, coefficient in ordered_terms(top, self.variables, self.mode):
            terms = EXACT.terms(coefficient)
            if len(terms) == 1 or not powers:
                summands += [display.term(monomial + powers, number) for monomial, number in terms]
            else:
                summands.append(("times", display.plain(coefficient), *display.powers(powers)))
        tree = join("plus", summands, 0)
        return tree if bottom == 1 else ("quotient", tree, display.plain(bottom))


@builtin("groebner", _LIST)
def groebner(engine: Engine, polynomials: List, variables: Value = None) -> List:
    """`groebner({x^2 - y, x*y - 3}, {x, y})` is the reduced basis, in the order of `torder`."""
    problem = _Problem(engine, "groebner", polynomials, variables)
    return List(tuple(problem.shown(problem.basis(problem.tops))) or (0,))


@builtin("preduce", POLYNOMIAL, _LIST)
def preduce(engine: Engine, polynomial: Value, divisors: List, variables: Value = None) -> Value:
    """`preduce(p, {f, g})` is the remainder of `p` on division by a list of polynomials."""
    problem = _Problem(engine, "preduce", List((polynomial, divisors)), variables)
    return problem.remainder(problem.tops[1:])


@builtin("greduce", POLYNOMIAL, _LIST)
def greduce(engine: Engine, polynomial: Value, generators: List, variables: Value = None) -> Value:
    """As `preduce`, by the Groebner basis of the list; so 0 tells that `p` is in its ideal."""
    problem = _Problem(engine, "greduce", List((polynomial, generators)), variables)
    return problem.remainder(problem.basis(problem.tops[1:]))


@builtin("groesolve", _LIST)
def groesolve(engine: Engine, polynomials: List, variables: Value = None) -> Value:
    """As `solve`, for the variables of `torder` unless others are given."""
    problem = _Problem(engine, "groesolve", polynomials, variables)
    return solve(engine, polynomials, *problem.variables)
