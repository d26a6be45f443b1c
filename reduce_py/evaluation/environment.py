"""What names mean. Each has a `Variable` and an `Operator`, which compiled code holds directly."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import Protocol

from modes.caching import cached_property
from modes.errors import ReduceError
from modes.kernel import Kernel, occurs
from modes.value import Expression, Form, Marker, Scalar, Value
from reduce_py.context.catalogue import Shelf
from reduce_py.context.contents import Contents
from reduce_py.context.kinds import VARIABLE
from reduce_py.evaluation.arrays import Array
from reduce_py.evaluation.builtins import BUILTIN, Builtin
from reduce_py.evaluation.context import EvaluationContext
from reduce_py.evaluation.declarations import ANYTHING, Declarations
from reduce_py.evaluation.declared import NUMBER_MODES, Declared, admit, without_value

UNBOUND = Marker("unbound")
RESERVED = frozenset({"e", "i", "pi", "infinity", "nil"})
_CONSTANTS = frozenset({"golden_ratio"})
"""These start with a value, which a script that declares the name does without."""


class Deferred(Marker):
    """What `let` puts in a variable: a right side that is evaluated at each use."""

    def __init__(self, evaluate: Callable[[], Value]) -> None:
        super().__init__("deferred")
        self.evaluate = evaluate


class Procedure(Protocol):
    def call(self, args: Sequence[Value]) -> Value: ...


class RuleSet(Protocol):
    """The values and rules of one operator."""

    def apply(self, args: tuple[Value, ...]) -> Value: ...


class Variable:
    __slots__ = ("kernel", "mode", "name", "value", "watchers")

    def __init__(self, name: str, value: Value) -> None:
        self.name = name
        self.kernel = Kernel(name)
        self.value: Value = value
        self.mode: Declared | None = None
        self.watchers: frozenset[str] = frozenset()
        """Names that have a rule whose condition reads this variable."""


class Operator:
    """A name as the head of a call."""

    def __init__(self, name: str, builtins: Shelf[Builtin]) -> None:
        self.name = name
        self._builtins = builtins
        self.procedure: Procedure | None = None
        self.array: Array | None = None
        self.is_declared = False
        self.properties: set[str] = set()
        self.definitions: RuleSet | None = None
        """The user's values and rules."""
        self.system_definitions: RuleSet | None = None
        """The built-in's own table of rules, once it has been needed."""
        self.explained_as: Form = None
        """The statement that has defined the name in another language."""

    @cached_property
    def builtin(self) -> Builtin | None:
        """Looked up when it is first wanted, since that may import a package."""
        return self._builtins.find(self.name)

    @property
    def has_meaning(self) -> bool:
        return bool(self.is_declared or self.builtin or self.procedure or self.array)

    @property
    def active_builtin(self) -> Builtin | None:
        """The built-in, unless the script has given the name to a procedure or an array."""
        return None if self.procedure or self.array else self.builtin


class Environment:
    def __init__(self, context: EvaluationContext) -> None:
        self.context = context
        self.clock = context.clock
        self.fresh = context.idempotency.fresh
        self.builtins = context.catalogue[BUILTIN]
        self.system_variables = context.catalogue[VARIABLE]
        self.variables: dict[str, Variable] = {}
        self.operators: dict[str, Operator] = {}
        self.declarations = Declarations(context)

    def variable(self, name: str) -> Variable:
        if name not in self.variables:
            self.variables[name] = Variable(name, self.system_variables.get(name, UNBOUND))
        return self.variables[name]

    def operator(self, name: str) -> Operator:
        if name not in self.operators:
            self.operators[name] = Operator(name, self.builtins)
        return self.operators[name]

    def read(self, variable: Variable) -> Value:
        value = variable.value
        if value is UNBOUND:
            return variable.kernel
        if value.__class__ is Deferred:
            return self._admitted(variable, value.evaluate())
        return self.fresh(value)

    def read_declared(self, variable: Variable) -> Value:
        """Read a variable that may have a mode, which its own name need not be a value of."""
        value, mode = variable.value, variable.mode
        if mode is None or value.__class__ is Deferred:
            return self.read(variable)
        if value is not UNBOUND:
            return self.fresh_in(mode, value)
        if not mode.holds(variable.kernel, self.context.arithmetic):
            raise without_value(variable.name, mode)
        return variable.kernel

    def fresh_in(self, mode: Declared, value: Value) -> Value:
        """Read a stored value, which a change of switch must not take out of its declared mode."""
        if mode.bound in NUMBER_MODES:
            return value
        arithmetic = self.context.arithmetic
        is_kept = type(value) is mode.bound.cls and arithmetic.table.is_plain
        if (
            is_kept
            and mode.is_representation
            and isinstance(value, Scalar)
            and not self.clock.is_current(value)
        ):
            images = {kernel: self.fresh(kernel) for kernel in value.kernels}
            return self.context.settle(value.substitute(images, arithmetic))
        return self.fresh(value)

    def value_of(self, name: str) -> Value:
        return self.read(self.variable(name))

    def declare(self, modes: Mapping[str, Declared]) -> None:
        """Give globals their modes, and coerce the values that they have: all, or none."""
        values: dict[str, Value] = {}
        for name, mode in modes.items():
            if name in RESERVED or (name in self.system_variables and name not in _CONSTANTS):
                raise ReduceError(f"{name} is a reserved name and cannot be declared")
            variable = self.variable(name)
            if variable.value is self.system_variables.get(name):
                values[name] = UNBOUND
            elif variable.value is not UNBOUND and variable.value.__class__ is not Deferred:
                values[name] = admit(self.context, name, mode, self.read_declared(variable))
        for name, mode in modes.items():
            self.variable(name).mode = None if mode is ANYTHING else mode
        for name, value in values.items():
            self.replace(self.variable(name), value)
        self.declarations.are_in_use = True
        self.context.changed(in_meaning=True)

    def _admitted(self, variable: Variable, value: Value) -> Value:
        mode = variable.mode
        return value if mode is None else admit(self.context, variable.name, mode, value)

    def assign(self, variable: Variable, value: Value) -> Value:
        """Store a settled value, coerced to the variable's mode if it has one."""
        return self.store(variable, self._admitted(variable, value))

    def store(self, variable: Variable, value: Value) -> Value:
        """Store a settled value that is known to suit the variable."""
        if variable.value is UNBOUND or variable.watchers:
            if variable.name in RESERVED:
                raise ReduceError(f"{variable.name} is a reserved name and cannot be assigned")
            if occurs(variable.kernel, value):
                raise ReduceError(f"{variable.name} would be defined in terms of itself")
            # Later assignments need no tick: whatever mentions the name is stale already.
            self.context.changed((variable.name, *variable.watchers))
        variable.value = 0 if value is None else value
        return value

    def replace(self, variable: Variable, content: Value) -> None:
        """Put a value, a `Deferred` or `UNBOUND` in a variable, even if its name is reserved."""
        is_value = content is not UNBOUND and content.__class__ is not Deferred
        variable.value = self._admitted(variable, content) if is_value else content
        self.context.changed((variable.name, *variable.watchers))

    def stamp(self, value: Value) -> Value:
        """Mark as settled a value that no rule can concern."""
        if isinstance(value, Expression):
            value.stamp = self.clock.now
        return value

    def claim(self, name: str) -> Operator:
        """Return an operator that the script is about to give a meaning of its own."""
        operator = self.operator(name)
        if operator.builtin and not operator.builtin.is_reserved:
            operator.builtin = None
        if not operator.builtin:
            self.context.grammar.user_names.add(name)
        self.context.changed(in_meaning=True)
        return operator

    def adopt(self, package: Contents) -> None:
        """Give a package that has been asked for its names, but for those the script defines."""
        for name, value in package.of(VARIABLE).items():
            if self.variable(name).value is UNBOUND:
                self.replace(self.variable(name), value)
        for name, builtin in package.of(BUILTIN).items():
            operator = self.operator(name)
            is_defined = operator.procedure or operator.array or operator.definitions
            if builtin.is_reserved or not is_defined:
                operator.builtin, operator.system_definitions = builtin, None
            elif operator.builtin is builtin:
                operator.builtin = None
            if not is_defined:
                operator.is_declared = False
                self.context.grammar.user_names.discard(name)

    def forget_operator(self, name: str) -> None:
        operator = self.operator(name)
        if operator.definitions or operator.procedure or operator.array or operator.is_declared:
            operator.procedure = operator.array = operator.definitions = None
            operator.builtin, operator.is_declared = self.builtins.find(name), False
            operator.properties.clear()
            self.declarations.cleared.add(name)
            self.context.grammar.user_names.discard(name)
            self.context.changed((name,), in_meaning=True)
