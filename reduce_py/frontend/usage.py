"""Every option of the `reduce-py` command, with its help."""

from __future__ import annotations

import argparse
import re
import sys

from reduce_py.frontend.options import FORMATS, Options
from reduce_py.version import __version__

_UNITS = {"k": 1 << 10, "": 1 << 20, "m": 1 << 20, "g": 1 << 30, "t": 1 << 40}


def parsed_options() -> Options:
    parser = argparse.ArgumentParser(
        prog="reduce-py",
        # Left to find the width itself, argparse imports three compression libraries.
        formatter_class=lambda prog: argparse.HelpFormatter(prog, width=80),
        usage="%(prog)s [options] [FILE ...]",
        description="Run REDUCE scripts. With no file and no -e, open the prompt on a terminal, "
        "and otherwise read standard input.",
        epilog="The exit status is 1 after an error in a script, and 2 after wrong usage.",
    )
    add = parser.add_argument
    add("files", nargs="*", metavar="FILE", help="scripts to run in turn; - is standard input")
    add("-e", dest="texts", action="append", metavar="TEXT", help="run TEXT afterwards")
    add("-i", dest="interactive", action="store_true", help="open the prompt afterwards")
    add("--keep-going", action="store_true", help="go on with the next statement after an error")
    add("--echo", action="store_true", help="print each statement before its result")
    add("--format", choices=FORMATS, help="how results are printed (default: nat)")
    add("--explain", action="store_true", help="print each statement's analysed form and mode")
    add("--no-optimize", action="store_true", help="decide every mode at run time")
    add("--timeout", type=_seconds, metavar="SECONDS", help="stop a statement that takes longer")
    add("--max-memory", type=_size, metavar="SIZE", help="use at most this much, as in 500M or 4G")
    add("--threads", type=_count, metavar="N", help="cores for large products (default: all)")
    add("--install-kernel", action="store_true", help="add the REDUCE kernel to Jupyter, and exit")
    add("--version", action="version", version=f"reduce-py {__version__}")
    options, given = Options(), vars(parser.parse_intermixed_args(_words()))
    vars(options).update((name, value) for name, value in given.items() if value is not None)
    return options


def _words() -> list[str]:
    """Join each `-e` to a text that starts with a minus sign, which is no option."""
    joined: list[str] = []
    for word in sys.argv[1:]:
        if joined[-1:] == ["-e"] and word.startswith("-"):
            joined[-1] += word
        else:
            joined.append(word)
    return joined


def _seconds(text: str) -> float:
    if not re.fullmatch(r"(\d+\.?\d*|\.\d+)(e-?\d+)?", text) or float(text) == 0:
        raise argparse.ArgumentTypeError(f"expected a positive number, not {text!r}")
    return float(text)


def _size(text: str) -> int:
    found = re.fullmatch(r"(\d{1,15}(?:\.\d+)?) ?(?:([kmgt])(?:i?b)?)?", text.lower())
    if not found or float(found[1]) == 0:
        raise argparse.ArgumentTypeError(f"expected a size such as 500M or 4G, not {text!r}")
    return int(float(found[1]) * _UNITS[found[2] or ""])


def _count(text: str) -> int:
    if not re.fullmatch(r"[1-9]\d{0,2}", text):
        raise argparse.ArgumentTypeError(f"expected a number from 1 to 999, not {text!r}")
    return int(text)
