import subprocess
import sys
from random import Random

import pytest

from tests.support import Run, error, value, values


@pytest.mark.parametrize(
    ("call", "expected"),
    [
        ("x^2 = a^2*b", "{x=sqrt(b)*a,x= - sqrt(b)*a}"),
        ("x^2 + a^2", "{x=a*i,x= - a*i}"),
        ("(x - i)*(x - 2i)*(x - 3i)", "{x=3*i,x=2*i,x=i}"),
        ("(x^2 - 2)/(x - sqrt 2)", "{x= - sqrt(2)}"),
        ("impart(a)*x = 1", "{x=1/impart(a)}"),
        ("(sin(a)^2 + cos(a)^2 - 1)*x = 1, {x}, y", "{}"),
        ("sqrt(x + 2) = x", "{x=2}"),
        ("sqrt x = -2", "{}"),
        ("sqrt x = a", "{x=a**2}"),
        ("sqrt(x + 1) + sqrt(x - 1) = 3", "{x=85/36}"),
        ("x^(1/3) + sqrt x = 12", "{x=64}"),
        ("x^n = 2", "{x=2**(1/n)*(cos((2*arbint(1)*pi)/n) + sin((2*arbint(1)*pi)/n)*i)}"),
        ("abs(x - 1) + abs(x + 2) = 7", "{x=3,x=-4}"),
        ("log x + log(x - 3) = log 10", "{x=5}"),
        ("x*log x", "{x=1}"),
        ("logb(x, 2) = 5", "{x=32}"),
        ("asin x = 3", "{}"),
        ("tanh x = 1", "{}"),
        ("e^(2x + 1) = 5", "{x=(2*arbint(1)*i*pi + log(5) - 1)/2}"),
        ("e^(3x) = 5", "{x=(2*arbint(1)*i*pi + log(5))/3}"),
        ("sinh x + cosh x = 2", "{x=2*arbint(1)*i*pi + log(2)}"),
        ("sin x = cos x", "{x=(pi*(4*arbint(1) + 1))/4}"),
        ("x*e^x = 1", "{x=lambert_w(1)}"),
        ("x + sin x = 2", "{x=root_of(sin(x_) + x_ - 2,x_,tag_1)}"),
        ("abs x = x", "{x=root_of( - abs(x_) + x_,x_,tag_1)}"),
    ],
)
def test_one_equation(call, expected):
    assert Run().values(f"solve({call}, x);") == [expected]


@pytest.mark.parametrize(
    ("call", "expected"),
    [
        ("{1/x + 1/y = 5, 1/x - 1/y = 1}, {x, y}", "{{x=1/3,y=1/2}}"),
        ("{x^2 = 2, x = sqrt 2}, x", "{x=sqrt(2)}"),
        ("{x + i*y = 1, i*x - y = 2}, {x, y}", "{}"),
        ("x*y = 1, {x, y}", "{{x=1/y,y=arbcomplex(1)}}"),
        ("x*y, {x, y}", "{{x=arbcomplex(1),y=0},{x=0,y=arbcomplex(2)}}"),
        ("{sqrt x + sqrt y = 5, x + y = 13}, {x, y}", "{{x=9,y=4},{x=4,y=9}}"),
        ("{sin x = 0, cos x = 1}, x", "{x=2*arbint(1)*pi}"),
        ("{sin x = 0, sin(x/3) = 0}, x", "solve({sin(x)=0,sin(x/3)=0},x)"),
        ("mat((1,2),(3,4))*mat((x),(y)) = mat((1),(2)), {x, y}", "{{x=0,y=1/2}}"),
    ],
)
def test_system(call, expected):
    assert value(f"solve({call});") == expected


def test_a_family_is_joined_by_the_solutions_that_it_misses():
    assert "{x=arbcomplex(1),y=0,z=0}" in value("solve(x*y = z, {x, y, z});")


@pytest.mark.parametrize(
    ("script", "expected"),
    [
        ("solve((x - sqrt 2)^3, x)$ root_multiplicities;", "{3}"),
        ("off allbranch; solve(2^x = 3^(x + 1), x);", "{x=( - log(3))/(log(3) - log(2))}"),
        ("off allbranch; solve({e^x + e^y = 3, e^x - e^y = 1}, {x, y});", "{{x=log(2),y=0}}"),
        ("off arbvars; solve(x + y = 1, {x, y});", "{{x= - y + 1}}"),
        ("off solvesingular; solve(x + y, {x, y});", "solve(x + y,{x,y})"),
        ("off evallhseqp; solve(x^2 = 4, x);", "{x=2,x=-2}"),
        ("off allbranch; solve(p*x^(n + 1) = k, x);", "{x=(k/p)**(1/(n + 1))}"),
        ("off exp; solve((x + 1)^2 = 4, x);", "{x=1,x=-3}"),
        ("let c^2 = 1 - s^2; solve({c*x - s*y = 1, s*x + c*y}, {x, y});", "{{x=c,y= - s}}"),
        ("depend y, x; solve(df(y, x) + y, y);", "{y= - df(y,x)}"),
        ("depend y, x; solve(df(y, x) = 1, y);", "solve(df(y,x)=1,y)"),
        ("setmod 7$ on modular; solve(x^2 = 2, x);", "{x=4,x=3}"),
        ("setmod 7$ on modular; solve({x + y = 1, x + 8y = 2}, {x, y});", "{}"),
        ("setmod 8$ on modular; solve(x^2 = 1, x);", "{x=7,x=5,x=3,x=1}"),
        ("on rounded; solve(x^2 + x + 2.5, x);", "{x= - 0.5 + 1.5*i,x= - 0.5 - 1.5*i}"),
        ("on rounded; off allbranch; solve(1.05^n = 2, n);", "{n=14.2066990829}"),
        ("on rounded; solve(x^pi = 2, x);", "{x=1.2468689889}"),
        ("on rounded; operator f; solve(f(0.5)^3 = 0, f(0.5));", "{f(0.5)=0}"),
        ("on rounded; precision 20$ first solve(x^2 = 2, x);", "x=1.4142135623730950488"),
        ("r := rhs first solve(x^3 + a*x + 1, x)$ df(r, a)*(3r^2 + a) + r;", "0"),
    ],
)
def test_switches_and_rules_are_obeyed(script, expected):
    assert value(script) == expected


def random_polynomial(random, monomials):
    return " + ".join(f"({random.randint(-5, 5) or 6})*{each}" for each in monomials)


@pytest.mark.parametrize("seed", range(8))
def test_the_roots_of_a_polynomial_multiply_back_to_it(seed):
    random = Random(seed)
    shapes = [["x", "1"], ["x^2", "x", "1"], ["x", "a"], ["x^4", "x^2", "1"], ["x^2", "a*x", "b"]]
    product = "*".join(
        f"({random_polynomial(random, shape)})^{random.randint(1, 2)}"
        for shape in random.sample(shapes, 2)
    )
    script = f"""on multiplicities; p := {product}$
        p - coeffn(p, x, deg(p, x))*(for each s in solve(p, x) product x - rhs s);"""
    assert Run().values(script) == ["0"]


@pytest.mark.parametrize("seed", range(8))
def test_two_conics_meet_in_four_points(seed):
    random = Random(seed)
    a, b = (random_polynomial(random, ["x^2", "x*y", "y^2", "x", "y", "1"]) for _ in range(2))
    exact, count, worst = Run().values(
        f"""q := {{{a}, {b}}}$
        for each s in solve(q, {{x, y}}) sum length select(~u neq 0, sub(s, sub(s, q)));
        on rounded, complex; s := solve(q, {{x, y}})$ length s;
        round(10^6*max(for each p in s join map(abs, sub(p, q))));"""
    )
    assert (exact, count, worst) == ("0", "4", "0")


@pytest.mark.parametrize("seed", range(6))
def test_a_linear_system_gives_back_the_point_that_it_was_made_from(seed):
    random = Random(seed)
    point = f"{{x={random.randint(2, 9)}*a,y=b/{random.randint(2, 9)},z={random.randint(-9, 9)}}}"
    sides = [random_polynomial(random, ["x", "a*y", "z", "i*x", "b*z"]) for _ in range(4)]
    equations = ", ".join(f"{side} = sub({point}, {side})" for side in sides)
    assert value(f"if solve({{{equations}}}, {{x, y, z}}) = {{{point}}} then yes;") == "yes"


@pytest.mark.parametrize("degree", [3, 4])
@pytest.mark.parametrize("seed", range(3))
def test_full_roots_have_the_right_sum_and_no_residual(seed, degree):
    polynomial = random_polynomial(Random(seed), [f"x^{n}" for n in range(degree + 1)])
    script = f"""on fullroots; p := {polynomial}$ s := solve(p, x)$ length s;
        on rounded, complex; precision 30$
        round(10^15*abs((for each r in s sum rhs r) + coeffn(p, x, {degree - 1})/lcof(p, x)));
        round(10^15*max(for each r in s collect abs sub(r, p)));"""
    assert Run().values(script) == [str(degree), "0", "0"]


@pytest.mark.parametrize(
    ("equation", "count"),
    [("sin x + cos x - 1", 2), ("sin(2x) - sin x", 4), ("2*cos(x)^2 + sin x - 1", 3)],
)
def test_a_trigonometric_equation_has_every_family(equation, count):
    script = f"""for each s in solve({equation}, x) collect
        sub((s where arbint(~n) => 3), {equation});"""
    assert value(script) == "{" + ",".join("0" * count) + "}"


def test_elementary_equations_do_not_import_sympy():
    script = "solve({x^2 + y = 3, x*y = 2}, {x, y}); solve(e^x + sqrt(e^x) = 6, x); solve(sin x);"
    program = f"""import sys; from tests.support import text
text({script!r}); sys.exit("sympy" in sys.modules)"""
    assert subprocess.run([sys.executable, "-c", program], check=False).returncode == 0


def test_unknowns_are_found_inside_functions():
    assert values("solve(log y = pi);") == ["Unknown: y", "{y=e**pi}"]


@pytest.mark.parametrize(
    ("script", "message"),
    [
        ("solve(x, x + 1);", "solve wants kernels as its unknowns, not x + 1"),
        ('solve("a", x);', "solve wants equations or expressions, not a"),
        ("solve(1 = 2);", "solve wants something with an unknown, not 1=2"),
        ("operator p; noncom p; solve(p(1)*x, x);", "solve wants kernels that commute, not p(1)*x"),
    ],
)
def test_bad_input_is_refused(script, message):
    assert error(script) == message


def test_switches_come_back_after_an_error():
    run = Run()
    assert "too large" in run.error("on rounded; solve(x^(10^10) + x + 1, x);")
    assert run.values("1/4;") == ["0.25"]
