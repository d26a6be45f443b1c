"""Vary a Lagrangian, and integrate by parts."""

from __future__ import annotations

from modes.arithmetic import EXACT
from modes.errors import ReduceError
from modes.kernel import Kernel, is_call, occurs
from modes.value import Scalar, Value, checked
from reduce_py.engine import Engine
from reduce_py.packages.excalc.algebra import hodge, inner, wedge
from reduce_py.packages.excalc.derivatives import (
    coordinate_vector,
    exterior,
    formal_partial,
    lie,
    partial_derivative,
)
from reduce_py.packages.excalc.names import declare_domain
from reduce_py.packages.excalc.space import (
    HODGE,
    INNER,
    PARTIAL,
    WEDGE,
    D,
    Space,
    factors_of,
    parts_of,
    signed,
)
from reduce_py.rules.derivative import derivative
from reduce_py.rules.substitution import substitute

_SMALL = Kernel("the small parameter")


class Variation:
    """The change of a Lagrangian is `change^bulk + d boundary`, where `change` is the field's."""

    def __init__(self, engine: Engine, lagrangian: Value, field: Kernel) -> None:
        self.engine, self.space, arithmetic = engine, engine.state(Space), engine.arithmetic
        self.change = self._change_of(field)
        self.bulk: Value = 0
        self.boundary: Value = 0
        moved = arithmetic.plus(field, arithmetic.times(_SMALL, self.change))
        varied = engine.settle(substitute(engine, {field: moved}, lagrangian))
        slope = engine.settle(substitute(engine, {_SMALL: 0}, derivative(engine, varied, _SMALL)))
        self._peel_sum(slope, 1)

    def _change_of(self, field: Kernel) -> Kernel:
        if field.args is not None and not self.space.tensor_of(field):
            raise self.engine.refusal("the field must be a form that has been declared", field)
        name = "'" + self.engine.describe(field, 200)
        self.space.degrees[name] = self.space.degree(field)
        declare_domain(self.engine, name, self.space.domains.get(field.head, ()))
        return Kernel(name)

    def _peel_sum(self, value: Value, rest: Value) -> None:
        """Account for `value^rest`, where each term of `value` has the change in one place."""
        arithmetic = self.engine.arithmetic
        for form, coefficient in parts_of(self.engine, value):
            if form is not None and occurs(self.change, form):
                self._peel(form, arithmetic.times(coefficient, rest))
                continue
            scalar, following = checked(Scalar, coefficient), wedge(self.engine, form or 1, rest)
            for kernel in scalar.kernels:
                if occurs(self.change, kernel):
                    factor = scalar.derive({kernel: 1}, arithmetic)
                    self._peel(kernel, arithmetic.times(factor, following))

    def _peel(self, kernel: Kernel, rest: Value) -> None:
        """Account for `kernel^rest`, by moving the outermost operation of `kernel` onto `rest`."""
        engine, degree = self.engine, self.space.degree
        if kernel is self.change:
            self.bulk = engine.arithmetic.plus(self.bulk, rest)
        elif is_call(kernel, WEDGE):
            factors = list(factors_of(kernel))
            at = next(at for at, factor in enumerate(factors) if occurs(self.change, factor))
            first = factors.pop(at)
            exponent = EXACT.times(degree(first), EXACT.total(map(degree, factors[:at])))
            self._peel(first, signed(engine, exponent, wedge(engine, *factors, rest)))
        elif is_call(kernel, D):
            inside = checked(Kernel, kernel.args[0])
            self._leave(wedge(engine, inside, rest))
            self._peel(inside, signed(engine, degree(kernel), exterior(engine, rest)))
        elif is_call(kernel, HODGE):
            inside = checked(Kernel, kernel.args[0])
            exponent = EXACT.times(degree(inside), degree(kernel))
            self._peel(inside, signed(engine, exponent, hodge(engine, rest)))
        elif is_call(kernel, INNER) and not occurs(self.change, kernel.args[0]):
            moved = signed(engine, degree(kernel), inner(engine, kernel.args[0], rest))
            self._peel(checked(Kernel, kernel.args[1]), moved)
        elif is_call(kernel, PARTIAL) and kernel.args[0] is self.change:
            *earlier, last = (checked(Kernel, variable) for variable in kernel.args[1:])
            inside = formal_partial(self.change, earlier) if earlier else self.change
            self._leave(wedge(engine, inside, inner(engine, coordinate_vector(engine, last), rest)))
            self._peel(inside, engine.arithmetic.minus(partial_derivative(engine, rest, last)))
        else:
            raise ReduceError(f"{engine.describe(kernel)} cannot be integrated by parts")

    def _leave(self, term: Value) -> None:
        self.boundary = self.engine.arithmetic.plus(self.boundary, term)


def noether_current(engine: Engine, lagrangian: Value, field: Kernel, vector: Value) -> Value:
    variation = Variation(engine, lagrangian, field)
    flow = {variation.change: engine.settle(lie(engine, vector, field))}
    boundary = substitute(engine, flow, engine.settle(variation.boundary))
    return engine.arithmetic.difference(boundary, inner(engine, vector, lagrangian))
