"""`plot`: read the request, sample its functions, draw a figure, and show or save it."""

from reduce_py.algorithms.plotting.delivery import draw

__all__ = ["draw"]
