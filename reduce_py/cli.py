"""The entry point of the `reduce-py` command, which sets the collector before anything loads."""

import atexit
import gc

from reduce_py.location import prefer_own_modules

_COLLECTOR_THRESHOLDS = (200_000, 20, 20)
"""By default Python searches the modules, and the terms of a large value, again and again."""


def main() -> int:
    """Run the command with the arguments in `sys.argv`, and return its exit status."""
    # Freeing every value at exit takes time, and FLINT even needs memory for it.
    atexit.unregister(gc.freeze)
    atexit.register(gc.freeze)
    thresholds = gc.get_threshold()
    gc.set_threshold(*_COLLECTOR_THRESHOLDS)
    try:
        prefer_own_modules()
        from reduce_py.command import run_command

        return run_command()
    finally:
        # This counts everything as old, or the former thresholds would start a search at once.
        gc.freeze()
        gc.unfreeze()
        gc.set_threshold(*thresholds)
