"""The way in: Python objects, and values from elsewhere, as forms that a session can evaluate."""

from __future__ import annotations

import decimal
import numbers
import sys
from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, Any, TypeGuard

from modes.errors import ReduceError
from modes.foreign import Foreign
from modes.kernel import Indeterminate, Kernel
from modes.noncommutative import NoncomKernel
from modes.rational import qquotient
from modes.real import Real
from modes.record import Record
from modes.value import Container, Expression, Form
from modes.value import Value as Internal
from reduce_py.analysis.meval import SPECIAL_FORM
from reduce_py.analysis.statics import generic_of
from reduce_py.context.catalogue import offered_by
from reduce_py.context.kinds import MODE
from reduce_py.library.descriptions import Analysis, Concrete, Prefix
from reduce_py.library.workspace import COMMON, Workspace
from reduce_py.syntax.forms import ARITHMETIC, Decimal

if TYPE_CHECKING:
    from numpy.typing import NDArray

_EXPRESSION_HEADS = (
    *ARITHMETIC,
    "difference",
    "list",
    "equal",
    "replaceby",
    "when",
    "~",
    "~~",
    ",",
    "call",
)


class Held:
    """An internal value, with the workspace that it came from."""

    __slots__ = ("_internal", "_workspace")
    _internal: Internal
    _workspace: Workspace


def parts_of(given: object) -> Iterator[object]:
    """Yield all that stands in a Python container, at any depth; or else the object itself."""
    if isinstance(given, Mapping):
        given = [*given, *given.values()]
    elif is_array(given):
        given = given.ravel().tolist() if given.dtype.kind in "Ob" else []
    if isinstance(given, list | tuple | set):
        for item in given:
            yield from parts_of(item)
    else:
        yield given


def home_of(*given: object) -> Workspace:
    """Return where to compute: in the first session that a value has, or with its settings."""
    home = COMMON
    for part in parts_of(given):
        if isinstance(part, Held) and (origin := part._workspace.origin) is not COMMON:
            if not origin.is_scratch:
                return origin
            home = origin if home is COMMON else home
    return home


def is_array(given: object) -> TypeGuard[NDArray[Any]]:
    return "numpy" in sys.modules and isinstance(given, sys.modules["numpy"].ndarray)


def is_symbolic(given: object) -> bool:
    """Tell whether an object is SymPy's, without importing that."""
    sympy = sys.modules.get("sympy")
    return sympy is not None and isinstance(given, sympy.Basic | sympy.MatrixBase)


def as_form(workspace: Workspace, given: object) -> Form:
    """Convert anything that the library takes for a value. A `str` is REDUCE text."""
    if isinstance(given, str):
        return workspace.statement(given).form
    if isinstance(given, Analysis):
        # The listing of a statement leaves out what only the evaluator needs.
        return as_form(workspace, getattr(given, "text", "") or _concrete(given.form))
    if isinstance(given, Concrete):
        return _prefix_list(workspace, _generic(workspace, given))
    if isinstance(given, Held):
        is_own = given._workspace is workspace and not workspace.is_scratch
        internal = given._internal if is_own else _imported(workspace, given._internal)
        return "nil" if internal is None else internal
    if (foreign := as_foreign(workspace, given)) is not None:
        return foreign
    if isinstance(given, tuple) and given and isinstance(given[0], str):
        return _prefix_list(workspace, given)
    if isinstance(given, list | range | tuple):
        return ("list", *[as_form(workspace, item) for item in given])
    if isinstance(given, Mapping):
        pairs = [[as_form(workspace, side) for side in pair] for pair in given.items()]
        return ("list", *[("equal", *pair) for pair in pairs])
    if is_array(given):
        return as_form(workspace, given.tolist())
    if "numpy" in sys.modules and isinstance(given, sys.modules["numpy"].bool_):
        return _number(bool(given))
    if is_symbolic(given) and not isinstance(given, numbers.Real):
        return from_symbolic(workspace, given)
    return _number(given)


def from_symbolic(workspace: Workspace, expression: object) -> Internal:
    from reduce_py.algebra.sympy_bridge.conversion import from_sympy

    with workspace.working():
        value = from_sympy(workspace.engine, expression)
    workspace.keep_capitals(value.names if isinstance(value, Expression) else ())
    return value


def kernel_for(workspace: Workspace, given: object, wanted: str) -> Indeterminate:
    """A name means itself, even if the session has since given it a value."""
    form = given._internal if isinstance(given, Held) else as_form(workspace, given)
    if isinstance(form, str):
        return Kernel(form)
    value = workspace.evaluate(form) if isinstance(form, tuple) else form
    if not isinstance(value, Indeterminate):
        raise workspace.engine.refusal(wanted, value)
    return value


def rules_form(workspace: Workspace, rules: object) -> Form:
    """Convert what `let` takes. A text may hold several rules, between commas."""
    if not isinstance(rules, str):
        return as_form(workspace, rules)
    return ("list", *workspace.read(rules.rstrip("; \n$"), lambda p: p.separated(p.expression)))


def _concrete(form: Prefix) -> Prefix:
    return Concrete(form) if isinstance(form, tuple) else form


def _generic(workspace: Workspace, form: Prefix) -> Prefix:
    """Undo MEVAL's choices, which it makes again for the session as it now stands."""
    if not isinstance(form, tuple):
        return form
    engine, operands = workspace.engine, [_generic(workspace, operand) for operand in form[1:]]
    is_own = engine.environment.operator(form[0]).has_meaning
    generic = None if is_own else generic_of(engine, form[0])
    return operands[0] if generic == "" else (generic or form[0], *operands)


def _number(given: object) -> Form:
    if given is None or isinstance(given, bool):
        return "t" if given else "nil"
    if isinstance(given, numbers.Rational):
        return qquotient(int(given.numerator), int(given.denominator))
    if isinstance(given, numbers.Real):
        return Real.from_python(float(given))
    if isinstance(given, numbers.Complex):
        return ("plus", _number(given.real), ("times", _number(given.imag), "i"))
    if isinstance(given, decimal.Decimal) and isinstance(
        exponent := given.as_tuple().exponent, int
    ):
        digits = int(decimal.Decimal((0, given.as_tuple().digits, 0)))
        literal = Decimal(digits, exponent, str(given.copy_abs()))
        return ("minus", literal) if given < 0 else literal
    raise TypeError(f"a session has no mode for {type(given).__name__}")


def _prefix_list(workspace: Workspace, form: Any) -> Form:
    """Check a prefix list of the caller's. Inside it, a `str` is a name."""
    if not isinstance(form, tuple):
        return form if isinstance(form, str) else as_form(workspace, form)
    if not (form and isinstance(form[0], str)):
        raise TypeError("a tuple is a prefix list, and starts with an operator's name")
    is_rule_part = form[0] in ("replaceby", "when", "~", "~~")
    is_malformed = is_rule_part and len(form) != (2 if "~" in form[0] else 3)
    if is_malformed or (
        form[0] in workspace.engine.catalogue[SPECIAL_FORM] and form[0] not in _EXPRESSION_HEADS
    ):
        raise ReduceError(f"this {form[0]} is not an expression; give statements as text")
    return (form[0], *[_prefix_list(workspace, operand) for operand in form[1:]])


def as_foreign(workspace: Workspace, given: object) -> Foreign | None:
    """Hold an object of a registered class."""
    for cls in type(given).__mro__ if workspace.foreign else ():
        if registered := workspace.foreign.get(cls):
            with workspace.calling_out(f"the prefix function of {registered.holder.mode}"):
                return registered.holder(given, _prefix_list(workspace, registered.prefix(given)))
    return None


def _imported(workspace: Workspace, value: Internal) -> Internal:
    """Bring in a value that another session made."""
    if not isinstance(value, Expression):
        return value
    workspace.keep_capitals(value.names)
    if workspace.is_scratch:
        _declare_as_found(workspace, value)
        return workspace.engine.environment.stamp(value)
    for kernel in value.occurrences:
        properties = workspace.engine.environment.operator(kernel.head).properties
        if _has_noncommuting_head(kernel) and "noncom" not in properties:
            raise ReduceError(f"{kernel.head} must be declared noncom in this session too")
    return _in_own_modes(workspace, value)


def _has_noncommuting_head(kernel: Indeterminate) -> bool:
    """`sin(p(1))` fails to commute because of `p`."""
    inner = kernel.inner_kernels
    return isinstance(kernel, NoncomKernel) and not any(isinstance(k, NoncomKernel) for k in inner)


def _in_own_modes(workspace: Workspace, value: Internal) -> Internal:
    if isinstance(value, Expression) and not value.mode.is_users:
        _require_mode(workspace, value.mode.name)
    if isinstance(value, Container) and not isinstance(value, Record):
        return value.map(lambda part: _in_own_modes(workspace, part))
    if not isinstance(value, Record | Foreign):
        return value
    own = workspace.engine.base_table.modes.get(value.mode.name)
    if isinstance(value, Foreign):
        held = as_foreign(workspace, value.held)
        if held is not None and held.mode is own:
            return held
    elif own is not None and issubclass(own.cls, Record):
        return own.cls(own.cls.checked([_in_own_modes(workspace, v) for v in value.values]))
    raise ReduceError(f"the mode {value.mode} must be defined in this session too")


def _require_mode(workspace: Workspace, name: str) -> None:
    """Looking a mode up loads a standard package that has it."""
    engine = workspace.engine
    is_known = name in engine.base_table.modes or engine.catalogue[MODE].find(name)
    if not is_known and (package := offered_by(MODE, name)):
        raise ReduceError(f"the mode {name} needs load_package {package} in this session too")


def _declare_as_found(workspace: Workspace, value: Expression) -> None:
    """Declare what the value's own kernels show, so that arithmetic keeps them as they are."""
    engine = workspace.engine
    for kernel in value.occurrences:
        operator = engine.environment.operator(kernel.head)
        if kernel.args is not None and not operator.has_meaning:
            operator.is_declared = True
        if _has_noncommuting_head(kernel):
            operator.properties.add("noncom")
        if kernel.head == "df" and kernel.args and getattr(kernel.args[0], "args", ()) is None:
            variables = [arg for arg in kernel.args[1:] if type(arg) is not int]
            engine.evaluate(("depend", kernel.args[0], *variables))
