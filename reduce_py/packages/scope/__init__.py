"""`optimize`: assignments rewritten to need fewer operations."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import count

from attrs import evolve

from modes.algebraic import Algebraic
from modes.equation import Equation
from modes.kernel import is_kernel
from modes.value import operands_of
from reduce_py.evaluation.builtins import Disturbs
from reduce_py.evaluation.environment import UNBOUND
from reduce_py.packages import ANY, NAME, Engine, Form, Kernel, List, Package, Value
from reduce_py.packages.arguments import names_given
from reduce_py.packages.gentran import with_pieces
from reduce_py.packages.gentran.lowering import Lowering
from reduce_py.packages.gentran.reading import read_code, read_declare
from reduce_py.packages.gentran.statements import Assign, Group, every_statement
from reduce_py.packages.gentran.translation import IMPROVEMENT, Translation, writer_class
from reduce_py.packages.gentran.trees import tree_of_value
from reduce_py.packages.scope.counting import report
from reduce_py.packages.scope.optimizer import optimized
from reduce_py.printing.formats import text_of_trees
from reduce_py.printing.numbers import FloatText
from reduce_py.syntax.forms import has_head
from reduce_py.syntax.lexer import Token
from reduce_py.syntax.parser import Parser

PACKAGE = Package("scope", __doc__, needs=("gentran",), on_request=True)
PACKAGE.switch("acinfo", False, "Let `optimize` count the operations before and after.")

_CLAUSES = frozenset({"iname", "declare"})


class _Choices:
    def __init__(self) -> None:
        self.stem: str | None = None
        self.language: str | None = None
        self.numbers = count()
        """For the temporaries that have been given no stem."""


@PACKAGE.declares(IMPROVEMENT, "gentranopt")
def _improved(lowering: Lowering, steps: Sequence[Assign]) -> list[Assign]:
    return _optimized(lowering, steps, None)


def _optimized(lowering: Lowering, steps: Sequence[Assign], stem: str | None) -> list[Assign]:
    engine = lowering.engine
    choices = engine.state(_Choices)
    stem = stem or choices.stem
    names = (f"{stem or 'g'}{number}" for number in (count() if stem else choices.numbers))
    named = evolve(lowering, spare=(name for name in names if name not in lowering.taken))

    def temporary(target: Form, value: Form) -> str:
        lowering.taken.add(name := named.temporary(target, value))
        return name

    return optimized(engine, steps, temporary, lowering.types.is_whole)


def _read_optimize(parser: Parser, word: Token) -> Form:
    def read() -> Form:
        items = parser.separated(lambda: parser.expression_until(_CLAUSES))
        stem = parser.name() if parser.accept("iname") else "nil"
        declared = [read_declare(parser, parser.take())] if parser.at("declare") else []
        return (",", stem, *declared, *items)

    return read_code(parser, word, read) if parser.at_operand() else None


def _assignments(lowering: Lowering, items: Sequence[Form]) -> Iterator[Assign]:
    for item in items:
        if has_head(item, "list", "<<"):
            yield from _assignments(lowering, item[1:])
            continue
        form = ("setq", *item[1:]) if has_head(item, "equal") else item
        is_known = has_head(form, "setq", "declare")
        parts = list(every_statement(lowering.statement(form))) if is_known else []
        if not (is_known and all(isinstance(part, Assign | Group) for part in parts)):
            raise lowering.engine.refusal("optimize wants assignments", item)
        yield from (part for part in parts if isinstance(part, Assign))


def optimize(engine: Engine, assignments: Form) -> None:
    """`optimize {p := ..., q :=: ...} iname w` prints assignments that need fewer operations.

    They give the same values, with temporaries `w0`, `w1`, ... Nothing is assigned.

    >>> optimize {p := a*b*c, q := sin(a*b)} iname w;
    w0 := a*b
    p := c*w0
    q := sin(w0)
    """
    stem, *items = operands_of(assignments)
    translation = Translation(engine, ("list", *items))
    given = list(_assignments(translation.lowering, items))
    steps = _optimized(translation.lowering, given, None if stem == "nil" else str(stem))
    if engine.switches["acinfo"]:
        engine.output.write(report("in the input", [step.value for step in given]))
    _print(engine, translation, steps)
    if engine.switches["acinfo"]:
        engine.output.write(report("after optimization", [step.value for step in steps]))


PACKAGE.command(
    "optimize", reader=_read_optimize, analyse=with_pieces(optimize), disturbs=Disturbs.NOTHING
)(optimize)


def _print(engine: Engine, translation: Translation, steps: Sequence[Assign]) -> None:
    language = "fortran" if engine.switches["fort"] else None
    if language := engine.state(_Choices).language or language:
        with engine.journal.temporary():
            engine.set_switch_temporarily("gentranopt", False)
            text = translation.text(language, [Group(steps)], keeps_integers=True)
        engine.output.write(text.removesuffix("\n"))
    else:
        for step in steps:
            engine.output.write(text_of_trees([("setq", step.target, step.value)], engine.style))


@PACKAGE.command("iname", disturbs=Disturbs.NOTHING)
def iname(engine: Engine, stem: Form) -> None:
    """`iname w` names the temporaries of later commands `w0`, `w1`, ...

    >>> iname w; optimize y := sin(a + b) + cos(a + b);
    w0 := a + b
    y := sin(w0) + cos(w0)
    """
    engine.state(_Choices).stem = next(names_given(engine, [stem], "iname"), None)


@PACKAGE.command("optlang", disturbs=Disturbs.NOTHING)
def optlang(engine: Engine, language: Form) -> Value:
    """`optlang c` makes `optimize` write in one of gentran's languages; `optlang nil` in ours.

    >>> optlang fortran$ optimize y := a*x + a/2;
          y=a*(x+1.0/2.0)
    """
    named = language.form if isinstance(language, Algebraic) else language
    name = next(names_given(engine, [named], "optlang"), "nil")
    if name != "nil":
        writer_class(name)
    engine.state(_Choices).language = None if name == "nil" else name
    return None if name == "nil" else Algebraic(name)


@PACKAGE.builtin("algopt", ANY, NAME)
def algopt(engine: Engine, equations: Value, stem: Kernel | None = None) -> List:
    """`algopt({p = ..., q = ...}, w)` is what `optimize` would print, as a list of equations.

    >>> algopt({p = a*b*c, q = a*b*d}, w);
    {w0=a*b,p=c*w0,q=d*w0}
    """
    given = []
    for item in equations.items if isinstance(equations, List) else [equations]:
        if not (isinstance(item, Equation) and is_kernel(item.left)):
            raise engine.refusal("algopt wants equations with a kernel on the left", item)
        given.append(Assign(tree_of_value(engine, item.left), tree_of_value(engine, item.right)))
    lowering = Translation(engine, ("list", *[(",", x.target, x.value) for x in given])).lowering
    variables = engine.environment.variables.values()
    lowering.taken.update(variable.name for variable in variables if variable.value is not UNBOUND)
    steps = _optimized(lowering, given, stem.head if stem else None)
    sides = [[engine.evaluate(_evaluable(side)) for side in (x.target, x.value)] for x in steps]
    return List(tuple(Equation(left, right) for left, right in sides))


def _evaluable(tree: Form) -> Form:
    """Put its number in the place of each float that has been made ready for printing."""
    if isinstance(tree, tuple):
        return (tree[0], *map(_evaluable, tree[1:]))
    return tree.value if isinstance(tree, FloatText) else tree
