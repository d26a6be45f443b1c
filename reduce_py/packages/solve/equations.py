"""One equation in one unknown: factor it, undo its functions, and check what comes out."""

from __future__ import annotations

from collections.abc import Iterator

from modes.arithmetic import EXACT
from modes.errors import ReduceError
from modes.kernel import Kernel
from modes.polynomial.factors import Factor
from modes.value import Value
from reduce_py.algebra.algebraic_numbers import radical_index
from reduce_py.algebra.sampling import parameters
from reduce_py.algebra.univariate import degree
from reduce_py.engine import Engine
from reduce_py.packages.solve import reductions, trigonometric
from reduce_py.packages.solve.checking import is_defined, is_zero, satisfies
from reduce_py.packages.solve.inverses import inverted
from reduce_py.packages.solve.polynomials import merged, polynomial_roots, root_of
from reduce_py.packages.solve.unknowns import (
    Root,
    Unsolved,
    is_polynomial,
    numerator,
    varying,
    varying_factors,
)

_DEEPEST = 12
_REDUCTIONS: list[reductions.Reduction] = [
    reductions.exponential_binomial,
    reductions.powers_of_one_exponential,
    reductions.hyperbolic_functions,
    reductions.sum_of_logarithms,
    trigonometric.one_angle,
    reductions.outer_radical,
    reductions.power_binomial,
]


def roots(engine: Engine, value: Value, x: Kernel) -> list[Root]:
    """Return the roots of a value in which `x` occurs. A factor that resists gives `root_of`."""
    if is_polynomial(value, [x]) and not varying(EXACT.fraction(value)[1], [x]):
        return polynomial_roots(engine, value, x)
    found = []
    for factor, multiplicity in _factors(value, x):
        try:
            own = _checked(engine, factor, x)
        except Unsolved:
            own = _by_sympy(engine, factor, x) or [Root(root_of(engine, factor, x))]
        found += [Root(root.value, root.multiplicity * multiplicity) for root in own]
    return [root for root in merged(engine, found) if is_defined(engine, value, {x: root.value})]


def _factors(value: Value, x: Kernel) -> list[Factor]:
    """Keep whole what factors would not help, such as `e^(5*x) - 1`, which one logarithm solves."""
    top = numerator(value)
    kernels, highest = varying(top, [x]), _highest_degree(top, x)
    are_exponentials = all(reductions.is_exponential(kernel, x) for kernel in kernels)
    if highest > 2 and are_exponentials and len(top.collect(kernels, EXACT)) == 2:
        return [(top, 1)]
    return [(top, 1)] if highest > reductions.HIGHEST_DEGREE else varying_factors(top, [x])


def _highest_degree(polynomial: Value, x: Kernel) -> int:
    """Return the highest power of a function of `x`."""
    functions = [kernel for kernel in varying(polynomial, [x]) if kernel is not x]
    return max((degree(EXACT, polynomial, kernel) for kernel in functions), default=0)


def _checked(engine: Engine, factor: Value, x: Kernel) -> list[Root]:
    try:
        candidates = merged(engine, _candidates(engine, factor, x, 0))
    except ReduceError:
        raise Unsolved from None  # A step met a pole, or is too large.
    if is_polynomial(factor, [x]):
        return candidates
    verdicts = [satisfies(engine, factor, {x: root.value}) for root in candidates]
    # Samples can miss the only values of the parameters for which there is a solution.
    may_be_missed = candidates and not any(verdicts) and parameters(engine, factor) != [x]
    if None in verdicts or may_be_missed:
        raise Unsolved
    return [root for root, verdict in zip(candidates, verdicts, strict=True) if verdict]


def _candidates(engine: Engine, factor: Value, x: Kernel, depth: int) -> Iterator[Root]:
    """Yield values among which are all the roots."""
    if is_polynomial(factor, [x]):
        yield from polynomial_roots(engine, factor, x)
        return
    for simpler, count in _simpler(engine, factor, x):
        simpler = engine.settle(simpler)
        if depth > _DEEPEST or is_zero(engine, simpler):
            raise Unsolved
        for piece, multiplicity in _factors(simpler, x):
            for root in _candidates(engine, piece, x, depth + 1):
                yield Root(root.value, root.multiplicity * multiplicity * count)


def _simpler(engine: Engine, factor: Value, x: Kernel) -> list[Factor]:
    kernels = varying(factor, [x])
    is_low = _highest_degree(factor, x) <= reductions.HIGHEST_DEGREE
    if len(kernels) == 1 and is_low and not reductions.is_exponential(kernels[0], x):
        values = polynomial_roots(engine, factor.substitute({kernels[0]: x}, EXACT), x)
        return [(each, n) for v, n in values for each in inverted(engine, kernels[0], v, x)]
    for reduction in _REDUCTIONS:
        if (simpler := reduction(engine, factor, kernels, x)) is not None:
            return [(each, 1) for each in simpler]
    raise Unsolved


def _by_sympy(engine: Engine, factor: Value, x: Kernel) -> list[Root]:
    """Return what SymPy finds for a transcendental equation, if all of it passes the check."""
    heads = {k.head for k in factor.occurrences if x in k.inner_kernels and not radical_index(k)}
    # SymPy gives one period of a periodic solution, and treats `abs` as real.
    if (
        not heads
        or not all(engine.numerical(head) for head in heads)
        or heads & {*reductions.CIRCULAR, "abs"}
    ):
        return []
    if _highest_degree(factor, x) > reductions.HIGHEST_DEGREE:
        return []
    import sympy

    from reduce_py.algebra.sympy_bridge.budget import within_budget
    from reduce_py.algebra.sympy_bridge.conversion import from_sympy, to_sympy

    symbols = {kernel: sympy.Dummy() for kernel in (x, *parameters(engine, factor))}
    try:
        expression = to_sympy(engine, factor, symbols)
        answers = within_budget(engine, "solve", lambda: sympy.solve(expression, symbols[x]))
        values = [from_sympy(engine, answer, symbols) for answer in answers or ()]
    except ReduceError:
        return []
    is_right = all(not varying(v, [x]) and satisfies(engine, factor, {x: v}) for v in values)
    return [Root(value) for value in values] if is_right else []
