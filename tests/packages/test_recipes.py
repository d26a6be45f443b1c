"""The recipes of docs/extending.md, run as the page gives them."""

import subprocess
import sys

import pytest

from tests.command import environment
from tests.support import Run, tidy
from tests.test_docs import ROOT, blocks

PAGE = ROOT / "docs" / "extending.md"


def source_of(name):
    (found,) = [block for block in blocks(PAGE, "py") if f'Package("{name}"' in block]
    return found


def session_with(name):
    names = {"__name__": name}
    exec(source_of(name), names)
    run = Run()
    run.engine.catalogue.add(names["PACKAGE"])
    return run


@pytest.mark.parametrize(
    ("script", "expected"),
    [
        ("gd 0;", "0"),
        ("df(gd(x^2), x);", "2*sech(x**2)*x"),
        ("on rounded; gd 1;", "0.86576948324"),
        ("declare r: real; r := 1$ gd r;", "0.86576948324"),
        ("if gd 2 > gd 1 then 1 else 0;", "1"),
        ("taylortostandard taylor(gd x, x, 0, 2);", "x"),
        ("num_solve(gd x = 1, x = 1);", "{x=1.22619117088}"),
        ("realvalued x; impart gd x;", "0"),
    ],
)
def test_a_function_is_declared_once(script, expected):
    assert session_with("gudermannian").values(script) == [expected]


def test_a_function_reaches_sympy():
    import sympy

    from reduce_py.algebra.sympy_bridge.conversion import to_sympy

    engine = session_with("gudermannian").engine
    assert to_sympy(engine, engine.evaluate(("gd", "x"))) == sympy.atan(sympy.sinh("x"))


PROBES = [
    "a + 1", "a*(y + 1)", "a + 1/2", "df(a, x)", "sub(x = 2, a)", "if a = x^2 - 1 then 1 else 0",
    "a where x^2 => 3", "deg(a, x)", "coeff(a, x)", "factorize a", "gcd(a, x + 1)", "int(a, x)",
    "solve(a, x)", "sin a - sin(x^2 - 1)", "det mat((a, 1), (1, a))", "remainder(a, x + 1)",
    "resultant(a, x + 2, x)", "groebner({a}, {x})", "sqrt a", "a",
]  # fmt: skip


@pytest.mark.parametrize("probe", PROBES)
def test_a_new_mode_is_worth_what_its_expansion_is(probe):
    start = "declare l: lazy; l := x$ a := (l + 1)*(l - 1)$ modeof a;"
    found = session_with("lazy").values(f"{start} {probe};")
    assert found == ["lazy", *Run().values(f"a := x^2 - 1$ {probe};")]


def test_a_new_format_prints_results():
    run = session_with("lisp_output")
    assert run.text("on sexpr; y := x^2 + 1; off sexpr; x + 1;").splitlines() == [
        "(setq y (plus (expt x 2) 1))",
        "x + 1",
    ]


def test_a_package_of_another_distribution_loads(tmp_path):
    project, site = tmp_path / "project", tmp_path / "site"
    project.mkdir()
    (project / "reduce_ends.py").write_text(source_of("ends"))
    (project / "pyproject.toml").write_text(blocks(PAGE, "toml")[0])
    options = ["--quiet", "--no-index", "--no-deps", "--no-build-isolation", "--target", site]
    subprocess.run([sys.executable, "-m", "pip", "install", *options, project], check=True)

    settings = environment()
    settings["PYTHONPATH"] += f":{site}"
    script = "last {a}; load_package ends; last {a, b}; last 1; load_package endz;"
    command = [sys.executable, "-m", "reduce_py", "--keep-going", "-e", script]
    done = subprocess.run(command, env=settings, capture_output=True, text=True)
    assert tidy(done.stdout) == "{last(a)}\nb"
    assert "last wants a list, not 1" in done.stderr
    assert "did you mean ends?" in done.stderr
