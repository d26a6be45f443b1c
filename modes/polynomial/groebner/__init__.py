"""Groebner bases of polynomials. `bases` has the entry points, and `orders` the term orders."""
