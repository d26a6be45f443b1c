"""Where algebraic code and the top level hand over to Lisp. Importing this loads all of it."""

from __future__ import annotations

from functools import partial

from modes.algebraic import Algebraic
from modes.errors import ReduceError
from modes.kernel import Kernel
from modes.value import Compound, Form, checked, operands_of
from reduce_py.analysis.listing import listing
from reduce_py.analysis.meval import Analyser
from reduce_py.analysis.routine import analyse_statement
from reduce_py.engine import Engine
from reduce_py.evaluation.nodes import Call, Node
from reduce_py.packages.symbolic import functions, statements  # noqa: F401  They fill the tables.
from reduce_py.packages.symbolic.analyser import LispAnalyser, to_algebraic
from reduce_py.packages.symbolic.compiling import procedure_of
from reduce_py.packages.symbolic.crossing import LISP, boxed, form_of
from reduce_py.packages.symbolic.data import Datum
from reduce_py.packages.symbolic.functions.output import laid_out
from reduce_py.packages.symbolic.reading import read_in_lisp
from reduce_py.packages.symbolic.variables import is_shared
from reduce_py.printing.result import Result
from reduce_py.syntax.forms import has_head


def in_lisp(analyser: Analyser, form: Form) -> Node:
    return analyser.handing_over(LispAnalyser).analyse(form)


def operand(analyser: Analyser, form: Compound) -> Node:
    """Analyse `lisp X` inside algebraic code."""
    engine = checked(Engine, analyser.context)
    return to_algebraic(engine, in_lisp(analyser, form), form)


def with_switches(analyser: Analyser, form: Compound) -> Node:
    """Analyse an algebraic block with locals such as `!*allfac`, which Lisp binds."""
    return operand(analyser, ("switches:", ("algebraic:", form[1]), *form[2:]))


def statement(analyser: Analyser, form: Form) -> Node:
    """Analyse a statement that is symbolic as a whole, and so prints as Lisp does."""
    engine = checked(Engine, analyser.context)
    if has_head(form, "language:"):
        return Call("", partial(_choose_language, engine, *operands_of(form)), [], LISP)
    return Call("", partial(_result, engine), [in_lisp(analyser, form)], LISP)


def quoted_assignment(analyser: Analyser, form: Form) -> Node:
    """Analyse `name := 'datum`, which prints as algebraic mode does if the name is shared."""
    engine, (assignment,) = checked(Engine, analyser.context), operands_of(form)
    name = operands_of(operands_of(assignment)[0])[0]
    if not (isinstance(name, str) and is_shared(engine, name)):
        return statement(analyser, assignment)
    return Call("", partial(_as_assigned, engine, name), [in_lisp(analyser, assignment)], LISP)


def _as_assigned(engine: Engine, name: str, datum: Datum) -> Result:
    try:
        return Result(Algebraic(form_of(datum, Kernel)), [name])
    except ReduceError:  # Lisp may store what is no formula.
        return _result(engine, datum)


class _Modules(list[bool]):
    """For each open module, whether symbolic mode was on before it."""


def _choose_language(engine: Engine, word: Form) -> Result:
    modules, is_symbolic = engine.state(_Modules), word in ("symbolic", "module")
    if word == "module":
        modules.append(engine.grammar.prefix is not None)
    elif word == "endmodule" and modules:
        is_symbolic = modules.pop()
    engine.grammar.prefix = read_in_lisp if is_symbolic else None
    return _result(engine, None)


def _result(engine: Engine, datum: Datum) -> Result:
    if datum is None and engine.grammar.prefix is None:
        return Result(None)
    return Result(None if datum is None else boxed(datum), text=partial(laid_out, engine, datum))


def explanation(engine: Engine, form: Form) -> str:
    form = form[1] if has_head(form, "quoting:") else form
    if has_head(inner := operands_of(form)[0], "procedure"):
        return procedure_of(inner).listing(engine)
    return listing(*analyse_statement(engine, form, in_lisp), engine.describe)
