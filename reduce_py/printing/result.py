"""Something to be printed: a statement's value, or an item of `write`."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from modes.value import Form, Value


class Result(NamedTuple):
    """`targets` are what was assigned. A plain value is untouched by the display switches."""

    value: Value
    targets: Sequence[Form] = ()
    is_plain: bool = False
