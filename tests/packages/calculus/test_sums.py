import pytest

from modes.kernel import Kernel
from reduce_py.algebra.workbench import workbench
from reduce_py.packages.calculus.axis import Axis
from reduce_py.packages.calculus.summation.checks import PartialSums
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


TERMS = [
    "k^2*q^k",
    "1/((k + 1)*(k + 4))",
    "k/(k^4 + k^2 + 1)",
    "(k^2 + k + 1)*factorial k",
    "k/factorial(k + 1)",
    "binomial(2*k, k)/4^k",
    "(-1)^k*binomial(20, k)",
    "sqrt(k + 2) - sqrt k",
    "log(1 + 1/k) - 2*log(k + 3)",
    "sin(k*q + 1)",
    "(-1)^k*cosh(k*q)",
    "k^2*2^k*cos(k*q)",
    "sin(k*q)^3*cos(k)",
    "sin(k)*sinh(k*q)",
    "binomial(n, k)*q^k*k",
    "binomial(n, k)^2",
]


@pytest.mark.parametrize("term", TERMS)
def test_a_closed_form_equals_the_partial_sums(term, without_sympy):
    script = f"""s := sum({term}, k, 1, n)$ if freeof(s, sum) then closed;
        d := for each m in {{1, 2, 5}} collect sub(n = m, q = 2/7, s - for k := 1:m sum {term})$
        on rounded; for each gap in d collect round(10^6*gap);"""
    assert Run().values(script) == ["closed", "{0,0,0}"]


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        ("k*x^k, k, 1", "x/(x**2 - 2*x + 1)"),
        ("cos(k*x)/2^k, k, 0", "(2*(cos(x) - 2))/(4*cos(x) - 5)"),
        ("1/(k*(k + 1)), k, n", "1/n"),
        ("1/(k^2*(k + 1)^2), k, 1", "(pi**2 - 9)/3"),
        ("(-1)^k/(2*k + 1)^3, k, 0", "pi**3/32"),
        ("(-1)^k/(3*k + 1), k, 0", "(sqrt(3)*log(2) + pi)/(3*sqrt(3))"),
        ("1/(k^2 + 1), k, -infinity", "coth(pi)*pi"),
        ("1/(k^2 - a^2), k, 1", "( - cot(a*pi)*a*pi + 1)/(2*a**2)"),
        ("1/(k*2^k), k, 1", "log(2)"),
        ("k^3/factorial k, k, 1", "5*e"),
        ("1/factorial(k + 2), k, 0", "e - 2"),
        ("(-1)^k*x^(2*k + 1)/factorial(2*k + 1), k, 0", "sin(x)"),
        ("binomial(a, k)*x^k, k, 0", "(x + 1)**a"),
        ("1/k^s, k, 2", "zeta(s) - 1"),
        ("log(1 - 1/k^2), k, 2", "- log(2)"),
        ("-1/sqrt k, k, 1", "- infinity"),
    ],
)
def test_an_infinite_sum_needs_no_sympy(arguments, expected, without_sympy):
    assert Run().values(f"sum({arguments}, infinity);") == [expected]


@pytest.mark.parametrize(
    "arguments",
    [
        "(-2)^k, k, 0, infinity",
        "(-1)^k*k/(k + 1), k, 0, infinity",
        "x^k + x^(-k), k, 1, infinity",
        "1/((k + 5)*(k + 6)), k, -infinity, 0",
        "1/((k + 5)*(k + 6)), k, -n, 0",
        "1/(k*(k + 1)), k, -n, n",
        "(-1)^k*k*binomial(n, k), k, 0, n",
    ],
)
def test_a_sum_that_diverges_or_has_cases_stays(arguments):
    assert Run().values(f"sum({arguments});")[0].startswith("sum(")


@pytest.mark.parametrize(
    ("term", "claimed", "is_right"),
    [
        ("1/k^2", "pi^2/6", True),
        ("1/k^2", "pi^2/6 + 1/10^7", False),
        ("(-1)^k/k", "-log(2)", True),
        ("x^k", "x/(1 - x)", True),
        ("x^k", "x/(1 - abs(x))", False),
        ("(-1)^k*k", "-1/4", False),
        ("(-1)^k", "-1/2", False),
    ],
)
def test_a_claimed_value_is_compared_with_partial_sums(term, claimed, is_right):
    axis, names = Axis(workbench(Run().engine), Kernel("k")), {n: Kernel(n) for n in "kx"}
    claimed, term = (axis.bench.formula(text, **names) for text in (claimed, term))
    assert PartialSums(axis, term, 1).tend_to(claimed) == is_right


def test_a_lone_bound_is_the_lower_one():
    assert values("sum(1, k, n);") == ["k - n + 1"]


def test_a_product_keeps_a_call_for_each_unknown_factor():
    assert values("operator f; prod(2/f(k), k, 1, n);") == ["2**n/prod(f(k),k,1,n)"]


def test_wallis_product(without_sympy):
    assert Run().values("prod(4*k^2/(4*k^2 - 1), k, 1, infinity);") == ["pi/2"]


def test_the_index_may_be_i():
    assert values("sum(i, i, 1, n); sum(1/(i + 1), i, 1, n);") == [
        "(n*(n + 1))/2",
        "sum(1/(i + 1),i,1,n)",
    ]


@pytest.mark.usefixtures("without_sympy")
@pytest.mark.parametrize(
    "term", ["sin(k*x)/k^3", "(-1)^k*cos(k*x)/k^4", "cos((2*k + 1)*x)/(2*k + 1)^4"]
)
def test_a_fourier_sum_holds_in_every_period(term):
    run = Run()
    run.text(f"s := sum({term}, k, 2, infinity)$ on rounded;")
    for x in (-5, 1, 9):
        gap = f"sub(x = {x}, s) - for k := 2:300 sum sub(x = {x}, {term})"
        assert run.values(f"if abs({gap}) < 0.00001 then 1 else 0;") == ["1"]


@pytest.mark.usefixtures("without_sympy")
def test_a_fourier_sum_is_a_polynomial_in_a_known_period_and_the_mean_at_a_jump():
    script = """sum(sin(k)/k, k, 1, infinity); sub(x = 2*pi, sum(sin(k*x)/k, k, 1, infinity));
        assume 0 < x, x < pi; sum(sin((2*k - 1)*x)/(2*k - 1), k, 1, infinity);"""
    assert Run().values(script) == ["(pi - 1)/2", "0", "pi/4"]
