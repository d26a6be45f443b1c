"""Symbolic mode: Lisp's data and functions, in the syntax of algebraic mode.

Lisp code goes through the same parser, MEVAL and compiler as any other. `reading` adds its few
words, `analyser` and `statements` say what it means, and `crossing` has the ways between its data
and algebraic values.
"""

from __future__ import annotations

from functools import partial

from modes.lists import String
from modes.value import Compound, Value, checked
from reduce_py.analysis.meval import Analyser
from reduce_py.analysis.routine import WHOLE_STATEMENT, WholeStatement
from reduce_py.context.kinds import COMMAND
from reduce_py.context.switches import SWITCH
from reduce_py.evaluation.builtins import Disturbs
from reduce_py.evaluation.environment import UNBOUND
from reduce_py.evaluation.nodes import NIL, Node
from reduce_py.packages import Engine, Form, Package, ReduceError
from reduce_py.packages.arguments import names_given
from reduce_py.packages.symbolic import crossing, entrances, reading
from reduce_py.packages.symbolic.procedures import meanings_changed
from reduce_py.packages.symbolic.refusals import outside
from reduce_py.packages.symbolic.spelling import text_of
from reduce_py.packages.symbolic.variables import UNSET, Variables, place_of
from reduce_py.printing.display import Display
from reduce_py.syntax.declarations import at_name
from reduce_py.syntax.grammar import BEFORE_QUOTE
from reduce_py.syntax.lexer import Token
from reduce_py.syntax.parser import Parser
from reduce_py.syntax.statements import read_arguments

PACKAGE = Package("symbolic", __doc__)
PACKAGE.modes(crossing.TABLE)

PACKAGE.keyword("lisp", "symbolic")(reading.read_lisp)
PACKAGE.keyword("'")(reading.read_prefix_form)
PACKAGE.keyword(BEFORE_QUOTE)(reading.read_before_quote)
PACKAGE.declare(COMMAND, "module", reading.read_module)
PACKAGE.declare(COMMAND, "endmodule", reading.read_end_of_module)

PACKAGE.special_form("lisp", disturbs=Disturbs.EVERYTHING)(entrances.operand)
PACKAGE.special_form("switches:", disturbs=Disturbs.EVERYTHING)(entrances.with_switches)
PACKAGE.declares(WHOLE_STATEMENT, "lisp", "language:")(
    WholeStatement(entrances.statement, entrances.explanation)
)
PACKAGE.special_form("quoting:")(lambda analyser, form: analyser.analyse(form[1]))
PACKAGE.declares(WHOLE_STATEMENT, "quoting:")(
    WholeStatement(entrances.quoted_assignment, entrances.explanation)
)


@PACKAGE.special_form("language:")
def _language(analyser: Analyser, form: Compound) -> Node:
    """Inside a block, `symbolic;` has done its work once it has been read."""
    return NIL


@PACKAGE.special_form("tails:")
def _tails(analyser: Analyser, form: Compound) -> Node:
    raise ReduceError("for each ... on is for symbolic mode; here, write for each ... in")


@PACKAGE.mode_tree("lisp")
def _tree(display: Display, value: Value) -> Form:
    return String(f"'{text_of(checked(crossing.Lisp, value).datum, escapes=True)}")


@PACKAGE.command("share", disturbs=Disturbs.EVERYTHING)
def share(engine: Engine, *names: Form) -> None:
    """`share a` gives a name one value in both modes. Rules see it as a `for` loop sets it.

    >>> share n; n := 7$ lisp(n := n/2)$ n;
    3
    """
    for name in list(names_given(engine, names, "share")):
        in_lisp = engine.state(Variables).cell(name).value
        engine.grammar.shared.add(name)
        if in_lisp is not UNSET and engine.environment.variable(name).value is UNBOUND:
            place_of(engine, name).value = in_lisp
        engine.state(Variables).cell(name).value = UNSET
    meanings_changed(engine)


def _read_switches(parser: Parser, word: Token) -> Form:
    return read_arguments(parser, word) if at_name(parser) else None


@PACKAGE.command("switch", reader=_read_switches, disturbs=Disturbs.EVERYTHING)
def switch(engine: Engine, *switches: Form) -> None:
    """`switch a, b = on` declares switches of the script's own, which Lisp reads as `!*a`.

    >>> switch loud; on loud; if lisp !*loud then yes else no;
    yes
    """
    for name, default in list(map(partial(_name_and_default, engine), switches)):
        if name not in engine.catalogue[SWITCH]:
            earlier = engine.state(Variables).cell(f"*{name}").value
            engine.state(OwnSwitches).append(name)
            _declare_switch(engine, name)
            engine.set_switch(name, earlier not in (None, UNSET))
        if default is not None:
            engine.set_switch(name, default)
    meanings_changed(engine)


class OwnSwitches(list[str]):
    def resume(self, engine: Engine) -> None:
        for name in self:
            _declare_switch(engine, name)


def _declare_switch(engine: Engine, name: str) -> None:
    own = Package(f"the switch {name}", on_request=True)
    own.switch(name, False, "A switch of the script's own.")
    engine.catalogue.add(own)


def _name_and_default(engine: Engine, form: Form) -> tuple[str, bool | None]:
    match form:
        case str(name):
            return name, None
        case ("equal", str(name), "on" | "off" | "t" | "nil" as default):
            return name, default in ("on", "t")
    raise engine.refusal("switch wants names, each perhaps with = on or = off", form)


def _refuse_switch(name: str, engine: Engine, setting: bool) -> None:
    if setting:
        raise outside(f"on {name}")


for _name in ("defn", "rlisp88"):
    PACKAGE.switch(
        _name, False, "Refused: it would change the reader.", changed=partial(_refuse_switch, _name)
    )
