"""The operators `.`, `eps` and `g`, which a session gets when it declares its first vector."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import partial
from typing import Unpack

from modes.algebraic import Algebraic
from modes.arithmetic import EXACT
from modes.errors import ReduceError
from modes.kernel import Kernel, is_name
from modes.lists import List, cons
from modes.prefix import order_key, plain_prefix
from modes.value import Compound, Value
from reduce_py.analysis.calls import analyse_call
from reduce_py.analysis.meval import Analyser
from reduce_py.engine import Engine
from reduce_py.evaluation.builtins import Builtin
from reduce_py.evaluation.nodes import Node
from reduce_py.evaluation.parameters import ANY
from reduce_py.packages.hephys.contraction import finish
from reduce_py.packages.hephys.gamma import gamma_product
from reduce_py.packages.hephys.space import (
    DOT,
    GAMMA5,
    Parts,
    Space,
    Vectors,
    multilinear,
)
from reduce_py.packages.package import Options
from reduce_py.rules.patterns import is_free
from reduce_py.rules.properties import sorting_sign
from reduce_py.syntax.forms import like


class _Session:
    space: Space

    def resume(self, engine: Engine) -> None:
        """Give an unpickled session the operators again."""
        _install(engine)


def space_of(engine: Engine) -> Space:
    """Return the session's space. The first call gives the session the operators."""
    session = engine.state(_Session)
    if not hasattr(session, "space"):
        session.space = Space(engine)
        _install(engine)
    return session.space


def declare_vectors(engine: Engine, names: Iterable[str]) -> list[Kernel]:
    space, vectors = space_of(engine), list(map(Kernel, names))
    space.vectors.update(vectors)
    engine.rules.vector_variables.update(p.head[1:] for p in vectors if p.head.startswith("="))
    engine.boundary.add_finisher(["g", *[vector.head for vector in space.vectors]], _finish)
    engine.changed(vector.head for vector in vectors)
    return vectors


def _finish(engine: Engine, value: Value) -> Value:
    return finish(space_of(engine), value)


def _install(engine: Engine) -> None:
    def give(name: str, function: Callable[..., Value], **options: Unpack[Options]) -> None:
        operator = engine.environment.operator(name)
        if not operator.is_declared:
            given: Options = {**options, "applies_own_rules": True}
            operator.builtin = Builtin(name, function, [ANY], is_reserved=True, **given)

    give("cons", _cons, template=_dot_template)
    give(DOT, _cons, template=_dot_template)
    give("eps", _eps, template=_eps_template)
    give("g", _gamma, analyse=_quote_labels, keeps_shape=True)
    engine.environment.operator(DOT).properties.add("symmetric")
    engine.changed(in_meaning=True)
    declare_vectors(engine, ())


def _parts(space: Space, name: str, vector: Value) -> Parts:
    parts = space.parts(vector)
    if parts is None:
        raise space.engine.refusal(f"{name} wants vectors", vector)
    return parts


def _cons(engine: Engine, p: Value, q: Value) -> Value:
    if isinstance(q, List):
        return cons(p, q)
    space = space_of(engine)
    parts = [_parts(space, "a scalar product", x) for x in (p, q)]
    return multilinear(engine.arithmetic, space.dot, parts)


def _eps(engine: Engine, *args: Value) -> Value:
    space = space_of(engine)
    if not any(map(space.has_bare_vector, args)):
        return 0 if args == (0,) * 4 else space.kernel("eps", args)
    if len(args) != 4:
        raise ReduceError(f"eps takes 4 vectors, not {len(args)}")
    return multilinear(engine.arithmetic, space.eps, [_parts(space, "eps", x) for x in args])


def _gamma(engine: Engine, line: Value, *vectors: Value) -> Value:
    """A call that has nothing to do with vectors is the script's own."""
    space, args = space_of(engine), (line, *vectors)
    line = Algebraic(line.head) if is_name(line) else line
    chain = [GAMMA5 if x is Kernel("a") else x for x in vectors]
    is_slashed = any(map(space.has_bare_vector, chain)) or (chain and set(chain) <= {GAMMA5, 0})
    if not (is_slashed and isinstance(line, Algebraic)):
        values = [engine.evaluate(x.form) if isinstance(x, Algebraic) else x for x in args]
        return space.kernel("g", tuple(values))
    parts = [[(x, 1)] if x == GAMMA5 else _parts(space, "g", x) for x in chain]
    return multilinear(engine.arithmetic, lambda *plain: gamma_product(space, line, plain), parts)


def _quote_labels(analyser: Analyser, form: Compound) -> Node | None:
    """The line and the `a` of gamma5 are labels, whatever variables of those names hold."""
    places = [
        at
        for at, item in enumerate(form)
        if isinstance(item, str) and (at == 1 or item == "a") and item not in analyser.scope
    ]
    quoted = [Algebraic(item) if at in places else item for at, item in enumerate(form)]
    return analyse_call(analyser, like(form, tuple(quoted))) if places else None


def _template(engine: Engine, name: str, function: Callable[..., Value], args: Vectors) -> Value:
    """A rule for a vector that has a value is a rule for that value."""
    space = space_of(engine)
    parts = [
        [(x, 1)] if is_free(x) else _parts(space, name, engine.evaluate(plain_prefix(x)))
        for x in args
    ]
    return multilinear(EXACT, function, parts)


def _dot_template(engine: Engine, args: Vectors) -> Value:
    return _template(engine, "a scalar product", partial(_sorted_kernel, DOT), args)


def _eps_template(engine: Engine, args: Vectors) -> Value:
    def signed(*vectors: Value) -> Value:
        return EXACT.times(sorting_sign(vectors), _sorted_kernel("eps", *vectors))

    is_of_vectors = any(map(space_of(engine).has_bare_vector, args))
    return _template(engine, "eps", signed, args) if is_of_vectors else Kernel("eps", args)


def _sorted_kernel(head: str, *vectors: Value) -> Kernel:
    return Kernel(head, tuple(sorted(vectors, key=order_key)))
