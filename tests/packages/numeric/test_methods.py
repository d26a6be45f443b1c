import math
import random
import re

import mpmath as mp
import pytest

from tests.support import error, value, values


def numbers(script):
    text = value(script).replace("- ", "-")
    return [float(x) for x in re.findall(r"(?<![a-z*])-?\d+\.?\d*(?:e[-+]\d+)?", text)]


@pytest.mark.parametrize("seed", range(3))
def test_the_minimum_of_a_curved_valley(seed):
    a, b, c = random.Random(seed).sample(range(2, 30), 3)
    call = f"num_min({a}*(y - x^2)^2 + (x - {b}/10)^2 + {c}, x = -1, y = 1);"
    assert numbers(call) == pytest.approx([c, b / 10, b * b / 100], 1e-11)


@pytest.mark.parametrize(
    ("call", "expected"),
    [
        ("cos x, x = 0", [-1, math.pi]),
        ("x^2 - y^2 + y^4, x = 0, y = 0", [-0.25, 0, 0.5**0.5]),
        ("abs(x - 3) + 2, x = 5", [2, 3]),
        ("x^4, x = 1", [0, 0]),
    ],
)
def test_a_summit_a_saddle_a_corner_and_a_flat_bottom(call, expected):
    assert numbers(f"num_min({call});") == pytest.approx(expected, abs=1e-11)


@pytest.mark.parametrize("f", ["x", "e^x", "log x", "-1/x^2", "-1/(x - 2)^2"])
def test_no_minimum_is_an_error(f):
    assert "no minimum" in error(f"num_min({f}, x = 1);")


def test_a_fit_is_that_of_least_squares():
    rng = random.Random(1)
    heights = [rng.randint(-50, 50) for _ in range(9)]
    design = mp.matrix([[1, x, mp.sin(x)] for x in range(9)])
    listed = ", ".join(map(str, heights))
    call = f"second num_fit({{{listed}}}, {{1, x, sin x}}, x = for k := 0:8 collect k);"
    assert numbers(f"on rounded; {call}") == pytest.approx(
        list(mp.lu_solve(design, heights)), 1e-10
    )


@pytest.mark.parametrize("seed", range(3))
def test_a_damped_oscillator_is_right_to_every_digit(seed):
    w, end = random.Random(seed).sample(range(2, 6), 2)
    equations = f"{{df(u, x) = v, df(v, x) + 2*df(u, x) = -{1 + w * w}*u}}"
    call = f"num_odesolve({equations}, {{u = 1, v = -1}}, x = (0 .. {end}), iterations = 1)"
    found = numbers(f"on rounded; depend u, x; depend v, x; third {call};")
    assert found[1] == pytest.approx(math.exp(-end) * math.cos(w * end), 1e-11)


def test_an_equation_is_solved_to_any_precision_and_backwards():
    script = """on rounded; precision 30$ depend u, x;
        second third num_odesolve(df(u, x) = -u, u = 1, x = (1 .. 0), iterations = 1); e;"""
    found, expected = values(script)
    assert found == expected


@pytest.mark.parametrize("seed", range(4))
def test_bounds_are_the_extremes(seed):
    a, b = random.Random(seed).sample(range(2, 7), 2)
    heights = [math.sin(a * x) + x * x / b for x in (k / 10000 - 1 for k in range(30001))]
    found = numbers(f"bounds(sin({a}*x) + x^2/{b}, x = (-1 .. 2));")
    assert found == pytest.approx([min(heights), max(heights)], abs=1e-6)
    assert found[0] <= min(heights) + 1e-11 and found[1] >= max(heights) - 1e-11


def test_a_chebyshev_series_has_the_value_slope_and_area_of_its_function():
    script = """on rounded; r := x = (1 .. 3)$ f := chebyshev_fit(log x, r, 30)$ c := second f$
        {sub(x = 2.5, first f), chebyshev_eval(c, r, x = 2.5),
        chebyshev_eval(chebyshev_df(c, r), r, x = 2.5),
        chebyshev_eval(chebyshev_int(c, r), r, x = 2.5)};"""
    logarithm = math.log(2.5)
    assert numbers(script) == pytest.approx(
        [logarithm, logarithm, 0.4, 2.5 * logarithm - 1.5], 1e-4
    )


@pytest.mark.parametrize(
    ("call", "message"),
    [
        ("num_min(x^2, x = (0 .. 1))", "no numerical value"),
        ("num_min(x^2, x = 1, iterations = y)", "a positive integer as iterations"),
        ("num_min(log x, x = -1)", "a real value"),
        ("num_fit({1, 2}, {1, x}, x = {0, 1, 2})", "one value for each point"),
        ("num_fit({1, 2, 4}, {x, 2*x}, x = {0, 1, 2})", "independent"),
        ("num_fit(1/x, {1, x}, x = {0, 1, 2})", "a real value at each point"),
        ("num_odesolve(df(u, x) = u^2, u = 1, x = (0 .. 2))", "cannot pass 1.0"),
        ("num_odesolve(df(u, x, 2) = u, u = 1, x = (0 .. 1))", "first-order"),
        ("num_odesolve(df(u, x)^2 = u, u = 1, x = (0 .. 1))", "first-order"),
        ("num_odesolve(df(w, x) = w, w = 1, x = (0 .. 1))", "`depend`"),
        ("num_odesolve(df(u, x) = u, u = 1, x = 0)", "an interval"),
        ("bounds(tan x, x = (1 .. 2))", "real and bounded"),
        ("bounds(x + a, x = (1 .. 2))", "no numerical value for a"),
        ("chebyshev_fit(x, x = (1 .. 1), 3)", "two different ends"),
        ("chebyshev_df({}, x = (0 .. 1))", "at least one coefficient"),
    ],
)
def test_bad_input_is_refused(call, message):
    assert message in error(f"depend u, x; {call};")
