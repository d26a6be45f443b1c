"""The exterior derivative, partial derivatives and the Lie derivative."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial, reduce

from modes.arithmetic import EXACT
from modes.kernel import Kernel, is_call
from modes.value import Scalar, Value, checked
from reduce_py.engine import Engine
from reduce_py.packages.excalc.algebra import by_leibniz, inner, vectors_in, wedge
from reduce_py.packages.excalc.indices import dummies_in
from reduce_py.packages.excalc.space import (
    LIE,
    OPERATIONS,
    PARTIAL,
    VECTOR,
    WEDGE,
    Coframe,
    D,
    Space,
    combination,
    formal,
    parts_of,
)
from reduce_py.rules.action import NO_MATCH
from reduce_py.rules.derivative import derivative
from reduce_py.rules.substitution import substitute

_STAND_IN = Kernel("the argument")


def _is_function(space: Space, kernel: Kernel) -> bool:
    """Tell whether a kernel is an ordinary call, such as `sin(x)`."""
    return not (kernel.args is None or kernel.head in OPERATIONS or space.tensor_of(kernel))


def _by_chain_rule(engine: Engine, value: Value, of_kernel: Callable[[Kernel], Value]) -> Value:
    """Apply a derivation, given what it does to the kernels that cannot be seen into."""
    if not isinstance(value, Scalar):
        return 0
    space, slopes = engine.state(Space), {}
    for kernel in value.kernels:
        is_open = _is_function(space, kernel)
        slope = _through(engine, kernel, of_kernel) if is_open else of_kernel(kernel)
        if slope != 0:
            slopes[kernel] = slope
    return value.derive(slopes, engine.arithmetic) if slopes else 0


def _through(engine: Engine, call: Kernel, of_kernel: Callable[[Kernel], Value]) -> Value:
    terms = []
    for at, arg in enumerate(call.args or ()):
        if (slope := _by_chain_rule(engine, arg, of_kernel)) != 0:
            if (outer := engine.state(_OuterSlopes).of(engine, call, at)) is None:
                return of_kernel(call)
            terms.append(engine.arithmetic.times(outer, slope))
    return engine.arithmetic.total(terms)


class _OuterSlopes:
    """The derivatives of calls by their arguments. A tensor's components share a few calls."""

    is_cache = True

    def __init__(self) -> None:
        self._state: object = None
        self._known: dict[tuple[Kernel, int], Value] = {}

    def of(self, engine: Engine, call: Kernel, at: int) -> Value:
        """Return the derivative by one argument, or None if it is not known."""
        state, operator = (engine.clock.now, engine.version), engine.environment.operator
        # The script's own rules may read variables, which change with no tick of the clock.
        if state != self._state or operator(call.head).definitions or operator("df").definitions:
            self._state, self._known = state, {}
        if (call, at) not in self._known:
            self._known[call, at] = _outer_slope(engine, call, at)
        return self._known[call, at]


def _outer_slope(engine: Engine, call: Kernel, at: int) -> Value:
    builtin, args = engine.environment.operator(call.head).active_builtin, call.args or ()
    if builtin and builtin.binds:
        return None
    general = Kernel(call.head, (*args[:at], _STAND_IN, *args[at + 1 :]))
    slope = derivative(engine, general, _STAND_IN)
    if isinstance(slope, Scalar) and any(is_call(kernel, "df") for kernel in slope.kernels):
        return None
    return substitute(engine, {_STAND_IN: args[at]}, slope)


def exterior(engine: Engine, value: Value) -> Value:
    terms, of_kernel = [], partial(_exterior_of, engine)
    for form, coefficient in parts_of(engine, value):
        terms.append(wedge(engine, _by_chain_rule(engine, coefficient, of_kernel), form or 1))
        if form is not None:
            terms.append(engine.arithmetic.times(coefficient, of_kernel(form)))
    return engine.arithmetic.total(terms)


def _exterior_of(engine: Engine, kernel: Kernel) -> Value:
    space, unchanged = engine.state(Space), Kernel(D, (kernel,))
    coframe, expands = space.coframe, D not in space.unexpanded
    if coframe and unchanged in coframe.generators:
        return coframe.in_basis(engine, unchanged)
    given = engine.calls.by_user_rules(engine.environment.operator(D), (kernel,))
    if given is not NO_MATCH:
        return given
    if is_call(kernel, D) or space.is_too_high(EXACT.plus(space.degree(kernel), 1)):
        return 0
    if is_call(kernel, WEDGE) and expands:
        return by_leibniz(engine, kernel, partial(_exterior_of, engine), is_odd=True)
    if coframe and coframe.generators and kernel in coframe.basis:
        return _exterior_of_basis(engine, coframe, kernel)
    if expands and space.degree(kernel) == 0 and (domain := _domain_of(space, kernel)):
        slopes = [partial_derivative(engine, kernel, variable) for variable in domain]
        return combination(engine, slopes, [exterior(engine, variable) for variable in domain])
    is_declared = kernel.head in space.degrees or kernel.head in space.domains
    return unchanged if kernel.args is not None or is_declared else 0


def _domain_of(space: Space, kernel: Kernel) -> Sequence[Kernel]:
    """Return the variables of a function, where they are known."""
    if is_call(kernel, PARTIAL):
        return _domain_of(space, checked(Kernel, kernel.args[0]))
    if not _is_function(space, kernel):
        return space.domains.get(kernel.head, ())
    within = kernel.inner_kernels
    if not space.coframe or any(k.args and not _is_function(space, k) for k in within):
        return ()
    names = [inner for inner in within if inner.args is None]
    for name in names:
        names += [
            variable for variable in space.domains.get(name.head, ()) if variable not in names
        ]
    return sorted((name for name in names if name.head not in space.domains), key=lambda k: k.key)


def _exterior_of_basis(engine: Engine, coframe: Coframe, form: Kernel) -> Value:
    row = coframe.parts[coframe.basis.index(form)]
    source = (row, engine.state(Space).edition, engine.version)
    if form not in coframe.derivatives or coframe.derivatives[form][0] != source:
        terms = []
        for part, generator in zip(row, coframe.generators, strict=True):
            terms.append(wedge(engine, exterior(engine, part), coframe.in_basis(engine, generator)))
            terms.append(engine.arithmetic.times(part, _exterior_of(engine, generator)))
        coframe.derivatives[form] = source, engine.settle(engine.arithmetic.total(terms))
    return engine.idempotency.fresh(coframe.derivatives[form][1])


def coordinate_vector(engine: Engine, variable: Kernel) -> Value:
    coframe, differential = engine.state(Space).coframe, Kernel(D, (variable,))
    if not (coframe and coframe.vectors and differential in coframe.generators):
        return formal(engine, PARTIAL, variable)
    at = coframe.generators.index(differential)
    column = [coframe.parts[row][at] for row in range(len(coframe.basis))]
    return combination(engine, column, coframe.vectors)


def partial_derivative(engine: Engine, value: Value, *variables: Kernel) -> Value:
    def once(value: Value, variable: Kernel) -> Value:
        return engine.settle(_by_chain_rule(engine, value, partial(_partial_of, engine, variable)))

    return reduce(once, variables, value)


def formal_partial(base: Value, variables: Sequence[Kernel]) -> Kernel:
    return Kernel(PARTIAL, (base, *sorted(variables, key=lambda variable: variable.key)))


def _partial_of(engine: Engine, variable: Kernel, kernel: Kernel) -> Value:
    space, base, variables = engine.state(Space), kernel, [variable]
    if kernel is variable and not dummies_in(engine, kernel):
        return 1
    if is_call(kernel, PARTIAL):
        base, *earlier = (checked(Kernel, arg) for arg in kernel.args)
        if not earlier:
            return 0
        variables += earlier
    if (given := _by_rules(engine, base, variables)) is not NO_MATCH:
        return given
    if dummies_in(engine, base) or dummies_in(engine, variable):
        return formal_partial(base, variables) if _may_vary(engine, base) else 0
    if _is_function(space, base):
        return derivative(engine, kernel, variable)
    if (of_form := _partial_of_form(engine, variable, kernel)) is not None:
        return of_form
    # An indexed name with no domain may be any function of the coordinates that are plain names.
    is_unknown = base.args is not None and variable.args is None and base.head not in space.domains
    varies = is_unknown or engine.dependencies.depends(base, variable)
    return formal_partial(base, variables) if varies else 0


def _may_vary(engine: Engine, base: Kernel) -> bool:
    return base.args is not None or engine.dependencies.has(base)


def _by_rules(engine: Engine, base: Kernel, variables: Sequence[Kernel]) -> Value:
    """Find a rule for this derivative, or for a first derivative from which it follows."""
    operator = engine.environment.operator(PARTIAL)
    if operator.definitions is None:
        return NO_MATCH
    given = engine.calls.by_user_rules(operator, formal_partial(base, variables).args or ())
    for at, variable in enumerate(variables if given is NO_MATCH else ()):
        if (first := engine.calls.by_user_rules(operator, (base, variable))) is not NO_MATCH:
            return partial_derivative(engine, first, *variables[:at], *variables[at + 1 :])
    return given


def _partial_of_form(engine: Engine, variable: Kernel, form: Kernel) -> Value:
    """Differentiate the components of a form in the coordinates, where it has such."""
    coframe = engine.state(Space).coframe
    if is_call(form, WEDGE):
        return by_leibniz(engine, form, partial(_partial_of, engine, variable), is_odd=False)
    if is_call(form, D):
        return exterior(engine, partial_derivative(engine, form.args[0], variable))
    if coframe and coframe.generators and form in coframe.basis:
        row = coframe.parts[coframe.basis.index(form)]
        generators = [coframe.in_basis(engine, generator) for generator in coframe.generators]
        return combination(
            engine, [partial_derivative(engine, x, variable) for x in row], generators
        )
    return None


def lie(engine: Engine, vectors: Value, value: Value) -> Value:
    degree, left = engine.state(Space).degree, vectors_in(engine, vectors, "|_")
    parts, arithmetic = parts_of(engine, value), engine.arithmetic
    if not any(form and degree(form) == VECTOR for form, _ in parts):
        outside = exterior(engine, inner(engine, vectors, value))
        return arithmetic.plus(outside, inner(engine, vectors, exterior(engine, value)))
    terms = []
    for w, b in vectors_in(engine, value, "|_"):
        terms.append(arithmetic.times(lie(engine, vectors, b), w))
        for v, a in left:
            terms.append(arithmetic.product([-1, b, lie(engine, w, a), v]))
            terms.append(arithmetic.product([a, b, _commutator(engine, v, w)]))
    return arithmetic.total(terms)


def _commutator(engine: Engine, v: Kernel, w: Kernel) -> Value:
    coframe = engine.state(Space).coframe
    if v is w or (is_call(v, PARTIAL) and is_call(w, PARTIAL)):
        return 0
    if coframe and v in coframe.vectors and w in coframe.vectors:
        twists = [inner(engine, v, inner(engine, w, exterior(engine, o))) for o in coframe.basis]
        return combination(engine, twists, coframe.vectors)
    if (is_call(v, PARTIAL), v.key) > (is_call(w, PARTIAL), w.key):
        return engine.arithmetic.minus(formal(engine, LIE, w, v))
    return formal(engine, LIE, v, w)
