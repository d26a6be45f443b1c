"""Trigonometry in degrees, and conversions between the units of angles."""

from reduce_py.packages import Package
from reduce_py.packages.trigd import conversions, functions

PACKAGE = Package("trigd", __doc__, parts=[conversions.PACKAGE, functions.PACKAGE])
