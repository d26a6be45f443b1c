"""`solve`: from `driver`, to `systems`, to `equations` in one unknown, to `polynomials`."""
