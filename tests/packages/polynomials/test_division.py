from random import Random

import pytest

from tests.random_scripts import polynomial
from tests.support import Run, error, value


@pytest.mark.parametrize(
    ("script", "expected"),
    [
        ("divide(4x^2 + 1, 4x + 1);", "{x, - x + 1}"),
        ("divide(x^2, 2x + 1);", "{0,x**2}"),
        ("divide(3x - 5, 2);", "{x - 2,x - 1}"),
        ("divide(-7, 3);", "{-3,2}"),
        ("remainder(x^2 + y^2, x - y, y);", "2*x**2"),
        ("remainder(x^2, x - r);", "x**2"),
        ("korder x; remainder(x^2, x - r);", "r**2"),
        ("on complex; divide(2x, 1 + i);", "{(1 - i)*x,0}"),
        ("pseudo_divide(x^2, 2x, x);", "{2*x,0}"),
        ("{gcd(-4, 6), gcd(0, -3), lcm(-4, 6), lcm(0, x)};", "{2,3,-12,0}"),
        ("for k := 1:12 sum gcd(k, 12) + lcm(k, 2);", "154"),
        ("gcd(4x^2 - 4, 6 - 6x);", "2*(x - 1)"),
        ("korder x; gcd(a - x, a^2 - x^2);", "- a + x"),
        ("resultant(z - u, z^3 - v, z);", "u**3 - v"),
        ("resultant(x^2/2 + 1, x/3 + a, x);", "(9*a**2 + 2)/18"),
        ("{resultant(3, x^2 + 1, x), resultant(0, x, x)};", "{9,0}"),
    ],
)
def test_values(script, expected):
    assert value(script) == expected


@pytest.mark.parametrize(
    ("script", "message"),
    [
        ("remainder(x, 0);", "division by zero"),
        ("pseudo_divide(x, 0, x);", "division by zero"),
        ("gcd(x/2, x);", "gcd wants a polynomial, not x/2"),
        ("resultant(1/x, x, x);", "resultant wants a polynomial in x, not 1/x"),
        ("operator p; noncom p; divide(x, p(1));", "divide wants kernels that commute, not p(1)"),
    ],
)
def test_refusals(script, message):
    assert error(script) == message


@pytest.mark.parametrize("seed", range(25))
def test_identities_of_division(seed):
    rng = Random(seed)
    f, d, c = polynomial(rng, terms=6, degree=4), polynomial(rng), polynomial(rng)
    script = f"""f := {f}$ d := {d}$ c := {c}$
        qr := divide(f, d)$  first qr*d + second qr - f;
        divide(f*d, d)$  first ws - f;
        qr := pseudo_divide(f*d + c, d, x)$
        first qr*d + second qr - lcof(d, x)^(deg(f*d + c, x) - deg(d, x) + 1)*(f*d + c);
        if deg(second qr, x) < deg(d, x) then 0 else 1;
        remainder(gcd(f*c, d*c), c);
        gcd(f, d)*lcm(f, d) - f*d;
        resultant(f*c, d*c, x);
        resultant(x - 3, f, x) - sub(x = 3, f);"""
    assert Run().values(script) == ["0"] * 8
