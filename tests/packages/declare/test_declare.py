import pytest

from tests.support import Run, error, value, values

FG_SERIES = """
deps := -sig*(mu + 2*eps)$ dmu := -3*mu*sig$ dsig := eps - 2*sig**2$ f1 := 1$ g1 := 0$
for n := 1:8 do begin
   f2 := -mu*g1 + deps*df(f1,eps) + dmu*df(f1,mu) + dsig*df(f1,sig);
   g2 := f1 + deps*df(g1,eps) + dmu*df(g1,mu) + dsig*df(g1,sig);
   f1 := f2; g1 := g2;
   if n = 4 then f4 := f1
end;
"""
AS_IN_THE_PAPER = "DECLARE EPS,SIG,MU:KERNEL, DEPS,DSIG,DMU,F1,F2,G1,G2:POLYNOMIAL;"


def refusal(script):
    """The error of a script, and what it printed first, which optimisation must not change."""
    outcomes = []
    for run in Run(), Run(optimizes=False):
        outcomes.append((run.error(script), run.printed))
    assert outcomes[0] == outcomes[1]
    return outcomes[0]


@pytest.mark.parametrize(
    "setup", [AS_IN_THE_PAPER, "on factored;", "declare f1, f2, g1, g2: factored;"]
)
def test_the_f_and_g_series_is_the_same_however_it_is_declared(setup):
    show = "off factored; declare f, g, h: polynomial; f := f4; g := f1; h := g1;"
    undeclared = values(FG_SERIES + show)
    assert undeclared[0] == "f := mu*(3*eps + mu - 15*sig**2)"
    assert values(setup + FG_SERIES + show) == undeclared


@pytest.mark.parametrize(
    ("mode", "given", "held", "its_mode"),
    [
        ("integer", "6/2", "3", "integer"),
        ("rational", "2", "2", "rational"),
        ("rational", "0.25", "1/4", "rational"),
        ("real", "2", "2.0", "real"),
        ("real", "1/4", "0.25", "real"),
        ("kernel", "sin x", "sin(x)", "kernel"),
        ("literal", "x", "x", "literal"),
        ("polynomial", "(x^2 - 1)/(x - 1)", "x + 1", "polynomial"),
        ("polynomial", "nest(x^2 + x)", "x*(x + 1)", "polynomial"),
        ("quotient", "1/x", "1/x", "quotient"),
        ("factored", "x^2 - 1", "(x + 1)*(x - 1)", "factored"),
        ("list", "{1, x}", "{1,x}", "list"),
        ("list of real", "{1, 1/2}", "{1.0,0.5}", "list"),
        ("union(real, kernel)", "1", "1.0", "real"),
        ("matrix", "mat((1, x))", "mat((1,x))", "matrix"),
        ("equation", "x = 1", "x=1", "equation"),
        ("string", '"text"', "text", "string"),
        ("idempotent", "1/2", "1/2", "rational"),
    ],
)
def test_an_assigned_value_is_coerced(mode, given, held, its_mode):
    assert values(f"declare v: {mode}; v := {given}$ v; modeof v;") == [held, its_mode]
    local = f"begin declare v: {mode}; v := {given}; write v; return modeof v end;"
    assert values(local) == [held, its_mode]


@pytest.mark.parametrize(
    ("mode", "given", "shown", "its_mode"),
    [
        ("polynomial", "1/x", "1/x", "quotient"),
        ("polynomial", "x/2", "x/2", "quotient"),
        ("integer", "1.5", "3/2", "rational"),
        ("integer", '"a"', '"a"', "string"),
        ("real", "x", "x", "kernel"),
        ("kernel", "x + 1", "x + 1", "polynomial"),
        ("literal", "sin x", "sin(x)", "kernel"),
        ("factored", "{1}", "{1}", "list"),
        ("matrix", "1", "1", "integer"),
    ],
)
def test_a_value_that_does_not_fit_is_refused_with_both_modes(mode, given, shown, its_mode):
    message = f"v has mode {mode}, but {shown} has mode {its_mode}"
    hidden = "procedure same u; u$"
    for script in (
        f"declare v: {mode}; v := {given};",
        f"{hidden} declare v: {mode}; v := same({given});",
        f"{hidden} begin declare v: {mode}; v := same({given}) end;",
        f"<<declare v: {mode}; v := {given}>>;",
        f"v := {given}$ declare v: {mode};",
    ):
        assert refusal(script)[0] == message


@pytest.mark.parametrize(
    ("statement", "message"),
    [
        ("p := 1/x", "p has mode polynomial, but 1/x has mode quotient"),
        ("n := r + 1", "n has mode integer, but r + 1 has mode real"),
        ("n := if n > 0 then 1 else {}", "n has mode integer, but {} has mode list"),
        ("for j := 1:2 do n := 1/2", "n has mode integer, but 1/2 has mode rational"),
        ("f(r)", "the argument of f has mode integer, but r has mode real"),
        ("n := f(1)", "n has mode integer, but f(1) has mode list"),
        ("f(1, 2)", "f takes (integer), not (integer, integer)"),
        ("begin declare j: kernel; j := n end", "j has mode kernel, but n has mode integer"),
    ],
)
def test_a_mismatch_that_meval_can_see_stops_the_statement_before_it_runs(statement, message):
    setup = "declare n: integer, r: real, p: polynomial; procedure f(j: integer): list; {j}$"
    script = f"{setup} n := 1$ r := 1$ <<write 0; n := 2; {statement}>>;"
    assert refusal(script) == (message, [])
    run = Run()
    run.error(script)
    assert run.values("n;") == ["1"]


@pytest.mark.parametrize(
    ("script", "expected"),
    [
        ("if fixp x then n := x else n := 0;", "0"),
        ("<<x := 2; n := 4/x>>;", "2"),
        ("procedure two; x := 2$ <<two(); n := x>>;", "2"),
        ("for x := 1:2 do n := x; n;", "2"),
        ("declare p: polynomial; p := 3$ n := p;", "n := 3"),
        ("<<declare n: kernel; n := x>>;", "x"),
        ("(n := 4) where x => 1;", "4"),
        ("on rounded; n := 3/2*2;", "n := 3"),
    ],
)
def test_what_only_looks_like_a_mismatch_runs(script, expected):
    assert value(f"declare n: integer; {script}") == expected


@pytest.mark.parametrize(
    "script",
    [
        "declare n: integer; n + 1;",
        "declare n: integer; n := 1$ clear n; n;",
        "declare n: integer; procedure f; n$ f();",
        "<<declare n: integer; n>>;",
        "begin declare n: integer; return n + 1 end;",
        "for k := 1:2 do begin declare n: integer; if k = 1 then n := 1; n + 1 end;",
    ],
)
def test_reading_a_declared_number_that_has_no_value_is_an_error(script):
    assert refusal(script)[0] == "n has mode integer, but has no value yet"


def test_a_declared_polynomial_with_no_value_is_its_name_or_if_local_zero():
    script = "declare p: polynomial; p + 1; begin declare s: polynomial; return s + x end;"
    assert values(script) == ["p + 1", "x"]


def test_a_declaration_coerces_present_values_all_or_none():
    run = Run()
    run.error("a := 1$ b := x$ declare a: real, b: integer;")
    assert run.values("a; a := y; a := 1$ declare a: real; a;") == ["1", "a := y", "1.0"]


def test_a_refused_assignment_keeps_the_old_value():
    run = Run()
    run.error("declare p: polynomial; p := x$ p := sub(y = x, 1/y);")
    assert run.values("p;") == ["x"]


@pytest.mark.parametrize("script", ["let k = 2; k;", "set(k, 2);", "k where k => 2;"])
def test_rules_and_set_cannot_get_round_a_declaration(script):
    assert refusal(f"declare k: kernel; {script}")[0] == "k has mode kernel, but 2 has mode integer"


def test_parameters_and_results_are_coerced_and_checked():
    setup = "procedure f(n: integer): polynomial; (x + 1)^n$ procedure half(r: real); r/2$"
    assert values(f"{setup} f 2; half 1;") == ["x**2 + 2*x + 1", "0.5"]
    assert refusal(f"{setup} f(-1);")[0] == (
        "the result of f has mode polynomial, but 1/(x + 1) has mode quotient"
    )
    assert refusal("procedure g(n: integer); n := n/2$ g 2$ g 1;")[0] == (
        "n has mode integer, but 1/2 has mode rational"
    )


def test_a_declaration_at_the_head_of_the_body_is_the_parameters_own():
    script = "procedure f(r); begin scalar s := 1; declare r, s: real; return {r, s} end$ f 2;"
    assert values(script) == ["{2.0,1.0}"]


def test_a_procedure_with_a_certain_mismatch_is_not_defined():
    run = Run()
    message = run.error("procedure f n; 1$ procedure f(n): integer; begin return {n} end;")
    assert message == "the result of f has mode integer, but {n} has mode list"
    assert run.values("f 2;") == ["1"]


def test_a_factored_variable_computes_and_stays_factored():
    script = """declare q: factored; q := (x+a)^1000*(y+b)^1000/(x+a)^998$ q;
        on rounded; off rounded; a := 1$ q;
        procedure f(n: integer): factored; for k := 1:2 product (x + k)^n$ f 5000;"""
    first, second, third = values(script)
    assert (first, second) == ("(a + x)**2*(b + y)**1000", "(b + y)**1000*(x + 1)**2")
    assert third == "(x + 2)**5000*(x + 1)**5000"


def test_a_real_times_a_polynomial_is_a_real_if_the_polynomial_is_a_number():
    script = "declare r: real, p: polynomial; r := 0.5$ p := 4$ r*p; r*df(x, x); p := x$ r*p;"
    assert values(script) == ["2.0", "0.5", "x/2"]


def test_a_declared_real_is_a_float_whatever_the_switches():
    script = """declare r: real; r := 0.1$ if r = 0.1 then yes; r^-2;
        on rounded; r := pi$ off rounded; r; for k := 1:3 sum r - r + k;"""
    assert values(script) == ["yes", "100.0", "3.14159265359", "6.0"]


@pytest.mark.parametrize(
    ("script", "message"),
    [
        ("declare n: integr;", "integr is not a mode; did you mean integer?"),
        ("declare n;", "expected : and a mode, but found ;"),
        ("declare n: list of;", "expected a mode, but found ;"),
        ("declare pi: real;", "pi is a reserved name and cannot be declared"),
        (
            "declare s: struct(a: real);",
            "a struct needs a name of its own: mode name = struct(...)",
        ),
        ("hasmode(1, 2);", "hasmode wants the name of a mode, not 2"),
    ],
)
def test_a_faulty_declaration_is_explained(script, message):
    assert error(script) == message


def test_modeof_names_the_narrowest_mode():
    script = "for each v in {1, 1/2, x, x + 1, 1/x, {}, x = 1, nest(x^2 + x)} collect modeof v;"
    assert value(script) == (
        "{integer,rational,kernel,polynomial,quotient,list,equation,algebraic}"
    )


@pytest.mark.parametrize("word", ["mode", "declare", "explain", "modeof", "hasmode"])
@pytest.mark.parametrize(
    ("script", "expected"),
    [
        ("W := 3$ W - 1; W*2; W;", ["2", "6", "3"]),
        ("operator W; W x; W(1, 2) + 1;", ["W(x)", "W(1,2) + 1"]),
        ("W(1) := 2$ W(1)*3;", ["6"]),
        ("array W(2); W(1) := 5$ W 1;", ["5"]),
        ("W := mat((1, 2))$ W(1, 2);", ["2"]),
        ("procedure W n; if n = 0 then 1 else W (n - 1)*n$ W 3;", ["6"]),
        ("procedure g n; W(n)*2 + 1$ procedure W n; n$ g 3;", ["7"]),
        ("for W := 1:2 sum W; begin scalar W; W := 2; go to W; W: return W end;", ["3", "2"]),
        ("procedure W u; u$ begin scalar a; a := 1; W a; return W a end;", ["1"]),
    ],
)
def test_the_new_words_reserve_no_names(word, script, expected):
    assert values(script.replace("W", word)) == [text.replace("W", word) for text in expected]


def test_an_undeclared_operator_called_mode_is_declared_on_the_spot():
    assert values("mode(1) + declare(x);") == ["declare(x) + mode(1)"]


@pytest.mark.parametrize(
    ("script", "expected"),
    [
        ("declare r: real; r := pi;", "r := 3.14159265359"),
        ("procedure k(r: real); 2*r$ k(sqrt 2);", "2.82842712475"),
        ("precision 25$ declare r: real; r := sin 1;", "r := 0.8414709848078965066525023"),
        ("procedure k(r: real); 1$ procedure k(r); 2$ k(pi);", "2"),
        ("on rational; declare p: polynomial; p := x/2$ 2*p;", "x"),
        ("declare z: complex; z := (1 + i)^3/4;", "z := (i - 1)/2"),
        ("declare b: boolean; b := 1 < 2 and evenp 4$ if b then yes;", "yes"),
        (
            "procedure big(n): boolean; begin if n > 0 then return n > 9 end$ {big 3, big 10};",
            "{0,t}",
        ),
        ("declare m: matrix of real; m := mat((1, 1/2))$ m(1, 1) := 2$ m(1, 1) + m(1, 2);", "2.5"),
    ],
)
def test_what_the_modes_take(script, expected):
    assert values(script)[-1] == expected


@pytest.mark.parametrize(
    ("mode", "given"),
    [
        ("real", "sqrt(-2)"),
        ("real", "sin x"),
        ("polynomial", "x/2"),
        ("complex", "x + i"),
        ("boolean", "2"),
        ("matrix of integer", "mat((1, x))"),
    ],
)
def test_what_the_modes_refuse(mode, given):
    assert error(f"declare v: {mode}; v := {given};").startswith(f"v has mode {mode}, but")
