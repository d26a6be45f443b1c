"""`df`, `depend` and `sub`."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence

from attrs import evolve

from modes.equation import Equation
from modes.errors import ReduceError
from modes.kernel import Indeterminate, Kernel, is_call
from modes.lists import List
from modes.noncommutative import kernel_of
from modes.rule import Rule
from modes.value import Form, Value, checked
from reduce_py.engine import Engine
from reduce_py.evaluation.parameters import ANY, EXACT_ANY, INTEGER, LIST, NAME
from reduce_py.packages import Package, Trait
from reduce_py.packages.arguments import kernels_named
from reduce_py.rules.action import NO_MATCH
from reduce_py.rules.definitions import definitions_of
from reduce_py.rules.derivative import by_places, derivative, differentiate, stand_in
from reduce_py.rules.orders import derivative_in_order, formal_derivative, orders_in
from reduce_py.rules.partials import Partial, is_variable
from reduce_py.rules.patterns import is_free
from reduce_py.rules.placement import declare_dependence
from reduce_py.rules.substitution import substitute

PACKAGE = Package("differentiation")


PACKAGE.switch(
    "expanddf", False, "Apply the chain rule through what `depend` declares.", affects_values=True
)
PACKAGE.switch(
    "chainrule", False, "Apply the chain rule to unknown functions too.", affects_values=True
)
PACKAGE.switch("nocommutedf", False, "Keep the variables of a derivative in the order given.")


def _df_template(engine: Engine, args: tuple[Value, ...]) -> Indeterminate:
    if len(args) < 2:
        raise ReduceError("df wants an expression and a variable")
    if is_call(args[0], "df"):
        args = (*args[0].args, *args[1:])
    if any(isinstance(arg, Kernel) and is_free(arg) for arg in args[2:]):
        return kernel_of("df", args)
    if engine.switches["nocommutedf"]:
        return derivative_in_order(args[0], orders_in(engine, args[1:]))
    orders: Counter[Kernel] = Counter()
    for variable, order in orders_in(engine, args[1:]):
        orders[variable] += order
    return formal_derivative(args[0], +orders)


def _assign_df(engine: Engine, args: tuple[Value, ...], value: Value) -> Value:
    args = _df_template(engine, args).args or ()
    if not isinstance(args[0], Indeterminate):
        raise engine.refusal("a derivative can be assigned only for a kernel", args[0])
    declare_dependence(engine, args)
    engine.calls.store_value(engine.environment.operator("df"), args, value)
    return value


@PACKAGE.builtin(
    "df",
    ANY,
    EXACT_ANY,
    applies_own_rules=True,
    template=_df_template,
    assign=_assign_df,
    binds=lambda args: [arg for arg in args[1:] if isinstance(arg, Indeterminate)],
    traits=Trait.REAL_ON_REALS,
)
def df(engine: Engine, value: Value, *variables: Value) -> Value:
    """`df(u, x, 2, y)` differentiates `u` twice by `x` and once by `y`.

    >>> df(x^3*y, x, 2, y);
    6*x
    """
    definitions = definitions_of(engine.environment.operator("df"))
    if definitions and definitions.patterns:
        # A pattern may name a variable on which nothing has been declared to depend.
        by_rule = definitions.apply((value, *variables))
        if by_rule is not NO_MATCH:
            return by_rule
    return differentiate(engine, value, orders_in(engine, variables))


def _partial(engine: Engine, args: Sequence[Value]) -> Partial:
    name, point = checked(Kernel, args[0]), checked(List, args[1])
    places = [checked(int, place) for place in args[2:]]
    for place in places:
        if not 1 <= place <= len(point.items):
            raise engine.refusal("pdiff wants the place of one of the arguments", place)
    return Partial(name.head, tuple(point.items), tuple(place - 1 for place in places))


def _derivative_of_pdiff(engine: Engine, kernel: Kernel, variable: Kernel) -> Value:
    return by_places(engine, _partial(engine, kernel.args or ()), variable)


@PACKAGE.builtin(
    "pdiff", NAME, LIST, INTEGER, derivative=_derivative_of_pdiff, traits=Trait.REAL_ON_REALS
)
def pdiff(engine: Engine, function: Kernel, point: List, *places: int) -> Value:
    """`pdiff(f, {u, v}, 2)` is the derivative of `f` by its second argument, at `u` and `v`.

    >>> operator f; on chainrule; df(f(x^2), x);
    2*pdiff(f,{x**2},1)*x
    """
    partial = _partial(engine, (function, point, *places))
    stand_ins = {
        at: stand_in(at) for at in partial.places if not is_variable(engine, partial.args, at)
    }
    args = tuple(stand_ins.get(at, arg) for at, arg in enumerate(partial.args))
    orders = Counter(checked(Kernel, args[at]) for at in partial.places)
    value = engine.settle(
        differentiate(engine, engine.call(partial.head, *args), [*orders.items()])
    )
    if stand_ins and value is formal_derivative(kernel_of(partial.head, args), orders):
        return kernel_of("pdiff", partial.operands())
    return substitute(engine, {name: partial.args[at] for at, name in stand_ins.items()}, value)


@PACKAGE.command("depend")
def depend(engine: Engine, dependent: Form, *variables: Form) -> None:
    """`depend y, x, z` makes `y` depend on `x` and `z`, for `df`.

    >>> depend y, x; df(y^2, x);
    2*df(y,x)*y
    """
    for kernel in kernels_named(engine, [dependent], "depend"):
        for variable in kernels_named(engine, variables, "depend"):
            engine.dependencies.link(kernel, variable)


@PACKAGE.command("nodepend")
def nodepend(engine: Engine, dependent: Form, *variables: Form) -> None:
    """`nodepend y, x` undoes `depend y, x`.

    >>> depend y, x; nodepend y, x; df(y, x);
    0
    """
    for kernel in kernels_named(engine, [dependent], "nodepend"):
        for variable in kernels_named(engine, variables, "nodepend"):
            engine.dependencies.unlink(kernel, variable)


def _replacements(engine: Engine, items: Sequence[Value]) -> Iterator[tuple[Kernel, Value]]:
    for item in items:
        if isinstance(item, List):
            yield from _replacements(engine, item.items)
            continue
        if not isinstance(item, Equation | Rule):
            raise engine.refusal("sub wants equations before the expression", item)
        left = item.left
        if not isinstance(left, Indeterminate):
            left = engine.evaluate(getattr(left, "form", left))
        if not isinstance(left, Indeterminate):
            raise engine.refusal("sub wants a kernel on the left of each equation", left)
        yield left.kernels[0], engine.evaluate(item.right) if isinstance(item, Rule) else item.right


def _derivative_of_sub(engine: Engine, kernel: Kernel, variable: Kernel) -> Value:
    *equations, body = kernel.args or ()
    images = dict(_replacements(engine, equations))
    slopes = {variable: 1} | {k: derivative(engine, image, variable) for k, image in images.items()}
    return engine.arithmetic.total(
        engine.arithmetic.times(substitute(engine, images, derivative(engine, body, k)), slope)
        for k, slope in slopes.items()
        if slope != 0
    )


@PACKAGE.builtin("sub", ANY, derivative=_derivative_of_sub)
def sub(engine: Engine, first: Value, *others: Value) -> Value:
    """`sub(x = a, y = b, u)` replaces kernels, and the names of operators, in `u`, all at once.

    >>> sub(x = y, y = x, x^2 + y);
    x + y**2
    """
    *equations, value = first, *others
    images = dict(_replacements(engine, equations))
    return _as_results(substitute(engine, images, value, renames=True))


def _as_results(value: Value) -> Value:
    """The sides of the equations that `sub` gives are printed as results are."""
    if isinstance(value, Equation) and not value.is_formatted:
        return evolve(value, is_formatted=True)
    return value.map(_as_results) if isinstance(value, List) else value
