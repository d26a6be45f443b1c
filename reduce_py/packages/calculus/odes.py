"""Ordinary differential equations: SymPy proposes solutions, and substitution decides."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from itertools import count
from typing import NamedTuple

from modes.equation import Equation
from modes.errors import ReduceError
from modes.kernel import Kernel, is_call, occurs
from modes.lists import List
from modes.value import Expression, Value
from reduce_py.algebra.sampling import is_zero
from reduce_py.algebra.univariate import coefficients
from reduce_py.packages.calculus import fallback
from reduce_py.packages.calculus.axis import Axis
from reduce_py.rules.derivative import formal_derivative


class _Constants:
    def __init__(self) -> None:
        self.numbers = count(1)


class _Condition(NamedTuple):
    point: Value
    equation: Equation


def solutions(axis: Axis, equation: Value, y: Kernel, conditions: List) -> List | None:
    """Solve `equation = 0`. A solution that cannot be solved for `y` is given as `expr = 0`."""
    equation = axis.arithmetic.fraction(equation)[0]
    orders = [_order(axis, kernel, y) for kernel in axis.all_functions(equation)]
    if not any(orders):
        raise axis.bench.refusal(
            f"odesolve wants a derivative of {axis.bench.describe(y)}", equation
        )
    wanted = list(_conditions(axis, conditions))
    constants = [Kernel(f"constant'{n}") for n in range(max(orders))]
    for is_explicit in (True, False):
        proposed = fallback.ode_solutions(axis, equation, y, constants, is_explicit=is_explicit)
        if not proposed:
            break
        general = [_tidied(axis, solution, y) for solution in proposed]
        if all(_satisfies(axis, solution, equation, y) for solution in general):
            found = [s for g in general for s in _particular(axis, g, y, constants, wanted)]
            if found:
                return _with_numbered_constants(axis, List(tuple(dict.fromkeys(found))), constants)
    return None


def _order(axis: Axis, kernel: Kernel, y: Kernel) -> int:
    match kernel.head, kernel.args:
        case "df", (base, variable, *order) if base is y and variable is axis.x:
            return 1 if not order else order[0] if type(order[0]) is int else 0
    return 0


def _conditions(axis: Axis, conditions: List) -> Iterator[_Condition]:
    """Read `{x = a, y = b, df(y, x) = c}`, or a list of such lists."""
    point = None
    for item in conditions.items:
        if isinstance(item, List):
            yield from _conditions(axis, item)
        elif isinstance(item, Equation) and item.left is axis.x:
            point = item.right
        elif isinstance(item, Equation) and point is not None:
            yield _Condition(point, item)
        else:
            raise axis.bench.refusal("odesolve wants conditions such as {x = 0, y = 1}", conditions)


def _tidied(axis: Axis, solution: Equation, y: Kernel) -> Equation:
    if solution.left is y and not occurs(y, solution.right):
        return Equation(y, solution.right, is_formatted=True)
    difference = axis.formula("a - b", a=solution.left, b=solution.right)
    return Equation(axis.arithmetic.fraction(difference)[0], 0, is_formatted=True)


def _satisfies(axis: Axis, solution: Equation, equation: Value, y: Kernel) -> bool:
    bench = axis.bench
    try:
        if solution.left is y:
            return is_zero(
                axis.bench, bench.replaced(equation, {y: solution.right}), domain=solution.right
            )
        slope = formal_derivative(y, {axis.x: 1})
        along = axis.arithmetic.fraction(axis.slope(_solved_for_constant(axis, solution.left)))[0]
        parts = coefficients(axis.arithmetic, along, slope)
        implied = axis.formula("-a/b", a=parts.get(0, 0), b=parts.get(1, 0))
        return is_zero(axis.bench, bench.replaced(equation, {slope: implied}))
    except ReduceError:
        return False


def _solved_for_constant(axis: Axis, relation: Value) -> Value:
    """Return what stays constant along the curves of an implicit solution."""
    parts = coefficients(axis.arithmetic, relation, Kernel("constant'0"))
    return axis.formula("a/b", a=parts.get(0, 0), b=parts[1]) if max(parts) == 1 else relation


def _particular(
    axis: Axis,
    general: Equation,
    y: Kernel,
    constants: Sequence[Kernel],
    conditions: Sequence[_Condition],
) -> Iterator[Equation]:
    """Yield the solutions that meet the conditions."""
    if not conditions:
        yield general
        return
    try:
        residues = [_residue(axis, general, y, condition) for condition in conditions]
    except ReduceError:
        return
    for images in _constant_values(axis, residues, constants):
        if all(is_zero(axis.bench, axis.bench.replaced(residue, images)) for residue in residues):
            yield axis.bench.replaced(general, images)


def _residue(axis: Axis, general: Equation, y: Kernel, condition: _Condition) -> Value:
    (left, right), bench = condition.equation.parts, axis.bench
    if general.left is y:
        residue = bench.replaced(axis.formula("a - b", a=left, b=right), {y: general.right})
    elif left is y:
        residue = bench.replaced(general.left, {y: right})
    else:
        raise ReduceError("an implicit solution takes only a value as its condition")
    return axis.at(residue, condition.point)


def _constant_values(
    axis: Axis, residues: Sequence[Value], constants: Sequence[Kernel]
) -> Iterator[Mapping[Kernel, Value]]:
    """Yield what `solve` finds, on the principal branch, and with free constants left free."""
    for solution in axis.bench.call("solve", List(tuple(residues)), List(tuple(constants))).items:
        equations = solution.items if isinstance(solution, List) else (solution,)
        kernels = solution.occurrences
        images: dict[Kernel, Value] = {k: 0 for k in kernels if is_call(k, "arbint")}
        images |= {eq.right: eq.left for eq in equations if is_call(eq.right, "arbcomplex")}
        yield {eq.left: axis.bench.replaced(eq.right, images) for eq in equations}


def _with_numbered_constants(axis: Axis, found: Expression, constants: Sequence[Kernel]) -> Value:
    numbers = axis.bench.state(_Constants).numbers
    images = {c: Kernel("arbconst", (next(numbers),)) for c in constants if occurs(c, found)}
    return axis.bench.replaced(found, images)
