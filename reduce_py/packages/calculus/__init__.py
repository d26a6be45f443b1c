"""Integrals, limits, series, sums and trigonometric identities."""

from reduce_py.packages import Package
from reduce_py.packages.calculus import integration, limits, series, summation, trigsimp

_PARTS = (integration, limits, series, summation, trigsimp)

PACKAGE = Package(
    "calculus",
    __doc__,
    parts=[part.PACKAGE for part in _PARTS],
    aliases=(
        "algint",
        "int",
        "limits",
        "misc",
        "sum",
        "taylor",
        "trigsimp",
    ),
)
