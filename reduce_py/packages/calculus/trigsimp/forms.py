"""The options of `trigsimp`, and the form that each asks for."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from modes.errors import ReduceError
from modes.kernel import Kernel, is_call, is_kernel, is_name
from modes.noncommutative import is_noncommuting
from modes.prefix import plain_prefix
from modes.value import Container, Expression, Scalar, Value, kernels_in, leaves
from reduce_py.algebra.arguments import E, I
from reduce_py.algebra.univariate import degree
from reduce_py.algebra.workbench import Workbench
from reduce_py.engine import Engine
from reduce_py.packages.calculus.angles import (
    CIRCULAR,
    HYPERBOLIC,
    AdditionTheorem,
    BaseAngles,
    Family,
)
from reduce_py.packages.calculus.trigonometry import (
    AS_QUOTIENTS,
    CIRCULAR_AS_POWERS,
    FAMILIES,
    HYPERBOLIC_AS_POWERS,
    angle_of,
    calls_of,
    combined,
    everywhere,
    expanded,
    is_plain_call,
    rewritten,
    square_of,
    with_images,
    without_square,
)

_CHOICES = (
    ("sin", "cos"),
    ("sinh", "cosh"),
    ("expand", "combine", "compact"),
    ("trig", "hyp", "expon"),
    ("tan",),
    ("tanh",),
    ("keepalltrig",),
)
"""At most one option from each group."""

_HEADS = frozenset({*FAMILIES, *AS_QUOTIENTS})

_AS_POWERS = CIRCULAR_AS_POWERS | HYPERBOLIC_AS_POWERS | {"sin": "i*(e^(-i*u) - e^(i*u))/2"}
_EXPONENTIAL = "cosh(u) + sinh(u)"
_OTHER_FAMILY = {"trig": (HYPERBOLIC, CIRCULAR), "hyp": (CIRCULAR, HYPERBOLIC)}
_WITH_TANGENT = {"tan": {"sin": "cos(u)*tan(u)"}, "tanh": {"sinh": "cosh(u)*tanh(u)"}}

_OWN_THEOREMS = {
    "tan": (CIRCULAR, ("tan(u)", "1"), "odd/even"),
    "cot": (CIRCULAR, ("1", "cot(u)"), "even/odd"),
    "sec": (CIRCULAR, ("1/csc(u)", "1/sec(u)"), "1/even"),
    "csc": (CIRCULAR, ("1/csc(u)", "1/sec(u)"), "1/odd"),
    "tanh": (HYPERBOLIC, ("tanh(u)", "1"), "odd/even"),
    "coth": (HYPERBOLIC, ("1", "coth(u)"), "even/odd"),
    "sech": (HYPERBOLIC, ("1/csch(u)", "1/sech(u)"), "1/even"),
    "csch": (HYPERBOLIC, ("1/csch(u)", "1/sech(u)"), "1/odd"),
}
"""For `keepalltrig`: what stands for the odd and the even function, and the value in those."""


class Options(NamedTuple):
    names: frozenset[str]
    fractions: Sequence[Value]


def read_options(bench: Workbench, given: Sequence[Value]) -> Options:
    known = [name for group in _CHOICES for name in group]
    fractions = [option for option in given if _is_fraction(option)]
    for option in given:
        if not (option in fractions or (is_name(option) and option.head in known)):
            wanted = f"trigsimp has the options {', '.join(known)} and fractions such as x/2"
            raise bench.refusal(wanted, option)
    names = frozenset(option.head for option in given if is_name(option))
    for group in _CHOICES:
        if len(chosen := [name for name in group if name in names]) > 1:
            raise ReduceError(f"trigsimp takes only one of the options {' and '.join(chosen)}")
    return Options(names, fractions)


def _is_fraction(angle: Value) -> bool:
    match angle.prefix() if isinstance(angle, Expression) else angle:
        case "quotient", top, int():
            return is_kernel(top)
    return False


def simplified(bench: Workbench, value: Value, options: Options) -> Value:
    """Return the form that the options ask for, in the session's terms."""
    names = options.names
    if "keepalltrig" not in names or not names.isdisjoint({"combine", "expon", *_OTHER_FAMILY}):
        value = rewritten(bench, value, AS_QUOTIENTS)
    if "expon" in names:
        value = rewritten(bench, value, _AS_POWERS)
    if conversions := [_OTHER_FAMILY[name] for name in names if name in _OTHER_FAMILY]:
        value = everywhere(bench, value, partial(_without_exponentials, bench), {"expt"})
    value = bench.give(everywhere(bench, value, partial(_in_form, bench, options=options), _HEADS))
    return _in_other_family(bench.session, value, *conversions[0]) if conversions else value


def _in_other_family(engine: Engine, value: Value, old: Family, new: Family) -> Value:
    """Write `cos(u)` as `cosh(i*u)`. The kernels are made bare, since a call would undo this."""
    if isinstance(value, Container):
        return value.map(lambda part: _in_other_family(engine, part, old, new))
    arithmetic, images = engine.arithmetic, dict[Kernel, Value]()
    for call in calls_of(value, old):
        turned = (engine.settle(arithmetic.times(I, angle_of(call))),)
        odd = arithmetic.times(arithmetic.minus(I), Kernel(new.odd, turned))
        images[call] = odd if call.head == old.odd else Kernel(new.even, turned)
    return value.substitute(images, arithmetic) if isinstance(value, Scalar) else value


def _in_form(bench: Workbench, value: Value, options: Options) -> Value:
    names = options.names
    if "combine" in names:
        result = combined(bench, value)
    else:
        angles = [angle_of(call) for call in _calls(value)]
        fractions = [*options.fractions, *[a for a in angles if _is_fraction(a)]]
        kept = [f.even if f.even in names else f.odd for f in (CIRCULAR, HYPERBOLIC)]
        result = expanded(bench, _by_own_theorems(bench, value, fractions), kept, fractions)
    if "compact" in names:
        result = _compact(bench, result)
    for name, formulas in _WITH_TANGENT.items():
        if name in names:
            result = _outermost(bench, result, formulas)
        elif names >= {"keepalltrig", "combine"}:
            result = min(result, _outermost(bench, result, formulas), key=_size)
    return result


def _calls(value: Value) -> list[Kernel]:
    return [k for k in kernels_in(iter([value])) if k.head in _HEADS and is_plain_call(k)]


def _size(value: Value) -> int:
    return sum(1 for leaf in leaves(plain_prefix(value)) if type(leaf) is not int)


def _outermost(bench: Workbench, value: Value, formulas: dict[str, str]) -> Value:
    calls = [call for call in _calls(value) if call.head in formulas]
    images = {call: bench.formula(formulas[call.head], u=angle_of(call)) for call in calls}
    return bench.settle(with_images(bench, value, images))


def _by_own_theorems(bench: Workbench, value: Value, fractions: Sequence[Value]) -> Value:
    """Expand the angles of `tan`, `sec` and their kin, in those functions themselves."""
    if not (calls := [call for call in _calls(value) if call.head in _OWN_THEOREMS]):
        return value
    bases, images = BaseAngles(bench, [*map(angle_of, _calls(value)), *fractions]), {}
    for call in calls:
        family, formulas, result = _OWN_THEOREMS[call.head]
        odd, even = AdditionTheorem(bench, family, formulas).of(bases.parts(angle_of(call)))
        images[call] = bench.formula(result, odd=odd, even=even)
    return bench.settle(with_images(bench, value, images))


def _without_exponentials(bench: Workbench, value: Value) -> Value:
    """Rewrite each power of `e`, after dividing through by the highest in the denominator."""
    arithmetic = bench.arithmetic
    exponents = {
        kernel: kernel.args[1]
        for kernel in kernels_in(iter([value]))
        if is_call(kernel, "expt") and kernel.args[0] is E and not is_noncommuting(kernel)
    }
    top, bottom = arithmetic.fraction(value)
    highest = {kernel: degree(arithmetic, bottom, kernel) for kernel in exponents}

    def converted(side: Value) -> Value:
        terms = []
        for monomial, number in arithmetic.terms(side):
            degrees = dict(monomial)
            counts = {kernel: degrees.pop(kernel, 0) - highest[kernel] for kernel in exponents}
            angle = arithmetic.total(arithmetic.times(n, exponents[k]) for k, n in counts.items())
            rest = arithmetic.from_terms([(tuple(degrees.items()), number)])
            terms.append(arithmetic.times(rest, bench.formula(_EXPONENTIAL, u=angle)))
        return arithmetic.total(terms)

    return bench.formula("a/b", a=converted(top), b=converted(bottom)) if exponents else value


def _compact(bench: Workbench, value: Value) -> Value:
    """Shorten both sides of an expanded quotient, one angle at a time."""
    sides = []
    for side in bench.arithmetic.fraction(value):
        factor: Value = 1
        for odd in [call for call in _calls(side) if call.head in (CIRCULAR.odd, HYPERBOLIC.odd)]:
            even = Kernel(FAMILIES[odd.head].even, odd.args)
            side = without_square(bench, side, even)
            squares, side = _divided_out(bench, side, square_of(bench, even))
            count, side = _divided_out(bench, side, odd)
            factor = bench.formula("f*c^(2*m)*s^n", f=factor, c=even, m=squares, s=odd, n=count)
            side = min(side, without_square(bench, side, odd), key=_size)
        sides.append(bench.arithmetic.times(factor, side))
    return bench.formula("a/b", a=sides[0], b=sides[1])


def _divided_out(bench: Workbench, polynomial: Value, divisor: Value) -> tuple[int, Value]:
    """Return how often a divisor goes into a polynomial, and what is left."""
    count = 0
    while polynomial != 0:
        quotient, left = bench.arithmetic.fraction(bench.arithmetic.quotient(polynomial, divisor))
        if left != 1:
            break
        count, polynomial = count + 1, quotient
    return count, polynomial
