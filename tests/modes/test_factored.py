import pickle
from random import Random

import pytest

from modes.arithmetic import EXACT, follow
from modes.factored import FACTORED, as_factored
from modes.kernel import Kernel
from modes.table import STANDARD
from tests.random_scripts import expression, polynomial
from tests.support import Run, error, value

X = Kernel("x")


@pytest.mark.parametrize(
    ("script", "expected"),
    [
        ("(x + a)^1000*(y + b)^1000/(x + a)^998;", "(a + x)**2*(b + y)**1000"),
        ("(x + 1)^(10^9)/(x + 1)^(10^9 - 1);", "x + 1"),
        ("(x + 1)^2*y + (x + 1)*z;", "(x*y + y + z)*(x + 1)"),
        ("(x^2 - 1)/(x + 1)^3;", "(x - 1)/(x + 1)**2"),
        ("1/(x + 1) + 1/(x + 2);", "(2*x + 3)/((x + 2)*(x + 1))"),
        ("x^2 - 1;", "x**2 - 1"),
        ("(x + 1)^2 - (x^2 + 2x + 1);", "0"),
        ("if (x + 1)*(x - 1) = x^2 - 1 then 1 else 0;", "1"),
        ("operator f; f((x + 1)^2) - f(x^2 + 2x + 1);", "0"),
        ("operator f; f((x + 1)^2) := 3$ f(x^2 + 2x + 1);", "3"),
        ("operator f; symmetric f; f((x + 1)^2, x*y) - f(x*y, x^2 + 2x + 1);", "0"),
        ("df((2x + 1)^500*(y + 1)^500, x);", "1000*(2*x + 1)**499*(y + 1)**500"),
        ("sub(x = y, (x + 1)^500*(y + 1)^500);", "(y + 1)**1000"),
        ("coeffn((x + 1)^2*(y + 1)^500, x, 1);", "2*(y + 1)**500"),
        ("factorize((x^2 - 1)^500*(x + 1));", "{{x - 1,500},{x + 1,501}}"),
        ("operator f; let f(~a + ~b) => f(a) + f(b); f((x + 1)^2);", "f(x**2) + f(2*x) + f(1)"),
        ("(x + i)*(x - i);", "x**2 + 1"),
        ("let x^2 = 2; (x + 1)^2*(y + 1)^500;", "(2*x + 3)*(y + 1)**500"),
        ("let h^2 = 0; (1 + h)^1000;", "1000*h + 1"),
        ("p := (x + 1)^2$ off factored; p;", "x**2 + 2*x + 1"),
    ],
)
def test_on_factored(script, expected):
    assert value(f"on factored; {script}") == expected


def test_a_substitution_that_makes_a_factor_below_zero_is_refused():
    assert error("on factored; sub(x = 1, (y + 1)^2/(x - 1)^2);") == "division by zero"


def test_the_coercion_into_the_mode_finds_the_factors():
    square = EXACT.power(EXACT.plus(X, 1), 2)
    factored = follow(STANDARD.path(type(square), FACTORED), square)
    assert factored.powers == ((EXACT.plus(X, 1), 2),)


def test_equal_values_hash_alike_and_survive_pickling():
    base = EXACT.plus(X, 1)
    factored, expanded = EXACT.power(as_factored(base), 3), EXACT.power(base, 3)
    assert len({factored, expanded, pickle.loads(pickle.dumps(factored))}) == 1


@pytest.mark.parametrize("switch", ["on factored", "off exp", "off mcd"])
@pytest.mark.parametrize("seed", range(15))
def test_arithmetic_agrees_with_the_expanded_one(switch, seed):
    rng = Random(seed)
    pool = [polynomial(rng, "xy", 2, 1) for _ in range(2)] + ["(x^2 - 1)", "(x + 1)", "(2*y)"]
    u, v = expression(rng, pool, 3), expression(rng, pool, 2)
    work = f"u := {u}$ v := {v}$ l := {{u, u*v - v, df(u, x), sub(y = x^3 + 7, u), den u}}$"
    expected = Run().values(f"{work} l;")
    assert Run().values(f"{switch}; {work} off factored; on exp, mcd; l;") == expected
    (printed,) = Run().values(f"{switch}; {u};")
    assert Run().values(f"{printed} - {u};") == ["0"]


def test_the_f_and_g_series_is_the_same():
    series = """deps := -sig*(mu + 2*eps1)$ dmu := -3*mu*sig$ dsig := eps1 - 2*sig**2$
        f1 := 1$ g1 := 0$
        for n := 1:20 do begin
           f2 := -mu*g1 + deps*df(f1,eps1) + dmu*df(f1,mu) + dsig*df(f1,sig);
           g2 := f1 + deps*df(g1,eps1) + dmu*df(g1,mu) + dsig*df(g1,sig);
           f1 := f2; g1 := g2
        end;
        sub(mu = 2, sig = 3, eps1 = 5, f1 + g1); off factored; f1; g1;"""
    assert Run().values(f"on factored; {series}") == Run().values(series)
