"""Draw curves and surfaces."""

from __future__ import annotations

from collections.abc import Callable
from importlib.util import find_spec

from modes.errors import ReduceError
from modes.value import Form
from reduce_py.engine import Engine
from reduce_py.packages import Package

PACKAGE = Package("plot", __doc__, aliases=("gnuplot",))


class Canvas:
    """A notebook sets `show_inline`, which gets each picture as PNG."""

    is_cache = True
    show_inline: Callable[[bytes], None] | None = None


@PACKAGE.verbatim("plot")
def plot(engine: Engine, first: Form, *others: Form) -> None:
    """`plot(sin x, x = (0 .. pi))` draws curves, and with two variables a surface;
    `point(cos u, sin u)` is a parametric curve. The option `output = "f.png"` names a file;
    `title`, `xlabel`, `ylabel` and `points` are others.

    >>> plot(sin x, x = (0 .. pi), output = "sine.png");
    """
    if find_spec("matplotlib") is None:
        raise ReduceError("plot needs matplotlib: install reduce-py[plot]")
    from reduce_py.packages.plot.delivery import draw

    draw(engine, (first, *others), engine.state(Canvas).show_inline)
