"""What SymPy calls our constants and functions."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import sympy

CONSTANTS = {"e": sympy.E, "i": sympy.I, "pi": sympy.pi, "infinity": sympy.oo}
CONSTANTS |= {"euler_gamma": sympy.EulerGamma, "catalan": sympy.Catalan}

_CIRCULAR = ("sin", "cos", "tan", "cot", "sec", "csc")
_TRIGONOMETRIC = [f"{a}{name}{h}" for name in _CIRCULAR for a in ("", "a") for h in ("", "h")]
_SAME_NAME = (
    *[name for name in _TRIGONOMETRIC if name != "acot"],
    *("atan2", "log", "sign", "floor", "ceiling", "factorial", "binomial", "gamma", "beta"),
    *("erf", "erfc", "erfi", "zeta", "polylog", "polygamma"),
    *("besselj", "bessely", "besseli", "besselk"),
)

FUNCTIONS: dict[str, Any] = {name: getattr(sympy, name) for name in _SAME_NAME} | {
    "abs": sympy.Abs,
    "repart": sympy.re,
    "impart": sympy.im,
    "conj": sympy.conjugate,
    "max": sympy.Max,
    "min": sympy.Min,
    "ei": sympy.Ei,
    "si": sympy.Si,
    "ci": sympy.Ci,
    "shi": sympy.Shi,
    "chi": sympy.Chi,
    "fresnel_s": sympy.fresnels,
    "fresnel_c": sympy.fresnelc,
    "lambert_w": sympy.LambertW,
    "airy_ai": sympy.airyai,
    "airy_bi": sympy.airybi,
}
"""Functions that take the same arguments on both sides, and so convert both ways."""

IN_SYMPY_TERMS: dict[str, Callable[..., Any]] = {
    "expt": sympy.Pow,
    "log10": lambda x: sympy.log(x, 10),
    "logb": sympy.log,
    "dilog": lambda x: sympy.polylog(2, 1 - x),
    "psi": lambda x: sympy.polygamma(0, x),
    # Ours lies between 0 and pi; SymPy's is odd.
    "acot": lambda x: sympy.pi / 2 - sympy.atan(x),
}
"""Functions that SymPy writes in terms of others."""

IN_OUR_TERMS: dict[Any, Callable[..., Any]] = {
    sympy.acot: lambda x: sympy.atan(1 / x),
    sympy.li: lambda x: sympy.Ei(sympy.log(x)),
}
"""Functions of SymPy's that we write in terms of others."""
