import random
import re

import pytest

from tests.support import Run, error, text, value

LOAD = "load_package rlfi;"


def formulas(script):
    printed = text(f"{LOAD} on latex; {script}").replace("\n", "")
    return re.findall(r"\\begin\{displaymath\}(.*?)\\end\{displaymath\}", printed)


def read_back(latex):
    """Return the REDUCE text of a formula that has only arithmetic and square roots."""
    for old, new in [(r"\sqrt ", "sqrt"), (r"\left", ""), (r"\right", ""), (" ", "*")]:
        latex = latex.replace(old, new)
    return latex.replace("{", "(").replace("}", ")")


@pytest.mark.parametrize("switches", ["", "on div;", "on factor;", "factor x; on rat;"])
def test_formulas_read_back_as_their_values(switches):
    chance = random.Random(5)
    for _ in range(8):
        a, b, c = (chance.choice(["x", "-y", "2*x*y", "x - 3", "sqrt y", "y/5"]) for _ in range(3))
        given = f"(({a}) - ({b})^2)^2/(({c})^3*7) - ({a})^n"
        (latex,) = formulas(f"{switches} {given};")
        assert value(f"{read_back(latex)} - ({given});") == "0"


@pytest.mark.parametrize(
    ("script", "expected"),
    [
        ("mat((1, x), (y, 2));", r"\left(\begin{array}{cc}1 & x\\y & 2\end{array}\right)"),
        ("a!%b;", r"a\%b"),
        ("operator c; defindex c(up); c(1)^2;", r"\left(c^{1}\right)^{2}"),
        ("(x + x)//y;", r"\left(2 x\right)/y"),
        ("off lasimp; 1.5*x neq y;", r"1.5 x\neq y"),
    ],
)
def test_formula(script, expected):
    assert formulas(script) == [expected]


def test_verbatim_copies_the_statement():
    lines = text(f"{LOAD} on latex, verbatim; x  + x$").splitlines()
    assert lines[2:] == [r"\begin{verbatim}", "REDUCE Input:", "x  + x$", r"\end{verbatim}"]


def test_a_long_name_and_an_unknown_style_get_warnings():
    run = Run()
    run.text(f"{LOAD} on latex; mathstyle align; alpha; alpha^2;")
    assert [report.partition("warning: ")[2][:21] for report in run.reported] == [
        "mathstyle wants one o",
        "alpha will look like ",
    ]


@pytest.mark.parametrize(
    ("script", "message"),
    [
        ("defid x, font = gothic;", "the font must be bold or roman"),
        ("defid x, size = 3;", "defid wants name = ..., font = ... or accent = ..., not size=3"),
        ("defindex c(left);", "defindex wants calls with any of leftup"),
    ],
)
def test_bad_declaration_is_refused(script, message):
    assert error(LOAD + script).startswith(message)


def test_a_standard_function_keeps_its_name_whatever_its_look():
    assert r"\sin" in Run().text(f"{LOAD} on latex; defid sin, font = bold; sin x;")
