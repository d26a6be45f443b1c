"""Tell Jupyter how to start the kernel."""

from __future__ import annotations

import json
import sys
from importlib.util import find_spec
from pathlib import Path
from tempfile import TemporaryDirectory

from modes.errors import ReduceError
from reduce_py.syntax.source import file_error


def install_kernel() -> str:
    """Install the kernel for this user, and return its folder."""
    if find_spec("ipykernel") is None:
        raise ReduceError("the kernel needs ipykernel: install reduce-py[jupyter]")
    from jupyter_client.kernelspec import KernelSpecManager

    specification = {
        "argv": [sys.executable, "-m", "reduce_py.jupyter", "-f", "{connection_file}"],
        "display_name": "REDUCE (reduce-py)",
        "language": "reduce",
    }
    try:
        with TemporaryDirectory() as scratch:
            folder = Path(scratch, "kernel")
            folder.mkdir()
            (folder / "kernel.json").write_text(json.dumps(specification, indent=1))
            return KernelSpecManager().install_kernel_spec(str(folder), "reduce-py", user=True)
    except OSError as error:
        raise file_error("install", "the kernel", error) from None
