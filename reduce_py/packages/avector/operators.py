"""Making vectors, multiplying them and printing them."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from modes.lists import String
from modes.value import Form, Value, checked
from reduce_py.engine import Engine
from reduce_py.evaluation.parameters import SCALAR
from reduce_py.packages import Package
from reduce_py.packages.arguments import names_given
from reduce_py.packages.avector.coordinates import handedness, labels
from reduce_py.packages.avector.vector import AXES, VECTOR, Vector
from reduce_py.printing.display import Display
from reduce_py.printing.linear import one_line
from reduce_py.printing.result import Result

PACKAGE = Package("operators")


@PACKAGE.setup
def _add_syntax(engine: Engine) -> None:
    for word, looser in (("cross", "*"), ("dot", "cross")):
        engine.grammar.add_infix(word)
        engine.grammar.place_above(word, looser)


@PACKAGE.spread("avec")
def _as_assignments(engine: Engine, result: Result) -> Sequence[Result] | None:
    if not isinstance(result.value, Vector):
        return None
    pairs = zip(result.value.parts, labels(engine), strict=True)
    return [Result(component, [("vec", label)]) for component, label in pairs]


@PACKAGE.mode_tree("avec")
def _in_brackets(display: Display, vector: Value) -> Form:
    trees = map(display.formatted, checked(Vector, vector).parts)
    return String(f"[{','.join(one_line(tree, display.style) for tree in trees)}]")


@PACKAGE.extension("avec")
def _on_each_component(engine: Engine, name: str, args: Sequence[Value]) -> Value:
    match args:
        case [Vector() as vector] if engine.numerical(name):
            return vector.map(lambda component: engine.call(name, component))
    return None


@PACKAGE.builtin("avec", SCALAR)
def avec(engine: Engine, first: Value, second: Value, third: Value) -> Vector:
    """The vector with these components, which count from 0.

    >>> p := avec(a, b, c)$ p(0);
    a
    """
    return Vector((first, second, third))


@PACKAGE.command("vec")
def vec(engine: Engine, *names: Form) -> None:
    """`vec p, q` makes vectors of zeros.

    >>> vec p; p(1) := x$ p;
    vec(x) := 0
    vec(y) := x
    vec(z) := 0
    """
    for name in list(names_given(engine, names, "vec")):
        engine.evaluate(("setq", name, Vector((0, 0, 0))))


@PACKAGE.builtin("dot", VECTOR)
def dot(engine: Engine, a: Vector, b: Vector) -> Value:
    """`p dot q` is the scalar product.

    >>> avec(1, 2, 3) dot avec(x, y, z);
    x + 2*y + 3*z
    """
    return engine.arithmetic.total(map(engine.arithmetic.times, a.parts, b.parts))


def alternating(engine: Engine, term: Callable[[int, int], Value]) -> Vector:
    """Return the vector of `term(j, k) - term(k, j)`, for the two other axes in their turn."""
    pairs = [((axis + 1) % 3, (axis + 2) % 3)[:: handedness(engine)] for axis in AXES]
    return Vector.of(engine.arithmetic.difference(term(j, k), term(k, j)) for j, k in pairs)


@PACKAGE.builtin("cross", VECTOR)
def cross(engine: Engine, a: Vector, b: Vector) -> Vector:
    """`p cross q` is the vector product.

    >>> {avec(1, 0, 0) cross avec(0, k, 0)};
    {[0,0,k]}
    """
    return alternating(engine, lambda j, k: engine.arithmetic.times(a.parts[j], b.parts[k]))


@PACKAGE.builtin("vmod", VECTOR)
def vmod(engine: Engine, vector: Vector) -> Value:
    """The length of a vector.

    >>> vmod avec(1, 2, 2);
    3
    """
    return engine.call("sqrt", dot(engine, vector, vector))
