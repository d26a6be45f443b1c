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
