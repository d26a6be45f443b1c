from fractions import Fraction
from itertools import combinations
from random import Random

import pytest

from tests.packages.matrices.samples import random_matrix
from tests.support import error, value, values

LOAD = "load_package linalg; "


def holds(script, *conditions):
    tests = "".join(f"if {condition} then yes else no;" for condition in conditions)
    return values(LOAD + script + tests) == ["yes"] * len(conditions)


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("entries", [range(-9, 10), [1, 2, "i", "1 + i", -3], [1, "x", "y", 3, 7]])
def test_triangular_factors_multiply_back(entries, seed):
    script = f"m := {random_matrix(Random(seed), 3, 3, entries)} + 20*make_identity 3$"
    assert holds(script + "r := lu_decom m$", "first r*second r = convert(m, third r)")


@pytest.mark.parametrize("seed", range(3))
def test_cholesky_multiplies_back(seed):
    script = f"a := {random_matrix(Random(seed), 3, 3)}$ m := a*tp a + a^0$ r := cholesky m$"
    assert holds(script, "first r*second r = m")


@pytest.mark.parametrize("seed", range(4))
def test_pseudo_inverse_meets_the_conditions_of_penrose(seed):
    random, entries = Random(seed), [0, 1, -2, 3, "i"]
    matrix = f"{random_matrix(random, 4, 2, entries)}*{random_matrix(random, 2, 3, entries)}"
    assert holds(
        f"m := {matrix}$ p := pseudo_inverse m$",
        "m*p*m = m",
        "p*m*p = p",
        "hermitian_tp(m*p) = m*p",
        "hermitian_tp(p*m) = p*m",
    )


def test_a_rounded_pseudo_inverse_ignores_rounding_in_the_rank():
    script = "on rounded; m := mat((1, sqrt 2), (sqrt 2, 2))$ p := pseudo_inverse m$"
    assert holds(script, "abs(p(1, 1) - 1/9) < 1e-12")


@pytest.mark.parametrize(("height", "width"), [(2, 4), (4, 2), (3, 3)])
def test_singular_values_fall_and_multiply_back(height, width):
    script = f"""on rounded; m := {random_matrix(Random(height), height, width)}$ r := svd m$
        s := second r$ d := first r*s*tp third r - m$"""
    assert holds(script, "trace(d*tp d) < 1e-24", "s(1, 1) >= s(2, 2)")


@pytest.mark.parametrize("seed", range(3))
def test_gram_schmidt_is_orthonormal(seed):
    script = f"""a := {random_matrix(Random(seed), 3, 4, range(-20, 20))}$
        r := gram_schmidt(for j := 1:3 collect for k := 1:4 collect a(j, k))$
        matrix q(3, 4); for j := 1:3 do for k := 1:4 do q(j, k) := part(r, j, k);"""
    assert holds(script, "q*tp q = make_identity 3", "rank matrix_stack(a, q) = 3")


def best_vertex(gains, limits):
    """Try every crossing of two of the lines `a*x + b*y <= c`."""
    found = []
    for (a, b, c), (p, q, r) in combinations(limits, 2):
        if below := a * q - b * p:
            x, y = Fraction(c * q - b * r, below), Fraction(a * r - c * p, below)
            if all(u * x + v * y <= w for u, v, w in limits):
                found.append(gains[0] * x + gains[1] * y)
    return max(found, default=None)


@pytest.mark.parametrize("seed", range(20))
def test_simplex_finds_the_best_vertex(seed):
    random = Random(seed)
    gains = [random.randint(-4, 4), random.randint(1, 4)]
    limits = [(1, 1, 9), *[[random.randint(-4, 4) or 1 for _ in "abc"] for _ in range(3)]]
    constraints = ",".join(f"({a})*x + ({b})*y <= {c}" for a, b, c in limits)
    script = f"{LOAD} first simplex(max, ({gains[0]})*x + {gains[1]}*y, {{{constraints}}})"
    best = best_vertex(gains, [*limits, (-1, 0, 0), (0, -1, 0)])
    if best is None:
        assert "no point that meets all the constraints" in error(script)
    else:
        assert value(f"{script} - ({best});") == "0"


def test_simplex_keeps_a_constant_term_and_takes_bounds():
    script = "simplex(min, x + 5, {x + y >= 1, y <= 3}, {-infinity <= x <= 4});"
    assert value(LOAD + script) == "{3,{x=-2,y=3}}"


def test_a_relation_between_numbers_is_still_a_test():
    script = "procedure small n; n <= 3$ for k := 3:4 collect if small k then yes else no;"
    assert value(LOAD + script) == "{yes,no}"


def test_random_matrices_take_the_shape_of_the_switches():
    script = "on only_integer, symmetric, not_negative; m := random_matrix(4, 4, 50)$"
    assert holds(script, "m = tp m", "m = abs m", "fixp det m", "rank m > 1")


def test_indices_stay_whole_in_any_number_domain():
    script = (
        "on rounded; w := mat((1, 2), (3, 4))$ for each k in {2} collect stack_rows(w, {k*1.0, 1});"
    )
    assert value(LOAD + script) == "{mat((3,4),(1,2))$}"


def test_the_names_are_the_scripts_until_it_loads():
    assert values("operator minor; minor(1); pivot := 2$ load_package linalg; pivot;") == [
        "minor(1)",
        "2",
    ]


@pytest.mark.parametrize(
    ("script", "message"),
    [
        ("minor(mat((1)), 1, 1);", "nothing would be left of a 1 by 1 matrix"),
        ("get_rows(mat((1, 2)), {1, 2});", "a 1 by 2 matrix has no row 2"),
        ("on modular; setmod 2; stack_rows(make_identity 3, {3});", "cannot tell 1 from 3"),
        ("stack_rows(mat((1, 2)), {});", "must not be empty"),
        ("swap_entries(mat((1, 2)), {1}, {1, 2});", "an entry is named by {row, column}"),
        ("copy_into(mat((1, 2)), mat((1, 2)), 1, 2);", "does not fit"),
        ("pivot(mat((log 4 - 2*log 2)), 1, 1);", "which is 0"),
        ("diagonal mat((1, 2));", "diagonal wants a square matrix"),
        ("toeplitz {};", "toeplitz wants a scalar or a list of such, not {}"),
        ("hilbert(2, 3);", "division by zero"),
        ("find_companion(mat((1, 2), (3, 4)), x);", "wants a companion matrix"),
        ("cholesky mat((1, 2), (2, 1));", "positive definite"),
        ("cholesky mat((1, 2), (0, 1));", "symmetric"),
        ("svd mat((x));", "svd wants a matrix of numbers, not x"),
        ("gram_schmidt({1}, {1, 2});", "vectors of one length"),
        ("coeff_matrix(x*y = 1);", "wants linear expressions"),
        ("simplex(max, 1/x, {x <= 1});", "wants linear expressions"),
        ("simplex(max, x, {x >= 1});", "has no bound"),
        ("simplex(best, x, {x <= 1});", "wants max or min"),
        ("make_identity 10000000;", "memory"),
    ],
)
def test_wrong_input_is_refused(script, message):
    assert message in error(LOAD + script)
