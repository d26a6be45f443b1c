import pytest

from tests.support import Run, value, values

MANY = "+".join(f"x{k}" for k in range(40))


def test_a_sum_is_matched_in_every_grouping():
    rule = "operator h; let h(~u + ~v + ~w) => u*v when fixp u and v = z;"
    assert value(f"{rule} h(a+b+c+d+k+m+z+5);") == "5*z"


def test_guards_keep_a_long_sum_from_going_exponential():
    run = Run()
    run.values("operator h; let h(~u + ~v + ~w) => u*v when fixp u and v = y + z;")
    assert run.values(f"h({MANY} + y + z + 5); h({MANY} + y + 5) - h(5 + y + {MANY});") == [
        "5*(y + z)",
        "0",
    ]
    assert run.reported == []


def test_a_condition_may_need_several_operands_on_each_side():
    rule = "operator h; let h(~u*~v) => u - v when length(u + 1) = 2 and u = a*c*k;"
    assert value(f"{rule} h(a*b*c*d*k*m*n);") == "a*c*k - b*d*m*n"


def test_freeof_prunes_the_factors_of_a_long_product():
    product = MANY.replace("+", "*")
    script = f"operator l; let l(~c*~u, ~x) => c*l(u, x) when freeof(c, x); l({product}*y, y);"
    assert value(f"{script} ws/({product});") == "l(y,y)"


def test_a_hopeless_search_is_given_up_with_a_warning():
    run = Run()
    run.values("operator h; let h(~u + ~v) => 0 when 1 = 2;")
    assert run.values("h(for k := 1:16 sum x^k);")[0].startswith("h(x**16 + ")
    assert "given up" in run.reported[0]


def test_a_repeated_variable_takes_equal_groups():
    assert value("operator h; let h(~u + ~v, ~u) => v; h(a+b+c+d, b+d);") == "a + c"


def test_a_symmetric_operator_matches_in_any_order():
    script = "operator s; symmetric s; let s(~n, ~u, k) => n*u when fixp n; s(k, a, 3); s(3, k, z);"
    assert values(script) == ["3*a", "3*z"]


def test_an_associative_operator_has_no_preferred_grouping():
    script = "associative j; let j(b, c) => d, j(~u, k, ~u) => u;"
    assert values(f"{script} j(j(a, b), j(c, a)); j(c, b); j(a, z, k, a, z);") == [
        "j(a,d,a)",
        "j(c,b)",
        "j(a,z)",
    ]


def test_an_associative_and_symmetric_operator_matches_any_subset():
    script = "associative j; symmetric j; let j(~u, ~u) => u; j(a, j(b, a), c, b);"
    assert value(script) == "j(a,b,c)"


@pytest.mark.parametrize(
    ("argument", "expected"),
    [("x", "{1,0}"), ("3*x", "{3,0}"), ("x + 4", "{1,4}"), ("1 - x", "{-1,1}")],
)
def test_optional_variables_take_neutral_values(argument, expected):
    assert value(f"operator h; let h(~~a*x + ~~b) => {{a, b}}; h({argument});") == expected


def test_a_free_operator_applies_to_every_operator():
    assert values("operator f, g2; let ~h(0) => 0; f(0) + g2(0) + f(1);") == ["f(1)"]


def test_a_rule_for_sqrt_takes_only_square_roots():
    assert (
        value("operator h; sqrt(x + y) + x^(1/3) where sqrt(~u) => h(u);") == "x**(1/3) + h(x + y)"
    )


def test_a_pattern_sees_a_factored_argument_expanded():
    script = "on factored; operator ev; let ev(~a + ~b) => ev(a) + ev(b); ev((x+1)^2);"
    assert value(script) == "ev(x**2) + ev(2*x) + ev(1)"
