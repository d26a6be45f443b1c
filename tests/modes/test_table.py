import pickle
from itertools import product

import pytest
from flint import fmpq

from modes.arithmetic import EXACT, Arithmetic
from modes.errors import ReduceError
from modes.integer import INTEGER
from modes.kernel import KERNEL, Kernel
from modes.lattice import join
from modes.lists import List
from modes.polynomial.dense import DensePolynomial
from modes.quotient import QUOTIENT
from modes.rational import RATIONAL
from modes.real import REAL, Rounded
from modes.table import IDEMPOTENT, STANDARD, Entry
from modes.value import Expression, Mode, Scalar
from tests.support import Run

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


class Shape(Expression):
    mode = Mode("shape", object)


class Square(Shape):
    pass


def table_with(**entries):
    table = STANDARD.copy()
    for name, signature in entries.items():
        table.add("times", signature, Entry(name, None, IDEMPOTENT))
    return table


def test_a_subclass_gets_the_most_specific_entry_of_its_mode():
    table = table_with(general=(Shape, object), special=(Shape, Scalar))
    assert table.resolve("times", (Square, int))[0].name == "special"
    assert table.resolve("times", (Square, List))[0].name == "general"


def test_a_subclass_gets_the_coercions_of_its_mode():
    table = table_with()
    table.coercion(Shape, INTEGER)(id)
    assert table.resolve("times", (Square, int))[0].name == "itimes"


def test_an_ambiguity_is_reported_until_an_entry_settles_it():
    rivals = {"left": (Shape, object), "right": (object, Shape)}
    with pytest.raises(ReduceError, match=r"could take \(idempotent, shape\) or \(shape, idem"):
        table_with(**rivals).resolve("times", (Square, Square))
    settled = table_with(**rivals, both=(Shape, Shape))
    assert settled.resolve("times", (Square, Square))[0].name == "both"


@pytest.mark.parametrize(
    "switches",
    ["", "on rounded;", "on rounded, complex;", "on factored;", "off mcd;", "let x^2 = 0;"],
)
def test_the_systems_own_entries_are_never_ambiguous(switches):
    run = Run()
    run.text(f"taylor(x, x, 0, 1)$ {switches}")
    table = run.engine.arithmetic.table
    classes = [*{mode.cls for mode in table.modes.values()}, Rounded, DensePolynomial]
    pairs = list(product(classes, repeat=2))
    found = [table.resolve(g, pair) for g in ("plus", "times", "quotient") for pair in pairs]
    assert sum(map(bool, found)) > len(pairs)


def test_the_order_of_modes_follows_the_coercions_that_embed():
    assert join(STANDARD, RATIONAL, KERNEL) is QUOTIENT
    assert join(STANDARD, INTEGER, REAL) is IDEMPOTENT
    table = STANDARD.copy()
    shape = Mode("shape", Shape, is_static=True)
    table.coercion(int, shape, embeds=True)(id)
    assert join(table, INTEGER, shape) is shape
