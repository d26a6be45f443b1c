"""The statements that are translated. Their expressions are prefix lists of names and numbers."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from typing import TypeAlias

from attrs import evolve, frozen

from modes.value import Compound, Form

Statement: TypeAlias = (
    "Assign | Group | If | For | While | Repeat | Call | Jump | Label | Return | Literal | Routine"
)


@frozen
class Assign:
    target: Form
    value: Form


@frozen
class Group:
    statements: Sequence[Statement]


@frozen
class If:
    test: Form
    then: Statement
    otherwise: Statement | None


@frozen
class For:
    counter: str
    start: Form
    step: Form
    limit: Form
    body: Statement


@frozen
class While:
    test: Form
    body: Statement


@frozen
class Repeat:
    body: Statement
    test: Form


@frozen
class Call:
    """A call that stands as a statement. `write`, `read` and `stop` are among them."""

    call: Compound


@frozen
class Jump:
    label: str


@frozen
class Label:
    name: str


@frozen
class Return:
    value: Form


@frozen
class Literal:
    """Text to be copied. A tab in it stands for the present indentation."""

    text: str


@frozen
class Declaration:
    """`bounds` are those of an array. The `name` of an implicit type is a range, such as `a-h`."""

    name: str
    type: str
    bounds: Sequence[Form] = ()


@frozen
class Routine:
    """A procedure, with the declarations that were made inside it."""

    name: str
    parameters: Sequence[str]
    declarations: Sequence[Declaration]
    body: Statement
    has_result: bool


def statements_in(statement: Statement) -> Sequence[Statement]:
    return statement.statements if isinstance(statement, Group) else [statement]


def with_parts(statement: Statement, change: Callable[[Statement], Statement]) -> Statement:
    """Return a statement with `change` applied to each of those directly inside it."""
    match statement:
        case Group(statements):
            return Group(list(map(change, statements)))
        case If(test, then, otherwise):
            return If(test, change(then), otherwise and change(otherwise))
        case For() | While() | Repeat() | Routine():
            return evolve(statement, body=change(statement.body))
    return statement


def every_statement(statement: Statement) -> Iterator[Statement]:
    yield statement
    match statement:
        case Group(parts):
            pass
        case If(_, then, otherwise):
            parts = [then, otherwise] if otherwise else [then]
        case For(body=body) | While(body=body) | Repeat(body=body):
            parts = [body]
        case _:
            parts = []
    for part in parts:
        yield from every_statement(part)


def assignments_in(statement: Statement) -> list[Assign]:
    """Return the assignments of a group that has nothing else in it."""
    found = [part for part in statements_in(statement) if isinstance(part, Assign)]
    return found if len(found) == len(statements_in(statement)) else []
