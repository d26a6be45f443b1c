"""Values in floats of so many digits, as `evalf` makes them, in a session that may be exact.

Such a value lives in a workspace of its own, which only prints it. Whatever is computed from it is
computed in its session, under `on rounded` for the while.
"""

from __future__ import annotations

from functools import partial

from modes import balls
from modes.complex import Complex
from modes.domains.settings import NumberSettings
from modes.prefix import plain_prefix
from modes.value import Container, Form, Value
from reduce_py.engine import Engine
from reduce_py.library.inbound import Held, parts_of
from reduce_py.library.workspace import Workspace


def in_digits(origin: Workspace, digits: int) -> Workspace:
    """Return a workspace for values of a session that are in floats."""
    workspace = Workspace(is_scratch=True)
    workspace.origin, workspace.digits = origin, digits
    with workspace.working():
        workspace.engine.catalogue.follow(origin.engine.catalogue)
        workspace.engine.set_switch("rounded", True)
        workspace.engine.call("precision", digits)
        workspace.engine.call("print_precision", digits)
    return workspace


def least_precise(operands: object) -> Workspace | None:
    """Return the workspace of the operand with the fewest digits; None if `evalf` made none."""
    found = [x._workspace for x in parts_of(operands) if isinstance(x, Held)]
    return min([w for w in found if w.digits], key=lambda w: w.digits, default=None)


def evaluate_rounded(digits: int, engine: Engine, form: Form) -> Value:
    with engine.journal.temporary():
        engine.journal.record(
            partial(engine.call, "precision", engine.state(NumberSettings).digits)
        )
        engine.call("precision", digits)
        for name in ("rational", "modular"):
            engine.set_switch_temporarily(name, False)
        engine.set_switch_temporarily("rounded", True)
        return engine.evaluate(form)


def in_floats(engine: Engine, value: Value) -> Value:
    """Evaluate under `on rounded`. A constant is right to its last digit, whatever cancels."""
    if isinstance(value, Container):
        return value.map(partial(in_floats, engine))
    bits = engine.state(NumberSettings).bits
    if (ball := balls.approximate(engine, value, bits)) is None:
        return engine.evaluate(plain_prefix(value))
    real, imaginary = (balls.rounded(part, bits) for part in (ball.real, ball.imag))
    if not imaginary:
        return real
    engine.set_switch("complex", True)
    return Complex(real or 0, imaginary)
