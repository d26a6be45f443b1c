"""The mode `unreduced`: arithmetic on a huge power that `on modular` has put off.

As a coefficient, `5^40000` is wanted only as a residue, which is quick to find. As an exponent it
is wanted whole. So it is kept as written until its use is known.
"""

from __future__ import annotations

from functools import partial

from flint import fmpq

from modes.table import IDEMPOTENT, Entry, ModeTable
from modes.value import Compound, Form, Scalar, Value

TABLE = ModeTable()


@TABLE.mode("unreduced")
class Unreduced(Scalar):
    def __init__(self, form: Compound) -> None:
        self.form = form

    def prefix(self) -> Form:
        return self.form


def put_off(head: str, *operands: Value) -> Unreduced:
    return Unreduced((head, *[x.form if isinstance(x, Unreduced) else x for x in operands]))


def _add(generic: str, head: str, *signature: type | tuple[type, ...]) -> None:
    TABLE.add(generic, signature, Entry(f"u{generic}", partial(put_off, head), IDEMPOTENT))


for _generic in ("plus", "times", "quotient"):
    _add(_generic, _generic, Unreduced, (int, fmpq, Scalar, Unreduced))
    _add(_generic, _generic, (int, fmpq, Scalar), Unreduced)
_add("minus", "minus", Unreduced)
_add("power", "expt", Unreduced, int)
