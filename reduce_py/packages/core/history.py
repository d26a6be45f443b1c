"""What the prompt and notebooks add to the language: earlier entries by number, and help."""

from __future__ import annotations

from modes.errors import ReduceError
from modes.value import Form, Value
from reduce_py.engine import Engine
from reduce_py.evaluation.builtins import Disturbs
from reduce_py.evaluation.parameters import INTEGER
from reduce_py.packages import Package
from reduce_py.syntax.lexer import NAME, Token
from reduce_py.syntax.parser import Parser
from reduce_py.syntax.source import Source

PACKAGE = Package("history")

_WHERE = "entries are numbered at the prompt and in notebooks"


class History:
    """The text and the last value of each entry, by its number."""

    def __init__(self) -> None:
        self.inputs: dict[int, Source] = {}
        self.results: dict[int, Value] = {}


@PACKAGE.builtin("ws", INTEGER)
def ws(engine: Engine, number: int) -> Value:
    """`ws 3` is the result of entry 3 at the prompt or in a notebook; `ws` is the latest result.

    >>> x + 1;
    x + 1
    >>> 2*ws 1;
    2*(x + 1)
    """
    history = engine.state(History)
    if number not in history.results:
        raise _missing(engine, "result", number)
    return engine.idempotency.fresh(history.results[number])


@PACKAGE.builtin("input", INTEGER, disturbs=Disturbs.EVERYTHING)
def input_(engine: Engine, number: int) -> Value:
    """`input 3` evaluates entry 3 of the prompt or the notebook again, with today's values.

    >>> x + 1;
    x + 1
    >>> x := 2$ input 1;
    3
    """
    # While it runs, an entry is out of the history, so that it cannot ask for itself.
    inputs = engine.state(History).inputs
    if number not in inputs:
        raise _missing(engine, "input", number)
    source, value = inputs.pop(number), None
    try:
        for statement in iter(Parser(source, engine.grammar).next_statement, None):
            value = engine.evaluate(statement.form)
    finally:
        inputs[number] = source
    return value


def _missing(engine: Engine, what: str, number: int) -> ReduceError:
    reason = "" if engine.state(History).inputs else f": {_WHERE}"
    return ReduceError(f"there is no {what} {engine.describe(number)}{reason}")


def _read_topic(parser: Parser, word: Token) -> Form:
    """The topic may be any word, even `for` or `end`."""
    if parser.peek().kind != NAME:
        return None
    topic = parser.take().value
    is_last = parser.at(";", "$") or parser.peek().value is None
    return parser.form(word, "help", topic) if is_last else None


@PACKAGE.command("help", reader=_read_topic, disturbs=Disturbs.NOTHING)
def help_(engine: Engine, topic: Form) -> None:
    """`help df` describes an operator, a statement, a switch or one of your own names.

    >>> help nat;
    nat is a switch, now off: Print in two dimensions; when off, print what can be
      read back.
    """
    from reduce_py.packages.core.manual import help_on

    if not isinstance(topic, str):
        raise engine.refusal("help wants a name", topic)
    engine.output.write(help_on(engine, topic))
