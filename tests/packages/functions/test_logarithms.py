import pytest

from tests.support import error, value


@pytest.mark.parametrize(
    ("logarithm", "expected"),
    [
        ("log(e^(x + 1))", "log(e**x*e)"),
        ("log sqrt e", "log(sqrt(e))"),
        ("log(1/e)", "-1"),
        ("log(-1)", "log(-1)"),
        ("ln(e^x)", "x"),
        ("log10(1/100)", "-2"),
        ("log10(10^400)", "400"),
        ("log10(-10)", "log10(-10)"),
        ("logb(64, 4)", "3"),
        ("logb(12, 2)", "logb(3,2) + 2"),
        ("logb(b^u, b)", "u"),
    ],
)
def test_logarithms_by_default(logarithm, expected):
    assert value(f"{logarithm};") == expected


def test_a_reciprocal_is_split_only_when_real():
    assert value("realvalued x; log(1/x) + log(1/y);") == "log(1/y) - log(x)"


@pytest.mark.parametrize(
    ("logarithm", "expected"),
    [
        ("log(-2*x)", "log( - x) + log(2)"),
        ("log(y - x*y)", "log( - x + 1) + log(y)"),
        ("log(6^x)", "x*(log(3) + log(2))"),
        ("log sqrt(x/y)", "(log(x) - log(y))/2"),
        ("log((x + 1)^2)", "log(x**2 + 2*x + 1)"),
    ],
)
def test_expandlogs_splits_what_is_evident(logarithm, expected):
    assert value(f"on expandlogs; off precise; {logarithm};") == expected


@pytest.mark.parametrize(
    ("script", "expected"),
    [
        ("2*log 3 + log 2;", "log(18)"),
        ("log 4 + log 9;", "2*log(6)"),
        ("log 6 - log 2 - log 3;", "0"),
        ("1/(log 2 + log 3);", "1/log(6)"),
        ("log a + log b + log 5;", "log(5*a) + log(b)"),
        ("10^9*log 2 + log 3;", "log(3) + 1000000000*log(2)"),
        ("off precise; log(x)/2 + log y;", "log(x*y**2)/2"),
        ("off precise; log(x + 1) - log(x^2 - 1);", "- log(x - 1)"),
        ("off precise; on expandlogs; log(x*y) + log 6;", "log(6*x*y)"),
    ],
)
def test_combinelogs_merges_sums(script, expected):
    assert value(f"on combinelogs; {script}") == expected


def test_undefined_logarithms_are_refused():
    assert error("log 0;") == "log of 0 is undefined"
    assert error("logb(x, 1);") == "logb wants a base other than 0 and 1, not 1"
