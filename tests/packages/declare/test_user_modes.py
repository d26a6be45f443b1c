import pytest

from tests.support import Run, error, value, values

SHAPES = """mode point = struct(px: integer, py: real), path = list of point,
    shape = union(point, path);"""
VECTORS = f"""{SHAPES}
    procedure +(a, b: point): point; point(px a + px b, py a + py b)$
    procedure -(a: point): point; (-1)*a$
    procedure times(k: integer, a: point): point; point(k*px a, k*py a)$ p := point(1, 2)$"""


def test_a_struct_has_a_constructor_and_selectors():
    script = f"{SHAPES} p := point(1, 2); px p; py p; modeof p; if p = point(1, 2.0) then same;"
    assert values(script) == ["p := point(1,2.0)", "1", "2.0", "point", "same"]


def test_the_members_of_a_union_are_told_apart_at_run_time():
    script = f"""{SHAPES} declare s: shape;
        procedure size(s: shape); if pointp s then 1 else if pathp s then length s$
        s := point(0, 0)$ modeof s; size s; s := {{s, s}}$ modeof s; size s;
        if shapep {{1}} or hasmode(1, real) then wrong else right;"""
    assert values(script) == ["point", "1", "path", "2", "right"]


@pytest.mark.parametrize(
    ("statement", "message"),
    [
        ("point(1/2, 1)", "argument 1 of point has mode integer, but 1/2 has mode rational"),
        ("point(1)", "point takes (integer, real), not (integer)"),
        ("px c", "the argument of px has mode point, but c has mode path"),
        ("q := py q", "q has mode point, but py(q) has mode real"),
        ("c := {q, 1}", "each element of c has mode point, but 1 has mode integer"),
        ("s := 3", "s has mode shape, but 3 has mode integer"),
        ("for each u in c do c := u", "c has mode path, but u has mode point"),
        ("q + 1", "+ is not defined for point and integer"),
    ],
)
@pytest.mark.parametrize("optimizes", [True, False])
def test_meval_checks_user_modes_before_the_statement_runs(statement, message, optimizes):
    run = Run(optimizes)
    script = f"{SHAPES} declare q: point, c: path, s: shape; <<write 0; {statement}>>;"
    assert (run.error(script), run.printed) == (message, [])


def test_a_selector_refuses_the_wrong_member_of_a_union_at_run_time():
    assert error(f"{SHAPES} declare s: shape; s := {{}}$ px s;") == (
        "the argument of px has mode point, but {} has mode list"
    )


def test_the_papers_definition_of_algebraic_works_under_another_name():
    script = """MODE ALG = UNION(ATOM, ALGSTRUCT), ALGSTRUCT = STRUCT(LOP:LITERAL,ARGLIST),
            ARGLIST = LIST OF ALG;
        procedure leaves(u: alg): integer;
            if algstructp u then for each a in args u sum leaves a else 1$
        u := algstruct(times, {algstruct(plus, {x, a}), 2})$
        lop u; lop head args u; tail args u; leaves u; lop(x + y); args(x*y);"""
    assert values(script) == ["times", "plus", "{2}", "3", "plus", "{x,y}"]


def test_a_record_follows_later_values_and_keeps_its_fields_modes():
    setup = "mode term = struct(body: polynomial, scale: real); u := term(x^2, 1)$"
    script = f"{setup} sub(x = y + 1, u); df(u, x); x := 2$ u; on rounded; u;"
    assert values(script) == [
        "term(y**2 + 2*y + 1,1.0)",
        "term(2*x,0.0)",
        "term(4,1.0)",
        "term(4,1.0)",
    ]
    assert error(f"{setup} sub(x = 1/y, u);") == (
        "the field body of term has mode polynomial, but 1/y**2 has mode quotient"
    )


def test_two_structs_may_share_a_field_name():
    script = """mode complex = struct(re, im: real), dual = struct(re, eps: integer);
        re complex(1, 2); re dual(3, 4);"""
    assert values(script) == ["1.0", "3"]


def test_a_call_takes_the_overload_that_is_nearest():
    modes = ["integer", "real", "literal", "kernel", "polynomial", "list of integer", "list"]
    definitions = "".join(f'procedure f(u: {mode}); "{mode}"$' for mode in modes)
    calls = "f 1; f(1/2); f x; f sin x; f(x + 1); f {1}; f {x}; f(1/x); f(1, 2);"
    script = f'procedure f u; "any"$ {definitions} procedure f(a, b); "two"$ {calls}'
    assert values(script) == [*modes, "any", "two"]


def test_a_call_that_two_overloads_suit_equally_is_refused():
    script = "procedure f(a: integer, b: real); 1$ procedure f(a: real, b: integer); 2$ f(1, 1);"
    assert error(script) == (
        "this call of f is ambiguous: it could take (integer, real) or (real, integer)"
    )


def test_an_overload_replaces_the_one_for_the_same_modes_and_clear_removes_all():
    run = Run()
    script = "procedure f(n: integer); 1$ procedure g n; f n$ g 0; procedure f(n: integer); x$ g 0;"
    assert run.values(script) == ["1", "x"]
    assert run.reported[-1].endswith("f is redefined")
    assert run.values("clear f; procedure f(r: real); r$ g 1;") == ["1.0"]


def test_plus_and_times_take_a_users_mode():
    script = f"{VECTORS} p + p; 3*p - p; for k := 1:3 sum k*p; p+p+p+p+p+p+p-p; x + x;"
    expected = ["point(2,4.0)", "point(2,4.0)", "point(6,12.0)", "point(6,12.0)", "2*x"]
    assert values(script) == expected
    assert error(f"{VECTORS} x*p;") == "* is not defined for kernel and point"


def test_overloads_outlast_a_change_of_switch_and_stay_in_their_session():
    assert value(f"{VECTORS} on rounded; off rounded; p + p;") == "point(2,4.0)"
    assert error(f"{SHAPES} point(1, 2) + point(1, 2);") == "+ is not defined for point and point"


def test_meval_allows_for_what_an_overloaded_operator_assigns():
    script = f"""{SHAPES} procedure +(a, b: point); n := n/2$ n := 1$ p := point(0, 0)$
        for k := 1:2 sum <<p + p; n>>;"""
    assert value(script) == "3/4"


def test_a_built_in_keeps_its_meaning_beside_an_overload():
    script = f"""{SHAPES} procedure abs(p: point); abs px p$ procedure abs(c: path); length c$
        p := point(-3, 0)$ abs p; abs {{p, p}}; abs(-x); abs {{-1, 2}};"""
    assert values(script) == ["3", "2", "abs(x)", "{1,2}"]


def test_a_definition_may_be_repeated_but_not_changed():
    run = Run()
    assert run.values(f"{SHAPES} p := point(1, 2)$ {SHAPES} px p;") == ["1"]
    assert run.reported == []
    assert (
        run.error("mode point = integer;")
        == "point is already a mode; after clear point it can be defined again"
    )


@pytest.mark.parametrize(
    ("script", "message"),
    [
        ("mode a = b, b = union(a, real);", "the mode a is defined as itself"),
        ("mode a = real, a = real;", "two of these modes have the same name"),
        ("mode a = real, integer = real;", "integer is already a mode"),
        ("mode a = struct(u, u: real);", "two fields of a have the same name"),
        ("mode a = real, b = list of zzz;", "zzz is not a mode"),
        ("mode a = struct(list: real);", "list is part of the language and cannot be a procedure"),
        ("mode a struct;", "expected =, but found struct"),
    ],
)
def test_a_faulty_definition_defines_nothing(script, message):
    run = Run()
    assert run.error(script) == message
    assert run.error("declare v: a;").startswith("a is not a mode")


def test_the_arithmetic_of_the_systems_modes_cannot_be_redefined():
    assert error("procedure +(a, b: integer); 0;") == (
        "plus is part of the language; it can be defined for your own modes only"
    )


MONEY = """mode money = struct(cents: integer);
    procedure +(a, b: money): money; money(cents a + cents b)$
    procedure *(a, b: money): money; money(cents a*cents b)$
    procedure -(a: money): money; money(-cents a)$ m := money 3$"""


@pytest.mark.parametrize(
    ("script", "expected"),
    [
        ("m^5;", "money(243)"),
        ("m^0;", "1"),
        ("procedure ^(a: money, n: integer); n$ {m^2, m^(-2)};", "{2,-2}"),
        ("procedure ^(a: money, n: rational); 2*n$ {m^2, m^(1/2)};", "{4,1}"),
        ("for k := 1:3 product m;", "money(27)"),
        ("for k := 1:3 sum m;", "money(9)"),
        ("declare m: money; 1*m + 0;", "money(3)"),
        ("sub(x = m, x^2 + x);", "money(12)"),
        ("a := mat((m, m), (0, m))$ a(2, 1) := m$ det(a*a);", "money(0)"),
        ("procedure =(a, b: money); evenp(cents a - cents b)$ if m = money 5 then 1 else 2;", "1"),
        ("procedure =(a, b: money); 1$ if {m} neq {money 4} then 1 else 2;", "2"),
    ],
)
def test_a_users_mode_stands_where_numbers_do(script, expected):
    assert value(f"{MONEY} {script}") == expected


@pytest.mark.parametrize("relation", ["<", "<=", ">", ">="])
@pytest.mark.parametrize("cents", [2, 3, 4])
def test_one_order_gives_all_four_comparisons(relation, cents):
    script = (
        f"procedure <(a, b: money); cents a < cents b$ if m {relation} money {cents} then 1 else 0;"
    )
    assert value(f"{MONEY} {script}") == value(f"if 3 {relation} {cents} then 1 else 0;")


def test_only_an_identity_mixes_with_a_users_mode_unasked():
    assert "not defined" in error(f"{MONEY} m + 1;")
    assert "not defined" in error(f"{MONEY} m^(-1);")


def test_a_mode_can_be_defined_again_after_clear():
    script = """mode pair = struct(one: integer); declare u: pair; clear pair;
        mode pair = struct(one, two: integer); u := pair(1, 2)$ two u + one u;"""
    assert value(script) == "3"


def test_hearns_algebraic_is_coerced_to_and_from_ordinary_values():
    script = """mode alg = union(atom, algstruct), algstruct = struct(lop: literal, arglist),
        arglist = list of alg; declare u: alg;
        u := sin(x^2); lop first args u; u + 1; algstruct(times, {u, 2})/4; lop(x + y);"""
    assert values(script) == [
        "u := algstruct(sin,{algstruct(expt,{x,2})})",
        "expt",
        "sin(x**2) + 1",
        "sin(x**2)/2",
        "plus",
    ]
