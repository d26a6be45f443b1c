"""The power series at 0 of the functions whose derivatives are written with a pole there."""

from __future__ import annotations

from modes.kernel import Kernel
from modes.value import Value
from reduce_py.algebra.workbench import Workbench

_STRUVE = "(x/2)^(2*j + n + 1)/(gamma(j + 3/2)*gamma(j + n + 3/2))"
_ELLIPTIC = "pi/2*(binomial(2*j, j)/4^j)^2*x^(2*j)"

_TERMS = {
    ("besselj", "n"): "(-1)^j*(x/2)^(2*j + n)/(factorial(j)*gamma(j + n + 1))",
    ("struveh", "n"): f"(-1)^j*{_STRUVE}",
    ("struvel", "n"): _STRUVE,
    ("kummerm", "ab"): "pochhammer(a, j)/pochhammer(b, j)*x^j/factorial(j)",
    ("elliptick", ""): _ELLIPTIC,
    ("elliptice", ""): f"{_ELLIPTIC}/(1 - 2*j)",
}
"""Term `j` of each function of `x`, by its name and the letters of its parameters."""


def series_at_zero(bench: Workbench, call: Kernel, count: int) -> Value:
    """Return the first terms in powers of a call's last argument; None if it is not listed."""
    *parameters, x = call.args or (None,)
    for (name, letters), term in _TERMS.items():
        if name == call.head and len(letters) == len(parameters) and bench.numerical(name):
            given = dict(zip(letters, parameters, strict=True))
            terms = [bench.formula(term, j=j, x=x, **given) for j in range(count)]
            return bench.settle(bench.arithmetic.total(terms))
    return None
