"""A denominator that keeps coming back is factored once, which must change no result."""

import pytest

from modes.polynomial import cancelling
from tests.support import values


@pytest.fixture(autouse=True)
def nothing_remembered():
    cancelling._denominator.cache_clear()


@pytest.mark.parametrize(
    ("quotient", "lowest"),
    [
        ("(x^2 - y^2)*(x + y)/((x + y)^3*(x + 1))", "(x - y)/(x**2 + x*y + x + y)"),
        ("(6*x + 6*y)/(4*x^2 - 4*y^2)", "3/(2*(x - y))"),
        ("(x*y + x)/(x*y - x^2)", "( - (y + 1))/(x - y)"),
        ("(x^2 - 1)/(1 - x)", "- (x + 1)"),
        ("(x + 2)/(x + 1)", "(x + 2)/(x + 1)"),
    ],
)
def test_a_quotient_is_the_same_each_time(quotient, lowest):
    assert values(f"{quotient};" * 8) == [lowest] * 8


def test_a_factor_that_divides_only_at_the_sample_point_stays():
    x = cancelling._sample_point(1)[0]
    top = f"x^2 + x - {x * x + x}"
    assert values(f"den(({top})/(x^2 + 1));" * 8) == ["x**2 + 1"] * 8


def test_only_so_many_denominators_are_kept():
    values("for k := 1:300 do (x + 1)/(x + k*y);")
    assert cancelling._denominator.cache_info().currsize == 256
