import pytest

from modes.errors import ReduceError
from reduce_py.syntax.parser import Parser
from reduce_py.syntax.source import Source
from reduce_py.syntax.statements import plain_grammar
from tests.support import Run, value, values


def parse(text):
    return Parser(Source("test.red", text), plain_grammar()).next_statement().form


def test_an_expression_becomes_a_prefix_list():
    assert parse("(X+A)*(Y+B)") == ("times", ("plus", "x", "a"), ("plus", "y", "b"))


def test_a_long_sum_is_flat():
    assert parse("a - b + c - d + k") == ("plus", "a", ("minus", "b"), "c", ("minus", "d"), "k")


@pytest.mark.parametrize(
    ("text", "expected"), [("x^-1*y", "y/x"), ("a*-c*f", "- a*c*f"), ("a/-b/c", "( - a)/(b*c)")]
)
def test_a_sign_may_follow_any_operator(text, expected):
    assert value(f"{text};") == expected


def test_not_applies_to_a_test_that_is_also_infix():
    assert values("if not freeof(x, x) then yes; if not member(1, {2}) then no;") == ["yes", "no"]


def test_an_unclosed_bracket_is_shown_where_it_opened():
    with pytest.raises(ReduceError) as raised:
        parse("1 +\n  f(a, b;")
    assert raised.value.report() == "test.red:2:4: this ( is never closed\n  f(a, b;\n   ^"


def test_reading_goes_on_after_the_whole_of_a_faulty_block():
    run = Run()
    assert run.values("on errcont; begin a +* b; write 1 end; 2;") == ["2"]
    assert len(run.reported) == 1


def test_a_command_word_is_free_as_a_variable():
    assert values("order := 2$ factor := 3$ order*factor;") == ["6"]


def test_divide_is_infix_only_between_two_operands():
    script = "z^2 divide z; z divide (z + 1); first divide(z^2, z); divide := 3$ divide + 1;"
    assert values(script) == ["{z,0}", "{1,-1}", "z", "4"]


def test_new_statement_words_stay_ordinary_names():
    assert values("matrixproc := 1$ saveas := 2$ share := 3$ matrixproc + saveas + share;") == ["6"]


def test_a_number_continues_after_a_backslash():
    assert values("1\\\n2.\\\n5\\\ne\\\n+\\\n1;") == ["125"]


def test_a_matrix_may_have_the_name_of_a_command():
    script = "share := mat((1, 2))$ share(1, 2) := 5$ share(1, 2); share(1, 2)*2 + 1;"
    assert values(script) == ["5", "11"]
