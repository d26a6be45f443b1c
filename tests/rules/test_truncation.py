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


def test_long_noncommuting_product_is_the_full_one_cut():
    series = "noncom x, y; w := for j := 0:3 sum for k := 0:3 sum z^(j + k)*x(0)^j*y(0)^k/(j + 1)$"
    assert values(f"{series} full := w*w$ let z^5 = 0; w*w - full;") == ["0"]


def test_product_in_very_many_kernels_is_the_full_one_cut():
    series = "operator f; w := for k := 1:70 sum f(k)*z^remainder(k, 4)$"
    assert values(f"{series} full := w*w$ let z^4 = 0; w*w - full;") == ["0"]
