"""The operators of the three simplifiers that keep a shape. Their arguments are taken as typed."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence

from modes.rule import Rule
from modes.value import Form, Value
from reduce_py.engine import Engine
from reduce_py.packages import Package
from reduce_py.packages.package import documented
from reduce_py.syntax.forms import has_head, name_of

PACKAGE = Package("simplifiers", __doc__)

PACKAGE.switch(
    "deadends", True, "Let the search for forms remember the parts that it cannot change."
)


def _typed(engine: Engine, form: Form, *, commuting: bool = True) -> Form:
    from reduce_py.packages.simplifiers.typed import as_typed, require_commuting

    typed = as_typed(engine, form)
    return require_commuting(engine, typed) if commuting else typed


def _result(form: Form) -> Value:
    from reduce_py.packages.simplifiers.typed import as_result

    return as_result(form)


def _rules(engine: Engine, items: Sequence[Form]) -> list[Rule]:
    return [rule for item in items for rule in engine.rules.rules_in(item)]


def _stage(name: str, function: str, help: str, example: tuple[str, str]) -> None:
    def run(engine: Engine, form: Form) -> Value:
        from reduce_py.packages.simplifiers import stages

        stage: Callable[[Form], Form] = getattr(stages, function)
        given = stages.with_signed_numbers(_typed(engine, form))
        return _result(stages.with_written_numbers(stage(given)))

    run.__doc__ = documented(help, example)
    PACKAGE.verbatim(name)(run)


_stage(
    "normalform",
    "normal",
    "An expression without `-` and `/`, each name written `1*x^1`.",
    ("normalform(a - b);", "1*a**1 + ( - 1)*(1*b**1)"),
)
_stage(
    "orderform",
    "ordered",
    "An expression with its sums and products flattened and sorted.",
    ("orderform(b + (c + a));", "a + b + c + 0"),
)
_stage(
    "basicform",
    "basic",
    "An expression with its constants folded.",
    ("basicform(2*3*x + 0);", "6*x"),
)
_stage(
    "cleanform",
    "cleaned",
    "An expression in normal form, made readable again.",
    ("cleanform normalform(a - b);", "a - b"),
)


@PACKAGE.verbatim("rawdf")
def rawdf(engine: Engine, form: Form, variable: Form, *more: Form) -> Value:
    """`rawdf(e, x, x)` differentiates by each name in turn, and simplifies nothing.

    >>> rawdf(x*y, x);
    1*y
    """
    from reduce_py.packages.simplifiers.raw_derivative import raw_derivative

    typed = _typed(engine, form, commuting=False)
    for given in (variable, *more):
        name = name_of(engine.evaluate(given))
        if name is None:
            raise engine.refusal("rawdf wants names to differentiate by", given)
        typed = raw_derivative(engine, typed, name)
    return _result(typed)


@PACKAGE.verbatim("allforms")
def allforms(engine: Engine, form: Form, *rules: Form) -> Value:
    """`allforms(e, rules)` lists the forms that the transformations, and any rules, reach.

    >>> allforms(a*b + a*c);
    {a*b + a*c,a*(b + c)}
    """
    from reduce_py.packages.simplifiers.search import FormSearch

    search = FormSearch(engine, _rules(engine, rules))
    return _result(("list", *search.all_forms(_typed(engine, form))))


@PACKAGE.verbatim("simplest")
def simplest(engine: Engine, form: Form, *rules: Form) -> Value:
    """The one of `allforms` that has the fewest operations.

    >>> simplest(a*b + a*c);
    a*(b + c)
    """
    from reduce_py.packages.simplifiers.search import FormSearch

    def search(typed: Form) -> Form:
        if has_head(typed, "list", "equal"):
            return (typed[0], *map(search, typed[1:]))
        return FormSearch(engine, _rules(engine, rules)).simplest(typed)

    return _result(search(_typed(engine, form)))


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
    from reduce_py.packages.simplifiers.search import FormSearch
    from reduce_py.packages.simplifiers.stages import cleaned

    def trace(depth: int, event: str, found: Form) -> None:
        engine.output.write(f"{depth:<4}{event:<6}{engine.describe(cleaned(found), 10**6)}")

    FormSearch(engine, _rules(engine, rules)).all_forms(_typed(engine, form), trace)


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
        yield tree[0] if isinstance(tree, tuple) else engine.describe(tree)
        for at in range(1, len(tree) if isinstance(tree, tuple) else 1):
            margin, later = ("`- ", "   ") if at == len(tree) - 1 else ("+- ", "|  ")
            for line in lines(tree[at]):
                yield margin + line
                margin = later

    engine.output.write("\n".join(lines(_typed(engine, form, commuting=False))))


@PACKAGE.verbatim("nest")
def nest(engine: Engine, form: Form) -> Value:
    """An expression with its common factors nested: `a*b + a*c + d` gives `a*(b + c) + d`.

    >>> nest(a*b + a*c + d);
    a*(b + c) + d
    """
    from reduce_py.packages.simplifiers import nesting

    return _result(nesting.nest(_typed(engine, form), is_precise=engine.switches["precise"]))


@PACKAGE.verbatim("opcount")
def opcount(engine: Engine, form: Form) -> int:
    """The number of operations and calls in an expression as it is written.

    >>> opcount(a*(b + c));
    2
    """
    from reduce_py.packages.simplifiers.typed import operation_count

    return operation_count(_typed(engine, form, commuting=False))


@PACKAGE.verbatim("rewrite")
def rewrite(engine: Engine, form: Form, *rules: Form) -> Value:
    """`rewrite(e, rules)` applies only these rules, until none does; with `once`, in one pass.

    >>> rewrite(a*(b + c), {~x*(~y + ~z) => x*y + x*z});
    a*c + a*b
    """
    from reduce_py.packages.simplifiers.rewriting import Rewriter, default_rules
    from reduce_py.rules.as_typed import flattened

    is_once = bool(rules) and name_of(rules[-1]) == "once"
    rules = rules[:-1] if is_once else rules
    rewriter = Rewriter(engine, _rules(engine, rules) if rules else default_rules())
    typed = flattened(_typed(engine, form, commuting=False))
    return _result(rewriter.once(typed) if is_once else rewriter.repeatedly(typed))
