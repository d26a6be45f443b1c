"""Count the operations in a run of assignments."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable

from modes.value import Form
from reduce_py.syntax.forms import has_head, subforms

KINDS = (
    "(+/-) operations",
    "unary - operations",
    "* operations",
    "integer ^ operations",
    "/ operations",
    "function applications",
)
ADDITIONS, NEGATIONS, PRODUCTS, POWERS, QUOTIENTS, CALLS = KINDS


def operations_in(forms: Iterable[Form]) -> Counter[str]:
    counts = Counter[str]()
    for part in subforms(("list", *forms)):
        match part:
            case ("plus", _, *others):
                counts[ADDITIONS] += len(others)
                counts[NEGATIONS] -= sum(has_head(term, "minus") for term in others)
            case ("difference", _, _):
                counts[ADDITIONS] += 1
            case ("minus", _):
                counts[NEGATIONS] += 1
            case ("times", _, *others):
                counts[PRODUCTS] += len(others)
            case ("expt", base, int()) if base != "e":
                counts[POWERS] += 1
            case ("quotient", _, _):
                counts[QUOTIENTS] += 1
            case (head, *_) if head != "list":
                counts[CALLS] += 1
    return counts


def report(heading: str, forms: Iterable[Form]) -> str:
    counts = operations_in(forms)
    lines = [f"Number of {kind:<22}: {counts[kind]}" for kind in KINDS]
    return "\n".join([f"Number of operations {heading} is:", "", *lines, ""])
