"""Differential forms, vectors and indexed names. From the load on, `^` is the wedge product."""

from __future__ import annotations

from modes.arithmetic import is_number
from modes.kernel import is_call
from modes.value import Compound, checked, head_of
from reduce_py.analysis.meval import SPECIAL_FORM, Analyser
from reduce_py.evaluation.builtins import Disturbs
from reduce_py.evaluation.nodes import Node
from reduce_py.packages import KERNEL, SCALAR, Engine, Form, Kernel, Package, ReduceError, Value
from reduce_py.packages.excalc import algebra, declarations, derivatives, drawing, spreading
from reduce_py.packages.excalc.indices import free_in, index_of, instance, settings, value_of
from reduce_py.packages.excalc.names import LOWERED
from reduce_py.packages.excalc.reading import add_signs, read_remflag
from reduce_py.packages.excalc.space import (
    HODGE,
    INNER,
    LIE,
    PARTIAL,
    WEDGE,
    D,
    Index,
    Space,
    factors_of,
    parts_of,
    signed,
)
from reduce_py.packages.excalc.tensors import require_free_on_left
from reduce_py.packages.excalc.variation import Variation, noether_current
from reduce_py.rules.patterns import is_free
from reduce_py.syntax.forms import like, names_in

PACKAGE = Package("excalc", __doc__, parts=[declarations.PACKAGE], on_request=True)
PACKAGE.kernel_tree(WEDGE, INNER, LIE)(drawing.infix_tree)
PACKAGE.kernel_tree(D, HODGE, PARTIAL)(drawing.prefix_tree)
PACKAGE.kernel_tree(spreading.NAMELESS)(drawing.indexed_tree)
PACKAGE.spread("components")(spreading.spread)

_SUMMED = "summed first"


@PACKAGE.setup
def _syntax(engine: Engine) -> None:
    add_signs(engine.grammar)
    if engine.statement is not None:
        engine.warn("^ is now the wedge product; write powers with **")


@PACKAGE.special_form(LOWERED)
def _lowered(analyser: Analyser, form: Compound) -> Node:
    def lower(engine: Engine, value: Value) -> Value:
        name, is_up = index_of(engine, value)
        return value_of(Index(name, not is_up))

    return analyser.dynamic("lower", lower, analyser.settled(form[1], exactly=True), form=form)


@PACKAGE.special_form("expt", "quotient")
def _summing_first(analyser: Analyser, form: Compound) -> Node:
    """A sum over dummies is carried out before it is raised to a power, or divides."""
    indexed = analyser.context.state(Space).indexed_names
    _, usual, *_ = analyser.context.catalogue[SPECIAL_FORM].every(head_of(form))
    at = 1 if form[0] == "expt" else 2
    if len(form) == 3 and isinstance(form[at], tuple) and indexed & names_in(form[at]):
        return usual(
            analyser, checked(tuple, like(form, (*form[:at], (_SUMMED, form[at]), *form[at + 1 :])))
        )
    return usual(analyser, form)


@PACKAGE.special_form(_SUMMED)
def _summed(analyser: Analyser, form: Compound) -> Node:
    return analyser.settled(form[1])


def _wedge_template(engine: Engine, args: tuple[Value, ...]) -> Value:
    if not all(isinstance(arg, Kernel) for arg in args):
        raise ReduceError("on the left side of a rule, ^ wants kernels")
    factors = [factor for arg in args for factor in factors_of(checked(Kernel, arg))]
    if any(map(is_free, factors)):
        return Kernel(WEDGE, tuple(factors))
    exponent, factors = algebra.in_order(engine, factors)
    return signed(engine, exponent, Kernel(WEDGE, tuple(factors)))


@PACKAGE.builtin(WEDGE, SCALAR, applies_own_rules=True, template=_wedge_template)
def wedge(engine: Engine, first: Value, *others: Value) -> Value:
    """`p^q` is the wedge product. It binds more tightly than `*`, and less than `/` and `**`.

    >>> pform {p, q} = 1; (p + q)^(p - q);
     - 2*p^q
    """
    return algebra.wedge(engine, first, *others)


def _assign_exterior(engine: Engine, args: tuple[Value, ...], value: Value) -> Value:
    target = Kernel(D, args)
    if len(args) != 1 or not isinstance(args[0], Kernel):
        raise engine.refusal("only the derivative of a kernel can be assigned to", target)
    require_free_on_left(engine, target, value)
    dummies = free_in(engine, target)
    values = [
        (instance(engine, args[0], setting), engine.settle(instance(engine, value, setting)))
        for setting in settings(engine.state(Space), dummies)
    ]
    for form, slope in values:
        match [(form, 1)] if isinstance(form, Kernel) else parts_of(engine, form):
            case [(Kernel() as kernel, number)] if is_number(number):
                stored = engine.settle(engine.arithmetic.quotient(slope, number))
                engine.calls.store_value(engine.environment.operator(D), (kernel,), stored)
            case [_, *_]:
                raise engine.refusal("only the derivative of a kernel can be assigned to", form)
    return target if dummies else value


@PACKAGE.builtin(D, SCALAR, applies_own_rules=True, assign=_assign_exterior)
def d(engine: Engine, form: Value) -> Value:
    """`d p` is the exterior derivative. A name that `pform` has not declared is a constant.

    >>> pform {x, y} = 0; d(k*x*d y);
    d(x)^d(y)*k
    """
    return derivatives.exterior(engine, form)


def _partial_template(engine: Engine, args: tuple[Value, ...]) -> Value:
    if not args or not all(isinstance(arg, Kernel) for arg in args):
        raise ReduceError("on the left side of a rule or an assignment, @ wants kernels")
    base, *variables = (checked(Kernel, arg) for arg in args)
    if is_call(base, PARTIAL):
        return _partial_template(engine, (*base.args, *variables))
    is_pattern = any(map(is_free, variables))
    return Kernel(PARTIAL, args) if is_pattern else derivatives.formal_partial(base, variables)


def _assign_partial(engine: Engine, args: tuple[Value, ...], value: Value) -> Value:
    target = checked(Kernel, _partial_template(engine, args))
    engine.calls.store_value(engine.environment.operator(PARTIAL), target.args or (), value)
    return value


@PACKAGE.builtin(
    PARTIAL,
    SCALAR,
    KERNEL,
    applies_own_rules=True,
    template=_partial_template,
    assign=_assign_partial,
    derivative=derivatives.partial_derivative,
    binds=lambda args: args[1:],
)
def partdf(engine: Engine, value: Value, *variables: Kernel) -> Value:
    """`@(f, x, y)` is a partial derivative, and `@ x` the vector along a coordinate.

    >>> pform {f, x} = 0; fdomain f = f(x); @(x*f, x); @ x _| d f;
    @(f,x)*x + f
    @(f,x)
    """
    if variables:
        return derivatives.partial_derivative(engine, value, *variables)
    if not isinstance(value, Kernel):
        raise engine.refusal("@ wants a coordinate", value)
    return derivatives.coordinate_vector(engine, value)


@PACKAGE.builtin(HODGE, SCALAR, applies_own_rules=True)
def hodge(engine: Engine, form: Value) -> Value:
    """`# p` is the Hodge dual. Without a coframe it stays, and `sgn` is the metric's sign.

    >>> spacedim 4; pform p = 1; # # p;
     - p*sgn
    """
    return algebra.hodge(engine, form)


@PACKAGE.builtin(INNER, SCALAR, applies_own_rules=True)
def innerprod(engine: Engine, vector: Value, form: Value) -> Value:
    """`v _| p` is the inner product of a vector and a form.

    >>> pform {x, y} = 0; @ y _| (d x^d y);
     - d(x)
    """
    return algebra.inner(engine, vector, form)


@PACKAGE.builtin(LIE, SCALAR)
def liedf(engine: Engine, vector: Value, value: Value) -> Value:
    """`v |_ p` is the Lie derivative of a form, or the commutator with another vector.

    >>> pform x = 0; (x*@ x) |_ d x;
    d(x)
    """
    return derivatives.lie(engine, vector, value)


@PACKAGE.builtin("exdegree", SCALAR)
def exdegree(engine: Engine, form: Value) -> Value:
    """The degree of a form: 0 for a scalar, and -1 for a vector.

    >>> pform p = k; exdegree d p;
    k + 1
    """
    forms = (kernel for kernel, _ in parts_of(engine, form) if kernel)
    return next(map(engine.state(Space).degree, forms), 0)


@PACKAGE.builtin("vardf", SCALAR, KERNEL, disturbs=Disturbs.RULES)
def vardf(engine: Engine, lagrangian: Value, field: Kernel) -> Value:
    """`vardf(l, a)` is the variational derivative. The boundary term is left in `bndeq!*`.

    >>> spacedim 4; pform a = 1, j = 3; vardf(d a^# d a/2 + a^j, a);
    d(#(d(a))) + j
    """
    variation = Variation(engine, lagrangian, field)
    engine.environment.replace(
        engine.environment.variable("bndeq*"), engine.settle(variation.boundary)
    )
    return variation.bulk


@PACKAGE.builtin("noether", SCALAR, KERNEL, SCALAR, disturbs=Disturbs.RULES)
def noether(engine: Engine, lagrangian: Value, field: Kernel, vector: Value) -> Value:
    """`noether(l, a, v)` is the current that is conserved if the flow of `v` is a symmetry.

    >>> spacedim 1; pform {t, q} = 0; fdomain q = q(t); noether(m/2*@(q,t)**2*d t, q, @ t);
    (@(q,t)**2*m)/2
    """
    return noether_current(engine, lagrangian, field, vector)


@PACKAGE.command("remflag", reader=read_remflag, disturbs=Disturbs.NOTHING)
def remflag(engine: Engine, *ignored: Form) -> None:
    """Does nothing: an indexed name can be assigned with its indices in any position.

    >>> remflag('(u), 'covariant);
    """
