"""The interactive prompt."""

from reduce_py.frontend.prompt.loop import converse
from reduce_py.frontend.prompt.screen import ScreenDialogue

__all__ = ["ScreenDialogue", "converse"]
