"""The rules that stand in a session, as they were written, so that they can be installed again."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from attrs import evolve

from modes.rule import Rule
from modes.value import Form, Marker, Value, head_of
from reduce_py.engine import Engine
from reduce_py.rules.book import Made
from reduce_py.rules.definitions import Definitions, Stack
from reduce_py.rules.patterns import free_variables
from reduce_py.rules.placement import Placement
from reduce_py.syntax.forms import like, names_in

_PLACING_SWITCHES = ("ideal", "rulesfirst", "internal")
_FEW = 64


class Written(NamedTuple):
    """A rule, with all that decided what its left side means and where it went."""

    serial: int
    rule: Rule
    is_exact: bool
    switches: dict[str, bool]
    variables: dict[str, Value]


class _Line(NamedTuple):
    written: Written
    place: Placement
    entry: object
    holders: dict[str, object]
    """The definitions in which it went, by operator. `clear` drops those whole."""


class Ledger:
    """It leaves out the rules for single calls, which an operator's `values` show as they are."""

    def __init__(self, engine: Engine) -> None:
        self._engine = engine
        self._lines: list[_Line] = []
        self._room = _FEW
        engine.rules.witness = self._note

    def standing(self) -> Iterator[Written]:
        """Yield the rules that still stand, the oldest first. One may have several places."""
        return iter({id(x.written): x.written for x in filter(self._stands, self._lines)}.values())

    def tidy(self) -> None:
        """Forget what no longer stands. Inside a statement, it might yet come back."""
        if len(self._lines) > self._room:
            self._lines = list(filter(self._stands, self._lines))
            self._room = 2 * len(self._lines) + _FEW

    def _stands(self, line: _Line) -> bool:
        operator = self._engine.environment.operator
        return line.place.store.get(line.place.key) is line.entry and all(
            operator(name).definitions is holder for name, holder in line.holders.items()
        )

    def _note(self, made: Made, is_exact: bool) -> None:
        written: dict[int, Written] = {}
        for rule, place, entry in made:
            if not isinstance(place.store, Definitions):
                if id(rule) not in written:
                    written[id(rule)] = self._written(rule, is_exact)
                self._lines.append(_Line(written[id(rule)], place, entry, self._holders(place)))

    def _holders(self, place: Placement) -> dict[str, object]:
        name = next(iter(place.names), None)
        is_for_calls = type(place.store) is Stack and name is not None
        return (
            {name: self._engine.environment.operator(name).definitions}
            if is_for_calls and name
            else {}
        )

    def _written(self, rule: Rule, is_exact: bool) -> Written:
        engine, variables = self._engine, self._engine.environment.variables
        held = {name: variables[name].value for name in names_in(rule.left) & variables.keys()}
        return Written(
            next(engine.serials),
            evolve(rule, left=self._without_arrays(rule.left)),
            is_exact,
            {name: engine.switches[name] for name in _PLACING_SWITCHES},
            {name: value for name, value in held.items() if not isinstance(value, Marker)},
        )

    def _without_arrays(self, form: Form) -> Form:
        """An array's element on the left stands for what it holds now."""
        if not isinstance(form, tuple):
            return form
        if self._engine.environment.operator(head_of(form)).array and not free_variables(form):
            return self._engine.evaluate(form)
        return like(form, (form[0], *map(self._without_arrays, form[1:])))
