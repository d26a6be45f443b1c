import pytest
from flint import fmpz_mpoly_ctx

from modes.polynomial.splitting import split_by_degree

X, Y = fmpz_mpoly_ctx.get(["x", "y"], "lex").gens()


@pytest.mark.parametrize("degrees", [[0], [1, 0], [2], [3, 1], [3, 2, 0], [4, 2, 1], [9, 3, 0]])
@pytest.mark.parametrize("least", [0, 2])
@pytest.mark.parametrize("slack", [0, 1])
def test_each_power_comes_with_its_coefficient(degrees, least, slack):
    parts = [(n, (X + n + 1) ** 2) for n in degrees]
    whole = sum(part * Y**n for n, part in parts)
    found = split_by_degree(whole, 1, degrees[0] + slack, least)
    assert list(found) == [(n, part) for n, part in parts if n >= least]
