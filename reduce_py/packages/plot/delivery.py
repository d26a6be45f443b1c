"""Put a figure where the user can see it: in a file, a notebook or a window."""

from __future__ import annotations

import os
import pickle
import subprocess
import sys
import warnings
from collections.abc import Callable, Sequence
from io import BytesIO
from itertools import count
from pathlib import Path

from matplotlib.figure import Figure

from modes.errors import ReduceError
from modes.floats import DOUBLE_BITS
from modes.guards.settings import working_precision
from modes.value import Form
from reduce_py.engine import Engine
from reduce_py.packages.plot.figure import figure_of
from reduce_py.packages.plot.request import read_request
from reduce_py.syntax.source import file_error

_FORMATS = ("png", "pdf", "svg", "eps", "ps", "jpg", "jpeg")
_WINDOW = str(Path(__file__).with_name("window.py"))


def draw(
    engine: Engine, forms: Sequence[Form], show_inline: Callable[[bytes], None] | None
) -> None:
    request = read_request(engine, forms)
    # NumPy and matplotlib warn of their own affairs, with a line of Python. Neither matplotlib nor
    # the filter of warnings can serve two threads at once, and the precision's lock sees to that.
    with working_precision(DOUBLE_BITS), warnings.catch_warnings(action="ignore"):
        figure = figure_of(engine, request)
        if "output" in request.options:
            _save(figure, request.options["output"], request.options.get("terminal", "png"))
        elif show_inline:
            show_inline(_picture(figure, "png"))
        elif not _open_window(figure):
            name = next(n for k in count(1) if not os.path.lexists(n := f"plot-{k}.png"))
            _save(figure, name, "png")
            engine.warn(f"no window can be opened, so the plot is in {name}")


def _picture(figure: Figure, kind: str) -> bytes:
    buffer = BytesIO()
    try:
        figure.savefig(buffer, format=kind)
    except (ValueError, OverflowError) as error:
        raise ReduceError(f"the plot cannot be drawn: {error}") from None
    return buffer.getvalue()


def _save(figure: Figure, name: str, default_kind: str) -> None:
    kind = os.path.splitext(name)[1][1:].lower() or default_kind
    if kind not in _FORMATS:
        raise ReduceError(f"a plot is saved as {', '.join(_FORMATS)}, not as {kind}")
    picture = _picture(figure, kind)
    try:
        Path(os.path.expanduser(name)).write_bytes(picture)
    except (OSError, ValueError) as error:
        raise file_error("write", name, error) from None


def _open_window(figure: Figure) -> bool:
    """Hand the figure to a process of its own, so that the run does not wait for the window."""
    if sys.platform == "linux" and not {"DISPLAY", "WAYLAND_DISPLAY"} & os.environ.keys():
        return False
    try:
        viewer = subprocess.Popen(
            [sys.executable, "-P", _WINDOW],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            start_new_session=True,
        )
        assert viewer.stdin and viewer.stdout
        with viewer.stdout:
            with viewer.stdin:
                pickle.dump(figure, viewer.stdin)
            return viewer.stdout.readline().strip() == b"shown"
    except OSError:
        return False
