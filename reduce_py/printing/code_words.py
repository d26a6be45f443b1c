"""What programming languages make of our names, functions and numbers."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable

from modes.value import Form
from reduce_py.printing.context import PrintingContext

FORTRAN_FUNCTIONS = frozenset(
    """abs acos acosh asin asinh atan atan2 atanh ceiling cos cosh erf erfc exp floor gamma hypot
    log log10 max min mod sin sinh sqrt tan tanh""".split()  # noqa: SIM905
)
"""Those that Fortran 2008 has under the same name, and with the same meaning."""

LARGEST_SINGLE = 3.4e38
LONGEST_FORTRAN_NAME = 63

_NAME = re.compile(r"[A-Za-z][A-Za-z0-9_]*")


def _over(form: Form) -> Form:
    return ("quotient", 1, form)


_DEFINITIONS: dict[tuple[str, int], Callable[..., Form]] = {
    ("sec", 1): lambda x: _over(("cos", x)),
    ("csc", 1): lambda x: _over(("sin", x)),
    ("cot", 1): lambda x: _over(("tan", x)),
    ("sech", 1): lambda x: _over(("cosh", x)),
    ("csch", 1): lambda x: _over(("sinh", x)),
    ("coth", 1): lambda x: _over(("tanh", x)),
    ("asec", 1): lambda x: ("acos", _over(x)),
    ("acsc", 1): lambda x: ("asin", _over(x)),
    ("acot", 1): lambda x: ("atan2", 1, x),
    ("asech", 1): lambda x: ("acosh", _over(x)),
    ("acsch", 1): lambda x: ("asinh", _over(x)),
    ("acoth", 1): lambda x: ("atanh", _over(x)),
    ("ln", 1): lambda x: ("log", x),
    ("logb", 2): lambda x, base: ("quotient", ("log", x), ("log", base)),
    ("factorial", 1): lambda n: ("gamma", ("plus", n, 1)),
    ("binomial", 2): lambda n, k: (
        "quotient",
        ("factorial", n),
        ("times", ("factorial", k), ("factorial", ("plus", n, ("minus", k)))),
    ),
}


def by_definition(call: Form) -> Form:
    """Write a call that few languages have, such as `sec(x)`, in terms of those that all have."""
    if isinstance(call, tuple) and (define := _DEFINITIONS.get((str(call[0]), len(call) - 1))):
        return define(*call[1:])
    return call


def real_literal(text: str, exponent_mark: str = "") -> str:
    """Give a number a point, and an exponent of this kind: `2.0d0` and `1.5d-7`, for `d`."""
    figures, _, exponent = text.lower().partition("e")
    whole, _, fraction = figures.partition(".")
    mark = exponent_mark or "e" * bool(exponent)
    return f"{whole}.{fraction or 0}{mark}{exponent or '0' * bool(mark)}"


class _Warned(set[str]):
    """The warnings that a session has had. Code repeats its names, so each is given once."""

    is_cache = True


class Doubts:
    """Warns of whatever will not mean in a language what it means here."""

    def __init__(self, context: PrintingContext, language: str, keywords: Iterable[str] = ()):
        self.context = context
        self.language = language
        self.keywords = frozenset(keywords)
        self.folds_case = language in ("Fortran", "Pascal")
        self._spellings: dict[str, str] = {}

    def warn(self, message: str) -> None:
        if message not in (warned := self.context.state(_Warned)):
            warned.add(message)
            self.context.warn(message)

    def check_name(self, name: str) -> None:
        is_long = self.language == "Fortran" and len(name) > LONGEST_FORTRAN_NAME
        if is_long or name in self.keywords or not _NAME.fullmatch(name):
            self.warn(f"{name} is not a name in {self.language}")
        elif self.folds_case and (other := self._spellings.setdefault(name.lower(), name)) != name:
            self.warn(f"{other} and {name} are one name in {self.language}")

    def unset_constant(self, name: str) -> None:
        self.warn(f"{name} has no value in {self.language}; the program must give it one")

    def missing_function(self, name: str) -> None:
        self.warn(f"{self.language} has no function {name}; the program must supply it")

    def check_single(self, literal: str) -> None:
        if abs(float(literal)) > LARGEST_SINGLE:
            self.warn("a constant is too large for single precision; use on double")
