import pytest

from tests.support import Run, text

DECLARED = "declare a, b: integer, r: real, mu: kernel, p: polynomial;"


@pytest.mark.parametrize(
    ("statement", "expected"),
    [
        ("a + b", "((iplus a b) . integer)"),
        ("a + r", "((rplus (floatf a) r) . real)"),
        ("(a + b)*a", "((itimes (iplus a b) a) . integer)"),
        ("r := a", "((setq r (floatf a)) . real)"),
        ("a := p", "((setq a (coerce integer p)) . integer)"),
        ("mu*p", "((multf (k2f mu) p) . polynomial)"),
        ('f(a) := "s"', '((setq (f a) "s") . idempotent)'),
    ],
)
def test_an_expression_is_shown_as_the_paper_shows_it(statement, expected):
    assert text(f"{DECLARED} explain {statement};") == expected


def test_declared_results_give_calls_their_modes():
    script = """mode point = struct(px: integer); declare q: point;
        procedure +(u, v: point): point; u$ explain px q + 1; explain q + q;"""
    assert text(script) == "((iplus (px q) 1) . integer)\n((plus q q) . point)"


def test_nothing_is_run_or_defined():
    run = Run()
    run.text("n := 1$ explain for k := 1:3 do n := 2*n; explain procedure f x; 1; explain on div;")
    assert run.values("n; operator f; f 2; x/2;") == ["1", "f(2)", "x/2"]


def test_a_loop_is_listed_with_its_modes_coercions_and_folded_forms():
    listing = text("s := 0$ explain for k := 1:9 do if k > 2 then s := s*mu + k;")
    assert listing.splitlines() == [
        "k := 1",
        "while (ileq k 9) do",
        "    if (igreaterp k 2) then",
        "        s := (addf (multf s (k2f mu)) (i2f k))",
        "    k := (iplus k 1)",
        "result: nothing",
        "modes: k: integer, mu: kernel, s: polynomial",
        "coercions: i2f (integer to polynomial), k2f (kernel to polynomial)",
        "folded: (k2f mu)",
    ]


def test_a_procedures_name_lists_each_of_its_overloads():
    script = """procedure f(r: real); 2*r$
        procedure f(n: integer): integer; begin l: repeat n := n - 1 until n < 0;
            if n < -1 then go to l; return n end$ explain f;"""
    assert text(script).splitlines() == [
        "procedure f(r: real): real",
        "    (rtimes (floatf 2) r)",
        "modes: r: real",
        "coercions: floatf (integer to real)",
        "folded: (floatf 2)",
        "procedure f(n: integer): integer",
        "    begin",
        "      l:",
        "        repeat",
        "            n := (idifference n 1)",
        "        until (ilessp n 0)",
        "        if (ilessp n (iminus 1)) then",
        "            go to l",
        "        return n",
        "    end",
        "modes: n: integer",
        "folded: (iminus 1)",
    ]


def test_a_mismatch_is_reported_instead_of_a_listing():
    assert Run().error(f"{DECLARED} explain a := r;") == "a has mode integer, but r has mode real"
