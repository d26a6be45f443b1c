"""Powers, and the elementary functions."""

from reduce_py.packages import Package
from reduce_py.packages.functions import complex_parts, logarithms, powers, signs, trigonometric

_PARTS = (complex_parts, logarithms, powers, signs, trigonometric)

PACKAGE = Package("functions", __doc__, parts=[part.PACKAGE for part in _PARTS])
