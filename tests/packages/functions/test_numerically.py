"""Simplifications, checked against mpmath's value of the expression as it was typed."""

import random

import mpmath as mp
import pytest

from modes.errors import ReduceError
from modes.prefix import plain_prefix
from tests.support import Run

CIRCULAR = ["sin", "cos", "tan", "cot", "sec", "csc"]
ONE_ARGUMENT = [
    prefix + f + suffix for f in CIRCULAR for prefix in ("", "a") for suffix in ("", "h")
]
ONE_ARGUMENT += ["log", "log10", "erf", "erfc", "erfi", "ei", "si", "ci", "shi", "gamma"]


def power(base, exponent):
    """Odd roots are real."""
    for index in (3, 9):
        if (
            mp.im(base) == 0
            and mp.re(base) < 0
            and mp.almosteq(mp.nint(exponent * index), exponent * index)
        ):
            return (-base) ** exponent * (-1) ** mp.nint(exponent * index)
    return base**exponent


MEANINGS = {name: getattr(mp, name) for name in [*ONE_ARGUMENT, "sign", "conj", "atan2", "beta"]}
MEANINGS |= {f"bessel{kind}": getattr(mp, f"bessel{kind}") for kind in "jyik"}
MEANINGS |= {
    "plus": lambda *terms: mp.fsum(terms),
    "times": lambda *factors: mp.fprod(factors),
    "minus": lambda a: -a,
    "quotient": lambda a, b: a / b,
    "expt": power,
    "abs": abs,
    "repart": mp.re,
    "impart": mp.im,
    "acot": lambda x: mp.pi / 2 - mp.atan(x),
    "logb": mp.log,
    "psi": mp.digamma,
    "polygamma": mp.psi,
    "polylog": mp.polylog,
    "dilog": lambda x: mp.polylog(2, 1 - x),
    "lambert_w": mp.lambertw,
}


@pytest.fixture(autouse=True)
def forty_digits():
    with mp.workdps(40):
        yield


def number(form, point):
    if isinstance(form, tuple):
        return mp.chop(MEANINGS[form[0]](*[number(operand, point) for operand in form[1:]]), 1e-35)
    return mp.mpf(form) if type(form) is int else {"e": mp.e, "pi": mp.pi, "i": mp.j, **point}[form]


def engine_after(script=""):
    run = Run()
    run.text(script)
    return run.engine


def assert_agrees(engine, form, point):
    found = plain_prefix(engine.evaluate(form))
    assert mp.almosteq(number(found, point), number(form, point), 1e-15, 1e-15), (
        form,
        found,
        point,
    )


def fraction(top, bottom):
    return ("quotient", top, bottom)


def random_product(rng):
    bases = ["x", "y", "pi", ("plus", "x", -2), ("plus", "y", "x"), ("expt", "e", "x")]
    bases += [("plus", 1, ("minus", ("expt", 2, fraction(1, 2)))), ("expt", "y", fraction(1, 3))]
    factors = [("expt", base, rng.randint(-3, 5)) for base in rng.sample(bases, rng.randint(0, 3))]
    return (
        "times",
        fraction(rng.choice([-72, -8, -1, 1, 2, 9, 12]), rng.choice([1, 1, 4, 27])),
        *factors,
    )


def random_power(rng):
    exponents = [fraction(rng.choice([-3, -1, 1, 1, 5]), rng.choice([2, 2, 3, 4]))]
    exponents += [("plus", "n", exponents[0]), fraction(("times", 3, "n"), ("plus", "n", 1))]
    return ("expt", random_product(rng), rng.choice(exponents))


def random_point(rng, lowest):
    return {
        "x": mp.mpf(rng.uniform(lowest, 5)),
        "y": mp.mpf(rng.uniform(lowest, 5)),
        "n": mp.mpf(0.37),
    }


@pytest.mark.parametrize("script", ["", "realvalued x, y;", "on rationalize;"])
def test_a_precise_power_is_right_wherever_its_base_is_positive(script):
    rng, engine, checked = random.Random(1), engine_after(script), 0
    for _ in range(300):
        form, point = random_power(rng), random_point(rng, -5)
        if number(form[1], point) > 0:
            assert_agrees(engine, form, point)
            checked += 1
    assert checked > 100


def test_an_imprecise_power_is_right_where_every_factor_is_positive():
    rng, engine, checked = random.Random(2), engine_after("off precise;"), 0
    for _ in range(200):
        form, point = random_power(rng), random_point(rng, 2)
        if number(form[1], point) > 0:
            assert_agrees(engine, form, point)
            checked += 1
    assert checked > 60


def test_rationalize_keeps_the_value_and_clears_the_denominator():
    rng, engine = random.Random(3), engine_after("on rationalize;")
    roots = [("expt", base, fraction(1, n)) for base, n in [(2, 2), (6, 2), (5, 3), ("x", 2)]]
    roots += ["i", ("expt", ("plus", roots[0], 1), fraction(1, 2))]
    for _ in range(25):
        terms = [("times", rng.randint(1, 4), root) for root in rng.sample(roots, 2)]
        form = fraction(1, ("plus", rng.randint(-3, 3), *terms))
        assert_agrees(engine, form, random_point(rng, 0))
        bottom = engine.arithmetic.fraction(engine.evaluate(form))[1]
        assert type(bottom) is int or bottom.names == {"x"}


@pytest.mark.parametrize("switches", ["expandlogs", "combinelogs", "expandlogs, combinelogs"])
def test_logarithms_keep_their_value(switches):
    rng, engine = random.Random(4), engine_after(f"off precise; on {switches};")
    for _ in range(40):
        sizes = [("expt", ("expt", random_product(rng), 2), fraction(1, 2)) for _ in range(3)]
        terms = [("times", rng.choice([-2, 1, 3, "n"]), ("log", size)) for size in sizes]
        assert_agrees(engine, ("plus", *terms), random_point(rng, 2))


@pytest.mark.parametrize("name", CIRCULAR)
def test_angles_are_reduced_and_inverted_correctly(name):
    engine, point = engine_after(), {"a": mp.mpf("0.3"), "x": mp.mpf("-0.8")}
    for turns in [fraction(k, 12) for k in range(-26, 27)] + [fraction(k, 5) for k in (-9, 3, 7)]:
        angle = ("times", turns, "pi")
        for rest in ("a", "x"):
            assert_agrees(engine, (name, ("plus", angle, rest)), point)
        if abs(1 / (number((name, ("plus", angle, fraction(1, 10**20))), {}))) > 1e-10:
            assert_agrees(engine, (f"a{name}", (name, angle)), point)
        else:
            with pytest.raises(ReduceError, match="division by zero"):
                engine.evaluate((name, angle))


@pytest.mark.parametrize("name", [*CIRCULAR, *[f"{name}h" for name in CIRCULAR]])
def test_compositions_and_imaginary_arguments(name):
    engine = engine_after()
    inverses = [f for f in ONE_ARGUMENT if f[0] == "a" and f.endswith("h") == name.endswith("h")]
    for argument in [*[(f, "x") for f in inverses], ("times", "i", "x")]:
        for multiple in (1, -1, 3):
            for x in ("0.4", "-0.7"):
                assert_agrees(engine, (name, ("times", multiple, argument)), {"x": mp.mpf(x)})


CALLS = [(name, "x") for name in [*ONE_ARGUMENT, "abs", "psi", "dilog", "lambert_w"]]
CALLS += [(name, 2, "x") for name in ("besselj", "bessely", "besseli", "besselk", "polygamma")]
CALLS += [(name, *pair) for name in ("atan2", "logb", "beta") for pair in [("x", 3), (3, "x")]]
CALLS += [("polylog", 3, "x"), ("expt", "x", "x"), ("expt", "x", fraction(2, 3))]


@pytest.mark.parametrize("call", CALLS, ids=str)
def test_derivatives_agree_with_differences_wherever_the_function_is_real(call):
    slope, step = plain_prefix(engine_after().evaluate(("df", call, "x"))), mp.mpf("1e-12")
    points = [x for x in map(mp.mpf, (-2.3, -0.3, 0.6, 1.7)) if mp.im(number(call, {"x": x})) == 0]
    assert points
    for x in points:
        rise = number(call, {"x": x + step}) - number(call, {"x": x - step})
        assert mp.almosteq(number(slope, {"x": x}), rise / (2 * step), 1e-15)


@pytest.mark.parametrize("part", ["repart", "impart", "conj"])
def test_complex_parts_keep_their_value(part):
    engine, point = engine_after("realvalued x;"), {"x": mp.mpf("-0.7"), "z": mp.mpc("0.4", "-1.1")}
    mixed = ("plus", "z", ("times", "i", "x"))
    forms = [(name, mixed) for name in ("sin", "cos", "tan", "sinh", "cosh", "tanh", "log")]
    forms += [("expt", base, mixed) for base in ("e", 3, ("plus", -1, "i"))]
    forms += [fraction(("expt", mixed, 3), ("plus", "z", 2)), ("expt", "x", fraction(1, 2))]
    for form in forms:
        assert_agrees(engine, (part, form), point)
