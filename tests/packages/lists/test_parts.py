import pytest

from tests.support import Run, error, value


@pytest.mark.parametrize(
    ("script", "expected"),
    [
        ("part(u^2 - 4v, 2, 0);", "minus"),
        ("{arglength x, arglength(-3), arglength(-1/2), arglength {}};", "{-1,-1,2,0}"),
        ("part(x = y + 1, 2, 2);", "1"),
        ("part(mat((1, 2), (3, x)), 2);", "{3,x}"),
        ("part(mat((1, 2), (3, x)), 1, 2) := y;", "mat((1,y),(3,x))"),
        ("part({a + b, c}, 1, -1) := d;", "{a + d,c}"),
        ("part({a, b}, 0) := plus;", "a + b"),
        ("on factor; part(x^2 - 1, 2);", "x - 1"),
        ("off mcd; part(x/2 + 1/y, 1, 1);", "1/2"),
        ("lop((x + a)*(y + b));", "plus"),
        ("on factored; lop((x + a)*(y + b));", "times"),
        ("args(2x*(y + 1));", "{2,x,y + 1}"),
        ("{head args(a + b), tail args(a + b), head(x^2), tail(x^2)};", "{a,{b},x,{2}}"),
        ("procedure head x; x + 1$ operator args; head 2 + args(1);", "args(1) + 3"),
    ],
)
def test_values(script, expected):
    assert value(script) == expected


def test_a_long_expression_is_taken_apart_as_it_would_print_now():
    script = "p := (a + b)^30$ part(p, 1); order b; part(p, 1); order nil; part(p, 1);"
    assert Run().values(script) == ["a**30", "b**30", "a**30"]


def test_reading_a_missing_part_warns_and_gives_zero():
    run = Run()
    assert run.values("part(a + b, 3);") == ["0"]
    assert "a + b has no part 3" in run.reported[0]


def test_reading_an_element_does_not_evaluate_the_list_again():
    run = Run()
    run.text("l := for k := 1:50 collect {x^k}$ y := 1$")
    before = run.engine.idempotency.reevaluations
    assert run.values("length for k := 1:50 collect part(l, k, 1);") == ["50"]
    assert run.engine.idempotency.reevaluations == before


@pytest.mark.parametrize(
    ("script", "message"),
    [
        ("part(a + b, 3) := 1;", "a + b has no part 3"),
        ("part(a + b, 0) := 3;", "part 0 must be the name of an operator, not 3"),
        ("part(a + b, x);", "part wants an integer as argument 2, not x"),
        ("lop x;", "lop wants an operator with operands, not x"),
        ("head {};", "head wants at least one element, not {}"),
    ],
)
def test_refusals(script, message):
    assert error(script) == message
