"""A change of variables: the chain rule, with slopes from the inverse of the Jacobian matrix."""

from __future__ import annotations

from modes.arithmetic import is_scalar
from modes.equation import Equation
from modes.errors import ReduceError
from modes.kernel import Kernel, is_call, is_name
from modes.matrix import Matrix
from modes.rule import Rule
from modes.value import Container, Scalar, Value, checked
from reduce_py.algebra.equations import flattened, sides
from reduce_py.engine import Engine
from reduce_py.printing.result import Result
from reduce_py.rules.derivative import derivative
from reduce_py.rules.orders import orders_in


class Change:
    def __init__(self, engine: Engine, functions: Value, new: Value, relations: Value) -> None:
        self.engine = engine
        self.functions = {name.head for name in self._names(functions, "its functions")}
        self.new = self._names(new, "the new variables")
        self.formulas = dict(map(self._relation, flattened(relations)))
        if not self.new or len(self.formulas) != len(self.new):
            raise ReduceError("changevar wants a relation for each new variable")
        for formula in self.formulas.values():
            if any(self._depends(formula, old) for old in self.formulas if old not in self.new):
                raise engine.refusal("changevar wants formulas in the new variables", formula)
        self.slopes = self._inverse_jacobian()
        """For each old variable, the derivatives of the new ones by it."""
        self._images = dict(self.formulas)

    def _names(self, given: Value, what: str) -> list[Kernel]:
        names = []
        for name in flattened(given):
            if not is_name(name):
                raise self.engine.refusal(f"changevar wants names as {what}", name)
            names.append(name)
        return names

    def _relation(self, relation: Value) -> tuple[Kernel, Value]:
        if isinstance(relation, Equation):
            old, formula = sides(self.engine, relation)
            if is_name(old) and is_scalar(formula):
                return old, formula
        raise self.engine.refusal("changevar wants relations such as `old = formula`", relation)

    def _depends(self, value: Value, variable: Kernel) -> bool:
        return self.engine.dependencies.depends(value, variable)

    def _inverse_jacobian(self) -> dict[Kernel, tuple[Value, ...]]:
        engine = self.engine
        rows = ([derivative(engine, f, new) for f in self.formulas.values()] for new in self.new)
        jacobian = engine.settle(Matrix.of(rows))
        if engine.settle(engine.call("det", jacobian)) == 0:
            raise ReduceError("changevar cannot invert these relations: their Jacobian is 0")
        inverse = checked(Matrix, engine.settle(engine.arithmetic.power(jacobian, -1)))
        return dict(zip(self.formulas, inverse.rows, strict=True))

    def show_slopes(self) -> None:
        for place, new in enumerate(self.new):
            for old in reversed(self.slopes):
                rule = Rule(("df", new, old), self.slopes[old][place])
                self.engine.write((Result(rule),))

    def of(self, value: Value) -> Value:
        if isinstance(value, Equation):
            value = Equation(*sides(self.engine, value))
        if isinstance(value, Container):
            return value.map(self.of)
        if not isinstance(value, Scalar):
            return value
        for kernel in value.kernels:
            if kernel not in self._images:
                self._images[kernel] = self._image(kernel)
        return self.engine.settle(value.substitute(self._images, self.engine.arithmetic))

    def _image(self, kernel: Kernel) -> Value:
        engine = self.engine
        is_affected = any(self._depends(kernel, old) for old in self.formulas)
        if kernel.head in self.functions and kernel.args:
            return self._function(kernel)
        if not is_affected:
            return kernel
        if is_call(kernel, "df"):
            value = self.of(kernel.args[0])
            for variable, order in orders_in(engine, kernel.args[1:]):
                for _ in range(order):
                    value = engine.settle(self._derivative(value, variable))
            return value
        if kernel.args is None or engine.dependencies.has(Kernel(kernel.head)):
            raise engine.refusal("changevar wants functions written with their arguments", kernel)
        if self._binds_old_variable(kernel):
            raise engine.refusal("changevar cannot change a bound variable", kernel)
        return engine.calls.reform(kernel, self.of)

    def _binds_old_variable(self, kernel: Kernel) -> bool:
        builtin = self.engine.environment.operator(kernel.head).active_builtin
        bound = builtin.binds(kernel.args or ()) if builtin and builtin.binds else ()
        return any(variable in self.formulas for variable in bound)

    def _function(self, call: Kernel) -> Value:
        """The new variables take the place of the first old one among a function's arguments."""
        args = call.args or ()
        others = [arg for arg in args if arg not in self.formulas]
        is_mixed = any(self._depends(arg, old) for arg in others for old in self.formulas)
        if is_mixed or len(others) == len(args):
            raise self.engine.refusal("changevar wants functions of the old variables", call)
        place = next(at for at, arg in enumerate(args) if arg in self.formulas)
        return self.engine.call(call.head, *others[:place], *self.new, *others[place:])

    def _derivative(self, value: Value, variable: Kernel) -> Value:
        engine = self.engine
        if variable not in self.slopes:
            return derivative(engine, value, variable)
        return engine.arithmetic.total(
            engine.arithmetic.times(slope, derivative(engine, value, new))
            for new, slope in zip(self.new, self.slopes[variable], strict=True)
        )
