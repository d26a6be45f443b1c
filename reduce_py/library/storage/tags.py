"""The system's own values, stored under tags that owe nothing to the names of its classes.

A value is a tag and some parts. A tag's meaning never changes, though it may gain optional parts.
"""

from __future__ import annotations

import pickle
from collections.abc import Callable, Sequence
from itertools import count
from typing import Any, TypeAlias

from flint import fmpq

from modes import floats
from modes.algebraic import Algebraic
from modes.arithmetic import EXACT
from modes.complex import Complex
from modes.count import Count
from modes.equation import Equation
from modes.factored import Factored, as_factored
from modes.float_polynomial import FloatPolynomial, FloatQuotient
from modes.history import History
from modes.kernel import Indeterminate, Kernel
from modes.lists import List, String
from modes.matrix import Matrix
from modes.noncommutative import NoncomKernel, Noncommutative
from modes.polynomial.base import Polynomial
from modes.polynomial.sparse import from_table
from modes.quotient import Quotient
from modes.real import Real, Rounded
from modes.rule import Rule
from modes.value import Value
from reduce_py.syntax.forms import Decimal, locate
from reduce_py.syntax.source import Source

Tagged: TypeAlias = tuple[Any, ...]


def _kernel(tag: str, kernel: Indeterminate) -> Tagged:
    return ("name", kernel.head) if kernel.args is None else (tag, kernel.head, *kernel.args)


def _polynomial(polynomial: Polynomial) -> Tagged:
    """A term is its coefficient, and then the place and the degree of each of its kernels."""
    places: dict[Kernel, int] = {}
    terms = [
        (c, *[n for k, degree in powers for n in (places.setdefault(k, len(places)), degree)])
        for powers, c in polynomial.list_terms()
    ]
    return "polynomial", tuple(places), pickle.dumps(terms, 5)


def _read_polynomial(kernels: Sequence[Kernel], terms: bytes) -> Value:
    return from_table(
        {
            tuple(zip(map(kernels.__getitem__, term[1::2]), term[2::2], strict=True)): term[0]
            for term in pickle.loads(terms)
        }
    )


def _read_factored(term: Value, *powers: tuple[Value, int]) -> Value:
    raised = [EXACT.power(as_factored(base), n) for base, n in powers]
    return EXACT.product([as_factored(term), *raised])


WRITERS: dict[type, Callable[[Any], Tagged]] = {
    Decimal: lambda literal: ("decimal", literal.digits, literal.exponent, literal.text),
    fmpq: lambda number: ("rational", int(number.p), int(number.q)),
    Real: lambda number: ("real", *floats.split(number.value)),
    Rounded: lambda number: ("rounded", *floats.split(number.value)),
    Count: lambda number: ("count", number.integer),
    Complex: lambda number: ("complex", number.real, number.imaginary),
    FloatPolynomial: lambda p: ("float_polynomial", *[(c, *m) for m, c in p.terms(EXACT)]),
    FloatQuotient: lambda quotient: ("float_quotient", *quotient.sides),
    String: lambda string: ("string", string.text),
    Kernel: lambda kernel: _kernel("kernel", kernel),
    NoncomKernel: lambda kernel: _kernel("noncommuting", kernel),
    Polynomial: _polynomial,
    Quotient: lambda quotient: ("quotient", quotient.numerator, quotient.denominator),
    Noncommutative: lambda value: ("words", *value.words.items()),
    Factored: lambda product: ("factored", product.term, *product.powers),
    Algebraic: lambda value: ("algebraic", value.form, value.witness),
    List: lambda value: ("list", *value.items),
    Equation: lambda value: ("equation", *value.parts, int(value.is_formatted)),
    Matrix: lambda value: ("matrix", *value.rows),
    Rule: lambda rule: ("rule", rule.left, rule.right, rule.condition),
    History: lambda h: ("history", h.step, h.operands, h.kernels, h.length),
    Source: lambda source: ("source", source.name, source.text),
    # Python 3.14 no longer pickles these, and several packages number their names with one.
    count: lambda counter: ("counter", int(repr(counter).removeprefix("count(")[:-1])),
}

READERS: dict[str, Callable[..., object]] = {
    "form": lambda *parts: parts,
    "located": locate,
    "decimal": Decimal,
    "rational": fmpq,
    "real": lambda mantissa, exponent: Real(floats.joined(mantissa, exponent)),
    "rounded": lambda mantissa, exponent: Rounded(floats.joined(mantissa, exponent)),
    "count": Count,
    "complex": Complex,
    "float_polynomial": lambda *terms: FloatPolynomial({tuple(m): c for c, *m in terms}),
    "float_quotient": FloatQuotient,
    "string": String,
    "name": Kernel,
    "kernel": lambda head, *args: Kernel(head, args),
    "noncommuting": lambda head, *args: NoncomKernel(head, args),
    "scalar": EXACT.assemble,
    "polynomial": _read_polynomial,
    "quotient": Quotient,
    "words": lambda *words: Noncommutative(dict(words)),
    "factored": _read_factored,
    "algebraic": Algebraic,
    "list": lambda *items: List(items),
    "equation": lambda left, right, is_formatted: Equation(left, right, bool(is_formatted)),
    "matrix": lambda *rows: Matrix(rows),
    "rule": Rule,
    "history": lambda step, operands, kernels, n: History(step, operands, kernels, -n, n),
    "source": Source,
    "counter": count,
}
