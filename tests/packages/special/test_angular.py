import random

import pytest
from sympy import Rational
from sympy.physics import wigner

from tests.support import Run, error, value


def number(run, call):
    return float(run.values(f"{call};")[0].replace(" ", ""))


def test_the_symbols_agree_with_sympy():
    rng, run, nonzero = random.Random(1), Run(), 0
    run.text("on rounded;")
    for _ in range(60):
        a, b = (Rational(rng.randint(1, 7), 2) for _ in range(2))
        c, e = abs(a - b) + rng.randint(0, 2), abs(a - b) + rng.randint(0, 2)
        m, n = a - rng.randint(0, 2 * a), b - rng.randint(0, 2 * b)
        expected = {
            f"threejsymbol({{{a},{m}}}, {{{b},{n}}}, {{{c},{-m - n}}})": wigner.wigner_3j(
                a, b, c, m, n, -m - n
            ),
            f"clebsch_gordan({{{a},{m}}}, {{{b},{n}}}, {{{c},{m + n}}})": wigner.clebsch_gordan(
                a, b, c, m, n, m + n
            ),
            f"sixjsymbol({{{a},{b},{c}}}, {{{a},{b},{e}}})": wigner.wigner_6j(a, b, c, a, b, e),
        }
        for call, exact in expected.items():
            assert number(run, call) == pytest.approx(float(exact), abs=1e-11), call
            nonzero += exact != 0
    assert nonzero > 100


def test_unknown_momenta_stay():
    assert value("sixjsymbol({j, 1, 1}, {1, 1, 1});") == "sixjsymbol({j,1,1},{1,1,1})"


def test_a_momentum_is_an_integer_or_a_half():
    assert error("threejsymbol({1/3, 0}, {1, 0}, {1, 0});") == (
        "threejsymbol wants integers or halves, not 1/3"
    )
