"""Values and the mode table.

`value` says what every value offers, `table` holds the concrete functions and coercions, and
`arithmetic` consults it at run time. Each mode is one module, which registers itself in
`table.STANDARD` when it is imported: here, or by the operator or switch that makes its values.
The package is internal: programs use the names that `reduce_py` exports.
"""

from modes import algebraic, equation, lists, matrix, noncommutative, quotient, rule  # noqa: F401

__all__: list[str] = []
