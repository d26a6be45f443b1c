import pickle
import random

from modes.lists import List, car, cdr, cons
from tests.support import error, values


def test_lists_that_share_their_ends_behave_as_tuples():
    chance, pool = random.Random(0), [(List((1, 2, 3)), (1, 2, 3))]
    for number in range(3000):
        items, model = chance.choice(pool[-20:])
        if chance.random() < 0.2:
            assert (items.items, items, hash(items)) == (model, List(model), hash(List(model)))
        assert items.size == len(model)
        if model and chance.random() < 0.5:
            assert car(items) == model[0]
            pool.append((cdr(items), model[1:]))
        else:
            pool.append((cons(number, items), (number, *model)))


def test_a_long_chain_is_pickled_and_freed_without_recursion():
    items = List(())
    for number in range(200_000):
        items = cons(number, items)
    assert pickle.loads(pickle.dumps(cdr(items))).items[:2] == (199_998, 199_997)


def test_a_declared_list_still_checks_and_coerces_what_is_put_in_front():
    setup = "declare l: list of real; l := {1}$ l := 2 . l$"
    assert values(f"{setup} l := (1/2) . rest l;") == ["l := {0.5,1.0}"]
    assert error(f"{setup} l := x . l;") == "each element of l has mode real, but x has mode kernel"
