"""Templates: text of the target language, with parts between `;begin;` and `;end;` that are run."""

from __future__ import annotations

import re

from modes.errors import ReduceError
from reduce_py.engine import Engine
from reduce_py.packages.gentran.destinations import Destinations
from reduce_py.syntax.source import Source

_BEGIN = re.compile(r"^[ \t]*;begin;", re.IGNORECASE | re.MULTILINE)
_END = re.compile(r"^[ \t]*;end;[ \t]*\n?|(?<=[;$])[ \t]*;end;[ \t]*\n?", re.IGNORECASE | re.M)


def run_template(engine: Engine, source: Source) -> None:
    """Copy the passive parts and run the active ones, up to an `;end;` that ends no part."""
    assert engine.run_source is not None
    text, at = source.text, 0
    while True:
        begin, end = _BEGIN.search(text, at), _END.search(text, at)
        stop = min((mark.start() for mark in (begin, end) if mark), default=len(text))
        engine.state(Destinations).write(engine, text[at:stop])
        if begin is None or begin.start() > stop:
            return
        if (end := _END.search(text, begin.end())) is None:
            raise ReduceError("this ;begin; has no ;end;", source.position(begin.start()))
        # Empty lines stand for the text before, so that messages give the right line.
        active = "\n" * text.count("\n", 0, begin.end()) + text[begin.end() : end.start()]
        engine.run_source(Source(source.name, active), False)
        at = end.end()
