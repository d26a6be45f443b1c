"""Choose the output format."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from modes.equation import Equation
from modes.value import Form
from reduce_py.context.contents import Kind
from reduce_py.printing import linear, page
from reduce_py.printing.display import Display
from reduce_py.printing.echoes import echo_of
from reduce_py.printing.result import Holder, Result
from reduce_py.printing.style import Style
from reduce_py.syntax.forms import has_head

FORMAT = Kind[Callable[[Sequence[Form], Style], str]]("format")
"""While the switch of its name is on, makes the text of display trees that stand side by side."""


def result_tree(result: Result, display: Display) -> Form:
    value = result.value
    # Read from a variable, an equation is formatted only if it is all that a global holds.
    if isinstance(value, Equation) and result.holder is Holder.GLOBAL:
        display.formats_equations = True
        if echo_of(display.style.context, value) is None:
            value = Equation(value.left, value.right, is_formatted=True)
    else:
        display.formats_equations = result.holder is None
    is_plain = result.is_plain and not display.shows_products
    tree = (display.plain if is_plain else display.formatted)(value)
    for target in reversed(result.targets[:1] if has_head(tree, "mat") else result.targets):
        tree = ("setq", display.plain(target), tree)
    return tree


def render(results: Sequence[Result], style: Style) -> str:
    """Return the text of results side by side, in the format that the switches choose."""
    display = Display(style)
    return text_of_trees([result_tree(result, display) for result in results], style)


def text_of_trees(trees: Sequence[Form], style: Style) -> str:
    formats = style.context.catalogue[FORMAT]
    for name in formats:
        if style.switches[name]:
            return formats[name](trees, style)
    return (page.text if style.switches["nat"] else linear.text)(trees, style)
