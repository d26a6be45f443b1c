"""What scripts say to set REDUCE up: packages, modes of input, and switches for its insides."""

from __future__ import annotations

from modes.errors import ReduceError
from modes.lists import String
from modes.value import Form
from reduce_py.context.switches import switch
from reduce_py.engine import Engine
from reduce_py.evaluation.builtins import Disturbs, command
from reduce_py.syntax.forms import has_head, name_of
from reduce_py.syntax.grammar import KEYWORD_STATEMENTS
from reduce_py.syntax.lexer import END, Token
from reduce_py.syntax.parser import Parser
from reduce_py.syntax.statements import read_bare_word, reads

_PACKAGES = """
    algint arith defint ezgcd factor gnuplot groebner hephys int limits matrix misc numeric
    odesolve rlfi roots sfgamma solve specfn sum taylor trigsimp
"""
_IDLE_SWITCHES = """
    algint backtrace comp demo ezgcd fastfor gc gcd heugcd int lcm plap pwrds
    redefmsg trfac trint trode usermode
"""

for _name in _IDLE_SWITCHES.split():
    switch(_name, _name in ("gcd", "lcm"), "Accepted, and changes nothing.")


def _fold_case(engine: Engine, setting: bool) -> None:
    engine.grammar.folds_case = setting
    engine.switches["lower"] = engine.switches["raise"] = setting


# Which of the two a script turns off depends on the Lisp that its author's REDUCE ran on.
switch("lower", True, "Ignore the case of letters in names.", changed=_fold_case)
switch("raise", True, "The same as `lower`.", changed=_fold_case)


@command("load", disturbs=Disturbs.NOTHING)
@command("load_package", disturbs=Disturbs.NOTHING)
def load_package(engine: Engine, *packages: Form) -> None:
    """`load_package taylor` does nothing for what is built in, and refuses any other package."""
    for package in packages:
        name = package.text.lower() if isinstance(package, String) else name_of(package)
        if has_head(package, ",", "list"):
            load_package(engine, *package[1:])
        elif name is None:
            raise engine.refusal("load_package wants the names of packages", package)
        elif name not in _PACKAGES.split():
            raise ReduceError(f"reduce-py does not have the package {name}")


@command("pause", reader=read_bare_word, disturbs=Disturbs.NOTHING)
def pause(engine: Engine) -> None:
    """Does nothing: a script never waits."""


@reads(KEYWORD_STATEMENTS, "symbolic", "lisp")
def _symbolic(parser: Parser, word: Token) -> Form:
    if parser.at("procedure", "macro", "smacro", "inline"):
        # Past the heading, so that the body is skipped with it.
        while not (parser.accept(";") or parser.accept("$") or parser.peek().kind == END):
            parser.take()
    message = "there is no symbolic (Lisp) mode; reduce-py is extended in Python"
    raise ReduceError(message, parser.source.position(word.offset))
