from random import Random

import pytest
import sympy

from tests.support import Run, error, value

X, Y, Z, A = sympy.symbols("x y z a")
ORDERS = {"lex": "lex", "gradlex": "grlex", "revgradlex": "grevlex"}


def random_polynomial(random, coefficients):
    monomials = random.sample([1, X, Y, Z, X * Y, Y * Z, X * Z, X**2, Y**2, Z**2], 3)
    return sum(random.choice(coefficients) * monomial for monomial in monomials)


@pytest.mark.parametrize("order", ORDERS)
@pytest.mark.parametrize("seed", range(12))
def test_basis_agrees_with_sympy(seed, order):
    random = Random(seed)
    coefficients = [1, -1, 2, -3, A] if seed % 3 == 0 else [1, -1, 2, -3]
    given = [random_polynomial(random, coefficients) for _ in range(2 + seed % 2)]
    listed = ",".join(map(str, given))
    [printed] = Run().values(f"torder({{x,y,z}}, {order})$ groebner {{{listed}}};")
    found = [sympy.sympify(each) for each in printed.strip("{}").split(",")]
    expected = sympy.groebner(given, X, Y, Z, order=ORDERS[order]).exprs
    ratios = [sympy.cancel(a / b) for a, b in zip(found, expected, strict=True)]
    assert all(ratio.free_symbols <= {A} and ratio != 0 for ratio in ratios)


@pytest.mark.parametrize(
    ("script", "expected"),
    [
        ("groebner({a*x^2 + y, x*y - b}, {x, y});", "{a*b*x + y**2,y**3 + a*b**2}"),
        ("groebner({(a + b)*x - 1}, {x});", "{(a + b)*x - 1}"),
        ("groebner({x^2 - 2, x - sqrt 2}, {x});", "{x - sqrt(2)}"),
        ("groebner {x - 1, x - 2};", "{1}"),
        ("groebner {0};", "{0}"),
        ("groebner {y - x, x*z}$ gvarslast;", "{x,y,z}"),
        ("groebner({y - x^2}, {y, x});", "{y - x**2}"),
        ("g := groebner({y - x^2}, {y, x})$ first g;", "- x**2 + y"),
        ("preduce(x^2/3, {2x - 1});", "1/12"),
        ("preduce(y^2, {x*y - 1, x - y});", "y**2"),
        ("greduce(y^2, {x*y - 1, x - y});", "1"),
        ("groesolve {x^2 - 1, y - x};", "{{x=-1,y=-1},{x=1,y=1}}"),
        ("old := torder({x}, gradlex)$ torder old$ torder lex;", "{{},lex}"),
    ],
)
def test_value(script, expected):
    assert value(script) == expected


@pytest.mark.parametrize(
    ("script", "message"),
    [
        ("groebner x;", "groebner wants a list, not x"),
        ("groebner {1/x};", "groebner wants polynomials, not 1/x"),
        ("torder({x}, best);", "torder wants the name of a term order, not best"),
        ("setmod 6$ on modular; groebner {x};", "groebner wants a modulus that is prime, not 6"),
    ],
)
def test_bad_input_is_refused(script, message):
    assert error(script) == message
