"""A session's settings for printing."""

from __future__ import annotations

from collections.abc import Collection
from typing import TYPE_CHECKING

from modes.kernel import Kernel
from modes.noncommutative import NoncomKernel
from modes.prefix import OrderKey
from reduce_py.context.switches import switch
from reduce_py.syntax.lexer import NAME

if TYPE_CHECKING:
    from reduce_py.engine import Engine

switch("nat", True, "Print in two dimensions; when off, print what can be read back.")
switch("allfac", True, "Take a common monomial out of a sum.")
switch("div", False, "Divide the numbers and powers of a denominator into each term.")
switch("rat", False, "Give each group of `factor` its own denominator.")
switch("pri", True, "When off, ignore the display switches and print by powers of each kernel.")
switch("ratpri", True, "Draw a fraction with a bar.")
switch("revpri", False, "Print every sum last term first.")
switch("list", False, "Start a new line for each term.")
switch("nero", False, "Print nothing for a result that is 0.")
switch("period", True, "Write integers as reals in Fortran.")

_OLD_NAMES = {"cardno*": "card_no", "fortwidth*": "fort_width"}


class Style:
    def __init__(self, engine: Engine) -> None:
        self.engine = engine
        self.switches = engine.switches
        self.arithmetic = engine.arithmetic
        self.grammar = engine.grammar
        self.grammar.definitions |= {old: (NAME, new) for old, new in _OLD_NAMES.items()}
        self.line_length = 80
        self.varname = "ans"
        self.order: list[Kernel] = []
        self.korder: list[Kernel] = []
        self.factors: list[Kernel] = []

    def internal_key(self, kernel: Kernel) -> OrderKey:
        """Sort by this for the order of `korder`."""
        return (_rank(kernel, self.korder), kernel.key)

    def print_key(self, kernel: Kernel) -> OrderKey:
        """Sort by this for the order of `factor` and `order`."""
        is_factored_call = kernel.args is not None and Kernel(kernel.head) in self.factors
        group = 0 if is_factored_call else 1 if kernel in self.factors else 2
        return (group, _rank(kernel, self.order), kernel.key)

    def is_factored(self, kernel: Kernel) -> bool:
        return self.print_key(kernel)[0] < 2

    def factored(self, kernels: Collection[Kernel]) -> set[Kernel]:
        """Choose the kernels to group by. One that does not commute takes the others with it."""
        chosen = set(filter(self.is_factored, kernels))
        if any(isinstance(kernel, NoncomKernel) for kernel in chosen):
            chosen |= {kernel for kernel in kernels if isinstance(kernel, NoncomKernel)}
        return chosen


def _rank(kernel: Kernel, kernels: list[Kernel]) -> int:
    return kernels.index(kernel) if kernel in kernels else len(kernels)
