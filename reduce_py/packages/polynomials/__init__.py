"""The pieces, quotients and factors of polynomials."""
