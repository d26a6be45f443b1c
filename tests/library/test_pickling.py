import multiprocessing
import operator
import pickle
import pickletools
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import pytest

from reduce_py import ReduceError, Session, Value

VERSION_1 = Path(__file__).with_name("version_1.pickle")
SAMPLES = [
    ("", "{2^200, -1/3, x, sin(x)^2/(y + 1), nil}"),
    ("", '{"text", x = 1, mat((1, x)), f(~x) => x^2 when x > 1.5}'),
    ("", "nest(x^2 + 2*x + 1)"),
    ("declare r: real; r := 0.1;", "r"),
    ("on rounded; precision 30;", "{pi, 1.5*x + y, x/(y + 2.5)}"),
    ("on rounded, complex;", "(1.5 + 2*i)*x"),
    ("setmod 7; on modular;", "(x + 3)^5"),
    ("on factored;", "(x + a)^2*(y + b)^1000/3"),
    ("noncom p;", "p(2)*p(1)/x"),
    ("depend y, x;", "df(y, x, 2)"),
    ("mode point = struct(px: real, tags: list);", "point(1, {x})"),
]


def evaluated(setup, text):
    session = Session()
    session.run(setup)
    return session, session.eval(text)


@pytest.mark.parametrize(("setup", "text"), SAMPLES)
def test_a_value_comes_back_equal_and_prints_the_same(setup, text):
    session, value = evaluated(setup, text)
    copy = pickle.loads(pickle.dumps(value))
    assert (copy, copy.mode, str(copy)) == (value, value.mode, str(value))
    assert session.eval(copy) == value


@pytest.mark.parametrize(("setup", "text"), SAMPLES[5:10])
def test_an_unpickled_value_computes_as_the_original(setup, text):
    value = evaluated(setup, text)[1]
    copy = pickle.loads(pickle.dumps(value))
    assert str(copy * copy * 5) == str(value * value * 5)


def test_a_stored_pickle_of_version_1_still_opens():
    assert pickle.loads(VERSION_1.read_bytes()) == [evaluated(*sample)[1] for sample in SAMPLES]


def test_a_pickle_names_no_class_but_the_public_one():
    data = pickle.dumps([evaluated(*sample)[1] for sample in SAMPLES], protocol=2)
    named = {argument for code, argument, _ in pickletools.genops(data) if code.name == "GLOBAL"}
    assert named == {"reduce_py Value"}


def test_a_later_format_is_refused():
    with pytest.raises(ReduceError, match="format 2; it needs a later reduce-py"):
        Value.__new__(Value).__setstate__((2, None))


def test_an_unpickled_value_joins_the_session_of_the_value_it_meets():
    session, x = evaluated("let x^2 = 2;", "x")
    copy = pickle.loads(pickle.dumps(x))
    assert (str(copy * copy), copy * x, session.eval(copy) ** 2) == ("x**2", 2, 2)


@pytest.mark.parametrize(
    ("sample", "message"),
    [(SAMPLES[8], "p must be declared noncom"), (SAMPLES[10], "the mode point must be defined")],
)
def test_a_session_refuses_a_value_that_it_would_misread(sample, message):
    with pytest.raises(ReduceError, match=message):
        Session().eval(evaluated(*sample)[1])


def test_a_sweep_runs_on_a_pool_of_processes():
    x = Session()["x"]
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        results = list(pool.map(operator.methodcaller("df", x), [x**n for n in (1, 2, 3)]))
        failure = pool.submit(operator.truediv, x, 0).exception()
    assert results == [1, 2 * x, 3 * x**2]
    assert (type(failure), failure.message) == (ReduceError, "division by zero")


def test_a_session_says_why_it_does_not_pickle():
    with pytest.raises(TypeError, match="make one in each process"):
        pickle.dumps(Session())


def test_stored_errors_of_version_1_still_open():
    plain, incomplete, large = pickle.loads(VERSION_1.with_name("errors_1.pickle").read_bytes())
    assert all(isinstance(error, ReduceError) for error in (plain, incomplete, large))
    assert (plain.message, str(plain.position)) == ("division by zero", "<string>:1:2")
    assert "the input ended" in incomplete.message
    assert "too large" in large.message
