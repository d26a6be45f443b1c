"""From a value to its display tree, and from that to text in each format."""

from reduce_py.printing import numbers  # noqa: F401
