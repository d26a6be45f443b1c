from random import Random

import pytest

from tests.support import error, value, values

LOAD = "load_package sets; "


def written(items):
    return "{" + ",".join(map(str, items)) + "}"


@pytest.mark.parametrize("seed", range(8))
def test_operations_agree_with_pythons(seed):
    random = Random(seed)
    lists = [random.choices(range(-2, 3), k=random.randint(0, 7)) for _ in "ab"]
    a, b = map(set, lists)
    script = rf"""a := {written(lists[0])}$ b := {written(lists[1])}$
        a union b; a intersect b; a \ b;
        evalb(a subset_eq b); evalb(a subset b); evalb(a set_eq b);"""
    results = [written(sorted(result)) for result in (a | b, a & b, a - b)]
    assert values(LOAD + script) == results + [str(x).lower() for x in (a <= b, a < b, a == b)]


def test_laws_hold_of_unknown_sets():
    script = r"""evalb(p \ (q union r) set_eq (p \ q) intersect (p \ r));
        evalb(p \ (q union r) set_eq (p \ q) union (p \ r));
        evalb({1} subset_eq p union {1, 2}); evalb({3} subset_eq p union {1, 2});"""
    assert values(LOAD + script) == ["true", "false", "true", "false"]


def test_two_forms_of_one_value_are_one_element():
    assert value(LOAD + "length({sqrt 2/2} union {1/sqrt 2});") == "1"


def test_the_package_loaded_last_decides():
    assert value("load_package sets, assist; mkset {2, 1};") == "{2,1}"
    assert value("load_package assist, sets; mkset {2, 1};") == "{1,2}"


def test_an_expression_is_no_set():
    assert "wants a list or a name as argument 1, not x + 1" in error(LOAD + "(x + 1) union {1};")
