from fractions import Fraction
from itertools import product
from random import Random

import pytest

from tests.support import Run, error, value


@pytest.mark.parametrize("modulus", [2, 7, 8, 12, 27, 30])
@pytest.mark.parametrize("seed", range(3))
def test_modular_solutions_are_those_that_trial_finds(seed, modulus):
    random = Random(seed * modulus)
    a, b, c, d, u, v = (random.randrange(modulus) for _ in range(6))
    tests = [lambda x, y: a * x**seed * x + b * y, lambda x, y: c * x + d * y**seed * y]
    points = [
        f"{{x={x},y={y}}}"
        for x, y in product(reversed(range(modulus)), repeat=2)
        if all((test(x, y) - test(u, v)) % modulus == 0 for test in tests)
    ]
    equations = f"{a}*x^{seed + 1} + {b}*y = {tests[0](u, v)}"
    equations += f", {c}*x + {d}*y^{seed + 1} = {tests[1](u, v)}"
    script = f"setmod {modulus}$ on modular; solve({{{equations}}}, {{x, y}});"
    assert Run().values(script) == [f"{{{','.join(points)}}}"]


@pytest.mark.parametrize("seed", range(8))
def test_intervals_hold_the_points_that_satisfy_the_inequality(seed):
    random = Random(seed)
    powers = {random.randint(-4, 4): random.choice([1, 1, 2, -1]) for _ in range(4)}
    formula = "*".join(f"(x - ({root}))^({n})" for root, n in powers.items())
    points = [Fraction(2 * k + 1, 2) for k in range(-6, 6)]
    expected = [p for p in points if sum(n for root, n in powers.items() if p < root) % 2 == 0]
    [printed] = Run().values(f"ineq_solve({formula} > 0, x);")
    spans = [s.strip("x=()").split("..") for s in printed.replace(" ", "").strip("{}").split(",")]
    assert [p for p in points if any(float(a) < p < float(b) for a, b in spans)] == expected


@pytest.mark.parametrize(
    ("script", "expected"),
    [
        ("setmod 8$ on modular; solve({x + y = 2, 2*x = 2}, {x, y});", "{{x=5,y=5},{x=1,y=1}}"),
        ("setmod 10$ on modular; solve((x^2 - 1)/(x + 2), x);", "{x=9,x=1}"),
        ("setmod 10$ on modular; solve((x^2 - 1)/(x + 4), x);", "{x=9}"),
        ("setmod 5$ on modular; solve(a*x^2 = 1, x);", "solve(a*x**2=1,x)"),
        ("setmod 100003$ on modular; off arbvars; solve(x = y, {x, y});", "{{x=y}}"),
        ("setmod 7$ on modular; root_of(x^2 + 5, x);", "root_of(x**2 + 5,x)"),
        ("m_roots(x^2 + 1, 7);", "{}"),
        ("for each r in m_roots(x^2 - 2, 7^12) collect remainder(r^2, 7^12);", "{2,2}"),
        ("i_solve((x - 1)^2*(x + 3)*(x - 7)*x*(2*x - 1));", "{x=1,x=0,x=7,x=-3}"),
        ("r_solve((2*x - 1)^2*(x + 3), together, noeqs);", "{{1/2,2},{-3,1}}"),
        ("i_solve(0, x);", "{x=arbint(1)}"),
        ("ineq_solve {x^2 < 0};", "{}"),
        ("ineq_solve {x^2 <= 0};", "x=0"),
        ("ineq_solve {x^2 <= 2, x > 1/3};", "x=(1/3 .. 1.41421)"),
        ("ineq_solve {x^2 = 4, x < pi - 2};", "x=-2"),
        ("ineq_solve({x + y <= 4, x >= 0, y >= 0}, {x, y});", "{y=(0 .. 4),x=(0 ..  - y + 4)}"),
        ("ineq_solve({x + y < 4, x >= 2, y >= 2}, {x, y});", "{}"),
        ("ineq_solve({x + y <= 4, x >= 0, y >= 0, z = x + 2*y}, {z = max});", "{z=8,x=0,y=4}"),
    ],
)
def test_value(script, expected):
    assert value(script) == expected


@pytest.mark.parametrize(
    ("script", "message"),
    [
        ("i_solve(a*x - a, x);", "i_solve wants a polynomial in one variable"),
        ("m_roots(x*y, 5);", "m_roots wants a polynomial in one variable"),
        ("m_solve(x = 1);", "m_solve wants a modulus from 2 up"),
        ("setmod 100003$ m_solve(x = y);", "m_solve would have to try more than 20000 points"),
        ("ineq_solve {sin x > 0};", "ineq_solve wants a polynomial in one variable"),
        ("ineq_solve {x > i};", "ineq_solve wants real coefficients"),
        ("ineq_solve({x > 1}, {x = 2});", "ineq_solve wants an unknown to be min or max"),
        ("ineq_solve {x*y > 1};", "ineq_solve wants one unknown, or else linear relations with"),
    ],
)
def test_bad_input_is_refused(script, message):
    assert error(script).startswith(message)
