"""Numerical roots, and the decimals in which they are shown."""
