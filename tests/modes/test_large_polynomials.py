"""With almost no time allowed for a call, small polynomials take the ways meant for large ones."""

import pickle

import pytest
from flint import ctx, fmpz_mpoly_ctx

from modes.guards import pickling
from modes.polynomial import large

x, y, z = fmpz_mpoly_ctx.get(["x", "y", "z"], "lex").gens()


@pytest.fixture(autouse=True)
def impatient(monkeypatch):
    monkeypatch.setattr(large, "_UNBROKEN_SECONDS", 1e-4)


@pytest.mark.parametrize(
    ("a", "b"),
    [
        ((1 + x - y + z) ** 16, (2 + x + y - z) ** 15),
        ((1 + x**9 + y**7 - z**5 + x * y * z) ** 10, (1 - x + y**11 + z**3) ** 14),
        ((1 - x) ** 900, (3 + x) ** 800),
        (2**60_000_000 * x, -(2**60_000_000) * y),
    ],
    ids=["dense", "sparse", "one variable", "one term"],
)
def test_a_product_is_the_same_however_it_is_done(a, b):
    assert large.product(a, b) == a * b
    assert ctx.threads == 1


@pytest.mark.parametrize(
    ("base", "exponent"),
    [
        (3 * x - 2 * y + z - 1, 25),
        (1 + x - x**2, 300),
        (x - 2, 3000),
        (-x, 10**30 + 1),
        (x - x, 40),
    ],
)
def test_a_power_is_the_same_however_it_is_done(base, exponent):
    assert large.power(base, exponent) == base**exponent


def test_a_gcd_and_a_quotient_come_back_from_a_worker():
    assert large.common_divisor(x**3000 * y**3000 - 1, x**2000 * y**2000 - 1) == (x * y) ** 1000 - 1
    assert large.exact_quotient((x * y) ** 2000 - 1, (x * y) ** 1000 - 1) == (x * y) ** 1000 + 1


def test_square_free_parts_come_back_from_a_worker():
    part = (x * y) ** 1000 + 3
    assert large.square_free_parts(-2 * part**2) == (-2, [(part, 2)])


def test_a_long_polynomial_is_carried_in_pieces(monkeypatch):
    monkeypatch.setattr(pickling, "_PIECE_LENGTH", 20)
    value = -((x - 2 * y + z - 3) ** 6)
    assert pickle.loads(pickling.pickled(value)) == value
