"""Notebooks: a Jupyter kernel, and the `%%reduce` magic of `%load_ext reduce_py.jupyter`."""

from __future__ import annotations

from typing import Any


def load_ipython_extension(shell: Any) -> None:
    from reduce_py.jupyter.magic import register_magic

    register_magic(shell)
