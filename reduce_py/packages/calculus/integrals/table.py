"""The standard integrals, each of which serves wherever the derivative of `u` stands beside it."""

from __future__ import annotations

from modes.value import Value
from reduce_py.algebra.univariate import degree
from reduce_py.packages.calculus.axis import Axis

_KNOWN = {
    # By a function and its power: integrands, and their integrals by `u`, which is the function's
    # last argument. Its first is `n`.
    ("tan", 1): {"tan(u)": "log(tan(u)^2 + 1)/2"},
    ("tan", 2): {"tan(u)^2": "tan(u) - u"},
    ("cot", 2): {"cot(u)^2": "-cot(u) - u"},
    ("sec", 1): {"sec(u)": "(log(1 + sin(u)) - log(1 - sin(u)))/2"},
    ("cos", -1): {"1/cos(u)": "(log(1 + sin(u)) - log(1 - sin(u)))/2"},
    ("csc", 1): {"csc(u)": "(log(1 - cos(u)) - log(1 + cos(u)))/2"},
    ("sin", -1): {"1/sin(u)": "(log(1 - cos(u)) - log(1 + cos(u)))/2"},
    ("sec", 2): {"sec(u)^2": "tan(u)"},
    ("cos", -2): {"1/cos(u)^2": "tan(u)"},
    ("csc", 2): {"csc(u)^2": "-cos(u)/sin(u)"},
    ("sin", -2): {"1/sin(u)^2": "-cos(u)/sin(u)"},
    ("asin", 1): {"asin(u)": "u*asin(u) + sqrt(1 - u^2)"},
    ("acos", 1): {"acos(u)": "u*acos(u) - sqrt(1 - u^2)"},
    ("asinh", 1): {"asinh(u)": "u*asinh(u) - sqrt(u^2 + 1)"},
    ("log", -1): {"1/log(u)": "ei(log(u))"},
    ("besselj", 1): {
        "u^(n + 1)*besselj(n, u)": "u^(n + 1)*besselj(n + 1, u)",
        "u^(1 - n)*besselj(n, u)": "-u^(1 - n)*besselj(n - 1, u)",
    },
    ("bessely", 1): {
        "u^(n + 1)*bessely(n, u)": "u^(n + 1)*bessely(n + 1, u)",
        "u^(1 - n)*bessely(n, u)": "-u^(1 - n)*bessely(n - 1, u)",
    },
    ("besseli", 1): {
        "u^(n + 1)*besseli(n, u)": "u^(n + 1)*besseli(n + 1, u)",
        "u^(1 - n)*besseli(n, u)": "u^(1 - n)*besseli(n - 1, u)",
    },
    ("besselk", 1): {
        "u^(n + 1)*besselk(n, u)": "-u^(n + 1)*besselk(n + 1, u)",
        "u^(1 - n)*besselk(n, u)": "-u^(1 - n)*besselk(n - 1, u)",
    },
    ("dilog", 1): {"dilog(u)/(u - 1)": "polylog(3, 1 - u)"},
    ("lambert_w", 1): {
        "lambert_w(u)": "u*(lambert_w(u) - 1) + e^lambert_w(u)",
        "lambert_w(u)/u": "lambert_w(u)^2/2 + lambert_w(u)",
    },
    ("polygamma", 1): {"polygamma(n, u)": "polygamma(n - 1, u)"},
    ("polylog", 1): {"polylog(n, u)/u": "polylog(n + 1, u)"},
    ("psi", 1): {"psi(u)": "log(gamma(u))"},
}


def by_table(axis: Axis, rational: Value, other: Value) -> Value | None:
    arithmetic = axis.arithmetic
    top, bottom = arithmetic.fraction(other)
    for call in axis.functions(other):
        power = degree(arithmetic, top, call) - degree(arithmetic, bottom, call)
        if (entries := _KNOWN.get((call.head, power))) is None or axis.is_unknown(call):
            continue
        *orders, u = call.args or ()
        known = dict(zip("un", (u, *orders), strict=False))
        for pattern, result in entries.items() if all(map(axis.is_constant, orders)) else ():
            share = arithmetic.times(axis.formula(pattern, **known), axis.slope(u))
            if axis.is_constant(weight := axis.formula("r*h/g", r=rational, h=other, g=share)):
                return arithmetic.times(weight, axis.formula(result, **known))
    return None
