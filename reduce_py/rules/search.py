"""One attempt to match: how subjects are seen, which subsets are worth trying, and the budget."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations
from typing import Any, TypeAlias

from flint import fmpq

from modes.arithmetic import is_number
from modes.kernel import Indeterminate, Kernel, is_call
from modes.prefix import prefix_of
from modes.value import Expression, Form, Marker, Value, head_of, leaf_value
from reduce_py.rules.context import RulesContext
from reduce_py.syntax.forms import ARITHMETIC, has_head, names_in, replace_names

Bindings: TypeAlias = Mapping[str, Any]

EMPTY = Marker("empty")
"""What a variable takes when it takes no operands of an operator without a neutral value."""

_MAX_OPERANDS_TRIED = 100_000
_MAX_TERMS_KEPT = 20_000
_HALF = fmpq(1, 2)


class FormView:
    """Sees a prefix list just as it is. Variables are bound to prefix lists."""

    evaluates = False

    def open(self, subject: Form) -> Form:
        return subject

    def close(self, subject: Form) -> Any:
        return subject

    def name(self, name: str) -> Any:
        return name

    def operands(self, subject: Form, head: str) -> Sequence[Form] | None:
        """Return the operands of `subject`, if it can be seen as a call of `head`."""
        opened = self.open(subject)
        return opened[1:] if has_head(opened, head) else None

    def instantiate(self, template: Form, bindings: Bindings) -> Any:
        raise NotImplementedError


class ValueView(FormView):
    """Sees a value as its canonical prefix list, one level at a time. Variables get values."""

    evaluates = True

    def __init__(self, context: RulesContext) -> None:
        self.context = context
        self._terms: dict[Form, Value] = {}

    def open(self, subject: Form) -> Form:
        return open_value(self.context, subject)

    def close(self, subject: Form) -> Value:
        if not isinstance(subject, tuple):
            return leaf_value(subject)
        arithmetic = self.context.arithmetic
        if subject[0] != "plus" or not (arithmetic.table.is_plain and arithmetic.table.is_static):
            return self.instantiate(subject, {})
        # A rule that peels a sum one term at a time closes the same terms again and again.
        if len(self._terms) > _MAX_TERMS_KEPT:
            self._terms.clear()
        known = self._terms
        return arithmetic.total(
            [known.get(term) or known.setdefault(term, self.close(term)) for term in subject[1:]]
        )

    def name(self, name: str) -> Value:
        return Kernel(name)

    def operands(self, subject: Form, head: str) -> Sequence[Form] | None:
        opened = self.open(subject)
        if head == "minus" and type(opened) is int and opened < 0:
            return (-opened,)
        if head == "minus" and has_head(opened, "quotient"):
            top = self.operands(opened[1], "minus")
            return top and (("quotient", top[0], opened[2]),)
        if head == "times" and has_head(opened, "minus"):
            factors = self.operands(opened[1], "times")
            if factors and is_number(factors[0]):
                return (self.context.arithmetic.minus(leaf_value(factors[0])), *factors[1:])
            return factors and (-1, *factors)
        return opened[1:] if has_head(opened, head) else None

    def instantiate(self, template: Form, bindings: Bindings) -> Value:
        if not isinstance(template, tuple):
            return leaf_value(bindings[template] if isinstance(template, str) else template)
        if template[0] in ("~", "~~"):
            return self.instantiate(template[1], bindings)
        operands = [self.instantiate(operand, bindings) for operand in template[1:]]
        if template[0] == "expt":
            return self.context.calls.system_power(*operands)
        if template[0] in ARITHMETIC:
            return self.context.arithmetic.assemble((template[0], *operands))
        head = head_of(template)
        return self.context.call(bindings[head].head if head in bindings else head, *operands)


def open_value(context: RulesContext, subject: Form) -> Form:
    """Open one level of a value, with a power of a power as one, and a square root as `sqrt`."""
    opened = prefix_of(subject.canonical() if isinstance(subject, Expression) else subject)
    if isinstance(opened, Indeterminate) and opened.args is not None:
        opened = (opened.head, *opened.args)
    elif has_head(opened, "expt") and is_call(opened[1], "expt") and type(opened[2]) is int:
        base, exponent = opened[1].args
        opened = ("expt", base, context.arithmetic.times(exponent, opened[2]))
    return ("sqrt", opened[1]) if has_head(opened, "expt") and opened[2] == _HALF else opened


Guard: TypeAlias = tuple[str, Form, set[str]]
"""A test, its other operand, and the variables that this operand needs."""

Guards: TypeAlias = Mapping[str, Sequence[Guard]]


def guards_in(condition: Form, variables: Sequence[str]) -> Guards:
    """Find the parts of a condition that limit which operands one variable can take."""
    guards: dict[str, list[Guard]] = {}
    pending = [condition]
    while pending:
        test = pending.pop()
        if has_head(test, "and"):
            pending += test[1:]
        elif has_head(test, "fixp", "numberp", "freeof", "equal") and len(test) > 1:
            if test[0] == "equal" and test[1] not in variables:
                test = ("equal", test[2], test[1])
            if isinstance(test[1], str) and test[1] in variables:
                others = names_in(test[-1]) & set(variables) if len(test) > 2 else set()
                guards.setdefault(test[1], []).append((head_of(test), test[-1], others))
    return guards


class Search:
    def __init__(self, view: FormView, guards: Guards | None = None) -> None:
        self.view = view
        self.guards = guards if guards and view.evaluates else {}
        self.budget = _MAX_OPERANDS_TRIED

    @property
    def gave_up(self) -> bool:
        return self.budget < 0

    def spend(self, operands: int) -> bool:
        self.budget -= operands
        return self.budget >= 0

    def is_guarded(self, name: str) -> bool:
        return name in self.guards

    def subsets(
        self, name: str, head: str, subjects: list[Form], least: int, most: int, bindings: Bindings
    ) -> Iterator[Sequence[int]]:
        """Yield the sets of places that a variable might take, REDUCE's own choices first."""
        if least == most == len(subjects):
            yield range(most)
            return
        places, known = self._candidates(name, head, subjects, bindings)
        if known is not EMPTY:
            yield from self._places_of(known, head, subjects)
        else:
            for taken in _in_preferred_order(places, len(subjects), max(least, 1), most):
                if len(taken) > 1 and not self.spend(len(subjects)):
                    break
                yield taken
        if least == 0:
            yield ()

    def _places_of(self, known: Any, head: str, subjects: list[Form]) -> Iterator[Sequence[int]]:
        close = self.view.close
        available = dict(enumerate(map(close, subjects)))
        taken = []
        for part in map(close, self.view.operands(known, head) or (known,)):
            place = next((at for at, value in available.items() if value == part), None)
            if place is None:
                return
            taken.append(place)
            del available[place]
        yield sorted(taken)

    def _candidates(
        self, name: str, head: str, subjects: list[Form], bindings: Bindings
    ) -> tuple[Sequence[int], Any]:
        """Return the places that the guards allow, and the variable's value if that is settled."""
        places: Sequence[int] = range(len(subjects))
        if name in bindings or not isinstance(self.view, ValueView) or head not in ARITHMETIC:
            return places, bindings.get(name, EMPTY)
        context, close = self.view.context, self.view.close
        for test, operand, needed in self.guards.get(name, ()):
            if test in ("fixp", "numberp"):
                places = [at for at in places if is_number(close(subjects[at]))]
            elif needed <= bindings.keys():
                other = context.evaluate(replace_names(operand, bindings))
                if test == "equal":
                    return places, other
                places = [at for at in places if context.call("freeof", close(subjects[at]), other)]
        return places, EMPTY


def _in_preferred_order(
    places: Sequence[int], count: int, least: int, most: int
) -> Iterator[Sequence[int]]:
    if count == 2:
        places = places[::-1]
    sizes = sorted(range(least, min(most, len(places)) + 1), key=lambda n: min(n, count - n))
    if count > 5 and count - 1 in sizes:
        sizes.sort(key=lambda size: size != count - 1)
    for size in sizes:
        if size == count - 1 > 1:
            yield from (sorted(taken) for taken in combinations(places[::-1], size))
        else:
            yield from (sorted(taken) for taken in combinations(places, size))
