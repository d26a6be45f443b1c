"""Whatever shape a simplifier finds, the value is that of its input."""

import random

import pytest

from modes.errors import ReduceError
from reduce_py.packages.simplifiers import search
from tests.support import Run


def expression(chance, depth):
    if depth == 0 or chance.random() < 0.15:
        return chance.choice(["a", "b", "c", "f(a)", "0", "1", "2", "2", "3"])
    left, operator = expression(chance, depth - 1), chance.choice("+++--***/^")
    right = chance.choice(["2", "3", "(-1)"]) if operator == "^" else expression(chance, depth - 1)
    return f"({left}{operator}{right})"


@pytest.mark.parametrize(
    ("differences", "depth"),
    [
        ("nest({0}) - p;", 5),
        ("nest(p) - p;", 4),
        ("rewrite({0}) - p;", 5),
        ("simplest({0}) - p;", 3),
        ("for each form in allforms({0}) do write form - p;", 3),
        ("cleanform basicform orderform normalform({0}) - p;", 4),
        ("orderform({0}) - p; basicform({0}) - p; cleanform({0}) - p;", 4),
        ("rawdf({0}, a) - df(p, a);", 4),
    ],
)
def test_the_value_is_kept(differences, depth, monkeypatch):
    monkeypatch.setattr(search, "BUDGET", 3000)
    chance, run, tried = random.Random(1976), Run(), 0
    while tried < 80:
        typed = expression(chance, depth)
        try:
            run.values(f"operator f; p := {typed}$")
        except ReduceError:
            continue
        tried += 1
        assert set(run.values(differences.format(typed))) == {"0"}, typed
