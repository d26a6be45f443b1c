"""Combinatorial numbers. A call stays as it is unless its arguments are integers in range."""

from __future__ import annotations

from collections.abc import Callable
from math import comb, perm
from typing import TypeVar

from flint import fmpq, fmpz

from modes.arithmetic import is_scalar
from modes.guards.interrupts import interruptible
from modes.guards.memory import require_memory
from modes.rational import narrow_rational
from modes.value import Value
from reduce_py.engine import Engine
from reduce_py.evaluation.builtins import UNEVALUATED
from reduce_py.evaluation.parameters import INTEGER, Parameter
from reduce_py.packages.special.declaring import Functions

PACKAGE = Functions("numbers")

T = TypeVar("T")

_QUICK_INDEX = 20_000
INDEX = Parameter("a scalar", is_scalar, is_exact=True)


def _guarded(compute: Callable[[], T], n: int) -> T:
    """Work out a number that is at most about as long as the factorial of `n`."""
    require_memory(n * n.bit_length() // 8, "the number")
    return interruptible(compute, "the number", is_large=n > _QUICK_INDEX)


@PACKAGE.builtin("bernoulli", INDEX, is_pure=True)
def bernoulli(engine: Engine, n: Value) -> Value:
    """Bernoulli's numbers 1, -1/2, 1/6, 0, ...

    >>> bernoulli 12;
    ( - 691)/2730
    """
    if type(n) is not int or n < 0:
        return UNEVALUATED
    return narrow_rational(_guarded(lambda: fmpq.bernoulli(n), n))


@PACKAGE.builtin("euler", INDEX, is_pure=True)
def euler(engine: Engine, n: Value) -> Value:
    """Euler's numbers 1, 0, -1, 0, 5, ...

    >>> euler 6;
    -61
    """
    if type(n) is not int or n < 0:
        return UNEVALUATED
    return int(_guarded(lambda: fmpz.euler_number(n), n))


@PACKAGE.builtin("fibonacci", INDEX, is_pure=True)
def fibonacci(engine: Engine, n: Value) -> Value:
    """Fibonacci's numbers 0, 1, 1, 2, ..., which go on backwards too.

    >>> fibonacci 25;
    75025
    """
    if type(n) is not int:
        return UNEVALUATED
    size = int(_guarded(lambda: fmpz.fib_ui(fmpz(abs(n))), abs(n) // 16))
    return -size if n < 0 and n % 2 == 0 else size


@PACKAGE.builtin("motzkin", INDEX, is_pure=True)
def motzkin(engine: Engine, n: Value) -> Value:
    """Motzkin's numbers 1, 1, 2, 4, 9, ...

    >>> motzkin 6;
    51
    """
    if type(n) is not int or n < 0:
        return UNEVALUATED
    last, number = 1, 1
    for k in range(2, n + 1):
        last, number = number, ((2 * k + 1) * number + (3 * k - 3) * last) // (k + 2)
    return number


def _stirling(count: Callable[[int, int], fmpz], n: Value, k: Value) -> Value:
    if type(n) is not int or type(k) is not int:
        return 1 if n == k else UNEVALUATED
    if n < 0:
        return UNEVALUATED
    return int(_guarded(lambda: count(n, k), n)) if 0 <= k <= n else 0


@PACKAGE.builtin("stirling1", INDEX, rules="stirling1(~n, ~k) => -binomial(n, 2) when k = n - 1")
def stirling1(engine: Engine, n: Value, k: Value) -> Value:
    """Stirling's signed numbers of the first kind.

    >>> stirling1(6, 3);
    -225
    """
    return _stirling(fmpz.stirling_s1, n, k)


@PACKAGE.builtin("stirling2", INDEX, rules="stirling2(~n, ~k) => binomial(n, 2) when k = n - 1")
def stirling2(engine: Engine, n: Value, k: Value) -> Value:
    """Stirling's numbers of the second kind: the ways to split `n` things into `k` sets.

    >>> stirling2(6, 3);
    90
    """
    return _stirling(fmpz.stirling_s2, n, k)


PACKAGE.prints_as("stirling1", "s")
PACKAGE.prints_as("stirling2", "S")


def _selections(count: Callable[[int, int], int], k: Value, n: Value) -> Value:
    if type(k) is int and type(n) is int and 0 <= k <= n:
        return _guarded(lambda: count(n, k), k)
    return UNEVALUATED


@PACKAGE.builtin("choose", INDEX, is_pure=True)
def choose(engine: Engine, k: Value, n: Value) -> Value:
    """The ways to choose `k` things from `n`.

    >>> choose(2, 5);
    10
    """
    return _selections(comb, k, n)


@PACKAGE.builtin("perm", INDEX, is_pure=True)
def permutations(engine: Engine, k: Value, n: Value) -> Value:
    """The ways to choose `k` things from `n` and put them in order.

    >>> perm(2, 5);
    20
    """
    return _selections(perm, k, n)


@PACKAGE.builtin("legendre_symbol", INTEGER, is_pure=True)
def legendre_symbol(engine: Engine, a: int, p: int) -> Value:
    """Whether `a` is a square modulo an odd prime: 1 if so, -1 if not, and 0 for a multiple.

    >>> legendre_symbol(3, 7);
    -1
    """
    if p < 3 or not fmpz(p).is_probable_prime():
        raise engine.refusal("legendre_symbol wants an odd prime as argument 2", p)
    return int(fmpz(a % p).jacobi(p))
