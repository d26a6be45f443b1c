"""The stages of Brück's simplifier, which bring every expression to one shape and back.

After normal form, ordering and basic simplification, an expression is a number, a term or a sum
of those. A term is `("times", number, factor...)`, and a factor is a sum or
`("expt", base, integer)`. A call, or a power with any other exponent, is a unit like a name.
"""

from __future__ import annotations

from collections.abc import Sequence
from math import prod

from flint import fmpq

from modes.prefix import LAST, OrderKey, join, order_key
from modes.rational import narrow_rational, qpower
from modes.value import Form
from reduce_py.packages.simplifiers.typed import number_form
from reduce_py.syntax.forms import has_head

MAX_WRITTEN_OUT = 6
"""A higher power of a sum stays a power."""


def is_constant(form: Form) -> bool:
    return isinstance(form, int | fmpq)


def normal(form: Form) -> Form:
    """Remove `-` and `/`, write a name as `1*x^1`, and write out powers of what is not a name."""
    if is_constant(form):
        return form
    match form:
        case ("plus" | "times" as head, *operands):
            return (head, *map(normal, operands))
        case ("minus", operand):
            return -operand if is_constant(operand) else ("times", -1, normal(operand))
        case ("quotient", top, bottom):
            return ("times", normal(top), _power(normal(bottom), -1))
        case ("expt", base, int(exponent)):
            return _power(normal(base), exponent)
        case ("expt", base, ("minus", int(exponent))):
            return _power(normal(base), -exponent)
    return ("times", 1, ("expt", form, 1))


def _power(base: Form, exponent: int) -> Form:
    if has_head(base, "times"):
        return ("times", *[_power(factor, exponent) for factor in base[1:]])
    if has_head(base, "expt"):
        return ("expt", base[1], base[2] * exponent)
    if has_head(base, "plus") and 0 < exponent <= MAX_WRITTEN_OUT:
        return ("times", *[base] * exponent)
    return 1 if base == 1 else ("expt", base, exponent)


def ordered(form: Form) -> Form:
    """Flatten and sort each sum and product, and give it a 0 or a 1. Like terms come together."""
    if has_head(form, "expt") and has_head(form[1], "plus") and type(form[2]) is int:
        return ("expt", ordered(form[1]), form[2])
    if not has_head(form, "plus", "times"):
        return form
    head, operands, pending = form[0], [], list(form[:0:-1])
    while pending:
        operand = pending.pop()
        if has_head(operand, head):
            pending += operand[:0:-1]
        else:
            operands.append(ordered(operand))
    if head == "plus":
        return (head, *sorted(operands, key=_term_key), 0)
    return (head, 1, *sorted(operands, key=_factor_key))


def _factor_key(factor: Form) -> OrderKey:
    if is_constant(factor):
        return (0,)
    base, exponent = factor[1:] if has_head(factor, "expt") else (factor, 1)
    if has_head(base, "plus"):
        return (2, tuple(map(_term_key, base[1:])), order_key(exponent))
    return (1, order_key(base), order_key(exponent))


def _term_key(term: Form) -> OrderKey:
    factors = term[1:] if has_head(term, "times") else (term,)
    number = prod(filter(is_constant, factors))
    return (*[_factor_key(x) for x in factors if not is_constant(x)], LAST, (-number,))


def basic(form: Form) -> Form:
    """Fold constants, and drop what 0 and 1 make trivial."""
    if has_head(form, "expt") and type(form[2]) is int:
        base, exponent = basic(form[1]) if has_head(form[1], "plus") else form[1], form[2]
        if is_constant(base):
            return qpower(base, exponent)
        if has_head(base, "times"):
            return basic(ordered(_power(base, exponent)))
        return 1 if exponent == 0 else ("expt", base, exponent)
    if not has_head(form, "plus", "times"):
        return form
    head, operands = form[0], list[Form]()
    for operand in map(basic, form[1:]):
        operands += operand[1:] if head == "times" and has_head(operand, "times") else [operand]
    numbers, others = (
        list(filter(is_constant, operands)),
        [x for x in operands if not is_constant(x)],
    )
    if head == "plus":
        total = narrow_rational(sum(numbers))
        return join("plus", [*others, *[total] * (total != 0)], 0)
    number = narrow_rational(prod(numbers))
    return ("times", number, *others) if others and number != 0 else number


def tidied(form: Form) -> Form:
    """Order and simplify until nothing changes. A sum that stands alone needs no brackets."""
    previous = None
    while form != previous:
        previous, form = form, basic(ordered(form))
        if has_head(form, "times") and form[1:-1] == (1,) and has_head(form[-1], "plus"):
            form = form[-1]
    return ("times", 1, form) if has_head(form, "expt") else form


def cleaned(form: Form) -> Form:
    """Undo enough of the normal form to make an expression readable."""
    if is_constant(form):
        return number_form(form)
    if has_head(form, "plus"):
        return join("plus", [cleaned(term) for term in form[1:] if term != 0], 0)
    if has_head(form, "times"):
        return _cleaned_product(form[1:])
    return _cleaned_product([form]) if has_head(form, "expt") and type(form[2]) is int else form


def _cleaned_product(factors: Sequence[Form]) -> Form:
    is_negative, above, below = False, list[Form](), list[Form]()
    for factor in factors:
        if is_constant(factor):
            is_negative ^= factor < 0
            above.append(abs(int(factor.numerator)))
            below.append(int(factor.denominator))
        elif has_head(factor, "expt") and type(factor[2]) is int:
            base = cleaned(factor[1]) if has_head(factor[1], "plus") else factor[1]
            power = base if abs(factor[2]) == 1 else ("expt", base, abs(factor[2]))
            (below if factor[2] < 0 else above).append(power)
        else:
            above.append(cleaned(factor))
    top, bottom = (join("times", [x for x in side if x != 1], 1) for side in (above, below))
    form = top if bottom == 1 else ("quotient", top, bottom)
    return ("minus", form) if is_negative else form


def with_signed_numbers(form: Form) -> Form:
    """Read the output of an earlier stage, in which `-1` is one number."""
    if not isinstance(form, tuple):
        return form
    if form[0] == "minus" and type(form[1]) is int:
        return -form[1]
    is_open = form[0] in ("plus", "times") or (form[0] == "expt" and _is_integer(form[2]))
    return (form[0], *map(with_signed_numbers, form[1:])) if is_open else form


def _is_integer(form: Form) -> bool:
    return type(form[1] if has_head(form, "minus") else form) is int


def with_written_numbers(form: Form) -> Form:
    """Write the numbers of a stage's result as a script would."""
    if isinstance(form, tuple):
        return (form[0], *map(with_written_numbers, form[1:]))
    return number_form(form) if is_constant(form) else form
