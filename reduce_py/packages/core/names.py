"""Names as values, and tests on the kernels of an expression."""

from __future__ import annotations

from modes.integer import digits_of
from modes.kernel import Indeterminate, Kernel, is_name, occurs
from modes.lists import List, String
from modes.prefix import order_key, plain_prefix
from modes.table import BOOLEAN
from modes.value import Expression, Form, Value
from reduce_py.engine import Engine
from reduce_py.evaluation.builtins import Disturbs
from reduce_py.evaluation.parameters import ANY, EXACT_ANY, KERNEL, NAME, Parameter
from reduce_py.packages import Package
from reduce_py.packages.arguments import names_given
from reduce_py.printing.display import Display
from reduce_py.syntax.forms import ARITHMETIC, has_head, names_in, subforms

PACKAGE = Package("names")

_SUFFIX = Parameter(
    "a name or an integer from 0 up",
    lambda x: is_name(x) or isinstance(x, String) or (type(x) is int and x >= 0),
    is_exact=True,
)


def _joined_name(engine: Engine, args: tuple[Value, ...]) -> Kernel:
    match args:
        case Kernel(head=stem, args=None), int(number) if number >= 0:
            return Kernel(stem + digits_of(number))
        case Kernel(head=stem, args=None), Kernel(head=suffix, args=None) | String(text=suffix):
            return Kernel(stem + suffix)
    raise engine.refusal("mkid wants a name and a suffix", List(args))


@PACKAGE.builtin("mkid", NAME, _SUFFIX, template=_joined_name)
def mkid(engine: Engine, stem: Kernel, suffix: Value) -> Value:
    """`mkid(a, 1)` is the name `a1`, evaluated.

    >>> mkid(a, 1);
    a1
    """
    return engine.environment.value_of(_joined_name(engine, (stem, suffix)).head)


@PACKAGE.builtin("set", KERNEL, ANY, disturbs=Disturbs.RULES)
def set_(engine: Engine, target: Kernel, value: Value) -> Value:
    """`set(a, v)` assigns `v` to the name or call that `a` evaluates to.

    >>> set(mkid(a, 1), 5)$ a1;
    5
    """
    environment = engine.environment
    if target.args is None:
        return environment.assign(environment.variable(target.head), value)
    return engine.calls.assign(environment.operator(target.head), target.args, value)


@PACKAGE.command("unset")
def unset(engine: Engine, holder: Form) -> None:
    """`unset a` undoes `set(a, v)`: it clears the name that `a` holds, or that `mkid` makes.

    >>> a := b$ set(a, 5)$ unset a; b;
    b
    """
    if has_head(holder, "mkid"):
        holder = _joined_name(engine, tuple(map(engine.evaluate_exactly, holder[1:])))
    elif isinstance(holder, str) and is_name(held := engine.environment.variable(holder).value):
        holder = held
    for name in names_given(engine, [holder], "unset"):
        engine.rules.clear_name(name)


@PACKAGE.builtin("freeof", ANY, EXACT_ANY, result=BOOLEAN)
def freeof(engine: Engine, value: Value, part: Value) -> bool:
    """Whether a kernel, or an operator's name, occurs nowhere in a value.

    >>> if freeof(sin x, x) then yes else no;
    no
    """
    if isinstance(part, List):
        return all(freeof(engine, value, item) for item in part.items)
    if not isinstance(part, Indeterminate):
        return plain_prefix(part) not in subforms(plain_prefix(value))
    if not isinstance(value, Expression):
        return True
    if is_name(part) and part.head in ("sqrt", *ARITHMETIC):
        return part.head not in names_in(Display(engine.style).plain(value))
    if is_name(part) and part.head in value.names:
        return False
    return not (occurs(part, value) or engine.dependencies.depends(value, part.kernels[0]))


@PACKAGE.builtin("ordp", ANY, result=BOOLEAN)
def ordp(engine: Engine, a: Value, b: Value) -> bool:
    """Whether `a` equals `b` or comes before it in the standard order.

    >>> if ordp(a, b) then yes else no;
    yes
    """
    return order_key(a) <= order_key(b)
