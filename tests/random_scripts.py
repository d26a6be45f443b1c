"""Seeded random expressions, as REDUCE text."""


def polynomial(rng, names="xyz", terms=3, degree=2):
    """A bracketed sum that is not constant."""
    monomials = {"x"}
    for _ in range(terms - 1):
        monomials.add("*".join(f"{name}^{rng.randint(0, degree)}" for name in names))
    summands = [f"({rng.choice([-3, -2, -1, 1, 2, 4])})*{m}" for m in sorted(monomials)]
    # x^1*y^0 is x again, and must not cancel it.
    return f"({' + '.join(summands)} + 9*x)"


def expression(rng, pool, depth):
    """Arithmetic on a few sums, so that factors often meet again. No divisor is zero."""
    if depth == 0:
        return rng.choice(pool)
    left, right = (expression(rng, pool, depth - 1) for _ in range(2))
    forms = [f"({left} + {right})", f"({left} - {right})", f"({left}*{right})", f"({left})^2"]
    return rng.choice([*forms, f"({left}/{rng.choice(pool)}^{rng.randint(1, 2)})"])
