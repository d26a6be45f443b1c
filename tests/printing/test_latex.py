import pytest
from matplotlib.mathtext import MathTextParser

from tests.support import text

PARSER = MathTextParser("path")


def latex(script):
    return text(f"operator f, ff; depend u, x, y; on latex; {script};")


def typeset(source):
    """The characters that an independent parser draws. It raises on what it cannot read."""
    return "".join(chr(glyph[2]) for glyph in PARSER.parse(f"${source}$").glyphs)


@pytest.mark.parametrize(
    ("script", "expected"),
    [
        ("(x - y)^2", r"x^{2} - 2 \, x \, y + y^{2}"),
        ("-2*x - 2*y", r"-2 \, \left(x + y\right)"),
        ("w := (a + b)/(2*c)", r"w := \frac{a + b}{2 \, c}"),
        ("alpha*omega0*!Gamma", r"\Gamma \, \alpha \, \omega_{0}"),
        ("k_max + x_mu^2 + rate", r"k_{\mathrm{max}} + \mathit{rate} + x_{\mu}^{2}"),
        ("λ1", r"\lambda_{1}"),
        ("ff(x, -1)", r"\operatorname{ff}\left(x, -1\right)"),
        ("df(u, x, 2, y)", r"\frac{\partial^{3} u}{\partial x^{2} \, \partial y}"),
        ("df(u, x)^2", r"\left(\frac{\partial u}{\partial x}\right)^{2}"),
        ("floor x", r"\left\lfloor x\right\rfloor"),
        ("besselj(n, x)", r"J_{n}\left(x\right)"),
        ("sum(sin(k^2), k, 1, n)", r"\sum_{k = 1}^{n} \sin\left(k^{2}\right)"),
        ("load_of x", r"\operatorname{load\_of}\left(x\right)"),
        ("(x + 1)^n", r"\left(x + 1\right)^{n}"),
        ("x^(1/2)", r"\sqrt{x}"),
        ("{x = 1, {}}", r"\left\{x = 1, \left\{\right\}\right\}"),
        ('write "x is ", x^2', r"\text{x is } x^{2}"),
    ],
)
def test_result_is_written_as_latex_that_parses(script, expected):
    assert latex(script) == expected
    assert typeset(expected)


def test_matrix_is_a_pmatrix():
    expected = r"\begin{pmatrix} 1 & \frac{1}{x} \\ -y & 0 \end{pmatrix}"
    assert latex("mat((1, 1/x), (-y, 0))") == expected


@pytest.mark.parametrize("string", ["50%", "a_b", "}{", "$x$", "#1", "a<b"])
def test_string_stays_text(string):
    assert typeset(latex(f'write "{string}"')) == string


def test_string_cannot_hold_a_command():
    assert typeset(latex(r'write "\frac{a}"')) == r"\frac{a}"


def test_odd_name_stays_text():
    assert typeset(latex("a!%b!}^2")) == "a%b}2"


def test_exponent_of_thousands_of_digits_is_written():
    assert latex("x^(10^5000)") == f"x^{{1{'0' * 5000}}}"
