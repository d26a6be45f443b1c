"""Put the left side of a rule in canonical form, without applying values or rules to it.

A template is a value in which a free variable is a kernel whose name begins with its mark.
"""

from __future__ import annotations

from collections.abc import Container, Iterable, Mapping

from modes.algebraic import Algebraic
from modes.arithmetic import EXACT, is_number, is_scalar
from modes.equation import Equation
from modes.errors import ReduceError
from modes.kernel import Kernel
from modes.lists import List
from modes.prefix import plain_prefix
from modes.value import Expression, Form, Monomial, Value, checked, head_of, leaf_value
from reduce_py.analysis.meval import SPECIAL_FORM
from reduce_py.rules.context import RulesContext
from reduce_py.rules.patterns import is_free
from reduce_py.rules.search import open_value
from reduce_py.syntax.forms import ARITHMETIC, Decimal, has_head, like, names_in

_KEEP_MARKS = ("replaceby", "let", "match", "clear", "clearrules", "where", "map", "select")


def canonical(context: RulesContext, form: Form, marks: Mapping[str, str]) -> Value:
    if isinstance(form, Algebraic):
        return canonical(context, form.form, marks)
    if has_head(form, "~", "~~"):
        return canonical(context, form[1], marks)
    if isinstance(form, str):
        return Kernel(marks.get(form, "") + form)
    if not isinstance(form, tuple):
        return form.exact() if isinstance(form, Decimal) else leaf_value(form)
    head = head_of(form)
    operator = context.environment.operator(head)
    builtin = operator.active_builtin
    selects = operator.procedure or operator.array or (builtin and builtin.rearranges)
    if selects and marks.keys().isdisjoint(names_in(form)):
        return context.evaluate(form)
    operands = [canonical(context, operand, marks) for operand in form[1:]]
    if head == "expt" and marks.keys().isdisjoint(names_in(form[2])):
        exponent = context.evaluate_exactly(form[2])
        operands[1] = exponent if is_number(exponent) else operands[1]
    if head == "times" and 0 in operands and names_in(form) & context.rules.vector_variables:
        return Kernel(head, tuple(operands))  # It stays as written, and so matches nothing.
    if head in ARITHMETIC and (head != "expt" or type(operands[1]) is int):
        return EXACT.assemble((head, *operands))
    if head in marks:
        return Kernel(marks[head] + head, tuple(operands))
    if head in ("list", "equal"):
        return List(tuple(operands)) if head == "list" else Equation(operands[0], operands[1])
    if builtin and builtin.template:
        return builtin.template(context, tuple(operands))
    if head in context.catalogue[SPECIAL_FORM] and head != "expt":
        raise ReduceError(f"{head} cannot be part of the left side of a rule")
    return context.calls.bare_kernel(context.calls.declared(operator), tuple(operands))


def solve_for_lead(context: RulesContext, template: Value, right: Form) -> tuple[Monomial, Form]:
    """Keep the leading monomial on the left, and move everything else to the right."""
    if not is_scalar(template) or is_number(template):
        raise context.refusal("the left side of a rule must have a name or an operator", template)
    top, bottom = EXACT.fraction(template)
    (monomial, coefficient), *others = EXACT.terms(top)
    if bottom != 1:
        right = ("times", right, as_source(bottom))
    if others:
        right = ("plus", right, ("minus", as_source(EXACT.from_terms(others))))
    return monomial, right if coefficient == 1 else ("quotient", right, coefficient)


def variables_in(templates: Iterable[Value]) -> set[str]:
    """Return the free variables of some templates, without their marks."""
    names = (name for part in templates if isinstance(part, Expression) for name in part.names)
    return {name.lstrip("~") for name in names if name.startswith("~")}


def as_source(template: Value) -> Form:
    """Write part of a template as it would stand on the right side."""
    return _unmarked_names(plain_prefix(template))


def _unmarked_names(form: Form) -> Form:
    if isinstance(form, tuple):
        return tuple(map(_unmarked_names, form))
    return form.lstrip("~") if isinstance(form, str) else form


def as_pattern(context: RulesContext, template: Form) -> Form:
    """Write a template with `~` marks, keeping as values the parts with no free variable."""
    if not _has_free_variable(template):
        return EXACT.assemble(template)
    opened = open_value(context, template)
    if isinstance(opened, tuple):
        head, operands = head_of(opened), [as_pattern(context, operand) for operand in opened[1:]]
        return ("~", (head.lstrip("~"), *operands)) if head[0] == "~" else (head, *operands)
    marked_name = checked(Kernel, opened).head
    name = marked_name.lstrip("~")
    return (marked_name.removesuffix(name), name)


def _has_free_variable(template: Form) -> bool:
    if isinstance(template, tuple):
        return any(map(_has_free_variable, template[1:]))
    return is_free(template)


def unmarked(form: Form, names: Container[str] | None = None) -> Form:
    """Remove `~` marks, all or those of `names`, from a right side but not from rules inside it."""
    if not isinstance(form, tuple) or form[0] in _KEEP_MARKS:
        return form
    if has_head(form, "~", "~~"):
        inner = unmarked(form[1], names)
        name = inner[0] if isinstance(inner, tuple) else inner
        return form if names is not None and isinstance(name, str) and name not in names else inner
    return like(form, (form[0], *[unmarked(operand, names) for operand in form[1:]]))


def marked(form: Form, names: tuple[str, ...]) -> Form:
    """Mark `names` as free, wherever they occur in `form`."""
    if isinstance(form, str):
        return ("~", form) if form in names else form
    if not isinstance(form, tuple) or form[0] in ("~", "~~"):
        return form
    call = like(form, (form[0], *[marked(operand, names) for operand in form[1:]]))
    return ("~", call) if form[0] in names else call
