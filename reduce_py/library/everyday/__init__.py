"""The calls that a SymPy user types first, under SymPy's names and with its arguments.

Each is a function of `reduce_py`. Those that begin with a value are its methods too, unless its
session has given the name a meaning of its own. One that has a built-in's name takes all that the
built-in takes.
"""

from reduce_py.library.everyday import calculus, inspecting, making, matrices, rewriting
from reduce_py.library.everyday.table import FUNCTIONS, METHODS, PROPERTIES

__all__ = ["FUNCTIONS", "METHODS", "PROPERTIES", "RENAMED"]
__all__ += ["calculus", "inspecting", "making", "matrices", "rewriting"]

# Every value is evaluated, in lowest terms and over one denominator already.
METHODS |= dict.fromkeys(["doit", "cancel", "together"], making.sympify)
FUNCTIONS |= METHODS | dict.fromkeys(["S", "Integer"], making.sympify)
FUNCTIONS |= {"Symbol": making.symbols, "Function": making.symbols, "N": making.evalf}
METHODS |= {"n": making.evalf, "as_numer_denom": inspecting.fraction}

RENAMED = {"degree": "deg", "removeO": "taylortostandard", "transpose": "tp"}
RENAMED |= {
    f"arc{name}": f"a{name}" for name in ["sin", "cos", "tan", "sinh", "cosh", "tanh", "tan2"]
}
"""Built-ins under SymPy's names, and under those by which NumPy looks for a method."""
