"""The commands that make, show and remove rules."""

from __future__ import annotations

from collections.abc import Iterator

from attrs import evolve

from modes.equation import Equation
from modes.errors import ReduceError
from modes.lists import List
from modes.prefix import plain_prefix
from modes.rule import Rule
from modes.value import Form, Value
from reduce_py.engine import Engine
from reduce_py.evaluation.builtins import Disturbs
from reduce_py.evaluation.parameters import NATURAL
from reduce_py.packages import Package
from reduce_py.packages.arguments import kernels_named, names_given
from reduce_py.rules.action import Action
from reduce_py.rules.definitions import definitions_of
from reduce_py.rules.templates import unmarked
from reduce_py.syntax.forms import has_head, name_of, names_in

PACKAGE = Package("rules")


@PACKAGE.command("let")
def let(engine: Engine, *rules: Form) -> None:
    """`let l = r, f(~x) => r when c, {rules}` installs rules.

    >>> let x^2 = 2; (x + 1)^2;
    2*x + 3
    """
    engine.rules.let(rules)


@PACKAGE.command("match")
def match(engine: Engine, *rules: Form) -> None:
    """Like `let`, but the powers on the left must match exactly.

    >>> match x^2 = a; x^3 + x^2;
    a + x**3
    """
    engine.rules.let(rules, is_exact=True)


@PACKAGE.command("saveas")
def saveas(engine: Engine, target: Form) -> None:
    """`saveas v` assigns the latest result to `v`; `for all x saveas f(x)` makes a rule of it.

    >>> operator f; x^2$ for all x saveas f(x); f(3);
    9
    """
    engine.evaluate(("setq", target, engine.value_of("ws")))


@PACKAGE.command("clear")
def clear(engine: Engine, *items: Form) -> None:
    """`clear x, f, f(1), x^2` removes values, declarations and rules.

    >>> x := 1$ clear x; x;
    x
    """
    for item in items:
        if name := name_of(item):
            engine.rules.clear_name(name)
        elif has_head(item, "list", ",") or isinstance(item, List):
            clear(engine, *(item.items if isinstance(item, List) else item[1:]))
        elif has_head(item, "replaceby"):
            clearrules(engine, item)
        else:
            engine.rules.remove(Rule(item, 0))


@PACKAGE.command("clearrules")
def clearrules(engine: Engine, *rules: Form) -> None:
    """`clearrules rs, {rule}` removes the rules of rule lists.

    >>> r := {x^2 => 1}$ let r; clearrules r; x^2;
    x**2
    """
    for rule in [rule for item in rules for rule in engine.rules.rules_in(item)]:
        engine.rules.remove(rule)


def rules_about(engine: Engine, name: str) -> Iterator[Rule]:
    """Yield an operator's values, oldest first, and then its patterns in the order of trial."""
    definitions, boundary = definitions_of(engine.environment.operator(name)), engine.boundary
    if definitions is not None:
        for args, specific in definitions.values.items():
            content = specific.content
            yield Rule(
                (name, *args), content.rule.right if isinstance(content, Action) else content
            )
        for stack in (definitions.patterns, *definitions.partials.values()):
            yield from (entry.action.rule for entry in stack.latest_first())
    for store in (boundary.powers, boundary.products, boundary.wholes):
        rules = [entry.action.rule for entry in reversed(store.by_key.values())]
        yield from (rule for rule in rules if name in names_in(rule.left))
    yield from (rule for rule in boundary.ideal.rules if name in names_in(plain_prefix(rule.left)))


@PACKAGE.verbatim("showrules", disturbs=Disturbs.NOTHING)
def showrules(engine: Engine, operator: Form) -> List:
    """`showrules f` is the list of the rules about `f`.

    >>> operator f; let f(~u) => u^2; showrules f;
    {f(~u) => u**2}
    """
    names = names_given(engine, [operator], "showrules")
    rules = [rule for name in names for rule in rules_about(engine, name)]
    return List(tuple(evolve(rule, right=unmarked(rule.right)) for rule in rules))


@PACKAGE.command("weight")
def weight(engine: Engine, *equations: Form) -> Value:
    """`weight x = 1, y = 2` gives weights, for `wtlevel`. The value lists those they replace.

    >>> weight x = 1, y = 2$ wtlevel 2$ (1 + x + y)^2;
    x**2 + 2*x + 2*y + 1
    """
    truncation, weights = engine.boundary.truncation, {}
    for form in (x for item in equations for x in (item[1:] if has_head(item, "list") else [item])):
        if not has_head(form, "equal"):
            raise engine.refusal("weight wants equations", form)
        (kernel,) = kernels_named(engine, [_unweighted(engine, form[1])], "weight")
        number = engine.evaluate_exactly(form[2])
        if type(number) is not int or number < 1:
            raise ReduceError("a weight must be a positive integer")
        weights[kernel] = number
    previous = [Equation(k, truncation.weights[k]) for k in weights if k in truncation.weights]
    truncation.weights |= weights
    truncation.changed()
    return engine.environment.stamp(List(tuple(previous)))


def _unweighted(engine: Engine, form: Form) -> Form:
    """A name that already outweighs the level would evaluate to 0."""
    kernel = engine.environment.variable(form).kernel if isinstance(form, str) else None
    return kernel if kernel in engine.boundary.truncation.weights else form


@PACKAGE.builtin("wtlevel", NATURAL, disturbs=Disturbs.RULES)
def wtlevel(engine: Engine, level: int) -> Value:
    """`wtlevel n` drops the terms whose weight exceeds n. The value is the previous level.

    >>> weight x = 1$ wtlevel 1$ (1 + x)^5;
    5*x + 1
    """
    truncation = engine.boundary.truncation
    previous, truncation.level = truncation.level, level
    truncation.changed()
    return previous
