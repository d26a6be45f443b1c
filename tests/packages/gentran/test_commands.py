import pytest

from tests.support import Run, error, text

LOAD = "load_package gentran;"


def code(script):
    return [line.strip() for line in text(LOAD + script).splitlines()]


def warnings(script):
    run = Run()
    run.text(LOAD + script)
    return [report.partition("warning: ")[2] for report in run.reported]


@pytest.mark.parametrize(
    ("script", "expected"),
    [
        ("c := 5$ gentranlang!* := 'c$ gentran y := abs x$", ["y=fabs((double)(x));"]),
        ("gentran y := a*(-b) + (-a)/b$", ["y=a*(-b)+(-a/b)"]),
        ("gentran <<declare x: real!*8; y := log(2*x)>>$", ["real*8 x", "y=log(2.0*x)"]),
        ("gentran y := 123456789012*x$", ["y=123456789012.0*x"]),
        ("gentran a := b := 1$", ["b=1.0", "a=b"]),
        ("gentranlang!* := 'python$ gentran y := i*v(i)$", ["y=i*v[i]"]),
        ("gentranlang!* := 'python$ gentran y := i*x$", ["y=1j*x"]),
        ('gentran literal "x = "$ gentran literal eval(1 + 1), cr!*$', ["x = 2"]),
        ("maxexpprintlen!* := 7$ gentran y := t0 + bb + cc$", ["t1=t0+bb", "y=t1+cc"]),
        (
            "maxexpprintlen!* := 7$ tempvartype!* := 'real$ gentran y := aa + bb + cc$",
            ["real t0", "t0=aa+bb", "y=t0+cc"],
        ),
    ],
)
def test_statement_is_translated(script, expected):
    assert code(script) == expected


@pytest.mark.parametrize(
    ("script", "expected"),
    [
        ("gentran a!-b := 1$", "a-b is not a name in Fortran"),
        ("gentran y := !A + a$", "A and a are one name in Fortran"),
        ("gentran y := pi*x + pi$", "pi has no value in Fortran; the program must give it one"),
        ("gentran y := sec x$", "Fortran has no function sec; the program must supply it"),
        ("gentran y :=: 10^50*x$", "a constant is too large for single precision; use on double"),
        (
            "gentran <<declare n, k: integer; y := n/k>>$",
            "n/k is a division of integers in Fortran",
        ),
        ("gentranlang!* := 'c$ gentran y := long$", "long is not a name in C"),
        ("gentranlang!* := 'python$ gentran y := !lambda$", "lambda is not a name in Python"),
    ],
)
def test_what_the_language_would_misread_gets_one_warning(script, expected):
    assert warnings(script) == [expected]


def test_a_declared_name_gets_no_warning():
    assert warnings("gentran <<declare <<pi: real; sec: function>>; y := pi*sec x>>$") == []


@pytest.mark.parametrize(
    ("script", "message"),
    [
        ("gentran y := {1, 2}$", "Fortran wants a plain expression here, not {1,2}"),
        ("gentran 1 + 2$", "gentran wants a statement that it can translate, not 1 + 2"),
        ("gentran a + b := 1$", "only a name or an element can be assigned to, not a + b"),
        ("x :=: 1$", ":=: has a meaning only inside gentran and optimize"),
        (
            "fortlinelen!* := 3$ gentran x := 1$",
            "fortlinelen* must be an integer from 20 up, not 3",
        ),
        ("gentranlang!* := 'cobol$ gentran x := 1$", "the language must be one of fortran"),
        ("gentranlang!* := 'python$ gentran go to a$", "gentran cannot write go to in Python"),
        ('gentranshut "x.f"$', "x.f is not open for code"),
        ('gentranout "no/such/x.f"$', "cannot write no/such/x.f: No such file or directory"),
    ],
)
def test_bad_input_is_refused(script, message):
    assert error(LOAD + script).startswith(message)


def test_a_file_is_emptied_once_in_a_session(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "a.f").write_text("old\n")
    assert code('gentran x := 1 out "a.f"$ gentran y := 2 out "a.f", t$') == ["y=2.0"]
    assert (tmp_path / "a.f").read_text().split() == ["x=1.0", "y=2.0"]


def test_a_template_is_copied_and_its_active_parts_run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    template = "C Head\n;begin;\nw := x^2$\ngentran y :=: w + 1$\n;end;\n      end\n;end;\nrest\n"
    (tmp_path / "a.tem").write_text(template)
    assert code('gentranin "a.tem" out "a.f"$ gentran z :=: w$') == ["z=x**2"]
    assert (tmp_path / "a.f").read_text() == "C Head\n      y=x**2+1.0\n      end\n"


def test_the_words_of_gentran_stay_free_outside_it():
    assert code("literal := 2$ gentran y := 1$ literal; procedure declare u; u$ declare 3;") == [
        "y=1.0",
        "2",
        "3",
    ]
