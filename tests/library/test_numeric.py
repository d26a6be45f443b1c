import math
import pickle

import numpy
import pytest

from reduce_py import Session, lambdify


@pytest.mark.parametrize(
    ("text", "point", "expected"),
    [
        ("exp(-50*(x - 5)^2)", 5.0, 1),
        ("exp(-50*(x - 5)^2)", 5.1, math.exp(-0.5)),
        ("exp(-(x - 3)^2/(2*w^2))", 3, 1),
        ("exp(-50*(x - 5)^2) + 2*exp(-60*(x - 7)^2)", 7, 2),
        ("1/(1 + exp(-50*(x - 5)^2))", 5, 0.5),
        ("x^200/factorial 200", 10, 10**200 / math.factorial(200)),
        ("x^400/(x^400 + 1)", 10, 1),
        ("(e^x - 1)/(e^x + 1)", 1000, 1),
        ("e^x", 1000, math.inf),
    ],
)
def test_no_part_of_the_canonical_form_overflows(text, point, expected):
    function = Session().eval(text).lambdify("x", "w")
    assert function(point, 1e-7) == pytest.approx(expected, rel=1e-12, abs=0)
    assert function([point] * 2, 1e-7) == pytest.approx([expected] * 2, rel=1e-12, abs=0)


def test_what_is_not_real_stays_nan_beside_an_overflow():
    values = Session().eval("sqrt(x)*x^400/(x^400 + 1)").lambdify("x")([-9, 9])
    assert numpy.isnan(values[0])
    assert values[1] == 3


def test_the_variables_may_come_as_one_list():
    both = x, y = Session().symbols("x y")
    functions = [(x - y).lambdify([x, y]), (x - y).lambdify(both), lambdify((x, y), x - y)]
    assert [function(3, 1) for function in functions] == [2, 2, 2]


def test_a_function_pickles():
    function = Session().eval("{gamma x, f(1)}").lambdify("x", "f(1)")
    assert pickle.loads(pickle.dumps(function))(4, 2).tolist() == [6, 2]
