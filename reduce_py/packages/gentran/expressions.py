"""Expressions as tokens. Each language overrides what it writes in a way of its own.

Integers become reals, except where they count something; there the methods get `is_count`.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import ClassVar, TypeAlias

from modes.lists import String
from modes.value import Compound, Form, Leaf, head_of
from reduce_py.analysis.meval import SPECIAL_FORM
from reduce_py.engine import Engine
from reduce_py.packages.gentran.settings import Memory, Types
from reduce_py.printing.code_words import Doubts, by_definition, real_literal
from reduce_py.printing.notation import text_of
from reduce_py.syntax.forms import has_head, names_in, subforms

Tokens: TypeAlias = list[str]

OR, AND, NOT, RELATION, SUM, SIGN, PRODUCT, POWER, ATOM = range(9)

REPEATED = "repeated product"
"""The head of a power that has been written out."""

RELATIONS = ("equal", "neq", "lessp", "leq", "greaterp", "geq")
_LEVELS = {
    **dict.fromkeys(RELATIONS, RELATION),
    **dict.fromkeys(("times", "quotient", REPEATED), PRODUCT),
    "or": OR,
    "and": AND,
    "not": NOT,
    "plus": SUM,
    "difference": SUM,
    "minus": SIGN,
    "expt": POWER,
}
_STRUCTURE = (*_LEVELS, "mat", "do", "sum", "product")
_LARGEST_COUNT = 2**31 - 1


def level_of(form: Form) -> int:
    return _LEVELS.get(head_of(form), ATOM) if isinstance(form, tuple) else ATOM


def joined(separator: str, parts: Sequence[Tokens]) -> Tokens:
    return [token for part in parts for token in (separator, *part)][1:]


def call_of(name: str, arguments: Sequence[Tokens]) -> Tokens:
    return [name, "(", *joined(",", arguments), ")"]


class Expressions:
    language: ClassVar[str]
    symbols: ClassVar[Mapping[str, str]]
    """How the relations, `and`, `or` and `not` are spelled."""
    functions: ClassVar[Mapping[str, str]]
    """The language's own name for each function that it has."""
    constants: ClassVar[Mapping[str, str]]
    keywords: ClassVar[Sequence[str]] = ()
    defines_functions: ClassVar[bool] = True
    """Whether `sec(x)` and its like are written by their definitions."""
    divides_integers: ClassVar[bool] = True
    negated_level: ClassVar[int] = NOT
    subtracted_level: ClassVar[int] = PRODUCT
    """What follows `not`, or a minus, is bracketed unless it binds more tightly than these."""

    def __init__(self, engine: Engine, types: Types) -> None:
        self.engine = engine
        self.types = types
        self.doubts = Doubts(engine, self.language, self.keywords)
        self.has_period = engine.switches["period"]
        self.is_double = engine.switches["double"]
        self.variables: set[str] = set()
        """The names that the code assigns or counts with. Its `i` is not the imaginary unit."""

    def notice_subscripts(self, code: Form) -> None:
        """Take `i` for a variable, if the code has it as a subscript."""
        special = self.engine.catalogue[SPECIAL_FORM]
        for part in subforms(code):
            match part:
                case (str(head), *subscripts) if head not in special and head not in _STRUCTURE:
                    if "i" in names_in(("list", *subscripts)) and not self._is_mathematical(head):
                        self.variables.add("i")

    def tokens(self, form: Form, is_count: bool = False) -> Tokens:
        return self._written(self.rewritten(form), is_count)

    def operand(self, form: Form, above: int, is_count: bool = False) -> Tokens:
        """Write a form, in brackets unless it binds more tightly than `above`."""
        form = self.rewritten(form)
        tokens = self._written(form, is_count)
        return tokens if level_of(form) > above else ["(", *tokens, ")"]

    def rewritten(self, form: Form) -> Form:
        match form:
            case "e" if not self.is_variable("e"):
                return ("exp", 1)
            case ("expt", "e", exponent) if not self.is_variable("e"):
                return ("exp", exponent)
            case ("expt", base, ("quotient", 1, 2)):
                return ("sqrt", base)
            case (str(head), *_) if self.defines_functions and self._is_mathematical(head):
                return form if head in self.functions else by_definition(form)
        return form

    def _written(self, form: Form, is_count: bool) -> Tokens:
        if type(form) is int:
            stays = (is_count or not self.has_period) and form <= _LARGEST_COUNT
            return [text_of(form) if stays else self.real(text_of(form))]
        if isinstance(form, str):
            return [self.constant(form)]
        if isinstance(form, String):
            return [self.string(form.text)]
        if isinstance(form, Leaf) and form.text[:1].isdigit():
            return [self.real(form.text)]
        if not isinstance(form, tuple):
            raise self.engine.refusal(f"this cannot be written in {self.language}", form)
        return self._operation(form, is_count)

    def _operation(self, form: Compound, is_count: bool) -> Tokens:
        head, operands = head_of(form), form[1:]
        match form:
            case ("plus" | "times", *others, (inner, *last)) if inner == head:
                return self._operation((head, *others, *last), is_count)
            case ("plus", *terms):
                return self._sum(terms, is_count)
            case ("difference", left, right):
                subtracted = self.operand(right, self.subtracted_level, is_count)
                return [*self.operand(left, SUM, is_count), "-", *subtracted]
            case ("minus", operand):
                return ["-", *self.operand(operand, self.subtracted_level, is_count)]
            case _ if head in ("times", REPEATED):
                return joined("*", [self.operand(x, PRODUCT, is_count) for x in operands])
            case ("quotient", top, bottom):
                return self._quotient(top, bottom, is_count)
            case ("expt", base, exponent):
                return self.power(base, exponent, is_count)
            case ("not", operand):
                return [self.symbols[head], *self.operand(operand, self.negated_level)]
            case _ if head in self.symbols:
                return joined(self.symbols[head], [self.clause(x, head) for x in operands])
        return self._application(form)

    def _sum(self, terms: Sequence[Form], is_count: bool) -> Tokens:
        tokens = self.operand(terms[0], SUM, is_count)
        for term in terms[1:]:
            written = self.operand(term, SUM, is_count)
            if has_head(term, "minus"):
                tokens += written
            else:
                tokens += ["+", "(", *written, ")"] if written[0] == "-" else ["+", *written]
        return tokens

    def _quotient(self, top: Form, bottom: Form, is_count: bool) -> Tokens:
        above = SUM if has_head(top, "minus") else PRODUCT
        tokens = [*self.divided(top, above), "/", *self.divided(bottom, PRODUCT)]
        is_whole = self.is_whole(top) and self.is_whole(bottom) and "." not in "".join(tokens)
        if is_whole and self.divides_integers and not is_count:
            self.doubts.warn(f"{''.join(tokens)} is a division of integers in {self.language}")
        return tokens

    def divided(self, form: Form, above: int) -> Tokens:
        """Write a side of a quotient, which must not be taken for a division of integers."""
        match form:
            case int(number):
                return [self.real(text_of(number))]
            case ("minus", int(number)) if above < SIGN:
                return ["-", self.real(text_of(number))]
        return self.operand(form, above)

    def _application(self, call: Compound) -> Tokens:
        head, arguments = head_of(call), call[1:]
        if head in self.engine.catalogue[SPECIAL_FORM] or head == "mat":
            raise self.engine.refusal(f"{self.language} wants a plain expression here", call)
        if head in self.functions and not self.is_variable(head):
            return self.intrinsic(head, arguments)
        if self._is_mathematical(head):
            self.doubts.missing_function(head)
        elif head not in self.engine.state(Memory).called:
            return self.element(head, arguments)
        return call_of(self.name(head), [self.tokens(x, is_count=True) for x in arguments])

    def _is_mathematical(self, head: str) -> bool:
        builtin = self.engine.environment.operator(head).active_builtin
        is_ours = builtin is not None and (builtin.is_pure or head in ("df", "int"))
        return is_ours and not (self.is_variable(head) or head in self.engine.state(Memory).called)

    def is_whole(self, form: Form) -> bool:
        """Tell whether an expression is made of integers and of names declared so."""
        if has_head(form, "plus", "minus", "difference", "times"):
            return all(map(self.is_whole, form[1:]))
        return type(form) is int or (isinstance(form, str) and self.types.is_whole(form))

    def is_variable(self, name: str) -> bool:
        return name in self.variables or name in self.types.declarations

    def constant(self, name: str) -> str:
        if self.is_variable(name):
            return self.name(name)
        if name in self.constants:
            return self.constants[name]
        if name in ("pi", "i", "infinity"):
            self.doubts.unset_constant(name)
        return self.name(name)

    def name(self, name: str) -> str:
        self.doubts.check_name(name)
        return name

    def real(self, text: str) -> str:
        return real_literal(text)

    def string(self, text: str) -> str:
        return '"{}"'.format(text.replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n"))

    def clause(self, form: Form, within: str) -> Tokens:
        return self.operand(form, _LEVELS[within])

    def power(self, base: Form, exponent: Form, is_count: bool) -> Tokens:
        is_whole = is_count and not has_head(exponent, "minus")
        raised = self.operand(base, POWER, is_whole)
        return [*raised, "**", *self.operand(exponent, POWER, is_count=True)]

    def intrinsic(self, name: str, arguments: Sequence[Form]) -> Tokens:
        return call_of(self.functions[name], [self.tokens(x) for x in arguments])

    def element(self, name: str, subscripts: Sequence[Form]) -> Tokens:
        return [self.name(name), "[", *joined(",", self.counts(subscripts)), "]"]

    def counts(self, forms: Sequence[Form]) -> list[Tokens]:
        return [self.tokens(form, is_count=True) for form in forms]

    def target(self, form: Form) -> Tokens:
        if isinstance(form, tuple):
            return self.element(head_of(form), form[1:])
        return [self.name(str(form))]
