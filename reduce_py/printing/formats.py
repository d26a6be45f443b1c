"""Choose the output format. To add one, write a module like `linear` and call `output_format`."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TypeAlias

from modes.value import Form
from reduce_py.printing.display import Display
from reduce_py.printing.linear import linear_text
from reduce_py.printing.page import natural_text
from reduce_py.printing.result import Result
from reduce_py.printing.style import Style

Format: TypeAlias = Callable[[Sequence[Form], Style], str]
"""Makes the text of display trees that stand side by side."""

FORMATS: dict[str, Format] = {}
"""The formats that take over while the switch of the same name is on."""


def output_format(switch: str) -> Callable[[Format], Format]:
    def register(function: Format) -> Format:
        FORMATS[switch] = function
        return function

    return register


def result_tree(result: Result, display: Display) -> Form:
    tree = (display.plain if result.is_plain else display.formatted)(result.value)
    for target in reversed(result.targets):
        tree = ("setq", display.plain(target), tree)
    return tree


def render(results: Sequence[Result], style: Style) -> str:
    """Return the text of results side by side, in the format that the switches choose."""
    switches, display = style.switches, Display(style)
    trees = [result_tree(result, display) for result in results]
    default = natural_text if switches["nat"] else linear_text
    return next((f for name, f in FORMATS.items() if switches[name]), default)(trees, style)
