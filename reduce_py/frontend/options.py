"""The options of the `reduce-py` command."""

from __future__ import annotations

import sys

FORMATS = {
    "nat": {},
    "linear": {"nat": False},
    "latex": {"latex": True},
    "fortran": {"fort": True},
}
"""The switches that each `--format` sets."""


class Options:
    """What the command was asked to do. `usage` describes each field."""

    interactive = keep_going = echo = explain = no_optimize = install_kernel = False
    format = "nat"
    timeout: float | None = None
    max_memory: int | None = None
    threads: int | None = None

    def __init__(self) -> None:
        self.files: list[str] = []
        self.texts: list[str] = []


def read_options() -> Options:
    """Read `sys.argv`. Wrong usage exits with status 2."""
    options, words = Options(), iter(sys.argv[1:])
    # Most runs give only scripts, and need not wait for argparse to load.
    for word in words:
        if word == "-e" and (text := next(words, None)) is not None:
            options.texts.append(text)
        elif not word.startswith("-"):
            options.files.append(word)
        else:
            from reduce_py.frontend.usage import parsed_options

            return parsed_options()
    return options
