"""A session that has been pickled goes on as the original does."""

import copy
import math
import pickle
from datetime import timedelta

import cloudpickle
import pytest

from reduce_py import ReduceError, Session
from reduce_py.evaluation.builtins import BUILTIN
from reduce_py.packages.core.entries import PROMPT, entry_of
from scripts.generate import all_packages

SCRIPTS = [
    (
        "a := x + 1$ x := 2$ array v(2); v(1) := y$ m := mat((1, y))$",
        "{a, v 1, m(1, 2)};",
        "{3,y,y}",
    ),
    ("a := x + 1$ x := 2$", "clear x; a;", "x + 1"),
    ("operator f; f(0) := 1$ let f(~n) => n; f(1) := 7$", "{f 0, f 1};", "{0,7}"),
    ("operator f; antisymmetric f; let f(b, a) = c;", "c := 2$ f(a, b);", "-2"),
    (
        "n := 3$ let x^n = 0; n := 1$ array v(1); v(1) := y$ let v(1)^2 = 5; v(1) := z$",
        "(1 + x)^3 + y^2 + z^2;",
        "3*x**2 + 3*x + z**2 + 6",
    ),
    ("operator f; let f(~u) => 1, x^2 = 1; clear f, x^2; operator f;", "f(x^2);", "f(x**2)"),
    ("let a = b, c = d; a := 1$ match x^2 = y;", "d := 2$ a + c + x^2 + x^3;", "x**3 + y + 3"),
    ("on ideal; let x^2 + y^2 = 1, x*y = 0; off ideal;", "y^3;", "y"),
    ("weight x = 1$ wtlevel 1$ depend y, t;", "df(y*(1 + x)^2, t);", "df(y,t)*(2*x + 1)"),
    (
        "procedure f n; if n < 2 then 1 else f(n - 1) + f(n - 2)$ remember f;",
        "f 70;",
        "308061521170129",
    ),
    ("procedure limit u; 2*u$ operator erf;", "{limit 2, erf 0};", "{4,0}"),
    (
        "on rounded; precision 20$ a := pi$ declare r: real;",
        "a + (r := 1/3);",
        "3.4749259869231265718",
    ),
    ("setmod 7$ on modular; order y, x; infix op; let ~a op ~b => a*b;", "(x + y) op 8;", "y + x"),
    (
        "mode dual = struct(u: real, e1: real);"
        "procedure +(a: dual, b: dual); dual(u a + u b, 0)$ declare d: dual; d := dual(1, 2)$",
        "d := d + d;",
        "d := dual(2.0,0.0)",
    ),
    ("assume x > 0; noncom p; define two = 2;", "{abs x, p(two)*p(1)};", "{x,p(2)*p(1)}"),
    ("vector p, q; index u; mass p = m; mshell p;", "(p.u)*(p.u) + g(l, p, q);", "p.q + m**2"),
    (
        "load_package excalc; coframe o(1) = d r, o(2) = r*d h$ pform w(k) = 0; w(1) := r$",
        "d(w(1)*o(2));",
        "2*o(1)^o(2)",
    ),
    (
        "solve(sin x, x)$ torder({x, y}, gradlex)$",
        "{solve(tan y, y), gsort(x + y^2)};",
        "{{y=arbint(2)*pi},y**2 + x}",
    ),
    (
        "lisp fluid '(n)$ lisp procedure f u; {'times, u, n}$ symbolic operator f; lisp(n := 2)$"
        "f x$ put('a, 'k, 5)$ switch loud = on; share s; s := y + 1$ lisp boundp 'none$",
        "{f z, get('a, 'k), lisp !*loud, lisp s, if lisp boundp 'none then 1 else 0};",
        "{2*z,5,t,y + 1,0}",
    ),
    (
        "symbolic$ a := for k := 1:30000 collect k$ b := {cdr a}$ rplacd(lastpair a, a)$ c := nil$"
        "for k := 1:30000 do c := {c}$ f := lambda u; u + 1$ v := mkvect 0$ putv(v, 0, {v})$",
        "{car b eq cdr a, length c, apply1(f, 1), car getv(v, 0) eq v, (for k := 1:30000 do"
        " a := cdr a) or car a};",
        "(t 1 2 t 1)",
    ),
]


def after(script):
    session = Session()
    session.run(f"off nat; {script}")
    return session


def printed(session, script):
    return "".join(session.run(script).split()).removesuffix("$")


@pytest.mark.parametrize(("before", "script", "expected"), SCRIPTS)
def test_a_copy_goes_on_as_the_original(before, script, expected):
    original = after(before)
    twin = pickle.loads(pickle.dumps(copy.copy(original)))
    assert printed(twin, script) == printed(original, script) == expected.replace(" ", "")


@pytest.mark.parametrize("package", all_packages(), ids=lambda package: package.name)
def test_whatever_a_packages_commands_keep_can_be_pickled(package, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for builtin in [each for each in package.of(BUILTIN).values() if each.is_command]:
        lines = entry_of(builtin).example.splitlines()
        script = "\n".join(line.removeprefix(PROMPT) for line in lines if line.startswith(PROMPT))
        session = after(f'load_package "{package.name}"; on errcont; {script}')
        assert pickle.loads(pickle.dumps(session)).run("ws;") == session.run("ws;")


def test_a_session_of_the_core_names_no_module_but_the_public_one():
    data = pickle.dumps([after(before) for before, _, _ in SCRIPTS[:14]])
    assert b"reduce_py." not in data and b"modes." not in data


def test_opening_a_session_computes_and_prints_nothing_again():
    calls = []
    session = Session()
    session.register_operator("f", lambda u: calls.append(u) or NotImplemented, ["kernel"])
    session.run("a := f(x) + 1; write a;")
    twin = copy.copy(session)
    assert (twin.output, str(twin["a"]), len(calls)) == ("", "f(x) + 1", 1)


def test_a_lambda_over_locals_is_refused():
    with pytest.raises(ReduceError, match="lambda that uses the locals"):
        pickle.dumps(after("lisp(f := (lambda u; u + n) where n = 1)$"))


def test_a_copy_is_independent():
    original = after("array v(1); operator f; a := 1$")
    copy.copy(original).run("v(1) := f(1) := a := 2; on rounded;")
    assert str(original.eval("{v 1, f 1, a/2}")) == "{0,f(1),1/2}"


def test_an_error_in_a_procedure_keeps_its_place():
    session = Session()
    session.run("procedure f u;\n  1/u;", filename="job.red")
    with pytest.raises(ReduceError, match=r"job\.red:2:4: division by zero"):
        copy.copy(session).eval("f 0")


def test_python_functions_and_classes_go_through_the_outer_pickler():
    session = Session()
    session.register_operator("hyp", math.hypot, [float, float], float)
    session.register_mode("duration", timedelta, lambda d: ("seconds", d.seconds))
    session.register_operator("plus", timedelta.__add__, [timedelta, timedelta], timedelta)
    session.register_coercion("integer", "duration", lambda n: timedelta(seconds=n))
    session["d"] = timedelta(seconds=2)
    twin = pickle.loads(cloudpickle.dumps(session))
    assert twin.eval("{hyp(3, 4), d + 1}").to_python() == [5.0, timedelta(seconds=3)]


def test_rules_that_come_and_go_do_not_pile_up():
    session = Session()
    for n in range(300):
        session.let(f"x^2 = {n}")
    assert len(session._workspace.ledger._lines) < 100
    assert copy.copy(session).eval("x^2") == 299
