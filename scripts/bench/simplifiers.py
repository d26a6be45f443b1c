"""Measure the simplifiers: what dead ends gain in the report's search, and how well `nest` nests.

.venv/bin/python scripts/bench/simplifiers.py
"""

import time

import sympy

from reduce_py import Session

SEARCHES = {
    "The report's first example": "2*x*(3*x + 2)",
    "Its second example": "3 + x + 2*x + (x + 1)*(x - 1)",
    "Its third example": "rawdf(3 + x + 2*x + (x + 1)*(x - 1), x)",
    "Parts that cannot change": "(x + 1)*(x - 1) + 1/(a^2 + b*c + 1) + 1/(d^3 + k*m + 2)",
}

EXPRESSIONS = {
    "The f series at order 10": """begin scalar f, g, next;
        f := 1; g := 0;
        for k := 1:10 do <<next := rate f - mu*g; g := f + rate g; f := next>>;
        return f end""",
    "A symbolic 4 by 4 determinant": """det mat(
        (a1, a2, a3, a4), (b1, b2, b3, b4), (c1, c2, c3, c4), (d1, d2, d3, d4))""",
    "The discriminant of a quartic": "resultant(quartic, df(quartic, x), x)/a",
    "Legendre's polynomial of degree 12, times 1024": "1024*legendrep(12, x)",
    "The fifth derivative of a Gaussian, over it": "df(exp(a*x^2 + b*x), x, 5)/exp(a*x^2 + b*x)",
}  # fmt: skip

DEFINITIONS = """
    quartic := a*x^4 + b*x^3 + c*x^2 + d*x + k$
    procedure rate p;
       -sig*(mu + 2*eps)*df(p, eps) - 3*mu*sig*df(p, mu) + (eps - 2*sig^2)*df(p, sig)$
"""


def seconds(script, preparation=""):
    """The best of five runs, each in a new session."""
    times = []
    for _ in range(5):
        session = Session()
        session.run(preparation)
        start = time.process_time()
        session.run(script)
        times.append(time.process_time() - start)
    return min(times)


def compare_dead_ends():
    print("| Search | `off deadends` | `on deadends` | Gain |\n|---|---|---|---|")
    for title, expression in SEARCHES.items():
        search = f"allforms({expression}, expand)$"
        off, on = (seconds(search, f"{setting} deadends;") for setting in ("off", "on"))
        print(f"| {title} | {off * 1000:.1f} ms | {on * 1000:.1f} ms | {off / on:.1f} |")


def compare_counts():
    print("\n| Expression | Expanded | `nest` | `horner` | `factor_terms` |\n|---|---|---|---|---|")
    for title, expression in EXPRESSIONS.items():
        session = Session()
        session.run(f"{DEFINITIONS} p := {expression}$")
        theirs = session["p"].to_sympy()
        # SymPy's results are counted as they are written, by the same `opcount`.
        forms = ["p", "nest p", sympy.horner(theirs), sympy.factor_terms(theirs)]
        print(f"| {title} |", *[f"{session.eval(f'opcount({form})')} |" for form in forms])


def time_nesting():
    print("\n| Input of `nest` | Time |\n|---|---|")
    for expression in (
        "rawdf(exp(-1/x^2)*sin(x), x, x, x)",
        "(1 + a + b + c + d)^16",
        "for k := 1:5000 sum k*x^k",
    ):
        print(f"| `{expression}` | {seconds('nest p$', f'p := {expression}$'):.2f} s |")


if __name__ == "__main__":
    compare_dead_ends()
    compare_counts()
    time_nesting()
