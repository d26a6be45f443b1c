"""The roots of a polynomial under `on modular`."""

from __future__ import annotations

from flint import fmpz, fmpz_mod_poly_ctx

from modes.arithmetic import EXACT
from modes.domains.settings import NumberSettings
from modes.guards.interrupts import interruptible
from modes.guards.memory import require_memory
from modes.kernel import Kernel
from modes.value import Value
from reduce_py.algebra.univariate import coefficients
from reduce_py.engine import Engine
from reduce_py.packages.solve.checking import is_defined
from reduce_py.packages.solve.unknowns import Root, Unsolved, numerator

_QUICK_BITS = 10_000


def roots_modulo(engine: Engine, value: Value, x: Kernel) -> list[Root]:
    """The modulus must be a prime, and the coefficients numbers."""
    modulus, parts = engine.state(NumberSettings).modulus, coefficients(EXACT, numerator(value), x)
    if not (fmpz(modulus).is_probable_prime() and all(type(c) is int for c in parts.values())):
        raise Unsolved
    require_memory(1000 * max(parts), "the polynomial")
    polynomial = fmpz_mod_poly_ctx(modulus)([parts.get(n, 0) for n in range(max(parts) + 1)])
    found = interruptible(
        lambda: [Root(int(root), int(multiplicity)) for root, multiplicity in polynomial.roots()],
        "the list of roots",
        is_large=max(parts) * modulus.bit_length() > _QUICK_BITS,
    )
    return [root for root in found if is_defined(engine, value, {x: root.value})]
