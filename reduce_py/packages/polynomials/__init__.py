"""The pieces, quotients and factors of polynomials."""

from reduce_py.packages import Package
from reduce_py.packages.polynomials import division, factoring, pieces

_PARTS = (division, factoring, pieces)

PACKAGE = Package(
    "polynomials", __doc__, parts=[part.PACKAGE for part in _PARTS], aliases=("ezgcd", "factor")
)
