"""Groebner bases, over the rational functions of whatever kernels are not variables."""
