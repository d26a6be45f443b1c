"""A definite integral as a float."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from math import ceil, log2

from modes.arithmetic import is_scalar
from modes.balls import Ball, rounded
from modes.complex import Complex
from modes.domains.settings import NumberSettings
from modes.equation import Equation
from modes.errors import ReduceError
from modes.kernel import Kernel, is_kernel
from modes.lists import List
from modes.value import Form, Value
from reduce_py.algebra.sampling import unknowns_in
from reduce_py.algebra.workbench import workbench
from reduce_py.context.interfaces import EVERY_NAME
from reduce_py.engine import Engine
from reduce_py.packages.calculus.cubature import Span, multiple_integral
from reduce_py.packages.calculus.quadrature import integral
from reduce_py.syntax.forms import has_head, name_of

_FEWEST_DIGITS = 6
_FEWEST_SPLITS = 400
_OPTIONS = ("accuracy", "iterations")


def numerical_integral(engine: Engine, formula: Form, others: Sequence[Form]) -> Value:
    """Read the arguments of `num_int`, and give its value."""
    settings = engine.state(NumberSettings)
    spans, options = _ranges_and_options(engine, others)
    integrand = _scalar(engine, formula)
    _require_numbers(engine, integrand, spans)
    splits = max(_FEWEST_SPLITS, options.get("iterations", 0))
    wanted = min(settings.digits, options.get("accuracy", settings.digits))
    for digits in dict.fromkeys((settings.digits, wanted, min(wanted, _FEWEST_DIGITS))):
        ball = _estimate(engine, integrand, spans, ceil((digits + 1) * log2(10)), splits)
        if ball is not None:
            break
    else:
        raise ReduceError("num_int does not converge; the integral may not exist")
    if digits < wanted:
        engine.warn(f"num_int is good to only {digits} digits")
    # Stored floats must be read afresh, as fractions, while `rounded` is off.
    engine.changed(EVERY_NAME)
    real, imaginary = (
        0 if p.contains(0) else rounded(p, settings.bits) for p in (ball.real, ball.imag)
    )
    return real if imaginary == 0 else Complex(real, imaginary)


def _estimate(
    engine: Engine, integrand: Value, spans: Sequence[Span], bits: int, splits: int
) -> Ball | None:
    if len(spans) > 1:
        return multiple_integral(engine, integrand, spans, bits=bits)
    ((x, low, high),) = spans
    return integral(engine, integrand, x, (low, high), {}, bits=bits, splits=splits)


def _ranges_and_options(engine: Engine, forms: Sequence[Form]) -> tuple[list[Span], dict[str, int]]:
    spans: list[Span] = []
    options, items = {}, list(_items(engine, forms))
    if len(items) >= 3 and not has_head(items[0], "equal"):
        items[:3] = [("equal", items[0], ("..", *items[1:3]))]
    for item in items:
        match item:
            case ("equal", left, right) if (name := name_of(left)) in _OPTIONS:
                count = engine.evaluate_exactly(right)
                if not isinstance(count, int) or count < 1:
                    raise engine.refusal(f"num_int wants a positive integer for {name}", count)
                options[name] = count
            case ("equal", left, ("..", low, high) | Kernel(head="..", args=(low, high))):
                x = engine.evaluate_exactly(left)
                if not is_kernel(x) or x in [span.x for span in spans]:
                    raise engine.refusal("num_int wants a new kernel as a variable", x)
                spans.append(Span(x, _scalar(engine, low), _scalar(engine, high)))
            case _:
                raise ReduceError("num_int wants a range, as in num_int(f, x = (a .. b))")
    if not spans:
        raise ReduceError("num_int wants a range, as in num_int(f, x = (a .. b))")
    return spans, options


def _items(engine: Engine, forms: Sequence[Form]) -> Iterator[Form]:
    """Open the lists, also those that a variable holds, and spell each equation as a form."""
    for form in forms:
        if has_head(form, "list"):
            yield from _items(engine, form[1:])
        elif has_head(form, "equal"):
            right = form[2] if has_head(form[2], "..") else engine.evaluate_exactly(form[2])
            yield ("equal", form[1], right)
        elif isinstance(value := engine.evaluate(form), List | Equation):
            yield from _items(engine, [value.prefix()])
        else:
            yield value


def _scalar(engine: Engine, form: Form) -> Value:
    if not is_scalar(value := engine.evaluate(form)):
        raise engine.refusal("num_int wants a scalar", value)
    return workbench(engine).take(value)


def _require_numbers(engine: Engine, integrand: Value, spans: Sequence[Span]) -> None:
    variables = [span.x for span in spans]
    scopes = [(integrand, variables)]
    scopes += [(end, variables[:n]) for n, span in enumerate(spans) for end in span[1:]]
    for value, bound in scopes:
        for kernel in unknowns_in(engine, value):
            if kernel not in bound:
                raise ReduceError(f"num_int has no numerical value for {engine.describe(kernel)}")
