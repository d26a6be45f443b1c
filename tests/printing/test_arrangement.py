import pytest

from tests.support import text, value


@pytest.mark.parametrize(
    ("script", "expected"),
    [
        ("on div; (x^2 + 3)/6;", "1/6*x**2 + 1/2"),
        ("on div; (x^2 + x + 1)/x;", "x + x**(-1) + 1"),
        ("on div; -(a + b)/(2*c);", "- 1/2*c**(-1)*(a + b)"),
        ("on div; a/(2*x*y + 2*x);", "(1/2*a*x**(-1))/(y + 1)"),
        ("on div; order y; 1/(x - y);", "- 1/(y - x)"),
        ("on div; order b, a; (c + 1)/(a*b^2);", "a**(-1)*b**(-2)*(c + 1)"),
        ("on rat; factor x; x - y/2;", "x + ( - y)/2"),
        ("on rat; factor x; (x^2 + a)/(x*b);", "x/b + (x**(-1)*a)/b"),
        ("on rat; factor x; x*(a + b)/(a - b) + 1;", "x*(a + b)/(a - b) + 1"),
        ("on rat; factor x; -x/(a + 1) + a;", "- x/(a + 1) + a"),
        ("on div; y = (a + b)/2;", "y=(a + b)/2"),
        ("on div; operator f; f((a + b)/2);", "f((a + b)/2)"),
    ],
)
def test_denominator_is_handed_out(script, expected):
    assert value(script) == expected


@pytest.mark.parametrize(
    ("script", "expected"),
    [
        ("(x + y + 1)^2;", "x**2 + x*(2*y + 2) + y**2 + 2*y + 1"),
        ("-2*a*b*(c + 1);", "a*b*( - 2*c - 2)"),
        ("a*(b + 1)/c^2;", "a*(b + 1) / c**2"),
        ("on div; factor y; order z; (x*y + z)/2;", "(x*y + z) / 2"),
    ],
)
def test_off_pri_prints_by_powers_of_each_kernel(script, expected):
    assert value(f"off pri; {script}") == expected


def test_noncommuting_kernel_is_never_content():
    assert value("operator u; noncom u; k*u(1);") == "k*u(1)"
    assert value("operator u; noncom u; k*u(1) + u(2);") == "u(2) + u(1)*k"


def test_nero_hides_only_whole_zeros():
    assert text('on nero; 0; x := 0; {0}; write "a", 0, "b";') == "{0}\nab"


def test_complex_coefficient_joins_its_term():
    assert value("on complex; 3*i*x + 2 - i;") == "3*i*x + 2 - i"
