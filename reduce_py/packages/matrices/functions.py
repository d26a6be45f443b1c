"""The exponential and the powers of a matrix, by way of its Jordan form."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from math import factorial
from typing import TypeAlias

from flint import fmpq

from modes.arithmetic import EXACT, is_number, is_scalar
from modes.balls import certain_sign
from modes.complex import IMAGINARY_UNIT
from modes.errors import ReduceError
from modes.kernel import Kernel, occurs
from modes.matrix import Matrix
from modes.matrix.entries import are_rational
from modes.value import Value
from reduce_py.algebra.sampling import unknowns_in
from reduce_py.algebra.univariate import coefficients
from reduce_py.engine import Engine
from reduce_py.packages.matrices.blocks import companion_of, tabulated
from reduce_py.packages.matrices.field import Field, exactly
from reduce_py.packages.matrices.similarity import Decomposition, Monic, Similar
from reduce_py.packages.matrices.spectrum import UNKNOWN, roots_of

TaylorTerm: TypeAlias = Callable[[Value, int], Value]
"""A function's nth derivative at a point, over the factorial of n."""


def jordan_form(engine: Engine, matrix: Matrix, operator: str) -> Similar:
    """Return the Jordan form. Under `on rounded`, roots without a closed form are numbers."""
    matrix.square_size(operator)
    if engine.switches["modular"]:
        raise ReduceError(f"{operator} of a matrix is not available under on modular")
    is_rounded = engine.switches["rounded"]
    with exactly(engine, matrix, operator) as (field, matrix):

        def roots(factor: Monic) -> Sequence[Value]:
            if is_rounded and len(factor) > 2 and not unknowns_in(engine, *factor):
                from reduce_py.packages.matrices.numerical import approximate_roots

                return approximate_roots(engine, companion_of(EXACT, factor))
            top = EXACT.fraction(field.polynomial(factor, UNKNOWN))[0]
            if (found := roots_of(field, top, UNKNOWN)) is None:
                raise ReduceError(
                    f"{operator} needs the roots of a polynomial of degree {len(factor) - 1};"
                    " try on rounded, on fullroots or jordansymbolic"
                )
            return found

        similar = Decomposition(field, matrix).jordan(roots)
    return Similar(*[part.map(engine.evaluate) for part in similar])


def _applied(engine: Engine, term: TaylorTerm, matrix: Matrix, operator: str) -> Matrix:
    form, basis, inverse = jordan_form(engine, matrix, operator)

    def entry(row: int, column: int) -> Value:
        is_in_block = row <= column and all(form.rows[at][at + 1] == 1 for at in range(row, column))
        return term(form.rows[row][row], column - row) if is_in_block else 0

    return Field(engine).times(basis, tabulated(*form.shape, entry), inverse)


def exponential(engine: Engine, matrix: Matrix, scale: Value = 1) -> Matrix:
    """Return the exponential of `scale` times the matrix."""
    field, arithmetic = Field(engine), engine.arithmetic
    matrix.square_size("exp")
    if engine.switches["rounded"] and not unknowns_in(engine, matrix, scale):
        from reduce_py.packages.matrices import numerical

        return numerical.exponential(engine, field.scaled(scale, matrix))
    common, matrix = _with_factor_out(engine, matrix)
    scale = arithmetic.times(scale, common)

    def term(root: Value, order: int) -> Value:
        value = _by_euler(engine, engine.settle(arithmetic.times(scale, root)))
        slope = arithmetic.quotient(
            arithmetic.power(scale, order) if order else 1, factorial(order)
        )
        return arithmetic.times(value, slope)

    return _applied(engine, term, matrix, "exp")


def _with_factor_out(engine: Engine, matrix: Matrix) -> tuple[Value, Matrix]:
    """Take `t` out of `t` times a matrix of numbers, whose eigenvalues are then numbers."""
    with exactly(engine, matrix, "exp") as (field, exact):
        first = next((entry for entry in exact.parts if entry != 0), 1)
        numbers = exact.map(lambda entry: field.ratio(entry, first))
    if is_number(first) or not are_rational(numbers.parts):
        return 1, matrix
    return engine.evaluate(first), numbers


def _by_euler(engine: Engine, exponent: Value) -> Value:
    """Write `e^(a + i*b)` with `cos(b)` and `sin(b)`, so that conjugates add up to a real."""
    arithmetic = engine.arithmetic
    with exactly(engine, Matrix(((exponent,),)), "exp") as (_, exact):
        top, bottom = EXACT.fraction(exact.rows[0][0])
    if occurs(IMAGINARY_UNIT, bottom):
        return engine.call("exp", exponent)
    parts = coefficients(EXACT, top, IMAGINARY_UNIT)
    growth, angle = (engine.evaluate(EXACT.quotient(parts.get(n, 0), bottom)) for n in (0, 1))
    sine = arithmetic.times(engine.evaluate(IMAGINARY_UNIT), engine.call("sin", angle))
    turn = arithmetic.plus(engine.call("cos", angle), sine)
    return arithmetic.times(engine.call("exp", growth), turn)


def _power_term(engine: Engine, exponent: Value, root: Value, order: int) -> Value:
    arithmetic = engine.arithmetic
    if root == 0:
        return _power_of_zero(engine, exponent, order)
    falling = arithmetic.product(arithmetic.difference(exponent, at) for at in range(order))
    above = arithmetic.times(falling, engine.calls.power(root, exponent))
    return arithmetic.quotient(
        above, arithmetic.times(factorial(order), arithmetic.power(root, order))
    )


def _power_of_zero(engine: Engine, exponent: Value, order: int) -> Value:
    if unknowns_in(engine, exponent):
        engine.warn(
            f"the power of this singular matrix needs {engine.describe(exponent)} > {order}"
        )
    elif certain_sign(engine, engine.arithmetic.difference(exponent, order)) != 1:
        raise ReduceError(f"this singular matrix has no power {engine.describe(exponent)}")
    return 0


def function_of(engine: Engine, name: str, args: Sequence[Value]) -> Value:
    """Return what a built-in for scalars means for a matrix, or None if nothing."""
    match name, args:
        case ("exp", [Matrix() as matrix]) | ("expt", [Kernel(plain="e"), Matrix() as matrix]):
            return exponential(engine, matrix)
        case "expt", [base, Matrix() as matrix] if is_scalar(base):
            return exponential(engine, matrix, engine.call("log", base))
        case "expt", [Matrix() as matrix, exponent] if is_scalar(exponent):
            return _applied(engine, partial(_power_term, engine, exponent), matrix, "a power")
        case "sqrt", [Matrix() as matrix]:
            return _applied(engine, partial(_power_term, engine, fmpq(1, 2)), matrix, "sqrt")
    return None
