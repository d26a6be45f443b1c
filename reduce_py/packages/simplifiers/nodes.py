"""The trees of Brück's simplifier. Unlike Gagnon's, they keep `x + x` and `x*x` as they are."""

from __future__ import annotations

from typing import TypeAlias

from attrs import frozen

from modes.rational import Rational
from modes.value import Form
from reduce_py.packages.simplifiers.typed import number_form


@frozen(cache_hash=True)
class Unit:
    """What is not taken apart: a name, a call, or a power whose exponent is no integer."""

    form: Form


@frozen(cache_hash=True)
class Plus:
    terms: tuple[Node, ...]


@frozen(cache_hash=True)
class Times:
    factors: tuple[Node, ...]


@frozen(cache_hash=True)
class Expt:
    base: Node
    exponent: int


Node: TypeAlias = Rational | Unit | Plus | Times | Expt


def plus(*terms: Node) -> Plus:
    return Plus(terms)


def times(*factors: Node) -> Times:
    return Times(factors)


def number_and_factors(term: Node) -> tuple[Rational, tuple[Node, ...]]:
    """Take apart a term whose constants have been folded."""
    first, *others = factors = term.factors if isinstance(term, Times) else (term,)
    return (first, tuple(others)) if isinstance(first, Rational) else (1, factors)


def base_and_exponent(factor: Node) -> tuple[Node, int]:
    return (factor.base, factor.exponent) if isinstance(factor, Expt) else (factor, 1)


def as_factor(base: Node, exponent: int) -> Node:
    """In normal form only a sum goes without its exponent 1."""
    return base if exponent == 1 and isinstance(base, Plus) else Expt(base, exponent)


def node_of(form: Form) -> Node:
    """Read the output of an earlier stage, and change nothing."""
    match form:
        case int(number):
            return number
        case ("minus", int(number)):
            return -number
        case ("plus", *terms):
            return plus(*map(node_of, terms))
        case ("times", *factors):
            return times(*map(node_of, factors))
        case ("expt", base, exponent) if isinstance(whole := node_of(exponent), int):
            return Expt(node_of(base), whole)
    return Unit(form)


def form_of(node: Node) -> Form:
    """Write a node with every 0 and 1 that it has."""
    match node:
        case Unit(form):
            return form
        case Plus(terms):
            return ("plus", *map(form_of, terms))
        case Times(factors):
            return ("times", *map(form_of, factors))
        case Expt(base, exponent):
            return ("expt", form_of(base), number_form(exponent))
    return number_form(node)
