import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from modes.equation import Equation
from modes.kernel import Kernel
from modes.lists import List
from tests.support import Run, text, value

ATOMS = st.sampled_from(["x", "y", "!Z", "a!+b", "2", "3", "(-5)", "(1/2)", "sqrt(x)", "e^(-y)"])
EXPRESSIONS = st.recursive(
    ATOMS,
    lambda inner: st.one_of(
        st.builds("({} {} {})".format, inner, st.sampled_from("+-*"), inner),
        st.builds("({}/(w + {}))".format, inner, inner),
        st.builds("({}/(2*x*y^2))".format, inner),
        st.builds("f(-1, {})".format, inner),
        st.builds("{}^2".format, inner.map("({})".format)),
    ),
    max_leaves=6,
)
SETTINGS = st.sets(
    st.sampled_from(
        ["on div", "on rat", "off allfac", "on revpri", "off pri", "factor x, f", "order y, x"]
    )
)


@settings(max_examples=150, deadline=None, derandomize=True)
@given(EXPRESSIONS, SETTINGS)
def test_off_nat_reads_back_however_the_value_is_arranged(expression, declarations):
    run = Run()
    run.text(f"operator f; off nat; linelength 30$ {'$ '.join(sorted(declarations))}$")
    printed = run.text(f"original := {expression}$ original;")
    assert run.values(f"copy := {printed} copy - original;") == ["0"]


def test_long_integer_is_cut_and_reads_back():
    printed = text("off nat; linelength 20$ 10^25 + 7;")
    assert printed == "100000000000000000\\\n00000007$"
    assert text(f"n := {printed} n - 10^25;") == "7"


def test_on_list_ends_a_line_before_each_sign():
    assert text("operator f; off nat; on list; -f(a + b) + x - 1;") == "-f(a + b)\n+x\n-1$"


@pytest.mark.parametrize(
    "body",
    [
        "(if u=0 then 1 else u*f(u - 1))",
        "(if u>0 then (if u>9 then 2) else 3)",
        "1 + (for k := 1:u sum k**2)",
        "(for k := u step 2 until 9 product k)",
        "(for each k in {1,u} collect k)",
        "<<write u,1; u + 1>>",
        "begin scalar z := 1; integer k; top: z := z*u; if z<9 then go to top; return z end",
        "begin scalar z; while z<u do z := z + 1; repeat z := 2*z until z>9; return z end",
    ],
)
def test_a_statement_in_a_rule_is_written_as_it_is_typed(body):
    rules = f"{{f(~u) => {body}}}"
    assert value(f"operator f; {rules};") == rules


def test_a_matrix_in_a_call_and_the_name_comment_read_back():
    assert value("operator f; f(mat((1,2))) + !comment;") == "f(mat((1,2))) + !comment"


def test_an_interval_has_brackets_in_an_equation():
    engine = Run().engine
    interval = Kernel("..", (1, 2))
    assert engine.describe(List((interval, Equation(Kernel("w"), interval)))) == (
        "{1 .. 2,w=(1 .. 2)}"
    )


def test_deep_calls_are_printed_without_listing_the_kernels_inside_each():
    run = Run()
    assert run.values("operator f; p := x$ for k := 1:300 do p := f(p); p;") == [
        "f(" * 300 + "x" + ")" * 300
    ]
    assert "inner_kernels" not in vars(run.engine.value_of("p"))
