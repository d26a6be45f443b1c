from itertools import pairwise
from random import Random

import pytest

from tests.packages.matrices.samples import disguised, literal, random_matrix
from tests.support import error, value, values

MULTIPLIES_BACK = "if second r*first r*third r = m then yes else no;"
JORDAN_FORMS = [
    [[2, 0, 0, 0], [0, 2, 1, 0], [0, 0, 2, 0], [0, 0, 0, 5]],
    [[0, 1, 0, 0], [0, 0, 0, 0], [0, 0, 0, 1], [0, 0, 0, 0]],
    [["a", 1, 0], [0, "a", 0], [0, 0, "b"]],
    [["i", 1, 0], [0, "i", 0], [0, 0, " - i"]],
    [["sqrt(2)", 0, 0], [0, "sqrt(2)", 0], [0, 0, 1]],
]
REPEATED_QUADRATIC = [[0, -1, 1, 0], [1, 0, 0, 1], [0, 0, 0, -1], [0, 0, 1, 0]]


@pytest.mark.parametrize("form", JORDAN_FORMS)
def test_jordan_finds_a_hidden_form(form):
    assert value(f"first jordan({disguised(Random(1), form)});") == literal(form)


def test_ratjordan_links_companion_blocks_by_identities():
    hidden = disguised(Random(2), REPEATED_QUADRATIC)
    assert value(f"first ratjordan({hidden});") == literal(REPEATED_QUADRATIC)


@pytest.mark.parametrize("operator", ["jordan", "ratjordan", "frobenius"])
@pytest.mark.parametrize("form", [*JORDAN_FORMS, REPEATED_QUADRATIC])
def test_similar_forms_multiply_back(operator, form):
    script = f"""m := {disguised(Random(operator), form)}$ r := {operator} m$ {MULTIPLIES_BACK}
        if second r*third r = m^0 then yes else no;"""
    assert values(script) == ["yes", "yes"]


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("domain", ["", "on modular; setmod 3$"])
def test_frobenius_multiplies_back_whatever_the_factors(domain, seed):
    matrix = random_matrix(Random(seed), 5, 5, [0, 0, 0, 1, -1])
    assert value(f"{domain} m := {matrix}$ r := frobenius m$ {MULTIPLIES_BACK}") == "yes"


def test_named_roots_multiply_back_when_they_are_given_values():
    script = """m := mat((1, 2, 0), (3, 4, 0), (1, 1, 7))$ r := jordansymbolic m$
        r := sub(lambda21 = (5 + sqrt 33)/2, lambda22 = (5 - sqrt 33)/2, r)$
        third r*first r*part(r, 4);"""
    assert value(script) == "mat((1,2,0),(3,4,0),(1,1,7))"


@pytest.mark.parametrize("seed", range(8))
def test_smith_form_of_integers(seed):
    random = Random(seed)
    height, width = random.randint(2, 4), random.randint(2, 4)
    script = f"""m := {random_matrix(random, height, width, [0, 2, -3, 4, 6, 12])}$
        r := smithex_int m$ s := first r$ {MULTIPLIES_BACK} abs(det second r*det third r);
        for k := 1:{min(height, width)} collect s(k, k);
        for j := 1:{height} sum for k := 1:{width} sum if j = k then 0 else abs s(j, k);"""
    is_same, determinants, diagonal, off_diagonal = values(script)
    factors = [int(entry) for entry in diagonal.strip("{}").split(",")]
    assert (is_same, determinants, off_diagonal) == ("yes", "1", "0") and min(factors) >= 0
    assert all(b == 0 or b % a == 0 for a, b in pairwise(factors))


@pytest.mark.parametrize("seed", range(4))
def test_smith_form_of_polynomials(seed):
    matrix = random_matrix(Random(seed), 3, 3, [0, 0, "x", "x - 1", "x^2", "a*x", 2])
    script = f"""m := {matrix}$ r := smithex(m, x)$ {MULTIPLIES_BACK}
        df(det second r*det third r, x);"""
    assert values(script) == ["yes", "0"]


def test_each_invariant_polynomial_divides_the_next():
    assert value("s := first smithex(mat((x, 0), (0, x + 1)), x)$ s;") == "mat((1,0),(0,x*(x + 1)))"


@pytest.mark.parametrize(
    ("script", "message"),
    [
        ("frobenius mat((1, 2));", "frobenius wants a square matrix"),
        ("jordan mat((0, 1, 0), (0, 0, 1), (1, 1, 0));", "try on rounded"),
        ("jordansymbolic mat((lambda));", "wants a matrix without lambda"),
        ("smithex_int mat((1, 1/2));", "wants a matrix of integers, not 1/2"),
        ("smithex(mat((1/x)), x);", "wants polynomials in x"),
        ("smithex(mat((sin x)), x);", "wants polynomials in x"),
    ],
)
def test_wrong_input_is_refused(script, message):
    assert message in error(script)
