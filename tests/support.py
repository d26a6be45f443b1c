"""Run REDUCE text in a fresh engine, and give back what it printed."""

import re

import pytest

from modes.errors import ReduceError
from reduce_py.engine import Engine
from reduce_py.evaluation.builtins import BUILTIN
from reduce_py.interpreter import Interpreter
from reduce_py.syntax.source import Source


class Run:
    """An engine that keeps what it prints, for tests that need several steps."""

    def __init__(self, optimizes=True):
        self.printed, self.reported = [], []
        self.engine = Engine(self.printed.append, self.reported.append, optimizes=optimizes)
        self.interpreter = Interpreter(self.engine)

    def text(self, script):
        """The printed text, without blank lines."""
        self.printed.clear()
        self.interpreter.run(Source("test.red", script))
        return tidy("\n".join(self.printed))

    def values(self, script):
        """Each result on one line, as `off nat` writes it, without the `$`."""
        self.engine.switches["nat"], self.engine.style.line_length = False, 10**9
        lines = unbroken(self.text(script)).splitlines()
        return [line.strip().removesuffix("$") for line in lines]

    def error(self, script):
        with pytest.raises(ReduceError) as raised:
            self.text(script)
        return raised.value.message


def tidy(text):
    return "\n".join(line.rstrip() for line in text.splitlines() if line.strip())


def unbroken(text):
    """Undo the line breaks that `off nat` puts into long lists, and around matrices in lists."""
    return re.sub(r"(?<=,)\n+|(?<=[{=])\n(?=mat\()|(?<=\$)\n(?=[,}])", "", text)


def text(script):
    return Run().text(script)


def values(script):
    """The results of a script, which static analysis must not change."""
    results = Run().values(script)
    assert Run(optimizes=False).values(script) == results
    return results


def value(script):
    """The last result of a script."""
    return values(script)[-1]


def error(script):
    """The message of the error that a script raises."""
    return Run().error(script)


STANDARD_NAMES = Run().engine.catalogue
BUILTINS = STANDARD_NAMES[BUILTIN]
