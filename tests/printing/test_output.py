from modes.equation import Equation
from reduce_py.printing.boxes import Box, Drawn
from reduce_py.printing.echoes import echo_as
from reduce_py.printing.formats import text_of_trees
from reduce_py.printing.output import Output
from tests.support import Run, tidy


def test_an_open_line_goes_before_the_next_text_and_is_never_lost():
    lines = []
    output = Output(lines.append)
    output.begin("x=")
    output.write("1")
    output.begin("y=")
    output.close()
    assert lines == ["x=1", "y="]


def test_a_drawn_leaf_brings_its_own_box_and_level():
    run = Run()
    tree = ("times", 2, Drawn("a(1)^b", Box("a ^b", (), [" 1  "]), level=1))
    assert tidy(text_of_trees([tree], run.engine.style)) == "2*(a ^b)\n    1"
    assert run.engine.describe(tree) == "2*(a(1)^b)"


def test_a_lasting_echo_outlives_its_statement():
    run, equation = Run(), Equation(1, 2)
    echo_as(run.engine, [(equation, "shown")], lasts=True)
    run.text("1;")
    assert [run.engine.describe(x) for x in (equation, Equation(1, 2))] == ["shown", "1=2"]
