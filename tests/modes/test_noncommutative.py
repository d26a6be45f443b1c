import pytest

from tests.support import values


def test_a_right_factor_cancels():
    script = "noncom p, q; 2*p(1)/p(1); (p(1) + x)*q(1)/q(1); x*(p(1) + q(1))/(p(1) + q(1));"
    assert values(script) == ["2", "p(1) + x", "x"]


@pytest.mark.parametrize(
    "identity",
    [
        "(p(1)*q(1)/p(1))*p(1) = p(1)*q(1)",
        "1/(p(1)*q(1)) = q(1)^(-1)*p(1)^(-1)",
        "p(1)^(-2)*p(1)^3 = p(1)",
        "1/(1/(p(1) + q(1))) = p(1) + q(1)",
        "e^p(1)*e^(2*p(1)) = e^(3*p(1))",
        "e^(x + p(1))/e^p(1) = e^x",
        "df(1/p(x), x) = -p(x)^(-1)*df(p(x), x)*p(x)^(-1)",
        "df(e^(x*p(1)), x) = e^(x*p(1))*p(1)",
    ],
)
def test_identity_of_powers_and_inverses(identity):
    assert values(f"noncom p, q; if {identity} then yes else no;") == ["yes"]


@pytest.mark.parametrize(
    "fallacy",
    [
        "p(1)*q(1)/p(1) = q(1)",
        "e^p(1)*e^q(1) = e^q(1)*e^p(1)",
        "e^p(1)*e^q(1) = e^(p(1) + q(1))",
        "sqrt(p(1))*q(1) = q(1)*sqrt(p(1))",
        "df(sin p(x), x) = cos(p(x))*df(p(x), x)",
    ],
)
def test_what_holds_only_for_commuting_things(fallacy):
    assert values(f"noncom p, q; if {fallacy} then yes else no;") == ["no"]


def test_a_pattern_takes_noncommuting_calls_only_as_neighbours():
    script = "noncom p, q; operator f, h; let f(~u)*h(~v) => u*v;"
    assert values(f"{script} f(p(1))*h(p(2))*q(1); f(p(1))*q(1)*h(p(2));") == [
        "p(1)*p(2)*q(1)",
        "f(p(1))*q(1)*h(p(2))",
    ]


def test_a_float_coefficient_stays_a_float():
    assert values("noncom p; on rounded; 0.5*p(1);") == ["0.5*p(1)"]


def test_floats_beside_a_polynomial_denominator():
    script = "noncom p; let z^3 = 0; u := p(1)*z/(1 + w^2) + p(2)*(x/4 + z)$ on rounded;"
    assert values(f"{script} sub(w = 1, coeffn(u, p(2), 1));") == ["0.25*x + z"]
