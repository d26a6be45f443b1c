"""Matrices."""

from __future__ import annotations

from modes.arithmetic import is_scalar
from modes.errors import ReduceError
from modes.matrix import Matrix
from modes.value import Form, Value
from reduce_py.analysis.calls import make_list
from reduce_py.analysis.meval import Analyser
from reduce_py.engine import Engine
from reduce_py.evaluation.builtins import builtin
from reduce_py.evaluation.nodes import Call, Node, Pack
from reduce_py.evaluation.parameters import LIST
from reduce_py.syntax.forms import has_head


def _analyse_rows(analyser: Analyser, form: Form) -> Node:
    """A row is written in brackets, which the parser drops from a row of one entry."""
    rows = [row[1:] if has_head(row, ",") else [row] for row in form[1:]]
    lists = [Call("list", make_list, [Pack(list(map(analyser.settled, row)))]) for row in rows]
    return analyser.dynamic("mat", mat, *lists, form=form)


@builtin("mat", LIST, analyse=_analyse_rows)
def mat(engine: Engine, *rows: Value) -> Matrix:
    """`mat((a, b), (c, d))` is the matrix with these rows."""
    if len({len(row.items) for row in rows}) != 1 or not rows[0].items:
        raise ReduceError("mat wants rows of one length")
    for entry in (entry for row in rows for entry in row.items):
        if not is_scalar(entry):
            raise engine.refusal("an entry of a matrix must be a scalar", entry)
    return Matrix(tuple(row.items for row in rows))
