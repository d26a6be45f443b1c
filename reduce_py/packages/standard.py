"""Import every module that declares a built-in."""

from importlib import import_module

_MODULES = """
calculus.binders
integers.chance
core.loading
functions.complex_parts
core.declarations
core.differentiation
polynomials.division
domains
solve.solving
polynomials.factoring
core.files
groebner
hephys
core.history
integers.arithmetic
calculus.integration
display
calculus.limits
lists.elements
functions.logarithms
lists.mapping
matrices
declare
core.names
functions.orthogonal_polynomials
lists.parts
plot
polynomials.pieces
functions.powers
representations
solve.roots
core.rules
calculus.series
functions.signs
simplifiers
functions.special
calculus.summation
core.timing
functions.trigonometric
calculus.trigsimp
"""
for _name in _MODULES.split():
    import_module(f"reduce_py.packages.{_name}")
