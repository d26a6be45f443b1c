"""The interactive prompt."""

from reduce_py.prompt.loop import converse

__all__ = ["converse"]
