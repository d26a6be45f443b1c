import random
import re
from fractions import Fraction

import pytest

from tests.support import Run, error, value, values

LOGS = "let log(~u) + log(~v) => log(u*v);"
OPERATORS = "operator f, g, h;"


def same(rules, given, expected):
    """The expected value is written out where no rule can touch it."""
    assert value(f"{OPERATORS} {rules} {given};") == value(f"{OPERATORS} {expected};")


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        ("log p", "log p"),
        ("log p + log q + log r + z", "log(p*q*r) + z"),
        ("k*log p + k*log q + log p", "k*log(p*q) + log p"),
        ("(k + 1)*(log p + log q)", "(k + 1)*log(p*q)"),
        ("-log p - log q", "-log(p*q)"),
        ("log(p)/3 + log(q)/3 + 1/(z + 1)", "log(p*q)/3 + 1/(z + 1)"),
        ("z/(log p + log q)", "z/log(p*q)"),
        ("sin(log p + log q)", "sin log(p*q)"),
        ("{log 2 + log 3, mat((log p + log q))}", "{log 6, mat((log(p*q)))}"),
        ("log(1/p) + log p + z", "z"),
        ("2*log p + 3*log q", "2*log p + 3*log q"),
        ("log p - log q", "log p - log q"),
    ],
)
def test_terms_with_a_common_factor_combine(given, expected):
    same(LOGS, given, expected)


def test_stored_values_see_the_rule_and_clear_removes_it():
    script = f"s := log p + z$ w := s + log q$ {LOGS} w; s + log r; clear log(~u) + log(~v); w;"
    assert values(script) == ["log(p*q) + z", "log(p*r) + z", "log(p) + log(q) + z"]


def test_where_and_for_all_make_sum_rules():
    assert values("(log p + log q where log(~u) + log(~v) => log(u*v)); log p + log q;") == [
        "log(p*q)",
        "log(p) + log(q)",
    ]
    same("for all u, v let f(u) + g(v) = h(u, v);", "{f(p), g(q) + f(p)}", "{f(p), h(p, q)}")


@pytest.mark.parametrize(
    ("rule", "given", "expected"),
    [
        ("log(~u) - log(~v) => log(u/v)", "log q - log p", "log(q/p)"),
        ("2*f(~u) + g(~v) => h(u, v)", "3*f(p) + 3*g(q)/2", "3*h(p, q)/2"),
        ("f(~u)/2 + g(~v)/2 => h(u, v)", "f(p) + g(q)", "2*h(p, q)"),
        ("f(~u) + g(~v) + 1 => h(u, v)", "z*(f(p) + g(q) + 1) + f(r)", "z*h(p, q) + f(r)"),
        ("f(~u, ~v) + f(~v, ~w) => f(u, w)", "f(1, 2) + f(3, 4) + f(2, 3)", "f(1, 4)"),
        ("f(~u)^2 + g(~v)^2 => h(u, v)", "f(p)^3 + f(p)*g(q)^2", "f(p)*h(p, q)"),
        ("f(~u) + f(~v) + f(~w) => g(u + v + w)", "f(1) + f(2)", "f(1) + f(2)"),
        ("f(~u) + f(~v) => g(u + v)/2", "f(1) + f(2) + f(3) + f(4)", "g(3)/2 + g(7)/2"),
        ("~u^2 - ~v^2 => h(u, v)", "p^2 - q^2 + 1", "h(p, q) + 1"),
        ("f(~u) + ~v => h(u, v)", "{f(p), f(p) + q + 1/r}", "{f(p), h(p, q + 1/r)}"),
        ("~u + ~v => h(u, v)", "{p + q, p/(q + r)}", "{h(p, q), p/h(q, r)}"),
        (
            "sin(~u)*cos(~v) + cos(~u)*sin(~v) => sin(u + v)",
            "{sin p*cos q, 2*sin p*cos q + 2*sin q*cos p}",
            "{sin p*cos q, 2*sin(p + q)}",
        ),
    ],
)
def test_shapes_of_left_side(rule, given, expected):
    same(f"let {rule};", given, expected)


@pytest.mark.parametrize(
    ("rule", "given", "expected"),
    [
        ("~~m*f(~u) + ~~n*g(~v) => h(m, n)", "f(p) - 3*g(q) + 1/(z + 1)", "h(1, -3) + 1/(z + 1)"),
        ("~~m*f(~u) + ~~n*g(~v) => h(m, n)", "(z + 1)*f(p) + g(q)/z", "h(z + 1, 1/z)"),
        ("~m*f(~u) + ~n*g(~v) => h(m, n)", "f(p) + 3*g(q)", "f(p) + 3*g(q)"),
        ("~~m*f(~u) + ~~m*g(~v) => h(m)", "z*f(p) + z*g(q) + f(p)", "h(z) + f(p)"),
        ("~m*log(~u) + log(~v) => log(u^m*v)", "2*log p + log q", "log(p^2*q)"),
    ],
)
def test_a_variable_takes_a_coefficient(rule, given, expected):
    same(f"let {rule};", given, expected)


@pytest.mark.parametrize(
    ("condition", "expected"),
    [
        ("numberp u and numberp v and u > v", "h(3, 1) + f(p) + f(q)"),
        ("v = u + 2", "h(1, 3) + f(p) + f(q)"),
        ("numberp(u*v) and u > 2", "h(3, 1) + f(p) + f(q)"),
        ("u = q and not numberp v", "h(q, p) + f(1) + f(3)"),
    ],
)
def test_partners_are_tried_until_the_condition_holds(condition, expected):
    same(f"let f(~u) + f(~v) => h(u, v) when {condition};", "f(1) + f(p) + f(3) + f(q)", expected)


def test_a_term_that_fails_its_own_test_is_tried_once():
    script = """operator f; calls := 0$
        procedure is_small u; <<calls := calls + 1; if u < 3 then 1 else 0>>$
        s := for k := 1:50 sum f(k)$ let f(~u) + f(~v) => z when is_small u and is_small v;
        length s; calls;"""
    length, calls = values(script)
    assert length == "49"
    assert int(calls) < 10 * 50


@pytest.mark.parametrize(
    ("rule", "given", "expected"),
    [
        ("f(~u)/g(~v) => h(u, v)", "{f(p), 1/g(q)}", "{f(p), 1/g(q)}"),
        ("f(~u)/g(~v) => h(u, v)", "3*z*f(p)/(g(q)*(z + 1)) + 1", "3*z*h(p, q)/(z + 1) + 1"),
        ("f(~u)/g(~v) => h(u, v)", "f(p)^2/g(q)^2", "h(p, q)^2"),
        ("f(~u)/g(~v) => h(u, v)", "(f(p)^2 + 1)/g(q)", "f(p)*h(p, q) + 1/g(q)"),
        ("f(~u)/g(~v) => h(u, v)", "f(p) + 1/g(q)", "f(p) + 1/g(q)"),
        ("f(~u)/g(~v) => h(u, v)", "f(p)/(g(q) + 1)", "f(p)/(g(q) + 1)"),
        ("f(~u)/g(~v) => h(u, v)", "f(1)/g(2) + f(3)/g(4)", "h(1, 2) + h(3, 4)"),
        ("f(~u)/f(~v) => v when u = v + 1", "f(n + 1)*f(p)/f(n)", "n*f(p)"),
        ("f(~u)/(g(~v) + 1) => h(u, v)", "f(p)/(g(q)^2 - 1)", "h(p, q)/(g(q) - 1)"),
        ("f(~u)/(g(~v) + 1) => h(u, v)", "f(p) + 1/(g(q) + 1)", "f(p) + 1/(g(q) + 1)"),
        ("1/(f(~u) + g(~v)) => h(u, v)", "z/(f(p) + g(q))^2", "z*h(p, q)^2"),
        ("f(~u)/~v => h(u, v)", "{f(p), f(p)/(q + 1)}", "{f(p), h(p, q + 1)}"),
        ("~u/g(~v) => h(u, v)", "(p + 1)/g(q)", "h(p + 1, q)"),
        (
            "(tan(~u) + tan(~v))/(1 - tan(~u)*tan(~v)) => tan(u + v)",
            "z*(tan p + tan q)/(1 - tan p*tan q)",
            "z*tan(p + q)",
        ),
    ],
)
def test_quotients_with_variables_above_and_below(rule, given, expected):
    same(f"let {rule};", given, expected)


@pytest.mark.parametrize(
    ("rule", "given", "expected"),
    [
        ("f(~u) + g(~u) => h(u)", "f(p)", "h(p) - g(p)"),
        ("f(~u, ~v) + g(~v) => h(u)", "f(p, q)", "h(p) - g(q)"),
        ("f(~u)/g(~u) => h(u)", "f(p)", "g(p)*h(p)"),
        ("p/q = r", "p", "q*r"),
    ],
)
def test_a_leading_term_with_every_variable_is_solved_for_as_in_reduce(rule, given, expected):
    same(f"let {rule};", given, expected)


@pytest.mark.parametrize("switch", ["rounded", "complex", "rational", "factor", "factored"])
def test_other_domains_and_representations(switch):
    script = f"on {switch}; {OPERATORS} let f(~u) + g(~v) => h(u, v);"
    assert value(f"{script} 3/2*f(p) + 3/2*g(q) - 3/2*h(p, q) + z;") == "z"


def test_noncommuting_factors_keep_their_places():
    rules = "noncom f, g, h; let f(~u) + g(~v) => h(u, v);"
    assert value(f"{OPERATORS} {rules} z*f(1) + z*g(2);") == "z*h(1,2)"
    assert "h(1,2)" not in value(f"{OPERATORS} {rules} f(1)*h(3) + h(3)*g(2);")


def test_a_rule_that_gives_back_what_it_took_does_not_fire():
    assert value("on expandlogs; let sqrt(~u)/sqrt(~v) => sqrt(u/v); sqrt 2/sqrt 3;") == value(
        "sqrt(2/3);"
    )


def test_a_rule_that_never_finishes_is_named():
    message = error(f"{OPERATORS} let f(~u) + g(~v) => f(u + 1) + g(v); f(1) + g(1);")
    assert message.startswith("the rule f(~u) + g(~v) => f(u + 1) + g(v) never finishes")


def test_a_chain_of_firings_may_be_longer_than_the_boundary_has_passes():
    rules = "let f(~s) + g(~u) => f(s + u);"
    assert value(f"{OPERATORS} p := f(0) + for k := 1:300 sum g(k)$ {rules} p;") == "f(45150)"


def test_showrules_and_tracerules_see_them():
    run = Run()
    assert run.values(f"{OPERATORS} let f(~u) + g(~v) => h(u); showrules g;") == [
        "{f(~u) + g(~v) => h(u)}"
    ]
    run.values("on tracerules; 2*f(p) + 2*g(q) + 1;")
    assert [line.partition("): ")[2] for line in run.reported] == ["f(p) + g(q) -> h(p)"]


IDENTITIES = [
    "f(~u) + f(~v) => f(u + v)",
    "f(~u) - f(~v) => f(u - v)",
    "~~m*f(~u) + ~~n*f(~v) => f(m*u + n*v)",
    "~m*f(~u) + f(~v) => f(m*u + v) when numberp m",
    "f(~u) + ~v => f(u + v/3)",
    "2*f(~u) + g(~v) => f(2*u + v^2/3)",
    "g(~u) - g(~v) => f(u - v)*f(u + v)/9",
    "f(~u)*g(~v) + f(~v)*g(~u) => f(u*v*(u + v))",
    "g(~u)/g(~v) => g(u/v)",
    "f(~u)/f(~v) => u/v",
    "(f(~u) + f(~v))/g(~w) => f((u + v)/w^2)",
    "f(~u)/(g(~v) + 1) => f(u/(v^2 + 1))",
]
"""True where `f(u)` is `3*u` and `g(u)` is `u^2`."""
MEANING = {"f": lambda u: 3 * u, "g": lambda u: u * u, "p": Fraction(101, 7), "q": Fraction(53, 11)}


def random_term(generator):
    def call():
        return f"{generator.choice('ffg')}({generator.choice(['p', 'q', '2', 'p + 1', 'p*q'])})"

    factors = [generator.choice(["1", "1", "1", "(-1)", "2", "p"])]
    factors += [call() for _ in range(generator.choice([0, 1, 1, 1, 2]))]
    below = generator.choice(["1"] * 8 + ["2", "q", call(), f"({call()} + 1)"])
    return f"{'*'.join(factors)}/{below}"


def random_instance(generator, rule):
    choices = generator.sample(["p", "q", "2", "5", "(p + 1)"], 5)
    values = dict(zip("uvwmn", choices, strict=True))
    return re.sub(r"~+(.)", lambda mark: values[mark[1]], rule.partition(" =>")[0])


def meaning(text):
    exact = re.sub(r"(?<![*\d]\*)(?<!\d)(\d+)", r"Fraction(\1)", text)
    return eval(exact, {"Fraction": Fraction, **MEANING})


@pytest.mark.parametrize("seed", range(len(IDENTITIES)))
def test_identities_change_no_value(seed):
    generator, run, changed = random.Random(seed), Run(), 0
    run.values(OPERATORS)
    for _ in range(12):
        rules = ", ".join([IDENTITIES[seed], *generator.sample(IDENTITIES, generator.randrange(2))])
        terms = [random_term(generator) for _ in range(generator.randint(1, 4))]
        given = " + ".join([*terms, random_instance(generator, IDENTITIES[seed])])
        plain, ruled = run.values(f"{given}; ({given} where {rules});")
        assert meaning(ruled) == meaning(given), (given, rules)
        changed += plain != ruled
    assert changed
