"""High-energy physics: vectors, indices, gamma matrices and `eps`.

A vector is a name that has been declared one, or a sum of such names with scalar coefficients.
`p.q`, `eps(p,q,r,s)` and `g(l,p,q)` are kernels of plain vectors. Indices are summed over, and
traces taken, at the boundary. A session has none of this until it declares a vector.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from modes.errors import ReduceError
from modes.kernel import Kernel
from modes.value import Form, operands_of
from reduce_py.engine import Engine
from reduce_py.evaluation.builtins import Disturbs
from reduce_py.evaluation.parameters import SCALAR
from reduce_py.packages import Package
from reduce_py.packages.arguments import names_given
from reduce_py.syntax.forms import has_head

if TYPE_CHECKING:
    from reduce_py.packages.hephys.space import Space

PACKAGE = Package("hephys", __doc__)


def _space(engine: Engine) -> Space:
    from reduce_py.packages.hephys.operators import space_of

    return space_of(engine)


def _declare(engine: Engine, forms: Sequence[Form], what: str) -> list[Kernel]:
    from reduce_py.packages.hephys.operators import declare_vectors

    return declare_vectors(engine, list(names_given(engine, forms, what)))


@PACKAGE.command("vector", disturbs=Disturbs.EVERYTHING)
def vector(engine: Engine, *names: Form) -> None:
    """`vector p, q` declares four-vectors, for `p.q`, `eps(p,q,r,s)` and `g(l,p,q)`.

    >>> vector p, q; (p + q).p;
    p.p + p.q
    """
    _declare(engine, names, "vector")


@PACKAGE.command("index", disturbs=Disturbs.EVERYTHING)
def index(engine: Engine, *names: Form) -> None:
    """`index u, v` declares vectors that are summed over where they occur twice in a term.

    >>> vector p, q; index u; (p.u)*(q.u);
    p.q
    """
    _space(engine).indices.update(_declare(engine, names, "index"))


@PACKAGE.command("remind", disturbs=Disturbs.EVERYTHING)
def remind(engine: Engine, *names: Form) -> None:
    """`remind u` makes an index an ordinary vector.

    >>> vector p, q; index u; remind u; (p.u)*(q.u);
    p.u*q.u
    """
    _space(engine).indices.difference_update(_declare(engine, names, "remind"))


@PACKAGE.command("mass", disturbs=Disturbs.EVERYTHING)
def mass(engine: Engine, *equations: Form) -> None:
    """`mass p = m, k = 0` declares vectors, and records their masses for `mshell`.

    >>> mass p = m; mshell p; p.p;
    m**2
    """
    for equation in equations:
        if not has_head(equation, "equal"):
            raise engine.refusal("mass wants equations such as p = m", equation)
    for name, value in map(operands_of, equations):
        _space(engine).masses |= {p.head: value for p in _declare(engine, [name], "mass")}


@PACKAGE.command("mshell", disturbs=Disturbs.EVERYTHING)
def mshell(engine: Engine, *vectors: Form) -> None:
    """`mshell p` makes `p.p` the square of the mass of `p`.

    >>> mass k = 0; mshell k; k.k;
    0
    """
    masses, names = _space(engine).masses, list(names_given(engine, vectors, "mshell"))
    for name in names:
        if name not in masses:
            raise ReduceError(f"{name} has no mass")
    engine.rules.let([("equal", ("cons", p, p), ("expt", masses[p], 2)) for p in names])


@PACKAGE.command("nospur", disturbs=Disturbs.EVERYTHING)
def nospur(engine: Engine, *lines: Form) -> None:
    """`nospur l` keeps the gamma matrices of the line `l`, where their trace would be taken.

    >>> vector p; nospur l; g(l, p);
    g(l,p)
    """
    _space(engine).open_lines.update(names_given(engine, lines, "nospur"))


@PACKAGE.command("spur", disturbs=Disturbs.EVERYTHING)
def spur(engine: Engine, *lines: Form) -> None:
    """`spur l` takes traces on the line `l` again, also in stored values.

    >>> vector p, q; nospur l; m := g(l, p, q)$ spur l; m;
    p.q
    """
    _space(engine).open_lines.difference_update(names_given(engine, lines, "spur"))
    engine.changed(["g"])


@PACKAGE.command("vecdim", disturbs=Disturbs.EVERYTHING)
def vecdim(engine: Engine, dimension: Form) -> None:
    """`vecdim d` sets the dimension of vectors, which is 4 at first, to any expression.

    >>> vecdim d; index u; u.u;
    d
    """
    value = engine.evaluate(dimension)
    if not SCALAR.accepts(value):
        raise engine.refusal("vecdim wants a scalar", value)
    _space(engine).stored_dimension = value
