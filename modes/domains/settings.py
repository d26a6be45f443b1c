"""What `precision`, `setmod` and the like have set in one session."""

from __future__ import annotations

from modes.floats import DOUBLE_DIGITS, bits_for


class NumberSettings:
    digits = DOUBLE_DIGITS
    printed_digits: int | None = None
    notation = (5, 11)
    """The most digits before the point, and the fewest zeros after it that need an exponent."""
    modulus = 1

    @property
    def bits(self) -> int:
        return bits_for(self.digits)
