"""The built-in operators and commands, one module to a topic.

Every module here is imported at start-up, so a new one needs no entry anywhere. Keep them thin:
a heavy algorithm lives in `reduce_py.algorithms`, and is imported by the function that needs it.
"""

from importlib import import_module
from os import listdir

for _file in sorted(listdir(__path__[0])):
    if _file.endswith(".py") and not _file.startswith("_"):
        import_module(f"{__name__}.{_file[:-3]}")
