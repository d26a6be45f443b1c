"""Declare operators, their properties and arrays; and turn switches on and off."""

from __future__ import annotations

from collections.abc import Sequence

from modes.errors import ReduceError, did_you_mean
from modes.value import Form
from reduce_py.analysis.meval import SPECIAL_FORM
from reduce_py.context.switches import SWITCH
from reduce_py.engine import Engine
from reduce_py.evaluation.arrays import Array
from reduce_py.evaluation.builtins import Disturbs
from reduce_py.evaluation.environment import Operator
from reduce_py.evaluation.missing import why_no_switch
from reduce_py.evaluation.parameters import NATURAL
from reduce_py.packages import Package
from reduce_py.packages.arguments import names_given
from reduce_py.packages.package import documented

PACKAGE = Package("declarations")


def declare_operator(engine: Engine, name: str) -> Operator:
    operator = engine.environment.claim(name)
    if name in engine.catalogue[SPECIAL_FORM] or operator.array:
        raise ReduceError(f"{name} already has a meaning, and cannot be an operator")
    operator.is_declared = operator.builtin is None and operator.procedure is None
    return operator


@PACKAGE.command("operator")
def operator_(engine: Engine, *names: Form) -> None:
    """`operator f, g` declares functions about which nothing is known.

    >>> operator f; f(1) := 2$ f(1) + f(2);
    f(2) + 2
    """
    for name in names_given(engine, names, "operator"):
        if name in engine.rules.cleared:
            _give_up_builtin(engine, name)
        declare_operator(engine, name)


def _give_up_builtin(engine: Engine, name: str) -> None:
    """After `clear exp; operator exp;` only the script's own rules say what `exp` is."""
    operator = engine.environment.operator(name)
    if operator.builtin and name not in engine.catalogue[SPECIAL_FORM]:
        operator.builtin = None


def _property(word: str, help: str, example: tuple[str, str]) -> None:
    def declare(engine: Engine, *names: Form) -> None:
        for name in list(names_given(engine, names, word)):
            declare_operator(engine, name).properties.add(word)
            engine.changed((name,))

    declare.__doc__ = documented(help, example)
    PACKAGE.command(word)(declare)


_property(
    "symmetric",
    "Declares operators whose arguments may come in any order.",
    ("operator f; symmetric f; f(b, a);", "f(a,b)"),
)
_property(
    "antisymmetric",
    "Declares operators that change sign when two arguments swap.",
    ("operator f; antisymmetric f; f(b, a);", " - f(a,b)"),
)
_property(
    "associative",
    "Declares operators for which grouping is immaterial.",
    ("operator f; associative f; f(a, f(b, c));", "f(a,b,c)"),
)
_property(
    "even",
    "Declares operators that ignore the sign of their first argument.",
    ("operator f; even f; f(-x);", "f(x)"),
)
_property(
    "odd",
    "Declares operators that change sign with their first argument.",
    ("operator f; odd f; f(-x);", " - f(x)"),
)
_property(
    "nonzero",
    "Declares odd operators that need not be 0 at 0.",
    ("operator f; odd f; nonzero f; f(0);", "f(0)"),
)
_property(
    "linear",
    "Declares operators that are linear in their first argument, over the second.",
    ("operator f; linear f; f(a*x + b, x);", "f(x,x)*a + f(1,x)*b"),
)
_property(
    "noncom",
    "Declares operators whose calls do not commute with one another.",
    ("operator p; noncom p; p(2)*p(1) - p(1)*p(2);", "p(2)*p(1) - p(1)*p(2)"),
)
_property(
    "listargp",
    "Declares operators that take a list as it is, instead of each of its elements.",
    ("operator f; listargp f; f {a, b};", "f({a,b})"),
)
PACKAGE.switch("listargs", False, "Treat every operator as if it had been declared `listargp`.")


@PACKAGE.command("infix")
def infix(engine: Engine, *names: Form) -> None:
    """`infix op` allows `a op b` for `op(a, b)`; `precedence op, *` then places it.

    >>> infix op; let ~a op ~b => a*b + 1; 2 op 3;
    7
    """
    for name in names_given(engine, names, "infix"):
        declare_operator(engine, name)
        engine.grammar.add_infix(name)


@PACKAGE.command("array")
def array(engine: Engine, *declarations: Form) -> None:
    """`array a(5), c(2, 3)` makes arrays of zeros, with indices from 0 to each bound.

    >>> array a(2); a(1) := 5$ a(0) + a(1);
    5
    """
    for form in declarations:
        match form:
            case (str(name), *bounds) if bounds and name not in engine.catalogue[SPECIAL_FORM]:
                elements = Array(name, [_bound(engine, bound) for bound in bounds])
            case _:
                raise engine.refusal("array wants a name with its bounds", form)
        operator = engine.environment.claim(name)
        operator.array, operator.procedure = elements, None
        engine.grammar.user_names.add(name)
        engine.changed((name,))


def _bound(engine: Engine, form: Form) -> int:
    bound = engine.evaluate_exactly(form)
    if type(bound) is not int or bound < 0:
        raise engine.refusal(f"a bound of an array must be {NATURAL.wanted}", bound)
    return bound


def _set_switches(engine: Engine, forms: Sequence[Form], setting: bool) -> None:
    names = list(names_given(engine, forms, "on" if setting else "off"))
    for name in names:
        if name not in engine.catalogue[SWITCH]:
            hint = did_you_mean(name, engine.catalogue[SWITCH])
            raise ReduceError(why_no_switch(name) or f"{name} is not a switch{hint}")
    for name in names:
        engine.set_switch(name, setting)


@PACKAGE.command("on", disturbs=Disturbs.EVERYTHING)
def on(engine: Engine, *switches: Form) -> None:
    """Turns switches on.

    >>> on rounded; 1/4;
    0.25
    """
    _set_switches(engine, switches, True)


@PACKAGE.command("off", disturbs=Disturbs.EVERYTHING)
def off(engine: Engine, *switches: Form) -> None:
    """Turns switches off.

    >>> off allfac; 2*x + 2*y;
    2*x + 2*y
    """
    _set_switches(engine, switches, False)
