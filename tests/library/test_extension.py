import math
import pickle
from datetime import timedelta
from fractions import Fraction

import pytest

from reduce_py import ReduceError, Session


@pytest.fixture(params=[True, False], ids=["static", "dynamic"])
def s(request):
    return Session(optimize=request.param)


def with_durations(s):
    s.register_mode("duration", timedelta, lambda d: ("seconds", int(d.total_seconds())))
    s.register_operator("seconds", lambda n: timedelta(seconds=n), ["integer"], "duration")
    s.register_operator("plus", timedelta.__add__, ["duration", "duration"], "duration")
    s.register_operator("times", lambda k, d: k * d, ["integer", "duration"], "duration")
    return s


def test_a_function_gets_and_gives_the_declared_modes(s):
    s.register_operator("hyp", math.hypot, ["real", "real"], "real")
    assert s.run("hyp(3, 4); for k := 1:2 sum hyp(0, k);") == "5.0\n3.0\n"
    assert s.meval("hyp(3, 4) + 1").mode.name == "real"
    with pytest.raises(ReduceError, match="argument 2 of hyp has mode real, but x has mode kernel"):
        s.eval("hyp(1, x)")
    assert str(Session().eval("hyp(3, 4)")) == "hyp(3,4)"


@pytest.mark.parametrize(
    ("mode", "argument", "expected"),
    [
        ("rational", "2", Fraction(2)),
        ("real", "1/2", 0.5),
        ("string", '"a"', "a"),
        ("list of real", "{1}", [1.0]),
        ("union(integer, string)", "1", 1),
    ],
)
def test_the_declared_mode_decides_the_python_type(s, mode, argument, expected):
    seen = []
    s.register_operator("keep", seen.append, [mode])
    s.eval(f"keep({argument})")
    assert repr(seen) == repr([expected])


def test_a_function_may_compute_with_its_arguments(s):
    s.let("g(~u) => (u where x => 1)")
    s.register_operator("slope", lambda p: p.df("x").sub(x=0), ["polynomial"], "integer")
    assert s.eval("{slope((x + 1)^3), slope 7}") == [3, 0]


def test_a_function_may_leave_its_call_as_a_kernel(s):
    s.register_operator("bits", int.bit_length, ["integer"])
    s.register_operator("bits", lambda u: NotImplemented, ["scalar"])
    v = s.eval("bits(n) + 1")
    assert (str(v), v.sub(n=255)) == ("bits(n) + 1", 9)


def test_an_exception_becomes_the_statements_error(s):
    s.register_operator("inverse", lambda n: 1 // n, ["integer"], "integer")
    with pytest.raises(ReduceError, match="1:12: inverse raised ZeroDivisionError") as raised:
        s.run("a := 1$ 2 *inverse 0;")
    assert (type(raised.value.__cause__), s["a"]) == (ZeroDivisionError, 1)


def test_a_result_of_the_wrong_mode_is_refused(s):
    s.register_operator("half", lambda n: n / 2, ["integer"], "integer")
    with pytest.raises(
        ReduceError, match=r"result of half has mode integer, but 0\.5 has mode real"
    ):
        s.eval("half 1")


@pytest.mark.parametrize(
    "change", [lambda s: s.eval("n := x"), lambda s: s.run("1;"), lambda s: s.let("y = 1")]
)
def test_a_function_cannot_change_the_session_that_calls_it(s, change):
    s.register_operator("meddle", lambda: change(s), [])
    with pytest.raises(ReduceError, match="meddle cannot change the session"):
        s.run("n := 1$ for k := 1:2 do <<meddle(); n := n + 1>>;")
    assert s.eval("{n, y}") == [1, s["y"]]


def test_a_class_becomes_a_mode(s):
    with_durations(s).declare(d="duration")
    s["d"] = timedelta(minutes=1)
    assert s.run("off nat; d := 2*d + seconds 5; modeof d;") == "d := seconds(125)$\nduration$\n"
    assert s["d"] == timedelta(seconds=125)
    assert (s.eval("d") + timedelta(seconds=1)).prefix == ("seconds", 126)
    with pytest.raises(ReduceError, match="d has mode duration, but 1 has mode integer"):
        s["d"] = 1
    with pytest.raises(TypeError, match="no mode for timedelta"):
        Session().eval(timedelta(0))


def test_coercions_lead_into_a_mode_and_out_of_it(s):
    with_durations(s).register_coercion("integer", "duration", lambda n: timedelta(seconds=n))
    assert str(s.eval("{1 + seconds 2, 1 + 2, x + 1}")) == "{seconds(3),3,x + 1}"
    s.register_coercion("duration", "polynomial", lambda d: d.seconds * s["second"])
    assert str(s.eval("x*seconds 3")) == "3*second*x"


def test_an_object_travels_to_a_session_that_knows_its_class(s):
    copy = pickle.loads(pickle.dumps(with_durations(s).eval("{seconds 3}")))
    assert (str(copy), copy.to_python()) == ("{seconds(3)}", [timedelta(seconds=3)])
    assert str(with_durations(Session()).eval("seconds 1") + copy[0]) == "seconds(4)"


@pytest.mark.parametrize(
    ("mistake", "message"),
    [
        (lambda s: s.register_mode("real", Fraction, str), "real is already a mode"),
        (lambda s: s.register_mode("whole", int, str), "the class int already has a meaning"),
        (lambda s: s.register_operator("plus", max, ["real", "real"]), "your own modes only"),
        (lambda s: s.register_operator("f", max, ["reel"]), "reel is not a mode"),
        (lambda s: s.register_coercion("real", "integer", int), "one of your own modes"),
    ],
)
def test_a_registration_that_would_do_harm_is_refused(s, mistake, message):
    with pytest.raises(ReduceError, match=message):
        mistake(s)
