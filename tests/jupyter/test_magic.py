import json
import subprocess
import sys

import pytest

from tests.command import environment

pytest.importorskip("IPython")

# A shell takes over parts of its process, so it gets one of its own.
CELLS = r"""
import json, sys
from IPython.core.interactiveshell import InteractiveShell

shell, shown = InteractiveShell.instance(), []
shell.display_pub.publish = shown.append
cells = ["%load_ext reduce_py.jupyter", *json.loads(sys.argv[1])]
print(json.dumps([[shell.run_cell(cell).success for cell in cells], shown]))
"""


def entered(folder, *cells):
    """Whether each cell succeeded, what the cells showed, and what they printed."""
    program, settings = [sys.executable, "-c", CELLS], environment(IPYTHONDIR=str(folder))
    printed = subprocess.check_output([*program, json.dumps(cells)], env=settings, text=True)
    (_, *successes), shown = json.loads(printed.splitlines()[-1])
    return successes, shown, printed


def test_a_line_is_run_as_typed_and_values_pass_both_ways(tmp_path):
    successes, shown, printed = entered(
        tmp_path,
        "x, a = 10, 7",
        "%reduce first solve({x - 3}, {x}); b := 1$a;",
        "v = %reduce (x + b)^2;\ns = %reduce\ns['p'] = v.df('x')\nprint(v, repr(s.run('b;')))",
        "%%reduce\np;",
    )
    assert all(successes)
    assert [forms["text/plain"] for forms in shown] == ["x=3", "a", "2*(x + 1)"]
    assert "x**2 + 2*x + 1 '1\\n'" in printed


def test_a_session_in_a_notebook_shows_its_plots_there(tmp_path):
    pytest.importorskip("matplotlib")
    plot = "from reduce_py import Session\nSession().run('plot(cos x);')"
    _, (forms,), _ = entered(tmp_path, f"%cd {tmp_path}", "get_ipython().kernel = None", plot)
    assert "image/png" in forms
    assert not list(tmp_path.glob("*.png"))


def test_cells_share_a_session_and_an_error_has_no_traceback(tmp_path):
    cells = "%%reduce\nn := 3$\nx^n;", "%reduce 1/0;", "%reduce n"
    successes, shown, printed = entered(tmp_path, *cells)
    assert successes == [True, False, True]
    assert [forms["text/latex"] for forms in shown] == [
        r"$\displaystyle x^{3}$",
        r"$\displaystyle 3$",
    ]
    assert "division by zero" in printed
    assert "Traceback" not in printed
