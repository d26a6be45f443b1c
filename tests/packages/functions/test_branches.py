"""A formula that was simplified with unknowns in it has the right value when they are negative."""

import cmath

import pytest

from tests.support import value


def number(script, expression):
    parts = (value(f"{script} {part}({expression});") for part in ("repart", "impart"))
    return complex(*[float(part.replace(" ", "")) for part in parts])


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("sqrt(1/x)", 0.5j),
        ("sqrt(y^2/x)", 1.5j),
        ("sqrt(2/(x + 2))", 1j),
        ("sqrt(1/x^3)", 0.125j),
        ("sqrt((x + 3)^3)", 1j),
        ("sqrt(x/(2 + i))", cmath.sqrt(-4 / (2 + 1j))),
        ("(1/x)^n", 0.5j),
        ("(x^2)^(1/3)", 16 ** (1 / 3)),
        ("(x^4*(y + 6))^(1/3)", 768 ** (1 / 3)),
        ("abs(x^(2*n))", 4),
        ("sign(x^(2*n))", -1),
        ("abs(x^(2*n) + 1)", 3),
        ("abs(y^2*(x + 3)^(2*n))", 9),
        ("log(e^(5*i))", cmath.log(cmath.exp(5j))),
        ("log(1/e^(4*i))", cmath.log(cmath.exp(-4j))),
        ("log10(10^(2*i))", cmath.log10(10**2j)),
        ("sqrt(e^(5*i))", cmath.sqrt(cmath.exp(5j))),
        ("sqrt(3*2^(7*i))", cmath.sqrt(3 * 2**7j)),
    ],
)
def test_value_after_substitution(formula, expected):
    script = f"r := {formula}$ on rounded, complex;"
    assert number(script, "sub(x = -4, y = -3, n = 1/2, r)") == pytest.approx(expected)


def test_powers_with_noncommuting_exponents_keep_their_order():
    script = "operator a, b; noncom a, b; e^a(1)*e^b(1) - e^b(1)*e^a(1);"
    assert value(script) == "e**a(1)*e**b(1) - e**b(1)*e**a(1)"


def test_a_pattern_may_declare_signs():
    assert value("operator m; let sign(m(~k)) => 1; sqrt(m(1)^2) + abs(m(2));") == "m(2) + m(1)"


@pytest.mark.parametrize("call", ["repart(e**p(1))", "impart(sin(p(1)))"])
def test_a_function_of_a_noncommuting_argument_is_not_split(call):
    assert value(f"operator p; noncom p; {call};") == call


@pytest.mark.parametrize(
    ("formula", "at_a_half"),
    [
        ("sqrt(1 - e^2)", "sqrt(3)/2"),
        ("(1 - e^2)^(3/2)", "3*sqrt(3)/8"),
        ("1/sqrt(1 - e)", "sqrt 2"),
    ],
)
def test_e_in_a_sum_under_a_root_may_be_an_eccentricity(formula, at_a_half):
    assert value(f"sub(e = 1/2, {formula}) - {at_a_half};") == "0"
