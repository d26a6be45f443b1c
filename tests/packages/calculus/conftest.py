import pytest

from reduce_py.packages.calculus.fallback import Question


@pytest.fixture
def without_sympy(monkeypatch):
    monkeypatch.setattr(Question, "ask", lambda *args: pytest.fail("SymPy was asked"))
