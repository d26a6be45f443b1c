import pickle

import pytest
from flint import fmpq

from modes.arithmetic import EXACT, Arithmetic
from modes.errors import ReduceError
from modes.kernel import Kernel
from modes.lists import List
from modes.table import STANDARD, Entry

X, Y = Kernel("x"), Kernel("y")


def chosen(generic, *classes):
    entry, paths = STANDARD.resolve(generic, classes)
    return entry.name, [[step.name for step in path] for path in paths]


def test_an_exact_entry_needs_no_coercion():
    assert chosen("plus", int, int) == ("iplus", [[], []])


def test_the_cheapest_coercions_are_chosen():
    assert chosen("plus", Kernel, int) == ("addf", [["k2f"], ["i2f"]])
    assert chosen("times", fmpq, Kernel) == ("multsq", [["q2sq"], ["k2f", "f2sq"]])


def test_a_result_falls_into_the_narrowest_mode():
    total = EXACT.plus(X, Y)
    assert EXACT.difference(total, Y) is X
    assert type(EXACT.quotient(total, total)) is int
    assert type(EXACT.plus(fmpq(1, 2), fmpq(1, 2))) is int


def test_a_missing_entry_names_both_modes():
    with pytest.raises(ReduceError, match=r"\+ is not defined for list and integer"):
        EXACT.plus(List(()), 1)


def test_extending_a_copy_leaves_the_original_alone():
    table = STANDARD.copy()
    table.add("plus", (List, List), Entry("lplus", lambda a, b: List(a.items + b.items), List.mode))
    assert Arithmetic(table).plus(List((1,)), List((2,))) == List((1, 2))
    assert not EXACT.supports("plus", List(()), List(()))


def test_values_are_hashable_and_picklable():
    many = EXACT.total(Kernel("a", (k,)) for k in range(200))
    for value in (X, EXACT.plus(X, 1), EXACT.quotient(X, EXACT.plus(Y, 1)), many, List((X, 2))):
        assert {pickle.loads(pickle.dumps(value))} == {value}
