"""What the two directions share: linearity, the script's own rules, and terms that stay."""

from __future__ import annotations

from collections.abc import Iterable
from typing import ClassVar

from modes.arithmetic import EXACT
from modes.kernel import Kernel, is_call
from modes.noncommutative import is_noncommuting
from modes.polynomial.operations import as_polynomial
from modes.value import Monomial, Scalar, Value
from reduce_py.algebra.arguments import E, is_constant
from reduce_py.algebra.signs import known_sign
from reduce_py.algebra.workbench import workbench
from reduce_py.engine import Engine
from reduce_py.packages.transforms.names import declare_names
from reduce_py.rules.action import NO_MATCH
from reduce_py.rules.derivative import derivative


class Transform:
    """Works on the session's workbench, from `source` to the class's own `image` variable."""

    name: ClassVar[str]
    image: ClassVar[Kernel]

    def __init__(self, engine: Engine, source: Kernel, target: Value) -> None:
        self.engine, self.bench = engine, workbench(engine)
        self.source, self.target = source, target

    def parts(self, value: Value) -> Iterable[tuple[Value, Value]]:
        """Split a value into pairs of a constant and a term that is transformed whole."""
        raise NotImplementedError

    def of_term(self, term: Value) -> Value:
        """Return the transform of one of the `parts`, or None if it is not known."""
        raise NotImplementedError

    def transform(self, value: Value) -> Value:
        engine, bench = self.engine, self.bench
        if is_noncommuting(value):
            raise engine.refusal(f"{self.name} wants kernels that commute", value)
        declare_names(engine)
        known, unknown = [], []
        for constant, term in self.parts(bench.take(value)):
            if (image := self._of_part(term)) is None:
                unknown.append(EXACT.times(constant, term))
            else:
                known.append(EXACT.times(constant, image))
        total = self.at_target(bench.settle(EXACT.total(known)), bench.take(self.target))
        left = [self._left(bench.give(term)) for term in self.regrouped(unknown)]
        return engine.arithmetic.total([bench.give(total), *left])

    def regrouped(self, terms: list[Value]) -> list[Value]:
        """Join those of the terms that stay which would have no transforms apart."""
        return terms

    def at_target(self, value: Value, target: Value) -> Value:
        return self.bench.replaced(value, {self.image: target})

    def of_sum(self, value: Value) -> Value:
        """Return the transform of any value, or None unless all of it is known."""
        images = []
        for constant, term in self.parts(self.bench.settle(value)):
            if (image := self._of_part(term)) is None:
                return None
            images.append(EXACT.times(constant, image))
        return self.bench.settle(EXACT.total(images))

    def _of_part(self, term: Value) -> Value:
        engine = self.engine
        if rules := engine.environment.operator(self.name).definitions:
            shown = engine.settle(self.bench.give(term))
            for args in ((shown, self.source), (shown, self.source, self.image)):
                if (image := rules.apply(args)) is not NO_MATCH:
                    return self.bench.take(image)
        return self.of_term(term)

    def _left(self, term: Value) -> Value:
        engine, term = self.engine, self.engine.settle(term)
        engine.warn(f"{self.name} does not know the transform of {engine.describe(term)}")
        return Kernel(self.name, (term, self.source, self.target))

    def varies(self, value: Value) -> bool:
        return self.bench.dependencies.depends(value, self.source)

    def grouped(self, polynomial: Value, but: Kernel | None = None) -> dict[Monomial, Value]:
        """Return the coefficient of each monomial in the kernels that vary, `but` one."""
        if not isinstance(polynomial, Scalar):
            return {(): polynomial} if polynomial else {}
        chosen = [k for k in polynomial.kernels if k is not but and self.varies(k)]
        return polynomial.collect(chosen, EXACT)

    def line(self, value: Value) -> tuple[Value, Value] | None:
        """Return `a` and `b` if a value is `a*source + b`."""
        slope = self.bench.settle(derivative(self.bench, value, self.source))
        start = EXACT.difference(value, EXACT.times(slope, self.source))
        return None if self.varies(slope) or self.varies(start) else (slope, start)

    def exponent_of(self, kernel: Kernel) -> tuple[Value, Value] | None:
        """Return `a` and `b` if a kernel is `e^(a*source + b)`, in any constant base."""
        if not is_call(kernel, "expt") or self.varies(base := kernel.args[0]):
            return None
        logarithm = 1 if base is E else self.bench.call("log", base)
        return self.line(EXACT.times(kernel.args[1], logarithm))

    def presumed_sign(self, value: Value) -> int | None:
        """Return the sign that a value has when its parameters are positive, if that is evident."""
        if (sign := known_sign(self.engine, value)) is not None or is_constant(value):
            return sign
        top, bottom = (as_polynomial(side).list_terms() for side in EXACT.fraction(value))
        signs = {(m > 0) == (n > 0) for _, m in top for _, n in bottom}
        return None if len(signs) > 1 else 1 if signs.pop() else -1
