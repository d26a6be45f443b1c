from tests.support import value, values


def test_a_reciprocal_is_replaced_in_every_power():
    assert values("let 1/u = v; a/u^2; u; a/(u + 1);") == ["a*v**2", "u", "a/(u + 1)"]


def test_the_denominator_may_be_a_sum():
    assert value("let 1/(1 + x) = w; a/(x^2 - 1);") == "(a*w)/(x - 1)"


def test_the_denominator_may_be_a_pattern():
    assert value("operator f, r; let 1/f(~x) => r(x); a/(f(1)*f(b)^2);") == "r(b)**2*r(1)*a"


def test_clear_removes_a_quotient_rule():
    assert value("let u^(-1) = v; clear 1/u; 1/u;") == "1/u"
