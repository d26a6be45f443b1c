"""The operators on polynomials, under the exact number domains."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from flint import fmpq

from modes.arithmetic import is_number, is_scalar
from modes.domains.division import divide_terms
from modes.domains.exact import ExactDomain
from modes.kernel import Kernel
from modes.lists import List
from modes.polynomial.base import Polynomial
from modes.quotient import Quotient
from modes.table import ModeTable
from modes.value import Value, canonical
from reduce_py.engine import Engine

_STANDARD_SCALARS = (int, fmpq, Kernel, Polynomial, Quotient)


def is_commuting_polynomial(engine: Engine, value: Value) -> bool:
    """Tell whether a value is a polynomial in kernels that commute, over some number."""
    return (
        is_scalar(value)
        and all(isinstance(kernel, Kernel) for kernel in getattr(value, "kernels", ()))
        and is_number(engine.arithmetic.fraction(value)[1])
    )


def on_polynomials(
    engine: Engine, function: Callable[..., Value], count: int, *, takes_kernel: bool = False
) -> Callable[..., Value]:
    """Make a meaning for `count` polynomials. Other arguments are left to the built-in."""

    def meaning(*args: Value) -> Value:
        polynomials, more = [*map(canonical, args[:count])], args[count:]
        are_fit = (
            len(polynomials) == count
            and all(isinstance(p, _STANDARD_SCALARS) for p in polynomials)
            and all(is_commuting_polynomial(engine, p) for p in polynomials)
            and (not more or (takes_kernel and len(more) == 1 and isinstance(more[0], Kernel)))
        )
        return function(*polynomials, *more) if are_fit else None

    return meaning


def built_in(engine: Engine, name: str, *args: Value) -> Value:
    """Call the built-in itself, whatever the domain makes of its name."""
    return engine.environment.builtins[name].call(engine, args)


class DomainPolynomials:
    def __init__(self, engine: Engine, domain: ExactDomain) -> None:
        self.engine = engine
        self.arithmetic = engine.arithmetic
        self.domain = domain

    def install(self, table: ModeTable) -> None:
        for name in ("divide", "remainder"):
            divide = partial(self._divide, name)
            table.meanings[name] = on_polynomials(self.engine, divide, 2, takes_kernel=True)

    def install_fractions(self, table: ModeTable) -> None:
        """Let the operators that want a polynomial take fractions as its coefficients."""
        table.has_fractional_coefficients = True
        table.meanings |= {"num": partial(self._side, 0), "den": partial(self._side, 1)}
        for name in ("lcof", "lterm", "reduct", "lpower"):
            leading = partial(self._leading, name)
            table.meanings[name] = on_polynomials(self.engine, leading, 1, takes_kernel=True)
        self.install_gcd(table, partial(built_in, self.engine, "gcd"))

    def install_gcd(self, table: ModeTable, gcd: Callable[[Value, Value], Value]) -> None:
        """Give `gcd` and `lcm` meanings, from the gcd of two polynomials without fractions."""
        arithmetic, domain = self.arithmetic, self.domain

        def greatest(a: Value, b: Value) -> Value:
            if type(a) is type(b) is int:
                return None
            common = gcd(arithmetic.fraction(a)[0], arithmetic.fraction(b)[0])
            return domain.monic(common) if domain.is_field else common

        def least(a: Value, b: Value) -> Value:
            common = greatest(a, b)
            return common and arithmetic.times(domain.normal(arithmetic.quotient(a, common)), b)

        table.meanings["gcd"] = on_polynomials(self.engine, greatest, 2)
        table.meanings["lcm"] = on_polynomials(self.engine, least, 2)

    def _divide(
        self, name: str, dividend: Value, divisor: Value, kernel: Kernel | None = None
    ) -> Value:
        domain, arithmetic = self.domain, self.arithmetic
        (top, over), (bottom, under) = domain.sides(dividend), domain.sides(divisor)
        if type(dividend) is type(divisor) is int or not bottom or not over == under == [((), 1)]:
            return None
        kernels = (kernel for monomial, _ in bottom for kernel, _ in monomial)
        kernel = kernel or min(kernels, key=self.engine.style.internal_key, default=None)
        if kernel is None and not domain.is_field:
            return None
        parts = divide_terms(arithmetic, top, bottom, domain.ratio, domain.normal, kernel)
        quotient, rest = map(arithmetic.from_terms, parts)
        return rest if name == "remainder" else List((quotient, rest))

    def _side(self, place: int, *args: Value) -> Value:
        if len(args) != 1 or not isinstance(args[0], _STANDARD_SCALARS):
            return None
        return self.arithmetic.from_terms(self.domain.sides(args[0])[place])

    def _leading(self, name: str, polynomial: Value, *kernel: Kernel) -> Value:
        top, bottom = self.arithmetic.fraction(polynomial)
        part = built_in(self.engine, name, top, *kernel)
        return part if name == "lpower" else self.arithmetic.quotient(part, bottom)
