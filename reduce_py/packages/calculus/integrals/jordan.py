"""A rational function times waves, over the whole line: by residues and Jordan's lemma."""

from __future__ import annotations

from modes.value import Value
from reduce_py.packages.calculus.axis import Axis
from reduce_py.packages.calculus.integrals.continuity import Range
from reduce_py.packages.calculus.integrals.rational import hermite_reduction, residues
from reduce_py.packages.calculus.integrals.waves import as_single_waves
from reduce_py.packages.calculus.limit_methods import ABOVE, is_infinite, native_limit
from reduce_py.packages.calculus.one_sided import Assumptions
from reduce_py.packages.calculus.signs import evident_sign, is_complex

_AT_POLE = {
    # The residue of the rational function is `a + i*b`, at a pole where the angle is `p + i*h`.
    "cos": "-2*pi*(a*s*sin(p) + b*cos(p))/e^h",
    "sin": "2*pi*(a*s*cos(p) - b*sin(p))/e^h",
}
_QUARTER_TURN = {"cos": (1, "sin"), "sin": (-1, "cos")}
"""By parts, `df(g, x)*cos(u)` has the integral of `g*sin(u)*df(u, x)`, and so on."""


def over_whole_line(axis: Axis, integrand: Value) -> Value | None:
    """Each term gets its finite part, and these add up to the integral if that has no pole."""
    terms = []
    for rational, other in axis.groups(as_single_waves(axis, integrand)):
        call = other if other != 1 else axis.bench.call("cos", 0)
        match axis.functions(call):
            case [wave] if wave is call and wave.head in _AT_POLE and wave.args:
                name, angle = wave.head, wave.args[0]
            case []:
                name, angle = "cos", 0
            case _:
                return None
        top, bottom = axis.arithmetic.fraction(rational)
        falls = axis.degree(bottom) - axis.degree(top) > (angle == 0)
        is_real = not is_complex(axis.bench, bottom) and not is_complex(axis.bench, angle)
        if not (falls and is_real and axis.is_constant(axis.slope(angle))):
            return None
        terms.append(_finite_part(axis, rational, name, angle))
    return axis.total(terms) if None not in terms and _is_bounded(axis, integrand) else None


def _finite_part(axis: Axis, rational: Value, name: str, angle: Value) -> Value | None:
    (lower, fractions), speed = hermite_reduction(axis, rational), axis.slope(angle)
    terms: list[Value] = []
    if lower != 0 and speed != 0:
        sign, other = _QUARTER_TURN[name]
        terms.append(
            _finite_part(axis, axis.formula("s*w*g", s=sign, w=speed, g=lower), other, angle)
        )
    for fraction in fractions:
        if (found := residues(axis, fraction)) is None:
            return None
        for (u, v), a, b in found:
            above = evident_sign(axis.bench, v) or axis.bench.call("sign", v)
            height = axis.formula("abs(w)*v*s", w=speed, v=v, s=above)
            if not isinstance(above, int):
                height = axis.formula("abs(w)*abs(v)", w=speed, v=v)
            known = {"a": a, "b": axis.arithmetic.times(above, b), "p": axis.at(angle, u)}
            term = axis.formula(_AT_POLE[name], h=height, s=axis.bench.call("sign", speed), **known)
            terms.append(axis.arithmetic.quotient(term, 2 if v == 0 else 1))
    return None if None in terms else axis.total(terms)


def _is_bounded(axis: Axis, integrand: Value) -> bool:
    """Tell whether the numerator makes up for each real zero of the denominator."""
    line = Range(axis, axis.formula("-infinity"), axis.formula("infinity"))
    for factor, _ in axis.factors(axis.arithmetic.fraction(integrand)[1]):
        for zero in axis.linear_zeros(factor):
            limit = native_limit(
                axis, integrand, zero, ABOVE, Assumptions(axis.bench, are_allowed=False)
            )
            if limit is None or is_infinite(limit):
                return False
        is_harmless = axis.degree(factor) == 1 or _has_no_real_zero(line, factor)
        if not is_harmless:
            return False
    return True


def _has_no_real_zero(line: Range, factor: Value) -> bool:
    axis = line.axis
    if abc := axis.of_degree(factor, 2):
        discriminant = axis.formula("b^2 - 4*a*c", a=abc[0], b=abc[1], c=abc[2])
        return evident_sign(axis.bench, discriminant) == -1
    return line.is_surely_continuous(axis.formula("1/p", p=factor))
