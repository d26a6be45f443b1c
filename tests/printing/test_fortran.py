import pytest

from tests.support import Run, error, text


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
