"""What `precision`, `print_precision` and `setmod` have set in one session."""

from __future__ import annotations

from modes.floats import DOUBLE_DIGITS, bits_for


class NumberSettings:
    digits = DOUBLE_DIGITS
    printed_digits: int | None = None
    modulus = 1

    @property
    def bits(self) -> int:
        return bits_for(self.digits)
