"""Division, factoring and decomposition of polynomials, and partial fractions."""
