"""Integrals, differential equations, limits, series, sums and trigonometric identities."""
