"""Generated code compiles, and computes what we do."""

import random

import numpy as np
import pytest

from tests.compilers import numbers_printed
from tests.support import Run, text, values

LANGUAGES = ["fortran", "f90", "c", "python"]
FUNCTIONS = ["sin", "cos", "atan", "tanh", "abs"]


def formula(chance, depth):
    if depth == 0:
        return chance.choice(["x", "y", "x", "y", "2", "7", "1.25", "e"])
    a, b = formula(chance, depth - 1), formula(chance, chance.randrange(depth))
    return chance.choice([
        f"({a} + {b})", f"({a} - {b})", f"({a})*({b})", f"-({a})*({b})", f"({a})/(3 + ({b})^2)",
        f"({a})^{chance.choice([2, 3, 5])}", f"x - (({a}) - ({b}))", f"({a})/(y/(2 + cos({b})))",
        f"(2 + ({a})^2)^{chance.choice(['(1/3)', '(-2)', 'y'])}",
        f"{chance.choice(FUNCTIONS)}({a})", f"log(1 + ({a})^2)", f"({a})/3", f"max({a}, {b}, 1)",
    ])  # fmt: skip


def results(language, body, tmp_path, settings=""):
    """Translate a procedure of x = 0.7 and y = 1.3, call it, and return what it writes."""
    code = text(
        f"""load_package gentran; on double; gentranlang!* := '{language}$ {settings}
        gentran procedure trial(x, y); begin {body} end$"""
    )
    if language == "python":
        written = []
        exec(f"{code}\ntrial(0.7, 1.3)", {"np": np, "print": lambda *items: written.extend(items)})
        return written
    if language == "c":
        program = (
            f"#include <math.h>\n#include <stdio.h>\n{code}\nint main() {{ trial(0.7, 1.3); }}"
        )
        return numbers_printed(program, ".c", tmp_path)
    program = f"{code}\n      call trial(0.7d0, 1.3d0)\n      end"
    return numbers_printed(program, ".f" if language == "fortran" else ".f90", tmp_path)


def ours(formulas):
    script = "on rounded; precision 30$ x := 0.7$ y := 1.3$" + ";".join(formulas) + ";"
    return [float(result.replace(" ", "")) for result in Run().values(script)]


@pytest.mark.parametrize("settings", ["", "maxexpprintlen!* := 25$", "on gentranopt;"])
@pytest.mark.parametrize("language", LANGUAGES)
def test_random_formulas_keep_their_values(language, settings, tmp_path):
    chance = random.Random(18)
    formulas = [formula(chance, 3) for _ in range(30)]
    body = "".join(f"z{at} := {each};" for at, each in enumerate(formulas))
    body += "".join(f"write z{at};" for at in range(len(formulas)))
    assert results(language, body, tmp_path, settings) == pytest.approx(ours(formulas), rel=1e-11)


@pytest.mark.parametrize("language", LANGUAGES)
def test_evaluated_formulas_keep_all_their_digits(language, tmp_path):
    formulas = [
        "legendrep(30, x/2)",
        "factorial(40)*x/(factorial(39) + y)",
        "(x - y/3)^9/(x + 2)^4",
    ]
    body = "".join(f"z :=: {each}; write z;" for each in formulas)
    assert results(language, body, tmp_path) == pytest.approx(ours(formulas), rel=1e-9)


@pytest.mark.parametrize("language", LANGUAGES)
def test_control_flow_goes_as_it_does_here(language, tmp_path):
    body = """
        for k := 1:4 do v(k) := k*x;
        s := for k := 4 step -1 until 1 sum v(k)/k; write s;
        s := for k := 1:3 sum for j := 1:k product s + j; write s;
        while s > 2 do s := s/3; write s;
        repeat <<s := s*y; u := s>> until s > 9 or s < 0; write u;
        if x > 0 then (if y > 2 then u := 1) else u := 2; write u;
        if x > 0 then for k := 1:2 do (if y > 2 then u := 1) else u := 3; write u;
        u := if not (x > y) and y neq 1 then 5 else if x = y then 6 else 7; write u;
        n := -2; u := 0; for k := 5 step n until 1 do u := u + k; write u"""
    expected = values(f"array v(4); on rounded; x := 0.7$ y := 1.3$ <<{body}>>$")
    computed = results(language, f"declare <<v(4): real; n: integer>>; {body}", tmp_path)
    assert computed == pytest.approx(list(map(float, expected)), rel=1e-10)


@pytest.mark.parametrize("language", ["f90", "c", "python"])
def test_rare_functions_are_written_by_their_definitions(language, tmp_path):
    names = ["sec", "csc", "cot", "sech", "csch", "coth", "acot", "asec", "acsc", "acsch", "acoth"]
    formulas = [f"x/{name}(y)" for name in names] + ["asech x", "acot(-x)", "logb(x, y)"]
    body = "".join(f"write {each};" for each in formulas)
    assert results(language, body, tmp_path) == pytest.approx(ours(formulas), rel=1e-12)


def test_complex_arguments_are_not_cut_to_their_real_parts(tmp_path):
    body = "declare z: complex; z := exp(i*pi*x); z := sqrt(z)^2; write abs(z - 1)"
    assert results("f90", body, tmp_path) == pytest.approx([abs(np.exp(0.7j * np.pi) - 1)])


def test_python_takes_arrays():
    code = text("load_package gentran; gentranlang!* := 'python$ gentran procedure f(x); sin(x)/x$")
    exec(code, names := {"np": np})
    assert names["f"](np.array([1.0, 2.0])) == pytest.approx([np.sin(1), np.sin(2) / 2])
