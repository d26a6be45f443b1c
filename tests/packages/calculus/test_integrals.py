import subprocess
import sys
from random import Random
from threading import Thread

import pytest

from reduce_py.algebra.sympy_bridge.budget import Budget
from reduce_py.packages.calculus import fallback
from reduce_py.packages.calculus.integrals import search
from tests.support import Run, error, value, values


@pytest.mark.parametrize(
    ("integrand", "expected"),
    [
        ("x^m", "(x**m*x)/(m + 1)"),
        ("1/(2 - x)", "- log(x - 2)"),
        ("1/(4*x + 2)", "log(2*x + 1)/4"),
        ("(x + 7)/(x^2 - x - 6)", "2*log(x - 3) - log(x + 2)"),
        ("1/(x^2 + c^2)", "atan(x/c)/c"),
        ("x/(x^2 + 1)^2", "x**2/(2*(x**2 + 1))"),
        ("1/(a + b*x^2)", "(sqrt(b)*sqrt(a)*atan((b*x)/(sqrt(b)*sqrt(a))))/(a*b)"),
        (
            "(x^4 - 3*x^2 + 6)/(x^6 - 5*x^4 + 5*x^2 + 4)",
            "atan(x**3) + atan((x**5 - 3*x**3 + x)/2) + atan(x)",
        ),
        ("1/(x*sqrt(x^2 - 9))", "(2*atan((sqrt(x**2 - 9) + x)/3))/3"),
        ("sin(x)^3", "( - cos(x)*sin(x)**2 - 2*cos(x) + 2)/3"),
        ("sin(x)*cos(x)^3", "( - cos(x)**4)/4"),
        ("cot(x)", "- log(tan(x/2)**2 + 1) + log(tan(x/2))"),
        ("x*acot(x)", "(acot(x)*x**2 + acot(x) + x)/2"),
        ("tanh(x)", "log(e**(2*x) + 1) - x"),
        ("e^x*(1 + sin(x))/(1 + cos(x))", "e**x*tan(x/2)"),
        ("2^x/(4^x + 1)", "atan(2**x)/log(2)"),
        ("e^(1/x)", "- ei(1/x) + e**(1/x)*x"),
        ("x*abs(x - 1)", "(abs(x - 1)*(2*x**2 - x - 1))/6"),
        ("x*besselj(0, x)", "besselj(1,x)*x"),
        ("sin(x)^2", "( - cos(x)*sin(x) + x)/2"),
        ("e^x*sinh(x)", "(e**(2*x) - 2*x)/4"),
        ("1/cos(x)^2", "sin(x)/cos(x)"),
        ("x^3*log(x)", "(x**4*(4*log(x) - 1))/16"),
        ("1/(1 + e^x)", "- log(e**x + 1) + x"),
        ("x/sqrt(x^2 + 5)", "sqrt(x**2 + 5)"),
        ("1/sqrt(1 - x^2)", "asin(x)"),
        ("1/(x^2 + a^2)^(3/2)", "(sqrt(a**2 + x**2)*x)/(a**2*(a**2 + x**2))"),
        ("e^sqrt(x)", "2*e**sqrt(x)*(sqrt(x) - 1)"),
        ("e^(-a*x^2)", "(sqrt(pi)*erf(sqrt(a)*x))/(2*sqrt(a))"),
        ("sin(x)/x^2", "(ci(x)*x - sin(x))/x"),
        ("abs(x)", "(abs(x)*x)/2"),
        ("1/log(x)", "ei(log(x))"),
        ("1/x + 1/(x^3 + x + 1)", "int(1/(x**3 + x + 1),x) + log(x)"),
        ("mat((x, cos(x)))", "mat((x**2/2,sin(x)))"),
    ],
)
def test_antiderivative(integrand, expected):
    assert value(f"int({integrand}, x);") == expected


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        ("1/x^2, x, -1, 1", "infinity"),
        ("1/x, x, -1, 1", "int(1/x,x,-1,1)"),
        ("1/x^2, x, -a, a", "int(1/x**2,x, - a,a)"),
        ("1/x^2, x, 1, infinity", "1"),
        ("log(1 - y)/y, y, 0, 1", "( - pi**2)/6"),
        ("1/(x - 2), x, 0, 1", "- log(2)"),
        ("abs(x), x, -1, 2", "5/2"),
        ("1/(x^2 + x + 1), x, 0, 1", "(sqrt(3)*pi)/9"),
        ("1/(2 + cos(x)), x, 0, 2*pi", "(2*sqrt(3)*pi)/3"),
        ("x^3*e^(-a*x), x, 0, infinity", "6/a**4"),
        ("sech(a*x)^2, x, 0, infinity", "1/abs(a)"),
        ("x^n, x, 0, 1", "1/(n + 1)"),
        ("1/(x^2 + a^2), x, 0, infinity", "pi/(2*abs(a))"),
        ("sin(a*x)/x, x, 0, infinity", "(abs(a)*pi)/(2*a)"),
        ("sqrt(a^2 - x^2), x, 0, a", "(abs(a)*a*pi)/4"),
        ("sin(x), x, 0, infinity", "int(sin(x),x,0,infinity)"),
    ],
)
def test_definite_integral(arguments, expected):
    assert Run().values(f"int({arguments});") == [expected]


def random_polynomial(random, degree):
    lower = [f"({random.randint(-5, 5)})*x^{n}" for n in range(1, degree)]
    return f"({' + '.join([f'x^{degree}', *lower, str(random.randint(1, 9))])})"


def random_rational(random):
    factors = [
        f"{random_polynomial(random, random.randint(1, 2))}^{random.randint(1, 3)}"
        for _ in range(random.randint(1, 3))
    ]
    quotient = f"{random_polynomial(random, random.randint(1, 5))}/({'*'.join(factors)})"
    return f"{quotient} + log{random_polynomial(random, 2)} + atan{random_polynomial(random, 1)}"


def random_wave(random):
    def factor():
        slope = random.choice(["1", "2", "-3", "1/2", "a"])
        return random.choice(
            [f"e^({slope}*x)", f"sin({slope}*x)", f"cos({slope}*x + 1)", "x", "e^(x^2)", "e^sin(x)"]
        )

    return " + ".join("*".join(factor() for _ in range(random.randint(1, 3))) for _ in range(2))


def random_tower(random):
    def part():
        inner = random.choice(["x", "x^2", "2*x + 1"])
        return random.choice(["x", "2", f"e^({inner})", f"log({inner})", f"tan({inner})"])

    return f"({part()} + {part()}*{part()})/(x + {part()})"


def test_the_parallel_risch_method_undoes_derivatives_in_a_tower(without_sympy):
    random, run = Random(5), Run()
    for function in (random_tower(random) for _ in range(12)):
        assert run.values(f"f := {function}$ df(int(df(f, x), x) - f, x);") == ["0"], function
        assert "int(" not in run.values("int(df(f, x), x);")[0], function


@pytest.mark.parametrize("generate", [random_rational, random_wave])
def test_integrating_a_derivative_gives_the_function_back(generate):
    random, run = Random(7), Run()
    for _ in range(40):
        function = generate(random)
        run.text(f"f := {function}$ r := int(df(f, x), x)$")
        check = "if freeof(r, int) then trigsimp(df(r - f, x)) else unevaluated;"
        assert run.values(check) == ["0"], function


def test_native_methods_do_not_import_sympy():
    script = """
        int(x^3 + a*x, x); int((x + 1)/(x^3 + x)^2, x); int(x^2*e^x*sin(2*x), x);
        int(x*cos(x), x, 0, pi); int(x^4*e^(-x), x, 0, infinity); int(1/(x^2 + 1), x, 0, 1);
        taylor(tan(x), x, 0, 9); sum(k^4, k, 1, n); prod(k/(k + 1), k, 1, n);
        trigsimp(sin(3*x)/sin(x)); limit(sin(x)/x, x, 0); num_int(e^x, x = (0 .. 1));
    """
    program = (
        "import sys; from tests.support import Run;"
        f"print(len(Run().values({script!r})), 'sympy' in sys.modules)"
    )
    result = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert result.stdout == "12 False\n", result.stderr


def test_exact_derivatives_of_unknown_functions():
    script = "depend u, x; depend v, x; int(u*df(v, x) + v*df(u, x), x); int(u*df(v, x), x);"
    assert values(script) == ["u*v", "int(df(v,x)*u,x)"]


def test_a_dependent_name_is_not_put_between_bounds():
    assert value("depend u, x; int(df(u, x), x, 0, 1);") == "int(df(u,x),x,0,1)"


def test_differentiating_follows_leibniz():
    script = "operator f; df(int(y*f(x), x, 0, y^2), y); df(int(f(x), x, 0, 1), x);"
    assert values(script) == ["2*f(y**2)*y**2 + int(f(x),x,0,y**2)", "0"]


def test_sub_waits_outside_the_variable_of_integration():
    assert value("operator f; sub(x = 2, int(f(x), x));") == "sub(x=2,int(f(x),x))"


def test_the_users_rule_comes_first_for_each_term():
    script = "let int(sin(~x), ~x) => 1 - cos(x); int(sin(y), y); int(3*sin(y) + 2*y, y);"
    assert values(script) == ["- cos(y) + 1", "- 3*cos(y) + y**2 + 3"]


def test_other_rules_and_switches_act_only_on_the_result():
    assert value("let x^3 = 0; int(x^2, x, 0, 1);") == "1/3"
    assert value("on rounded; int(e^(-0.5*x), x, 0, infinity);") == "2"
    assert value("on factor; int(1/(x + 1)^2, x);") == "x/(x + 1)"


def test_noncommuting_factors_keep_their_order():
    script = "operator p; noncom p; int(p(2)*p(1)/x, x); int(p(1)*p(x), x);"
    assert values(script) == ["log(x)*p(2)*p(1)", "int(p(1)*p(x),x)"]


def test_an_antiderivative_that_fails_its_check_is_not_returned(monkeypatch):
    monkeypatch.setattr(search, "_directly", lambda axis, rational, other: (axis.x, 0))
    monkeypatch.setattr(fallback, "_integrate_terms", lambda x, *terms: [x**2])
    assert value("int(sin(x), x);") == "int(sin(x),x)"


def test_a_call_past_its_budget_stays_with_a_warning_on_any_thread(monkeypatch):
    def for_ever(*args):
        while True:
            pass

    monkeypatch.setattr(fallback, "_integrate_terms", for_ever)
    run, results = Run(), []
    run.engine.state(Budget).seconds = 0.1
    thread = Thread(target=lambda: results.extend(run.values("int(x^x, x);")))
    thread.start()
    thread.join()
    assert results == ["int(x**x,x)"]
    assert [line.split("warning: ")[1] for line in run.reported] == [
        "int gave up after 0.1 seconds"
    ]


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        ("1/sqrt(x), x = (0 .. 1)", "2.0"),
        ("e^(-(x - 30)^2), x = (-infinity .. infinity)", "1.77245385091"),
        ("e^x/e^(e^x), x = (0 .. infinity)", "0.367879441171"),
        ("sin(x)/x, x = (-1 .. 1)", "1.89216614073"),
        ("e^x/10^30, x = (1 .. 0)", "- 1.71828182846e-30"),
        ("sin(x), x = (-1 .. 1)", "0"),
        ("1/x^1.01, x = (1 .. infinity)", "100.0"),
        ("1/(1 - x)^0.9, x = (0 .. 1)", "10.0"),
        ("sin(x), x, 0, pi, iterations = 30", "2.0"),
        ("x*y, {x = (0 .. 2), y = (0 .. x)}, accuracy = 4", "2.0"),
    ],
)
def test_num_int(arguments, expected):
    assert Run().values(f"num_int({arguments});") == [expected]


def test_num_int_follows_the_precision():
    script = "on rounded; precision 30$ num_int(4/(1 + x^2), x = (0 .. 1));"
    assert value(script) == "3.14159265358979323846264338328"


@pytest.mark.parametrize(
    ("script", "message"),
    [
        ("precision 6$ num_int(1/x, x = (-1 .. 1));", "num_int does not converge"),
        ("operator psi; num_int(psi(x), x = (1 .. 2));", "no numerical value for psi(x)"),
        ("num_int(x, x);", "num_int wants a range"),
        ("int(x, x, 1);", "int takes 2 or 4 arguments, not 3"),
        ("num_int(1/x, x = (1 .. infinity));", "num_int does not converge"),
        ("num_int(1/x, x = (0 .. 1));", "num_int does not converge"),
        ("num_int(x, x = (0 .. 1), accuracy = 0);", "positive integer for accuracy"),
        ("num_int(x, x = (0 .. y), y = (0 .. 1));", "no numerical value for y"),
        ("on failhard; operator f; int(x + f(x), x);", "int finds no closed form"),
    ],
)
def test_bad_input_is_refused(script, message):
    assert message in error(script)


def test_no_answer_uses_a_function_whose_name_the_script_has_taken():
    script = "operator chi, zeta; int(cosh(x)/x, x); int(x^2/(e^x - 1), x, 0, infinity);"
    assert values(script) == ["int(cosh(x)/x,x)", "int(x**2/(e**x - 1),x,0,infinity)"]
