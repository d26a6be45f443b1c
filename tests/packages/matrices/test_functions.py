from random import Random

import mpmath
import pytest

from tests.packages.matrices.samples import disguised, literal, random_rows
from tests.support import Run, error, value, values

FORMS = {
    "distinct": [[1, 0, 0], [0, -2, 0], [0, 0, 3]],
    "defective": [[2, 1, 0], [0, 2, 1], [0, 0, 2]],
    "rotating": [[1, -2, 0], [2, 1, 0], [0, 0, 3]],
    "surds": [[0, 1], [1, 1]],
    "resonant": [[0, -1, 1, 0], [1, 0, 0, 1], [0, 0, 0, -1], [0, 0, 1, 0]],
    "symbolic": [["a", 1], [0, "b"]],
    "complex": [["i", 1], [0, "i"]],
}


def floats(text):
    return [float(number) for number in text.strip("{}").replace(" ", "").split(",")]


@pytest.mark.parametrize("form", FORMS)
def test_the_exponential_solves_its_differential_equation(form):
    script = f"""m := {disguised(Random(form), FORMS[form])}$ flow := exp(s*m)$
        if df(flow, s) = m*flow and sub(s = 0, flow) = m^0 then yes else no;"""
    assert value(script) == "yes"


@pytest.mark.parametrize("form", FORMS)
def test_a_symbolic_power_agrees_with_whole_ones(form):
    script = f"""m := {disguised(Random(form), FORMS[form])}$ power := m^n$
        for each k in {{-1, 0, 3}} collect if sub(n = k, power) = m^k then yes else no;"""
    assert value(script) == "{yes,yes,yes}"


def test_conjugate_eigenvalues_give_sines_and_cosines():
    rotation = "mat((cos(s*w),sin(s*w)/w),( - sin(s*w)*w,cos(s*w)))"
    assert value("e^(s*mat((0, 1), (-w^2, 0)));") == rotation


def test_roots_and_other_bases():
    script = "sqrt mat((5, 4), (4, 5)); 2^mat((1, 1), (0, 1)); abs mat((-1, 2));"
    assert values(script) == ["mat((2,1),(1,2))", "mat((2,2*log(2)),(0,2))", "mat((1,2))"]


def test_the_power_of_a_singular_matrix_says_where_it_holds():
    run = Run()
    assert run.values("mat((1, 1), (0, 0))^n;") == ["mat((1,1),(0,0))"]
    assert "needs n > 0" in run.reported[0]


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("call", ["exp m", "sub(s = 1, exp(s*m))"])
def test_a_rounded_exponential_agrees_with_mpmath(call, seed):
    rows = random_rows(Random(seed), range(-3, 4), 4, 4)
    script = f"on rounded; m := {literal(rows)}$ r := {call}$ for k := 1:4 collect r(2, k);"
    assert floats(value(script)) == pytest.approx(list(mpmath.expm(rows)[1, :]), rel=1e-9)


@pytest.mark.parametrize("seed", range(4))
def test_numerical_eigenpairs_satisfy_their_equation(seed):
    rows = random_rows(Random(seed), range(-9, 10), 5, 5)
    script = f"""on rounded, complex; m := {literal(rows)}$
        for each p in num_eigen m collect begin scalar r;
          r := m*second p - first p*second p; return for k := 1:5 sum abs r(k, 1) end;"""
    assert floats(value(script)) == pytest.approx([0] * 5, abs=1e-10)


@pytest.mark.parametrize(
    ("matrix", "eigenvalues"),
    [
        ("mat((2, 1, 1), (1, 2, 1), (1, 1, 2))", "{1,1,4.0}"),
        ("mat((3, 1), (-1, 1))", "{2.0}"),
        ("mat((0, 0), (0, 0))", "{0,0}"),
        ("mat((0, -i), (i, 0))", "{-1,1}"),
    ],
)
def test_an_eigenvalue_comes_once_for_each_independent_vector(matrix, eigenvalues):
    assert value(f"on rounded; map(first, num_eigen {matrix});") == eigenvalues


def test_blocks_fill_a_matrix():
    assert value("a := mat((1, 2), (3, 4))$ mat((a, x), (0, a));") == (
        "mat((1,2,x,0),(3,4,0,x),(0,0,1,2),(0,0,3,4))"
    )


@pytest.mark.parametrize(
    ("script", "message"),
    [
        ("exp mat((1, 2));", "exp wants a square matrix"),
        (
            "exp mat((0, 1, 0), (0, 0, 1), (1, 1, 0));",
            "needs the roots of a polynomial of degree 3",
        ),
        ("mat((0, 1), (0, 0))^(1/2);", "this singular matrix has no power 1/2"),
        ("num_eigen mat((x));", "num_eigen wants a matrix of numbers, not x"),
        ("mat((mat((1, 2)), mat((1), (2))));", "cannot put a 2 by 1 matrix beside a 1 by 2"),
        ("mat((mat((1, 2))), (3));", "only 0 or a matrix can fill a block of 1 by 2"),
        ("sin mat((1));", "sin wants a scalar"),
        ("operator p; noncom p; 1/mat((p(1), 1), (0, p(2)));", "wants entries that commute"),
    ],
)
def test_what_has_no_value_is_refused(script, message):
    assert message in error(script)
