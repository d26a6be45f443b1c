"""Powers of noncommuting things, which join only as neighbours whose exponents commute.

So `e^p*e^(2*p)` is `e^(3*p)` and `p*p^(-1)` is 1, but `e^p*e^q` stays as it is.
"""

from __future__ import annotations

from itertools import pairwise

from modes.kernel import Indeterminate, is_call
from modes.noncommutative import Word, as_power, commute, is_noncommuting, words_of
from modes.value import Scalar, Value
from reduce_py.rules.context import RulesContext


def join_powers(context: RulesContext, value: Scalar) -> Value:
    """Take one step in each word; the very same object comes back if there is none to take."""
    if not (is_noncommuting(value) and value.may_mention({"expt"})):
        return value
    words, arithmetic = words_of(value), context.arithmetic
    steps = {word: _joined(context, word) or _split(context, word) for word in words}
    if not any(steps.values()):
        return value
    return arithmetic.total(arithmetic.product([words[w], *(steps[w] or w)]) for w in words)


def _joined(context: RulesContext, word: Word) -> list[Value]:
    for at, (first, second) in enumerate(pairwise(word)):
        if (power := _product(context, first, second)) is not None:
            return [*word[:at], power, *word[at + 2 :]]
    return []


def _product(context: RulesContext, first: Indeterminate, second: Indeterminate) -> Value:
    if not (is_call(first, "expt") or is_call(second, "expt")):
        return None
    arithmetic, (base, m), (other, n) = context.arithmetic, as_power(first), as_power(second)
    if base != other or not all(commute(arithmetic, *p) for p in ((m, n), (base, m), (base, n))):
        return None
    return context.calls.power(base, context.settle(arithmetic.plus(m, n)))


def _split(context: RulesContext, word: Word) -> list[Value]:
    """Take `e^x` out of `e^(x + p)`."""
    for at, letter in enumerate(word):
        base, exponent = as_power(letter)
        if is_noncommuting(exponent) and not is_noncommuting(base) and () in words_of(exponent):
            scalar = words_of(exponent)[()]
            parts = scalar, context.arithmetic.difference(exponent, scalar)
            powers = [context.calls.power(base, context.settle(part)) for part in parts]
            return [*word[:at], *powers, *word[at + 1 :]]
    return []
