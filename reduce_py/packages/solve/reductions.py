"""Ways to make an equation with several kinds of kernel simpler.

Each takes a polynomial in the `kernels` that contain `x`. It returns None if it does not apply, or
else expressions whose roots include all of the polynomial's, and perhaps others.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from math import gcd, lcm, prod
from typing import TypeAlias

from modes.arithmetic import EXACT, is_rational
from modes.kernel import Kernel, is_call, occurs
from modes.polynomial.factors import prime_factors
from modes.value import Monomial, Value
from reduce_py.algebra.algebraic_numbers import eliminant, radical_index
from reduce_py.algebra.univariate import degree
from reduce_py.engine import Engine
from reduce_py.packages.solve.inverses import bases, logarithms
from reduce_py.packages.solve.polynomials import polynomial_roots
from reduce_py.packages.solve.unknowns import argument, collected, numerator, put, substituted

Reduction: TypeAlias = Callable[[Engine, Value, Sequence[Kernel], Kernel], list[Value] | None]

CIRCULAR = {"sin": (1, 0), "cos": (0, 1), "tan": (1, -1), "cot": (-1, 1)}
CIRCULAR |= {"sec": (0, -1), "csc": (-1, 0)}
"""Each function as the powers of the sine and of the cosine that it is the product of."""

HIGHEST_DEGREE = 100
"""A reduction to a polynomial of higher degree would be no simpler than the equation."""

_LARGEST_FACTORED_BASE = 10**12
_HYPERBOLIC = {f"{name}h": powers for name, powers in CIRCULAR.items()}


def whole_multiples(values: Sequence[Value]) -> list[int] | None:
    """Return the least integers in the ratio of the values, the first positive; or None."""
    ratios = [r for value in values if is_rational(r := EXACT.quotient(value, values[0]))]
    if len(ratios) < len(values):
        return None
    scale = lcm(*[int(ratio.denominator) for ratio in ratios])
    multiples = [int(ratio * scale) for ratio in ratios]
    least = [multiple // gcd(*multiples) for multiple in multiples]
    return least if max(map(abs, least)) <= HIGHEST_DEGREE else None


def weighted_sum(polynomial: Value, kernels: Sequence[Kernel]) -> tuple[list[int], Value] | None:
    """Scale a polynomial to whole multiples of the kernels and a constant, if it can be."""
    groups = collected(polynomial, kernels)
    constant = groups.pop((), 0)
    weights = [groups.pop(((kernel, 1),), 0) for kernel in kernels]
    if groups or (multiples := whole_multiples(weights)) is None:
        return None
    return multiples, EXACT.quotient(EXACT.times(constant, multiples[0]), weights[0])


def is_exponential(kernel: Kernel, x: Kernel) -> bool:
    return is_call(kernel, "expt") and not occurs(x, argument(kernel))


def _logarithm(engine: Engine, power: Kernel, *, by_primes: bool = False) -> Value:
    base, exponent = power.args or ()
    factors: Sequence[tuple[Value, int]] = [(base, 1)]
    if by_primes and type(base) is int and 1 < base < _LARGEST_FACTORED_BASE:
        factors = prime_factors(base)
    return EXACT.total(EXACT.product([n, engine.call("log", b), exponent]) for b, n in factors)


def logarithm_of_product(engine: Engine, powers: Monomial) -> Value:
    return EXACT.total(EXACT.times(n, _logarithm(engine, kernel)) for kernel, n in powers)


def as_binomial(
    engine: Engine, polynomial: Value, kernels: Sequence[Kernel]
) -> tuple[Monomial, Value] | None:
    """Read two terms as saying that a product of powers, of either sign, has a value."""
    groups = collected(polynomial, kernels)
    if len(groups) != 2:
        return None
    (left, a), (right, b) = sorted(groups.items(), key=lambda group: not group[0])
    powers = (*left, *[(kernel, -n) for kernel, n in right])
    return powers, engine.settle(EXACT.quotient(EXACT.minus(b), a))


def exponential_binomial(
    engine: Engine, polynomial: Value, kernels: Sequence[Kernel], x: Kernel
) -> list[Value] | None:
    """Take logarithms of `a*2^x = b*3^x`."""
    binomial = as_binomial(engine, polynomial, kernels)
    if binomial is None or not all(is_exponential(kernel, x) for kernel in kernels):
        return None
    powers, value = binomial
    exponent = logarithm_of_product(engine, powers)
    return [EXACT.difference(exponent, each) for each in logarithms(engine, value)]


def power_binomial(
    engine: Engine, polynomial: Value, kernels: Sequence[Kernel], x: Kernel
) -> list[Value] | None:
    """Take the roots of `a*x^(n + 1) = b*x^(2/7)`."""
    exponents = {k: k.args[1] for k in kernels if k.head == "expt" and k.args and k.args[0] is x}
    binomial = as_binomial(engine, polynomial, kernels)
    if binomial is None or not {x, *exponents} >= set(kernels):
        return None
    powers, value = binomial
    exponent = EXACT.total(EXACT.times(n, exponents.get(kernel, 1)) for kernel, n in powers)
    if occurs(x, exponent):
        return None
    root = EXACT.difference(x, bases(engine, value, exponent))
    return [root, x] if any(n < 0 for _, n in powers) else [root]


def powers_of_one_exponential(
    engine: Engine, polynomial: Value, kernels: Sequence[Kernel], x: Kernel
) -> list[Value] | None:
    """See `4^x - 2^x` or `e^x + e^(x/2)` as a polynomial in one exponential."""
    if not all(is_exponential(kernel, x) for kernel in kernels):
        return None
    multiples = whole_multiples([_logarithm(engine, kernel, by_primes=True) for kernel in kernels])
    if multiples is None or max(degree(EXACT, polynomial, k) for k in kernels) > HIGHEST_DEGREE:
        return None
    least, simplest = min(zip(multiples, kernels, strict=True), key=lambda pair: abs(pair[0]))
    exponent = EXACT.quotient(_logarithm(engine, simplest), least)
    images = {kernel: EXACT.power(x, n) for kernel, n in zip(kernels, multiples, strict=True)}
    return [
        EXACT.difference(exponent, each)
        for value, multiplicity in polynomial_roots(engine, substituted(polynomial, images), x)
        for each in logarithms(engine, value) * multiplicity
    ]


def hyperbolic_functions(
    engine: Engine, polynomial: Value, kernels: Sequence[Kernel], x: Kernel
) -> list[Value] | None:
    """Write them as exponentials."""
    if not all(kernel.head in _HYPERBOLIC or is_exponential(kernel, x) for kernel in kernels):
        return None
    images = {}
    for kernel in (kernel for kernel in kernels if kernel.head in _HYPERBOLIC):
        up = engine.call("exp", *kernel.args or ())
        doubled = EXACT.difference(up, EXACT.power(up, -1)), EXACT.plus(up, EXACT.power(up, -1))
        pairs = zip(doubled, _HYPERBOLIC[kernel.head], strict=True)
        images[kernel] = EXACT.product(EXACT.power(EXACT.quotient(d, 2), n) for d, n in pairs)
    return [substituted(polynomial, images)] if images else None


def sum_of_logarithms(
    engine: Engine, polynomial: Value, kernels: Sequence[Kernel], x: Kernel
) -> list[Value] | None:
    """Make `log(u) - 2*log(v) = c` into `u/v^2 = e^c`."""
    head, (_, *base) = kernels[0].head, kernels[0].args or (x,)
    is_alike = all(k.head == head and list(k.args or ())[1:] == base for k in kernels)
    if head not in ("log", "log10", "logb") or not is_alike:
        return None
    if any(occurs(x, each) for each in base) or not (line := weighted_sum(polynomial, kernels)):
        return None
    product = EXACT.product(map(EXACT.power, map(argument, kernels), line[0]))
    exponent = engine.settle(EXACT.minus(line[1]))
    radix = base[0] if base else 10 if head == "log10" else Kernel("e")
    return [EXACT.difference(product, engine.calls.system_power(radix, exponent))]


def outer_radical(
    engine: Engine, polynomial: Value, kernels: Sequence[Kernel], x: Kernel
) -> list[Value] | None:
    """Multiply by the conjugates of a root, or take both signs of an absolute value."""
    if prod(radical_index(kernel) or 1 for kernel in kernels) > HIGHEST_DEGREE:
        return None
    for kernel in sorted(kernels, key=lambda kernel: -len(kernel.inner_kernels)):
        inner = (kernel.args or (x,))[0]
        if is_call(kernel, "abs"):
            return [put(engine, {kernel: EXACT.times(sign, inner)}, polynomial) for sign in (1, -1)]
        if index := radical_index(kernel):
            relation = numerator(EXACT.difference(EXACT.power(kernel, index), inner))
            return [eliminant(polynomial, relation, kernel)]
    return None
