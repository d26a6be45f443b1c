from itertools import combinations, permutations
from random import Random

import pytest

from tests.packages.matrices.samples import literal, random_rows
from tests.support import Run, error, text, value, values

ENTRIES = {
    "numbers": ["0", "1", "-2", "3/4", "5"],
    "one kernel": ["0", "x", "x + 1", "2", "1/x", "x^2 - 3"],
    "many kernels": ["0", "a", "b - c", "a*d", "1/(a + b)", "3"],
    "radicals": ["0", "i", "sqrt 2", "1 + i*sqrt 3", "2", "sqrt 6"],
}


def leibniz(rows):
    def term(order):
        swaps = sum(a > b for a, b in combinations(order, 2))
        return "*".join(
            [f"(-1)^{swaps}", *[f"({r[at]})" for r, at in zip(rows, order, strict=True)]]
        )

    return " + ".join(map(term, permutations(range(len(rows)))))


@pytest.mark.parametrize("setting", ["", "let x^3 = 0, a^2 = 0;", "off exp;", "on complex;"])
@pytest.mark.parametrize("kind", ENTRIES)
def test_determinant_is_the_sum_over_permutations(kind, setting):
    random, run = Random(kind), Run()
    entries = [each for each in ENTRIES[kind] if "let" not in setting or "1/" not in each]
    run.text(setting)
    for size in (1, 2, 3, 5):
        rows = random_rows(random, entries, size, size)
        assert run.values(f"det {literal(rows)} - ({leibniz(rows)});") == ["0"], rows


@pytest.mark.parametrize("kind", ENTRIES)
def test_inverse_undoes_a_matrix_unless_its_determinant_is_zero(kind):
    random, run = Random(kind), Run()
    for size in (1, 2, 2, 3, 3, 3, 4):
        run.text(f"m := {literal(random_rows(random, ENTRIES[kind], size, size))}$")
        if run.values("det m;") == ["0"]:
            assert run.error("1/m;") == "a singular matrix has no inverse"
        else:
            assert run.values("if m*(1/m) = m^0 then yes;") == ["yes"]


@pytest.mark.parametrize("kind", ENTRIES)
def test_null_vectors_are_annihilated_and_make_up_the_rank(kind):
    random, run = Random(kind), Run()
    for inner in (1, 2, 2, 3):
        left, right = (random_rows(random, ENTRIES[kind], *s) for s in ((3, inner), (inner, 4)))
        rank, count, annihilated = run.values(
            f"m := {literal(left)}*{literal(right)}$ rank m; length nullspace m;"
            "for each v in nullspace m sum if m*v = mat((0),(0),(0)) then 1;"
        )
        assert int(rank) <= inner
        assert int(count) == int(annihilated) == 4 - int(rank)


@pytest.mark.parametrize(
    "script",
    [
        "rank mat((1,i),(i,-1));",
        "rank mat((sqrt 2,1),(2,sqrt 2));",
        "let c^2 = 1 - s^2; rank mat((c,1 - s),(1 + s,c));",
        "setmod 7$ on modular; rank mat((1,2),(4,1));",
        "on rounded; rank mat((sqrt 2,0.2),(10,sqrt 2));",
    ],
)
def test_a_pivot_that_simplifies_to_zero_is_not_used(script):
    assert value(script) == "1"


def test_large_matrices_of_floats_keep_their_digits():
    fill = "matrix m(9,9); for j := 1:9 do for k := 1:9 do m(j,k) := remainder(j^k*k, 11)/7;"
    exact = Run().values(f"{fill} d := det m$ w := trace(1/m)$ on rounded; d; w;")
    rounded = Run().values(f"{fill} on rounded; det m; trace(1/m);")
    numbers = [[float(each.replace(" ", "")) for each in side] for side in (exact, rounded)]
    assert numbers[1] == pytest.approx(numbers[0], rel=1e-10)


def test_floats_with_symbols_cancel_as_exact_numbers_do():
    script = "on rounded; m := mat((x + 0.1,sqrt 2,pi),(0.3,x^2,y),(1,x*y,0.25))$ w := 1/m$"
    assert value(f"{script} {{deg(den w(1,1), x), deg(num w(1,1), x)}};") == "{3,2}"


def test_inverse_under_truncation():
    assert value("let h^2 = 0; m := mat((1 + h,h),(h,1))$ m*(1/m);") == "mat((1,0),(0,1))"


def test_noncommuting_entries_keep_their_order():
    script = "operator p; noncom p; det mat((p(2),p(3)),(p(4),p(1))) - p(2)*p(1) + p(3)*p(4);"
    assert value(script) == "0"


def test_high_powers_stay_small_under_rules_and_moduli():
    assert value("mat((0,i),(i,0))^(10^20 + 2);") == "mat((-1,0),(0,-1))"
    assert value("setmod 10$ on modular; mat((1,1),(1,0))^(60*10^9);") == "mat((1,0),(0,1))"


def test_zero_and_one_by_one_matrices_mix_with_scalars():
    assert values("0 + mat((1,2)); mat((2)) + 1; mat((2))*mat((1),(2));") == [
        "mat((1,2))",
        "mat((3))",
        "mat((2),(4))",
    ]


def test_a_list_of_rows_has_lists_for_null_vectors():
    assert values("nullspace {{1,2},{2,4}}; rank {{1,2},{2,4}};") == ["{{2,-1}}", "1"]


def test_a_null_vector_is_echoed_with_spaced_signs_only_at_first():
    assert "[ - 1]" in text("nullspace mat((1,1));")
    assert "[-1]" in text("v := nullspace mat((1,1))$ v;")


@pytest.mark.parametrize(
    ("matrix", "factors"),
    [
        ("mat((1,2),(3,4))", 1),
        ("mat((a,b),(c,d))", 1),
        ("mat((i,0),(0,-i))", 2),
        ("mat((1/a,1),(0,1/2))", 2),
        ("mat((0,1,0),(0,0,1),(2,1,0))", 1),
        ("mat((2,-1,1),(0,1,1),(-1,1,1))", 2),
    ],
)
def test_eigenvectors_are_not_zero_and_fit_each_root(matrix, factors):
    script = f"""m := {matrix}$
        for each u in mateigen(m, x) collect begin scalar v;
           v := sub(first solve(first u, x), {{third u, m*third u - x*third u}});
           return {{rank first v, rank second v}}
        end;"""
    assert value(script) == "{" + ",".join(["{1,0}"] * factors) + "}"


@pytest.mark.parametrize(
    ("script", "message"),
    [
        ("mat((1,2)) + mat((1),(2));", "cannot add a 1 by 2 matrix and a 2 by 1 matrix"),
        ("mat((1,2)) + x;", "cannot add a scalar and a 1 by 2 matrix"),
        ("mat((1,2))*mat((1,2));", "cannot multiply a 1 by 2 matrix by a 1 by 2 matrix"),
        ("det mat((1,2));", "det wants a square matrix, not a 1 by 2 matrix"),
        ("1/mat((1,2));", "an inverse wants a square matrix, not a 1 by 2 matrix"),
        ("1/mat((1,i),(i,-1));", "a singular matrix has no inverse"),
        ("cofactor(mat((1,2),(3,4)),3,1);", "this 2 by 2 matrix has no such entry"),
        ("matrix m(0,2);", "a size of a matrix must be an integer from 1 up, not 0"),
        ("matrix m(2);", "matrix wants a name, alone or with its two sizes, not m(2)"),
        ("operator f; matrix f;", "f already has a meaning, and cannot be a matrix"),
        ("matrix m; m(1,1) := 2;", "this matrix was declared, but has no value yet"),
        ("mateigen(mat((x)),x);", "mateigen wants a variable that is not in the matrix, not x"),
        ("matrix m(10^6,10^6);", "the matrix is too large for memory"),
        ("mat((1,2),(3,4))^(10^12);", "the power is too large for memory"),
    ],
)
def test_bad_input_is_refused(script, message):
    assert error(script).startswith(message)


@pytest.mark.parametrize(
    "zero", ["log 4 - 2*log 2", "sin x^2 + cos x^2 - 1", "sqrt(3 + 2*sqrt 2) - sqrt 2 - 1"]
)
def test_a_zero_in_disguise_is_no_pivot(zero):
    assert values(f"m := mat((1, 1), (1, 1 + {zero}))$ rank m; length nullspace m;") == ["1", "1"]


def test_a_rule_for_the_arbitrary_constants_reaches_new_eigenvectors():
    script = "let arbcomplex(~n) => 1; third first mateigen(mat((2, 1), (1, 2)), w);"
    assert value(script) == "mat((1),(1))"


def test_declaring_a_local_sizes_the_local():
    script = """procedure f n; begin scalar k; matrix k(n, n), w(1, 1); k(1, 1) := 5; return k end$
        f 2; k; w; procedure make name; matrix name(1, 2)$ make z; z;"""
    assert values(script) == ["mat((5,0),(0,0))", "k", "mat((0))", "mat((0,0))"]


def test_declaring_a_parameter_keeps_its_value():
    assert value("procedure f m; <<matrix m(1, 2); m(1, 2)>>$ f mat((3, 4));") == "4"


def test_radicals_stay_in_the_denominator_of_an_eigenvector():
    script = "third first mateigen(mat((1, 1), (1, -1))/sqrt 2, w);"
    assert value(script) == "mat((arbcomplex(1)/(sqrt(2) - 1)),(arbcomplex(1)))"


def test_a_modulus_leaves_multiplicities_whole():
    assert value("on modular; setmod 2$ second first mateigen(mat((1, 1), (0, 1)), w);") == "2"


def test_i_stays_below_in_an_inverse_until_an_entry_is_used():
    script = "w := 1/mat((2*i, 0), (0, 3))$ w; w(1, 1); if w = mat((-i/2, 0), (0, 1/3)) then yes;"
    assert values(script) == ["mat((1/(2*i),0),(0,1/3))", "( - i)/2", "yes"]
