"""A computer algebra system that runs REDUCE scripts."""

from modes.errors import ReduceError
from reduce_py.version import __version__

__all__ = ["ReduceError", "__version__"]
