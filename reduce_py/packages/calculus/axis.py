"""Values seen as functions of one variable."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import cache, reduce

from modes.arithmetic import is_scalar
from modes.equation import Equation
from modes.kernel import Kernel, is_call
from modes.noncommutative import NoncomKernel
from modes.polynomial.factors import Factor, irreducible_factors
from modes.polynomial.operations import as_polynomial, gcdf
from modes.value import Expression, Monomial, Scalar, Value
from reduce_py.algebra.univariate import Coefficients, coefficients, degree
from reduce_py.algebra.workbench import Workbench
from reduce_py.packages.polynomials.partial_fractions import divide_over_fractions

_BINDERS = {"int": 4, "sum": 4, "prod": 4, "limit": 3, "limit+": 3, "limit-": 3}
"""With this many arguments, the second is a variable that means nothing outside the call."""


def scalar_arguments(kernel: Kernel) -> list[Value]:
    return [arg for arg in kernel.args or () if is_scalar(arg)]


def argument(call: Kernel) -> Value:
    """Return the argument of a function of one variable."""
    return (call.args or (0,))[-1]


class Axis:
    """A variable `x`, and the workbench on which functions of it are computed."""

    def __init__(self, bench: Workbench, x: Kernel) -> None:
        self.bench = bench
        self.x = x
        self.arithmetic = bench.arithmetic
        self._varies = cache(self._is_varying)

    def another(self) -> Axis:
        """Return a new variable, for a change of variable. No script has a name like it."""
        return Axis(self.bench, Kernel(f"{self.x.head}'"))

    def formula(self, text: str, /, **values: Value) -> Value:
        return self.bench.formula(text, x=self.x, **values)

    def total(self, values: Sequence[Value]) -> Value:
        return self.bench.settle(self.arithmetic.total(values))

    def varying(self, value: Value) -> list[Kernel]:
        """Return the kernels, outside every operator's arguments, that depend on `x`."""
        if not isinstance(value, Expression):
            return []
        return list(filter(self._varies, value.kernels))

    def _is_varying(self, kernel: Kernel) -> bool:
        return self.bench.dependencies.depends(kernel, self.x) and not self._only_binds(kernel)

    def _only_binds(self, kernel: Kernel) -> bool:
        """Tell whether `x` is a mere dummy in a kernel, as in `int(f(x), x, 0, 1)`."""
        match kernel.head, kernel.args:
            case "sub", (Equation(variable, point), _):
                return variable is self.x and self.is_constant(point)
            case head, (_, variable, *others) if _BINDERS.get(head) == len(others) + 2:
                return variable is self.x and all(map(self.is_constant, others))
        return False

    def functions(self, value: Value) -> list[Kernel]:
        """Return the varying kernels other than `x` itself."""
        return [kernel for kernel in self.varying(value) if kernel is not self.x]

    def all_functions(self, value: Value) -> list[Kernel]:
        """Return the varying kernels other than `x` at any depth, the outer ones first."""
        found = self.functions(value)
        for kernel in found:
            inner = [k for arg in kernel.args or () for k in self.functions(arg)]
            found += [k for k in dict.fromkeys(inner) if k not in found]
        return found

    def is_constant(self, value: Value) -> bool:
        return not self.varying(value)

    def is_explicit(self, value: Value) -> bool:
        """Tell whether putting a point for `x` is meaningful, which `depend` would spoil."""
        dependents = self.bench.dependencies.dependents(self.x) - {self.x}
        return not any(
            kernel in dependents or Kernel(kernel.head) in dependents
            for kernel in self.all_functions(value)
        )

    def slope(self, value: Value) -> Value:
        return self.bench.slope(value, self.x)

    def rate(self, value: Value) -> Value:
        """Return the derivative of a value's logarithm."""
        return self.bench.rate(value, self.x)

    def at(self, value: Value, point: Value) -> Value:
        return value if point is self.x else self.bench.replaced(value, {self.x: point})

    def outwardly(self, value: Value, images: Mapping[Kernel, Value]) -> Value:
        """Replace kernels where they stand outside every operator's arguments."""
        if not (images and isinstance(value, Scalar)):
            return value
        return self.bench.settle(value.substitute(images, self.arithmetic))

    def is_summand(self, kernel: Kernel, value: Value) -> bool:
        """Tell whether adding a constant to a kernel would only add one to a value."""
        if not isinstance(value, Scalar) or list(value.occurrences.get(kernel, ())) != [kernel]:
            return False
        return self.is_constant(self.partial(value, kernel))

    def partial(self, value: Value, kernel: Kernel) -> Value:
        """Differentiate by a kernel, as if no other kernel had it inside."""
        return value.derive({kernel: 1}, self.arithmetic) if isinstance(value, Scalar) else 0

    def polynomial(self, value: Value) -> Coefficients | None:
        """Return the coefficients of a polynomial in `x`, or None for any other function."""
        top, bottom = self.arithmetic.fraction(value)
        if self.functions(top) or not self.is_constant(bottom):
            return None
        parts = coefficients(self.arithmetic, top, self.x)
        return {n: self.arithmetic.quotient(c, bottom) for n, c in parts.items()}

    def of_degree(self, value: Value, highest: int) -> list[Value] | None:
        """Return the coefficients, highest first, of a polynomial of just this degree."""
        parts = self.polynomial(value)
        if not parts or max(parts) != highest:
            return None
        return [parts.get(n, 0) for n in range(highest, -1, -1)]

    def degree(self, polynomial: Value) -> int:
        return degree(self.arithmetic, polynomial, self.x)

    def powers(self, highest: int) -> list[Value]:
        return [self.arithmetic.power(self.x, n) for n in range(highest + 1)]

    def factors(self, polynomial: Value) -> list[Factor]:
        """Return the irreducible factors that vary, with their multiplicities."""
        if self.is_constant(polynomial):
            return []
        factors = irreducible_factors(as_polynomial(polynomial))[1]
        return [factor for factor in factors if not self.is_constant(factor[0])]

    def linear_zeros(self, polynomial: Value) -> list[Value]:
        lines = [self.of_degree(base, 1) for base, _ in self.factors(polynomial)]
        return [self.formula("-b/a", a=line[0], b=line[1]) for line in lines if line]

    def polynomial_part(self, rational: Value) -> tuple[Value, Value]:
        """Return the polynomial part of a rational function, and the proper fraction."""
        top, bottom = self.arithmetic.fraction(rational)
        whole, rest = divide_over_fractions(top, bottom, self.x)
        return whole, self.arithmetic.quotient(rest, bottom)

    def groups(self, value: Value) -> list[tuple[Value, Value]]:
        """Write a value as a sum of rational functions of `x`, each times a part that is not."""
        return self._split(value, self.functions(value))

    def terms(self, value: Value) -> list[tuple[Value, Value]]:
        """Write a value as a sum of constants, each times a part that is not."""
        return self._split(value, self.varying(value))

    def _split(self, value: Value, chosen: Sequence[Kernel]) -> list[tuple[Value, Value]]:
        if not chosen:
            return [(value, 1)] if value != 0 else []
        arithmetic = self.arithmetic
        top, bottom = arithmetic.fraction(value)
        parts = map(as_polynomial, self.collect(bottom, chosen).values())
        outside = reduce(gcdf, parts, as_polynomial(0)).narrow()
        inside = arithmetic.quotient(bottom, outside)
        return [
            (arithmetic.quotient(c, outside), arithmetic.quotient(arithmetic.monomial(m), inside))
            for m, c in self.collect(top, chosen).items()
        ]

    def collect(self, polynomial: Value, chosen: Sequence[Kernel]) -> dict[Monomial, Value]:
        if isinstance(polynomial, Scalar):
            return polynomial.collect(set(chosen), self.arithmetic)
        return {(): polynomial} if polynomial != 0 else {}

    def commutes(self, value: Value) -> bool:
        """Tell whether the varying kernels may be moved past other factors, as all methods do."""
        inside = (inner for k in self.varying(value) for inner in (k, *k.inner_kernels))
        return not any(isinstance(kernel, NoncomKernel) for kernel in inside)

    def is_unknown(self, kernel: Kernel) -> bool:
        """Tell whether a kernel is a function of which nothing is known, or a derivative of one."""
        builtin = self.bench.environment.operator(kernel.head).active_builtin
        return builtin is None or kernel.args is None or kernel.head in ("df", "sub")

    def is_closed_form(self, value: Value) -> bool:
        """Tell whether every function of `x` in a value is one that has numerical values."""
        functions = self.all_functions(value)
        return all(self.bench.numerical(k.head) and not self.is_unknown(k) for k in functions)

    def is_exponential(self, kernel: Value) -> bool:
        """Tell whether a kernel is a constant to some power, and so is never zero."""
        return is_call(kernel, "expt") and self.is_constant(kernel.args[0])
