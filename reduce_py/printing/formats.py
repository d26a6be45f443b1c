"""Choose the output format.

To add one, write a module with a function `text(trees, style)`, which makes the text of display
trees that stand side by side, and declare it here with `output_format`.
"""

from __future__ import annotations

from collections.abc import Sequence
from importlib import import_module

from modes.value import Form
from reduce_py.context.switches import switch
from reduce_py.printing import linear, page
from reduce_py.printing.display import Display
from reduce_py.printing.result import Result
from reduce_py.printing.style import Style

FORMATS: dict[str, str] = {}
"""For each switch, the module that takes over while it is on. It is imported only then."""


def output_format(name: str, module: str, help: str) -> None:
    switch(name, False, help)
    FORMATS[name] = module


output_format("latex", "reduce_py.printing.latex", "Print results as LaTeX, for math mode.")
output_format("fort", "reduce_py.printing.fortran", "Print results as Fortran statements.")


def result_tree(result: Result, display: Display) -> Form:
    tree = (display.plain if result.is_plain else display.formatted)(result.value)
    for target in reversed(result.targets):
        tree = ("setq", display.plain(target), tree)
    return tree


def render(results: Sequence[Result], style: Style) -> str:
    """Return the text of results side by side, in the format that the switches choose."""
    display = Display(style)
    return text_of_trees([result_tree(result, display) for result in results], style)


def text_of_trees(trees: Sequence[Form], style: Style) -> str:
    for name, module in FORMATS.items():
        if style.switches[name]:
            return import_module(module).text(trees, style)
    return (page if style.switches["nat"] else linear).text(trees, style)
