from random import Random

import pytest

from modes.equation import Equation
from reduce_py.packages.odesolve import driver
from tests.support import Run

SETTING = "operator f, g; depend y, x; depend z, x;"


def solved(arguments):
    return "".join(Run().values(f"{SETTING} odesolve({arguments});")).replace("arbconst", "c")


@pytest.mark.usefixtures("sympy_is_silent")
@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        ("df(y, x, 2) + w^2*y", "{y=c(2)*sin(w*x) + c(1)*cos(w*x)}"),
        ("df(y, x, 2) + 6*df(y, x) + 9*y, y", "{y=(c(2) + c(1)*x)/e**(3*x)}"),
        ("df(y, x) + tan(x)*y = cos(x), y, x", "{y=c(1)*cos(x) + cos(x)*x}"),
        ("df(y, x) + y = f(x), y, x", "{y=(c(1) + int(e**x*f(x),x))/e**x}"),
        ("df(f(x), x) = f(x), f(x), x", "{f(x)=e**x*c(1)}"),
        ("df(y, x) = sqrt(y), y, x", "{c(1) + 2*sqrt(y) - x=0}"),
        ("df(y, x) = f(x)*g(y), y, x", "{c(1) - int(f(x),x) + int(1/g(y),y)=0}"),
        ("df(y, x) + y = x*y^2, y, x", "{1/y=e**x*c(1) + x + 1}"),
        ("df(y, x, 2) + e^(2*x)*y, y, x", "{y=c(2)*bessely(0,e**x) + c(1)*besselj(0,e**x)}"),
        ("df(y, x) = 1 + y^2, y, x, explicit", "{y= - tan(c(1) - x)}"),
        ("df(y, x, 2) + y = x, y, x, basis", "{{cos(x),sin(x)},x}"),
        ("df(y, x) = (x + y)/(x - y)", "{e**atan(y/x)*c(1) + sqrt(x**2 + y**2)=0}"),
        ("df(y, x) = (x^2 + 5)/(y + 7)", "{30*c(1) - 2*x**3 - 30*x + 3*y**2 + 42*y=0}"),
        ("df(y, x) = x*y/(x^2 - 1)", "{y=sqrt(x**2 - 1)*c(1)}"),
        ("df(y, x, 3) = df(y, x, 2)", "{y=c(3) + c(2)*x + e**x*c(1)}"),
        (
            "df(y, x, 2) + y = sec x",
            "{y=c(2)*sin(x) + c(1)*cos(x) + cos(x)*log(cos(x)) + sin(x)*x}",
        ),
        ("df((x^2 + 1)*y, x, 2) = 0", "{y=(c(2) + c(1)*x)/(x**2 + 1)}"),
        (
            "(y - x*df(y, x))^2 = df(y, x)^2 + 1",
            "{c(1)**2*x**2 - c(1)**2 - 2*c(1)*x*y + y**2 - 1=0,x**2 + y**2 - 1=0}",
        ),
        (
            "df(y, x)^2 + y^2 = 1",
            "{c(1)*plus_or_minus(tag_1) + asin(y) - plus_or_minus(tag_1)*x=0}",
        ),
        ("df(y, x)^2 + y^2 = 1, y, x, expand", "{c(1) + asin(y) - x=0,c(2) - asin(y) - x=0}"),
        ("x*df(y*df(y, x), x) + y*df(y, x)", "{2*c(2)*c(1) - 2*c(1)*log(x) + y**2=0,y=c(3)}"),
        ("y*df(y, x, 2) = df(y, x)^2 + 6*x*y^2", "{y=e**(c(2) + c(1)*x + x**3)}"),
        ("df(y, x) = sin(x), y, x, noint", "{y=c(1) + int(sin(x),x)}"),
    ],
)
def test_general_solution(arguments, expected):
    assert solved(arguments) == expected


@pytest.mark.usefixtures("sympy_is_silent")
@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        ("df(y, x) = x/y, y, x, {x = 0, y = -2}", "{y= - sqrt(x**2 + 4)}"),
        ("df(y, x) = x/y, y, x, {x = 0, y = 2}, implicit", "{ - x**2 + y**2 - 4=0}"),
        ("df(y, x) = 10 - y^2, y = 0, x = 0", "{y=sqrt(10)*tanh(sqrt(10)*x)}"),
        ("df(y, x) = sqrt(y), y, x, {y = 1, x = 0}", "{y=(x**2 + 4*x + 4)/4}"),
        ("df(y, x) = y^2, y, x, {x = 0, y = 0}", "{y=0}"),
        ("df(y, x, 2) = 2*y^3, y, x, {x = 0, y = 1, df(y, x) = 1}", "{y=( - 1)/(x - 1)}"),
        ("df(y, x, 2) + y, y, x, {{x = 0, y = 0}, {x = pi/2, y = 1}}", "{y=sin(x)}"),
        ("df(y, x, 2) + y, y = {0, 0}, x = {0, pi}", "{y=c(1)*sin(x)}"),
        ("df(y, x, 2) = y, y = {1, 0}, x = {0, infinity}", "{y=1/e**x}"),
        ("df(y, x, 2) = y - 3, y = {1, 3}, x = {0, -infinity}", "{y= - 2*e**x + 3}"),
        ("x*df(y, x, 2) + 2*df(y, x), y = {5, 2}, x = {1, infinity}", "{y=(2*x + 3)/x}"),
        ("df(y, x, 2) + y, y = {0, 1}, x = {0, pi}", "{}"),
        (
            "{df(y, x) = z, df(z, x) = -y}, {y, z}, x, {x = 0, y = 0, z = 1}",
            "{{y=sin(x),z=cos(x)}}",
        ),
    ],
)
def test_conditions(arguments, expected):
    assert solved(arguments) == expected


@pytest.mark.usefixtures("sympy_is_silent")
@pytest.mark.parametrize(
    "arguments",
    [
        "df(y, x) = sin(x*y), y, x",
        "df(y, x) = int(y, x), y, x",
        "df(y, x) = f(x)*g(y), y, x, {x = 0, y = 1}",
        "df(y, x, 2) = k^2*y, y, x, {{x = 0, y = 1}, {x = infinity, y = 0}}",
        "df(y, x, 2) + y, y, x, {{x = 0, y = 1}, {x = infinity, y = 0}}",
        "{df(y, x) = y*z, df(z, x) = y}, {y, z}, x",
    ],
)
def test_what_is_beyond_the_methods_stays(arguments):
    assert solved(arguments).startswith("odesolve(")


@pytest.mark.usefixtures("sympy_is_silent")
def test_a_solution_that_fails_its_check_is_not_returned(monkeypatch):
    monkeypatch.setattr(driver, "general_solution", lambda ode: [Equation(ode.y, ode.axis.x)])
    assert solved("df(y, x) = y, y, x").startswith("odesolve(")


def test_sympy_is_the_last_resort_unless_the_option_is_fast(monkeypatch):
    monkeypatch.setattr(driver, "general_solution", lambda ode: None)
    assert solved("df(y, x) = 3*y, y, x") == "{y=e**(3*x)*c(1)}"
    assert solved("df(y, x) = 3*y, y, x, fast").startswith("odesolve(")


def test_a_switch_sets_an_option_for_all_calls():
    script = f"{SETTING} on odesolve_explicit; lhs first odesolve(df(y, x) = x*y^2);"
    assert Run().values(script) == ["y"]


def test_random_linear_equations_and_systems_are_satisfied():
    random, run = Random(2), Run()
    run.text(SETTING)
    for _ in range(8):
        a, b, c, d = (random.randint(-3, 3) for _ in range(4))
        force = random.choice(["x*e^x", "sin(x)^2", "e^(-x)*cos(2*x)", "x^2"])
        single = f"df(y, x, 3) + ({a})*df(y, x, 2) + ({b})*df(y, x) - {force}"
        system = f"{{df(y, x) + ({a})*y + ({b})*z - {force}, df(z, x) + ({c})*y + ({d})*z}}"
        script = f"""r := odesolve({single})$ trigsimp sub(r, {single});
            r := first odesolve({system})$ for each u in sub(r, {system}) sum trigsimp(u)^2;"""
        assert run.values(script) == ["0", "0"], (single, system)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("y = x, y, x", "odesolve wants a derivative of y"),
        ("df(u, v) = u", "declared with depend"),
        ("df(y, x) = y, y, x, {y = 1}", "odesolve wants conditions"),
        ("df(y, x) = y, y = 1, x", "both a value and a point"),
        ("df(y, x) = y, y = {1, 2}, x = 0", "as many values as points"),
        ("df(y, x) = y, y, x, explict", "did you mean explicit"),
        ("df(y, x) = z, {y, z}, x", "1 equations for 2 unknowns"),
        ("df(y, x) = y, y, 2", "a kernel as a variable"),
    ],
)
def test_bad_input_is_refused(arguments, message):
    assert message in Run().error(f"{SETTING} odesolve({arguments});")


def test_a_scripts_own_plus_or_minus_has_no_laws():
    assert Run().values("operator plus_or_minus; plus_or_minus(k)^2;") == ["plus_or_minus(k)**2"]
