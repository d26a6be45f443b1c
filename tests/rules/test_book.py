import sys

import pytest

from tests.support import Run, value

PROBE = "{x^5, y, f(1), sin(z)^2, a*b};"
UNCHANGED = ["{x**5,y,f(1),sin(z)**2,a*b}"]


def interrupted(run, script, lines):
    """Interrupt a script after so many lines of the rule stores; tell whether it came to that."""
    left = [lines]

    def trace(frame, event, arg):
        if "rules" not in frame.f_code.co_filename or frame.f_code.co_name.startswith("<"):
            return None
        if frame.f_code.co_name in ("put", "_put", "_file", "_install_temporarily", "temporarily"):
            left[0] -= event == "line"
            if left[0] == 0:
                raise KeyboardInterrupt
        return trace

    outer = sys.gettrace()
    sys.settrace(trace)
    try:
        run.text(script)
    except KeyboardInterrupt:
        return True
    finally:
        sys.settrace(outer)
    return False


@pytest.mark.parametrize("rule", ["x^3 => 0", "y => 3", "f(1) => 2", "sin(~u)^2 => 1", "a*b => 1"])
def test_an_interrupt_anywhere_leaves_no_rule_of_a_where(rule):
    run, lines = Run(), 1
    assert run.values(f"operator f; {PROBE}") == UNCHANGED
    while interrupted(run, f"(x + y)^4 where {rule};", lines):
        assert run.values(PROBE) == UNCHANGED
        lines += 1
    assert lines > 10


def test_clear_alone_keeps_a_built_in():
    assert value("let sin(0) = 1; clear sin; sin(0) + sin(pi/2);") == "1"


def test_many_product_rules_share_a_name():
    rules = "".join(f"let x*b{k} = {k};" for k in range(1, 30))
    assert value(f"match x = w; {rules} x*b7 + x^2*b9*b12 + x;") == "w + 115"


@pytest.mark.parametrize(
    "rules", ["sin(~u)^2 => 1 - cos(u)^2", "sin(~u)^2 => (1 - cos(2*u))/2", "a^2 => b, b^2 => 3"]
)
def test_a_long_sum_is_reduced_as_its_terms_are(rules):
    script = f"""w := (sin x + sin y + a + b + 1)^5$
        termwise := for each term in args w sum (term where {rules})$
        (w where {rules}) - termwise;"""
    assert value(script) == "0"


def test_arithmetic_on_a_bound_variable_may_match_a_name():
    assert value("operator f; let f(~n, ~n*x) => yes; f(1, x);") == "yes"


def test_a_rule_meets_a_term_that_is_added_to_a_long_sum():
    script = "operator f; let y^2 = 1; p := 0$ for k := 1:200 do p := p + y*f(k); p := p + y^3*z$"
    assert value(f"{script} coeffn(p, z, 1);") == "y"
