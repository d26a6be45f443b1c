"""Functions and tests of exact numbers."""

from reduce_py.packages import Package
from reduce_py.packages.integers import arithmetic, chance, continued_fractions

_PARTS = (arithmetic, chance, continued_fractions)

PACKAGE = Package("integers", __doc__, parts=[part.PACKAGE for part in _PARTS])
