from tests.support import error, value, values


def test_a_derivative_rule_is_used_with_the_chain_rule():
    script = "operator f, h; for all x let df(f(x), x) = df(h(x), x) + x; let h(~u) => u^3;"
    assert value(f"{script} df(f(y^2), y);") == "2*y**3*(3*y**2 + 1)"


def test_a_rule_makes_position_and_velocity_independent_in_a_lagrangian():
    script = "depend q, s; l := df(q, s)^2 - q^2$ df(l, q); let df(q, s, q) = 0; df(l, q);"
    assert values(f"{script} df(df(l, df(q, s)), s);") == [
        "2*(df(q,s,q)*df(q,s) - q)",
        "- 2*q",
        "2*df(q,s,2)",
    ]


def test_sub_refuses_a_number_for_an_operator_that_is_called():
    assert (
        error("operator f; sub(f = 2, f(x));") == "f is called, so sub wants a name for it, not 2"
    )


def test_expanddf_does_not_count_a_path_twice():
    script = "depend en, p, q; depend q, p; depend p, s; on expanddf;"
    assert value(f"{script} df(en, s);") == "df(en,s)"


def test_sub_does_not_capture_the_variable_of_a_derivative():
    script = "operator h; p := sub(y = x, df(h(x, y), x))$ let h(~u, ~v) => u*v^2; p;"
    assert value(script) == "x**2"


def test_a_formal_substitution_is_differentiated_by_the_chain_rule():
    script = "operator f; p := df(sub(x = y^2, df(f(x), x)), y)$ let f(~u) => u^3; p;"
    assert value(script) == "12*y**3"


def test_a_number_is_not_a_variable():
    assert "kernel" in error("x := 2; df(y, x);")


def test_a_pattern_for_a_derivative_also_holds_inside_an_expression():
    assert value("operator u; let df(u(~n), s) => u(n + 1); df(u(1)^2, s);") == "2*u(2)*u(1)"
