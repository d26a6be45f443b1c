"""Set up a coframe with its metric, its dual frame and its Levi-Civita connection."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import product

from modes.errors import ReduceError
from modes.kernel import Kernel
from modes.matrix import Matrix
from modes.matrix.determinant import determinant
from modes.value import Form, Scalar, Value, head_of, operands_of
from reduce_py.engine import Engine
from reduce_py.packages.excalc.derivatives import exterior
from reduce_py.packages.excalc.indices import index_of, indexed
from reduce_py.packages.excalc.names import declare_tensor, watch_names
from reduce_py.packages.excalc.space import (
    Coframe,
    D,
    Index,
    Space,
    Stored,
    Tensor,
    combination,
    factors_of,
    parts_of,
)
from reduce_py.packages.excalc.tensors import store
from reduce_py.rules.substitution import substitute
from reduce_py.syntax.forms import has_head, name_of, subforms

_MOST_PERMUTED = 4


def current(engine: Engine, user: str) -> Coframe:
    if (coframe := engine.state(Space).coframe) is None:
        raise ReduceError(f"{user} needs a coframe")
    return coframe


def set_coframe(engine: Engine, items: Sequence[Form], clause: Form) -> None:
    """Replace the coframe. If the new one is refused, the old one stays."""
    space = engine.state(Space)
    lefts = [item[1] if has_head(item, "equal") else item for item in items]
    rights = [item[2] for item in items if has_head(item, "equal")]
    name, indices = _basis_of(engine, lefts)
    if len(rights) not in (0, len(items)):
        raise ReduceError("coframe wants a value for every form, or for none")
    with engine.journal.temporary() as span:
        old = space.coframe
        before = {key: vars(space)[key] for key in ("coframe", "dimension", "range", "ranges")}
        before |= {"degrees": space.degrees.copy(), "tensors": space.tensors.copy()}
        engine.journal.record(lambda: _restore(engine, before))
        space.coframe, space.dimension, space.range, space.ranges = None, len(items), indices, {}
        _declare_coordinates(space, rights)
        space.declared(engine)
        values = [_in_generators(engine, old, engine.evaluate(right)) for right in rights]
        generators, parts = _parts(engine, values) if values else ([], Matrix.identity(len(items)))
        if rights or (name, 1) not in space.tensors:
            declare_tensor(engine, name, 1, 1, is_up=True)
        space.tensors[name, 1] = Tensor(1, (True,))
        basis = [indexed(name, [Index(index, True)]) for index in indices]
        metric = _metric(engine, basis, clause)
        if (size := engine.settle(determinant(engine.arithmetic, metric))) == 0:
            raise ReduceError("the metric is singular")
        both = *_with_inverse(engine, parts), *_with_inverse(engine, metric)
        space.coframe = Coframe(indices, basis, generators, *both, size)
        span.keep()
    watch_names(engine)
    space.declared(engine)
    engine.environment.replace(engine.environment.variable("detm*"), size)
    _declare_volume(engine, len(basis))
    if has_head(clause, "metric"):
        _define(engine, str(clause[1]), 0, metric.rows).symmetries[1, 0] = 1


def _declare_volume(engine: Engine, rank: int) -> None:
    tensor = declare_tensor(engine, "eps", rank, 0)
    tensor.is_volume = True
    # Its values need no symmetries. They shorten its listing, at the price of all permutations.
    for at in range(rank - 1) if rank <= _MOST_PERMUTED else ():
        tensor.symmetries[*range(at), at + 1, at, *range(at + 2, rank)] = -1


def _with_inverse(engine: Engine, matrix: Matrix) -> tuple[Stored, Stored]:
    return Stored(engine, matrix), Stored(engine, engine.arithmetic.power(matrix, -1))


def _restore(engine: Engine, attributes: dict[str, object]) -> None:
    space = engine.state(Space)
    vars(space).update(attributes)
    space.declared(engine)


def _basis_of(engine: Engine, lefts: Sequence[Form]) -> tuple[str, list[str]]:
    names, indices = set(), []
    for left in lefts:
        if not isinstance(left, tuple) or len(left) != 2 or has_head(left[1], "minus"):
            raise engine.refusal("coframe wants forms with one upper index, such as o(1)", left)
        names.add(head_of(left))
        indices.append(index_named(engine, left[1]))
    if len(names) > 1 or len(set(indices)) < len(indices):
        raise ReduceError("the forms of a coframe must have one name, and different indices")
    return names.pop(), indices


def index_named(engine: Engine, form: Form) -> str:
    return index_of(engine, engine.evaluate_exactly(form)).name


def _declare_coordinates(space: Space, rights: Sequence[Form]) -> None:
    for part in subforms(("list", *rights)):
        if has_head(part, D) and len(part) == 2 and (name := name_of(part[1])):
            space.degrees.setdefault(name, 0)


def _in_generators(engine: Engine, old: Coframe | None, value: Value) -> Value:
    """A new coframe may be given in terms of the one that it replaces."""
    if old is None or not old.generators:
        return value
    rows = enumerate(old.basis)
    images = {form: combination(engine, old.parts[row], old.generators) for row, form in rows}
    return engine.settle(substitute(engine, images, value))


def _parts(engine: Engine, values: Sequence[Value]) -> tuple[list[Kernel], Matrix]:
    degree, rows = engine.state(Space).degree, [dict(parts_of(engine, x)) for x in values]
    for row, value in zip(rows, values, strict=True):
        if any(form is None or degree(form) != 1 for form in row):
            raise engine.refusal("coframe wants 1-forms", value)
    generators = list(dict.fromkeys(form for row in rows for form in row if form))
    if len(generators) > len(rows):
        raise ReduceError(f"the coframe has {len(rows)} forms, in {len(generators)} differentials")
    parts = Matrix.of([row.get(form, 0) for form in generators] for row in rows)
    if len(generators) < len(rows) or engine.settle(determinant(engine.arithmetic, parts)) == 0:
        raise ReduceError("the forms of the coframe are linearly dependent")
    return generators, parts


def _metric(engine: Engine, basis: Sequence[Kernel], clause: Form) -> Matrix:
    arithmetic, size = engine.arithmetic, len(basis)
    if has_head(clause, "metric"):
        line = engine.evaluate(clause[2])

        def slope(value: Value, form: Kernel) -> Value:
            return value.derive({form: 1}, arithmetic) if isinstance(value, Scalar) else 0

        rows = [[arithmetic.quotient(slope(slope(line, a), b), 2) for b in basis] for a in basis]
        again = combination(engine, [combination(engine, row, basis) for row in rows], basis)
        is_plain = all(form is None for row in rows for x in row for form, _ in parts_of(engine, x))
        if not is_plain or arithmetic.difference(again, line) != 0:
            raise engine.refusal("the metric must be quadratic in the forms of the coframe", line)
        return Matrix.of(rows)
    signs = [1] * size if clause is None else list(map(engine.evaluate, operands_of(clause)))
    if len(signs) != size:
        raise ReduceError(f"the signature must have {size} entries, not {len(signs)}")
    return Matrix.of([sign if j == k else 0 for k in range(size)] for j, sign in enumerate(signs))


def _define(engine: Engine, name: str, degree: int, rows: Sequence[Sequence[Value]]) -> Tensor:
    """Declare a name with two indices, and give it its lower components."""
    tensor = declare_tensor(engine, name, 2, degree)
    lower = [Index(index, False) for index in current(engine, name).indices]
    pairs = product(enumerate(lower), repeat=2)
    store(engine, name, {(a, b): rows[j][k] for (j, a), (k, b) in pairs})
    return tensor


def set_frame(engine: Engine, name: str) -> None:
    coframe = current(engine, "frame")
    declare_tensor(engine, name, 1, -1)
    coframe.vectors = [indexed(name, [Index(index, False)]) for index in coframe.indices]
    engine.state(Space).declared(engine)


def set_connection(engine: Engine, name: str) -> None:
    """Solve `d o(j) + om(j,-k)^o(k) = 0` and `om(-j,-k) + om(-k,-j) = d g(-j,-k)`."""
    coframe, arithmetic = current(engine, "riemannconx"), engine.arithmetic
    places = range(len(coframe.basis))
    slopes = [exterior(engine, form) for form in coframe.basis]
    twist = [_components(engine, combination(engine, coframe.metric[j], slopes)) for j in places]
    change = [[_components(engine, exterior(engine, x)) for x in coframe.metric[j]] for j in places]

    def coefficient(j: int, k: int, m: int) -> Value:
        added = [change[j][k].get((m,)), change[j][m].get((k,))]
        added += [twist[j].get((k, m)), twist[k].get((m, j))]
        taken = [change[k][m].get((j,)), twist[m].get((j, k))]
        sums = (arithmetic.total(x for x in terms if x is not None) for terms in (added, taken))
        return arithmetic.quotient(arithmetic.difference(*sums), 2)

    rows = [
        [combination(engine, [coefficient(j, k, m) for m in places], coframe.basis) for k in places]
        for j in places
    ]
    _define(engine, name, 1, rows)


def _components(engine: Engine, value: Value) -> dict[tuple[int, ...], Value]:
    """Return the components of a 1-form or a 2-form in the coframe."""
    basis, components = current(engine, "riemannconx").basis, {}
    for form, coefficient in parts_of(engine, engine.settle(value)):
        if unknown := [factor for factor in factors_of(form) if factor not in basis]:
            missing = engine.describe(unknown[0])
            raise ReduceError(f"riemannconx needs {missing} in the coframe; fdomain may give it")
        places = tuple(map(basis.index, factors_of(form)))
        components[places[::-1]] = engine.arithmetic.minus(coefficient)
        components[places] = coefficient
    return components
