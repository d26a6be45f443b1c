"""The `reduce-py` command."""

from __future__ import annotations

import argparse
import sys
from collections.abc import Iterator

from modes.errors import ReduceError
from reduce_py.engine import Engine
from reduce_py.interpreter import Interpreter
from reduce_py.operators.files import Quit
from reduce_py.syntax.source import Source, decode, read_source
from reduce_py.version import __version__


def _arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="reduce-py",
        description="Run REDUCE scripts. With no file and no -e, read standard input.",
        epilog="The exit status is 1 after an error in a script, and 2 after wrong usage.",
    )
    add = parser.add_argument
    add("files", nargs="*", metavar="FILE", help="scripts to run in turn; - is standard input")
    add("-e", dest="texts", action="append", default=[], metavar="TEXT", help="run TEXT afterwards")
    add("--keep-going", action="store_true", help="go on with the next statement after an error")
    add("--echo", action="store_true", help="print each statement before its result")
    add("--explain", action="store_true", help="print each statement's analysed form and mode")
    add("--no-optimize", action="store_true", help="decide every mode at run time")
    add("--version", action="version", version=f"reduce-py {__version__}")
    return parser.parse_intermixed_args()


def _sources(options: argparse.Namespace) -> Iterator[Source]:
    for name in options.files or ([] if options.texts else ["-"]):
        yield decode("<stdin>", sys.stdin.buffer.read()) if name == "-" else read_source(name)
    for text in options.texts:
        yield Source("<command line>", text)


def _report(text: str) -> None:
    sys.stdout.flush()
    print(text, file=sys.stderr)


def main() -> int:
    """Run the command with the arguments in `sys.argv`, and return its exit status."""
    options = _arguments()
    engine = Engine(print, _report, optimizes=not options.no_optimize)
    engine.set_switch("echo", options.echo)
    interpreter = Interpreter(engine, keeps_going=options.keep_going, explains=options.explain)
    try:
        try:
            for source in _sources(options):
                interpreter.run(source)
        finally:
            engine.output.close()
    except ReduceError as error:
        _report(error.report())
        return 1
    except Quit:
        pass
    return 1 if interpreter.errors else 0
