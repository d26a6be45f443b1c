"""The built-ins, one folder to a topic, and all that a package needs to declare its own.

Each folder's `PACKAGE` is a value. Its declarations are quick to import, and the heavy code beside
them is imported by the function that needs it. The names in `__all__` are public, for the packages
of other distributions.
"""

from modes.errors import ReduceError
from modes.kernel import Kernel
from modes.lists import List
from modes.matrix import Matrix
from modes.representation import Representation
from modes.value import Form, Value
from reduce_py.engine import Engine
from reduce_py.evaluation.builtins import UNEVALUATED, Trait
from reduce_py.evaluation.parameters import (
    ANY,
    INTEGER,
    KERNEL,
    LIST,
    MATRIX,
    NAME,
    NATURAL,
    NUMBER,
    SCALAR,
)
from reduce_py.packages.package import Package

__all__ = [
    "ANY", "INTEGER", "KERNEL", "LIST", "MATRIX", "NAME", "NATURAL", "NUMBER", "SCALAR",
    "UNEVALUATED", "Engine", "Form", "Kernel", "List", "Matrix", "Package", "ReduceError",
    "Representation", "Trait", "Value",
]  # fmt: skip
