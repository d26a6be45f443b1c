"""The derivative by the textbook rules, with nothing simplified."""

from __future__ import annotations

from modes.kernel import Kernel
from modes.prefix import join
from modes.value import Form
from reduce_py.engine import Engine
from reduce_py.packages.simplifiers.typed import as_typed
from reduce_py.syntax.forms import names_in

_ARGUMENT = "(argument)"


def raw_derivative(engine: Engine, form: Form, variable: str) -> Form:
    dependents = {k.head for k in engine.dependencies.dependents(Kernel(variable))}

    def varies(u: Form) -> bool:
        return not dependents.isdisjoint(names_in(u))

    def d(u: Form) -> Form:
        match u:
            case _ if u == variable or not varies(u):
                return int(u == variable)
            case ("plus" | "minus" | "list" | "equal" as head, *operands):
                return (head, *map(d, operands))
            case ("times", *factors):
                places = [at for at, factor in enumerate(factors) if varies(factor)]
                terms = [
                    ("times", *factors[:at], d(factors[at]), *factors[at + 1 :]) for at in places
                ]
                return join("plus", terms, 0)
            case ("quotient", a, b):
                top = ("plus", ("times", d(a), b), ("minus", ("times", a, d(b))))
                return ("quotient", top, ("expt", b, 2))
            case ("expt", a, n) if not varies(n):
                return ("times", n, ("expt", a, ("plus", n, ("minus", 1))), d(a))
            case ("expt", a, n):
                by_base = ("quotient", ("times", n, d(a)), a)
                return ("times", u, ("plus", ("times", d(n), ("log", a)), by_base))
            case ("exp", a):
                return ("times", u, d(a))
            case (str(head), a) if head not in dependents and (outer := _slope(engine, head)):
                return ("times", _at(outer, a), d(a))
        return as_typed(engine, ("df", u, variable))

    return d(form)


def _at(slope: Form, argument: Form) -> Form:
    if isinstance(slope, tuple):
        return (slope[0], *[_at(operand, argument) for operand in slope[1:]])
    return argument if slope == _ARGUMENT else slope


def _slope(engine: Engine, head: str) -> Form:
    """Return the derivative of a function by its one argument, if the tables or rules have it."""
    outer = as_typed(engine, ("df", (head, _ARGUMENT), _ARGUMENT))
    return None if "df" in names_in(outer) else outer
