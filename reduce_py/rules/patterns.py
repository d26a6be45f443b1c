"""Patterns, compiled once from a template, and how they match a prefix list.

Sums, products and the calls of `symmetric` or `associative` operators match in every order and
grouping. A match is a generator of bindings, so a failed condition simply asks for the next.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from typing import Any, TypeAlias

from modes.value import Form, checked, head_of
from reduce_py.rules.search import EMPTY, Bindings, Search
from reduce_py.syntax.forms import ARITHMETIC, has_head

Matches: TypeAlias = Iterator[Bindings]
Properties: TypeAlias = Callable[[str], Collection[str]]

BEFORE, AFTER = "(before)", "(after)"
"""The variables that take the operands which a partial match leaves over."""

_NEUTRAL: Mapping[str, Any] = {"plus": 0, "times": 1}


class Pattern:
    def match(self, subject: Form, bindings: Bindings, search: Search) -> Matches:
        raise NotImplementedError


class Ground(Pattern):
    def __init__(self, value: Form) -> None:
        self.value = value

    def match(self, subject: Form, bindings: Bindings, search: Search) -> Matches:
        if search.view.close(subject) == self.value:
            yield bindings


class Free(Pattern):
    """`~x`; or `~~x`, which takes a neutral value when its operation is absent."""

    def __init__(self, name: str, *, is_optional: bool = False) -> None:
        self.name = name
        self.is_optional = is_optional

    def match(self, subject: Form, bindings: Bindings, search: Search) -> Matches:
        value = search.view.close(subject)
        if self.name not in bindings:
            yield {**bindings, self.name: value}
        elif bindings[self.name] == value:
            yield bindings


class Compound(Pattern):
    """An operator and its operands, in a fixed order."""

    def __init__(
        self, form: tuple[Form, ...], head: str | Free, operands: Sequence[Pattern]
    ) -> None:
        self.form = form
        self.head = head
        self.operands = operands
        self.variables = frozenset(free_variables(form))
        # Plain variables go first, since what they bind prunes the others.
        self.order = sorted(range(len(operands)), key=lambda at: isinstance(operands[at], Compound))

    def match(self, subject: Form, bindings: Bindings, search: Search) -> Matches:
        if self.head in ARITHMETIC and search.view.evaluates and self.variables <= bindings.keys():
            if search.view.instantiate(self.form, bindings) == search.view.close(subject):
                yield bindings
        elif isinstance(self.head, str):
            for operands in self.readings(subject, search):
                yield from self.match_operands(operands, bindings, search)
        elif isinstance(opened := search.view.open(subject), tuple) and opened[0] not in ARITHMETIC:
            for named in self.head.match(search.view.name(head_of(opened)), bindings, search):
                yield from self.match_operands(opened[1:], named, search)

    def readings(self, subject: Form, search: Search) -> Iterator[Sequence[Form]]:
        """Yield the operands that `subject` has, seen as a call of this pattern's head."""
        assert isinstance(self.head, str)
        operands = search.view.operands(subject, self.head)
        if operands is not None:
            yield operands
        elif self.head in ("quotient", "expt") and _is_optional(self.operands[1]):
            yield (subject, 1)

    def match_operands(
        self, subjects: Sequence[Form], bindings: Bindings, search: Search
    ) -> Matches:
        if len(subjects) == len(self.operands):
            pairs = [(self.operands[at], subjects[at]) for at in self.order]
            yield from match_each(pairs, bindings, search)


def match_each(
    pairs: Sequence[tuple[Pattern, Form]], bindings: Bindings, search: Search
) -> Matches:
    if not pairs:
        yield bindings
        return
    pattern, subject = pairs[0]
    for bound in pattern.match(subject, bindings, search):
        yield from match_each(pairs[1:], bound, search)


class Regrouped(Compound):
    """An operator whose operands may be permuted, or regrouped, or both."""

    head: str

    def __init__(
        self,
        form: tuple[Form, ...],
        operands: Sequence[Pattern],
        *,
        commutes: bool,
        associates: bool,
    ) -> None:
        if commutes:
            operands = sorted(
                operands, key=lambda p: (isinstance(p, Free), isinstance(p, Compound))
            )
        super().__init__(form, head_of(form), operands)
        self.commutes = commutes
        self.associates = associates

    def readings(self, subject: Form, search: Search) -> Iterator[Sequence[Form]]:
        operands = search.view.operands(subject, self.head)
        if operands is not None:
            yield operands
        elif self.head in _NEUTRAL and any(map(_is_optional, self.operands)):
            if self.head == "times" and (negated := search.view.operands(subject, "minus")):
                yield (-1, *negated)
            yield (subject,)

    def match_operands(
        self, subjects: Sequence[Form], bindings: Bindings, search: Search
    ) -> Matches:
        if self.associates or len(subjects) == len(self.operands):
            patterns = list(self.operands)
            if self.commutes:
                patterns.sort(key=lambda p: isinstance(p, Free) and 2 - search.is_guarded(p.name))
            yield from self._share(patterns, list(subjects), bindings, search)

    def _share(
        self, patterns: list[Pattern], subjects: list[Form], bindings: Bindings, search: Search
    ) -> Matches:
        """Share the subjects out among the patterns."""
        if not patterns:
            if not subjects:
                yield bindings
            return
        pattern, others = patterns[0], patterns[1:]
        for taken in self._choices(pattern, others, subjects, bindings, search):
            left = [subject for at, subject in enumerate(subjects) if at not in taken]
            part = self._joined(pattern, [subjects[at] for at in taken])
            for bound in pattern.match(part, bindings, search):
                yield from self._share(others, left, bound, search)

    def _joined(self, pattern: Pattern, operands: Sequence[Form]) -> Form:
        if operands:
            return operands[0] if len(operands) == 1 else (self.head, *operands)
        is_leftover = isinstance(pattern, Free) and pattern.name in (BEFORE, AFTER)
        return EMPTY if is_leftover else _NEUTRAL.get(self.head, EMPTY)

    def _choices(
        self,
        pattern: Pattern,
        others: list[Pattern],
        subjects: list[Form],
        bindings: Bindings,
        search: Search,
    ) -> Iterator[Sequence[int]]:
        """Yield each set of places in `subjects` that `pattern` might take."""
        most = len(subjects) - sum(not _is_optional(other) for other in others)
        if not (isinstance(pattern, Free) and self.associates):
            places = range(len(subjects) if self.commutes else 1) if most > 0 else ()
            yield from ((place,) for place in places)
            return
        least = 0 if pattern.is_optional else 1
        if not any(isinstance(other, Free) for other in others):
            least = max(least, most)
        if self.commutes:
            yield from search.subsets(pattern.name, self.head, subjects, least, most, bindings)
        else:
            yield from (range(size) for size in range(least, most + 1) if search.spend(size))


def _is_optional(pattern: Pattern) -> bool:
    return isinstance(pattern, Free) and pattern.is_optional


def free_variables(form: Form) -> dict[str, str]:
    """Return the mark, `~` or `~~`, of each variable that is marked somewhere in `form`."""
    marks: dict[str, str] = {}
    pending = [form]
    while pending:
        part = pending.pop()
        if has_head(part, "~", "~~"):
            name = head_of(part[1]) if isinstance(part[1], tuple) else checked(str, part[1])
            marks[name] = max(marks.get(name, ""), head_of(part))
        if isinstance(part, tuple):
            pending += part[:0:-1]
    return marks


def compile_pattern(template: Form, properties: Properties = lambda name: ()) -> Pattern:
    """Compile a prefix list with `~` marks. `properties` gives an operator's declarations."""
    return _compile(template, free_variables(template), properties)


def _compile(form: Form, marks: Mapping[str, str], properties: Properties) -> Pattern:
    if has_head(form, "~", "~~"):
        return _compile(form[1], marks, properties)
    if isinstance(form, str) and form in marks:
        return Free(form, is_optional=marks[form] == "~~")
    if not isinstance(form, tuple):
        return Ground(form)
    head, operands = head_of(form), [_compile(operand, marks, properties) for operand in form[1:]]
    if head in marks:
        return Compound(("~", form), Free(head), operands)
    marked = (head, *[_marked(operand, marks) for operand in form[1:]])
    declared = ("symmetric", "associative") if head in _NEUTRAL else properties(head)
    commutes, associates = "symmetric" in declared, "associative" in declared
    if commutes or associates:
        return Regrouped(marked, operands, commutes=commutes, associates=associates)
    return Compound(marked, head, operands)


def _marked(form: Form, marks: Mapping[str, str]) -> Form:
    if has_head(form, "~", "~~") or not isinstance(form, str | tuple):
        return form
    if isinstance(form, str):
        return (marks[form], form) if form in marks else form
    return (form[0], *[_marked(operand, marks) for operand in form[1:]])


def partial_pattern(pattern: Pattern) -> Pattern | None:
    """Return a pattern for some of an associative operator's operands, as `2*2` is in `z*2*2`.

    The operands left over are bound to `BEFORE` and `AFTER`, or those are `EMPTY`.
    """
    if not (isinstance(pattern, Regrouped) and pattern.associates):
        return None
    before, after = Free(BEFORE, is_optional=True), Free(AFTER, is_optional=True)
    operands = [*[before] * (not pattern.commutes), *pattern.operands, after]
    form = (*pattern.form, ("~", AFTER))
    return Regrouped(form, operands, commutes=pattern.commutes, associates=True)


def with_leftovers(value: Form, bindings: Bindings) -> list[Form]:
    """Return the operands that result when `value` replaces a partial match."""
    operands = (bindings.get(BEFORE, EMPTY), value, bindings.get(AFTER, EMPTY))
    return [operand for operand in operands if operand is not EMPTY]


def is_free(template: Form) -> bool:
    """Tell whether a canonical template, or a part of one, is or contains a free variable."""
    return any(name.startswith("~") for name in getattr(template, "names", ()))
