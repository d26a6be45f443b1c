from random import Random

import pytest

from tests.support import error, value, values


def random_polynomial(random, terms):
    return " + ".join(
        f"({random.randint(-3, 3)})*p^{random.randint(0, 3)}*q^{random.randint(0, 3)}"
        f"*k^{random.randint(0, 1)}"
        for _ in range(terms)
    )


@pytest.mark.parametrize("seed", range(12))
def test_a_multiple_of_the_relation_is_removed_and_the_value_kept(seed):
    random = Random(seed)
    script = f"""short := {random_polynomial(random, 2)}$
        f := short + (p^2 + q^2 - 1)*({random_polynomial(random, 4)})$
        g := compact(f, {{p^2 + q^2 = 1}})$
        sub(p = 2*s/(1 + s^2), q = (1 - s^2)/(1 + s^2), g - f); length g; length f;"""
    difference, after, before = values(script)
    assert difference == "0" and int(after) <= min(int(before), 4)


def test_a_product_of_short_factors_is_found():
    assert value("compact((1 - p^2)^3*(1 - q^2)^3, {p^2 + q^2 = 1});") == "p**6*q**6"


def test_a_list_is_shortened_element_by_element_and_no_rule_stays():
    assert values("compact({x + y, x + y + z}, {x + y = s}); x + y;") == ["{s,s + z}", "x + y"]


@pytest.mark.parametrize(
    ("script", "message"),
    [
        ("compact(1/(x + y), {x + y});", "make the denominator 0"),
        ("compact(mat((x)), {x});", "wants a scalar or a list"),
        ('compact(x, {"x"});', "wants equations or expressions"),
    ],
)
def test_wrong_input_is_refused(script, message):
    assert message in error(script)
