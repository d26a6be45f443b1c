"""A cached attribute that takes no lock.

Before Python 3.12, `functools.cached_property` holds one lock for all the objects of a class. Two
sessions on two threads can deadlock on such locks, and so can a worker that is forked meanwhile.
"""

from __future__ import annotations

import functools
import sys
from typing import TYPE_CHECKING

__all__ = ["cached_property"]

if TYPE_CHECKING or sys.version_info >= (3, 12):
    from functools import cached_property
else:

    class cached_property(functools.cached_property):
        def __get__(self, instance: object, owner: type | None = None) -> object:
            if instance is None:
                return self
            value = instance.__dict__[self.attrname] = self.func(instance)
            return value
