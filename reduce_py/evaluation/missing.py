"""The names that every REDUCE session has. One that is not built in here never passes unnoticed.

A script that declares such a name, or gives it a value or a rule, has made it its own.
"""

from __future__ import annotations

from modes.errors import ReduceError
from modes.kernel import Indeterminate, is_name
from modes.value import Form, Value
from reduce_py.context.catalogue import offered_by
from reduce_py.context.switches import SWITCH
from reduce_py.evaluation.builtins import BUILTIN
from reduce_py.evaluation.context import EvaluationContext


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


_WARNED_OF = _words("""
    extended_gosper extended_sumrecursion extended_hyperrecursion extended_hypersum
    simplify_gamma2 simplify_gamman pssetorder
    resetreduce weierstrass weierstrasszeta weierstrass1 weierstrasszeta1 weierstrass_sigma
    weierstrass_sigma1 weierstrass_sigma2 weierstrass_sigma3 arcsn arccn arcdn arcns arcnc arcnd
    arcsc arccs arcsd arcds arccd arcdc cf contfrac cf_euler ed editdef display retry cont jacobian
    plotreset plotshow gnuplot draw fdraw forward back move home info clearscreen leftturn rightturn
    setheading setheadingtowards setposition setforward setback setx sety rtr unrtr rtrst unrtrst
    trrl untrrl trrlid untrrlid rtrout laplace_transform
    hankel_transform y_transform k_transform struveh_transform fourier_sin fourier_cos
    print_conditions killing_vector ghorner gstructr alghorner algstructr aresults restorables
""")
"""Scripts call operators of their own by some of these names without declaring them."""

_COMMANDS = _words("resetreduce retry editdef plotreset plotshow clearscreen")
"""Each of these is a whole statement, which would pass for the value of a variable."""

_SWITCHES = _words("""
    adjprec simpnoncomdf groebprot getdecs primat sidrel vectorc again ftch prefix inputc
""")


class _Warned(set[str]):
    """The names of which a session has warned."""

    is_cache = True


def is_lacking(name: str) -> bool:
    """Tell whether REDUCE has an operator of this name, which has no meaning in the session."""
    return name in _WARNED_OF


def note_lacking(context: EvaluationContext, name: str) -> None:
    """Warn of the first call of such an operator."""
    if name not in (warned := context.state(_Warned)):
        warned.add(name)
        context.warn(_lack(name))


def note_lacking_command(context: EvaluationContext, statement: Form) -> None:
    is_listed = isinstance(statement, str) and statement in _COMMANDS
    if is_listed and is_name(context.evaluate(statement)):
        context.warn(f"{statement} is a command of REDUCE that reduce-py lacks")


def refuse_as_condition(context: EvaluationContext, value: Value) -> None:
    """A test that we lack stays as a kernel, and so would always hold."""
    if not (isinstance(value, Indeterminate) and value.args is not None and is_lacking(value.head)):
        return
    if not context.environment.operator(value.head).has_meaning:
        raise ReduceError(f"this condition cannot be tested: {_lack(value.head)}")


def _lack(name: str) -> str:
    if package := offered_by(BUILTIN, name):
        return f"{name} needs `load_package {package};` or, as your own name, `operator {name};`"
    return (
        f"{name} is an operator of REDUCE that reduce-py lacks;"
        f" say `operator {name};` to use the name as your own"
    )


def where_offered(name: str) -> str:
    """Return a remark on an unknown operator that some package has, or nothing."""
    package = offered_by(BUILTIN, name)
    return f"; `load_package {package};` would give it a meaning" if package else ""


def why_no_switch(name: str) -> str | None:
    """Explain a switch that is not in the session, if more is known than that."""
    if package := offered_by(SWITCH, name):
        return f"the switch {name} needs `load_package {package};`"
    return f"{name} is a switch of REDUCE that reduce-py lacks" if name in _SWITCHES else None
