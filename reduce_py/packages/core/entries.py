"""A built-in's entry in the manual, which `help` and the reference both show."""

from __future__ import annotations

import re
from inspect import Parameter, cleandoc, signature
from typing import NamedTuple

from reduce_py.evaluation.builtins import Builtin

PROMPT = ">>> "


class Entry(NamedTuple):
    """`example` has lines to type, each after the `PROMPT`, and what they print under `off nat`."""

    call: str
    text: str
    example: str


def entry_of(builtin: Builtin) -> Entry:
    text, prompt, example = cleandoc(builtin.help).partition(PROMPT)
    return Entry(_call_forms(builtin), " ".join(text.split()), prompt + example)


def _call_forms(builtin: Builtin) -> str:
    """Write `divide(dividend, divisor[, kernel])` from the function's own signature."""
    written = ""
    for parameter in list(signature(builtin.function).parameters.values())[1:]:
        name = f"{', ' * bool(written)}{parameter.name.rstrip('_')}"
        if parameter.kind is Parameter.VAR_POSITIONAL:
            written += f"[{name}...]" if written else f"{name}..."
        else:
            written += name if parameter.default is Parameter.empty else f"[{name}]"
    name = re.sub(r"(\W)", r"!\1", builtin.name)
    return f"{name} {written}".strip() if builtin.is_command else f"{name}({written})"
