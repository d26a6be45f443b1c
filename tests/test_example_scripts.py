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


def test_schwarzschild_gives_the_textbook_results():
    assert after("schwarzschild.red")[1] == [
        "in vacuum: {df(f,r)=( - f + 1)/r}",
        "rank of the Ricci tensor: 0",
        "Kretschmann scalar: (48*m**2)/r**6",
        "horizon: {r=2*m}",
        "circular orbit of light: {r=3*m}",
        "innermost stable orbit: {r=6*m,l=2*sqrt(3)*m}",
    ]


def test_the_f_and_g_series_begins_as_in_the_textbooks():
    assert after("fg_series.red")[1][4:8] == [
        "f(3) = 3*mu*sig",
        "g(3) =  - mu",
        "f(4) = mu*(3*eps + mu - 15*sig**2)",
        "g(4) = 6*mu*sig",
    ]


def test_the_f_and_g_series_runs_in_the_spelling_of_1976():
    """Capitals, `**`, `EPS` as a variable and `I` as the counter, as in Hearn's paper."""
    script = """DEPS := -SIG*(MU+2*EPS); DMU := -3*MU*SIG; DSIG := EPS-2*SIG**2; F1 := 1; G1 := 0;
        FOR I := 1:8 DO BEGIN
           F2 := -MU*G1 + DEPS*DF(F1,EPS) + DMU*DF(F1,MU) + DSIG*DF(F1,SIG);
           G2 := F1 + DEPS*DF(G1,EPS) + DMU*DF(G1,MU) + DSIG*DF(G1,SIG);
           F1 := F2; G1 := G2
        END;
        SUB(EPS=0, SIG=0, {F1, G1}); COEFFN(F1, SIG, 6);"""
    # On a circular orbit f is cos(t*sqrt(mu)); the top term in sig has the factor 13!!.
    assert Run().values(script)[-2:] == ["{mu**4,0}", "- 135135*mu"]


def test_dual_numbers_differentiate_formulas_and_loops():
    _, [_, difference, root, newton] = after("dual_numbers.red")
    value, slope = map(float, root.removeprefix("dual(").removesuffix(")").split(","))
    assert difference == "0"
    assert (value, slope) == pytest.approx((2**0.5, 2**-1.5))
    assert float(newton) == pytest.approx(max(np.roots([1, 0, -2, -5]).real))


def test_intervals_enclose_the_range_of_a_polynomial():
    run, printed = after("intervals.red")
    assert printed[:3] == ["interval(-2,4)", "interval(0,4)", "interval(-1,6)"]
    assert run.values(f"b := {printed[3]}$ if low b <= 3/4 and 3 <= high b then low b;") == [
        "13/20"
    ]
    assert printed[-1] == "The matrix is regular."
