"""The functions that are integrals of elementary ones, and Lambert's."""

from __future__ import annotations

import math
from operator import methodcaller

from flint import acb, arb

from modes.balls import Ball
from modes.value import Value
from reduce_py.engine import Engine
from reduce_py.evaluation.parameters import INTEGER, SCALAR
from reduce_py.packages import Trait
from reduce_py.packages.functions.steps import ODD, by_table
from reduce_py.packages.special.declaring import Functions
from reduce_py.packages.special.numerical import polylogarithm, real_on_reals

PACKAGE = Functions("integrals")

_SMOOTH = Trait.REAL_ON_REALS | Trait.ENTIRE | Trait.SIMPLER_DERIVED
_LIKE_LOG = Trait.REAL_ON_POSITIVES | Trait.SIMPLER_DERIVED

PACKAGE.function(
    "erf(x)",
    "The error function.",
    ("erf(-x);", " - erf(x)"),
    "erf(0) => 0,  df(erf(~x), ~x) => 2*sqrt(pi)*e^(-x^2)/pi",
    parity=ODD,
    numerical=methodcaller("erf"),
    on_doubles=math.erf,
    sympy="erf",
    traits=_SMOOTH,
)
PACKAGE.function(
    "erfc(x)",
    "The complementary error function.",
    ("erfc x;", " - erf(x) + 1"),
    "erfc(~x) => 1 - erf(x)",
    numerical=methodcaller("erfc"),
    on_doubles=math.erfc,
    sympy="erfc",
    traits=_SMOOTH | Trait.POSITIVE_ON_REALS,
)
PACKAGE.function(
    "erfi(x)",
    "The imaginary error function, `erf(i*x)/i`.",
    ("df(erfi x, x);", "(2*sqrt(pi)*e**(x**2))/pi"),
    "erfi(0) => 0,  erfi(i*~~x/~~d) => i*erf(x/d),  df(erfi(~x), ~x) => 2*sqrt(pi)*e^(x^2)/pi",
    parity=ODD,
    numerical=methodcaller("erfi"),
    sympy="erfi",
    traits=_SMOOTH,
)
PACKAGE.function(
    "fresnel_s(x)",
    "Fresnel's sine integral.",
    ("df(fresnel_s x, x);", "sin((pi*x**2)/2)"),
    """fresnel_s(0) => 0,  fresnel_s(i*~~x/~~d) => -i*fresnel_s(x/d),
    df(fresnel_s(~x), ~x) => sin(pi*x^2/2)""",
    parity=ODD,
    numerical=methodcaller("fresnel_s"),
    sympy="fresnels",
    traits=_SMOOTH,
)
PACKAGE.function(
    "fresnel_c(x)",
    "Fresnel's cosine integral.",
    ("df(fresnel_c x, x);", "cos((pi*x**2)/2)"),
    """fresnel_c(0) => 0,  fresnel_c(i*~~x/~~d) => i*fresnel_c(x/d),
    df(fresnel_c(~x), ~x) => cos(pi*x^2/2)""",
    parity=ODD,
    numerical=methodcaller("fresnel_c"),
    sympy="fresnelc",
    traits=_SMOOTH,
)
PACKAGE.function(
    "ei(x)",
    "The exponential integral.",
    ("df(ei x, x);", "e**x/x"),
    "df(ei(~x), ~x) => e^x/x",
    numerical=methodcaller("ei"),
    sympy="Ei",
    traits=_LIKE_LOG,
)
PACKAGE.function(
    "li(x)",
    "The logarithmic integral.",
    ("li x;", "ei(log(x))"),
    "li(~x) => if x = 0 then 0 else ei(log(x))",
    numerical=methodcaller("li"),
)
PACKAGE.function(
    "si(x)",
    "The sine integral.",
    ("df(si x, x);", "sin(x)/x"),
    "si(0) => 0,  df(si(~x), ~x) => sin(x)/x",
    parity=ODD,
    numerical=methodcaller("si"),
    sympy="Si",
    traits=_SMOOTH,
)
PACKAGE.function(
    "s_i(x)",
    "The sine integral that vanishes at infinity.",
    ("s_i x;", "(2*si(x) - pi)/2"),
    "s_i(~x) => si(x) - pi/2",
)
PACKAGE.function(
    "ci(x)",
    "The cosine integral.",
    ("df(ci x, x);", "cos(x)/x"),
    "df(ci(~x), ~x) => cos(x)/x",
    numerical=methodcaller("ci"),
    sympy="Ci",
    traits=_LIKE_LOG,
)
PACKAGE.function(
    "shi(x)",
    "The hyperbolic sine integral.",
    ("df(shi x, x);", "sinh(x)/x"),
    "shi(0) => 0,  df(shi(~x), ~x) => sinh(x)/x",
    parity=ODD,
    numerical=methodcaller("shi"),
    sympy="Shi",
    traits=_SMOOTH,
)
PACKAGE.function(
    "chi(x)",
    "The hyperbolic cosine integral.",
    ("df(chi x, x);", "cosh(x)/x"),
    "df(chi(~x), ~x) => cosh(x)/x",
    numerical=methodcaller("chi"),
    sympy="Chi",
    traits=_LIKE_LOG,
)
PACKAGE.function(
    "dilog(x)",
    "Spence's integral, `polylog(2, 1 - x)`.",
    ("dilog 0;", "pi**2/6"),
    """dilog(0) => pi^2/6,  dilog(1) => 0,  dilog(2) => -pi^2/12,
    dilog(1/2) => polylog(2, 1/2),  dilog(-1) => pi^2/4 - i*pi*log(2),
    df(dilog(~x), ~x) => -log(x)/(x - 1)""",
    numerical=lambda z: polylogarithm(acb(2), 1 - z),
    sympy=lambda sympy, x: sympy.polylog(2, 1 - x),
    traits=Trait.CONTINUOUS_ON_REALS | Trait.SIMPLER_DERIVED,
)
PACKAGE.function(
    "polylog(n, x)",
    "The polylogarithm, the sum of `x^k/k^n`.",
    ("polylog(2, 1);", "pi**2/6"),
    """polylog(~n, 0) => 0,  polylog(0, ~x) => x/(1 - x),  polylog(1, ~x) => -log(1 - x),
    polylog(~n, ~x) => (for k := 1:-n sum factorial(k)*stirling2(-n, k)*(x/(1 - x))^k)/(1 - x)
        when fixp(n) and n < 0,
    polylog(~n, 1) => zeta(n) when not numberp(n) or n > 1,  polylog(2, -1) => -pi^2/12,
    polylog(2, 1/2) => pi^2/12 - log(2)^2/2,
    polylog(3, 1/2) => (4*log(2)^3 - 2*pi^2*log(2) + 21*zeta(3))/24,
    df(polylog(~n, ~x), ~x) => polylog(n - 1, x)/x""",
    numerical=polylogarithm,
    sympy="polylog",
)
PACKAGE.function(
    "lerch_phi(x, s, a)",
    "Lerch's transcendent, the sum of `x^k/(a + k)^s` from `k = 0`.",
    ("lerch_phi(x, 2, 1);", "polylog(2,x)/x"),
    """lerch_phi(~x, ~s, 1) => if x = 0 then 1 else polylog(s, x)/x,
    lerch_phi(~x, 0, ~a) => 1/(1 - x),
    df(lerch_phi(~x, ~s, ~a), ~x) => (lerch_phi(x, s - 1, a) - a*lerch_phi(x, s, a))/x,
    df(lerch_phi(~x, ~s, ~a), ~a) => -s*lerch_phi(x, s + 1, a)""",
    numerical=real_on_reals(acb.lerch_phi),
    sympy=lambda sympy, *args: sympy.lerchphi(*args),
)


def _branch(z: Ball, k: Ball = None) -> Ball:
    branch = 0 if k is None else k.unique_fmpz()
    return acb(arb.nan()) if branch is None else z.lambertw(int(branch))


@PACKAGE.builtin(
    "lambert_w",
    SCALAR,
    INTEGER,
    rules="""lambert_w(0) => 0,  lambert_w(e) => 1,  lambert_w(-1/e) => -1,
    lambert_w(~x, 0) => lambert_w(x),  lambert_w(-1/e, -1) => -1,
    df(lambert_w(~x), ~x) => 1/((1 + lambert_w(x))*e^lambert_w(x)),
    df(lambert_w(~x, ~k), ~x) => 1/((1 + lambert_w(x, k))*e^lambert_w(x, k))""",
    numerical=_branch,
    sympy="LambertW",
)
def lambert_w(engine: Engine, x: Value, branch: Value = None) -> Value:
    """A solution `w` of `w*e^w = x`: the principal one, or that on another branch.

    >>> lambert_w e;
    1
    """
    return by_table(engine, "lambert_w", *([x] if branch is None else [x, branch]))
