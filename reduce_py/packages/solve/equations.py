"""One equation in one unknown: factor it, undo its functions, and check what comes out."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from modes.arithmetic import EXACT, is_rational
from modes.errors import ReduceError
from modes.kernel import Kernel
from modes.polynomial.factors import Factor
from modes.value import Value
from reduce_py.algebra.algebraic_numbers import radical_index
from reduce_py.algebra.sampling import is_zero, unknowns_in
from reduce_py.algebra.univariate import degree
from reduce_py.engine import Engine
from reduce_py.packages.solve import reductions, trigonometric
from reduce_py.packages.solve.checking import counters, is_defined, true_members
from reduce_py.packages.solve.inverses import inverted
from reduce_py.packages.solve.lambert import lambert, real_branches
from reduce_py.packages.solve.polynomials import binomial_roots, merged, polynomial_roots, root_of
from reduce_py.packages.solve.unknowns import (
    Root,
    Unsolved,
    collected,
    inner_kernels,
    is_polynomial,
    numerator,
    put,
    substituted,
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
    trigonometric.two_angles,
    trigonometric.sum_of_angles,
    reductions.outer_radical,
    reductions.power_binomial,
    lambert,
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
            own = [Root(root_of(engine, factor, x))]
        found += [Root(root.value, root.multiplicity * multiplicity) for root in own]
    found = merged(engine, _with_shared_counters(engine, found, counters(value)))
    return [root for root in found if is_defined(engine, value, {x: root.value})]


def is_identity(engine: Engine, value: Value, x: Kernel) -> bool:
    """Samples settle this only for functions that have no cuts and no corners."""
    calls = [kernel for kernel in inner_kernels(value) if x in kernel.inner_kernels]
    are_smooth = all(
        kernel.head.removesuffix("h") in reductions.CIRCULAR or reductions.is_exponential(kernel, x)
        for kernel in calls
    )
    return bool(calls) and are_smooth and is_zero(engine, value)


def _with_shared_counters(
    engine: Engine, found: Sequence[Root], given: Sequence[Kernel]
) -> Iterator[Root]:
    """Write alike the families that differ only in the number of their `arbint`."""
    seen: dict[Value, Value] = {}
    for value, multiplicity in found:
        own = [counter for counter in counters(value) if counter not in given]
        shape = put(engine, {own[0]: Kernel("arbint", (0,))}, value) if len(own) == 1 else value
        yield Root(seen.setdefault(shape, value), multiplicity)


def _factors(value: Value, x: Kernel) -> list[Factor]:
    """Keep whole what factors would not help, such as `e^(5*x) - 1`, which one logarithm solves."""
    top = numerator(value)
    kernels, highest = varying(top, [x]), _highest_degree(top, x)
    are_exponentials = all(reductions.is_exponential(kernel, x) for kernel in kernels)
    if highest > 2 and are_exponentials and len(collected(top, kernels)) == 2:
        return [(top, 1)]
    return [(top, 1)] if highest > reductions.HIGHEST_DEGREE else varying_factors(top, [x])


def _highest_degree(polynomial: Value, x: Kernel) -> int:
    """Return the highest power of a function of `x`."""
    functions = [kernel for kernel in varying(polynomial, [x]) if kernel is not x]
    return max((degree(EXACT, polynomial, kernel) for kernel in functions), default=0)


def _checked(engine: Engine, factor: Value, x: Kernel) -> list[Root]:
    try:
        candidates = merged(engine, _candidates(engine, factor, x, 0))
    except (Unsolved, ReduceError):  # No reduction applies, or a step met a pole or is too large.
        if found := _by_sympy(engine, factor, x):
            return found
        raise Unsolved from None
    if is_polynomial(factor, [x]):
        return candidates
    found = [Root(v, n) for each, n in candidates for v in true_members(engine, factor, x, each)]
    if candidates and not found and unknowns_in(engine, factor) != [x]:
        raise Unsolved  # Samples can miss the only values of the parameters that have a solution.
    return found


def _candidates(engine: Engine, factor: Value, x: Kernel, depth: int) -> Iterator[Root]:
    """Yield values among which are all the roots."""
    if is_polynomial(factor, [x]):
        is_spelt_out = depth > 0 and not counters(factor)
        yield from (_explicit_roots if is_spelt_out else polynomial_roots)(engine, factor, x)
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
        values = _explicit_roots(engine, substituted(factor, {kernels[0]: x}), x)
        return [(each, n) for v, n in values for each in inverted(engine, kernels[0], v, x)]
    for reduction in _REDUCTIONS:
        if (simpler := reduction(engine, factor, kernels, x)) is not None:
            return [(each, 1) for each in simpler]
    raise Unsolved


def _explicit_roots(engine: Engine, polynomial: Value, x: Kernel) -> list[Root]:
    """Spell out the roots of `x^5 - 8`, since a function may take only some of them."""
    if degree(EXACT, polynomial, x) > 2 and (found := binomial_roots(engine, polynomial, x)):
        return list(map(Root, found))
    roots = polynomial_roots(engine, polynomial, x)
    return sorted(roots, key=lambda root: root.value if is_rational(root.value) else 0)


def _by_sympy(engine: Engine, factor: Value, x: Kernel) -> list[Root]:
    """Return what SymPy finds for a transcendental equation, if all of it passes the check."""
    heads = {k.head for k in inner_kernels(factor) if x in k.inner_kernels and not radical_index(k)}
    # SymPy gives one period of a periodic solution, and treats `abs` as real.
    is_unfit = any(head.removesuffix("h") in (*reductions.CIRCULAR, "abs") for head in heads)
    if not heads or is_unfit or not all(engine.numerical(head) for head in heads):
        return []
    if _highest_degree(factor, x) > reductions.HIGHEST_DEGREE:
        return []
    from reduce_py.algebra.sympy_bridge import sympy
    from reduce_py.algebra.sympy_bridge.budget import within_budget
    from reduce_py.algebra.sympy_bridge.conversion import from_sympy, to_sympy

    symbols = {kernel: sympy.Dummy() for kernel in (x, *unknowns_in(engine, factor))}
    try:
        expression = to_sympy(engine, factor, symbols)
        answers = within_budget(engine, "solve", lambda: sympy.solve(expression, symbols[x]))
        values = [from_sympy(engine, answer, symbols) for answer in answers or ()]
        values = list(dict.fromkeys(each for v in values for each in real_branches(engine, v)))
        is_right = all(not varying(v, [x]) and true_members(engine, factor, x, v) for v in values)
    except (ReduceError, Unsolved):
        return []
    return list(map(Root, values)) if is_right else []
