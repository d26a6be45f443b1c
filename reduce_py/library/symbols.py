"""Names that Python asks for, and what is assumed of them."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import TypedDict

from modes.balls import CONSTANTS
from modes.errors import ReduceError
from modes.kernel import Kernel
from modes.lists import List
from reduce_py.evaluation.environment import RESERVED
from reduce_py.library.workspace import Workspace

_RANGE = re.compile(r"(\D\w*?)(\d*):(\d+)")


class Assumptions(TypedDict, total=False):
    """What can be assumed of a name."""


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
    workspace.keep_capitals(names)
    kernels = tuple(map(Kernel, names))
    return kernels[0] if [text.strip()] == names else List(kernels)


def _names_for(word: str) -> Iterator[str]:
    """`a1:3` is `a1` and `a2`."""
    if found := _RANGE.fullmatch(word):
        stem, start, stop = found.groups()
        yield from (f"{stem}{number}" for number in range(int(start or 0), int(stop)))
    elif word.isidentifier():
        yield word
    else:
        raise ReduceError(f"{word} is neither a name nor a range such as a0:3")
