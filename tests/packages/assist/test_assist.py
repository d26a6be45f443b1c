from random import Random

import pytest

from tests.support import Run, error, value, values

LOAD = "load_package assist; "


def written(items):
    return "{" + ",".join(map(str, items)) + "}"


@pytest.mark.parametrize("seed", range(4))
def test_sorting_agrees_with_pythons(seed):
    numbers = Random(seed).choices(range(-9, 9), k=8)
    script = f"""l := {written(numbers)}$ procedure nearer(a, b); if a^2 < b^2 then 1 else 0$
        sortnumlist l; sortlist(l, geq); sortlist(l, nearer); extremum(l, greaterp);"""
    orders = sorted(numbers), sorted(numbers, reverse=True), sorted(numbers, key=abs)
    assert values(LOAD + script) == [*map(written, orders), str(max(numbers))]


def test_numbering_permutations_goes_both_ways():
    script = "l := {a, b, c, d}$ for n := 0:23 collect perm_to_num(num_to_perm(n, l), l);"
    assert value(LOAD + script) == written(range(24))


@pytest.mark.parametrize("seed", range(4))
def test_pieces_add_up_to_the_whole(seed):
    random = Random(seed)
    terms = [f"({random.randint(-5, 5)})*x^{random.randint(0, 3)}*y^{k}" for k in range(5)]
    script = f"""p := {" + ".join(terms)}$ procedure total l; for each u in l sum u$
        total monom p - p; total splitplusminus p - p; leadterm p + redexpr p - p;
        total first splitterms p - total second splitterms p - p;"""
    assert values(LOAD + script) == ["0"] * 4


@pytest.mark.parametrize(("family", "h"), [("trig", ""), ("hyp", "h")])
def test_reducing_undoes_expanding(family, h):
    script = f"f := sin{h}(3*x - y) + cos{h}(2*x + y)$ {family}reduce {family}expand f - f;"
    assert value(LOAD + script) == "0"


def test_arrays_go_to_lists_and_back():
    script = "list_to_array({{{1, 2}}, {{3, x}}}, 3, a); x := 4$ array_to_list a; a(1, 0, 0);"
    assert values(LOAD + script) == ["{{{1,2}},{{3,4}}}", "3"]


def test_a_scripts_own_procedure_wins():
    assert value(LOAD + "procedure last l; first l$ last {1, 2};") == "1"


def test_an_absent_element_has_no_position():
    run = Run()
    assert run.values(LOAD + "position(z, {a});") == []
    assert "z is not in the list" in run.reported[0]


@pytest.mark.parametrize(
    ("script", "message"),
    [
        ("last {};", "not empty"),
        ("insert(x, {}, 0);", "an integer from 1 up"),
        ("split({a}, {2});", "add up to at most 1"),
        ("depth {a, {b}};", "equally deep"),
        ("pair({a}, {});", "two lists of one length"),
        ("asfirst(a, {a});", "a list of lists"),
        ("sortlist({a, b}, mine);", "mine is not a test"),
        ("permutations mklist 30;", "memory"),
        ("list_to_array({{1}, {}}, 2, a);", "lists of one shape"),
        ("array_to_list a;", "a is not an array"),
        ("lowestdeg(1/x, x);", "a polynomial in x"),
        ("bag(a);", "bag is a part of assist that reduce-py lacks"),
    ],
)
def test_wrong_input_is_refused(script, message):
    assert message in error(LOAD + script)
