import pytest

from modes.arithmetic import EXACT
from modes.kernel import Kernel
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


def test_a_growing_sum_hands_on_its_survey():
    kernels, seen = [Kernel("a", (k,)) for k in range(900)], []

    def degree(monomial):
        seen.append(monomial)
        return sum(n for _, n in monomial)

    total = EXACT.total(kernels[:700])
    for kernel in kernels[700:]:
        assert total.survey(degree) == {1}
        total = EXACT.plus(total, kernel)
    assert EXACT.plus(total, 5).survey(degree) == {0, 1}
    assert (total.survey(degree), len(seen)) == ({1}, 902)


@pytest.mark.parametrize(
    ("setting", "term", "result"),
    [
        ("let y^2 = 3;", "y*y", "3"),
        ("on complex;", "i*i*z", "- z"),
        ("on rounded;", "0.5*pi", "1.57079632679"),
        ("", "sqrt(w)*w^(1/3) - w^(5/6)", "0"),
        ("let log(~u) + log(~v) => log(u*v);", "log b + log c", "log(b*c)"),
    ],
)
def test_rules_reach_a_term_that_comes_late_to_a_growing_sum(setting, term, result):
    growth = "r := 0$ for k := 1:400 do r := r + (i*y + sqrt 2)*a(k);"
    script = f"operator a; {setting} {growth} q := r + {term}$ q - r;"
    assert values(script) == [result]


def test_a_linear_operator_adds_up_many_pieces_under_truncation():
    script = """operator a, op; linear op; depend a, x; let h^3 = 0, op(a(~k), x) => h*mkid(b, k)/k;
        n := 200$ op(for k := 1:n sum (1 + h + h^2)*a(k)/2, x)
        - for k := 1:n sum (h + h^2)*mkid(b, k)/(2*k);
        op(for k := 1:10 sum k*a(k), x) where op(a(~k), x) => 1/(k*c);"""
    assert values(script) == ["0", "10/c"]
