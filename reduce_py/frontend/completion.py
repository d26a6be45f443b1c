"""What may follow the letters before the cursor: operators, switches and the user's names."""

from __future__ import annotations

import re
from collections.abc import Iterator

from reduce_py.context.switches import SWITCH
from reduce_py.engine import Engine
from reduce_py.evaluation.environment import UNBOUND
from reduce_py.packages.core.manual import KEYWORDS

WORDS = frozenset({
    *KEYWORDS, "all", "and", "collect", "do", "each", "else", "end", "forall", "foreach", "go",
    "goto", "integer", "join", "neq", "not", "or", "product", "real", "scalar", "step", "such",
    "sum", "that", "then", "until", "when",
})  # fmt: skip
"""The words of which statements are made."""

_AFTER_ON_OR_OFF = re.compile(r"\b(on|off)\s+(\w+\s*,\s*)*$", re.IGNORECASE)
_AFTER_HELP = re.compile(r"\bhelp\s+$", re.IGNORECASE)
_LOOK_BACK = 200


def word_before(text: str) -> str:
    return re.split(r"\W", text[-_LOOK_BACK:])[-1]


def completions(engine: Engine, text: str) -> dict[str, str]:
    """Return the names that can finish `text`, in order, each with what kind of name it is."""
    start = word_before(text)
    before = text[: len(text) - len(start)][-_LOOK_BACK:]
    switches = {name: "on" if engine.switches[name] else "off" for name in engine.catalogue[SWITCH]}
    if _AFTER_ON_OR_OFF.search(before):
        names = switches
    else:
        names = dict.fromkeys(engine.environment.builtins, "built-in") | dict.fromkeys(
            WORDS, "keyword"
        )
        names |= dict(_own_names(engine))
        if _AFTER_HELP.search(before):
            names = (
                switches
                | dict.fromkeys(("operators", "switches", "packages", "rules"), "topic")
                | names
            )
    prefix = start.lower() if engine.grammar.folds_case and start.isascii() else start
    return {n: names[n] for n in sorted(names) if n.startswith(prefix) and n.isidentifier()}


def _own_names(engine: Engine) -> Iterator[tuple[str, str]]:
    for name, variable in engine.environment.variables.items():
        if variable.value is not UNBOUND:
            yield name, "variable"
        elif name not in engine.environment.builtins:
            yield name, "name"
    for name, operator in engine.environment.operators.items():
        if operator.procedure:
            yield name, "procedure"
        elif operator.array:
            yield name, "array"
        elif operator.is_declared:
            yield name, "operator"
