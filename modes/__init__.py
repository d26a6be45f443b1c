"""Values and the mode table.

Each module here is one mode, and registers itself in `table.STANDARD` when it is imported.
The package is internal: programs use the names that `reduce_py` exports.
"""

from modes import algebraic, equation, lists, matrix, noncommutative, quotient, rule  # noqa: F401

__all__: list[str] = []
