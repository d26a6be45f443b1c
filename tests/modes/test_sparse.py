from tests.support import values

LONG = "operator a; s := for k := 1:700 sum k*a(k)$"


def test_a_sum_in_many_kernels_cancels_back_to_a_few():
    assert values(f"{LONG} s - for k := 3:700 sum k*a(k);") == ["2*a(2) + a(1)"]


def test_a_sum_grown_term_by_term_equals_one_made_at_once():
    script = f"{LONG} r := 0$ for k := 1:700 do r := r + k*a(k); r - s; if r = s then same;"
    assert values(script) == ["0", "same"]


def test_many_kernels_multiply_divide_and_differentiate():
    script = f"{LONG} p := s*(x + 1)$ length p; df(p, a(7)); p/s; sub(x = -1, p);"
    assert values(script) == ["1400", "7*(x + 1)", "x + 1", "0"]


def test_a_rule_reaches_a_sum_in_many_kernels():
    assert values(f"{LONG} s where a(~n) => 1;") == ["245350"]


def test_a_derivative_and_a_value_in_many_kernels():
    script = """operator p; depend p, x; let df(p(~k), x) => p(k + 1);
        w := (for k := 1:70 sum k*p(k))^2$
        df(w, x) - 2*(for k := 1:70 sum k*p(k))*(for k := 1:70 sum k*p(k + 1));
        w := df(w, x)$ (w where p(~k) => 1);"""
    assert values(script) == ["0", str(2 * (70 * 71 // 2) ** 2)]
