"""Build, cut, change and decompose matrices. Rows and columns count from 1."""

from reduce_py.packages import Package
from reduce_py.packages.linalg import algorithms, building, changing, cutting, inequalities

_PARTS = (building, cutting, changing, algorithms, inequalities)

PACKAGE = Package("linalg", __doc__, parts=[part.PACKAGE for part in _PARTS], on_request=True)

PACKAGE.switch("fast_la", False, "Accepted, and changes nothing.")
