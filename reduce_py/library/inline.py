"""A session in a Python notebook shows its plots there."""

from __future__ import annotations

import sys

from reduce_py.engine import Engine


def show_plots_inline(engine: Engine) -> None:
    """Outside a notebook this does nothing, and imports nothing."""
    ipython = sys.modules.get("IPython")
    shell = ipython.get_ipython() if ipython else None
    if shell is None or not hasattr(shell, "kernel"):
        return
    from reduce_py.packages.plot import Canvas

    engine.state(Canvas).show_inline = lambda png: shell.display_pub.publish(picture_forms(png))


def picture_forms(png: bytes) -> dict[str, str]:
    """Return a picture by MIME type, as Jupyter wants it."""
    from base64 import b64encode

    return {"image/png": b64encode(png).decode(), "text/plain": "<plot>"}
