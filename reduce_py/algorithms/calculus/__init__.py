"""Integrals, limits, series, sums and differential equations. Only `fallback` imports SymPy."""
