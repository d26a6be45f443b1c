"""Power and product rules: where they are kept, and where in a monomial they apply."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator, Sequence
from itertools import product
from typing import TypeAlias

from modes.kernel import Kernel, is_call, is_kernel, is_name
from modes.noncommutative import NoncomKernel
from modes.prefix import term_prefix
from modes.value import Monomial, Value
from reduce_py.rules.action import Action
from reduce_py.rules.context import RulesContext
from reduce_py.rules.definitions import Stack
from reduce_py.rules.patterns import compile_pattern, is_free, match_each
from reduce_py.rules.search import Search, ValueView
from reduce_py.rules.templates import as_pattern

Anchor: TypeAlias = Kernel | str | None
"""What a factor can match: one kernel, the calls of one operator, or (None) any kernel."""

_FEW_RULES = 8


def has_free_exponent(kernel: Value) -> bool:
    return is_call(kernel, "expt") and is_name(kernel.args[1]) and is_free(kernel.args[1])


def anchors_of(template: Value) -> list[Anchor]:
    if not is_kernel(template):
        return []
    if template.head.startswith("~"):
        return [None]
    if template.args and has_free_exponent(template):
        return ["expt", *anchors_of(template.args[0])]
    return [template.head if is_free(template) else template]


def names_of(kernels: Iterable[Kernel]) -> list[str | None]:
    """Return the names that a value must mention for one of these templates to match in it."""
    anchors = (anchor for kernel in kernels for anchor in anchors_of(kernel))
    return list(map(_name_of, anchors))


def _name_of(anchor: Anchor) -> str | None:
    return anchor if anchor is None or isinstance(anchor, str) else anchor.head


class Factor:
    """One power in a template. A free exponent takes the whole of a power, whatever it is."""

    def __init__(self, context: RulesContext, kernel: Kernel, degree: int) -> None:
        self.pattern = compile_pattern(as_pattern(context, kernel), context.properties_of)
        self.degree = degree
        self.anchors = anchors_of(kernel)
        self.takes_all = has_free_exponent(kernel) and degree == 1

    def admits(self, kernel: Kernel, degree: int, *, exactly: bool) -> bool:
        anchors = self.anchors
        return (
            kernel in anchors
            or None in anchors
            or (kernel.args is not None and kernel.head in anchors)
        ) and (self.takes_all or degree == self.degree or (degree > self.degree and not exactly))


class MonomialRule:
    """`is_exact` is true of a rule from `match`, whose powers must agree exactly."""

    def __init__(
        self, context: RulesContext, template: Monomial, action: Action, *, is_exact: bool
    ) -> None:
        self.template = template
        self.action = action
        self.is_exact = is_exact
        self.factors = [Factor(context, kernel, degree) for kernel, degree in template]
        self.anchors = {anchor for factor in self.factors for anchor in factor.anchors}
        self.view = ValueView(context)

    def placings(self, monomial: Monomial) -> Iterator[tuple[int, ...]]:
        """Yield the ways to give each factor a power of its own, one of them being the last."""
        last = len(monomial) - 1
        choices = [
            [
                at
                for at, power in enumerate(monomial)
                if factor.admits(*power, exactly=self.is_exact)
            ]
            for factor in self.factors
        ]
        # REDUCE gives the later kernel to the first of two factors.
        for places in product(*(map(reversed, choices) if len(choices) == 2 else choices)):
            if (
                last in places
                and len(set(places)) == len(places)
                and self._adjoin(monomial, places)
            ):
                yield places

    def _adjoin(self, monomial: Monomial, places: Sequence[int]) -> bool:
        """Noncommuting factors must be neighbours, with nothing of a power left between them."""
        placed = zip(self.factors, places, strict=True)
        letters = [(f, at) for f, at in placed if isinstance(monomial[at][0], NoncomKernel)]
        in_order = all(at == letters[0][1] + n for n, (_, at) in enumerate(letters))
        return in_order and all(
            f.takes_all or monomial[at][1] == f.degree for f, at in letters[1:-1]
        )

    def taken(self, monomial: Monomial, places: Sequence[int]) -> Monomial:
        """Return the powers that one firing uses up."""
        pairs = zip(self.factors, (monomial[at] for at in places), strict=True)
        return tuple((k, degree if f.takes_all else f.degree) for f, (k, degree) in pairs)

    def fire(self, taken: Monomial) -> Value:
        pairs = [
            (factor.pattern, term_prefix((power,), 1) if factor.takes_all else power[0])
            for factor, power in zip(self.factors, taken, strict=True)
        ]
        search = Search(self.view, self.action.guards)
        matches = match_each(pairs, {}, search)
        return self.action.fire_first(matches, search, term_prefix(taken, 1))[0]


class MonomialRules:
    """Rules by the kernels that they might concern."""

    def __init__(self) -> None:
        self.by_key: dict[Hashable, MonomialRule] = {}
        self._by_anchor: dict[Anchor, Stack[MonomialRule]] = {}
        self._lone: set[Hashable] = set()
        """The keys of the rules that have only one factor."""

    @property
    def names(self) -> Iterator[str | None]:
        return map(_name_of, self._by_anchor)

    def get(self, key: Hashable) -> MonomialRule | None:
        return self.by_key.get(key)

    def put(self, key: Hashable, entry: MonomialRule | None) -> None:
        if key in self.by_key:
            self._file(key, self.by_key[key], None)
            self._lone.discard(key)
            del self.by_key[key]
        if entry is not None:
            self.by_key[key] = entry
            self._file(key, entry, entry)
            if len(entry.factors) == 1:
                self._lone.add(key)

    def _file(self, key: Hashable, rule: MonomialRule, entry: MonomialRule | None) -> None:
        for anchor in rule.anchors:
            stack = self._by_anchor.setdefault(anchor, Stack())
            stack.put(key, entry)
            if not stack:
                del self._by_anchor[anchor]

    def _stacks(self, kernel: Kernel) -> list[Stack[MonomialRule]]:
        anchors = (kernel, None) if kernel.args is None else (kernel, kernel.head, None)
        return [self._by_anchor[anchor] for anchor in anchors if anchor in self._by_anchor]

    def concern(self, kernel: Kernel) -> bool:
        return bool(self._stacks(kernel))

    def about(self, kernel: Kernel) -> list[MonomialRule]:
        """Return the rules for this very kernel and then the patterns, the latest first."""
        return [rule for stack in self._stacks(kernel) for rule in stack.latest_first()]

    def completed_by(self, monomial: Monomial) -> list[MonomialRule]:
        """Return the rules about the last kernel, less many that the others cannot complete."""
        last = monomial[-1][0]
        stacks = self._stacks(last)
        if sum(map(len, stacks)) <= _FEW_RULES:
            return self.about(last)
        others = [stack.by_key for kernel, _ in monomial[:-1] for stack in self._stacks(kernel)]
        keys = self._lone.union(*others)
        shared = ([s.by_key[key] for key in keys if key in s.by_key] for s in stacks)
        return [rule for rules in shared for rule in sorted(rules, key=lambda r: -r.action.serial)]
