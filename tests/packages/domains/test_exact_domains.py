"""`on rational`, `on complex` and `on modular`."""

import random

import pytest

from tests.support import Run, error, value


@pytest.mark.parametrize(
    ("script", "result"),
    [
        ("{-1/2, -3*y/4}", "{ - 1/2, - 3/4*y}"),
        ("{den(x/4 + 1/2), num(x/(2*y + 1))}", "{1,1/2*x}"),
        ("lcof(x^2/3 + 1, x)", "1/3"),
        ("gcd(x^2 - 1/4, 2*x - 1)", "x - 1/2"),
        ("divide(x^2, 2*x + 1)", "{1/2*(x - 1/2),1/4}"),
        ("on complex; 1/(1 + i)", "1/2 - 1/2*i"),
    ],
)
def test_rational(script, result):
    assert value(f"on rational; {script};") == result


@pytest.mark.parametrize(
    ("script", "result"),
    [
        ("1/(s + 2*i)", "(s - 2*i)/(s**2 + 4)"),
        ("x/(1 + i)", "((1 - i)*x)/2"),
        ("(1 + 2*i)/(3 - 4*i)", "( - (1 - 2*i))/5"),
        ("{x + 2 - i, 2 + 4*i, 2*x + 4*i}", "{x + 2 - i,2 + 4*i,2*(x + 2*i)}"),
        ("1/(sqrt 2 + i)", "(sqrt(2) - i)/3"),
        ("factorize(3*z^2 + 3)", "{{3,1},{z + i,1},{z - i,1}}"),
        ("factorize((1 + i)*(x + i)^2*(2*x - i))", "{{1 + i,1},{2*x - i,1},{x + i,2}}"),
        ("{gcd(x^2 + 1, x + i), remainder(x^3, i*x + 1)}", "{x + i, - i}"),
        ("if numberp(1 + i) then yes", "yes"),
        ("on factor; x^2 + 1", "(x + i)*(x - i)"),
        ("on div; (x + 4*i)/2", "1/2*x + 2*i"),
        ("off exp; (x + i)/(1 + i) - (x + i)*(1 - i)/2", "0"),
    ],
)
def test_complex(script, result):
    assert value(f"on complex; {script};") == result


@pytest.mark.parametrize(
    ("script", "result"),
    [
        ("{x^(1/3), x^(7*n), x^(2^3)}", "{x**(1/3),x**(7*n),x**8}"),
        ("2^(10^30)", "2"),
        ("(x + 1)^(7^4)", "x**2401 + 1"),
        ("factorize((x + 1)^7*(x^2 + 1))", "{{x**2 + 1,1},{x + 1,7}}"),
        ("for each f in factorize(x^14 - 1) product first(f)^second(f)", "x**14 + 6"),
        ("{deg(x^9, x), length {1, 2, 3, 4, 5, 6, 7}, setmod 7}", "{9,7,7}"),
        ("l := {a, b, c, d, f, g, h, j}$ part(l, length l)", "j"),
        ("{gcd(x^2 + 3, x + 2), remainder(x^5, 3*x^2 + 1)}", "{x + 2,4*x}"),
        ("mat((1, 2), (3, 4))^(-1)", "mat((5,1),(5,3))"),
        ("on factor; x^2 + 6", "(x + 6)*(x + 1)"),
        ("on balanced_mod; {3, 4}", "{3, - 3}"),
    ],
)
def test_modulo_seven(script, result):
    assert value(f"setmod 7$ on modular; {script};") == result


def test_residues_agree_with_python():
    draw, run = random.Random(5), Run()
    for modulus in (2, 101, 2**127 - 1):
        run.text(f"setmod {modulus}$ on modular;")
        for _ in range(20):
            a, b, n = draw.randrange(10**40), draw.randrange(1, modulus), draw.randrange(1, 10**9)
            expected = (pow(a, n, modulus) - a * pow(b, -1, modulus)) % modulus
            assert run.values(f"{a}^{n} - {a}/{b};") == [str(expected)]


@pytest.mark.parametrize(
    ("script", "message"),
    [
        ("factorize(x^2 - 1)", "factorize wants a prime modulus, not 15"),
        ("gcd(x^2 - 1, x + 1)", "gcd wants a prime modulus, not 15"),
        ("6/3", "3 has no inverse modulo 15"),
        ("1/(3*x + 1)", "3 has no inverse modulo 15"),
        ("x/(15*y)", "division by zero"),
        ("setmod(-1)", "setmod wants an integer from 0 up"),
    ],
)
def test_refusals_modulo_fifteen(script, message):
    assert message in error(f"setmod 15$ on modular; {script};")


def test_the_last_domain_replaces_the_one_before_with_a_warning():
    run = Run()
    assert run.values("on rounded; on rational; 1/2;") == ["1/2"]
    assert "rounded is changed to rational" in run.reported[0]


@pytest.mark.parametrize("exponent", ["5^40000", "5^40000 + 1", "(5^40000 - 1)/2", "-2*3^(2^16)"])
def test_a_huge_exponent_is_not_reduced_by_the_modulus(exponent):
    whole = eval(exponent.replace("^", "**").replace("/", "//"))
    assert value(f"setmod 7$ on modular; 3^({exponent});") == str(pow(3, whole, 7))


def test_a_power_too_large_to_hold_is_still_a_coefficient():
    assert value("setmod 7$ on modular; x*2^(10^20) + 2;") == "2*(x + 1)"


def test_factors_with_residues_beyond_a_machine_word():
    script = "setmod(2^89 - 1)$ on modular; for each f in factorize(x^2 - 10^40) product first f"
    assert value(f"{script};") == value("setmod(2^89 - 1)$ on modular; x^2 - 10^40;")
