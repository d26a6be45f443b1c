from fractions import Fraction

import numpy
import pytest
import sympy

from reduce_py import ReduceError, Session, Value


@pytest.fixture
def s():
    return Session()


@pytest.fixture
def x(s):
    return s["x"]


def test_values_take_pythons_operators(x):
    results = [x + 1, 1 - x, x * Fraction(1, 2), 1 / x, x**2, 2**x, -x, abs(-x), 0.25 * x, 1j * x]
    expected = ["x + 1", "- x + 1", "x/2", "1/x", "x**2", "2**x", "- x", "abs(x)", "x/4", "i*x"]
    assert list(map(str, results)) == expected
    assert numpy.int64(2) * x == x + x
    with pytest.raises(TypeError):
        x + "y"
    with pytest.raises(ReduceError, match="division by zero"):
        x / 0


def test_arithmetic_obeys_the_sessions_rules_and_leaves_its_operands_alone(s, x):
    square = x**2
    s.let("x^2 = 3")
    assert (x * x, square + 0, str(square)) == (3, 3, "x**2")


def test_equal_values_hash_alike_across_sessions_and_representations(s, x):
    other = Session()
    other.run("on factored;")
    product = other.eval("(x + 1)*(x - 1)")
    assert product.mode.name == "factored"
    assert len({product, x**2 - 1, x, s.eval("3"), 3, s.eval("1/2"), Fraction(1, 2), 0.5}) == 4
    assert s.eval("{1, x}") == [1, x]
    assert x != "x"


def test_constants_compare_and_convert(s, x):
    root = s.eval("sqrt 2")
    assert 1 < root < Fraction(3, 2)
    assert (float(root), int(s.eval("7/2")), complex(s.eval("1 + i"))) == (2**0.5, 3, 1 + 1j)
    assert (bool(x), bool(x - x), bool(s.eval("{}"))) == (True, False, False)
    with pytest.raises(TypeError, match="x is not a number"):
        float(x)


def test_lists_matrices_and_equations_have_elements(s, x):
    assert (len(s.eval("{1, x}")), s.eval("{1, x}")[-1], s.eval("{1, 2, 3}")[1:]) == (2, x, [2, 3])
    matrix = s.eval("mat((1, x), (2, 3))")
    assert (matrix[0, 1], (matrix @ matrix)[1], list(s.eval("x = 2"))) == (
        x,
        [8, 2 * x + 9],
        [x, 2],
    )
    with pytest.raises(TypeError, match="mode kernel has no elements"):
        len(x)


def test_built_ins_are_methods(s, x):
    v = (x + 1) ** 2
    assert (v.df(x), v.df("x", 2), v.coeff(x), v.df(x).int(x)) == (2 * x + 2, 2, [1, 2, 1], v - 1)
    assert (v.freeof("y"), v.freeof(x)) == (True, False)
    assert s.call("sin", s["pi"]) == 0
    assert "factorize" in dir(v)
    assert not hasattr(v, "clear")


def test_sub_takes_keywords_a_mapping_or_equations(s, x):
    v = s.eval("x^2 + sin y")
    assert v.sub(x=2, y=0) == v.sub({x: 2, "sin y": 0}) == v.sub("{x = 2}", y=0) == 4
    assert (x**2).sub((x - 3).solve(x)) == 9


def test_the_simplifiers_are_methods(x):
    v = (x + 1) ** 2
    results = [v.nest(), v.simplest(), v.opcount(), v.rewrite("{x => y}")]
    assert list(map(str, results)) == ["1 + x*(2 + x)", "(x + 1)**2", "4", "y**2 + 2*y + 1"]
    assert v.simplest() in v.allforms()
    assert v.nest() + 0 == v


def test_the_sessions_own_procedures_are_methods(s, x):
    with pytest.raises(AttributeError, match="twice is not"):
        x.twice()
    s.run("procedure twice u; 2*u;")
    assert x.twice() == 2 * x


def test_a_value_shows_as_latex(x):
    assert (1 / x.sqrt())._repr_latex_() == r"$\displaystyle \frac{1}{\sqrt{x}}$"


def test_only_a_session_makes_values():
    with pytest.raises(TypeError, match="made by a Session"):
        Value()


def test_values_go_to_sympy_and_back(s):
    x, y = sympy.symbols("x y")
    v = s.eval("sin(x)^2/(y + 1) + sqrt x")
    assert sympy.simplify(v.to_sympy() - sympy.sin(x) ** 2 / (y + 1) - sympy.sqrt(x)) == 0
    assert s.from_sympy(v.to_sympy()) == v
    assert s.from_sympy(sympy.Matrix([[x, 1]])) == s.eval("mat((x, 1))")


def test_lambdify_takes_numbers_and_arrays(s, x):
    function = s.eval("e^x*y^-2 + 10^30*x").lambdify(x, "y")
    assert function(0, 2) == 0.25
    assert function(numpy.array([0, 1]), 2) == pytest.approx([0.25, 1e30])
    assert s.eval("mat((1, x))").lambdify(x)([2, 3]).tolist() == [[[1, 1], [2, 3]]]
    assert s.eval("gamma x").lambdify(x)([4, 0.5]) == pytest.approx([6, numpy.pi**0.5])


def test_lambdify_takes_any_kernel_and_any_name(s):
    assert s.eval("f(1)*lambda - !a!-b").lambdify("f(1)", "lambda", "!a!-b")(2, 3, 1) == 5


@pytest.mark.parametrize(
    ("text", "message"),
    [("x*y", "no number for y"), ("f(x)", r"no number for f\(x\)"), ("x = 1", "wants a scalar")],
)
def test_lambdify_refuses_what_has_no_number(s, text, message):
    with pytest.raises(ReduceError, match=message):
        s.eval(text).lambdify("x")
