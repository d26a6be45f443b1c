"""What a user of SymPy or NumPy types first."""

import pickle
from fractions import Fraction

import numpy
import pytest
import sympy

import reduce_py
from reduce_py import ReduceError, Session


@pytest.fixture
def s():
    return Session()


@pytest.fixture
def typed(s):
    """Evaluate a line of Python, with the library's functions and some symbols at hand."""

    class Names(dict):
        def __missing__(self, name):
            if name in ("abs", "float", "int", "round", "list") or name not in dir(reduce_py):
                raise KeyError(name)
            return getattr(reduce_py, name)

    x, y, f = s.symbols("x y f")
    matrix = s.eval("mat((1, 2, 3), (4, 5, x))")
    names = Names(s=s, x=x, y=y, f=f, M=matrix, numpy=numpy, sympy=sympy)
    return lambda line: eval(line, {}, names)


@pytest.mark.parametrize(
    ("line", "text"),
    [
        ("s.symbols('a1:3, b')", "{a1,a2,b}"),
        ("sin(pi/2) + E**(I*pi) + sqrt(8)", "2*sqrt(2)"),
        ("Abs(-x) + Rational(1, 3)", "(3*abs(x) + 1)/3"),
        ("f(x**2, y).subs(y, 1)", "f(x**2,1)"),
        ("[diff(x**3*y, (x, 2), y), (x**4).diff()]", "[6*x, 4*x**3]"),
        ("integrate(x*y, (x, 0, 1), y)", "y**2/4"),
        ("summation(x, (x, 1, 10))", "55"),
        ("[limit(sin(x)/x, x, 0), limit(1/x, x, 0, '-')]", "[1, - infinity]"),
        ("cos(x).series(x, 0, 4).taylortostandard()", "( - x**2 + 2)/2"),
        ("(x - y).subs({x: y, y: x})", "- x + y"),
        ("(x*y).subs([(x, y), (y, 3)])", "9"),
        ("(x**4 + x).subs(x**2, y)", "x + y**2"),
        ("(sin(x)**2).where('sin(~u)^2 => 1 - cos(u)^2', x=y)", "- cos(y)**2 + 1"),
        ("factor((2*x**2 - 2)/(y**2 + 2*y + 1))", "(2*(x + 1)*(x - 1))/(y + 1)**2"),
        ("[factor(x**2 - 1) == x**2 - 1, factor(x**2 - 1).expand()]", "[True, x**2 - 1]"),
        ("[simplify(sin(x)**2 + cos(x)**2), sin(4*x).simplify()]", "[1, sin(4*x)]"),
        ("pi.evalf(30)", "3.14159265358979323846264338328"),
        ("N(exp(pi*sqrt(163)) - 640320**3 - 744, 6)", "- 7.49927e-13"),
        ("N([exp(I), x/3], 3)", "{0.54 + 0.841*i,0.333*x}"),
        ("sin(x).evalf(5, subs={x: 1})", "0.84147"),
        ("latex(sqrt(x)/2)", r"\frac{\sqrt{x}}{2}"),
        ("integrate(x**x*y*pi, (x, 0, 1)).free_symbols", "{y}"),
        ("solve(Eq(x**2, 4), x)[1][x]", "-2"),
        ("solve((x + y - 3, x - y - 1), (x, y))['y']", "1"),
        ("f'{pi:.3f} {sqrt(2):9.2e} {x:>3} {x - x:02d}'", "3.142  1.41e+00   x 00"),
        ("f'{pi:.25f} {exp(60):.1f}'", "3.1415926535897932384626434 114200738981568428366295718.3"),
        ("[round(pi), round(pi, 2), int(exp(50))]", "[3, 3.14, 5184705528587072464087]"),
        ("list(range(s.eval(3)))", "[0, 1, 2]"),
        ("[x.mode == 'kernel', x.mode == 'real']", "[True, False]"),
        ("[M[:, 0], M[:, -1], M[1, :2], M[1]]", "[{1,4}, {3,x}, {4,5}, {4,5,x}]"),
        ("[M[0:2, 0:1], M[:1, 1:], M[:0, :]]", "[mat((1),(4)), mat((2,3)), {}]"),
        ("[M.shape, M.T.shape, M.tolist()]", "[(2, 3), (3, 2), [[1, 2, 3], [4, 5, x]]]"),
        (
            "[Matrix([1, x]), Matrix([[1, x]]), s.call('mat', [1], [2])]",
            "[mat((1),(x)), mat((1,x)), mat((1),(2))]",
        ),
        ("Matrix(numpy.array([[1, 1], [0, 1]])).inv()", "mat((1,-1),(0,1))"),
        ("s.eval(numpy.array([[1, 2], [3, 4]])).det()", "-2"),
        ("[*(numpy.array([1, 2])*x), *(numpy.array([1.0]) - x)]", "[x, 2*x, - x + 1]"),
        ("(numpy.array([1, 1]) @ M).tolist()", "[5, 7, x + 3]"),
        ("s.symbols('u:w')", "{u,v,w}"),
        ("apart(1/(x**2 - 1))", "( - 1)/(2*x + 2) + 1/(2*x - 2)"),
        ("collect(x*y + x + x**2*y + 3, x)", "x**2*y + x*(y + 1) + 3"),
        ("[coeff((x + y)**3, x, 2), (x + y).coeff(x), degree(x**3, x)]", "[3*y, {y,1}, 3]"),
        ("[fraction(x/y + 1), (x*sin(y)).has(y), (x + 1).has(y)]", "[(x + y, y), True, False]"),
        ("[(pi + 1).is_number, x.is_number]", "[True, False]"),
        ("[log(8, 2), product(x, (x, 1, 5)), S('1/2'), (x*y).doit()]", "[3, 120, 1/2, x*y]"),
        ("solve([x + y - 3, x - y - 1], [x, y], dict=True)", "[{x: 2, y: 1}]"),
        ("(x**2).subs(x, solve(x - 2, x)[0])", "4"),
        ("[Eq(x, 2).lhs, Eq(x, 2).rhs(), bool(Eq(2, 3))]", "[x, 2, False]"),
        ("[eye(2), zeros(1, 2), diag(x, y)]", "[mat((1,0),(0,1)), mat((0,0)), mat((x,0),(0,y))]"),
        ("Matrix(2, 2, lambda j, k: j - k) + Matrix(2, 2, [x, 0, 0, y])", "mat((x,-1),(1,y))"),
        ("[dot([1, x], [y, 2]), cross([1, 0, 0], [0, x, 0]).T]", "[2*x + y, mat((0,0,x))]"),
        ("jacobian([x*y, x + y], [x, y]).applyfunc(lambda u: u**2)", "mat((y**2,x**2),(1,1))"),
        ("Matrix([[x, 1], [1, x]]).eigenvals()", "{x - 1: 1, x + 1: 1}"),
        ("Matrix([[2, 1], [0, 2]]).eigenvals()", "{2: 2}"),
        ("[S(7)//2, -7 % S(2), divmod(pi, 1)]", "[3, 1, (3, pi - 3)]"),
        ("[sqrt(2).evalf(22)**2/3, s.eval('2/3')]", "[0.6666666666666666666667, 2/3]"),
        ("[x*pi.evalf(5), pi.evalf(30) + E.evalf(4)]", "[3.1416*x, 5.86]"),
        ("(pi*x).evalf(20).subs(x, 2)", "6.2831853071795864769"),
        ("pretty(x**2)", " 2\nx"),
        ("lambdify([x, [y, f]], x + y*f)(1, (2, 3))", "7.0"),
        ("numpy.arcsin(numpy.array([x]))", "[asin(x)]"),
    ],
)
def test_a_line_gives_what_its_author_expects(typed, line, text):
    assert str(typed(line)) == text


@pytest.mark.parametrize(
    ("line", "kind", "message"),
    [
        ("s.call('solve', x**2 == 4, x)", TypeError, r"write an equation as Eq\(a, b\)"),
        ("solve([x + y == 3, x - y - 1], [x, y])", TypeError, "write an equation as Eq"),
        ("s.let(x == 1)", TypeError, "write an equation as Eq"),
        ("solve(x**2 - 1, x)[x]", KeyError, "x has 2 values here"),
        ("solve(x - 1, x)[y]", KeyError, "no equation here has y"),
        ("x^2", TypeError, r"written \*\*"),
        ("(x + 1)(2)", TypeError, "use sub or lambdify"),
        ("x.eigenvects()", AttributeError, r"use mateigen\(x\)"),
        ("x//2", TypeError, "want real constants"),
        ("lambdify(x, x, 'mpmath')", ValueError, "computes with numpy"),
        ("Matrix(2, 2, [1])", ReduceError, "cannot have 1 entries"),
        ("cross([1, 2], [3, 4])", ReduceError, "of 3 components"),
        ("Matrix(5, 5, lambda j, k: (j*j*k + k**3 + j) % 7).eigenvals()", ReduceError, "no closed"),
        ("x.integrat()", AttributeError, "did you mean integrate"),
        ("x.shape", AttributeError, "has no shape"),
        ("(x*y).diff()", ReduceError, "diff wants a variable"),
        ("s.symbols('i j')", ReduceError, "i is a constant"),
        ("s.symbols('a+b')", ReduceError, "neither a name nor a range"),
        ("Matrix([[1, 2], [3]])", ReduceError, "rows of one length"),
        ("f'{x:.2f}'", TypeError, "x is not a number"),
        ("range(x)", TypeError, "not an integer"),
    ],
)
def test_a_mistake_says_what_to_write(typed, line, kind, message):
    with pytest.raises(kind, match=message):
        typed(line)


def test_sympy_stands_on_either_side_and_the_left_one_computes(s):
    x, (a, b) = s.symbols("x"), sympy.symbols("x y")
    theirs = [b + x, sympy.sin(x), sympy.Integer(2) * x, sympy.Matrix([[x]])]
    assert theirs == [b + a, sympy.sin(a), 2 * a, sympy.Matrix([[a]])]
    assert [x + b, s.eval(b**2), x.sub({a: b})] == list(s.eval("{x + y, y^2, y}"))


def test_a_name_with_capitals_can_be_named_afterwards(s):
    big, small = sympy.symbols("M m")
    v = s.from_sympy(big**2 * small)
    assert [str(u) for u in (v.df("M"), v.df("m"), v.sub(M=2))] == ["2*!M*m", "!M**2", "4*m"]
    assert v.lambdify("M", "m")(2, 3) == 12
    assert s.eval("M^2*m") == v == pickle.loads(pickle.dumps(v)).sub(M="M")
    assert (s.run("M;"), s.warnings) == ("m\n", ["warning: M is read as m; write !M"])


def test_a_variable_keeps_its_name_when_a_capital_arrives(s):
    s["N"] = 3
    s.from_sympy(sympy.Symbol("N"))
    assert s["N"] == 3


def test_a_sessions_own_meaning_of_a_name_comes_before_sympys(s):
    s.run("procedure diff u; 1; procedure shape u; 2;")
    assert (s["x"].diff(), s["x"].shape()) == (1, 2)


def test_a_value_without_a_session_takes_that_of_the_value_it_meets(s):
    s.let("x^2 = 3")
    x = s.symbols("x")
    assert reduce_py.sqrt(2) * x * reduce_py.symbols("x") == 3 * reduce_py.sqrt(2)
    assert reduce_py.Matrix([[1, x]]) * reduce_py.Matrix([1, x]) == [[4]]


def test_evalf_leaves_the_session_as_it_was(s):
    s.eval("sqrt 2").evalf(40)
    assert str(s.eval("{sqrt 2, precision 0}")) == "{sqrt(2),12}"


def test_python_types_name_modes_and_a_declared_matrix_takes_an_array(s):
    s.declare(k=int, q=Fraction, r=float, m="matrix")
    s["q"], s["r"], s["m"] = 1, 1, numpy.eye(2, dtype=int)
    assert str(s.eval("{r, det m}")) == "{1.0,1}"
    with pytest.raises(ReduceError, match="k has mode integer"):
        s["k"] = 0.5


def test_a_rule_can_be_replaced_and_cleared(s):
    y = s.symbols("y")
    square = y**2
    s.let({square: 1})
    with pytest.raises(ReduceError, match="the left side is 1 already; give it as text"):
        s.let({y**2: 2})
    s.let({square: 2})
    assert y**2 == 2
    s.clear(square)
    assert y**2 == square


def test_a_file_is_run_by_its_path(s, tmp_path):
    script = tmp_path / "job.red"
    script.write_text("a := 2;\n1/0;")
    with pytest.raises(ReduceError, match=r"job\.red:2:2: division by zero"):
        s.run(script)
    assert s["a"] == 2
    with pytest.raises(ReduceError, match="to run the file, give Path"):
        s.run(str(script))


def test_a_long_value_is_not_typeset(s):
    assert s.eval("(x + y + z + w)^30")._repr_latex_() is None


def test_a_float_in_a_power_is_the_fraction_that_it_is_in_a_product(s):
    x, y = s.symbols("x y")
    assert [x**2.0, x**0.5, (x**y).sub(y=0.1), 2.0**x] == list(
        s.eval("{x^2, sqrt x, x^(1/10), 2^x}")
    )
    assert s.eval(2) ** 0.5 == pytest.approx(2**0.5)


def test_assumptions_are_stated_with_the_symbols(s):
    x, n = s.symbols("x", positive=True), s.symbols("n", integer=True, nonzero=True)
    assert [abs(x), (x**2).sqrt(), (n * reduce_py.pi).sin()] == [x, x, 0]
    assert abs(s.symbols("x")) == x
    assert abs(s.symbols("x", negative=True)) == -x


def test_a_refused_assumption_changes_nothing(s):
    x = s.symbols("x", positive=True)
    with pytest.raises(ReduceError, match="contradicts"):
        s.symbols("x", negative=True, nonnegative=True)
    with pytest.raises(TypeError, match="prime=True cannot be assumed"):
        s.symbols("x", prime=True)
    assert abs(x) == x


def test_a_symbol_without_a_session_forgets_what_was_assumed_before():
    assert str(abs(reduce_py.symbols("u", positive=True))) == "u"
    assert str(abs(reduce_py.symbols("u"))) == "abs(u)"
