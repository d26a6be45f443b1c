"""The variables of a derivative with their orders, and the kernel that is made of them."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from itertools import groupby
from typing import TypeAlias

from modes.kernel import Indeterminate, Kernel, is_kernel
from modes.noncommutative import kernel_of
from modes.value import Value
from reduce_py.rules.context import RulesContext

Orders: TypeAlias = Mapping[Kernel, int]


def orders_in(context: RulesContext, args: Sequence[Value]) -> list[tuple[Kernel, int]]:
    """Read the `x, 2, y` of `df(u, x, 2, y)`."""
    orders: list[tuple[Kernel, int]] = []
    for previous, arg in zip((None, *args), args, strict=False):
        if is_kernel(arg):
            orders.append((arg, 1))
        elif is_kernel(previous) and type(arg) is int and arg >= 0:
            orders[-1] = (orders[-1][0], arg)
        else:
            raise context.refusal(
                "df wants a kernel to differentiate by, or an order after one", arg
            )
    return orders


def formal_derivative(base: Value, orders: Orders) -> Indeterminate:
    """The variables go in the standard order, but the function itself comes last among them."""
    variables = sorted(orders, key=lambda kernel: (kernel is base, kernel.key))
    return derivative_in_order(base, [(variable, orders[variable]) for variable in variables])


def derivative_in_order(base: Value, orders: Iterable[tuple[Kernel, int]]) -> Indeterminate:
    args = [base]
    for variable, run in groupby(orders, key=lambda pair: pair[0]):
        order = sum(count for _, count in run)
        args += [variable] * order if order < 2 else [variable, order]
    return kernel_of("df", tuple(args))
