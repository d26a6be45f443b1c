from tests.support import Run, values


def test_a_kernel_has_one_literal_power_rule():
    assert values("let p^3 = 2; let p^5 = q; p^3; p^6;") == ["p**3", "p*q"]


def test_clear_warns_of_a_rule_whose_variables_have_other_names():
    run = Run()
    assert run.values("operator g; let g(~u, ~v) => u; clear g(~v, ~w); g(1, 2);") == ["1"]
    (warning,) = run.reported
    assert "the rule g(~u,~v) => u stays: its variables have other names" in warning


def test_clear_is_silent_where_no_rule_is_so_near():
    run = Run()
    run.values("operator g; let g(~u, ~v) => u; clear g(~w, ~w); clear g(~u, ~v);")
    assert run.reported == []
