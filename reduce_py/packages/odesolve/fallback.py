"""What SymPy proposes for an equation that our methods leave."""

from __future__ import annotations

from itertools import islice

from modes.equation import Equation
from reduce_py.algebra.sympy_bridge import sympy
from reduce_py.algebra.sympy_bridge.conversion import Symbolic
from reduce_py.packages.calculus.fallback import Question
from reduce_py.packages.odesolve.ode import Ode


def proposals(ode: Ode) -> list[Equation]:
    """Return unchecked general solutions."""
    question = Question(ode.axis, [ode.residue])
    question.symbols |= {jet: sympy.Symbol(f"y{n}") for n, jet in enumerate(ode.jets)}
    question.symbols |= {ode.new_constant(): sympy.Symbol(f"C{n + 1}") for n in range(ode.order)}
    solutions = question.ask("odesolve", _solve, ode.residue, *ode.jets) or ()
    readings = [found for s in solutions for found in islice(question.readings(s, ()), 1)]
    return [found for found in readings if isinstance(found, Equation)]


def _solve(x: Symbolic, residue: Symbolic, *jets: Symbolic) -> list[Symbolic]:
    y = sympy.Function("y")(x)
    equation = residue.subs({jet: y.diff(x, n) for n, jet in enumerate(jets)})
    hints = [hint for hint in sympy.classify_ode(equation, y) if "series" not in hint]
    found = sympy.dsolve(equation, y, hints[0]) if hints else []
    # Before SymPy 1.14, an undefined function cannot be pickled on its way out of the worker.
    return [each.xreplace({y: jets[0]}) for each in (found if isinstance(found, list) else [found])]
