"""The interactive prompt."""

from reduce_py.frontend.prompt.loop import converse

__all__ = ["converse"]
