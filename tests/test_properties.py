"""Laws that hold for every expression, tried on seeded random ones."""

from fractions import Fraction
from operator import add, mul, sub, truediv

from hypothesis import assume, given, settings
from hypothesis import strategies as st

from modes.prefix import plain_prefix
from reduce_py.context.interfaces import EVERY_NAME
from tests.support import Run, value

seeded = settings(derandomize=True, deadline=None, max_examples=120, database=None)

NAMES = ["x", "y", "z"]
OPERATIONS = {"+": add, "-": sub, "*": mul, "/": truediv, "^": pow, "f": lambda u: u * u + 1}

trees = st.recursive(
    st.sampled_from(NAMES) | st.integers(-9, 9),
    lambda inner: (
        st.tuples(st.sampled_from("+-*/"), inner, inner)
        | st.tuples(st.just("^"), inner, st.sampled_from([-2, -1, 2, 3]))
        | st.tuples(st.just("f"), inner)
    ),
    max_leaves=10,
)
points = st.fixed_dictionaries({n: st.fractions(-20, 20, max_denominator=7) for n in NAMES})


def source(tree):
    if not isinstance(tree, tuple):
        return f"({tree})"
    if tree[0] == "f":
        return f"f({source(tree[1])})"
    return f"({source(tree[1])}{tree[0]}{source(tree[2])})"


def exactly(tree, point):
    if not isinstance(tree, tuple):
        return Fraction(point.get(tree, tree))
    return OPERATIONS[tree[0]](*(exactly(operand, point) for operand in tree[1:]))


def defined_at(tree, point):
    try:
        return exactly(tree, point)
    except ZeroDivisionError:
        assume(False)


@seeded
@given(trees, points)
def test_a_value_agrees_with_exact_evaluation_at_a_point(tree, point):
    expected = defined_at(tree, point)
    at = ", ".join(f"{name} = {number}" for name, number in point.items())
    script = f"operator f; p := {source(tree)}$ let f(~u) => u^2 + 1; sub({at}, p) - ({expected});"
    assert value(script) == "0"


@seeded
@given(trees, points)
def test_linear_output_reads_back_to_the_same_value(tree, point):
    defined_at(tree, point)
    run = Run()
    printed = run.text(f"operator f; off nat; linelength 30$ p := {source(tree)}$ p;")
    assert run.values(f"q := {printed} if p = q then same;") == ["same"]


@seeded
@given(trees, points)
def test_evaluating_a_value_again_changes_nothing(tree, point):
    defined_at(tree, point)
    run = Run()
    run.values(f"operator f; let x^2*y = w + 1, f(~u)^3 => f(u) + w; p := {source(tree)}$")
    stored = run.engine.environment.variable("p").value
    run.engine.changed(EVERY_NAME)
    assert run.engine.evaluate(stored) == stored
    assert run.engine.evaluate(plain_prefix(stored)) == stored


@seeded
@given(trees, trees)
def test_a_compiled_loop_gives_what_its_unrolled_body_gives(first, second):
    point = dict(zip(NAMES, (Fraction(17, 5), Fraction(29, 11), Fraction(-37, 13)), strict=True))
    defined_at(("+", first, second), point)
    start, step = f"operator f; s := {source(first)}$", f"s := s*{source(second)} + df(s, x) + k"
    unrolled = "".join(f"k := {k}$ {step}$" for k in (1, 2))
    assert value(f"{start} for k := 1:2 do {step}; s;") == value(f"{start} {unrolled} s;")
