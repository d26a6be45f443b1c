"""Declarations that change how results are arranged on the page."""

from __future__ import annotations

from collections.abc import Sequence

from modes.algebraic import Algebraic
from modes.errors import ReduceError
from modes.kernel import Kernel
from modes.value import Form
from reduce_py.engine import Engine
from reduce_py.evaluation.builtins import Disturbs
from reduce_py.evaluation.parameters import NATURAL
from reduce_py.packages import Package
from reduce_py.packages.arguments import kernels_named
from reduce_py.printing.style import Style
from reduce_py.syntax.forms import name_of

PACKAGE = Package("display", __doc__, aliases=("rlfi",))

_SHORTEST_LINE = 10

PACKAGE.variable("card_no", 20)
PACKAGE.variable("fort_width", 70)


@PACKAGE.format("latex", "Print results as LaTeX, for math mode.")
def _latex(trees: Sequence[Form], style: Style) -> str:
    from reduce_py.printing import latex

    return latex.text(trees, style)


@PACKAGE.format("fort", "Print results as Fortran statements.")
def _fortran(trees: Sequence[Form], style: Style) -> str:
    from reduce_py.printing import fortran

    return fortran.text(trees, style)


@PACKAGE.builtin("linelength", NATURAL)
def linelength(engine: Engine, length: int) -> int:
    """Sets the length of a line. The value is the previous length; 0 only asks.

    >>> linelength 60;
    80
    """
    previous = engine.style.line_length
    if 0 < length < _SHORTEST_LINE:
        raise ReduceError(f"a line must have room for {_SHORTEST_LINE} characters")
    engine.style.line_length = length or previous
    return previous


def _kernels(engine: Engine, forms: Sequence[Form], what: str) -> list[Kernel]:
    return [] if list(forms) == ["nil"] else list(dict.fromkeys(kernels_named(engine, forms, what)))


@PACKAGE.command("order")
def order(engine: Engine, *kernels: Form) -> None:
    """`order y, x` prints these kernels first; `order nil` undoes every such declaration.

    >>> order y; x + y;
    y + x
    """
    added = _kernels(engine, kernels, "order")
    kept = [kernel for kernel in engine.style.order if added and kernel not in added]
    engine.style.order = kept + added


@PACKAGE.command("korder")
def korder(engine: Engine, *kernels: Form) -> None:
    """`korder y, x` makes these the main kernels in computing; `korder nil` undoes it.

    >>> korder y; mainvar(x + y);
    y
    """
    engine.style.korder = _kernels(engine, kernels, "korder")


@PACKAGE.command("factor")
def factor(engine: Engine, *kernels: Form) -> None:
    """`factor x, f` prints sums grouped by the powers of these kernels or operators.

    >>> factor x; a*x + b*x + c;
    x*(a + b) + c
    """
    style = engine.style
    style.factors = list(dict.fromkeys(style.factors + _kernels(engine, kernels, "factor")))


@PACKAGE.command("remfac")
def remfac(engine: Engine, *kernels: Form) -> None:
    """Undoes `factor` for these kernels.

    >>> factor x; remfac x; a*x + b*x + c;
    a*x + b*x + c
    """
    for kernel in _kernels(engine, kernels, "remfac"):
        if kernel in engine.style.factors:
            engine.style.factors.remove(kernel)
        else:
            engine.warn(f"{engine.describe(kernel)} was not given to factor")


def _name(engine: Engine, form: Form, what: str) -> str:
    if name := name_of(form):
        return name
    raise engine.refusal(f"{what} wants a name", form)


@PACKAGE.command("varname", disturbs=Disturbs.NOTHING)
def varname(engine: Engine, name: Form) -> Algebraic:
    """`varname v` sets the name that Fortran output and `structr` use in place of `ans`.

    >>> varname v$ on fort; x + 1;
          v=x+1.0
    """
    engine.style.varname = _name(engine, name, "varname")
    return Algebraic(engine.style.varname)


@PACKAGE.verbatim("structr")
def structr(engine: Engine, expression: Form, stem: Form = None, target: Form = None) -> None:
    """`structr(e, v)` prints `e` with its calls named `v1`, `v2`, ..., and what these stand for.

    >>> structr(sin(x)^2 + sin x, v);
    v1*(v1 + 1)
       where
          v1 := sin(x)
    """
    from reduce_py.packages.display.structure import structure_text

    stem = engine.style.varname if stem is None else _name(engine, stem, "structr")
    target = stem if target is None else _name(engine, target, "structr")
    engine.output.write(structure_text(engine.evaluate(expression), engine.style, stem, target))
