"""The coordinate system, which is whatever the vectors `coords` and `hfactors` hold."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

from modes.arithmetic import EXACT
from modes.errors import ReduceError, did_you_mean
from modes.kernel import Kernel
from modes.value import Form, Value
from reduce_py.engine import Engine
from reduce_py.evaluation.builtins import Disturbs
from reduce_py.evaluation.parameters import SCALAR
from reduce_py.packages import Package
from reduce_py.packages.arguments import names_given
from reduce_py.packages.avector.vector import AXES, Vector
from reduce_py.syntax.forms import has_head
from reduce_py.syntax.lexer import Token
from reduce_py.syntax.parser import Parser

PACKAGE = Package("coordinates")


class System(NamedTuple):
    names: Vector
    factors: Vector


def _system(names: str, *factors: Value) -> System:
    return System(Vector.of(map(Kernel, names.split())), Vector(factors))


_R, _THETA = Kernel("r"), Kernel("theta")
_READY = {
    "cartesian": _system("x y z", 1, 1, 1),
    "spherical": _system("r theta phi", 1, _R, EXACT.times(_R, Kernel("sin", (_THETA,)))),
    "cylindrical": _system("r z phi", 1, 1, _R),
}
_QUOTE = re.compile(r"\s*'")


class _Stored:
    def __init__(self) -> None:
        self.systems = dict(_READY)


def _store(engine: Engine, name: str, vector: Vector) -> None:
    # Each session stamps its own copy of a ready system.
    engine.environment.replace(engine.environment.variable(name), Vector(vector.components))


def _held(engine: Engine, name: str) -> Vector:
    """Return a vector as it was stored, whatever values its names have been given since."""
    vector = engine.environment.variable(name).value
    if not isinstance(vector, Vector):
        raise ReduceError(f"avector needs {name} to be a vector")
    return vector


def _current(engine: Engine) -> System:
    return System(_held(engine, "coords"), _held(engine, "hfactors"))


def _restore(engine: Engine, system: System) -> None:
    _store(engine, "coords", system.names)
    _store(engine, "hfactors", system.factors)


@PACKAGE.setup
def _start_cartesian(engine: Engine) -> None:
    _restore(engine, _READY["cartesian"])
    _store(engine, "volintorder", Vector.of(AXES))


def labels(engine: Engine) -> Sequence[Value]:
    return _held(engine, "coords").parts


def read(engine: Engine, name: str) -> Sequence[Value]:
    """Return the components of `coords`, `hfactors` or `volintorder`."""
    return list(map(engine.idempotency.fresh, _held(engine, name).parts))


def variables(engine: Engine) -> list[Kernel]:
    kernels = []
    for label, value in zip(labels(engine), read(engine, "coords"), strict=True):
        if not isinstance(value, Kernel):
            raise engine.refusal(f"the coordinate {engine.describe(label)} must be free", value)
        kernels.append(value)
    return kernels


def handedness(engine: Engine) -> int:
    """The order `r, z, phi` is left-handed, which turns the sign of `cross` and `curl`."""
    return -1 if _current(engine) == _READY["cylindrical"] else 1


def _answer(engine: Engine, command: str, text: str) -> None:
    """Print the answer to a whole statement. It is no value, so `off nat` adds no `$` to it."""
    statement = engine.statement
    if statement and statement.prints and has_head(statement.form, command):
        engine.output.write(text)


def _listed(engine: Engine) -> str:
    return f"({' '.join(map(engine.describe, labels(engine)))})"


@PACKAGE.command("coordinates")
def coordinates(engine: Engine, *names: Form) -> None:
    """`coordinates r, u, z` names the three coordinates.

    >>> coordinates r, u, z;
    (r u z)
    """
    given = list(names_given(engine, names, "coordinates"))
    if not len(given) == len(set(given)) == len(AXES):
        raise ReduceError("coordinates wants three different names")
    _store(engine, "coords", Vector.of(map(Kernel, given)))
    _answer(engine, "coordinates", _listed(engine))


@PACKAGE.builtin("scalefactors", SCALAR, disturbs=Disturbs.RULES)
def scalefactors(engine: Engine, first: Value, second: Value, third: Value) -> None:
    """Sets the length of a unit step in each coordinate.

    >>> coordinates r, u, z$ scalefactors(1, r, 1); delsq(r^2);
    4
    """
    if 0 in (first, second, third):
        raise ReduceError("a scale factor cannot be 0")
    _store(engine, "hfactors", Vector((first, second, third)))


def _read_system_name(parser: Parser, word: Token) -> Form:
    """Read a name, with or without a quote before it."""
    if quote := _QUOTE.match(parser.source.text, word.end):
        parser.rewind(quote.end())
    elif not parser.at_operand():
        return None
    return parser.form(word, word.word, parser.expression())


@PACKAGE.command("putcsystem", reader=_read_system_name)
def putcsystem(engine: Engine, name: Form) -> None:
    """`putcsystem 'name` stores the coordinates and their scale factors.

    >>> putcsystem 'mine;
    mine
    """
    for given in names_given(engine, [name], "putcsystem"):
        engine.state(_Stored).systems[given] = _current(engine)
        _answer(engine, "putcsystem", given)


@PACKAGE.command("getcsystem", reader=_read_system_name)
def getcsystem(engine: Engine, name: Form) -> None:
    """`getcsystem 'name` takes up a stored system, or `cartesian`, `spherical` or `cylindrical`.

    >>> getcsystem 'spherical;
    (r theta phi)
    """
    systems = engine.state(_Stored).systems
    for given in names_given(engine, [name], "getcsystem"):
        if given not in systems:
            raise ReduceError(
                f"there is no coordinate system {given}{did_you_mean(given, systems)}"
            )
        _restore(engine, systems[given])
    _answer(engine, "getcsystem", _listed(engine))
