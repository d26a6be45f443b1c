"""What a script has changed of the style from symbolic mode, which is imported only if it has.

REDUCE has no switch for the preamble or for what surrounds a formula. So scripts define the Lisp
procedures that print them anew, as copies of REDUCE's with other strings in them.
"""

from __future__ import annotations

import sys

from reduce_py.engine import Engine
from reduce_py.printing.context import PrintingContext
from reduce_py.printing.output import Output

FILE_WIDTH = 72

_FIRST_VALUES = {"laline*": FILE_WIDTH, "linel*": None, "nochar*": None, "nochar1*": None}
_KEPT_BY_US = frozenset({"ofl*", "rtypefn"})
"""The copies mention these, to do what `on latex` does here in any case."""


def _may_have_lisp() -> bool:
    return "reduce_py.packages.symbolic" in sys.modules


def printed_by(context: PrintingContext, procedure: str, default: str) -> str:
    """Return what the script's Lisp procedure of this name prints, if it has one."""
    assert isinstance(context, Engine)
    if not _may_have_lisp():
        return default
    from reduce_py.packages.symbolic.functions.control import callable_of
    from reduce_py.packages.symbolic.procedures import Procedures
    from reduce_py.packages.symbolic.refusals import Excused
    from reduce_py.packages.symbolic.variables import UNSET, Variables

    if procedure not in context.state(Procedures).definitions:
        return default
    for name, value in _FIRST_VALUES.items():
        if (cell := context.state(Variables).cell(name)).value is UNSET:
            cell.value = value
    lines: list[str] = []
    with context.journal.temporary():
        context.journal.assign(context, "output", Output(lines.append))
        context.journal.assign(context.state(Excused), "names", _KEPT_BY_US)
        callable_of(context, procedure, 0)()
        context.output.write("")
    return "\n".join(lines)


def words_put(context: PrintingContext, key: str) -> dict[str, str]:
    """Return the text that `put` or `deflist` has given to each name, under this key."""
    if not _may_have_lisp():
        return {}
    from reduce_py.packages.symbolic.functions.properties import Properties
    from reduce_py.packages.symbolic.spelling import text_of

    properties = context.state(Properties).values.items()
    return {text_of(name): text_of(word) for (name, its_key), word in properties if its_key == key}
