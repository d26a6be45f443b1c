from random import Random

import pytest
import sympy

from modes.polynomial.groebner import buchberger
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
        ("groebner({a*x^2 + y, x*y - b}, {x, y});", "{(a*b)*x + y**2,y**3 + a*b**2}"),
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


@pytest.mark.parametrize("order", ORDERS)
@pytest.mark.parametrize("seed", range(3))
def test_modular_basis_agrees_with_sympy(seed, order):
    random = Random(seed)
    given = [random_polynomial(random, [1, 2, 3, 7]) + 1 for _ in range(3)]
    listed = ",".join(map(str, given))
    script = f"setmod 7$ on modular; torder({{x,y,z}}, {order})$ groebner {{{listed}}};"
    found = [sympy.Poly(p, X, Y, Z, modulus=7) for p in Run().values(script)[0][1:-1].split(",")]
    assert found == sympy.groebner(given, X, Y, Z, order=ORDERS[order], modulus=7).polys


@pytest.mark.parametrize("seed", range(4))
def test_a_matrix_order_is_the_order_that_it_spells(seed):
    listed = ",".join(str(random_polynomial(Random(seed + n), [1, -2, 3])) for n in (0, 10, 20))
    by_matrix, by_name = Run().values(
        f"""torder({{x,y,z}}, matrix, mat((1,1,1), (0,0,-1), (0,-1,0)))$ groebner {{{listed}}};
        torder({{x,y,z}}, revgradlex)$ groebner {{{listed}}};"""
    )
    assert by_matrix == by_name


@pytest.mark.parametrize("seed", range(4))
def test_each_member_is_the_sum_that_groebnert_says(seed):
    f, g = (random_polynomial(Random(seed + n), [1, -2, 3]) for n in (0, 10))
    script = f"""torder({{x,y,z}}, revgradlex)$ b := groebnert {{p = {f}, q = {g}}}$
        length b - length groebner {{{f}, {g}}};
        for each s in preducet(r = x^3*y, b) . b sum
            (lhs s - sub(p = {f}, q = {g}, r = x^3*y, rhs s))^2;"""
    assert Run().values(script) == ["0", "0"]


@pytest.mark.parametrize(
    ("script", "expected"),
    [
        ("groebner({x - (a + b)*y + a + 1}, {x, y});", "{x - (a + b)*y + (a + 1)}"),
        ("preduce(x^2, {a*x - y - 1}, {x, y});", "1/a**2*y**2 + 2/a**2*y + 1/a**2"),
        ("on groebopt; groebner {x^3 + y, y^2 + z*x, z - 1}$ gvarslast;", "{z,y,x}"),
        ("on gltbasis; groebner {x^2 - y, x*y - 1}$ gltb;", "{{x,y**3}}"),
        ("torder({x, y}, weighted, {1, 2})$ torder lex;", "{{x,y},weighted,1,2}"),
        ("gdimension {x + y, x - y};", "0"),
        ("hilbertpolynomial({x*y*z});", "(3*x**2 + 3*x + 2)/2"),
        ("hilbertpolynomial({x^2*y, y^3});", "x + 5"),
        ("groebnerf({x*y, x^2 - x}, {x, y}, {x});", "{{x - 1,y}}"),
        ("groebrestriction := nonnegative$ groebnerf {x^3 - x};", "{{x - 1},{x}}"),
        ("groebrestriction := positive$ groebnerf {x^3 - x};", "{{x - 1}}"),
        ("on rounded; groebner {2*x - y, 4*y^2 - 1};", "{x - 0.5*y,y**2 - 0.25}"),
        ("groebnerf {x, x - 1};", "{{1}}"),
        ("idealquotient({x^2 + y, x*y}, 2*x + 2*y);", "{x**2,y}"),
        ("gsort {x + y^2, x^2, 0};", "{x**2,x + y**2,0}"),
    ],
)
def test_further_operators(script, expected):
    assert value(script) == expected


@pytest.mark.parametrize(
    ("script", "message"),
    [
        ("torder({x}, weighted, {0});", "torder wants positive weights after weighted"),
        ("torder({x}, matrix, mat((-1)));", "torder wants a matrix of integers, each column"),
        (
            "torder({}, matrix, mat((1)))$ groebner {x*y};",
            "the matrix of torder is for 1 variables",
        ),
        ("groebnert {x};", "groebnert wants equations of the form name = polynomial, not x"),
        ("gspoly(mat((x, y)) = mat((1, 2)), y);", "gspoly wants a polynomial as argument 1"),
        ("dd_groebner(0, 2, {x});", "dd_groebner wants a graded order"),
    ],
)
def test_bad_orders_and_names_are_refused(script, message):
    assert error(script).startswith(message)


@pytest.mark.parametrize(
    ("script", "expected"),
    [
        ("groebner({a*x + y, x + y}, {x, y})$ glterms;", "{a - 1}"),
        ("groebner({(a - 1)*x + y, (a + b)*y^2 - z}, {x, y, z})$ glterms;", "{a - 1,a + b}"),
        ("glterms := 3$ groebner({a*x}, {x})$ glterms;", "3"),
        ("gmodule := {u, v}$ groebner({x*u + v, y*u}, {x, y, u, v});", "{x*u + v,y*u,y*v}"),
        ("gorders := {lex}$ greduce_orders(y^2 + 1, {x - y^2 - 1});", "y**2 + 1"),
        ("torder({x, y}, revgradlex)$ glexconvert({y^2 - x, x^2 - 2});", "{ - x + y**2,y**4 - 2}"),
    ],
)
def test_side_results_and_settings(script, expected):
    assert Run().values(script)[-1] == expected


@pytest.mark.parametrize("order", ORDERS)
@pytest.mark.parametrize("seed", range(6))
def test_the_basis_is_the_same_whichever_order_of_pairs_wins(seed, order, monkeypatch):
    random = Random(seed)
    given = [random_polynomial(random, [1, -2, 3, A]) * random.choice([X, Y, 1]) for _ in range(3)]
    script = f"torder({{x,y,z}}, {order})$ groebner {{{','.join(map(str, given))}}};"
    monkeypatch.setattr(buchberger, "_HANDICAP", 10**9)
    by_the_likelier = value(script)
    monkeypatch.setattr(buchberger, "_HANDICAP", 0)
    assert value(script) == by_the_likelier


def test_a_system_whose_coefficients_swell_under_the_least_lcm():
    script = """torder({x, y, z}, revgradlex)$
        groebner {8x^2*y^2 + 5x*y^3 + 3x^3*z + x^2*y*z, x^5 + 2y^3*z^2 + 13y^2*z^3 + 5y*z^4,
            8x^3 + 12y^3 + x*z^2 + 3, 7x^2*y^4 + 18x*y^3*z^2 + y^3*z^3};"""
    assert value(script) == "{4*y**3 + 1,z**2,x}"
