"""Whatever form a history gives a value, it is that value."""

from random import Random

import pytest

from tests.random_scripts import expression, polynomial
from tests.support import Run, value, values


@pytest.mark.parametrize("setting", ["on factor", "off exp", "on horner", "korder z; on factor"])
@pytest.mark.parametrize("seed", range(6))
def test_the_printed_form_reads_back_as_the_value(setting, seed):
    rng = Random(seed)
    typed = expression(rng, [polynomial(rng) for _ in range(3)], 2)
    formulas = [typed, f"df({typed}, x)", f"sub(y = x + 1/z, {typed})", f"sin({typed})"]
    printed = values(f"{setting}; {'; '.join(formulas)};")
    differences = "".join(f"({a}) - ({b});" for a, b in zip(formulas, printed, strict=True))
    assert Run().values(differences) == ["0"] * len(formulas)


def test_a_long_history_is_forgotten():
    run = Run()
    assert run.values("on factor; s := 0$ for k := 1:3000 do s := s + (x + 1)*y; s;") == [
        "3000*(x + 1)*y"
    ]
    history = run.engine.value_of("s").history
    assert history is None or history.length < 2000


def test_a_large_power_is_shown_without_being_multiplied_out():
    assert value("off exp; (x + y + z + 1)^5000*(x - 1);") == "(z + 1 + y + x)**5000*(x - 1)"


def test_the_form_is_gone_with_the_switch():
    assert value("on factor; w := (x + 1)^2 + y$ off factor; w;") == "x**2 + 2*x + y + 1"


@pytest.mark.parametrize(
    ("setting", "shown"),
    [("on factor", "(v1 + 1)**2/y"), ("off pri", "(v1**2 + 2*v1 + 1) / y")],
)
def test_structr_names_calls_in_any_arrangement(setting, shown):
    assert values(f"{setting}; structr((sin(x + 1) + 1)^2/y, v);")[0] == shown


def test_what_is_too_large_to_factor_is_printed_as_it_is():
    assert value("on factor; sin(x^(10^15) + y);") == f"sin(x**{10**15} + y)"
