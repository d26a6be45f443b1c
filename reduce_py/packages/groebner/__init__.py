"""Groebner bases, reduction by them, and what they tell of an ideal."""

from reduce_py.packages import Package
from reduce_py.packages.groebner import ideal_operators, operators

PACKAGE = Package("groebner", __doc__, parts=[operators.PACKAGE, ideal_operators.PACKAGE])
