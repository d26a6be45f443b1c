"""Vectors of three components, and vector calculus in orthogonal coordinates."""

from reduce_py.packages import Package
from reduce_py.packages.avector import calculus, coordinates, operators, vector

_PARTS = (vector, coordinates, operators, calculus)

PACKAGE = Package("avector", __doc__, parts=[part.PACKAGE for part in _PARTS], on_request=True)
