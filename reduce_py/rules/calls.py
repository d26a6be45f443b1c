"""Apply an operator to settled arguments. This is the boundary at which kernels are formed.

A procedure or an array is all there is to a name. Otherwise the order is: the operator's
properties, the user's rules, the built-in function, its table of rules, and last a new kernel.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from modes.algebraic import Algebraic, unshaped
from modes.arithmetic import is_users_value
from modes.errors import ReduceError
from modes.kernel import Indeterminate, is_name, occurs
from modes.lists import List
from modes.noncommutative import NoncomKernel, kernel_of
from modes.table import BOOLEAN
from modes.value import Compound, Expression, Indexed, Unevaluated, Value
from reduce_py.analysis.calls import make_list, truth_value
from reduce_py.evaluation.builtins import BUILTIN, UNEVALUATED, Builtin
from reduce_py.evaluation.environment import Operator
from reduce_py.evaluation.missing import is_lacking, note_lacking, where_offered
from reduce_py.evaluation.off_internal import needs_algebra, with_algebra
from reduce_py.evaluation.real_functions import of_reals
from reduce_py.evaluation.suggestions import suggestion
from reduce_py.rules.action import NO_MATCH
from reduce_py.rules.context import RulesContext
from reduce_py.rules.definitions import (
    CallRule,
    Definitions,
    Specific,
    Stack,
    concerned_by,
    definitions_of,
)
from reduce_py.rules.memory import Memory, are_short
from reduce_py.rules.properties import by_linearity, normal_form
from reduce_py.rules.purity import UNREPEATABLE


class Calls:
    def __init__(self, context: RulesContext) -> None:
        self.context = context
        self.environment = context.environment
        self.fresh = context.idempotency.fresh
        self.free_operator_rules: Stack[CallRule] = Stack()
        """Rules such as `~f(0) => 0`, which concern every operator of the user's."""
        self.is_loading = False
        self.memory = Memory(context)
        self._expt = context.environment.operator("expt")

    def apply(self, operator: Operator, args: tuple[Value, ...]) -> Value:
        if operator.procedure is not None:
            return operator.procedure.call(args)
        if operator.array is not None:
            return self.fresh(operator.array.elements[operator.array.place(args)])
        if not operator.is_declared:
            held = self.environment.variable(operator.name).value
            if isinstance(held, Indexed):
                return self.fresh(held.entry(args))
        builtin = operator.builtin
        for arg in args:
            if arg is None or arg.__class__ is Algebraic:
                args = self._converted(args, builtin)
                break
        if len(args) == 1 and args[0].__class__ is List and self._spreads(operator, args[0]):
            return make_list([self.apply(operator, (item,)) for item in args[0].items])
        if builtin is not None:
            if builtin.is_taken or not self.gives_way(builtin, len(args)):
                if _is_worth_remembering(builtin) and are_short(args):
                    key = (operator, args)
                    return self.memory.recall(key, self._apply_builtin, operator, builtin, args)
                return self._apply_builtin(operator, builtin, args)
            self._take_over(operator)
        if not operator.is_declared:
            if is_lacking(operator.name):
                note_lacking(self.context, operator.name)
            else:
                self.declared(operator)
        definitions = definitions_of(operator)
        if (operator.properties or (definitions and definitions.has_rules)) and are_short(args):
            return self.memory.recall((operator, args), self.kernel, operator, args)
        return self.kernel(operator, args)

    def gives_way(self, builtin: Builtin, count: int) -> bool:
        """Tell whether a call with this many arguments must mean an operator of the script's."""
        return not (builtin.is_taken or builtin.takes(count) or self._is_requested(builtin.name))

    def _is_requested(self, name: str) -> bool:
        return any(name in package.of(BUILTIN) for package in self.context.catalogue.requested)

    def _take_over(self, operator: Operator) -> None:
        name = operator.name
        self.context.warn(
            f"{name} is declared an operator, since the built-in takes another number of"
            f" arguments; `clear {name};` brings the built-in back"
        )
        self.environment.claim(name).is_declared = True

    def _spreads(self, operator: Operator, items: List) -> bool:
        """Tell whether an operator is applied to each element of a list that is its argument."""
        if "listargp" in operator.properties or self.context.switches["listargs"]:
            return False
        builtin = operator.builtin
        return not builtin or bool(builtin.parameters and not builtin.parameter(0).accepts(items))

    def _converted(self, args: tuple[Value, ...], builtin: Builtin | None) -> tuple[Value, ...]:
        """Make "no value" 0, and evaluate what is being kept in a shape of its own."""
        context = self.context
        keeps_shape = not context.switches["internal"] or bool(builtin and builtin.keeps_shape)
        return tuple(
            context.evaluate(arg.form) if isinstance(arg, Algebraic) and not keeps_shape else arg
            for arg in make_list(args).items
        )

    def _apply_builtin(
        self, operator: Operator, builtin: Builtin, args: tuple[Value, ...]
    ) -> Value:
        if builtin.is_verbatim:
            return builtin.function(self.context, *args)
        if (operator.definitions or operator.properties) and not builtin.applies_own_rules:
            value = self.by_user_rules(operator, args)
            if value is not NO_MATCH:
                return value
        if not self.context.switches["internal"] and needs_algebra(builtin):
            return with_algebra(self.context, partial(self._apply_builtin, operator, builtin), args)
        if (value := self._in_number_domain(builtin, args)) is not None:
            return value
        since = self.context.clock.now
        value = builtin.call(self.context, args)
        if value is UNEVALUATED:
            value = self.system_definitions(operator).apply(args) if builtin.rules else NO_MATCH
            return self.bare_kernel(operator, args) if value is NO_MATCH else value
        if builtin.rearranges and isinstance(value, Expression):
            for arg in args:
                if getattr(arg, "stamp", since) is not since:
                    return value
            value.stamp = since
        return truth_value(bool(value)) if builtin.result is BOOLEAN else value

    def _in_number_domain(self, builtin: Builtin, args: tuple[Value, ...]) -> Value:
        table = self.context.arithmetic.table
        if (meaning := table.meanings.get(builtin.name)) is not None:
            return meaning(*args)
        if not builtin.gives_floats:
            return None
        if table.on_numbers is not None:
            return table.on_numbers(builtin.name, *args)
        return of_reals(self.context, builtin.name, *args)

    def apply_verbatim(self, operator: Operator, form: Compound) -> Value:
        builtin = operator.active_builtin
        if builtin is None:
            return self.context.evaluate(form)
        builtin.check_count(len(form) - 1)
        if builtin.is_command:  # It may change a setting, such as `korder`, that has no clock.
            self.memory.forget()
        if not self.context.switches["internal"] and needs_algebra(builtin):
            return with_algebra(self.context, lambda _: self.apply_verbatim(operator, form), ())
        value = builtin.function(self.context, *form[1:])
        return truth_value(bool(value)) if builtin.result is BOOLEAN else value

    def apply_local(self, operator: Operator, held: Value, args: tuple[Value, ...]) -> Value:
        """Apply a name that is also a local, which may hold a matrix or an operator's name."""
        if isinstance(held, Indexed):
            return self.fresh(held.entry(args))
        meant = self._meant(operator, held)
        self.memory.note_running(meant.name)
        return self.apply(meant, args)

    def _meant(self, operator: Operator, held: Value) -> Operator:
        named = self.environment.operator(held.head) if is_name(held) else operator
        return named if named.has_meaning or not operator.has_meaning else operator

    def kernel(self, operator: Operator, args: tuple[Value, ...]) -> Value:
        """Form a kernel, unless one of the user's rules gives the call a value."""
        value = self.by_user_rules(operator, args)
        return self.bare_kernel(operator, args) if value is NO_MATCH else value

    def bare_kernel(self, operator: Operator, args: tuple[Value, ...]) -> Indeterminate:
        return (NoncomKernel if "noncom" in operator.properties else kernel_of)(operator.name, args)

    def by_user_rules(self, operator: Operator, args: tuple[Value, ...]) -> Value:
        if operator.properties:
            return self._by_properties(operator, args)
        value = NO_MATCH if operator.definitions is None else operator.definitions.apply(args)
        return self._by_free_operators(operator, args) if value is NO_MATCH else value

    def _by_properties(self, operator: Operator, args: tuple[Value, ...]) -> Value:
        context, definitions = self.context, definitions_of(operator)
        sign, normal = normal_form(context, operator, args)
        if sign == 0:
            return 0
        value = (
            by_linearity(context, operator, args) if "linear" in operator.properties else NO_MATCH
        )
        is_normal = normal == args
        goes_by_normal = len(normal) != len(args) or (definitions and normal in definitions.values)
        if value is NO_MATCH and definitions and (is_normal or not goes_by_normal):
            value = definitions.apply(args)
        if value is NO_MATCH and not is_normal:
            value = self.apply(operator, tuple(map(context.settle, normal)))
            return value if sign == 1 else context.arithmetic.minus(value)
        return self._by_free_operators(operator, args) if value is NO_MATCH else value

    def _by_free_operators(self, operator: Operator, args: tuple[Value, ...]) -> Value:
        for rule in self.free_operator_rules.latest_first() if operator.builtin is None else ():
            if (value := rule.apply(operator.name, args)) is not NO_MATCH:
                return value
        return NO_MATCH

    def power(self, base: Value, exponent: Value) -> Value:
        """Evaluate a power as it was written, which a rule with a free exponent may take."""
        definitions = self._expt.definitions
        if definitions is not None and (type(exponent) is not int or exponent > 1):
            value = definitions.apply((self.context.settle(base), exponent))
            if value is not NO_MATCH:
                return value
        if type(exponent) is int and exponent >= 0:
            return self.context.arithmetic.power(base, exponent)
        return self.system_power(base, exponent)

    def system_power(self, base: Value, exponent: Value) -> Value:
        arithmetic = self.context.arithmetic
        is_users = is_users_value(base) or is_users_value(exponent)
        if is_users and arithmetic.supports("expt", base, exponent):
            return arithmetic.call("expt", base, exponent)
        if type(exponent) is int:
            return arithmetic.power(base, exponent)
        since = self.context.clock.now
        return self.apply(
            self._expt, (self.context.idempotency.settle_exactly(since, base), exponent)
        )

    def reform(self, kernel: Indeterminate, renew: Callable[[Value], Value]) -> Value:
        """Form a kernel again, from what `renew` makes of each argument."""
        self.memory.note_running(kernel.head)
        if kernel.args is None:
            value = self.environment.value_of(kernel.head)
            return 0 if value is None else value
        operator = self.environment.operator(kernel.head)
        args = tuple([renew(arg) for arg in kernel.args])
        if operator is self._expt:
            return self.power(*args)
        return self.apply(operator, args) if operator.has_meaning else self.kernel(operator, args)

    def evaluate_anew(self, held: Unevaluated) -> Value:
        """Read what Lisp code has stored. It may read anything, so no rule's result is kept."""
        self.memory.note((UNREPEATABLE,))
        return self.context.evaluate(held.prefix())

    def declared(self, operator: Operator) -> Operator:
        """Declare an operator on the spot, if the name has no meaning yet."""
        if not operator.has_meaning:
            name = operator.name
            if not is_lacking(name):
                hint = where_offered(name) or suggestion(name, self.environment.builtins)
                self.context.warn(f"{name} is declared an operator{hint}")
            self.environment.claim(name).is_declared = True
        return operator

    def definitions(self, operator: Operator) -> Definitions:
        """Return the place for the user's rules about an operator."""
        if self.is_loading:
            return self.system_definitions(operator)
        if not isinstance(operator.definitions, Definitions):
            # A rule adds to a package that the script has asked for, and takes nothing from it.
            if not self._is_requested(operator.name):
                self.environment.claim(operator.name)
            self.declared(operator)
            operator.definitions = Definitions(self.context, operator.name)
            self.context.changed(in_meaning=True)
        return operator.definitions

    def system_definitions(self, operator: Operator) -> Definitions:
        if not isinstance(operator.system_definitions, Definitions):
            operator.system_definitions = Definitions(self.context, operator.name)
            if operator.builtin and operator.builtin.rules:
                was_loading, self.is_loading = self.is_loading, True
                try:
                    self.context.rules.load(operator.builtin.rules)
                except BaseException:
                    operator.system_definitions = None
                    raise
                finally:
                    self.is_loading = was_loading
        return operator.system_definitions

    def assign(self, operator: Operator, args: tuple[Value, ...], value: Value) -> Value:
        """Carry out `f(args) := value`."""
        if operator.array is not None:
            return operator.array.put(args, value)
        *indices, stored = make_list((*args, value)).items
        variable, builtin = self.environment.variable(operator.name), operator.active_builtin
        if isinstance(variable.value, Indexed) and not operator.is_declared:
            variable.value = variable.value.with_entry(args, self._as_entry(stored))
        elif builtin and builtin.assign:
            return builtin.assign(self.context, tuple(indices), stored)
        elif operator.procedure is not None:
            raise ReduceError(f"{operator.name} is a procedure, so its calls cannot be assigned")
        else:
            self.store_value(operator, tuple(indices), stored)
        return value

    def assign_local(
        self, held: Value, operator: Operator, args: tuple[Value, ...], value: Value
    ) -> Value:
        """Carry out `f(args) := value` for a local `f`, and return what `f` holds afterwards."""
        if isinstance(held, Indexed):
            return held.with_entry(args, self._as_entry(value))
        self.assign(self._meant(operator, held), args, value)
        return held

    def _as_entry(self, value: Value) -> Value:
        return 0 if value is None else unshaped(self.context.arithmetic, value)

    def store_value(self, operator: Operator, args: tuple[Value, ...], value: Value) -> None:
        definitions = self.definitions(operator)
        sign, args = normal_form(self.context, operator, args)
        if sign == 0 and value != 0:
            raise ReduceError(f"this call of {operator.name} is 0, by the operator's declaration")
        if isinstance(value, Expression) and occurs(self.bare_kernel(operator, args), value):
            target = self.context.describe((operator.name, *args))
            raise ReduceError(f"{target} would be defined in terms of itself")
        value = value if sign >= 0 else self.context.arithmetic.minus(value)
        is_new = args not in definitions.values
        definitions.put(args, Specific(value, next(self.context.serials)))
        self.memory.assignments[operator.name] += 1
        if is_new:
            self.context.changed(concerned_by(operator.name))


def _is_worth_remembering(builtin: Builtin) -> bool:
    """A mathematical function looks for special values, which takes longer than a look-up."""
    return builtin.is_pure and bool(builtin.rules or builtin.numerical)
