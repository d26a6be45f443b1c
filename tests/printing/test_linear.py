from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support import Run, text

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
