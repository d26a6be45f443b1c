"""The mode `multiseries`: a series in several variables, which has no arithmetic of its own."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

from attrs import define

from modes.prefix import join
from modes.rational import Rational
from modes.series import small_form
from modes.table import ModeTable
from modes.value import Container, Form, Value

TABLE = ModeTable()


class Block(NamedTuple):
    """Variables about one point, whose exponents add up to at most `order`."""

    variables: tuple[Value, ...]
    point: Value
    order: int


Exponents: TypeAlias = tuple[Rational, ...]


@TABLE.mode("multiseries")
@define(slots=False, unsafe_hash=True, cache_hash=True)
class Multiseries(Container):
    """A series in several variables. Each term has an exponent for each variable of each block."""

    blocks: tuple[Block, ...]
    terms: tuple[tuple[Exponents, Value], ...]

    @property
    def places(self) -> list[tuple[Value, Value]]:
        """Each variable, with its point."""
        return [(variable, block.point) for block in self.blocks for variable in block.variables]

    @property
    def parts(self) -> Sequence[Value]:
        shape = [part for block in self.blocks for part in (*block.variables, block.point)]
        return [*shape, *[coefficient for _, coefficient in self.terms]]

    def rebuild(self, parts: Sequence[Value]) -> Multiseries:
        new = iter(parts)
        blocks = [
            Block(tuple([next(new) for _ in variables]), next(new), order)
            for variables, _, order in self.blocks
        ]
        terms = [(exponents, next(new)) for exponents, _ in self.terms]
        return Multiseries(tuple(blocks), tuple(term for term in terms if term[1] != 0))

    def prefix(self) -> Form:
        bases = [small_form(*place) for place in self.places]
        terms: list[Form] = [
            join("times", [c, *[("expt", *p) for p in zip(bases, ns, strict=True) if p[1]]], 1)
            for ns, c in self.terms
        ]
        shape: list[Form] = []
        for variables, point, order in self.blocks:
            shape += [join("list", variables, 0), point, order]
        return ("taylor", join("plus", terms, 0), *shape)
