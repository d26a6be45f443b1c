"""One operator's values and patterns. The latest that applies wins."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Sequence
from operator import itemgetter
from typing import Any, Generic, Protocol, TypeVar

from modes.errors import ReduceError
from modes.rule import Rule
from modes.value import Form, Value, head_of, leaf_value
from reduce_py.evaluation.environment import Operator
from reduce_py.rules.action import NO_MATCH, Action
from reduce_py.rules.as_typed import as_form, as_value
from reduce_py.rules.context import RulesContext
from reduce_py.rules.patterns import (
    Compound,
    Free,
    Ground,
    compile_pattern,
    partial_pattern,
    with_leftovers,
)
from reduce_py.rules.screening import screen
from reduce_py.rules.search import FormView, Search, ValueView
from reduce_py.syntax.forms import ARITHMETIC, has_head

_CONSULTED_BY = {"sign": ("abs",)}


def concerned_by(head: str) -> tuple[str, ...]:
    """Return the operators whose stored calls a rule for this one may change."""
    return (head, *_CONSULTED_BY.get(head, ()))


class Store(Protocol):
    """Somewhere that rules are kept, each under the key that its successor would replace."""

    def get(self, key: Any) -> Any:
        """Return the entry, or None."""

    def put(self, key: Any, entry: Any) -> None:
        """Put an entry in, or with None take it out. A second try mends one that was cut short."""


class HasAction(Protocol):
    action: Action


R = TypeVar("R", bound=HasAction)


class Stack(Generic[R]):
    def __init__(self) -> None:
        self.by_key: dict[Hashable, R] = {}
        self._latest_first: list[R] | None = []

    def __len__(self) -> int:
        return len(self.by_key)

    def get(self, key: Hashable) -> R | None:
        return self.by_key.get(key)

    def put(self, key: Hashable, entry: R | None) -> None:
        self.by_key.pop(key, None)
        if entry is not None:
            self.by_key[key] = entry
        self._latest_first = None

    def latest_first(self) -> list[R]:
        if self._latest_first is None:
            self._latest_first = sorted(self.by_key.values(), key=lambda r: -r.action.serial)
        return self._latest_first


class CallRule:
    """A pattern for an operator's arguments. With `as_typed` it sees no algebra in them."""

    def __init__(
        self,
        context: RulesContext,
        rule: Rule,
        template: Form,
        right: Form,
        *,
        as_typed: bool = False,
    ) -> None:
        self.context = context
        self.view = FormView() if as_typed else ValueView(context)
        pattern = compile_pattern(template, context.properties_of)
        assert isinstance(pattern, Compound)
        self.pattern, self.partial = pattern, partial_pattern(pattern)
        operands = list(enumerate(pattern.operands))
        names = [p.name if isinstance(p, Free) else f"({at})" for at, p in operands]
        # A square root is kept under expt, and must see the exponent.
        keeps_places = type(pattern) is Compound and pattern.head != "sqrt" and not as_typed
        self.is_flat = (
            keeps_places
            and not any(isinstance(p, Compound) for p in pattern.operands)
            and len(set(names)) == len(names)
        )
        """The common case, `f(~x, 0)`, in which the arguments themselves are the bindings."""
        places = [at for at, p in operands if isinstance(p, Ground)]
        self.fixed_of: Callable[[Sequence[Value]], Any] = itemgetter(*places) if places else len
        self.fixed = self.fixed_of([getattr(p, "value", None) for p in pattern.operands])
        self.arity = len(names)
        self.admits = screen(pattern) if keeps_places else None
        self.action = Action(context, rule, right, names if self.is_flat else None)
        takes_every_call = self.is_flat and not places and rule.condition is None
        self.always_recurs = takes_every_call and _always_calls(
            right, head_of(pattern.form), self.arity
        )

    def apply(self, head: str, args: tuple[Value, ...]) -> Value:
        if not self.is_flat:
            return NO_MATCH if self.admits and not self.admits(args) else self._search(head, args)
        if len(args) != self.arity or self.fixed_of(args) != self.fixed:
            return NO_MATCH
        return self.action.fire(args, (head, *args))

    def _search(self, head: str, args: Sequence[Value]) -> Value:
        subjects = args if self.view.evaluates else list(map(as_form, args))
        convert = None if self.view.evaluates else as_value
        for pattern in (self.pattern, self.partial):
            if isinstance(pattern, Compound):
                search = Search(self.view, self.action.guards)
                if pattern.head == head:
                    matches = pattern.match_operands(subjects, {}, search)
                else:
                    matches = pattern.match((head, *subjects), {}, search)
                value, bindings = self.action.fire_first(matches, search, (head, *args), convert)
                if value is not NO_MATCH:
                    operands = with_leftovers(value, bindings)
                    return (
                        self.context.call(head, *map(leaf_value, operands))
                        if len(operands) > 1
                        else value
                    )
        return NO_MATCH


def _always_calls(form: Form, head: str, arity: int) -> bool:
    """Tell whether a form is a call of an operator, or arithmetic on one."""
    if has_head(form, *ARITHMETIC):
        return any(_always_calls(operand, head, arity) for operand in form[1:])
    return has_head(form, head) and len(form) == arity + 1


class Specific:
    """What is kept for exactly these arguments: a value from `:=`, or an action from `let`."""

    __slots__ = ("content", "serial")

    def __init__(self, content: Value | Action, serial: int) -> None:
        self.content = content
        self.serial = serial


class Definitions:
    def __init__(self, context: RulesContext, head: str) -> None:
        self.head = head
        self.fresh = context.idempotency.fresh
        self.switches = context.switches
        self.memory = context.calls.memory
        self.has_specific_rules = False
        self.values: dict[tuple[Value, ...], Specific] = {}
        self.patterns: Stack[CallRule] = Stack()
        self.partials: dict[int, Stack[CallRule]] = {}
        """For an argument's place, the rules for the derivative with respect to it."""

    @property
    def has_rules(self) -> bool:
        """Tell whether a call may be more than a look-up among assigned values."""
        return self.has_specific_rules or bool(self.patterns.by_key)

    def get(self, key: tuple[Value, ...]) -> Specific | None:
        return self.values.get(key)

    def put(self, key: tuple[Value, ...], entry: Specific | None) -> None:
        self.values.pop(key, None)
        if entry is not None:
            self.values[key] = entry
            self.has_specific_rules |= isinstance(entry.content, Action)

    def apply(self, args: tuple[Value, ...]) -> Value:
        """Return the value of the call, or `NO_MATCH`."""
        specific = self.values.get(args) if self.values else None
        if specific is not None:
            self.memory.note((self.head,))
        for rule in self.patterns.latest_first():
            action = rule.action
            if specific is not None and action.serial < specific.serial:
                break
            if not rule.is_flat or self.switches["tracerules"]:
                value = rule.apply(self.head, args)
            elif len(args) == rule.arity and rule.fixed_of(args) == rule.fixed:
                if rule.always_recurs:
                    self._require_way_out(rule)
                # This is `rule.apply`, written out: recursive rules spend their time here.
                self.memory.note_running(action.routine.effects)
                value = action.routine.call(args)
                value = 0 if value is None else value
            else:
                continue
            if value is not NO_MATCH:
                return value
        if specific is None:
            return NO_MATCH
        if isinstance(specific.content, Action):
            return specific.content.fire((), (self.head, *args))
        return self.fresh(specific.content)

    def _require_way_out(self, rule: CallRule) -> None:
        """Stop `h(~u) => h(u^2)` now: it would fill the memory before reaching the depth limit."""
        serial = rule.action.serial
        if (
            rule is self.patterns.latest_first()[0]
            and not rule.context.properties_of(self.head)
            and not any(value.serial > serial for value in reversed(self.values.values()))
        ):
            raise ReduceError(f"{rule.action.describe()} never finishes: it always calls itself")


def definitions_of(operator: Operator) -> Definitions | None:
    """Return the user's values and rules for an operator, if it has any."""
    return operator.definitions if isinstance(operator.definitions, Definitions) else None
