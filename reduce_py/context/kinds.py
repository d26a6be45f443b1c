"""The kinds of declaration for the layers that lie below the catalogue: syntax and modes."""

from collections.abc import Callable

from modes.table import ModeTable
from modes.value import Mode, Value
from reduce_py.context.contents import Kind
from reduce_py.syntax.grammar import StatementReader

KEYWORD = Kind[StatementReader]("keyword")
"""Statements that are expressions too, and whose first word is reserved."""

COMMAND = Kind[StatementReader]("command")
"""Declarations. Their first word is special only at the start of a statement."""

VARIABLE = Kind[Value]("variable")
"""Variables that start with a value, and that built-ins may assign at any time."""

MODE = Kind[Mode]("mode")

TABLE = Kind[ModeTable]("table")
"""Modes, concrete functions and coercions that join the session's mode table."""

LAYER = Kind[Callable[..., None]]("layer")
"""`layer(session, table)` adds to the mode table while the switch of its name is turned."""

SETUP = Kind[Callable[..., None]]("setup")
"""`setup(session)` runs when `load_package` loads its package."""
