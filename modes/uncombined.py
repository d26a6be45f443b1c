"""The mode `uncombined`, of `off mcd`: a sum that remembers its fractions, for printing.

The fractions are also kept over their common denominator, and every question is answered from
that. So zero tests, and whatever else takes a value apart, stay as right as they are without it.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping

from attrs import define
from flint import fmpq

from modes.arithmetic import EXACT, Arithmetic
from modes.caching import cached_property
from modes.factored import as_factored
from modes.kernel import Kernel
from modes.polynomial.base import Polynomial
from modes.prefix import prefix_of
from modes.quotient import QUOTIENT, Quotient, as_quotient
from modes.representation import Representation
from modes.table import IDEMPOTENT, STANDARD, Entry, ModeTable
from modes.value import Form, Scalar, Value, kernels_in

_MAX_DISTRIBUTED = 64
"""A product of more pairs of fractions than this is combined, so that repeating it stays cheap."""


@STANDARD.mode("uncombined")
@define(slots=False, eq=False)
class Uncombined(Representation):
    """`fractions` differ in the sum in their denominators, and add up to `combined`."""

    combined: Quotient
    fractions: tuple[Value, ...]

    def prefix(self) -> Form:
        return ("plus", *map(prefix_of, self.fractions))

    @cached_property
    def kernels(self) -> tuple[Kernel, ...]:
        return kernels_in(iter(self.fractions))

    @cached_property
    def expanded(self) -> Value:
        return self.combined

    def substitute(self, images: Mapping[Kernel, Value], arithmetic: Arithmetic) -> Value:
        return arithmetic.total(
            part.substitute(images, arithmetic) if isinstance(part, Scalar) else part
            for part in self.fractions
        )

    def derive(self, slopes: Mapping[Kernel, Value], arithmetic: Arithmetic) -> Value:
        varying = (part for part in self.fractions if isinstance(part, Scalar))
        return arithmetic.total(part.derive(slopes, arithmetic) for part in varying)


@STANDARD.entry("restore", Uncombined, result=QUOTIENT)
@STANDARD.coercion(Uncombined, QUOTIENT, cost=8)
def u2sq(value: Uncombined) -> Quotient:
    return value.combined


def fractions_of(value: Value) -> tuple[Value, ...]:
    if isinstance(value, Uncombined):
        return value.fractions
    return (as_quotient(value).narrow(),)


def sum_below(fraction: Value) -> Polynomial | None:
    """Return the denominator without its common term, if it is a sum."""
    powers = as_factored(EXACT.fraction(fraction)[1]).powers
    return powers[0][0] if powers else None


def _apart(combined: Value, fractions: Iterable[Value]) -> Value:
    if sum_below(combined) is None:
        return combined
    groups: dict[Polynomial | None, Value] = {}
    pending = list(fractions)[::-1]
    while pending:
        fraction = pending.pop()
        if (key := sum_below(fraction)) in groups:
            pending.append(EXACT.plus(groups.pop(key), fraction))
        elif fraction != 0:
            groups[key] = fraction
    return (
        Uncombined(as_quotient(combined), tuple(groups.values())) if len(groups) > 1 else combined
    )


def uplus(a: Value, b: Value) -> Value:
    return _apart(EXACT.plus(a, b), fractions_of(a) + fractions_of(b))


def utimes(a: Value, b: Value) -> Value:
    left, right, combined = fractions_of(a), fractions_of(b), EXACT.times(a, b)
    if min(len(left), len(right)) > 1 and len(left) * len(right) > _MAX_DISTRIBUTED:
        return combined
    return _apart(combined, (EXACT.times(u, v) for u in left for v in right))


def uminus(a: Value) -> Value:
    return utimes(-1, a)


def udifference(a: Value, b: Value) -> Value:
    return uplus(a, uminus(b))


def uquotient(a: Value, b: Value) -> Value:
    return utimes(a, EXACT.quotient(1, b))


def keep_fractions_apart(table: ModeTable) -> None:
    """Let sums of quotients enter this mode. Under any other table, arithmetic leaves it."""
    expanded = (int, fmpq, Kernel, Polynomial, Quotient)
    binary = {"plus": uplus, "difference": udifference, "times": utimes, "quotient": uquotient}
    for generic, function in binary.items():
        entry = Entry(function.__name__, function, IDEMPOTENT)
        table.add(generic, (Uncombined, (Uncombined, *expanded)), entry)
        table.add(generic, (expanded, Uncombined), entry)
        if generic in ("plus", "difference"):
            table.add(generic, (Quotient, Quotient), entry)
    table.add("minus", (Uncombined,), Entry("uminus", uminus, IDEMPOTENT))
    table.add("restore", (Uncombined,), Entry("keep", Uncombined.narrow, IDEMPOTENT))
    table.totals.pop(Quotient, None)
