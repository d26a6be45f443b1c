from tests.support import value, values


def test_rulesfirst_sees_the_parsed_form():
    script = "operator lost; on rulesfirst; let ~u - ~u => lost(u); x - x; x + x; 2*(y - y);"
    assert values(script) == ["lost(x)", "2*x", "2*lost(y)"]


def test_rulesfirst_ends_with_the_switch():
    assert (
        value("operator lost; on rulesfirst; let ~u - ~u => lost(u); off rulesfirst; x - x;") == "0"
    )


def test_without_internal_algebra_input_prints_as_typed():
    assert values("off internal; (x+a)*(y+b); x + 0; 2*3;") == ["(x + a)*(y + b)", "x + 0", "2*3"]


def test_without_internal_algebra_only_the_users_rules_apply():
    script = "off internal; p := x + 0$ let ~u + 0 => u; x + 0; (a + 0 + b)*(c + 0);"
    assert values(script) == ["x", "(a + b)*c"]


def test_operator_rules_see_arguments_as_typed():
    script = """operator d; off internal;
        let {d(x) => 1, d(~u + ~v) => d(u) + d(v), d(~u*~v) => d(u)*v + u*d(v)};
        d(x*x);"""
    assert value(script) == "1*x + x*1"


def test_arithmetic_converts_a_form_back_once_the_algebra_is_on():
    assert value("off internal; p := (x + 1)*(x - 1)$ on internal; p + 1;") == "x**2"
