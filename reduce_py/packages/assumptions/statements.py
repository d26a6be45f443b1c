"""Read the conditions that can be assumed."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from modes.arithmetic import EXACT, is_scalar
from modes.errors import ReduceError
from modes.kernel import Kernel, is_kernel
from modes.value import Form, Scalar, Value, head_of
from reduce_py.algebra.arguments import as_exact, content_factors, mentions
from reduce_py.algebra.assumptions.facts import (
    ANY_SIGN,
    INTEGERS,
    NONNEGATIVE,
    NONZERO,
    POSITIVE,
    Fact,
    Facts,
    Progression,
    facts_of,
)
from reduce_py.algebra.assumptions.inequalities import Prover, with_fact
from reduce_py.algebra.exactness import exact
from reduce_py.engine import Engine
from reduce_py.packages.arguments import kernels_named
from reduce_py.syntax.forms import has_head, name_of

_RELATIONS = {
    # How each is written, the factor that makes `left - right` positive, and its signs then.
    "greaterp": (">", 1, POSITIVE),
    "geq": (">=", 1, NONNEGATIVE),
    "lessp": ("<", -1, POSITIVE),
    "leq": ("<=", -1, NONNEGATIVE),
    "neq": ("neq", 1, NONZERO),
}
_KINDS = {"real": None, "integer": INTEGERS, "even": Progression(2, 0), "odd": Progression(2, 1)}

_UNCUT = 10**6


def with_conditions(engine: Engine, conditions: Sequence[Form]) -> Facts:
    """Return the facts in force with these too, unless one of them is seen to be false."""
    facts = facts_of(engine)
    for fact in (fact for condition in conditions for fact in _facts_in(engine, condition)):
        if (verdict := _verdict(engine, facts, fact)) is False:
            cause = "contradicts the assumptions" if fact.unknowns else "is false"
            raise ReduceError(f"{fact.text} {cause}")
        if fact in facts.stated or (verdict and not fact.unknowns):
            continue
        if mentions(fact.value, "i") or mentions(fact.value, "infinity") or not fact.unknowns:
            raise ReduceError(f"assume wants a condition on real unknowns, not {fact.text}")
        if fact.signs == ANY_SIGN and not is_kernel(fact.value):
            if verdict:
                continue
            raise ReduceError(f"assume wants a kernel in {fact.text}")
        facts = with_fact(engine, facts, fact)
    return facts


def follows(engine: Engine, condition: Form) -> bool:
    return all(_verdict(engine, facts_of(engine), fact) for fact in _facts_in(engine, condition))


def unknowns(engine: Engine, forms: Sequence[Form]) -> list[Kernel]:
    """Return the kernels meant. A name stands for itself, even if it has got a value since."""
    named = [Kernel(name) if (name := name_of(form)) else form for form in forms]
    return kernels_named(engine, named, "unassume")


def sides_of_zero(gap: Value) -> tuple[Value, Value] | None:
    """Write `gap = 0` in one way: the leading term on the left, and no common number."""
    if not isinstance(exact_gap := as_exact(gap), Scalar):
        return None
    top = EXACT.fraction(exact_gap)[0]
    top = EXACT.quotient(top, content_factors(top)[0])
    lead = EXACT.from_terms(EXACT.terms(top)[:1])
    return lead, EXACT.difference(lead, top)


def _facts_in(engine: Engine, condition: Form) -> Iterator[Fact]:
    if has_head(condition, "and", "list"):
        yield from (fact for part in condition[1:] for fact in _facts_in(engine, part))
    elif has_head(condition, *_RELATIONS) and len(condition) == 3:
        symbol, factor, signs = _RELATIONS[head_of(condition)]
        left, right = (_scalar(engine, side) for side in condition[1:])
        text = f"{engine.describe(left, _UNCUT)} {symbol} {engine.describe(right, _UNCUT)}"
        yield Fact(text, EXACT.times(factor, EXACT.difference(left, right)), signs)
    elif has_head(condition, *_KINDS):
        kind = head_of(condition)
        for value in (_scalar(engine, operand) for operand in condition[1:]):
            yield Fact(f"{kind} {engine.describe(value, _UNCUT)}", value, ANY_SIGN, _KINDS[kind])
    else:
        raise engine.refusal("an assumption is a condition such as x > 0 or integer n", condition)


def _scalar(engine: Engine, form: Form) -> Value:
    value = engine.evaluate_exactly(form)
    if not is_scalar(value):
        raise engine.refusal("an assumption is about scalars", value)
    return as_exact(exact(engine, value, "assume"))


def _verdict(engine: Engine, facts: Facts, fact: Fact) -> bool | None:
    """Tell whether a fact follows from the others or contradicts them; None if neither is seen."""
    if fact.among is not None:
        step, start = fact.among
        if facts.is_integer(EXACT.quotient(EXACT.difference(fact.value, start), step)):
            return True
        return False if not fact.unknowns or (step > 1 and _has_parity(facts, fact)) else None
    signs = Prover(engine, facts).signs(fact.value)
    if not signs or (signs & fact.signs and not signs <= fact.signs):
        return None
    return signs <= fact.signs


def _has_parity(facts: Facts, fact: Fact) -> bool:
    return facts.parity(fact.value) is not None
