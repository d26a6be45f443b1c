import subprocess
import sys

import pytest

from reduce_py.algebra.sympy_bridge import sympy
from reduce_py.algebra.sympy_bridge.budget import within_budget
from tests.support import Run


@pytest.mark.parametrize(
    ("error", "warnings"),
    [
        (NotImplementedError(), []),
        (sympy.PolynomialError("no method"), []),
        (ImportError("half done"), ["int gave up, since SymPy failed with ImportError: half done"]),
    ],
)
def test_a_fault_is_reported_and_a_refusal_is_not(error, warnings):
    def work():
        raise error

    run = Run()
    assert within_budget(run.engine, "int", work) is None
    assert [line.split("warning: ")[1] for line in run.reported] == warnings


def test_an_interrupt_during_the_first_import_waits_for_it():
    program = """
import os, signal, sys

def interrupt(event, args):
    if event == "import" and args[0] == "sympy.integrals":
        os.kill(os.getpid(), signal.SIGINT)

signal.signal(signal.SIGINT, signal.default_int_handler)
sys.addaudithook(interrupt)
try:
    import reduce_py.algebra.sympy_bridge
except KeyboardInterrupt:
    print("interrupted")
from reduce_py.algebra.sympy_bridge import sympy
print(sympy.integrate(sympy.sin(sympy.Symbol("x"))))
"""
    result = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert result.stdout == "interrupted\n-cos(x)\n", result.stderr
