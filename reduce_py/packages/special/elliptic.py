"""Elliptic integrals, and Jacobi's functions. `k` is the modulus, which FLINT wants squared."""

from __future__ import annotations

from flint import acb

from modes.value import Value
from reduce_py.engine import Engine
from reduce_py.evaluation.parameters import SCALAR
from reduce_py.packages.functions.steps import EVEN, ODD, by_table
from reduce_py.packages.special import numerical
from reduce_py.packages.special.declaring import Functions

PACKAGE = Functions("elliptic")

PACKAGE.function(
    "elliptick(k)",
    "The complete elliptic integral of the first kind, for the modulus `k`.",
    ("elliptick 0;", "pi/2"),
    """elliptick(0) => pi/2,
    df(elliptick(~k), ~k) => elliptice(k)/(k*(1 - k^2)) - elliptick(k)/k""",
    parity=EVEN,
    shown="K",
    numerical=lambda k: (k * k).elliptic_k(),
    sympy=lambda sympy, k: sympy.elliptic_k(k**2),
)
PACKAGE.function(
    "elliptick'(k)",
    "`elliptick` for the complementary modulus, `sqrt(1 - k^2)`.",
    ("elliptick!'(1);", "pi/2"),
    """elliptick!'(1) => pi/2,
    df(elliptick!'(~k), ~k) => (elliptice!'(k) - k^2*elliptick!'(k))/(k*(k^2 - 1))""",
    parity=EVEN,
    shown="K'",
    numerical=lambda k: (1 - k * k).elliptic_k(),
)
PACKAGE.function(
    "elliptice'(k)",
    "`elliptice` for the complementary modulus.",
    ("elliptice!'(0);", "1"),
    """elliptice!'(0) => 1,  elliptice!'(1) => pi/2,
    df(elliptice!'(~k), ~k) => k*(elliptice!'(k) - elliptick!'(k))/(k^2 - 1)""",
    parity=EVEN,
    shown="E'",
    numerical=lambda k: (1 - k * k).elliptic_e(),
)
PACKAGE.function(
    "ellipticf(x, k)",
    "The elliptic integral of the first kind, up to the angle `x`.",
    ("ellipticf(pi/2, k);", "!K(k)"),
    """ellipticf(~x, 0) => x,  ellipticf(0, ~k) => 0,  ellipticf(~x, -~k) => ellipticf(x, k),
    ellipticf(~x, ~k) => 2*x/pi*elliptick(k) when fixp(2*x/pi),
    df(ellipticf(~x, ~k), ~x) => 1/sqrt(1 - k^2*sin(x)^2),
    df(ellipticf(~x, ~k), ~k) => elliptice(x, k)/(k*(1 - k^2)) - ellipticf(x, k)/k
        - k*sin(x)*cos(x)/((1 - k^2)*sqrt(1 - k^2*sin(x)^2))""",
    parity=ODD,
    shown="F",
    numerical=numerical.real_on_reals(lambda x, k: acb.elliptic_f(x, k * k)),
    sympy=lambda sympy, x, k: sympy.elliptic_f(x, k**2),
)


@PACKAGE.builtin(
    "elliptice",
    SCALAR,
    rules="""elliptice(0) => pi/2,  elliptice(1) => 1,  elliptice(~x, 0) => x,
    elliptice(~x, ~k) => 2*x/pi*elliptice(k) when fixp(2*x/pi),
    elliptice(-~x, ~k) => -elliptice(x, k),  elliptice(~x, -~k) => elliptice(x, k),
    elliptice(-~k) => elliptice(k),
    df(elliptice(~k), ~k) => (elliptice(k) - elliptick(k))/k,
    df(elliptice(~x, ~k), ~x) => sqrt(1 - k^2*sin(x)^2),
    df(elliptice(~x, ~k), ~k) => (elliptice(x, k) - ellipticf(x, k))/k""",
    numerical=numerical.real_on_reals(
        lambda x, k=None: (x * x).elliptic_e() if k is None else acb.elliptic_e_inc(x, k * k)
    ),
    sympy=lambda sympy, *args: sympy.elliptic_e(*args[:-1], args[-1] ** 2),
)
def elliptice(engine: Engine, x: Value, k: Value = None) -> Value:
    """The elliptic integral of the second kind, up to the angle `x`. `elliptice(k)` is complete.

    >>> df(elliptice k, k);
    (!E(k) - !K(k))/k
    """
    return by_table(engine, "elliptice", *([x] if k is None else [x, k]))


PACKAGE.prints_as("elliptice", "E")

PACKAGE.function(
    "nome(k)",
    "Jacobi's nome, `e^(-pi*elliptick!'(k)/elliptick(k))`.",
    ("nome 0;", "0"),
    "nome(0) => 0,  df(nome(~k), ~k) => pi^2*nome(k)/(2*k*(1 - k^2)*elliptick(k)^2)",
    parity=EVEN,
    numerical=numerical.real_on_reals(numerical.nome),
)

PACKAGE.function(
    "jacobiam(u, k)",
    "Jacobi's amplitude, the inverse of `ellipticf`.",
    ("df(jacobiam(u, k), u);", "dn(u,k)"),
    """jacobiam(0, ~k) => 0,  jacobiam(~u, 0) => u,  jacobiam(~u, 1) => asin(tanh(u)),
    df(jacobiam(~u, ~k), ~u) => jacobidn(u, k),
    df(jacobiam(~u, ~k), ~k) => (jacobidn(u, k)*(jacobie(u, k) + (k^2 - 1)*u)
        - k^2*jacobisn(u, k)*jacobicn(u, k))/(k*(k^2 - 1))""",
    parity=ODD,
    shown="am",
    numerical=numerical.amplitude,
)
PACKAGE.function(
    "jacobie(u, k)",
    "Jacobi's epsilon function, `elliptice(jacobiam(u, k), k)`.",
    ("df(jacobie(u, k), u);", "dn(u,k)**2"),
    """jacobie(0, ~k) => 0,  jacobie(~u, 0) => u,  jacobie(~u, 1) => tanh(u),
    jacobie(elliptick(~k), ~k) => elliptice(k),
    df(jacobie(~u, ~k), ~u) => jacobidn(u, k)^2,
    df(jacobie(~u, ~k), ~k) => k*(jacobicn(u, k)^2*jacobie(u, k) - (k^2 - 1)*u*jacobisn(u, k)^2
        - jacobisn(u, k)*jacobicn(u, k)*jacobidn(u, k))/(k^2 - 1)""",
    parity=ODD,
    shown="E_j",
    numerical=numerical.epsilon,
)
PACKAGE.function(
    "jacobizeta(u, k)",
    "Jacobi's zeta function, the periodic part of `jacobie`.",
    ("jacobizeta(u, 1);", "tanh(u)"),
    """jacobizeta(0, ~k) => 0,  jacobizeta(~u, 0) => 0,  jacobizeta(~u, 1) => tanh(u),
    df(jacobizeta(~u, ~k), ~u) => jacobidn(u, k)^2 - elliptice(k)/elliptick(k)""",
    parity=ODD,
    shown="Z",
    numerical=numerical.jacobi_zeta,
)

# The value for k = 0, that for k = 1, and the factor of the other two quotients in the derivative.
_QUOTIENTS = {
    "sn": ("sin(u)", "tanh(u)", "1"),
    "cn": ("cos(u)", "sech(u)", "-1"),
    "dn": ("1", "sech(u)", "-k^2"),
    "ns": ("csc(u)", "coth(u)", "-1"),
    "cs": ("cot(u)", "csch(u)", "-1"),
    "ds": ("csc(u)", "csch(u)", "-1"),
    "nc": ("sec(u)", "cosh(u)", "1"),
    "sc": ("tan(u)", "sinh(u)", "1"),
    "dc": ("sec(u)", "1", "1 - k^2"),
    "nd": ("1", "cosh(u)", "k^2"),
    "sd": ("sin(u)", "sinh(u)", "1"),
    "cd": ("cos(u)", "1", "k^2 - 1"),
}
# A quotient is that of its two letters' entries, at `j` quarter periods and at a sum of arguments.
_AT_QUARTERS = {
    "s": "sin(j*pi/2)",
    "c": "cos(j*pi/2)",
    "d": "sqrt(1 - k^2*sin(j*pi/2)^2)",
    "n": "1",
}
_AT_SUM = {
    "s": "{sn}(u, k)*{cn}(v, k)*{dn}(v, k) + {sn}(v, k)*{cn}(u, k)*{dn}(u, k)",
    "c": "{cn}(u, k)*{cn}(v, k) - {sn}(u, k)*{sn}(v, k)*{dn}(u, k)*{dn}(v, k)",
    "d": "{dn}(u, k)*{dn}(v, k) - k^2*{sn}(u, k)*{sn}(v, k)*{cn}(u, k)*{cn}(v, k)",
    "n": "1 - k^2*{sn}(u, k)^2*{sn}(v, k)^2",
}
_BY_MODULUS = {
    "sn": "jacobicn(u, k)*df(jacobiam(u, k), k)",
    "cn": "-jacobisn(u, k)*df(jacobiam(u, k), k)",
    "dn": """k*jacobisn(u, k)*(jacobisn(u, k)*jacobidn(u, k)
        - jacobicn(u, k)*(jacobie(u, k) + (k^2 - 1)*u))/(k^2 - 1)""",
}


def _declare_quotient(letters: str, circular: str, hyperbolic: str, factor: str) -> None:
    name, (top, bottom) = f"jacobi{letters}", list(letters)
    others = "*".join(f"jacobi{other}{bottom}(u, k)" for other in "scdn" if other not in letters)
    at_quarters = f"{_AT_QUARTERS[top]}/{_AT_QUARTERS[bottom]}"
    rules = [
        f"{name}(~u, 0) => {circular},  {name}(~u, 1) => {hyperbolic}",
        f"{name}(~u, -~k) => {name}(u, k)",
        f"{name}(0, ~k) => {int(top != 's')}/{int(bottom != 's')}",
        f"{name}(~~j*elliptick(~k), ~k) => {at_quarters} when fixp(j)",
        f"{name}(~u + ~v, ~k) => ({_AT_SUM[top]})/({_AT_SUM[bottom]})",
        f"df({name}(~u, ~k), ~u) => ({factor})*{others}",
    ]
    if letters in _BY_MODULUS:
        rules.append(f"df({name}(~u, ~k), ~k) => {_BY_MODULUS[letters]}")
    PACKAGE.function(
        f"{name}(u, k)",
        f"Jacobi's elliptic function `{letters}`, for the modulus `k`.",
        (f"{name}(u, 1);", hyperbolic),
        ",\n".join(rules).format(sn="jacobisn", cn="jacobicn", dn="jacobidn"),
        parity=ODD if "s" in letters else EVEN,
        shown=letters,
        numerical=numerical.jacobi(letters),
    )


for _letters, _facts in _QUOTIENTS.items():
    _declare_quotient(_letters, *_facts)

for _index in range(1, 5):
    PACKAGE.function(
        f"elliptictheta{_index}(z, tau)",
        f"Jacobi's theta function number {_index}, for the nome `e^(i*pi*tau)`.",
        (f"elliptictheta{_index}(z, tau);", f"theta{_index}(z,tau)"),
        "elliptictheta1(0, ~tau) => 0" if _index == 1 else "",
        parity=ODD if _index == 1 else EVEN,
        shown=f"theta{_index}",
        numerical=numerical.theta(_index),
    )
