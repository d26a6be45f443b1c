"""The statement `matrix a(2, 3)`."""

from __future__ import annotations

from modes.errors import ReduceError
from modes.guards.memory import require_memory
from modes.integer import NOTHING
from modes.kernel import is_name
from modes.matrix import Matrix
from modes.table import IDEMPOTENT
from modes.value import Compound, Form, Value, head_of
from reduce_py.analysis.assignment import store_local
from reduce_py.analysis.meval import SPECIAL_FORM, Analyser
from reduce_py.engine import Engine
from reduce_py.evaluation.environment import RESERVED
from reduce_py.evaluation.nodes import NIL, Load, Node, group
from reduce_py.packages import Package
from reduce_py.syntax.forms import has_head, name_of

PACKAGE = Package("declaration")


def _analyse_declarations(analyser: Analyser, form: Compound) -> Node | None:
    """A declaration of a block's local sizes that local. A parameter keeps what it was given."""
    locals_ = [name for name, local in analyser.scope.items() if local.first is NOTHING]

    def is_local(declaration: Form) -> bool:
        return has_head(declaration, *locals_) and len(declaration) == 3

    def step(declaration: Form) -> Node:
        if not (isinstance(declaration, tuple) and is_local(declaration)):
            return analyser.analyse(("matrix", declaration))
        local = analyser.scope[head_of(declaration)]
        sizes = [analyser.settled(size, exactly=True) for size in declaration[1:]]
        held = Load(local.slot, IDEMPOTENT)
        zeros = analyser.dynamic("matrix", _declared_local, held, *sizes, form=declaration)
        return store_local(analyser, local, zeros, declaration)

    return group(*map(step, form[1:]), NIL) if any(map(is_local, form[1:])) else None


def _declared_local(engine: Engine, held: Value, *sizes: Value) -> Value:
    """A local that holds a name stands for that name."""
    if not is_name(held):
        return _zeros(engine, *sizes)
    matrix_(engine, (held.head, *sizes))
    return held


@PACKAGE.command("matrix", analyse=_analyse_declarations)
def matrix_(engine: Engine, *declarations: Form) -> None:
    """`matrix a(2, 3), c` makes `a` a matrix of zeros, and `c` one that is yet to be set.

    >>> matrix m(1, 2); m(1, 2) := x$ m;
    mat((0,x))
    """
    environment = engine.environment
    for form in declarations:
        name = head_of(form) if isinstance(form, tuple) and len(form) == 3 else name_of(form)
        if not name or name in engine.catalogue[SPECIAL_FORM]:
            raise engine.refusal("matrix wants a name, alone or with its two sizes", form)
        operator = environment.operator(name)
        if name in RESERVED or operator.is_declared or operator.array or operator.procedure:
            raise ReduceError(f"{name} already has a meaning, and cannot be a matrix")
        zeros = _zeros(engine, *form[1:]) if isinstance(form, tuple) else Matrix(())
        environment.replace(environment.variable(name), zeros)


def _size(engine: Engine, size: Value) -> int:
    if type(size) is not int or size < 1:
        raise engine.refusal("a size of a matrix must be an integer from 1 up", size)
    return size


def _zeros(engine: Engine, *sizes: Form) -> Matrix:
    height, width = (_size(engine, engine.evaluate_exactly(size)) for size in sizes)
    require_memory(64 * height * width, "the matrix")
    return Matrix(((0,) * width,) * height)
