"""`on latex` in REDUCE's own style: a whole document, with declarations for names and indices."""

from __future__ import annotations

from collections.abc import Sequence

from modes.algebraic import Algebraic
from modes.lists import String
from modes.value import Compound, head_of
from reduce_py.analysis.meval import SPECIAL_FORM, Analyser
from reduce_py.evaluation.builtins import Disturbs
from reduce_py.evaluation.nodes import Node
from reduce_py.interpreter import STATEMENT_REWRITE
from reduce_py.packages import Engine, Form, Package, ReduceError
from reduce_py.packages.arguments import names_given
from reduce_py.packages.rlfi.formulas import (
    ACCENTS,
    FONTS,
    FRACTION,
    PLACES,
    Declarations,
    Formula,
    lines_of,
)
from reduce_py.packages.rlfi.restyling import FILE_WIDTH, printed_by
from reduce_py.printing.formats import FORMAT
from reduce_py.printing.notation import without_targets
from reduce_py.printing.style import Style
from reduce_py.syntax.forms import ARITHMETIC, has_head, name_of, without_positions
from reduce_py.syntax.grammar import HEADS

PACKAGE = Package("rlfi", __doc__, on_request=True)

_ENVIRONMENTS = ("math", "displaymath", "equation")
_CHOICES = {"font": tuple(FONTS), "accent": ACCENTS}
_FORMULAS = (*ARITHMETIC, *HEADS.values(), FRACTION, "list", "neq")
_MARGIN = 2


def _frame(engine: Engine, is_on: bool) -> None:
    engine.set_switch("raise", not is_on)  # In a formula, `A` is not `a`.
    if is_on:
        text = printed_by(engine, "latexon", "\\documentstyle{article}\n\\begin{document}")
    else:
        text = printed_by(engine, "latexoff", r"\end{document}")
    engine.output.write(text.removesuffix("\n"))


PACKAGE.switch("latex", False, "Print a LaTeX document, a formula for each result.", changed=_frame)
PACKAGE.switch("lasimp", True, "When off, under `latex`, typeset a formula as it was typed.")
PACKAGE.switch("verbatim", False, "Under `latex`, copy each statement into the document.")


@PACKAGE.declares(FORMAT, "latex")
def _document(trees: Sequence[Form], style: Style) -> str:
    context, formulas = style.context, []
    environment = context.state(Declarations).environment
    width = FILE_WIDTH if context.output.is_to_file else style.line_length - _MARGIN
    for tree in trees:
        is_reversed = style.switches["revpri"] and style.switches["lasimp"]
        targets, value = without_targets(_reversed(tree) if is_reversed else tree)
        tokens = Formula(style).tokens(("equal", targets[0], value) if targets else value)
        before = printed_by(context, "prinlabegin", f"\\begin{{{environment}}}\n")
        after = printed_by(context, "prinlaend", f"\n\\end{{{environment}}}")
        formulas.append(before + "\n".join(lines_of(tokens, width)) + after.removesuffix("\n"))
    return "\n".join(formulas)


def _reversed(tree: Form) -> Form:
    """Undo `revpri`, which this style ignores."""
    if not isinstance(tree, tuple):
        return tree
    operands = list(map(_reversed, tree[1:]))
    return (tree[0], *(operands[::-1] if tree[0] == "plus" else operands))


@PACKAGE.setup
def _syntax(engine: Engine) -> None:
    engine.grammar.symbols[FRACTION] = FRACTION
    engine.grammar.add_infix(FRACTION)
    engine.grammar.precedence[FRACTION] = engine.grammar.precedence["/"]


@PACKAGE.special_form(FRACTION)
def _fraction(analyser: Analyser, form: Compound) -> Node:
    return analyser.analyse(("quotient", *form[1:]))


@PACKAGE.declares(STATEMENT_REWRITE, "typesetting")
def _typeset(engine: Engine, form: Form) -> Form:
    if not engine.switches["latex"]:
        return form
    if engine.switches["verbatim"] and engine.statement:
        copy = (r"\begin{verbatim}", "REDUCE Input:", engine.statement.text, r"\end{verbatim}")
        engine.output.write("\n".join(copy))
    if engine.switches["lasimp"] or not _is_formula(engine, form):
        return form
    typed = Algebraic(without_positions(form))
    return ("<<", form, typed) if has_head(form, "setq") else typed


def _is_formula(engine: Engine, form: Form) -> bool:
    if not isinstance(form, tuple) or form[0] in _FORMULAS:
        return form != "nil"
    builtin = engine.environment.operator(head_of(form)).active_builtin
    return not (form[0] in engine.catalogue[SPECIAL_FORM] or (builtin and builtin.is_command))


@PACKAGE.command("mathstyle", disturbs=Disturbs.NOTHING)
def mathstyle(engine: Engine, environment: Form) -> None:
    r"""Chooses the environment of formulas: `math`, `displaymath` or `equation`.

    >>> mathstyle math; on latex; x/2;
    \documentstyle{article}
    \begin{document}
    \begin{math}
    x/2
    \end{math}
    """
    if (name := name_of(environment)) in _ENVIRONMENTS:
        engine.state(Declarations).environment = str(name)
    else:
        engine.warn(f"mathstyle wants one of {', '.join(_ENVIRONMENTS)}; the style stays")


@PACKAGE.command("defindex", disturbs=Disturbs.NOTHING)
def defindex(engine: Engine, *operators: Form) -> None:
    r"""`defindex c(down, up)` places arguments: `down`, `up`, `leftdown`, `leftup` or `arg`.

    >>> operator c; defindex c(down, up); on latex; c(1, n);
    \documentstyle{article}
    ...
    c^{n}_{1}
    \end{displaymath}
    """
    for call in operators:
        if not isinstance(call, tuple) or any(name_of(x) not in PLACES for x in call[1:]):
            raise engine.refusal(f"defindex wants calls with any of {', '.join(PLACES)}", call)
        places = list(names_given(engine, call[1:], "defindex"))
        engine.state(Declarations).places[head_of(call)] = places


@PACKAGE.command("defid", disturbs=Disturbs.NOTHING)
def defid(engine: Engine, name: Form, *equations: Form) -> None:
    r"""`defid w, name = omega, font = bold, accent = dot` says how a name is printed.

    >>> defid w, name = omega, accent = dot; on latex; w;
    \documentstyle{article}
    ...
    \dot{\omega }
    \end{displaymath}
    """
    look = {}
    for equation in equations:
        match equation:
            case ("equal", "name" | "font" | "accent" as aspect, chosen):
                word = chosen.text if isinstance(chosen, String) else name_of(chosen)
            case _:
                raise engine.refusal("defid wants name = ..., font = ... or accent = ...", equation)
        choices = _CHOICES.get(str(aspect), ())
        if word is None or (choices and word not in choices):
            raise ReduceError(f"the {aspect} must be {' or '.join(choices) or 'a name'}")
        look[str(aspect)] = word
    for each in names_given(engine, [name], "defid"):
        engine.state(Declarations).looks.setdefault(each, {}).update(look)
