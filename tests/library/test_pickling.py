import multiprocessing
import operator
import pickle
import re
from concurrent.futures import ProcessPoolExecutor
from importlib.metadata import EntryPoint
from pathlib import Path

import pytest

from reduce_py import ReduceError, Session, Value

ROOT = Path(__file__).parents[2]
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
LATER_SAMPLES = [
    ("", "{taylor(e^x/x, x, 0, 3), taylor(sin(x + y), {x, y}, 0, 3), ps(cos x, x, 0)}"),
    ("noncom p;", "sin(p(1))*p(2) + p(2)*sin(p(1))"),
    ("load_package avector;", "avec(1, x, y^2)"),
    ("load_package linalg;", "x + y <= 2"),
    ("load_package excalc; pform u = 1, f = 0;", "d(f*u)"),
    ("vector p, q;", "(p + q).p"),
    ("off mcd;", "1/(x + 1) + 1/(y + 1)"),
    ("off exp;", "(x + 1)^2*(y + 1) + 1"),
    ("", "for k := 1:100 sum mkid(a, k)^k"),
]


def evaluated(setup, text):
    session = Session()
    session.run(setup)
    return session, session.eval(text)


@pytest.mark.parametrize(("setup", "text"), SAMPLES + LATER_SAMPLES)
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


def test_a_pickle_names_no_module_but_the_public_one():
    data = pickle.dumps([evaluated(*sample)[1] for sample in SAMPLES + LATER_SAMPLES[1:4]])
    assert set(re.findall(rb"(?:reduce_py|modes|flint)[\w.]*", data)) == {b"reduce_py"}


def test_what_is_shared_is_stored_once():
    tower = evaluated("u := x$ for k := 1:12 do u := f(u, u);", "u")[1]
    assert len(pickle.dumps(tower)) < 1000


def test_an_unpickled_form_keeps_its_degree():
    form = pickle.loads(pickle.dumps(evaluated(*LATER_SAMPLES[4])[1]))
    assert (form.exdegree(), form.d()) == (2, 0)


def test_a_new_mode_pickles_with_no_code_of_its_own(tmp_path, monkeypatch):
    recipe = re.findall(r"```py\n(.*?)```", (ROOT / "docs/extending.md").read_text(), re.S)
    (tmp_path / "lazy.py").write_text(next(text for text in recipe if "class Lazy" in text))
    monkeypatch.syspath_prepend(tmp_path)
    entry = EntryPoint("lazy", "lazy:PACKAGE", "reduce_py.packages")
    monkeypatch.setattr("importlib.metadata.entry_points", lambda **_: [entry])
    session, value = evaluated("load_package lazy; declare u: lazy; u := x;", "(u + 1)*(u - 1)")
    copy = pickle.loads(pickle.dumps(value))
    assert (copy.mode, str(copy)) == ("lazy", str(value))
    assert pickle.loads(pickle.dumps(session)).eval("u*u").mode == "lazy"


@pytest.mark.parametrize("cls", [Value, Session])
def test_a_later_format_is_refused(cls):
    with pytest.raises(ReduceError, match="format 3; it needs a later reduce-py"):
        cls.__new__(cls).__setstate__((3, None))


def test_an_unpickled_value_joins_the_session_of_the_value_it_meets():
    session, x = evaluated("let x^2 = 2;", "x")
    copy = pickle.loads(pickle.dumps(x))
    assert (str(copy * copy), copy * x, session.eval(copy) ** 2) == ("x**2", 2, 2)


@pytest.mark.parametrize(
    ("sample", "message"),
    [
        (SAMPLES[8], "p must be declared noncom"),
        (SAMPLES[10], "the mode point must be defined"),
        (LATER_SAMPLES[2], "needs load_package avector"),
    ],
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


def test_stored_errors_of_version_1_still_open():
    plain, incomplete, large = pickle.loads(VERSION_1.with_name("errors_1.pickle").read_bytes())
    assert all(isinstance(error, ReduceError) for error in (plain, incomplete, large))
    assert (plain.message, str(plain.position)) == ("division by zero", "<string>:1:2")
    assert "the input ended" in incomplete.message
    assert "too large" in large.message
