"""The `reduce-py` command. Once it has started, it reports any exception as an error."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from modes.errors import ReduceError
from modes.guards.memory import ALLOWANCE
from reduce_py.evaluation.stack import in_one_chunk, room_to_recurse
from reduce_py.frontend.faults import internal_error
from reduce_py.frontend.options import Options, read_options
from reduce_py.frontend.terminal import OutputLost, Terminal


def run_command() -> int:
    options, terminal = read_options(), Terminal()
    try:
        if options.install_kernel:
            from reduce_py.jupyter.install import install_kernel

            terminal.write(f"Installed the REDUCE kernel in {install_kernel()}")
            return 0
        with _allowance(options), room_to_recurse(owns_process=True):
            # Loading takes long enough for a Ctrl-C to fall into it.
            from reduce_py.frontend.launch import launch

            return in_one_chunk(lambda: launch(options, terminal))
    except OutputLost as lost:
        if lost.reason is None:
            return 0
        terminal.report(f"cannot write the output: {lost.reason}")
    except KeyboardInterrupt:
        terminal.report("interrupted")
    except ReduceError as error:
        terminal.report(error.report())
    except Exception as error:
        terminal.report(internal_error(error).report())
    return 1


@contextmanager
def _allowance(options: Options) -> Iterator[None]:
    ALLOWANCE.memory, ALLOWANCE.threads = options.max_memory, options.threads
    try:
        yield
    finally:
        ALLOWANCE.memory = ALLOWANCE.threads = None
