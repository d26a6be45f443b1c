"""Seeded matrices, as text."""


def literal(rows):
    return "mat({})".format(",".join("({})".format(",".join(map(str, row))) for row in rows))


def random_rows(random, entries, height, width):
    return [[random.choice(entries) for _ in range(width)] for _ in range(height)]


def random_matrix(random, height, width, entries=range(-4, 5)):
    return literal(random_rows(random, entries, height, width))


def disguised(random, rows):
    """A matrix that is similar to the given one, by a random change of basis."""
    size = range(len(rows))
    lower = [[random.randint(-2, 2) if c < r else int(c == r) for c in size] for r in size]
    upper = [[random.randint(-2, 2) if c > r else int(c == r) for c in size] for r in size]
    change = f"({literal(lower)}*{literal(upper)})"
    return f"{change}*{literal(rows)}*{change}^(-1)"
