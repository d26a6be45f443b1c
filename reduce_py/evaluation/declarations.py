"""A session's names for modes, and what a mode expression such as `list of point` means."""

from __future__ import annotations

from collections.abc import Mapping

from modes.arithmetic import is_number, is_scalar
from modes.errors import ReduceError, did_you_mean
from modes.integer import INTEGER
from modes.kernel import KERNEL, Kernel, is_name
from modes.real import REAL
from modes.value import Form, Scalar, Value
from reduce_py.context.kinds import MODE
from reduce_py.evaluation.context import EvaluationContext
from reduce_py.evaluation.declared import (
    Anything,
    Declared,
    ListOf,
    MatrixOf,
    TableMode,
    Tested,
    Union,
    is_atom,
)
from reduce_py.syntax.forms import has_head, name_of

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


def _is_complex(value: Value) -> bool:
    is_in_i = isinstance(value, Scalar) and all(kernel is Kernel("i") for kernel in value.kernels)
    return is_number(value) or is_in_i


TRUTH = Tested("boolean", lambda value: value == 0 or value is Kernel("t"), 1, KERNEL, INTEGER)
_LESSER = {"boolean": TRUTH, "complex": Tested("complex", _is_complex, 3, KERNEL, INTEGER, REAL)}


class Declarations:
    def __init__(self, context: EvaluationContext) -> None:
        self.context = context
        self.modes: dict[str, Declared] = dict(_PREDEFINED)
        self.definitions: dict[str, Form] = {}
        """The script's own modes, as they were written."""
        self.cleared: set[str] = set()
        """Those of them that may be defined anew."""
        self.are_in_use = False
        """Until something is declared, MEVAL has no mismatch to look for."""

    def is_taken(self, name: str) -> bool:
        """The system's lesser modes, such as `complex`, give their names up to a script's."""
        in_table = self.context.base_table.modes.get(name)
        is_added = in_table is not None and in_table.is_users
        return is_added or name in self.definitions or name in _PREDEFINED or name in _PRINCIPAL

    def mode(self, form: Form, pending: Mapping[str, Declared] | None = None) -> Declared:
        """Return the mode that a form means. `pending` are modes that are being defined."""
        if name := name_of(form):
            return pending[name] if pending and name in pending else self._named(name)
        if has_head(form, "list of", "matrix of"):
            element = self.mode(form[1], pending)
            return (ListOf if form[0] == "list of" else MatrixOf)(f"{form[0]} {element}", element)
        if has_head(form, "union") and len(form) > 1:
            alternatives = [self.mode(part, pending) for part in form[1:]]
            return Union(f"union({', '.join(map(str, alternatives))})", alternatives)
        if has_head(form, "struct"):
            raise ReduceError("a struct needs a name of its own: mode name = struct(...)")
        raise self.context.refusal("expected a mode", form)

    def _named(self, name: str) -> Declared:
        in_table, declared = self.context.base_table.modes, self.context.catalogue[MODE]
        if name in _LESSER and not self.is_taken(name):
            return _LESSER[name]
        if name not in self.modes and name not in in_table and name not in declared:
            hint = did_you_mean(name, {*self.modes, *in_table, *declared})
            raise ReduceError(f"{name} is not a mode{hint}")
        if name not in self.modes:
            self.modes[name] = TableMode(in_table.get(name) or declared[name])
        return self.modes[name]
