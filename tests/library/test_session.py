import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal
from fractions import Fraction

import flint
import numpy
import pytest

import reduce_py
from reduce_py import Mode, ReduceError, Session, Value


@pytest.fixture
def s():
    return Session()


def test_the_public_names_are_these_and_have_docstrings():
    classes = ["Analysis", "Mode", "Position", "ReduceError", "Session", "Value"]
    assert reduce_py.__all__ == [*classes, "__version__"]
    for cls in (Session, Value):
        public = [getattr(cls, name) for name in vars(cls) if not name.startswith("_")]
        assert all(member.__doc__ for member in (cls, *public))


def test_the_command_line_does_not_import_the_library():
    heavy = "reduce_py.library.session", "reduce_py.library", "numpy", "sympy"
    program = f"import sys, reduce_py.command; print([m for m in {heavy} if m in sys.modules])"
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "[]\n"


def test_parse_gives_plain_tuples(s):
    form = s.parse("(X+A)*(Y+B)")
    assert form == ("times", ("plus", "x", "a"), ("plus", "y", "b"))
    assert type(form) is type(form[1]) is tuple
    assert s.parse("f 1.50;") == ("f", Decimal("1.50"))


def test_meval_gives_the_analysed_form_and_its_mode(s):
    s.declare(a="integer", b="real")
    analysis = s.meval("a + b")
    assert (analysis.form, analysis.mode.name) == (("rplus", ("floatf", "a"), "b"), "real")
    assert s.meval("a := 1").mode == Mode("integer")
    assert "a" not in s


@pytest.mark.parametrize(
    "given", [2, 10**5000, Fraction(1, 3), 0.1, 2.0, [1, [Fraction(1, 2), 0.5]]], ids=type
)
def test_python_values_go_in_and_come_out_as_they_were(s, given):
    s["A"] = given
    assert s["a"] == given
    assert type(s["a"]) is type(given)


@pytest.mark.parametrize(
    ("given", "text"),
    [
        ("(x + 1)^2", "x**2 + 2*x + 1"),
        (("expt", "x", Fraction(1, 2)), "sqrt(x)"),
        ({"x": 1}, "{x=1}"),
        (numpy.arange(2), "{0,1}"),
        (numpy.float32(0.5), "0.5"),
        (Decimal("-0.1"), "( - 1)/10"),
        (True, "t"),
    ],
)
def test_other_things_that_stand_for_values(s, given, text):
    assert str(s.eval(given)) == text


def test_a_variable_can_be_tested_and_cleared(s):
    s["a"] = s.eval("x + 1")
    assert ("a" in s, "x" in s, str(s["x"])) == (True, False, "x")
    del s["a"]
    assert str(s["a"]) == "a"
    with pytest.raises(KeyError):
        del s["a"]


def test_let_installs_rules_all_or_none(s):
    s.let("f(~u) => u^2")
    v = s.eval("f(x + 1)")
    assert (str(v), v.mode.name) == ("x**2 + 2*x + 1", "polynomial")
    assert v.prefix == ("plus", ("expt", "x", 2), ("times", 2, "x"), 1)
    with pytest.raises(ReduceError):
        s.let("x^2 = 1", "2 = 3")
    assert str(s.eval("x^2")) == "x**2"
    s.let("x^2 = 1, y => 2;", s.eval("{z => 3}"))
    assert s.eval("x^2 + y + z") == 6


def test_run_returns_the_printed_text(s):
    assert s.run("v := (x+y)^2;") == "      2            2\nv := x  + 2*x*y + y\n"
    assert s.run("1$ bye; 2;") == ""


def test_an_error_has_its_position_and_loses_nothing(s):
    with pytest.raises(ReduceError) as raised:
        s.run("a := 1;\nb := 1/0;", filename="job.red")
    position = raised.value.position
    assert (position.file, position.line, position.column) == ("job.red", 2, 7)
    assert (s.output, s["a"], "b" in s) == ("a := 1\n", 1, False)


@pytest.mark.parametrize(
    ("mistake", "kind", "message"),
    [
        (lambda s: s.eval("1; 2"), ReduceError, "expected one expression, but found 2"),
        (lambda s: s.eval("1 +"), ReduceError, "expected an expression"),
        (lambda s: s.eval("bye"), ReduceError, "give no value"),
        (lambda s: s.eval(("if",)), ReduceError, "give statements as text"),
        (lambda s: s.eval(("f", (1, 2))), TypeError, "a tuple is a prefix list"),
        (lambda s: s.eval(object()), TypeError, "no mode for object"),
        (lambda s: s.eval(float("nan")), ReduceError, "nan is not a real number"),
        (lambda s: s.run(None), TypeError, "expected REDUCE text"),
        (lambda s: s["a := 2"], ReduceError, "expected nothing more"),
        (lambda s: s.declare(b="real", a="list"), ReduceError, "a has mode list, but 1 has mode"),
        (
            lambda s: s.__setitem__("a", 0.5),
            ReduceError,
            "a has mode integer, but 0.5 has mode real",
        ),
        (lambda s: s.eval("<<procedure f n; f n + 1; f 1>>"), ReduceError, "never finishes|deeply"),
    ],
)
def test_a_mistake_is_explained_and_changes_nothing(s, mistake, kind, message):
    s.declare(a="integer")
    s["a"] = 1
    with pytest.raises(kind, match=message):
        mistake(s)
    assert str(s.eval("a + b")) == "b + 1"


def test_sessions_are_independent():
    first, second = Session(), Session()
    first.run("x := 2; let y^2 = 0; on rounded; mode m = struct(u: real); declare n: integer;")
    assert str(second.eval("{x, y^2, 1/2, n, m(1)}")) == "{x,y**2,1/2,n,m(1)}"
    assert str(first.eval(second.eval("x + y^2"))) == "2"


def test_sessions_run_side_by_side_in_threads():
    def work(n):
        session = Session()
        session["n"] = n
        return session.eval("sub(x = 1, for k := 1:200 sum (x + k)*n)")

    limit = sys.getrecursionlimit()
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(work, range(8))) == [20300 * n for n in range(8)]
    assert sys.getrecursionlimit() == limit


def test_the_library_neither_prints_nor_changes_the_process(s, capfd):
    def settings():
        return sys.getrecursionlimit(), sys.get_int_max_str_digits(), str(flint.ctx), numpy.geterr()

    before = settings()
    s.run("write 1; 10^5000; on rounded; precision 50; sin 1; g(x);")
    assert s.warnings == ["<string>:1:52: warning: g is declared an operator"]
    with pytest.raises(ReduceError):
        s.eval("<<write 2; 1/0>>")
    assert (settings(), tuple(capfd.readouterr())) == (before, ("", ""))
