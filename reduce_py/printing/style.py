"""A session's settings for printing."""

from __future__ import annotations

from collections.abc import Collection

from modes.kernel import Kernel
from modes.noncommutative import NoncomKernel
from modes.prefix import OrderKey
from reduce_py.printing.context import PrintingContext
from reduce_py.syntax.lexer import NAME

_OLD_NAMES = {"cardno*": "card_no", "fortwidth*": "fort_width"}


class Style:
    def __init__(self, context: PrintingContext) -> None:
        self.context = context
        self.switches = context.switches
        self.arithmetic = context.arithmetic
        self.grammar = context.grammar
        self.grammar.definitions |= {old: (NAME, new) for old, new in _OLD_NAMES.items()}
        self.line_length = 80
        self.varname = "ans"
        self.order: list[Kernel] = []
        self.korder: list[Kernel] = []
        self.factors: list[Kernel] = []
        self.indexed: set[str] = set()
        self.spaces_equals = False

    def internal_key(self, kernel: Kernel) -> OrderKey:
        """Sort by this for the order of `korder`."""
        return (_rank(kernel, self.korder), kernel.key)

    def print_key(self, kernel: Kernel) -> OrderKey:
        """Sort by this for the order of `factor` and `order`."""
        is_factored_call = kernel.args is not None and Kernel(kernel.head) in self.factors
        group = 0 if is_factored_call else 1 if kernel in self.factors else 2
        return (group, _rank(kernel, self.order), kernel.key)

    def is_factored(self, kernel: Kernel) -> bool:
        return bool(self.print_key(kernel)[0] < 2)

    def factored(self, kernels: Collection[Kernel]) -> set[Kernel]:
        """Choose the kernels to group by. One that does not commute takes the others with it."""
        chosen = set(filter(self.is_factored, kernels))
        if any(isinstance(kernel, NoncomKernel) for kernel in chosen):
            chosen |= {kernel for kernel in kernels if isinstance(kernel, NoncomKernel)}
        return chosen


def _rank(kernel: Kernel, kernels: list[Kernel]) -> int:
    return kernels.index(kernel) if kernel in kernels else len(kernels)
