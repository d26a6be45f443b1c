import pytest

from tests.support import Run, values


@pytest.mark.parametrize(
    ("call", "expected"),
    [
        ("sum(k, k, 1, 10^9)", "500000000500000000"),
        ("sum(k, k, 5, 1)", "0"),
        ("sum(1/k, k, n, n + 1)", "(2*n + 1)/(n*(n + 1))"),
        ("sum((-1)^k*k, k, 1, n)", "(2*( - 1)**n*n + ( - 1)**n - 1)/4"),
        ("sum(1/(k*(k + 1)*(k + 2)), k, 1, n)", "(n*(n + 3))/(4*(n**2 + 3*n + 2))"),
        ("sum(1/k + 1, k, 1, n)", "sum(1/k,k,1,n) + n"),
        ("sum(binomial(n, k), k, 0, n)", "2**n"),
        ("sum(1/2^k, k, 0, infinity)", "2"),
        ("sum(1/k^2, k, 1, infinity)", "pi**2/6"),
        ("sum((-1)^k, k, 0, infinity)", "sum(( - 1)**k,k,0,infinity)"),
        ("sum(1/(k*(k + 1)), k, -3, infinity)", "sum(1/(k**2 + k),k,-3,infinity)"),
        ("prod(2*k, k, 1, n)", "2**n*factorial(n)"),
        ("prod(x + k, k, 0, n)", "gamma(n + x + 1)/gamma(x)"),
        ("prod(1 - 1/k^2, k, 2, infinity)", "1/2"),
        ("prod(n - k, k, 0, m)", "prod( - k + n,k,0,m)"),
    ],
)
def test_closed_form(call, expected):
    assert Run().values(f"{call};") == [expected]


def test_df_goes_inside_a_sum_and_ignores_its_index():
    script = "operator a; s := sum(a(k)*sin(k*x), k, 0, n)$ df(s, x); df(s, k);"
    assert values(script) == ["sum(a(k)*cos(k*x)*k,k,0,n)", "0"]


def test_the_users_rule_comes_first():
    script = "operator h; let sum(1/~k, ~k, 1, ~n) => h(n); sum(2/j + 1, j, 1, m);"
    assert values(script) == ["2*h(m) + m"]
