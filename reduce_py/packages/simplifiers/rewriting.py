"""Rewriting as typed: only the given rules apply, and nothing is computed."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cache

from modes.errors import ReduceError
from modes.kernel import Kernel
from modes.rule import Rule
from modes.value import Form, head_of
from reduce_py.engine import Engine
from reduce_py.rules.as_typed import as_form, flattened, spliced
from reduce_py.rules.book import read_rules
from reduce_py.rules.patterns import compile_pattern, partial_pattern, with_leftovers
from reduce_py.rules.search import FormView, Search
from reduce_py.rules.templates import unmarked
from reduce_py.syntax.forms import replace_names, subforms

MAX_PASSES = 1000
_MAX_GROWTH = 50_000


@cache
def default_rules() -> list[Rule]:
    return read_rules("""
        ~u + 0 => u,  0 + ~u => u,  1*~u => u,  0*~u => 0,  ~u*0 => 0,  1 + 1 => 2,  ~u*2*2 => 4*u
    """)


class TypedRule:
    def __init__(self, engine: Engine, rule: Rule) -> None:
        self.engine = engine
        self.rule = rule
        whole = compile_pattern(as_form(rule.left), engine.properties_of)
        self.patterns = [pattern for pattern in (whole, partial_pattern(whole)) if pattern]
        self.right, self.condition = unmarked(rule.right), unmarked(rule.condition)

    def rewrites(self, form: Form) -> Iterator[Form]:
        """Yield what the rule makes of `form` itself, for each way in which it matches."""
        operator = form[0] if isinstance(form, tuple) else None
        for pattern in self.patterns:
            for bindings in pattern.match(form, {}, Search(FormView())):
                parts = {k: Kernel(v) if isinstance(v, str) else v for k, v in bindings.items()}
                if self.condition is None or self.engine.holds(
                    replace_names(self.condition, parts)
                ):
                    operands = with_leftovers(replace_names(self.right, parts), bindings)
                    yield as_form(operands[0] if len(operands) == 1 else (operator, *operands))


def rewrites_anywhere(rules: Sequence[TypedRule], form: Form) -> Iterator[Form]:
    """Yield what one rule, at any one place, makes of a form."""
    for rule in rules:
        yield from rule.rewrites(form)
    if isinstance(form, tuple):
        for at in range(1, len(form)):
            for part in rewrites_anywhere(rules, form[at]):
                yield flattened((*form[:at], part, *form[at + 1 :]))


class Rewriter:
    def __init__(self, engine: Engine, rules: Sequence[Rule]) -> None:
        self.engine = engine
        self.rules = [TypedRule(engine, rule) for rule in rules]
        self._latest: TypedRule | None = None

    def once(self, form: Form) -> Form:
        """Make one pass from the leaves up. At each place, the first rule that fits is used."""
        if isinstance(form, tuple):
            form = spliced(head_of(form), map(self.once, form[1:]))
        for rule in self.rules:
            for rewritten in rule.rewrites(form):
                if rewritten != form:
                    self._latest = rule
                    return rewritten
        return form

    def repeatedly(self, form: Form) -> Form:
        size, seen = _size(form), {form}
        for _ in range(MAX_PASSES + size):
            previous, form = form, self.once(form)
            if form == previous:
                return form
            if form in seen or _size(form) > size + _MAX_GROWTH:
                break
            seen.add(form)
        assert self._latest is not None
        raise ReduceError(f"the rule {self.engine.describe(self._latest.rule)} never finishes")


def _size(form: Form) -> int:
    return sum(1 for _ in subforms(form))
