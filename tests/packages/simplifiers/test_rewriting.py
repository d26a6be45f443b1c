import pytest

from tests.support import error, value, values


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("a+b+0+c", "a + b + c"),
        ("x+0*y", "x"),
        ("z*2*2", "4*z"),
        ("(a+0)*(1*b)", "a*b"),
        ("1+a+1", "2 + a"),
        ("2+3", "2 + 3"),
    ],
)
def test_the_default_rules(expression, expected):
    assert value(f"rewrite({expression});") == expected


def test_patterns_nest_and_have_any_number_of_variables():
    rules = "{f(~a*(~b + ~c), ~a) => h(c, b, a)}"
    assert value(f"rewrite(1 + f(x*(y + z), x), {rules});") in ("1 + h(y,z,x)", "1 + h(z,y,x)")


def test_only_the_given_rules_apply():
    assert value("operator f; let f(~u) => 0; rewrite(f(x) + 0*a + a, a => b);") == "f(x) + 0*b + b"


def test_once_makes_a_single_pass():
    assert values("rs := {a => b, b => c}$ rewrite(a + b, rs, once); rewrite(a + b, rs);") == [
        "b + c",
        "c + c",
    ]


def test_a_condition_is_evaluated():
    assert value("rewrite(f(2) + f(y), f(~n) => n when fixp n);") == "2 + f(y)"


@pytest.mark.parametrize("rule", ["a => a + 1", "~u + ~v => f(v + u, u + v)", "{a => b, b => a}"])
def test_rules_that_never_finish_are_stopped(rule):
    assert "never finishes" in error(f"rewrite(a + c, {rule});")


def test_a_form_that_is_worth_zero_is_false():
    script = "if rewrite(a - a) then yes else no; if rewrite(a + a) then yes else no;"
    assert values(script) == ["no", "yes"]
