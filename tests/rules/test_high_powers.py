"""Power rules that are applied to a whole polynomial at once."""

from tests.support import values


def test_each_kernel_is_lowered_in_turn():
    script = "let x^2 = 1 - y, z^3 = 2*z; (x + z)^3 + x^5*z^4 - 2*x*z^2*(1 - y)^2;"
    assert values(script) == ["- x*y + 3*x*z**2 + x - 3*y*z + 5*z"]


def test_one_rule_may_feed_another():
    assert values("let x^2 = 3, y^2 = x; x*y^2 + y^4 + y;") == ["y + 6"]


def test_a_rule_that_reads_a_variable_sees_its_new_value():
    script = "c := 1$ let x^2 => c; x^2 + x; c := 2$ x^2 + x;"
    assert values(script) == ["x + 1", "x + 2"]
