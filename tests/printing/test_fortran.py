import pytest

from tests.compilers import numbers_printed
from tests.support import Run, error, text, values


def statements(script):
    """The Fortran of a script, with continuation lines joined and margins dropped."""
    deck = text(f"on fort; {script}").replace("\n     . ", "")
    return [line.strip() for line in deck.splitlines()]


@pytest.mark.parametrize(
    ("script", "expected"),
    [
        ("e*pi;", ["ans=exp(1.0)*pi"]),
        ("e^(2*x);", ["ans=exp(2.0*x)"]),
        ("x^(1/3) + sqrt y;", ["ans=x**(1.0/3.0)+sqrt(y)"]),
        ("on div; 2/x^2;", ["ans=2.0*x**(-2)"]),
        ("operator f; f(1, -2);", ["ans=f(1.0,-2.0)"]),
        ("99999*x + 100000*y - 1234567;", ["ans=99999.0*x+1.0e+5*y-1.234567e+6"]),
        ("off period; k := -3;", ["k=(-3)"]),
        ("a := b := 2;", ["a=2.0", "b=2.0"]),
        ("matrix m(1, 2); m(1, 2) := 3;", ["m(1,2)=3.0"]),
        ("on nero; m := mat((0, x));", ["m(1,2)=x"]),
        ("v := {x, 2};", ["v(1)=x", "v(2)=2.0"]),
        ("{x = 1, y = z};", ["x=1.0", "y=z"]),
        ('write "      Y=", x^2/2;', ["y=x**2/2.0"]),
        ('write "E**2 + 1";', ["e**2 + 1"]),
        ('operator f; f("it\'s e");', ["ans=f('it''s e')"]),
    ],
)
def test_result_is_written_as_statements(script, expected):
    assert statements(script) == expected


@pytest.mark.parametrize(
    "expression",
    ["(x - y + 1)^6", "(x + ans1)^9/(y - 2)^9", "x*(x + y)^9", "f((x - y)^8, (x + 2)^8)^2"],
)
def test_split_statements_compute_the_value(expression):
    deck = statements(f"operator f; card_no := 1$ off period; result := {expression};")
    assert len(deck) > 2
    program = "".join(f"{line.replace('=', ':=')}$" for line in deck)
    check = f"operator f; original := {expression}$ {program} result - original;"
    assert text(check) == "0"


def test_lines_stay_inside_fort_width():
    lines = text("on fort; fort_width := 30$ (alpha + beta)^5;").splitlines()
    assert lines[:2] == ["      ans=alpha**5+5.0*alpha", "     . **4*beta+10.0*alpha**3"]
    assert max(map(len, lines)) == 29


def test_setting_that_is_no_count_is_refused():
    assert error("card_no := n$ on fort; x;") == "card_no must be an integer from 1 up, not n"


def test_name_that_fortran_would_misread_gets_a_warning():
    run = Run()
    assert run.text("on fort; a!+b;") == "      ans=a+b"
    assert run.reported == ["test.red:1:10: warning: a+b is not a name in Fortran"]


@pytest.mark.parametrize(
    ("script", "warning"),
    [
        ("!A + a;", "A and a are one name in Fortran"),
        (f"{'n' * 64};", "is not a name in Fortran"),
        ("pi*x; pi;", "pi has no value in Fortran; the program must give it one"),
        ("sign x;", "Fortran has no function sign; the program must supply it"),
        ("10^50*x;", "a constant is too large for single precision; use on double"),
        ("off period; x^(1/3);", "1/3 needs reals in Fortran; use on period"),
    ],
)
def test_what_fortran_would_misread_gets_one_warning(script, warning):
    run = Run()
    run.text(f"operator f; on fort; f(x) + sin x; {script}")
    assert [report.endswith(warning) for report in run.reported] == [True]


def test_fortupper_gives_capitals():
    assert statements('on fortupper; y := sin x; write "c done";') == ["Y=SIN(X)", "C DONE"]


def test_double_precision_compiles_and_keeps_its_digits(tmp_path):
    formulas = ["legendrep(30, x/2)", "factorial(60)*x/(factorial(59) + x)", "e*pi*x^(1/3)"]
    formulas += ["1/sec x + csc(x)^2 + acot x", "binomial(x + 3, x)*factorial x"]
    steps = "".join(f'y := {each}; write "      print *, y";' for each in formulas)
    code = text(f"on fort, double; {steps}")
    program = f"      implicit double precision (a-z)\n      x=0.7d0\n{code}\n      end"
    exact = ";".join(formulas).replace("binomial(x + 3, x)*factorial x", "gamma(x + 4)/6")
    expected = values(f"on rounded; precision 30$ x := 0.7$ {exact};")
    numbers = [float(number.replace(" ", "")) for number in expected]
    assert numbers_printed(program, ".f", tmp_path) == pytest.approx(numbers, rel=1e-9)
