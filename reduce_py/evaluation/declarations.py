"""A session's names for modes, and what a mode expression such as `list of point` means."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING

from modes.arithmetic import is_scalar
from modes.errors import ReduceError
from modes.integer import INTEGER
from modes.kernel import KERNEL, is_name
from modes.real import REAL
from modes.table import STANDARD
from modes.value import Form
from reduce_py.evaluation.declared import (
    Anything,
    Declared,
    ListOf,
    TableMode,
    Tested,
    Union,
    is_atom,
)
from reduce_py.syntax.forms import has_head, name_of

if TYPE_CHECKING:
    from reduce_py.analysis.overloads import Overloads
    from reduce_py.engine import Engine

ANYTHING = Anything("idempotent")

_PRINCIPAL = {"integer", "rational", "real", "kernel", "polynomial", "quotient", "factored"}
_PRINCIPAL |= {"list", "matrix", "equation", "string", "rule", "nothing"}

_PREDEFINED = {
    mode.name: mode
    for mode in (
        ANYTHING,
        Anything("algebraic"),
        Tested("literal", is_name, -0.1, KERNEL),
        Tested("atom", is_atom, 2, KERNEL, INTEGER, REAL),
        Tested("scalar", is_scalar, 15, KERNEL, INTEGER, REAL),
    )
}


class Declarations:
    def __init__(self, engine: Engine) -> None:
        self.engine = engine
        self.modes: dict[str, Declared] = dict(_PREDEFINED)
        self.definitions: dict[str, Form] = {}
        """The script's own modes, as they were written."""
        self.arithmetic: dict[str, Overloads] = {}
        """The meanings that `plus`, `times` and the like have for those modes."""
        self.are_in_use = False
        """Until something is declared, MEVAL has no mismatch to look for."""

    def is_taken(self, name: str) -> bool:
        """The system's lesser modes, such as `complex`, give their names up to a script's."""
        is_added = self.engine.base_table.modes.get(name) is not STANDARD.modes.get(name)
        return is_added or name in self.definitions or name in _PREDEFINED or name in _PRINCIPAL

    def mode(self, form: Form, pending: Mapping[str, Declared] | None = None) -> Declared:
        """Return the mode that a form means. `pending` are modes that are being defined."""
        if name := name_of(form):
            return pending[name] if pending and name in pending else self._named(name)
        if has_head(form, "list of"):
            element = self.mode(form[1], pending)
            return ListOf(f"list of {element}", element)
        if has_head(form, "union") and len(form) > 1:
            alternatives = [self.mode(part, pending) for part in form[1:]]
            return Union(f"union({', '.join(map(str, alternatives))})", alternatives)
        if has_head(form, "struct"):
            raise ReduceError("a struct needs a name of its own: mode name = struct(...)")
        raise self.engine.refusal("expected a mode", form)

    def _named(self, name: str) -> Declared:
        in_table = self.engine.base_table.modes
        if name not in self.modes and name not in in_table:
            from difflib import get_close_matches

            near = get_close_matches(name, {*self.modes, *in_table}, 1)
            raise ReduceError(
                f"{name} is not a mode" + "".join(f"; did you mean {n}?" for n in near)
            )
        if name not in self.modes:
            self.modes[name] = TableMode(in_table[name])
        return self.modes[name]
