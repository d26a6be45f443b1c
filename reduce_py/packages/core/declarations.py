"""Declare operators, their properties and arrays; and turn switches on and off."""

from __future__ import annotations

from collections.abc import Sequence

from modes.errors import ReduceError
from modes.value import Form
from reduce_py.analysis.meval import SPECIAL_FORMS
from reduce_py.context.switches import SWITCHES
from reduce_py.engine import Engine
from reduce_py.evaluation.arrays import Array
from reduce_py.evaluation.builtins import Disturbs, command
from reduce_py.evaluation.environment import Operator
from reduce_py.evaluation.parameters import NATURAL
from reduce_py.packages.arguments import names_given


def declare_operator(engine: Engine, name: str) -> Operator:
    operator = engine.environment.claim(name)
    if name in SPECIAL_FORMS or operator.array:
        raise ReduceError(f"{name} already has a meaning, and cannot be an operator")
    operator.is_declared = operator.builtin is None and operator.procedure is None
    return operator


@command("operator")
def operator_(engine: Engine, *names: Form) -> None:
    """`operator f, g` declares functions about which nothing is known."""
    for name in names_given(engine, names, "operator"):
        declare_operator(engine, name)


def _property(word: str, help: str, *, is_addition: bool = False) -> None:
    def declare(engine: Engine, *names: Form) -> None:
        for name in list(names_given(engine, names, word)):
            declare_operator(engine, name).properties.add(word)
            engine.clock.touch((name,))

    declare.__doc__ = help
    command(word, is_addition=is_addition)(declare)


_property("symmetric", "Declares operators whose arguments may come in any order.")
_property("antisymmetric", "Declares operators that change sign when two arguments swap.")
_property("associative", "Declares operators for which grouping is immaterial.", is_addition=True)
_property("even", "Declares operators that ignore the sign of their first argument.")
_property("odd", "Declares operators that change sign with their first argument.")
_property("nonzero", "Declares odd operators that need not be 0 at 0.")
_property("linear", "Declares operators that are linear in their first argument, over the second.")
_property("noncom", "Declares operators whose calls do not commute with one another.")


@command("infix")
def infix(engine: Engine, *names: Form) -> None:
    """`infix op` allows `a op b` for `op(a, b)`; `precedence op, *` then places it."""
    for name in names_given(engine, names, "infix"):
        declare_operator(engine, name)
        engine.grammar.add_infix(name)


@command("array")
def array(engine: Engine, *declarations: Form) -> None:
    """`array a(5), c(2, 3)` makes arrays of zeros, with indices from 0 to each bound."""
    for form in declarations:
        if not isinstance(form, tuple) or form[0] in SPECIAL_FORMS or len(form) < 2:
            raise engine.refusal("array wants a name with its bounds", form)
        bounds = [engine.evaluate_exactly(bound) for bound in form[1:]]
        for bound in bounds:
            if not NATURAL.accepts(bound):
                raise engine.refusal(f"a bound of an array must be {NATURAL.wanted}", bound)
        elements = Array(form[0], bounds)
        operator = engine.environment.claim(form[0])
        operator.array, operator.procedure = elements, None
        engine.grammar.user_names.add(form[0])
        engine.clock.touch(form[:1])


def _set_switches(engine: Engine, forms: Sequence[Form], setting: bool) -> None:
    names = list(names_given(engine, forms, "on" if setting else "off"))
    for name in names:
        if name not in SWITCHES:
            from difflib import get_close_matches

            hint = "".join(
                f"; did you mean {near}?" for near in get_close_matches(name, SWITCHES, 1)
            )
            raise ReduceError(f"{name} is not a switch{hint}")
    for name in names:
        engine.set_switch(name, setting)


@command("on", disturbs=Disturbs.EVERYTHING)
def on(engine: Engine, *switches: Form) -> None:
    """Turns switches on."""
    _set_switches(engine, switches, True)


@command("off", disturbs=Disturbs.EVERYTHING)
def off(engine: Engine, *switches: Form) -> None:
    """Turns switches off."""
    _set_switches(engine, switches, False)
