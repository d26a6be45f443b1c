"""Solutions of equations, exact and numerical."""
