"""Write docs/reference.md from the declarations of the built-ins and the switches."""

from itertools import groupby
from pathlib import Path
from sys import modules

import reduce_py.cli  # noqa: F401
from reduce_py.context.switches import SWITCHES
from reduce_py.evaluation.builtins import BUILTINS

PAGE = Path(__file__).resolve().parents[1] / "docs" / "reference.md"
INTRODUCTION = """\
# Reference

`scripts/reference.py` makes this page from the declarations, and `help NAME` shows the same text.
A script that declares a name marked * as its own operator gets that name for itself.
"""


def cell(text):
    return " ".join(text.split()).replace("|", "\\|")


def topic_of(builtin):
    return builtin.function.__module__


def page():
    lines = [INTRODUCTION]
    for topic, builtins in groupby(sorted(BUILTINS.values(), key=topic_of), key=topic_of):
        title = topic.rpartition(".")[2].replace("_", " ").capitalize()
        summary = modules[topic].__doc__.split("\n\n")[0]
        lines += [f"## {title}\n", f"{cell(summary)}\n", "| Name | Meaning |", "|---|---|"]
        lines += [f"| `{b.name}`{' *' * b.is_addition} | {cell(b.help)} |" for b in builtins]
        lines.append("")
    lines += ["## Switches\n", "| Name | Default | When on |", "|---|---|---|"]
    for name, switch in sorted(SWITCHES.items()):
        lines.append(f"| `{name}` | {'on' if switch.default else 'off'} | {cell(switch.help)} |")
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
