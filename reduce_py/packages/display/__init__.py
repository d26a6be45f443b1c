"""Declarations that change how results are arranged on the page."""

from __future__ import annotations

from collections.abc import Sequence

from modes.algebraic import Algebraic
from modes.errors import ReduceError
from modes.kernel import Kernel
from modes.lists import String
from modes.value import Form, Value, head_of
from reduce_py.engine import Engine
from reduce_py.evaluation.builtins import Disturbs
from reduce_py.evaluation.parameters import NATURAL
from reduce_py.packages import Package
from reduce_py.packages.arguments import kernels_named
from reduce_py.printing.display import Display, subscripted
from reduce_py.printing.linear import one_line
from reduce_py.printing.style import Style
from reduce_py.syntax.forms import name_of

PACKAGE = Package("display", __doc__)

_SHORTEST_LINE = 10

PACKAGE.variable("card_no", 20)
PACKAGE.variable("fort_width", 70)
PACKAGE.switch("fortupper", False, "Write Fortran in capitals.")
PACKAGE.switch("double", False, "Write generated code in double precision.")
PACKAGE.switch("nosplit", True, "Break a line between terms rather than inside one.")
PACKAGE.switch("dfprint", False, "Print the variables of a derivative as subscripts.")
PACKAGE.switch("savestructr", False, "Let structr return a list instead of printing.")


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


@PACKAGE.command("print_indexed")
def print_indexed(engine: Engine, *operators: Form) -> None:
    """`print_indexed a` makes subscripts of the arguments of `a`, except under `off nat`.

    >>> operator a; print_indexed a; a(1, 2);
    a(1,2)
    """
    engine.style.indexed |= {_name(engine, form, "print_indexed") for form in operators}


@PACKAGE.command("print_noindexed")
def print_noindexed(engine: Engine, *operators: Form) -> None:
    """Undoes `print_indexed` for these operators.

    >>> operator a; print_indexed a; print_noindexed a; a(1, 2);
    a(1,2)
    """
    engine.style.indexed -= {_name(engine, form, "print_noindexed") for form in operators}


@PACKAGE.kernel_tree("df")
def _derivative(display: Display, kernel: Kernel) -> Form:
    tree = display.call(kernel)
    if not display.switches["dfprint"] or len(tree) < 3:
        return tree
    _, function, *variables = tree
    indices: list[Form] = []
    for variable in variables:
        if type(variable) is int and indices:
            variable = String(f"{variable}{one_line(indices.pop(), display.style)}")
        indices.append(variable)
    return subscripted(
        tree, head_of(function) if isinstance(function, tuple) else function, indices
    )


@PACKAGE.command("varname", disturbs=Disturbs.NOTHING)
def varname(engine: Engine, name: Form) -> Algebraic:
    """`varname v` sets the name that Fortran output and `structr` use in place of `ans`.

    >>> varname v$ on fort; x + 1;
          v=x+1.0
    """
    engine.style.varname = _name(engine, name, "varname")
    return Algebraic(engine.style.varname)


@PACKAGE.verbatim("structr")
def structr(engine: Engine, expression: Form, stem: Form = None, target: Form = None) -> Value:
    """`structr(e, v)` prints `e` with its calls named `v1`, `v2`, ..., and what these stand for.

    Under `on savestructr` it returns them instead, as `{e, v2 = ..., v1 = ...}`.

    >>> structr(sin(x)^2 + sin x, v);
    v1*(v1 + 1)
       where
          v1 := sin(x)
    """
    from reduce_py.packages.display.structure import structure_list, structure_text

    stem = engine.style.varname if stem is None else _name(engine, stem, "structr")
    target = stem if target is None else _name(engine, target, "structr")
    value = engine.evaluate(expression)
    if engine.switches["savestructr"]:
        return structure_list(value, engine.style, stem)
    engine.output.write(structure_text(value, engine.style, stem, target))
    return None
