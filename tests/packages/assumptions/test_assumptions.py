"""`assume`, and what follows from it."""

import random
from itertools import product

import pytest

from tests.support import Run, error, value, values

STATED = """assume x > 0, y < 0, z >= 0, a > b, b > 0, 0 < q, q < 1, real r,
    integer(m, n), even j, odd k, integer p, p > 0, integer s, s > 0;"""


@pytest.fixture(scope="module")
def session():
    run = Run()
    run.text(STATED)
    return run


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        ("abs(x*y*w)", " - abs(w)*x*y"),
        ("{abs z, sign z, sqrt(z^2)}", "{z,sign(z),z}"),
        ("sqrt(4*y)", "2*sqrt( - y)*i"),
        ("sqrt((b - a)^2)", "a - b"),
        ("abs(q^2 - 1)", " - q**2 + 1"),
        ("sign(1 + q*cos r)", "1"),
        ("sign(1 + x*cos r)", "sign(cos(r)*x + 1)"),
        ("{sign log q, sign sin q, sign(p - 1)}", "{-1,1,sign(p - 1)}"),
        ("conj(r + i*n)", " - i*n + r"),
        ("{sin(n*pi), cos(j*pi), cos(k*pi), cos(k*pi/2)}", "{0,1,-1,0}"),
        ("sin((2*n + 1)*pi/2)", "( - 1)**n"),
        ("sin(k*pi/2)", "( - 1)**((k - 1)/2)"),
        ("sin(n*pi/2)", "sin((n*pi)/2)"),
        ("{sin(w/l + n*pi), tan(w + n*pi)}", "{( - 1)**n*sin(w/l),tan(w)}"),
        ("{(-1)^(2*n), (-1)^(n^2 + n), e^(2*i*pi*n), abs((-1)^n)}", "{1,1,1,1}"),
        ("1/(-1)^n", "( - 1)**n"),
        ("(-2*w)^n", "( - 1)**n*w**n*2**n"),
        ("int(e^(y*u), u, 0, infinity)", "( - 1)/y"),
        ("int(e^(-y*u), u, 0, infinity)", "infinity"),
        ("int(1/(u^2 + b^2), u, 0, infinity)", "pi/(2*b)"),
        ("int(abs(u - b), u, 0, a)", "(a**2 - 2*a*b + 2*b**2)/2"),
        ("int(u*sin(p*u), u, 0, pi)", "( - ( - 1)**p*pi)/p"),
        ("int(cos(n*u), u, 0, pi)", "kronecker(n,0)*pi"),
        ("int(sin(p*pi*u/a)*sin(s*pi*u/a), u, 0, a)", "(kronecker(p,s)*a)/2"),
        ("int(1/(x + 1)^2, x, -2, 2)", "infinity"),
        ("{limit(q^u, u, infinity), limit(e^(y*u), u, infinity)}", "{0,0}"),
        ("{limit(u^b, u, infinity), limit(u^a/(u^b*log u), u, infinity)}", "{infinity,infinity}"),
        ("limit(u^q/(u + 1), u, infinity)", "0"),
        ("limit(sin(n*u)/sin u, u, pi)", " - ( - 1)**n*n"),
        ("{sum(q^u, u, 0, infinity), sum((1 + b)^u, u, 0, infinity)}", "{( - 1)/(q - 1),infinity}"),
        ("sum(cos(2*pi*u*m/p), u, 1, p)", "sum(cos((2*m*pi*u)/p),u,1,p)"),
        ("if provable(integer(n*(n + 1)/2) and odd(k*k + j)) then 1 else 0", "1"),
        ("if provable(integer(n/2)) or provable(z > 0) then 1 else 0", "0"),
    ],
)
def test_what_follows(session, given, expected):
    assert session.values(f"{given};") == [expected.strip()]


@pytest.mark.parametrize("waves", ["sin(m*u)*sin(n*u)", "cos(m*u)*cos(n*u)", "e^(i*(m - 2*n)*u)"])
def test_an_integral_is_right_at_special_integers(session, waves):
    session.text(f"general := int({waves}, u, -pi, pi)$")
    for m, n in product(range(-2, 3), repeat=2):
        place = f"m = {m}, n = {n}"
        gap = f"sub({place}, general) - int(sub({place}, {waves}), u, -pi, pi);"
        assert session.values(gap) == ["0"]


def test_a_proved_sign_is_the_sign_at_every_point(session):
    chance, proved = random.Random(1), 0
    atoms = ["x", "y", "z", "a", "b", "q", "p", "1", "(a - b)", "(1 - q)", "cos(r)"]
    points = ["x=1/9,y=-7,z=0,a=3,b=2,q=9/10,p=1,r=pi", "x=8,y=-1/9,z=5,a=1/2,b=1/9,q=1/9,p=4,r=0"]
    for _ in range(150):
        text = "{}*{} {} {}".format(
            *chance.sample(atoms, 2), chance.choice("+-"), chance.choice(atoms)
        )
        for relation in (">", ">=", "<", "<="):
            if session.values(f"if provable({text} {relation} 0) then 1 else 0;") == ["1"]:
                proved += 1
                tests = " and ".join(f"sub({at}, {text}) {relation} 0" for at in points)
                assert session.values(f"if {tests} then 1 else 0;") == ["1"], text
    assert proved > 50


def test_stored_values_and_procedures_see_an_assumption():
    script = """s := abs x + sin(n*pi)$ procedure f(); for j := 1:20 sum abs x; f()$
        assume x > 0, integer n; s; f(); unassume x; f();"""
    assert values(script)[-3:] == ["x", "20*x", "20*abs(x)"]


def test_withdrawing_keeps_what_was_stated_of_other_names():
    script = "assume a > b, b > 0, a > 0; unassume b; assumed(); {abs a, abs b};"
    assert values(script) == ["{a > 0}", "{a,abs(b)}"]


@pytest.mark.parametrize(
    ("script", "message"),
    [
        ("assume x > 1; assume x < 0;", "x < 0 contradicts the assumptions"),
        ("assume odd k, even k;", "even k contradicts the assumptions"),
        ("assume integer(1/2);", "integer 1/2 is false"),
        ("assume x;", "an assumption is a condition such as x > 0 or integer n, not x"),
        ("assume integer(x + 1);", "assume wants a kernel in integer x + 1"),
        ("assume i*x > 0;", "assume wants a condition on real unknowns, not i*x > 0"),
    ],
)
def test_refusals(script, message):
    assert error(script) == message


def test_a_refused_statement_assumes_nothing():
    run = Run()
    run.error("assume x > 0, 1 > 2;")
    assert run.values("abs x;") == ["abs(x)"]


@pytest.mark.parametrize(
    ("script", "expected"),
    [
        ("assume := 2$ assume + 1;", "3"),
        ("operator assume; assume(x, y);", "assume(x,y)"),
        ("procedure assume u; u + 1; assume 2;", "3"),
        ("operator kronecker; kronecker(1, 1)^2;", "kronecker(1,1)**2"),
    ],
)
def test_no_name_is_reserved(script, expected):
    assert value(script) == expected


def test_conditions_use_assumptions(session):
    tests = ("a > 0", "z >= 0", "z < 0", "q^2 < q")
    assert session.values("".join(f"if {t} then 1 else 0;" for t in tests)) == ["1", "1", "0", "1"]
    assert "a comparison needs" in session.error("if z > 0 then 1;")
