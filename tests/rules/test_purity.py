from tests.support import Run, values

FIBONACCI = "operator f; let {f(0) => 0, f(1) => 1, f(~n) => f(n - 1) + f(n - 2)};"


def test_a_doubly_recursive_rule_does_not_take_exponential_time():
    assert Run().values(f"{FIBONACCI} f(200);") == ["280571172992510140037611932413038677189525"]


def test_a_recursive_rule_sees_a_value_assigned_between_two_calls():
    assert values(f"{FIBONACCI} f(6); f(1) := 2$ f(6); f(1) := x$ f(6);") == ["8", "16", "8*x"]


def test_a_recursive_rule_with_an_effect_has_it_at_every_call():
    rules = "let {f(~n) => (calls := calls + 1) when n < 2, f(~n) => f(n - 1) + f(n - 2)};"
    assert values(f"operator f; calls := 0$ {rules} f(6)$ calls;") == ["13"]


def test_a_recursive_rule_calls_a_procedure_every_time():
    counter = "calls := 0$ procedure tick; calls := calls + 1$"
    rules = "let {f(~n) => tick() when n < 2, f(~n) => f(n - 1) + f(n - 2)};"
    assert values(f"operator f; {counter} {rules} f(6)$ calls;") == ["13"]


def test_random_is_drawn_afresh_in_a_recursive_rule():
    rules = "let {f(0) => random(10^30), f(1) => f(0) - f(0)};"
    assert values(f"operator f; {rules} if f(1) = 0 then same else different;") == ["different"]


def test_a_derivative_rule_with_an_effect_fires_each_time():
    script = "depend y, x; n := 0$ let df(y, x) => <<n := n + 1; y>>; df(y, x, 3)$ n;"
    assert values(script) == ["3"]


def test_a_remembered_derivative_follows_a_new_value():
    script = "depend y, x; let df(y, x) => rate*y; rate := 2$ df(y, x, 2); rate := 3$ df(y, x, 2);"
    assert values(script) == ["4*y", "9*y"]
