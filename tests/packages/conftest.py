import pytest

from reduce_py.packages.calculus.fallback import Question


@pytest.fixture
def sympy_is_silent(monkeypatch):
    monkeypatch.setattr(Question, "ask", lambda *args: None)
