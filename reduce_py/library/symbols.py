"""Names that Python asks for, and what is assumed of them."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from typing import TypedDict

from modes.balls import CONSTANTS
from modes.errors import ReduceError
from modes.kernel import Kernel
from modes.lists import List
from reduce_py.algebra.assumptions.facts import facts_of, put_in_force
from reduce_py.evaluation.environment import RESERVED
from reduce_py.library.workspace import COMMON, Workspace

_RANGE = re.compile(r"(\D\w*?)(\d*):(\d+)")
_LETTERS = re.compile(r"(?=[a-z]:[a-z]|[A-Z]:[A-Z])(.):(.)")


class Assumptions(TypedDict, total=False):
    """What can be assumed of a name. Each implies that it is real."""

    real: bool
    positive: bool
    negative: bool
    nonnegative: bool
    nonpositive: bool
    nonzero: bool
    integer: bool
    even: bool
    odd: bool


_RELATIONS = {"positive": "greaterp", "negative": "lessp", "nonzero": "neq"}
_RELATIONS |= {"nonnegative": "geq", "nonpositive": "leq"}


def named_symbols(workspace: Workspace, text: str, assumptions: Assumptions) -> Kernel | List:
    """Return the one name in a text, or the list of several."""
    if not isinstance(text, str):
        raise TypeError(f"expected names in a str, not {type(text).__name__}")
    words = text.replace(",", " ").split()
    names = [name for word in words for name in _names_for(word)]
    if not names:
        raise ReduceError("symbols wants at least one name")
    for name in names:
        if name in RESERVED or name in CONSTANTS:
            raise ReduceError(f"{name} is a constant, so it cannot be a symbol; take another name")
    kernels = tuple(map(Kernel, names))
    if assumptions or workspace is COMMON:
        _assume_only(workspace, kernels, assumptions)
    workspace.keep_capitals(names)
    return kernels[0] if [text.strip()] == names else List(kernels)


def _assume_only(workspace: Workspace, names: Sequence[Kernel], assumptions: Assumptions) -> None:
    """Replace what is assumed of these names, or else leave it all as it was."""
    for word, holds in assumptions.items():
        if word not in Assumptions.__annotations__ or not holds:
            known = ", ".join(Assumptions.__annotations__)
            raise TypeError(f"{word}={holds} cannot be assumed; these can be True: {known}")
    conditions = [
        (_RELATIONS[word], name, 0) if word in _RELATIONS else (word, name)
        for name in names
        for word in assumptions
    ]
    engine = workspace.engine
    with workspace.working(), engine.journal.temporary() as span:
        workspace.about_to_change()
        if before := facts_of(engine):
            engine.journal.record(lambda: put_in_force(engine, before))
            engine.evaluate(("unassume", *names))
        if conditions:
            engine.evaluate(("assume", *conditions))
        span.keep()


def _names_for(word: str) -> Iterator[str]:
    """`a1:3` is `a1` and `a2`, but `x:z` includes `z`."""
    if found := _RANGE.fullmatch(word):
        stem, start, stop = found.groups()
        yield from (f"{stem}{number}" for number in range(int(start or 0), int(stop)))
    elif found := _LETTERS.fullmatch(word):
        yield from map(chr, range(ord(found[1]), ord(found[2]) + 1))
    elif word.isidentifier():
        yield word
    else:
        raise ReduceError(f"{word} is neither a name nor a range such as a0:3")
