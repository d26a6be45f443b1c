import os
import pickle
import signal

import flint
import pytest

from modes.errors import ReduceError
from modes.guards.interrupts import OverBudgetError, interruptible
from modes.guards.pickling import pickled
from tests.support import Run

needs_fork = pytest.mark.skipif(not hasattr(os, "fork"), reason="workers are forked")


def cube(context):
    x, y = context.gens()
    return (x - 3 * y + 5) ** 3


@pytest.mark.parametrize(
    "value",
    [
        cube(flint.fmpz_mpoly_ctx.get(["x1", "x10"], "lex")),
        cube(flint.fmpq_mpoly_ctx.get(["a", "b"], "degrevlex")) / 7,
        cube(flint.nmod_mpoly_ctx.get(["a", "b"], modulus=7)),
        cube(flint.fmpz_mod_mpoly_ctx.get(["a", "b"], modulus=2**89 - 1)),
        flint.fmpz_mpoly_ctx.get(["a"], "lex").constant(0),
        flint.fmpz_poly([1, -2, 10**5000]),
        flint.fmpq_poly([1, 2], 3),
        flint.nmod_poly([1, 2], 5),
        flint.fmpz_mod_poly_ctx(2**89 - 1)([3, 4]),
        flint.nmod(3, 5),
        flint.fmpz_mat([[1, 2]]),
        flint.fmpq_mat([[1], [2]]) / 3,
    ],
    ids=lambda value: type(value).__name__,
)
def test_flint_values_survive_pickling(value):
    assert pickle.loads(pickled(value)) == value


def test_a_ball_keeps_every_digit():
    with flint.ctx.workprec(500):
        ball = flint.acb(2, 3).sqrt()
    copy = pickle.loads(pickled(ball))
    assert copy.contains(ball)
    assert copy.rel_accuracy_bits() > 490


def test_a_polynomial_comes_back_from_a_worker():
    engine = Run().engine
    form = ("expt", ("plus", "x", ("sin", "y"), 2), 5)
    assert interruptible(lambda: engine.evaluate(form), "it") == engine.evaluate(form)


@needs_fork
def test_only_a_large_call_runs_in_a_worker():
    assert interruptible(os.getpid, "it") != os.getpid()
    assert interruptible(os.getpid, "it", is_large=False) == os.getpid()


def test_an_exception_comes_back_from_a_worker():
    with pytest.raises(ZeroDivisionError):
        interruptible(lambda: flint.fmpq(1, 0), "it")


@needs_fork
def test_an_abort_becomes_an_error():
    with pytest.raises(ReduceError, match="the product is too large for memory"):
        interruptible(os.abort, "the product")


@needs_fork
def test_a_budget_stops_a_call_inside_flint():
    with pytest.raises(OverBudgetError, match=r"factoring took more than 0\.05 s"):
        interruptible(flint.fmpz((2**521 - 1) * (2**607 - 1)).factor, "factoring", budget=0.05)


@needs_fork
def test_a_crash_is_not_put_down_to_memory():
    with pytest.raises(ReduceError, match="the product crashed with SIGSEGV"):
        interruptible(lambda: os.kill(os.getpid(), signal.SIGSEGV), "the product")
