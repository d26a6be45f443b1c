"""Sort the arguments of `plot` into what to draw, ranges and options."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import chain
from math import isfinite
from typing import Any

from attrs import define, field

from modes.balls import CONSTANTS, approximate
from modes.equation import Equation
from modes.errors import ReduceError
from modes.kernel import Kernel, is_call, is_name
from modes.lists import List, String
from modes.series import Series
from modes.value import Expression, Form, Scalar, Value, checked
from reduce_py.engine import Engine
from reduce_py.syntax.forms import has_head, name_of

_DEFAULT_RANGE = (-10.0, 10.0)
_TEXT_OPTIONS = ("title", "xlabel", "ylabel", "zlabel", "output", "terminal")
_FLAGS = ("contour", "grid", "logscale", "hidden3d")
_MAX_POINTS = 100_000


@define
class Request:
    functions: list[Value] = field(factory=list)
    relations: list[Equation] = field(factory=list)
    """Equations in two variables, whose solutions form curves."""
    loci: list[tuple[Value, ...]] = field(factory=list)
    """Parametric curves and surfaces: the two or three coordinates of each."""
    paths: list[list[tuple[float, ...]]] = field(factory=list)
    ranges: dict[Kernel, tuple[float, float]] = field(factory=dict)
    options: dict[str, Any] = field(factory=dict)
    height_name: str | None = None
    variables: list[Kernel] = field(factory=list)
    limits: dict[str, tuple[float, float]] = field(factory=dict)
    """The ranges of names that are not variables."""

    @property
    def height_range(self) -> tuple[float, float] | None:
        return next(reversed(self.limits.values()), None)


def read_request(engine: Engine, forms: Sequence[Form]) -> Request:
    request = Request()
    for form in forms:
        _read_argument(engine, request, form)
    if not (request.functions or request.relations or request.loci or request.paths):
        raise ReduceError("plot has nothing to draw")
    if request.loci and (request.functions or request.relations):
        raise ReduceError("plot cannot draw a point(...) together with a function or an equation")
    _doubt_bare_range(engine, request)
    _choose_variables(request)
    return request


def _doubt_bare_range(engine: Engine, request: Request) -> None:
    """Other systems write a range as `x, 0, 6`, which here is three more curves."""
    if len(request.functions) > 3 and not request.ranges:
        name, *ends = request.functions[-3:]
        if is_name(name) and _variables_in(name) and not any(map(_variables_in, ends)):
            low, high = map(engine.describe, ends)
            engine.warn(
                f"plot draws {name.head}, {low} and {high} as curves;"
                f" a range is written {name.head} = ({low} .. {high})"
            )


def _read_argument(engine: Engine, request: Request, form: Form) -> None:
    left, right = form[1:] if has_head(form, "equal") else (None, None)
    name = name_of(left)
    if name and has_head(right, ".."):
        if engine.evaluate(name) is not Kernel(name):
            raise ReduceError(f"{name} has a value, so it cannot have a range: clear it first")
        low, high = (_number(engine, engine.evaluate(end)) for end in right[1:])
        if not low < high or not isfinite(high - low):
            raise ReduceError(f"the range of {name} must run from a smaller number to a larger")
        request.ranges[Kernel(name)] = (low, high)
    elif name and name in _TEXT_OPTIONS:
        value = engine.evaluate(right)
        request.options[name] = value.text if isinstance(value, String) else engine.describe(value)
    elif name == "points":
        count = request.options[name] = engine.evaluate_exactly(right)
        if type(count) is not int or not 2 <= count <= _MAX_POINTS:
            raise engine.refusal(f"points must be an integer from 2 to {_MAX_POINTS}", count)
    elif isinstance(form, str) and form in _FLAGS:
        request.options[form] = True
    else:
        _add(engine, request, _evaluated(engine, form))


def _evaluated(engine: Engine, form: Form) -> Value:
    """Evaluate an argument, in which `point` need not have been declared an operator."""
    if has_head(form, "list"):
        return List(tuple(_evaluated(engine, item) for item in form[1:]))
    if has_head(form, "point") and not engine.environment.operator("point").has_meaning:
        return Kernel("point", tuple(map(engine.evaluate, form[1:])))
    return engine.evaluate(form)


def _add(engine: Engine, request: Request, value: Value) -> None:
    if isinstance(value, List) and value.items and all(map(_is_point, value.items)):
        points = [checked(List, point).items for point in value.items]
        request.paths.append([tuple(_number(engine, x) for x in point) for point in points])
    elif isinstance(value, List):
        for item in value.items:
            _add(engine, request, item)
    elif is_call(value, "point"):
        if len(value.args) not in (2, 3):
            raise engine.refusal("plot wants a point with two or three coordinates", value)
        request.loci.append(tuple(_scalar(engine, x) for x in value.args))
    elif not isinstance(value, Equation):
        request.functions.append(_scalar(engine, value))
    elif is_name(value.left) and value.left not in _variables_in(value.right):
        request.height_name = value.left.head
        request.functions.append(_scalar(engine, value.right))
    else:
        request.relations.append(
            Equation(_scalar(engine, value.left), _scalar(engine, value.right))
        )


def _is_point(value: Value) -> bool:
    if not (isinstance(value, List) and len(value.items) == 2):
        return False
    return not any(isinstance(x, List) or _variables_in(x) for x in value.items)


def _scalar(engine: Engine, value: Value) -> Value:
    if (isinstance(value, Expression) and value.may_mention({"taylor"})) or isinstance(
        value, Series
    ):
        value = engine.evaluate(("taylortostandard", value))
    if isinstance(value, Scalar) or approximate(engine, value, 10) is not None:
        return value
    raise engine.refusal("plot wants expressions, equations or lists of points", value)


def _number(engine: Engine, value: Value) -> float:
    ball = approximate(engine, value, 53)
    if ball is None or not ball.imag.is_zero() or not isfinite(float(ball.real)):
        raise engine.refusal("plot wants a real number", value)
    return float(ball.real)


def _variables_in(value: Value) -> set[Kernel]:
    kernels = value.occurrences if isinstance(value, Expression) else ()
    return {kernel for kernel in kernels if is_name(kernel) and kernel.head not in CONSTANTS}


def _choose_variables(request: Request) -> None:
    """The axes come in the order of their ranges. A range that is left over limits the height."""
    drawn = [*request.functions, *request.relations, *chain(*request.loci)]
    used = set[Kernel]().union(*map(_variables_in, drawn))
    if len(used) > 2:
        names = ", ".join(sorted(kernel.head for kernel in used))
        raise ReduceError(f"plot takes one or two variables, not {names}")
    spare = [k for k in request.ranges if k not in used and k.head != request.height_name]
    wanted = 2 if request.relations else 1
    while len(used) < wanted:
        used.add(spare.pop(0) if spare else next(k for k in map(Kernel, "xy") if k not in used))
    request.limits = {k.head: ends for k, ends in request.ranges.items() if k not in used}
    ordered = [*request.ranges, *sorted(used, key=lambda kernel: kernel.head)]
    request.variables = [kernel for kernel in dict.fromkeys(ordered) if kernel in used]
    request.ranges = {k: request.ranges.get(k, _DEFAULT_RANGE) for k in request.variables}
