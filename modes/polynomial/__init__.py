"""The mode `polynomial`: expanded, with integer coefficients, in any kernels.

FLINT stores every exponent of every term, which is fastest for a few kernels and ruinous for
thousands. So a polynomial is `dense` (in FLINT) or `sparse` (a dictionary of monomials), and
`operations` chooses between them.
"""

from modes.polynomial import operations  # noqa: F401
