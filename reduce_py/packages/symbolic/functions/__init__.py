"""Lisp's built-in functions, a module to a topic. Each has Standard Lisp's order of arguments."""

from reduce_py.packages.symbolic.functions import (
    algebra,
    control,
    lists,
    names,
    numbers,
    output,
    properties,
)

__all__ = ["algebra", "control", "lists", "names", "numbers", "output", "properties"]
