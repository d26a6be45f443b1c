"""Functions of exact numbers, at sizes where FLINT takes over from Python."""

import math

from tests.support import value


def test_a_long_factorial_and_binomial_agree_with_python():
    assert value("factorial 1200;") == str(math.factorial(1200))
    assert value("binomial(3000, 1400);") == str(math.comb(3000, 1400))


def test_rounding_a_long_fraction_is_exact():
    script = "q := 10^30 + 1/2$ {floor q, ceiling q, round(-q)};"
    assert value(script) == f"{{{10**30},{10**30 + 1},{-(10**30) - 1}}}"


def test_primes():
    assert value("if primep(2^521 - 1) then nextprime 113;") == "127"
