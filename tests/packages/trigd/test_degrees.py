import random

import pytest

from tests.support import Run, error, value

DIRECT = ["sin", "cos", "tan", "cot", "sec", "csc"]


def assert_vanishes(run, difference, x):
    run.text(f"off rounded; d := {difference}$ on rounded;")
    assert abs(float(run.values(f"sub(x = {x}, d);")[0].replace(" ", ""))) < 1e-9, difference


@pytest.mark.parametrize("name", DIRECT)
def test_a_function_and_its_derivative_are_those_in_radians(name):
    rng, run = random.Random(name), Run()
    for shift in [*range(-450, 451, 90), *rng.sample(range(-800, 800), 6)]:
        angle = f"({rng.choice((1, -1, 2))}*x + ({shift}))"
        assert_vanishes(run, f"{name}d{angle} - {name}({angle}*pi/180)", 17.3)
    assert_vanishes(run, f"df({name}d(2*x) - {name}(x*pi/90), x)", 17.3)


@pytest.mark.parametrize("name", DIRECT)
@pytest.mark.parametrize("sign", [1, -1])
def test_an_inverse_and_its_derivative_are_those_in_radians(name, sign):
    run, x = Run(), 1.7 if name in ("sec", "csc") else 0.3
    for argument in ("x", "-x"):
        difference = f"a{name}d({argument}) - 180/pi*a{name}({argument})"
        assert_vanishes(run, difference, sign * x)
        assert_vanishes(run, f"df({difference}, x)", sign * x)


def test_minutes_do_not_fall_short_by_a_rounding_error():
    assert value("on rounded; deg2dms 10.1;") == "{10,6,0}"


def test_a_pole_is_refused():
    assert error("tand 270;") == "division by zero"
    assert error("on rounded; tand 90;") == "tand(90) has no finite value"
