import gc

import pytest

from modes.errors import ReduceError
from modes.polynomial.dense import DensePolynomial
from reduce_py.engine import Engine
from reduce_py.interpreter import Interpreter
from reduce_py.syntax.source import Source
from tests.support import Run, value, values


def test_loops_nest_deeper_than_python_allows():
    loops = "".join(f"for k{n} := 1:{1 + (n % 8 == 0)} sum " for n in range(40))
    assert value(f"{loops} k0*k32;") == "72"


def test_return_leaves_a_block_from_inside_many_loops():
    loops = "".join(f"for k{n} := 1:2 do " for n in range(25))
    assert value(f"begin {loops} if k22 = 2 then return k0 + k22; return 0 end;") == "3"


def test_goto_leaves_an_inner_block_for_a_label_of_the_outer():
    script = """begin integer n;
        again: n := n + 1;
        begin if n < 5 then go to again; n := n*10 end;
        return n end;"""
    assert value(script) == "50"


def test_operands_are_evaluated_from_left_to_right():
    assert value("begin scalar n; n := 1; return for k := 1:1 sum n + (n := 10) + n end;") == "21"


def test_a_deep_expression_compiles():
    deep = "(1 + k*" * 500 + "1" + ")" * 500
    assert value(f"for k := 1:1 sum {deep};") == "501"


def test_names_that_mean_something_in_python_are_only_names():
    script = (
        "for lambda := 1:2 sum begin scalar args, !_!_import!_!_; args := lambda; return args end;"
    )
    assert values(script) == ["3"]


def test_an_error_in_compiled_code_points_at_its_operator():
    with pytest.raises(ReduceError) as raised:
        Run().text("for k := 1:3 do\n  y := 1 + 1/(k - 2);")
    assert (raised.value.position.line, raised.value.position.column) == (2, 13)


def test_a_loop_lets_go_of_the_partial_sums_of_a_statement():
    def long_polynomials():
        return sum(type(x) is DensePolynomial and len(x) > 500 for x in gc.get_objects())

    counts = []
    engine = Engine(lambda _: counts.append(long_polynomials()), print)
    step = "p := x*df(p, x) + y*df(p, y) + z*df(p, z) + k*p"
    script = f"p := (x + y + z + 1)^15$ 0; for k := 1:1 do <<{step}; write k>>;"
    Interpreter(engine).run(Source("test", script))
    assert counts[1] <= counts[0] + 1
