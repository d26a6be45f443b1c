import pytest

from tests.support import error, value, values


@pytest.mark.parametrize(
    ("call", "expected"),
    [
        ("impart exp(a + i*b)", "e**a*sin(b)"),
        ("repart(e^(i*pi/3))", "1/2"),
        ("impart log(-2)", "pi"),
        ("repart sqrt(1 + i)", "2**(1/4)*cos(pi/8)"),
        ("repart sqrt(a^2 + 1)", "sqrt(a**2 + 1)"),
        ("impart sqrt a", "impart(sqrt(a))"),
        ("impart asin 2", "impart(asin(2))"),
        ("conj(i*sin a)", "- sin(a)*i"),
        ("abs(a)^3", "abs(a)*a**2"),
    ],
)
def test_parts_with_real_names(call, expected):
    assert value(f"realvalued a, b; {call};") == expected


def test_a_declaration_reaches_stored_values_and_can_be_undone():
    script = "p := impart x$ realvalued x; p; notrealvalued x; p;"
    assert values(script) == ["0", "impart(x)"]


def test_a_rule_for_a_name_reaches_into_products():
    assert value("let impart(x) = 0; impart(i*x^2);") == "repart(x)**2"


def test_i_cannot_be_real():
    assert error("realvalued i;") == "realvalued wants names that can be real, not i"
