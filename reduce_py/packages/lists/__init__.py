"""Lists, equations, and the parts of an expression."""
