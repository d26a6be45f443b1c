"""Turn the forms of our language into the few statements that every target language has."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from attrs import evolve, frozen

from modes.errors import ReduceError
from modes.lists import String
from modes.value import Compound, Form, head_of, operands_of
from reduce_py.analysis.meval import SPECIAL_FORM
from reduce_py.engine import Engine
from reduce_py.packages.gentran.settings import CALLED, Memory, Types
from reduce_py.packages.gentran.statements import (
    Assign,
    Call,
    Declaration,
    For,
    Group,
    If,
    Jump,
    Label,
    Literal,
    Repeat,
    Return,
    Routine,
    Statement,
    While,
)
from reduce_py.printing.notation import text_of
from reduce_py.syntax.forms import has_head, names_in, subforms

_LAYOUT = {"cr*": "\n", "tab*": "\t"}
_ACCUMULATED = {"sum": ("plus", 0), "product": ("times", 1)}
_STATEMENTS = ("<<", "begin", "while", "repeat", "goto", "return", "write", "literal", "declare")


@frozen
class Lowering:
    """Lowers one command. Its declarations gather in `types`."""

    engine: Engine
    types: Types
    spare: Iterator[str]
    """The names for temporaries."""
    taken: set[str]
    """The names that the command uses."""

    def statement(self, form: Form) -> Statement:
        """Lower a form that must give exactly one statement, such as the body of a loop."""
        statements = self.statements(form)
        return statements[0] if len(statements) == 1 else Group(statements)

    def statements(self, form: Form) -> list[Statement]:
        match form:
            case "nil":
                return []
            case "stop":
                return [Call(("stop",))]
            case ("setq", target, value):
                return [self._assignment(target, value)]
            case ("<<", *items):
                return self._group(items)
            case ("begin", (",", *variables), *items):
                return self._group([*self._locals(variables), *items])
            case ("if", test, then, *otherwise):
                other = self.statement(otherwise[0]) if otherwise else None
                return [If(test, self.statement(then), other)]
            case ("for", str(counter), start, step, limit, ("do", body)):
                return [For(counter, start, step, limit, self.statement(body))]
            case ("while", test, body):
                return [While(test, self.statement(body))]
            case ("repeat", body, test):
                return [Repeat(self.statement(body), test)]
            case ("goto", str(label)):
                return [Jump(label)]
            case ("label:", str(label)):
                return [Label(label)]
            case ("return", value):
                return [Return(None if value == "nil" else value)]
            case ("literal", *items):
                return [Literal("".join(map(self._literal, items)))]
            case ("declare", *items):
                self.declare(items)
                return []
            case ("procedure", kind, str(name), (",", *parameters), body, *_):
                return [self._routine(str(kind), name, parameters, body)]
            case (str(head), *_) if head == "write" or self._is_callable(head):
                return [Call(form)]
        raise self.engine.refusal("gentran wants a statement that it can translate", form)

    def declare(self, items: Sequence[Form]) -> None:
        for item, kind in map(operands_of, items):
            match item:
                case str(name) if text_of(kind) in CALLED:
                    self.engine.state(Memory).called.add(name)
                case str(name):
                    self.types.add(Declaration(name, text_of(kind)))
                case ("difference", str(first), str(last)):
                    self.types.add(Declaration(f"{first}-{last}", text_of(kind)))
                case (str(name), *bounds) if bounds and self._is_callable(name):
                    self.types.add(Declaration(name, text_of(kind), bounds))
                case _:
                    raise self.engine.refusal("declare wants names, or arrays with bounds", item)

    def _is_callable(self, head: str) -> bool:
        builtin = self.engine.environment.operator(head).active_builtin
        is_command = builtin is not None and builtin.is_command
        return not (is_command or head in self.engine.catalogue[SPECIAL_FORM])

    def _group(self, items: Sequence[Form]) -> list[Statement]:
        statements = [statement for item in items for statement in self.statements(item)]
        return [Group(statements)] if statements else []

    def _locals(self, variables: Sequence[Form]) -> Iterator[Form]:
        """Declare a block's typed locals, and yield the assignments of their first values."""
        for variable in variables:
            name, *first = operands_of(variable)
            if has_head(variable, "integer", "real"):
                self.types.add(Declaration(str(name), head_of(variable)))
            yield from (("setq", name, value) for value in first)

    def _literal(self, item: Form) -> str:
        if isinstance(item, str):
            return _LAYOUT.get(item, item)
        return item.text if isinstance(item, String) else self.engine.describe(item, 10**9).strip()

    def _assignment(self, target: Form, value: Form) -> Statement:
        if not isinstance(target, str | tuple) or not self._is_callable(name_assigned(target)):
            raise self.engine.refusal("only a name or an element can be assigned to", target)
        match value:
            case ("mat", *rows):
                return Group([self._assignment(*pair) for pair in _entries(target, rows)])
            case ("setq", inner, _):
                return Group([self.statement(value), Assign(target, inner)])
            case ("if", test, *branches):
                return self.statement(("if", test, *[("setq", target, x) for x in branches]))
            case ("for", *_, (str(action), _)) if action in _ACCUMULATED:
                return self._accumulation(target, value)
            case ("read",):
                return Call(("read", target))
        if has_head(value, *_STATEMENTS):
            raise self.engine.refusal("gentran wants an expression on the right side", value)
        return Assign(target, value)

    def _accumulation(self, target: Form, loop: Compound) -> Statement:
        """Lower `s := for ... sum ...`. A loop that reads `s` needs another name to add in."""
        total = self.temporary(target, loop) if name_assigned(target) in names_in(loop) else target
        action, term = name_assigned(loop[-1]), operands_of(loop[-1])[0]
        operation, neutral = _ACCUMULATED[action]
        steps: list[Form] = []
        if has_head(term, "for", "if"):
            part = self.temporary(target, term)
            steps = [("setq", part, (*term, 0) if len(term) == 3 else term)]
            term = part
        steps.append(("setq", total, (operation, total, term)))
        body = steps[0] if len(steps) == 1 else ("<<", *steps)
        statements = [Assign(total, neutral), self.statement((*loop[:-1], ("do", body)))]
        return Group(statements if total is target else [*statements, Assign(target, total)])

    def temporary(self, target: Form, value: Form) -> str:
        """Make a name that can hold `value`, which is part of what `target` is to get."""
        name = next(self.spare)
        kind = (
            self.types.wide_enough(name_assigned(target), names_in(value)) or self._default_type()
        )
        if kind and kind != self.types.of(name):
            self.types.add(Declaration(name, kind))
        return name

    def _default_type(self) -> str:
        chosen = self.engine.value_of("tempvartype*")
        return "" if chosen in (0, None) else self.engine.describe(chosen).replace("!", "")

    def _routine(self, kind: str, name: str, parameters: Sequence[Form], body: Form) -> Routine:
        if not all(isinstance(parameter, str) for parameter in parameters):
            raise ReduceError("give the types of the parameters with declare, inside the procedure")
        is_formula = not has_head(body, *_STATEMENTS, "setq", "for", "if")
        inner = evolve(self, types=Types())
        if kind == "integer":
            inner.types.add(Declaration(name, kind))
        statement = inner.statement(("return", body) if is_formula else body)
        returns = (part for part in subforms(body) if has_head(part, "return"))
        has_result = is_formula or any(part != ("return", "nil") for part in returns)
        if has_result:
            self.engine.state(Memory).called.add(name)
        declarations = list(inner.types.declarations.values())
        return Routine(name, list(map(str, parameters)), declarations, statement, has_result)


def name_assigned(target: Form) -> str:
    return head_of(target) if isinstance(target, tuple) else str(target)


def _entries(target: Form, rows: Sequence[Form]) -> Iterator[tuple[Form, Form]]:
    stem = target if isinstance(target, tuple) else (target,)
    for row_number, row in enumerate(rows, 1):
        for column, entry in enumerate(operands_of(row) if has_head(row, ",") else [row], 1):
            yield (*stem, row_number, column), entry
