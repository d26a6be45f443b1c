"""Racah's sums for the 3j and 6j symbols, and the recurrence of the harmonics.

Momenta are held doubled, so that they are integers.
"""

from __future__ import annotations

from collections.abc import Sequence
from math import factorial, prod

from flint import fmpq

from modes.arithmetic import EXACT, is_number
from modes.lists import List
from modes.rational import narrow_rational
from modes.real import rationalized
from modes.value import Value
from reduce_py.algebra.workbench import workbench
from reduce_py.engine import Engine


def doubled(engine: Engine, name: str, *lists: List) -> list[int]:
    """Return twice each number in some lists, or nothing if one of them is unknown."""
    items = [item for each in lists for item in each.items]
    twice = []
    for item in items if all(map(is_number, items)) else ():
        if type(whole := EXACT.times(2, rationalized(engine.arithmetic, item))) is not int:
            raise engine.refusal(f"{name} wants integers or halves", item)
        twice.append(whole)
    return twice


def _factorials(*twice: int) -> int:
    return prod(factorial(n // 2) for n in twice)


def _triangle(a: int, b: int, c: int) -> fmpq:
    """Return the square of the triangle coefficient, which is 0 where the three cannot couple."""
    sides = (a + b - c, a - b + c, b + c - a)
    if min(sides) < 0 or (a + b + c) % 2:
        return fmpq(0)
    return fmpq(_factorials(*sides), _factorials(a + b + c + 2))


def _racah_terms(lows: Sequence[int], highs: Sequence[int]) -> dict[int, fmpq]:
    """Return the alternating terms for each `k` that is above the lows and below the highs."""
    return {
        k: fmpq(-1 if k % 4 else 1, _factorials(*[abs(k - end) for end in (*lows, *highs)]))
        for k in range(max(lows), min(highs) + 1, 2)
    }


def _times_root(engine: Engine, number: fmpq, square: fmpq) -> Value:
    root = engine.call("sqrt", narrow_rational(number * number * square))
    return engine.arithmetic.minus(root) if number < 0 else root


def three_j(engine: Engine, js: Sequence[int], ms: Sequence[int]) -> Value:
    (j1, j2, j3), (m1, m2, m3) = js, ms
    ends = [j + sign * m for j, m in zip(js, ms, strict=True) for sign in (1, -1)]
    if sum(ms) or any(end < 0 or end % 2 for end in ends) or not (square := _triangle(*js)):
        return 0
    terms = _racah_terms([0, j2 - j3 - m1, j1 - j3 + m2], [j1 + j2 - j3, j1 - m1, j2 + m2])
    total = sum(terms.values(), fmpq(0)) * (-1 if (j1 - j2 - m3) % 4 else 1)
    return _times_root(engine, total, square * _factorials(*ends))


def six_j(engine: Engine, a: int, b: int, c: int, d: int, e: int, f: int) -> Value:
    triads = [(a, b, c), (a, e, f), (d, b, f), (d, e, c)]
    if not (square := prod((_triangle(*triad) for triad in triads), start=fmpq(1))):
        return 0
    terms = _racah_terms(list(map(sum, triads)), [a + b + d + e, b + c + e + f, a + c + d + f])
    total = sum((term * _factorials(k + 2) for k, term in terms.items()), fmpq(0))
    return _times_root(engine, total, square)


def solid_harmonic(engine: Engine, degree: int, order: int, place: Sequence[Value]) -> Value:
    """Climb to the harmonic whose degree is its order, and from there to the degree wanted."""
    m, sign = abs(order), -1 if order < 0 else 1
    if m > degree:
        return 0
    bench = workbench(engine)
    x, y, z, r2 = map(bench.take, place)
    last: Value = 0
    value = bench.formula("1/(2*sqrt(pi))")
    for n in range(1, m + 1):
        value = bench.formula(_DIAGONAL, n=n, sign=sign, x=x, y=y, value=value)
    for n in range(m + 1, degree + 1):
        last, value = value, bench.formula(_UPWARD, n=n, m=m, z=z, r2=r2, value=value, last=last)
    return bench.give(value)


_DIAGONAL = "-sqrt((2*n + 1)/(2*n))*(sign*x + i*y)*value"
_UPWARD = """sqrt((2*n + 1)/(n^2 - m^2))
    * (sqrt(2*n - 1)*z*value - sqrt(((n - 1)^2 - m^2)/(2*n - 3))*r2*last)"""
