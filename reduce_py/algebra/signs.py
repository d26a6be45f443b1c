"""What is known about the sign of a scalar, and about its being real.

Constants are decided on balls, so a sign is proved or else unknown. As in REDUCE, an even power
of an unknown counts as positive, unless it has `i` in it, or a root or power that may be complex.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from math import prod
from typing import TYPE_CHECKING

from flint import fmpq

from modes.arithmetic import EXACT
from modes.balls import certain_sign
from modes.kernel import Kernel, is_call
from modes.rational import Rational
from modes.value import Expression, Form, Scalar, Value, kernels_in, leaves
from reduce_py.algebra.arguments import (
    PI,
    E,
    Factors,
    as_exact,
    content_factors,
    from_factors,
    is_constant,
    mentions,
    product_factors,
)
from reduce_py.algebra.assumptions.facts import RealNames, facts_of
from reduce_py.algebra.assumptions.inequalities import assumed_sign, assumed_signs, sign_unless_zero
from reduce_py.evaluation.builtins import Trait
from reduce_py.rules.definitions import definitions_of

if TYPE_CHECKING:
    from reduce_py.engine import Engine


class _Asked(set[Value]):
    """The values whose rules for `sign` are being tried: a rule's condition may ask again."""

    is_cache = True


def known_sign(engine: Engine, value: Value) -> int | None:
    """Return -1, 0 or 1, or None if the sign is not known."""
    if (sign := engine.arithmetic.sign(value)) is not None:
        return sign
    if declared := declared_sign(engine, value):
        return declared
    if is_constant(value):
        return constant_sign(engine, value)
    if (exact := as_exact(value)) is None and engine.arithmetic.supports("rationalize", value):
        exact = engine.arithmetic.call("rationalize", value)
    if exact is None:
        return None
    power_sign = partial(_power_sign, engine)
    top, bottom = (sign_by_terms(engine, side, power_sign) for side in EXACT.fraction(exact))
    return top * bottom if top and bottom else None


def weak_sign(engine: Engine, value: Value) -> int | None:
    """Return an `s` for which `abs(value)` is `s*value`, as 1 is for what is not negative."""
    sign = known_sign(engine, value)
    return sign_unless_zero(engine, value) if sign is None else sign


def constant_sign(engine: Engine, value: Value) -> int | None:
    if isinstance(value, int | fmpq):
        return (value > 0) - (value < 0)
    if value is E or value is PI:
        return 1
    if not is_constant(value):
        return None
    return certain_sign(engine, value)


def declared_sign(engine: Engine, value: Value) -> int | None:
    """Return the sign that a script has given by `assume`, or as in `let sign(mass) = 1`."""
    if facts_of(engine) and (assumed := assumed_sign(engine, value)):
        return assumed
    definitions = definitions_of(engine.environment.operator("sign"))
    asked = engine.state(_Asked)
    if definitions is None or value in asked:
        return None
    asked.add(value)
    try:
        sign = definitions.apply((value,))
    finally:
        asked.discard(value)
    return sign if type(sign) is int and abs(sign) == 1 else None


def sign_by_terms(
    engine: Engine, polynomial: Value, power_sign: Callable[[Kernel, int], int | None]
) -> int | None:
    """Return the sign that all the terms have, given that of each power of an unknown."""
    if not isinstance(polynomial, Scalar) or is_constant(polynomial):
        return constant_sign(engine, polynomial)
    unknowns = {kernel for kernel in polynomial.kernels if not is_constant(kernel)}
    signs = set()
    for monomial, coefficient in polynomial.collect(unknowns, EXACT).items():
        factors = [constant_sign(engine, coefficient), *[power_sign(*p) for p in monomial]]
        signs.add(prod(sign or 0 for sign in factors))
        if 0 in signs or len(signs) > 1:
            return None
    return signs.pop()


def _power_sign(engine: Engine, kernel: Kernel, degree: int) -> int | None:
    if degree % 2 == 0 and _has_positive_square(engine, kernel):
        return 1
    return 1 if _is_positive(engine, kernel) else declared_sign(engine, kernel)


def _has_positive_square(engine: Engine, value: Value) -> bool:
    """Rule out `a^n` too, which is imaginary for some real `a` and `n`."""
    inner = value.occurrences if isinstance(value, Expression) else ()
    powers = (kernel for kernel in inner if is_call(kernel, "expt"))
    return passes_for_real(engine, value) and all(
        is_real(engine, power) or known_sign(engine, power.args[0]) == 1 for power in powers
    )


def _is_positive(engine: Engine, kernel: Kernel) -> bool:
    match kernel.head, kernel.args:
        case "abs", (_,):
            return True
        case "expt", (base, exponent):
            return is_real(engine, exponent) and known_sign(engine, base) == 1
        case head, (argument,) if engine.has_trait(head, Trait.POSITIVE_ON_REALS):
            return is_real(engine, argument)
    return False


def passes_for_real(engine: Engine, value: Value) -> bool:
    """Tell whether a scalar is real, or would be if its unknowns were."""
    if is_real(engine, value):
        return True
    if mentions(value, "i"):
        return False
    return not any(is_constant(k) and not is_real(engine, k) for k in kernels_in(iter([value])))


def is_real(engine: Engine, value: Form) -> bool:
    """Tell whether a scalar is known to be real."""
    if not isinstance(value, Expression) or engine.arithmetic.supports("signum", value):
        return True
    if isinstance(value, Kernel):
        return _is_real_kernel(engine, value)
    opened = value.prefix()
    return opened is not value and all(is_real(engine, leaf) for leaf in leaves(opened))


def _is_real_kernel(engine: Engine, kernel: Kernel) -> bool:
    head, args = kernel.head, kernel.args
    if declared_sign(engine, kernel) or constant_sign(engine, kernel) is not None:
        return True
    if assumed_signs(engine, kernel):
        return True
    if head in engine.state(RealNames):
        return all(is_real(engine, arg) for arg in args or ())
    if args is None or not (
        engine.has_trait(head, Trait.REAL_VALUED) or all(is_real(engine, arg) for arg in args)
    ):
        return False
    if head == "expt":
        is_odd_root = isinstance(args[1], fmpq) and args[1].q % 2 == 1
        return is_odd_root or known_sign(engine, args[0]) == 1
    if engine.has_trait(head, Trait.REAL_ON_POSITIVES):
        return all(known_sign(engine, arg) == 1 for arg in args)
    return engine.has_trait(head, Trait.REAL_VALUED) or engine.has_trait(head, Trait.REAL_ON_REALS)


def split_sign(
    engine: Engine, value: Value, sign_of: Callable[[Engine, Value], int | None]
) -> tuple[int, Value, Factors]:
    """Write an exact scalar, not 0, as a sign, a positive part and factors of unknown sign."""
    number, factors = _with_whole_sums(engine, value)
    positive: Factors = []
    unknown: Factors = []
    sign = 1 if number > 0 else -1
    for base, count in factors:
        if known := sign_of(engine, base):
            sign *= known ** (count % 2)
            positive.append((EXACT.times(known, base), count))
        else:
            is_square = count % 2 == 0 and _has_positive_square(engine, base)
            (positive if is_square else unknown).append((base, count))
    return sign, from_factors(number if number > 0 else -number, positive), unknown


def _with_whole_sums(engine: Engine, value: Value) -> tuple[Rational, Factors]:
    """As in REDUCE, a sum gives up only its number, unless its other factor has a known sign."""
    number, factors = content_factors(value)
    if all(isinstance(base, Kernel) or known_sign(engine, base) for base, _ in factors):
        return number, factors
    return number, product_factors(EXACT.quotient(value, number))[1]
