"""Powers, and the elementary and special functions."""

from reduce_py.packages import Package
from reduce_py.packages.functions import (
    complex_parts,
    logarithms,
    orthogonal_polynomials,
    powers,
    signs,
    special,
    trigonometric,
)

_PARTS = (complex_parts, logarithms, orthogonal_polynomials, powers, signs, special, trigonometric)

PACKAGE = Package(
    "functions", __doc__, parts=[part.PACKAGE for part in _PARTS], aliases=("sfgamma", "specfn")
)
