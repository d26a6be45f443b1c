"""Read the arguments of a declaration, which arrive as they were typed."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from modes.errors import ReduceError
from modes.kernel import Indeterminate, Kernel
from modes.lists import List
from modes.value import Form
from reduce_py.engine import Engine
from reduce_py.syntax.forms import has_head, name_of


def names_given(engine: Engine, forms: Sequence[Form], what: str) -> Iterator[str]:
    """Yield the names that a declaration lists, unevaluated."""
    for form in forms:
        if has_head(form, "list", ","):
            yield from names_given(engine, form[1:], what)
        elif isinstance(form, List):
            yield from names_given(engine, form.items, what)
        elif name := name_of(form):
            yield name
        elif has_head(form, "mkid"):
            yield from names_given(engine, [engine.evaluate(form)], what)
        else:
            raise engine.refusal(f"{what} wants names", form)


def name_given(engine: Engine, form: Form, what: str) -> str:
    """Return the one name that a declaration takes."""
    match list(names_given(engine, [form], what)):
        case [name]:
            return name
    raise engine.refusal(f"{what} wants one name", form)


def kernels_named(engine: Engine, forms: Sequence[Form], what: str) -> list[Kernel]:
    """Return the kernels that a declaration's arguments, or lists of them, evaluate to."""
    kernels: list[Kernel] = []
    for form in forms:
        value = form if isinstance(form, Indeterminate) else engine.evaluate_exactly(form)
        if isinstance(value, List):
            kernels += kernels_named(engine, value.items, what)
        elif isinstance(value, Indeterminate):
            kernels += value.kernels
        elif what == "factor":
            found = engine.describe(value)
            raise ReduceError(f"factor wants kernels, not {found}; did you mean factorize?")
        else:
            raise engine.refusal(f"{what} wants kernels", value)
    return kernels
