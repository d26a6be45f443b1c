"""The special functions, and the numbers and polynomials that have names of their own."""

from flint import fmpq

from modes.arithmetic import EXACT
from modes.kernel import Kernel
from reduce_py.packages import Package
from reduce_py.packages.special import (
    angular,
    bessel,
    elliptic,
    gamma,
    hypergeometric,
    integrals,
    numbers,
    polynomials,
)

_PARTS = (angular, bessel, elliptic, gamma, hypergeometric, integrals, numbers, polynomials)

PACKAGE = Package("special", __doc__, parts=[part.PACKAGE for part in _PARTS], aliases=("sfgamma",))

PACKAGE.variable("golden_ratio", EXACT.quotient(EXACT.plus(Kernel("expt", (5, fmpq(1, 2))), 1), 2))
