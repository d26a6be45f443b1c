"""What printing asks of its session."""

from typing import Protocol

from modes.value import Value
from reduce_py.context.interfaces import Evaluator, Messages, State
from reduce_py.printing.output import Output


class PrintingContext(State, Messages, Evaluator, Protocol):
    output: Output

    def value_of(self, name: str) -> Value:
        """Return what a name evaluates to, such as `fort_width`."""

    def is_indexed(self, name: str) -> bool:
        """Tell whether a name is that of an array or a matrix."""
