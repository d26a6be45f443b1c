"""The number domains: what `on rounded`, `rational`, `complex` and `modular` add to the table.

Only `rounded` has values of its own. The others keep to the standard modes, so FLINT does their
arithmetic and every algorithm works on them; they differ in their normal form, which `adopt`
gives at each boundary, and in what they count as a coefficient.
"""
