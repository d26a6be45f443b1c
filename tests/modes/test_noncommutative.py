from tests.support import error, values


def test_a_right_factor_cancels():
    script = "noncom p, q; 2*p(1)/p(1); (p(1) + x)*q(1)/q(1); x*(p(1) + q(1))/(p(1) + q(1));"
    assert values(script) == ["2", "p(1) + x", "x"]


def test_any_other_division_is_refused():
    assert "not a right factor" in error("noncom p, q; p(1)*q(1)/p(1);")


def test_a_float_coefficient_stays_a_float():
    assert values("noncom p; on rounded; 0.5*p(1);") == ["0.5*p(1)"]
