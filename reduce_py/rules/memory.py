"""Remember what rules gave, until something that they read changes.

A new rule, declaration or switch, or a name's first value, moves the clock or the version, and
the memory then starts a new page. Later assignments move neither. So each rule that fires notes its
sources, and a value is remembered together with a test, for each source, that it is as it was.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Collection, Hashable, Iterable
from operator import is_
from typing import TYPE_CHECKING, TypeAlias, TypeVarTuple

from flint import fmpq

from modes.history import keeps_histories
from modes.kernel import Kernel
from modes.noncommutative import NoncomKernel, Noncommutative
from modes.polynomial.base import Polynomial
from modes.quotient import Quotient
from modes.value import Container, Value
from reduce_py.analysis.effects import Effects
from reduce_py.evaluation.arrays import Array
from reduce_py.evaluation.environment import Variable
from reduce_py.rules.context import RulesContext
from reduce_py.rules.purity import UNREPEATABLE, Source, sources_of

if TYPE_CHECKING:
    from reduce_py.rules.book import Scope
    from reduce_py.rules.reduction import Reduction

Readings: TypeAlias = dict[Source, Callable[[], bool]]
"""The sources of a value, each with the test that it has not changed."""

Arguments = TypeVarTuple("Arguments")

MAX_TERMS = 500_000
"""The memory is cleared when its values have so many terms in all."""

_TERMS_PER_ENTRY = 4
_SHORT = 16
_ATOMS = frozenset({int, fmpq, Kernel, NoncomKernel})


class Page:
    """What is remembered under one state of the rules."""

    def __init__(self, context: RulesContext) -> None:
        self.moment, self.version = context.clock.now, context.version
        self.is_in_use = (
            context.optimizes
            and not (context.switches["tracerules"] or context.overloaded_arithmetic)
            and not keeps_histories(context.arithmetic)
        )
        self.values: dict[Hashable, tuple[Value, Readings | None]] = {}
        self.reduction: Reduction | None = None
        self.scopes: dict[Hashable, Scope] = {}
        self.sources: dict[Effects | str, set[Source]] = {}
        """Those of each body that has run, and of each name that has been called at run time."""


class Memory:
    def __init__(self, context: RulesContext) -> None:
        self.context = context
        self.clock = context.clock
        self.assignments: Counter[str] = Counter()
        """How often each operator's calls have been assigned."""
        self.mark = 0
        """Goes up whenever a source is read."""
        self.terms = 0
        self._page: Page | None = None
        self._read_at: dict[Source, int] = {}
        self._tests: Readings = {}

    def page(self) -> Page:
        page = self._page
        if page and page.moment is self.clock.now and page.version == self.context.version:
            return page
        self._page, self._read_at, self._tests, self.terms = Page(self.context), {}, {}, 0
        return self._page

    def forget(self) -> None:
        self._page = None

    def resume(self, page: Page) -> None:
        """Go back to a page, now that the rules are again just what they were for it."""
        page.moment, page.version = self.clock.now, self.context.version
        self._page = page

    def recall(
        self, key: Hashable, compute: Callable[[*Arguments], Value], *arguments: *Arguments
    ) -> Value:
        """Return `compute(*arguments)`, which `key` stands for, without calling it if possible."""
        page = self.page()
        entry = page.values.get(key)
        if entry is not None and (entry[1] is None or self.still_hold(entry[1])):
            return entry[0]
        mark = self.mark
        value = compute(*arguments)
        readings = None if self.mark == mark else self.readings_since(mark)
        if page.is_in_use and not (readings and UNREPEATABLE in readings):
            page.values[key] = (value, readings)
            self.terms += _TERMS_PER_ENTRY + terms_in(value)
            if self.terms > MAX_TERMS:
                self.forget()
        return value

    def note(self, sources: Iterable[Source]) -> None:
        """Say that the computations under way have read these."""
        self.mark = mark = self.mark + 1
        for source in sources:
            self._read_at[source] = mark

    def note_running(self, body: Effects | str) -> None:
        """Say that a rule's right side is about to run, or that a name is to be read or called."""
        known = self.page().sources
        sources = known.get(body)
        if sources is None:
            effects = Effects(called={body}) if isinstance(body, str) else body
            sources = known[body] = sources_of(self.context, effects)
        if sources:
            self.note(sources)

    def still_hold(self, readings: Readings) -> bool:
        """Tell whether a value can be used again. If so, whoever uses it has read its sources."""
        for is_unchanged in readings.values():
            if not is_unchanged():
                return False
        self.note(readings)
        return True

    def readings_since(self, mark: int) -> Readings:
        return {source: self._test(source) for source, at in self._read_at.items() if at > mark}

    def _test(self, source: Source) -> Callable[[], bool]:
        """Values share a test for as long as it holds, since that of an array has a copy of it."""
        if source not in self._tests or not self._tests[source]():
            self._tests[source] = self._new_test(source)
        return self._tests[source]

    def _new_test(self, source: Source) -> Callable[[], bool]:
        if isinstance(source, Variable):
            value = source.value
            return lambda: source.value is value
        if isinstance(source, Array):
            elements = source.elements.copy()
            return lambda: all(map(is_, source.elements, elements))
        if isinstance(source, str):
            count = self.assignments[source]
            return lambda: self.assignments[source] == count
        return lambda: False


def are_short(args: Collection[Value]) -> bool:
    """Tell whether arguments make a good key: quick to hash, and equal only to their like."""
    return _ATOMS.issuperset(map(type, args)) or all(map(_is_short, args))


def _is_short(value: Value) -> bool:
    if isinstance(value, Noncommutative):
        return terms_in(value) <= _SHORT and are_short(value.words.values())
    is_exact = value.__class__ in _ATOMS or isinstance(value, Polynomial | Quotient)
    return is_exact and terms_in(value) <= _SHORT


def terms_in(value: Value) -> int:
    if value.__class__ in _ATOMS:
        return 1
    if isinstance(value, Polynomial):
        return len(value)
    if isinstance(value, Quotient):
        return len(value.numerator) + len(value.denominator)
    if isinstance(value, Noncommutative):
        return sum(map(terms_in, value.words.values()))
    return sum(map(terms_in, value.parts)) if isinstance(value, Container) else _SHORT
