import pytest

from tests.support import Run, error, value


@pytest.mark.parametrize("direction", ["down", "up"])
@pytest.mark.parametrize(
    "term",
    [
        "binomial(n, k)^3",
        "binomial(n, k)^2*binomial(n + k, k)^2",
        "binomial(n, k)*binomial(n + k, k)*x^k",
    ],
)
def test_a_recurrence_holds_of_the_totals(term, direction):
    script = f"""zb_direction := {direction}$ r := sumrecursion({term}, k, n)$
        procedure total n; for k := 0:n sum {term};
        s := for m := 2:4 collect sub(n = m, r)$
        {{if r = 0 then 0 else 1, (s where summ(~j) => total j when fixp j)}};"""
    assert Run().values(script)[-1] == "{1,{0,0,0}}"


@pytest.mark.parametrize(
    ("script", "expected"),
    [
        ("gosper(1/(k*(k + 1)), k);", "k/(k + 1)"),
        ("zb_direction := up$ gosper(k, k);", "(k*(k - 1))/2"),
        ("sub(n = 3, gosper(k^2*2^k, k, 1, n));", "90"),
        ("hypersum({-n}, {}, x, n);", "( - x + 1)**n"),
        ("procedure gosper u; u + 1; gosper 1;", "2"),
    ],
)
def test_values(script, expected):
    assert value(script) == expected


@pytest.mark.parametrize(
    ("script", "message"),
    [
        ("gosper(1/k, k);", "gosper finds no closed form"),
        ("gosper(sin k, k);", "a hypergeometric term is wanted, not sin(k)"),
        ("gosper(1/(k*(k + 1)), k, -3, n);", "gosper meets a pole between the bounds"),
        (
            "sumrecursion(binomial(n, k)^3, k, n, 1);",
            "sumrecursion finds no recurrence of an order up to 1",
        ),
        ("hypersum({-n, -n}, {1}, -1, n);", "hypersum finds no closed form"),
    ],
)
def test_refusals(script, message):
    assert error(script) == message
