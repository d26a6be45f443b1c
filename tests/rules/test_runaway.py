import pytest

from tests.support import Run, error, value


@pytest.mark.parametrize(
    ("rules", "use", "named"),
    [
        ("let h(~u) => h(u+1)", "h(1)", "h(~u) => h(u + 1)"),
        ("let h(~u) => h(u+1)", "h(z)", "h(~u) => h(u + 1)"),
        ("let h(~u) => h(u^2)", "h(z + 1)", "h(~u) => h(u**2)"),
        ("let h(~n) => h(n+1) when n > 0", "h(1)", "h(~n) => h(n + 1) when n>0"),
        ("let a = b, b = a", "a", "a => b"),
        ("let x*y = x^2*y", "x*y", "x*y => x**2*y"),
        ("let x*y = x^2*y + x*y^2", "x*y", "x*y => x**2*y + x*y**2"),
        ("let x^2 = y^2, y^2 = x^2", "(x + y + 1)^6", "**2 => "),
        ("let h(~n)^2 => h(n+1)^2", "h(1)^2", "h(~n)**2 => h(n + 1)**2"),
        ("let 1/u = v/u", "1/u", "1/u => v/u"),
        ("off internal; let ~u + ~v => v + u", "a + b", "~u + ~v => v + u"),
        ("on rulesfirst; let ~u*~v => v*u", "a*b", "~u*~v => v*u"),
    ],
)
def test_a_rule_that_never_finishes_is_named_and_the_session_goes_on(rules, use, named):
    run = Run()
    run.values(f"operator h; kept := 5$ {rules};")
    message = run.error(f"{use};")
    assert "never finishes" in message
    assert named in message
    assert run.values("kept;") == ["5"]


def test_honest_recursion_goes_five_thousand_deep():
    assert value("operator s; let {s(0) => 0, s(~n) => n + s(n-1)}; s(5000);") == "12502500"


def test_a_long_honest_reduction_finishes():
    assert value("let x*y = y + 1; sub(y = 1, x^3000*y) - sub(y = 1, (x^3000 - 1)/(x - 1));") == "1"


def test_truncation_ends_a_rule_that_would_otherwise_run_away():
    assert value("let d^3 = 0, x*y = d*x*y + 1; x*y;") == "d**2 + d + 1"


@pytest.mark.parametrize("rules", ["1/u = 1/u^2", "1/u = 1/v^2, 1/v = 1/u^2"])
def test_a_reciprocal_rule_that_raises_the_power_is_stopped(rules):
    assert error(f"let {rules}; 1/u;").endswith("never finishes")
