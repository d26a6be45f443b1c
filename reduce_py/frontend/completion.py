"""What may follow the letters before the cursor: operators, switches, names and files."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator

from reduce_py.context.switches import SWITCH
from reduce_py.engine import Engine
from reduce_py.evaluation.environment import UNBOUND
from reduce_py.packages.core.manual import KEYWORDS, TOPICS

WORDS = frozenset({
    *KEYWORDS, "all", "and", "collect", "do", "each", "else", "end", "forall", "foreach", "go",
    "goto", "integer", "join", "neq", "not", "or", "product", "real", "scalar", "step", "such",
    "sum", "that", "then", "until", "when",
})  # fmt: skip
"""The words of which statements are made."""

_AFTER_ON_OR_OFF = re.compile(r"\b(on|off)\s+(\w+\s*,\s*)*$", re.IGNORECASE)
_AFTER_HELP = re.compile(r"\bhelp\s+$", re.IGNORECASE)
_IN_FILE_NAME = re.compile(r'\b(?:in|out|shut)\s*(?:"[^"]*"\s*,\s*)*"([^"\n]*)$', re.IGNORECASE)
_LOOK_BACK = 200


def word_before(text: str) -> str:
    if path := _IN_FILE_NAME.search(text[-_LOOK_BACK:]):
        return os.path.basename(path[1])
    return re.split(r"\W", text[-_LOOK_BACK:])[-1]


def completions(engine: Engine, text: str) -> dict[str, str]:
    """Return the names that can finish `text`, in order, each with what kind of name it is."""
    if path := _IN_FILE_NAME.search(text[-_LOOK_BACK:]):
        return _files(*os.path.split(path[1]))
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
            names = switches | dict.fromkeys(TOPICS, "topic") | names
    prefix = start.lower() if engine.grammar.folds_case and start.isascii() else start
    return {n: names[n] for n in sorted(names) if n.startswith(prefix) and n.isidentifier()}


def _files(folder: str, start: str) -> dict[str, str]:
    try:
        with os.scandir(os.path.expanduser(folder or ".")) as entries:
            found = sorted((e.name, e.is_dir()) for e in entries if e.name.startswith(start))
    except (OSError, ValueError):
        return {}
    return {
        f"{name}/" if is_folder else name: "folder" if is_folder else "file"
        for name, is_folder in found
        if start or not name.startswith(".")
    }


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
