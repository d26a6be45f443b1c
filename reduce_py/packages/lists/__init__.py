"""Lists, equations, and the parts of an expression."""

from reduce_py.packages import Package
from reduce_py.packages.lists import elements, mapping, parts

_PARTS = (elements, mapping, parts)

PACKAGE = Package("lists", __doc__, parts=[part.PACKAGE for part in _PARTS])
