"""Whatever shape a simplifier finds, the value is that of its input."""

import random
from math import prod

import mpmath
import pytest

from modes.errors import ReduceError
from modes.prefix import plain_prefix
from reduce_py.packages.simplifiers import search
from reduce_py.packages.simplifiers.shortest import angles, identities
from reduce_py.packages.simplifiers.typed import operation_count
from reduce_py.rules.book import read_rules
from tests.support import Run

ATOMS = ["a", "b", "c", "f(a)", "0", "1", "2", "2", "3"]
EXPONENTS = ["2", "3", "(-1)", "(-2)", "7", "(3-1)"]
ROOTS_AND_NAMES = ["2", "(-1)", "(1/2)", "(-3/2)", "b", "(-b)", "(b+1)", "(2*c)"]
FUNCTIONS = ["sqrt", "sqrt", "log", "exp", "sin", "cos", "tan", "cosh", "sinh"]

NUMBERS = mpmath.mp.clone()
NUMBERS.dps = 60
OPERATORS = {
    "plus": lambda *terms: sum(terms),
    "times": lambda *factors: prod(factors),
    "minus": lambda a: -a,
    "quotient": lambda a, b: a / b,
    "expt": NUMBERS.power,
    "abs": abs,
    "f": lambda a: a * a + 5,
}


def expression(chance, depth, exponents=EXPONENTS, functions=(), atoms=ATOMS):
    def part():
        return expression(chance, depth - 1, exponents, functions, atoms)

    if depth == 0 or chance.random() < 0.15:
        return chance.choice(atoms)
    if functions and chance.random() < 0.3:
        return f"{chance.choice(functions)}({part()})"
    left, operator = part(), chance.choice("+++--***/^")
    return f"({left}{operator}{chance.choice(exponents) if operator == '^' else part()})"


def number(form, point):
    """The principal value of a form. Noise must not carry a number across a branch cut."""
    if isinstance(form, str):
        return {"e": NUMBERS.e, "pi": NUMBERS.pi, "i": NUMBERS.j, **point}[form] * NUMBERS.one
    if isinstance(form, int):
        return NUMBERS.mpf(form)
    function = OPERATORS.get(form[0]) or getattr(NUMBERS, form[0])
    result = function(*[number(operand, point) for operand in form[1:]])
    if not abs(result) < 1e15:
        raise OverflowError
    return NUMBERS.chop(result, 1e-45)


def agree(a, b, point):
    return NUMBERS.almosteq(number(a, point), number(b, point), 1e-20, 1e-20)


def result_of(run, text):
    run.values(f"result := {text}$")
    return plain_prefix(run.engine.value_of("result"))


@pytest.mark.parametrize(
    ("differences", "depth"),
    [
        ("nest({0}) - p;", 4),
        ("nest(p) - p;", 3),
        ("rewrite({0}) - p;", 4),
        ("simplest({0}) - p;", 3),
        ("for each form in allforms({0}) do write form - p;", 3),
        ("for each form in allforms({0}, expand) do write form - p;", 3),
        ("cleanform basicform orderform normalform({0}) - p;", 4),
        ("orderform({0}) - p; basicform({0}) - p; cleanform({0}) - p;", 4),
        ("rawdf({0}, a) - df(p, a);", 3),
    ],
)
def test_a_rational_function_keeps_its_value(differences, depth, monkeypatch):
    monkeypatch.setattr(search, "BUDGET", 1500)
    chance, run, tried = random.Random(1976), Run(), 0
    while tried < 60:
        typed = expression(chance, depth)
        try:
            run.values(f"operator f; p := {typed}$")
        except ReduceError:
            continue
        tried += 1
        assert set(run.values(differences.format(typed))) == {"0"}, typed


def check_on_every_branch(simplifier, chance, count, depth):
    run = Run()
    for _ in range(count):
        text = expression(chance, depth, ROOTS_AND_NAMES, FUNCTIONS, [*"aabbc123", "i"])
        points = [{name: chance.uniform(-2, 2) for name in "abc"} for _ in range(4)]
        try:
            typed, evaluated = result_of(run, f"rewrite({text}, {{}})"), result_of(run, text)
            # Evaluation itself has laws that fail off the reals, such as `(a^b)^c = a^(b*c)`.
            points = [point for point in points if agree(typed, evaluated, point)]
        except (ReduceError, ArithmeticError):
            continue
        found = result_of(run, f"{simplifier}({text})")
        assert operation_count(found) <= operation_count(typed), text
        assert all(agree(typed, found, point) for point in points), text


@pytest.mark.parametrize("simplifier", ["nest", "simplest"])
def test_roots_and_functions_keep_their_branches_and_grow_no_longer(simplifier):
    check_on_every_branch(simplifier, random.Random(2016), count=120, depth=3)


def test_every_identity_holds_for_complex_values():
    tables = [identities.IDENTITIES, angles.BY_SINES, angles.OF_NEGATIVES, angles.OF_SUMS]
    tables += [angles.HYPERBOLIC_BY_EXP, angles.CIRCULAR_BY_EXP]
    tables += [angles.SQUARES_OF_SINES, angles.SQUARES_OF_COSINES]
    chance = random.Random(1987)
    for rule in read_rules(",".join(tables)):
        for _ in range(6):
            point = {name: complex(chance.uniform(-4, 4), chance.uniform(-2, 2)) for name in "uv"}
            assert agree(rule.left, rule.right, point), rule.left
