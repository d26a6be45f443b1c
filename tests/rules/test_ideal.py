from itertools import permutations

import pytest

from tests.support import Run, value, values


def test_a_consequence_of_the_rules_is_zero():
    assert value("on ideal; let x^2+y^2 = 1, x*y = 2; x^3 + 2*y - x;") == "0"


@pytest.mark.parametrize("rules", list(permutations(["x^2 + y^2 = 1", "x*y = 2", "z^2 = x + y"])))
def test_the_representative_does_not_depend_on_the_order_of_the_rules(rules):
    lets = "".join(f"let {rule};" for rule in rules)
    assert values(f"on ideal; {lets} z^4; y^4;") == ["5", "y**2 - 4"]


def test_a_contradiction_is_refused_and_the_earlier_rules_stay():
    run = Run()
    run.values("on ideal; let x*y = 1;")
    assert run.error("let x^2 = 0;") == "these rules contradict each other: x*y => 1; x**2 => 0"
    assert run.values("x^3*y;") == ["x**2"]


def test_clear_takes_a_rule_out_of_the_ideal():
    assert values("on ideal; let x*y = 1; p := x*y^2$ clear x*y; p; x*y;") == ["y", "x*y"]


def test_the_ideal_follows_the_values_of_its_names():
    assert values("on ideal; let x^2 = r; r := 4$ x^3; r := 9$ x^3;") == ["4*x", "9*x"]


@pytest.mark.parametrize(
    ("rules", "one", "other"),
    [
        ("r^3 = 2", "1/(r - 1)", "r^2 + r + 1"),
        ("r^2 = 3", "1/(r + k)", "(k - r)/(k^2 - 3)"),
        ("r^2 = 3, w^2 = 2", "k/(r + w)", "k*(r - w)"),
        ("2*r^2 = 1", "r^2/(r + 1)", "1 - r"),
        ("p*q = 1", "1/q^2", "p^2"),
        ("p^2 + q^2 = 1", "(1 - q)/p", "p/(1 + q)"),
        ("p^2 + q^2 = 1", "k*p^2/(1 + q)", "k - k*q"),
        ("p^2 = q^3", "p^3/(q^4 + k*q^3)", "p/(q + k)"),
    ],
)
def test_equal_quotients_have_one_form(rules, one, other):
    script = f"operator f; on ideal; let {rules}; f({one}) - f({other}); {one}; {other};"
    difference, first, second = values(script)
    assert (difference, first) == ("0", second)


def test_a_denominator_with_an_inverse_goes():
    assert values("on ideal; let r^2 = 5; 4/(r + 1); 1/r;") == ["r - 1", "r/5"]


def test_a_denominator_that_divides_zero_stays():
    assert value("on ideal; let r^2 = 4; r^3/(r + 2);") == "(4*r)/(r + 2)"


def test_two_rules_for_one_left_side_both_hold_if_given_together():
    assert values("on ideal; let p^2 = q, p^2 = r; q - r; let p^2 = 3; p^2; q - r;") == [
        "0",
        "3",
        "q - r",
    ]


@pytest.mark.parametrize(
    ("earlier", "later", "named"),
    [
        ("w^3 = 5", "r^3 = 1, r^3 = 7", {"r**3 => 1", "r**3 => 7"}),
        ("w^3 = 5, p*q = 2", "q^2 = 0", {"p*q => 2", "q**2 => 0"}),
        ("w^3 = 5", "p*q = 2, q = 0", {"p*q => 2", "q => 0"}),
        ("w^3 = 5, p*q = 2", "q = 0", {"p*q => 2", "q => 0"}),
        ("w^3 = 5, p*q = 2", "r^2 = 3, q = 0", {"p*q => 2", "q => 0"}),
    ],
)
def test_a_refusal_names_just_the_rules_that_conflict(earlier, later, named):
    run = Run()
    run.values(f"on ideal; let {earlier};")
    assert set(run.error(f"let {later};").partition(": ")[2].split("; ")) == named
    assert run.values("w^4; q; r^3;") == ["5*w", "q", "r**3"]


def test_showrules_and_tracerules_see_the_ideal():
    run = Run()
    assert run.values("on ideal; let p*q = 2; let r^2 = 3; showrules q;") == ["{p*q => 2}"]
    run.values("on tracerules; p^2*q;")
    assert run.reported == ["the ideal {p*q => 2,r**2 => 3}: p**2*q -> 2*p"]
