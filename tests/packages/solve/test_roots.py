from random import Random

import numpy as np
import pytest

from tests.support import Run, error, value


@pytest.mark.parametrize(
    ("script", "expected"),
    [
        ("roots(x^3 - 1);", "{x= - 0.5 + 0.866025*i,x= - 0.5 - 0.866025*i,x=1}"),
        ("roots(x^2 - pi);", "{x= - 1.77245,x=1.77245}"),
        ("roots((x - 1)^2*x);", "{x=0,x=1,x=1}"),
        ("off multiroot; roots((x - 1)^2*x);", "{x=0,x=1}"),
        ("roots((x - i)^2);", "{x=i,x=i}"),
        ("roots((x - 1.0000001)*(x - 1.0000002));", "{x=1.0000001,x=1.0000002}"),
        ("roots(x^4 - 5*x^2 + 4);", "{x= - 1,x=1,x= - 2.0,x=2.0}"),
        ("roots((x - i)*(x - 1)/(x + 3));", "{x=1,x=i}"),
        ("roots((3*x - 1)^2 - 10^(-14));", "{x=0.3333333,x=0.33333337}"),
        ("nearestroot((x - 1)*(x - 1 - 10^(-8)), 2);", "{x=1.00000001}"),
        ("roots 5;", "{}"),
        ("rhs first roots(x^2 - 2);", "( - 141421)/100000"),
        ("on rounded; rhs first roots(x^2 - 2);", "- 1.41421"),
        ("rootacc 15$ realroots(x^2 - 2, positive);", "{x=1.4142135623731}"),
        ("root_val(x^2 - 2);", "{x= - 1.41421356237,x=1.41421356237}"),
        ("realroots(x^3 - x, 0, 1);", "{x=0,x=1}"),
        ("realroots(x^3 - x, negative);", "{x= - 1}"),
        ("realroots(x^2 - 2, -infinity, 0);", "{x= - 1.41421}"),
        ("rlrootno(x^7 - x^3);", "3"),
        ("nearestroot(x^3 - 1, i);", "{x= - 0.5 + 0.866025*i}"),
        ("firstroot(x^2 - 5x + 6);", "{x=2.0}"),
        ("num_solve(cos x = x, x = 1);", "{x=0.739085133215}"),
        ("num_solve(x^2 = 2, x = 0);", "{x=1.41421356237}"),
        ("num_solve(x^2 = 2/10^160, x = 1);", "{x=1.41421356237e-80}"),
        ("num_solve((x - pi)^3, x = 3);", "{x=3.14159265359}"),
        ("num_solve(atan x, x = 10);", "{x=0}"),
        ("num_solve(log x = -5, x = 1);", "{x=0.00673794699909}"),
        ("num_solve(x^2 + 1, x = 1 + i);", "{x=i}"),
        ("num_solve(tan x = x, x = (4 .. 4.7));", "{x=4.49340945791}"),
        ("num_solve({x^2 + y = 2, x + y = 2}, {x = 0.1, y = 1.5});", "{x=0,y=2.0}"),
        ("precision 20$ num_solve(x^2 = 2, x = 1);", "{x=1.4142135623730950488}"),
    ],
)
def test_value(script, expected):
    assert value(script) == expected


@pytest.mark.parametrize("seed", range(6))
def test_roots_agree_with_numpy(seed):
    random = Random(seed)
    numbers = [random.randint(-9, 9) or 1 for _ in range(seed + 3)]
    polynomial = " + ".join(f"({c})*x^{n}" for n, c in enumerate(numbers))
    [printed] = Run().values(f"roots({polynomial});")
    texts = printed.strip("{}").replace(" ", "").replace("*i", "j").replace("i", "1j").split(",")
    found = [complex(each.removeprefix("x=")) for each in texts]
    expected = sorted(np.roots(numbers[::-1]), key=lambda z: (round(z.real, 9), -z.imag))
    assert found == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize(
    ("script", "message"),
    [
        ("roots(x*y);", "roots wants a polynomial in one variable, not x*y"),
        ("roots(x + sin x);", "roots wants a polynomial in one variable, not sin(x) + x"),
        ("roots 0;", "roots wants a polynomial in one variable, not 0"),
        ("realroots(x, 1);", "real roots are chosen by positive, negative or two bounds"),
        ("realroots(x, 0, i);", "a bound must be real, not i"),
        ("num_solve(e^x, x = 1);", "num_solve finds no solution from this start"),
        ("num_solve(x^2 = 9, x = (0 .. 2));", "num_solve finds no solution from this start"),
        ("num_solve(x^2 = a, x = 1);", "a has no numerical value"),
        ("num_solve(x, x = a);", "num_solve wants a number or a range to start from, not a"),
        ("num_solve({x, y}, x = 1);", "num_solve wants as many equations as unknowns"),
    ],
)
def test_bad_input_is_refused(script, message):
    assert error(script) == message


@pytest.mark.parametrize(
    ("script", "expected"),
    [
        ("roots((x - 1)^2*(x - 3)^3*(x + 2)*x);", "{x=0,x=3.0,x=3.0,x=3.0,x=1,x=1,x= - 2.0}"),
        ("roots((x - 1)*(10^8*x - 10^8 - 1)*(3*x - 1));", "{x=0.333333,x=1,x=1.00000001}"),
        ("roots((x - i)*(x^2 + 1));", "{x=i,x=i,x= - i}"),
        ("length roots((x - 1)*(x - 1 - 1/10^200));", "2"),
        ("r := roots(x^2 - 2)$ 1$ r;", "{x= - 1.41421,x=1.41421}"),
        ("on ratroot; realroots(x^3 - 2);", "{x=15749/12500}"),
        ("isolater((x - 1)*(8*x - 9)*(x + 5), positive);", "{{-2,17/16},{17/16,2}}"),
        ("rlrootno(x^3 - x, 1, exclude(-1));", "2"),
        ("round(10^20*rhs first num_solve(x^2 = 2, x, accuracy = 25));", "141421356237309504880"),
    ],
)
def test_lists_and_options(script, expected):
    assert value(script) == expected
