"""Functions and tests of exact numbers."""
