import json
import subprocess
import sys

import pytest

from tests.command import environment

pytest.importorskip("IPython")

# A shell takes over parts of its process, so it gets one of its own.
CELLS = r"""
import json
from IPython.core.interactiveshell import InteractiveShell

shell, shown = InteractiveShell.instance(), []
shell.display_pub.publish = shown.append
cells = ["%load_ext reduce_py.jupyter", "%%reduce\nn := 3$\nx^n;", "%reduce 1/0;", "%reduce n"]
print(json.dumps([[shell.run_cell(cell).success for cell in cells], shown]))
"""


def test_cells_share_a_session_and_an_error_has_no_traceback(tmp_path):
    settings = environment(IPYTHONDIR=str(tmp_path))
    printed = subprocess.check_output([sys.executable, "-c", CELLS], env=settings, text=True)
    successes, shown = json.loads(printed.splitlines()[-1])
    assert successes == [True, True, False, True]
    assert [forms["text/latex"] for forms in shown] == [
        r"$\displaystyle x^{3}$",
        r"$\displaystyle 3$",
    ]
    assert "division by zero" in printed
    assert "Traceback" not in printed
