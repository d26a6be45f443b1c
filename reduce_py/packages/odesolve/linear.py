"""Linear equations: a basis of the homogeneous solutions, and one particular solution.

An operator is the list of the coefficients of the unknown and its derivatives, the lowest first.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from math import comb
from typing import NamedTuple, TypeAlias

from modes.matrix.elimination import reduced_rows
from modes.value import Value
from reduce_py.algebra.univariate import degree
from reduce_py.packages.calculus.axis import Axis, argument
from reduce_py.packages.calculus.coefficients import Candidate, common_denominator, fit
from reduce_py.packages.calculus.integrals.waves import (
    CIRCULAR_FUNCTIONS,
    as_single_waves,
    without_even_squares,
)
from reduce_py.packages.calculus.trigonometry import (
    AS_QUOTIENTS,
    HYPERBOLIC_AS_POWERS,
    rewritten,
    without_squares,
)
from reduce_py.packages.odesolve.characteristic import of_constant_coefficients, of_euler
from reduce_py.packages.odesolve.ode import Ode, derivatives, growth, linear_parts, primitive
from reduce_py.packages.odesolve.second_order import of_second_order

Operator: TypeAlias = Sequence[Value]

_HIGHEST_GUESS = 12
_RECIPROCALS = {name: AS_QUOTIENTS[name] for name in ("sec", "csc")}


class LinearSolution(NamedTuple):
    basis: list[Value]
    particular: Value

    def general(self, ode: Ode) -> Value:
        terms = [ode.axis.arithmetic.times(ode.new_constant(), y) for y in self.basis]
        return ode.axis.total([*terms, self.particular])


def solve_linear(ode: Ode) -> LinearSolution | None:
    """Return None if the equation is not linear, or no basis is found."""
    axis = ode.axis
    if (parts := linear_parts(axis, ode.residue, ode.jets)) is None:
        return None
    *operator, rest = (axis.formula("a/b", a=part, b=parts[-2]) for part in parts)
    if (basis := basis_of(axis, operator)) is None:
        return None
    particular = particular_solution(ode, operator, basis, axis.arithmetic.minus(rest))
    return None if particular is None else LinearSolution(basis, particular)


def basis_of(axis: Axis, operator: Operator) -> list[Value] | None:
    """The highest coefficient must be 1."""
    for method in _METHODS:
        if (basis := method(axis, operator)) is not None:
            return basis
    return None


def applied(axis: Axis, operator: Operator, value: Value) -> Value:
    pairs = zip(operator, derivatives(axis, value, len(operator) - 1), strict=True)
    return axis.total([axis.arithmetic.times(*pair) for pair in pairs])


def _of_first_order(axis: Axis, operator: Operator) -> list[Value] | None:
    return [growth(axis, axis.arithmetic.minus(operator[0]))] if len(operator) == 2 else None


def _without_unknown(axis: Axis, operator: Operator) -> list[Value] | None:
    slopes = basis_of(axis, operator[1:]) if operator[0] == 0 else None
    return None if slopes is None else [*[primitive(axis, slope) for slope in slopes], 1]


def _of_exact(axis: Axis, operator: Operator) -> list[Value] | None:
    """If the operator is the derivative of another, that one gives a constant."""
    common = common_denominator(axis, operator)
    lower: list[Value] = [0]
    for a in reversed(operator):
        lower.insert(0, axis.formula("a*q - d", a=a, q=common, d=axis.slope(lower[0])))
    if lower[0] != 0:
        return None
    basis = basis_of(axis, [axis.formula("b/q", b=b, q=common) for b in lower[1:-1]])
    forced = basis and _by_varying_constants(
        axis, basis, axis.formula("1/q", q=common), partial(primitive, axis)
    )
    return [forced, *basis] if basis and forced else None


def _by_lowering_order(axis: Axis, operator: Operator) -> list[Value] | None:
    """Guess one solution, and look for the others among its multiples by functions."""
    if (known := next(_guessed(axis, operator), None)) is None:
        return None
    slopes = derivatives(axis, known, len(operator) - 1)
    lowered = [
        axis.total(
            [
                axis.formula("m*a*d/y", m=comb(n, k), a=operator[n], d=slopes[n - k], y=known)
                for n in range(k, len(operator))
            ]
        )
        for k in range(len(operator))
    ]
    factors = _without_unknown(axis, lowered)
    return None if factors is None else [axis.formula("y*v", y=known, v=v) for v in factors]


def _guessed(axis: Axis, operator: Operator) -> Iterator[Value]:
    """Yield solutions that are `e^(k*x)` times a polynomial, perhaps over the singular factors."""
    arithmetic, common = axis.arithmetic, common_denominator(axis, operator)
    cleared = [arithmetic.times(a, common) for a in operator]
    if any(map(axis.functions, cleared)):
        return
    highest, rates = max(map(axis.degree, cleared)), axis.another()
    leading = [(axis.polynomial(a) or {}).get(highest, 0) for a in cleared]
    far = rates.total([rates.formula("a*x^n", a=a, n=n) for n, a in enumerate(leading)])
    for rate in dict.fromkeys([0, *rates.linear_zeros(far)]):
        for bottom in dict.fromkeys([1, common]):
            factor, lower = axis.formula("e^(k*x)/q", k=rate, q=bottom), list[Candidate]()
            for power in axis.powers(_HIGHEST_GUESS):
                trial = axis.formula("p*f", p=power, f=factor)
                share = applied(axis, cleared, trial)
                if (rest := fit(axis, share, lower)) is not None:
                    yield axis.formula("a - b", a=trial, b=rest)
                lower.append(Candidate(trial, share))


_METHODS = (
    _of_first_order,
    of_constant_coefficients,
    of_euler,
    _without_unknown,
    _of_exact,
    of_second_order,
    _by_lowering_order,
)


def particular_solution(
    ode: Ode, operator: Operator, basis: Sequence[Value], forcing: Value
) -> Value | None:
    axis, terms, rest = ode.axis, [], forcing
    if len(basis) > 1 and all(map(axis.is_constant, operator)) and not ode.holds_integrals:
        rest, opened = 0, rewritten(axis.bench, forcing, HYPERBOLIC_AS_POWERS)
        for rational, other in axis.groups(as_single_waves(axis, opened)):
            term = _by_undetermined_coefficients(axis, operator, rational, other)
            # At resonance REDUCE's answer has the further terms that variation gives.
            if term is None or (ode.is_for_show and _resonates(axis, term, rational, other)):
                rest = axis.formula("f + r*h", f=rest, r=rational, h=other)
            else:
                terms.append(term)
        if not terms:
            rest = forcing
    varied = 0 if rest == 0 else _by_varying_constants(axis, basis, rest, ode.integral)
    return None if varied is None else axis.total([*terms, varied])


def _resonates(axis: Axis, term: Value, polynomial: Value, other: Value) -> bool:
    degrees = [axis.degree(axis.arithmetic.fraction(value)[0]) for value in (term, polynomial)]
    has_waves = not all(map(axis.is_exponential, axis.varying(other)))
    is_whole = axis.arithmetic.fraction(term)[1] == 1
    return degrees[0] > degrees[1] and not (is_whole or (has_waves and degrees[1]))


def _by_undetermined_coefficients(
    axis: Axis, operator: Operator, polynomial: Value, other: Value
) -> Value | None:
    """Serves a polynomial times `e^(a*x)` times one `sin` or `cos`."""
    shapes, kernels = [other], axis.varying(other)
    for call in kernels:
        if not (axis.is_exponential(call) or call.head in ("sin", "cos")):
            return None
        if not axis.of_degree(argument(call), 1):
            return None
        if not axis.is_exponential(call):
            waves = (axis.bench.call(name, argument(call)) for name in ("sin", "cos"))
            shapes = [axis.outwardly(other, {call: wave}) for wave in waves]
    if not axis.polynomial(polynomial):
        return None
    target, candidates = axis.arithmetic.times(polynomial, other), []
    lowest = degree(axis.arithmetic, axis.arithmetic.fraction(polynomial)[0], axis.x)
    for n, power in enumerate(axis.powers(lowest + len(operator) - 1)):
        trials = [axis.arithmetic.times(power, shape) for shape in shapes]
        candidates += [Candidate(trial, applied(axis, operator, trial)) for trial in trials]
        if n >= lowest and (found := fit(axis, target, candidates)) is not None:
            return found
    return None


def _by_varying_constants(
    axis: Axis, basis: Sequence[Value], forcing: Value, integral: Callable[[Value], Value]
) -> Value | None:
    order = len(basis)
    columns = [derivatives(axis, y, order - 1) for y in basis]
    rows = [{at: c[n] for at, c in enumerate(columns) if c[n] != 0} for n in range(order)]
    rows[-1][order] = 1
    solution = reduced_rows(axis.arithmetic, rows, order + 1)
    if order in solution:
        return None
    terms = []
    for at, row in solution.items():
        weight = without_even_squares(axis, row.get(order, 0))
        speed = rewritten(axis.bench, axis.formula("w*f", w=weight, f=forcing), _RECIPROCALS)
        terms.append(axis.arithmetic.times(basis[at], integral(_shortest(axis, speed))))
    return _shortest(axis, axis.total(terms))


def _shortest(axis: Axis, value: Value) -> Value:
    """Use the relations between the circular functions, if that leaves less."""
    if not any(kernel.head in CIRCULAR_FUNCTIONS for kernel in axis.functions(value)):
        return value
    quotients = rewritten(axis.bench, value, AS_QUOTIENTS)
    forms = [
        value,
        quotients,
        without_squares(axis.bench, quotients, "sin"),
        without_squares(axis.bench, quotients, "cos"),
    ]
    return min(forms, key=lambda form: (len(axis.functions(form)), _length(axis, form)))


def _length(axis: Axis, value: Value) -> int:
    return sum(len(axis.arithmetic.terms(side)) for side in axis.arithmetic.fraction(value))
