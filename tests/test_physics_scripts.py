from pathlib import Path

import numpy as np
import pytest

from tests.support import Run

SCRIPTS = Path(__file__).parents[1] / "scripts"


def after(name):
    run = Run()
    return run, run.values((SCRIPTS / name).read_text())


def test_compton_gives_the_klein_nishina_formula():
    run, [printed] = after("compton.red")
    result = printed.removeprefix("Klein-Nishina: ")
    assert run.values(f"{result} - 2*(w/wf + wf/w - (1 - cos(theta)^2));") == ["0"]


def test_duffing_series_leaves_no_residual():
    _, [omega, _, residual] = after("duffing.red")
    assert omega == "omega = 1 + 3/8*eps*a**2 - 15/256*eps**2*a**4 + 123/8192*eps**3*a**6"
    assert residual == "residual = 0"


def test_duffing_frequency_agrees_with_the_integral_for_the_period():
    run, _ = after("duffing.red")
    script = "on rounded; sub(eps = 1/100, a = 1, theta = 0, u); sub(eps = 1/100, a = 1, omega);"
    peak, omega = map(float, run.values(script))
    angles = np.linspace(0, 2 * np.pi, 64, endpoint=False)
    slowness = (1 + peak**2 * (1 + np.sin(angles) ** 2) / 200) ** -0.5
    assert omega == pytest.approx(1 / slowness.mean(), abs=1e-9)
