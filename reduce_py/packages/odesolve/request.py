"""Read the arguments of `odesolve`."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from modes.arithmetic import is_scalar
from modes.equation import Equation
from modes.errors import ReduceError, did_you_mean
from modes.kernel import Kernel, is_call, is_kernel
from modes.lists import List
from modes.value import Expression, Form, Value
from reduce_py.algebra.equations import flattened
from reduce_py.engine import Engine
from reduce_py.syntax.forms import name_of


class Condition(NamedTuple):
    point: Value
    residue: Value
    """What is zero there."""


class Request(NamedTuple):
    residues: list[Value]
    """What the equations say is zero."""
    unknowns: list[Kernel]
    x: Kernel
    conditions: list[Condition]
    options: set[str]
    unsolved: Kernel
    """The call, as it stays if there is no solution to give."""


def read_request(
    engine: Engine, equations: Form, others: Sequence[Form], words: Collection[str]
) -> Request:
    given = [name for form in others if (name := name_of(form)) and name in (*words, "algint")]
    options = {*given, *[word for word in words if engine.switches[f"odesolve_{word}"]]}
    forms = [form for form in others if name_of(form) not in given]
    variables = [engine.evaluate_exactly(form) for form in forms[:2]]
    if len(variables) == 2:
        _declare_dependence(engine, _kernels(engine, variables[0]), _variable(engine, variables[1]))
    stated, attached = engine.evaluate(equations), list(map(engine.evaluate, forms[2:]))
    residues = [_residue(engine, equation) for equation in flattened(stated)]
    derivatives = [k.args for r in residues for k in _occurring(r) if is_call(k, "df")]
    unknowns = _kernels(
        engine, variables[0] if variables else List(tuple(d[0] for d in derivatives))
    )
    by = [args[1] for args in derivatives if args[0] in unknowns]
    if not unknowns or not (by or len(variables) == 2):
        raise engine.refusal("odesolve wants a derivative, of a name declared with depend", stated)
    x = _variable(engine, variables[1] if len(variables) == 2 else by[0])
    if x not in by:
        raise engine.refusal(
            f"odesolve wants a derivative of {engine.describe(unknowns[0])}", stated
        )
    if len(residues) != len(unknowns):
        raise ReduceError(f"odesolve has {len(residues)} equations for {len(unknowns)} unknowns")
    for item in attached:
        if isinstance(item, Kernel) and item.args is None:
            raise ReduceError(f"odesolve has no option {item.head}{did_you_mean(item.head, words)}")
    conditions = list(_conditions(engine, x, List((*_on_variables(engine, variables), *attached))))
    call = Kernel("odesolve", (stated, *variables, *attached, *map(Kernel, given)))
    return Request(residues, unknowns, x, conditions, options, call)


def _occurring(value: Value) -> list[Kernel]:
    return sorted(value.occurrences, key=lambda k: k.key) if isinstance(value, Expression) else []


def _kernels(engine: Engine, value: Value) -> list[Kernel]:
    return list(dict.fromkeys(_variable(engine, item) for item in flattened(value)))


def _variable(engine: Engine, value: Value) -> Kernel:
    """Read `x`, or the left side of `x = 0`."""
    name = value.left if isinstance(value, Equation) else value
    if not is_kernel(name):
        raise engine.refusal("odesolve wants a kernel as a variable", name)
    return name


def _declare_dependence(engine: Engine, unknowns: Sequence[Kernel], x: Kernel) -> None:
    for y in unknowns:
        if y is x:
            raise ReduceError("odesolve wants an unknown other than the variable")
        if not engine.dependencies.depends(y, x):
            engine.warn(f"{engine.describe(y)} is declared to depend on {engine.describe(x)}")
            engine.dependencies.link(y, x)


def _residue(engine: Engine, equation: Value) -> Value:
    left, right = equation.parts if isinstance(equation, Equation) else (equation, 0)
    if not (is_scalar(left) and is_scalar(right)):
        raise engine.refusal("odesolve wants scalar equations", equation)
    return engine.arithmetic.difference(left, right)


def _on_variables(engine: Engine, variables: Sequence[Value]) -> Iterator[Value]:
    """Turn `y = {1, 7}, x = {0, 2}` into `x = 0, y = 1, x = 2, y = 7`."""
    match variables:
        case [Equation(y, heights), Equation(x, points)]:
            columns = [list(flattened(side)) for side in (points, heights)]
            if len(columns[0]) != len(columns[1]):
                raise ReduceError("odesolve wants as many values as points")
            for point, height in zip(*columns, strict=True):
                yield from (Equation(x, point), Equation(y, height))
        case _ if any(isinstance(item, Equation) for v in variables for item in flattened(v)):
            raise ReduceError("odesolve wants both a value and a point, as in y = 1, x = 0")


def _conditions(engine: Engine, x: Kernel, conditions: List) -> Iterator[Condition]:
    """Read `{x = a, y = b, df(y, x) = c}`, or a list of such lists. A lone point may stand last."""
    equations = [item for item in conditions.items if isinstance(item, Equation)]
    point = next((equation.right for equation in equations if equation.left is x), None)
    for item in conditions.items:
        if isinstance(item, List):
            yield from _conditions(engine, x, item)
        elif not isinstance(item, Equation) or point is None:
            raise engine.refusal("odesolve wants conditions such as {x = 0, y = 1}", conditions)
        elif item.left is x:
            point = item.right
        else:
            yield Condition(point, _residue(engine, item))
