"""Simplifiers whose results keep their shape. Their arguments are taken as typed."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial
from typing import TYPE_CHECKING

from modes.rule import Rule
from modes.value import Form, Value, head_of
from reduce_py.engine import Engine
from reduce_py.packages import Package
from reduce_py.syntax.forms import name_of

if TYPE_CHECKING:
    from reduce_py.packages.simplifiers.search import Search
    from reduce_py.packages.simplifiers.shaping import Simplifier

PACKAGE = Package("simplifiers", __doc__)

PACKAGE.switch(
    "deadends", True, "Let the search for forms remember the parts that it cannot change."
)


def _typed(engine: Engine, form: Form) -> Form:
    from reduce_py.packages.simplifiers.typed import as_typed

    return as_typed(engine, form)


def _exact(engine: Engine, form: Form) -> Form:
    """Read the input of a stage or of the search for forms."""
    from reduce_py.packages.simplifiers.typed import require_commuting, without_floats

    require_commuting(engine, typed := _typed(engine, form))
    return without_floats(engine, typed)


def _result(form: Form) -> Value:
    from reduce_py.packages.simplifiers.typed import as_result

    return as_result(form)


def _reshaped(engine: Engine, form: Form, simplifier: Simplifier) -> Value:
    from reduce_py.packages.simplifiers.shaping import reshaped
    from reduce_py.packages.simplifiers.typed import with_values

    return reshaped(engine, with_values(engine, form), simplifier)


def _rules(engine: Engine, items: Sequence[Form]) -> list[Rule]:
    return [rule for item in items for rule in engine.rules.rules_in(item)]


def _ends_with(word: str, arguments: Sequence[Form]) -> bool:
    return bool(arguments) and name_of(arguments[-1]) == word


def _search(engine: Engine, arguments: Sequence[Form]) -> Search:
    from reduce_py.packages.simplifiers.search import Expansion, Exploration

    if _ends_with("expand", arguments) and name_of(engine.evaluate("expand")) == "expand":
        return Expansion(engine, _rules(engine, arguments[:-1]))
    return Exploration(engine, _rules(engine, arguments))


@PACKAGE.verbatim("normalform")
def normalform(engine: Engine, form: Form) -> Value:
    """An expression without `-` and `/`, each name written `1*x^1`.

    >>> normalform(a - b);
    1*a**1 + ( - 1)*(1*b**1)
    """
    from reduce_py.packages.simplifiers import nodes, stages

    return _result(nodes.form_of(stages.normal(_exact(engine, form))))


@PACKAGE.verbatim("orderform")
def orderform(engine: Engine, form: Form) -> Value:
    """An expression with its sums and products flattened and sorted.

    >>> orderform(b + (c + a));
    a + b + c + 0
    """
    from reduce_py.packages.simplifiers import nodes, stages

    return _result(nodes.form_of(stages.ordered(nodes.node_of(_exact(engine, form)))))


@PACKAGE.verbatim("basicform")
def basicform(engine: Engine, form: Form) -> Value:
    """An expression with its constants folded.

    >>> basicform(2*3*x + 0);
    6*x
    """
    from reduce_py.packages.simplifiers import nodes, stages

    return _result(nodes.form_of(stages.basic(nodes.node_of(_exact(engine, form)))))


@PACKAGE.verbatim("cleanform")
def cleanform(engine: Engine, form: Form) -> Value:
    """An expression in normal form, made readable again.

    >>> cleanform normalform(a - b);
    a - b
    """
    from reduce_py.packages.simplifiers import nodes, stages

    return _result(stages.cleaned(nodes.node_of(_exact(engine, form))))


@PACKAGE.verbatim("rawdf")
def rawdf(engine: Engine, form: Form, variable: Form, *more: Form) -> Value:
    """`rawdf(e, x, x)` differentiates by each name in turn, and simplifies nothing.

    >>> rawdf(x*y, x);
    1*y
    """
    from reduce_py.packages.simplifiers.raw_derivative import raw_derivative

    typed = _typed(engine, form)
    for given in (variable, *more):
        name = name_of(engine.evaluate(given))
        if name is None:
            raise engine.refusal("rawdf wants names to differentiate by", given)
        typed = raw_derivative(engine, typed, name)
    return _result(typed)


@PACKAGE.verbatim("allforms")
def allforms(engine: Engine, form: Form, *rules: Form) -> Value:
    """`allforms(e, rules)` lists the forms that the transformations, and any rules, reach.

    With `expand` as its last argument it only expands and combines, in every place at once.

    >>> allforms(a*b + a*c);
    {a*b + a*c,a*(b + c)}
    """
    return _result(("list", *_search(engine, rules).all_forms(_exact(engine, form))))


@PACKAGE.verbatim("simplest")
def simplest(engine: Engine, form: Form, *rules: Form) -> Value:
    """The shortest form that factoring, nesting, identities and any given rules can find.

    >>> simplest((x^2 - 1)/(x + 1) + sin(x)^2 + cos(x)^2);
    x
    """
    from reduce_py.packages.simplifiers.shortest import search

    return _reshaped(engine, form, partial(search.simplest, rules=_rules(engine, rules)))


@PACKAGE.verbatim("showsteps")
def showsteps(engine: Engine, form: Form, *rules: Form) -> None:
    """Prints each In, Out and Fail of the search that `allforms` makes.

    >>> showsteps(x + x);
    0   In    x + x
    0   Out   2*x
    1   In    2*x
    1   Fail  2*x
    0   Fail  x + x
    """

    def trace(depth: int, event: str, found: Form) -> None:
        engine.output.write(f"{depth:<4}{event:<6}{engine.describe(found, 10**6)}")

    _search(engine, rules).all_forms(_exact(engine, form), trace)


@PACKAGE.verbatim("showtree")
def showtree(engine: Engine, form: Form) -> None:
    """Draws the tree of an expression.

    >>> showtree(a + b*c);
    plus
    +- a
    `- times
       +- b
       `- c
    """

    def lines(tree: Form) -> Iterator[str]:
        if not isinstance(tree, tuple):
            yield engine.describe(tree)
            return
        yield head_of(tree)
        for at in range(1, len(tree)):
            margin, later = ("`- ", "   ") if at == len(tree) - 1 else ("+- ", "|  ")
            for line in lines(tree[at]):
                yield margin + line
                margin = later

    engine.output.write("\n".join(lines(_typed(engine, form))))


@PACKAGE.verbatim("nest")
def nest(engine: Engine, form: Form) -> Value:
    """An expression with its common factors nested: `a*b + a*c + d` gives `a*(b + c) + d`.

    >>> nest(a*b + a*c + d);
    a*(b + c) + d
    """
    from reduce_py.packages.simplifiers import nesting

    return _reshaped(engine, form, nesting.nest)


@PACKAGE.verbatim("opcount")
def opcount(engine: Engine, form: Form) -> int:
    """The number of operations and calls in an expression as it is written.

    >>> opcount(a*(b + c));
    2
    """
    from reduce_py.packages.simplifiers.typed import operation_count

    return operation_count(_typed(engine, form))


@PACKAGE.verbatim("rewrite")
def rewrite(engine: Engine, form: Form, *rules: Form) -> Value:
    """`rewrite(e, rules)` applies only these rules, until none does; with `once`, in one pass.

    >>> rewrite(a*(b + c), {~x*(~y + ~z) => x*y + x*z});
    a*c + a*b
    """
    from reduce_py.packages.simplifiers.rewriting import Rewriter, default_rules
    from reduce_py.rules.as_typed import flattened

    is_once = _ends_with("once", rules)
    rules = rules[:-1] if is_once else rules
    rewriter = Rewriter(engine, _rules(engine, rules) if rules else default_rules())
    typed = flattened(_typed(engine, form))
    return _result(rewriter.once(typed) if is_once else rewriter.repeatedly(typed))
