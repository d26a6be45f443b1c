"""What editors and type checkers see. Another test checks that the stubs are up to date."""

import ast
import subprocess
import sys
from pathlib import Path

import jedi

import reduce_py

ROOT = Path(reduce_py.__file__).parents[1]
PROGRAM = """\
from reduce_py import Session, sin
s = Session()
x, y = s.symbols("x y")
number: float = float((sin(x) * y + 1).df(x).subs({x: 1, y: 2}))
truth: bool = x.freeof(y) and s.call("numberp", x)
rows, columns = x.shape
x.dff(y)
s.call("df", x, y).dff(y)
text: str = 2 * x
"""


def test_all_that_the_stubs_promise_is_there():
    def declared(statements):
        names = [node.name for node in statements if isinstance(node, ast.FunctionDef)]
        imports = [node for node in statements if isinstance(node, ast.ImportFrom)]
        names += [alias.name for node in imports for alias in node.names]
        return names + [node.targets[0].id for node in statements if isinstance(node, ast.Assign)]

    functions = declared(ast.parse((ROOT / "reduce_py/__init__.pyi").read_text()).body)
    methods = declared(
        ast.parse((ROOT / "reduce_py/library/methods.pyi").read_text()).body[-1].body
    )
    matrix = reduce_py.Session().eval("mat((1))")
    assert {"sin", "solve", "N"} <= {*functions} and {"df", "diff", "T"} <= {*methods}
    assert [name for name in functions if not hasattr(reduce_py, name)] == []
    assert [name for name in methods if not hasattr(matrix, name)] == []


def test_a_star_import_hides_none_of_pythons_names():
    names = {}
    exec("from reduce_py import *", names)
    assert "Session" in names and "int" not in names


def test_an_editor_completes_the_built_ins(tmp_path, monkeypatch):
    monkeypatch.setattr(jedi.settings, "cache_directory", str(tmp_path))
    start = "\n".join(PROGRAM.splitlines()[:3])
    script = jedi.Script(f"{start}\nx.df(y).", project=jedi.Project(ROOT))
    assert {"df", "solve", "int", "diff", "sub"} <= {found.name for found in script.complete()}


def test_a_type_checker_rejects_just_the_mistakes(tmp_path):
    options = ["--strict", "--follow-imports=silent", "--config-file", tmp_path / "mypy.ini"]
    # SymPy and the like take a minute to read, and no public type comes from them.
    options[-1].write_text(
        "[mypy]\n[mypy-sympy.*,numpy.*,flint.*,reduce_py.engine,reduce_py.algebra.*,"
        "reduce_py.analysis.*,reduce_py.packages.*,reduce_py.rules.*]\nfollow_imports=skip"
    )
    command = [sys.executable, "-m", "mypy", *options, "--cache-dir", tmp_path, "-c", PROGRAM]
    report = subprocess.run(command, cwd=ROOT, capture_output=True, text=True).stdout
    assert [line.split(":")[1] for line in report.splitlines() if "error:" in line] == list("789")
