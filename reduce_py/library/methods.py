"""The base class through which editors see the built-ins as methods; its stub lists them."""


class Methods:
    __slots__ = ()
