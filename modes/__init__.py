"""Values and the mode table.

`value` says what every value offers, `table` holds the concrete functions and coercions, and
`arithmetic` consults it at run time. Each mode is one module. Those imported here make up
`table.STANDARD`, which never changes afterwards; any other has a table of its own, which the
package that makes its values brings to a session.

The package is internal: programs use the names that `reduce_py` exports.
"""

from modes import (  # noqa: F401
    algebraic,
    complex,
    count,
    equation,
    factored,
    float_polynomial,
    lists,
    matrix,
    noncommutative,
    quotient,
    real,
    rule,
    uncombined,
)
from modes.table import STANDARD

STANDARD.seal()

__all__: list[str] = []
