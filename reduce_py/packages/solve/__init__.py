"""Solutions of equations, exact and numerical."""

from reduce_py.packages import Package
from reduce_py.packages.solve import other_domains, roots, solving

_PARTS = (solving, other_domains, roots)

PACKAGE = Package(
    "solve",
    __doc__,
    parts=[part.PACKAGE for part in _PARTS],
    aliases=("roots", "ineq", "modsr", "rsolve"),
)
