import random

import pytest

from scripts.bench import optimize as bench
from tests.support import Run, error, text, values

LOAD = "load_package scope;"
BY_REDUCE = {
    "six terms": 17,
    "three rotations": 26,
    "Jacobian": 54,
    "determinant": 55,
    "inverse": 34,
    "resultant": 255,
    "linear sums": 11,
    "dense": 189,
}
"""The operations that REDUCE's `optimize` leaves, as the benchmark counts them."""


def formula(chance, depth, names):
    if depth == 0:
        return chance.choice([*names, *names, "2", "3", "(-1)"])
    a, b = (formula(chance, chance.randrange(depth), names) for _ in range(2))
    c = formula(chance, depth - 1, names)
    shapes = ["({a} + {b} - {c})", "({a}*{b} - 2*{c})", "({a}*{c} + {b}*{c})", "({c} - {a})^2"]
    shapes += ["(-{a}*{b}*{c})", "({c}/(1 + {a}^2))", "({a}/3 - {c}/2)", "f({c}*{a}, 1)", "{c}^3"]
    return chance.choice(shapes).format(a=f"({a})", b=f"({b})", c=f"({c})")


@pytest.mark.parametrize("seed", range(25))
def test_optimized_code_gives_the_values_of_its_source(seed):
    chance, names, steps = random.Random(seed), ["a", "b", "c", "p", "v(1)"], []
    for target in chance.choices(["p", "q", "v(1)", "a"], k=4):
        steps.append(f"{target} := {formula(chance, 3, names)}")
    code = text(f"{LOAD} operator f, v; off nat; optimize {{{', '.join(steps)}}} iname w;")
    start = (
        "operator v; procedure f(x, y); x + 2*y$ a := 3/7$ b := -5/3$ c := 2$ p := 4$ v(1) := 9$"
    )
    shown = "{a, p, q, v(1)};"
    assert values(start + code + shown) == values(f"{start} {'$'.join(steps)}$ {shown}")


@pytest.mark.parametrize("name", BY_REDUCE)
def test_it_needs_no_more_operations_than_reduce_or_cse(name):
    script, expressions = bench.script_of(bench.PROBLEMS[name])
    assert bench.by_us(script) <= 1.1 * min(BY_REDUCE[name], bench.by_cse(expressions))


def test_a_long_polynomial_reads_back():
    run = Run()
    code = run.text(
        f"{LOAD} u := (a + 2*b - c + 1)^9 + (a - d)^7$ off nat; optimize y :=: u iname w;"
    )
    assert run.values(f"{code} y - u;") == ["0"]


@pytest.mark.parametrize(
    ("script", "expected"),
    [
        ("optimize y := a*c + a*d + b*c + b*d", ["y := (a + b)*(c + d)"]),
        ("optimize y := sin(w0*a) + cos(w0*a) iname w", ["w1 := w0*a", "y := sin(w1) + cos(w1)"]),
        ("optimize y := v(n + 1)*u(n + 1)", ["y := v(n + 1)*u(n + 1)"]),
        ("optimize y := df(f(x*z), x)*sin(x*z)", ["y := df(f(x*z),x)*sin(x*z)"]),
        ("optimize m :=: mat((a*b, 0))", ["m(1,1) := a*b", "m(1,2) := 0"]),
    ],
)
def test_what_is_printed(script, expected):
    assert values(f"{LOAD} {script};") == expected


def test_an_integer_target_does_not_stand_for_its_value():
    script = "optlang f90$ optimize {n := x*y, z := x*y} iname w declare <<n: integer; z: real>>;"
    lines = text(LOAD + script).splitlines()
    assert lines == ["integer :: n", "double precision :: z,w0", "w0=x*y", "n=w0", "z=w0"]


def test_acinfo_counts_before_and_after():
    lines = text(f"{LOAD} on acinfo; optimize y := a*b - a*c;").splitlines()
    assert [line[-1] for line in lines if line.startswith("Number of * ")] == ["2", "1"]


@pytest.mark.parametrize(
    ("script", "message"),
    [
        ("optimize x + 1;", "optimize wants assignments, not x + 1"),
        ("optimize y := {a};", "optimize wants scalar expressions, not {a}"),
        ("optimize y := a/(b - b);", "division by zero"),
        ("noncom p; optimize y := p(2)*p(1);", "optimize would reorder the calls of p"),
        ("algopt({a + b = c});", "algopt wants equations with a kernel on the left"),
        ("optlang cobol;", "the language must be one of"),
    ],
)
def test_bad_input_is_refused(script, message):
    assert error(LOAD + script).startswith(message)
