"""The wedge product, the Hodge dual and the inner product."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import combinations, pairwise, product

from modes.arithmetic import EXACT
from modes.kernel import Kernel, is_call
from modes.value import Value, checked
from reduce_py.engine import Engine
from reduce_py.packages.excalc.indices import dummies_in, indices_of
from reduce_py.packages.excalc.space import (
    HODGE,
    INNER,
    OPERATIONS,
    PARTIAL,
    VECTOR,
    WEDGE,
    Coframe,
    D,
    Space,
    combination,
    factors_of,
    formal,
    parts_of,
    signed,
)
from reduce_py.packages.excalc.tensors import inversions
from reduce_py.rules.action import NO_MATCH


def linearly(engine: Engine, value: Value, of_form: Callable[[Kernel | None], Value]) -> Value:
    """Apply an operation that is linear over functions."""
    times = engine.arithmetic.times
    return engine.arithmetic.total(times(c, of_form(form)) for form, c in parts_of(engine, value))


def wedge(engine: Engine, *values: Value) -> Value:
    arithmetic, terms = engine.arithmetic, []
    for parts in product(*[parts_of(engine, value) for value in values]):
        form = _joined(engine, [factor for form, _ in parts for factor in factors_of(form)])
        if form != 0:
            terms.append(arithmetic.product([*[coefficient for _, coefficient in parts], form]))
    return arithmetic.total(terms)


def _rank(engine: Engine, factor: Kernel) -> tuple[object, ...]:
    """Factors go by what their operations act on, so that `p`, `d p` and `# d p` stay together."""
    space, core, heads = engine.state(Space), factor, list[str]()
    while core.head in OPERATIONS and core.args:
        heads.append(core.head)
        inner = core.args[-1 if core.head == INNER else 0]
        core = inner if isinstance(inner, Kernel) else Kernel("")
    ordered = space.first_factors
    chosen = ordered.index(core) if core in ordered else len(ordered)
    group, places = 1, []
    if space.tensor_of(core):
        indices = indices_of(engine, core.args)
        group = 0 if (space.range or [indices[0].name])[0].isdigit() else 2
        places = [space.place_of(index) for index in indices]
    return (chosen, group, core.head, places, core.key, heads.count(HODGE), len(heads), factor.key)


def in_order(engine: Engine, factors: Sequence[Kernel]) -> tuple[Value, list[Kernel]]:
    """Sort the factors of a wedge, and give the power of -1 that this takes."""
    degree = engine.state(Space).degree
    ranks = {factor: _rank(engine, factor) for factor in factors}
    swapped = ((a, b) for a, b in combinations(factors, 2) if ranks[a] > ranks[b])
    exponent = EXACT.total(EXACT.times(degree(a), degree(b)) for a, b in swapped)
    return exponent, sorted(factors, key=ranks.__getitem__)


def _joined(engine: Engine, factors: Sequence[Kernel]) -> Value:
    space = engine.state(Space)
    if len(factors) < 2:
        return factors[0] if factors else 1
    if space.is_too_high(EXACT.total(map(space.degree, factors))):
        return 0
    exponent, factors = in_order(engine, factors)
    for first, second in pairwise(factors):
        if first is second and type(degree := space.degree(first)) is int and degree % 2:
            return 0
    if len(factors) == 2 and (moved := _with_dual_last(engine, *factors)) is not None:
        return signed(engine, exponent, moved)
    return signed(engine, exponent, formal(engine, WEDGE, *factors))


def _with_dual_last(engine: Engine, dual: Kernel, other: Kernel) -> Value:
    """For forms of one degree, `# p^q` is `p^# q` but for its sign."""
    degree = engine.state(Space).degree
    if not is_call(dual, HODGE) or is_call(other, HODGE):
        return None
    if not isinstance(form := dual.args[0], Kernel) or degree(form) != degree(other):
        return None
    if is_call(form, WEDGE):
        return None
    exponent = EXACT.times(degree(dual), degree(other))
    return signed(engine, exponent, wedge(engine, form, hodge(engine, other)))


def hodge(engine: Engine, value: Value) -> Value:
    space = engine.state(Space)

    def of_form(form: Kernel | None) -> Value:
        coframe, factors = space.coframe, factors_of(form)
        if coframe and all(factor in coframe.basis for factor in factors):
            return _explicit_dual(engine, coframe, factors)
        if form is not None and space.is_too_high(space.degree(form)):
            return 0
        if is_call(form, HODGE) and not (coframe and dummies_in(engine, form)):
            (inner,) = form.args
            degree = space.degree(inner) if isinstance(inner, Kernel) else 0
            exponent = EXACT.times(degree, EXACT.plus(space.dimension, degree))
            sign = engine.value_of("sgn")
            return signed(engine, exponent, engine.arithmetic.times(sign, inner))
        return formal(engine, HODGE, form or 1)

    return linearly(engine, value, of_form)


def _explicit_dual(engine: Engine, coframe: Coframe, factors: Sequence[Kernel]) -> Value:
    basis = coframe.basis

    def complement(form: Kernel | None) -> Value:
        places = list(map(basis.index, factors_of(form)))
        others = [place for place in range(len(basis)) if place not in places]
        rest = _joined(engine, [basis[place] for place in others])
        return signed(engine, inversions([*places, *others]), rest)

    rows = (coframe.inverse_metric[basis.index(factor)] for factor in factors)
    raised = wedge(engine, *[combination(engine, row, basis) for row in rows])
    size = engine.call("abs", engine.idempotency.fresh(coframe.determinant))
    return engine.arithmetic.times(engine.call("sqrt", size), linearly(engine, raised, complement))


def vectors_in(engine: Engine, value: Value, operation: str) -> list[tuple[Kernel, Value]]:
    parts = parts_of(engine, value)
    degree = engine.state(Space).degree
    vectors = [(vector, c) for vector, c in parts if vector and degree(vector) == VECTOR]
    if len(vectors) < len(parts):
        raise engine.refusal(f"{operation} wants a vector on its left", value)
    return vectors


def by_leibniz(
    engine: Engine, form: Kernel, of_factor: Callable[[Kernel], Value], *, is_odd: bool
) -> Value:
    """Apply a derivation to a wedge. An odd one changes sign as it passes an odd form."""
    factors, degree, terms = factors_of(form), engine.state(Space).degree, []
    for at, factor in enumerate(factors):
        term = wedge(engine, *factors[:at], of_factor(factor), *factors[at + 1 :])
        terms.append(signed(engine, EXACT.total(map(degree, factors[:at])) if is_odd else 0, term))
    return engine.arithmetic.total(terms)


def inner(engine: Engine, vectors: Value, forms: Value) -> Value:
    arithmetic, parts = engine.arithmetic, parts_of(engine, forms)
    return arithmetic.total(
        arithmetic.product([a, b, _contracted(engine, vector, form)])
        for vector, a in vectors_in(engine, vectors, "_|")
        for form, b in parts
        if form is not None
    )


def _contracted(engine: Engine, vector: Kernel, form: Kernel) -> Value:
    space, operator = engine.state(Space), engine.environment.operator(INNER)
    if space.degree(form) == VECTOR:
        raise engine.refusal("_| wants a form on its right", form)
    if (given := engine.calls.by_user_rules(operator, (vector, form))) is not NO_MATCH:
        return given
    if is_call(form, WEDGE):
        return by_leibniz(engine, form, lambda x: _contracted(engine, vector, x), is_odd=True)
    if is_call(form, INNER) and vector.key >= (other := checked(Kernel, form.args[0])).key:
        if vector is other:
            return 0
        return engine.arithmetic.minus(inner(engine, other, inner(engine, vector, form.args[1])))
    if (coframe := space.coframe) and form in coframe.basis:
        place = coframe.basis.index(form)
        if vector in coframe.vectors:
            return int(vector is coframe.vectors[place])
        if is_call(vector, PARTIAL) and coframe.generators and not dummies_in(engine, vector):
            images = [_contracted(engine, vector, generator) for generator in coframe.generators]
            return combination(engine, coframe.parts[place], images)
    is_differential = is_call(form, D) and _is_coordinate(engine, form.args[0])
    if is_differential and is_call(vector, PARTIAL) and not dummies_in(engine, vector):
        return int(vector.args == form.args)
    return Kernel(INNER, (vector, form))


def _is_coordinate(engine: Engine, value: Value) -> bool:
    space = engine.state(Space)
    if not isinstance(value, Kernel) or space.degree(value) != 0 or value.head in space.domains:
        return False
    return value.args is None or bool(space.tensor_of(value) and not dummies_in(engine, value))
