from tests.support import Run, error, value, values


def test_a_later_specific_value_beats_a_pattern():
    assert value("operator f; for all n let f(n) = n*f(n-1); let f(0) = 1; f(5);") == "120"


def test_a_later_pattern_beats_a_specific_value():
    assert value("operator f; f(1) := 7; let f(~n) => n; f(1);") == "1"


def test_the_same_template_and_condition_replaces_its_predecessor():
    script = """operator f; let f(~n) => 1 when n > 0; let f(~n) => 2 when n > 0;
        f(1); length showrules f; clearrules {f(~n) => 0 when n > 0}; f(1);"""
    assert values(script) == ["2", "1", "f(1)"]


def test_rules_for_internal_operators_run_once_on_the_whole_expression():
    assert value("let j**2 = -1; (j**2-1)/(j+1);") == "j - 1"


def test_a_refused_statement_installs_none_of_its_rules():
    run = Run()
    run.error("let a = 1, 2 = b, c = 3;")
    assert run.values("a + c;") == ["a + c"]


def test_where_restores_what_it_displaced_even_after_an_error():
    run = Run()
    run.values("operator f; x := 1; f(1) := 2; let y^2 = 3;")
    assert run.error("1/(x + f(1)) where x => 0, f(1) => 0, y^3 => 0;") == "division by zero"
    assert run.values("{x, f(1), y^5};") == ["{1,2,9*y}"]


def test_a_condition_is_tried_again_when_a_global_in_it_changes():
    script = "operator f; top := 9$ let f(~n) => 0 when n > top; p := f(3)$ top := 1$ p;"
    assert value(script) == "0"


def test_a_free_variable_must_be_on_the_left():
    assert "missing from the left" in error("operator f; for all x, y let f(x) = y;")


def test_tracerules_reports_the_rule_its_place_and_the_change():
    run = Run()
    run.values("operator f;\nlet f(~u) => u^2, y^2 => 2;\non tracerules; f(y);")
    assert run.reported == [
        "the rule f(~u) => u**2 (test.red:2:11): f(y) -> y**2",
        "the rule y**2 => 2 (test.red:2:23): y**2 -> 2",
    ]


def test_showrules_takes_a_list_of_operators():
    script = "operator f, h; let f(~u) => 1, h(2) = 3; showrules {f, h};"
    assert value(script) == "{f(~u) => 1,h(2) => 3}"


def test_a_power_rule_reads_its_variables_at_each_use():
    script = "operator f; c := 1$ f(1) := 1$ let x^2 = c, y^2 = f(1); x^2 + y^2;"
    assert values(f"{script} c := 2$ x^2; f(1) := 3$ y^2;") == ["2", "2", "3"]


def test_a_power_rule_with_an_effect_has_it_at_each_use():
    assert values('let x^2 = <<write "used"; 1>>; x^2; x^2;') == ["used", "1", "used", "1"]
