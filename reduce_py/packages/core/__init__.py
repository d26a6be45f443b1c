"""Declarations, rules, derivatives, files, and the loading of packages."""

from reduce_py.packages import Package
from reduce_py.packages.core import (
    declarations,
    differentiation,
    files,
    history,
    loading,
    names,
    rules,
    timing,
)

_PARTS = (declarations, differentiation, files, history, loading, names, rules, timing)

PACKAGE = Package("core", __doc__, parts=[part.PACKAGE for part in _PARTS])
