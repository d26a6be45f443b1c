from tests.support import error, value, values


def test_a_truncated_product_is_in_lowest_terms():
    assert value("let h^2 = 0; ((1 + h)/(1 + 2*h))*(1 + h);") == "1"


def test_a_denominator_that_truncates_to_zero_is_an_error():
    assert error("let h^2 = 0; (1/h)*(1/h);") == "division by zero"


def test_a_long_product_is_truncated_as_a_stored_one_is():
    script = "p := (1 + a + h + k)^5$ q := p*p$ let h^4 = 0, k^3 = 0; p*p - q; deg(p*p, h);"
    assert values(script) == ["0", "3"]


def test_weights_add_up_over_kernels():
    assert value("weight x = 1, y = 2$ wtlevel 3$ (x + y)^2;") == "x*(x + 2*y)"
