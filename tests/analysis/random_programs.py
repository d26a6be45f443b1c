"""Seeded random programs, each family aimed at one thing that MEVAL infers.

A template's capitals are filled in: E an expression, T a test, S a statement, V a variable, L a
statement that also sees the locals `u` and `n`, and any other from the family's `parts`.

`python -m tests.analysis.random_programs 1000` compares that many of each family.
"""

import random
import sys

from attrs import Factory, evolve, frozen

from tests.support import Run

GLOBALS = ["a", "b", "c"]
ARITHMETIC = ["(E + E)", "(E - E)", "(E*E)", "V", "V"] * 2 + ["(E/E)", "(V^2)", "(-E)"]
CONTROL = [
    *["<<S; S>>", "for k := 1:2 do S", "<<S; write V>>"] * 3,
    "if T then S",
    "if T then <<S>> else S",
    "begin scalar u; integer n; L; L; write u, n end",
    "begin scalar u, n; if T then go to l; L; l: L; write u, n end",
]


@frozen
class Family:
    prelude: str
    leaves: list
    expressions: list
    statements: list
    tests: list = Factory(lambda: ["E = E", "fixp E", "evenp E", "k > 1", "E"])
    parts: dict = Factory(dict)
    shown: str = "{a, b, c}"


NAMES = Family(
    """operator f, g; array r(3); a := 2$ b := x + 1$
    procedure twice n; 2*n$
    procedure meddle n; <<b := n + y; n>>$""",
    ["x", "y", "0", "1", "2", "3", "(1/2)", "sin(x)", "g(k)", "g(y)", "cos(0)", "sqrt(2)"],
    [
        "(2^(-1))", "df(E, x)", "f(E)", "twice(E)", "meddle(E)", "(if T then E else E)",
        "(V := E)", "(for j := 1:2 sum j*E)", "r(1)", "num(E)", "df(E, g(y))",
    ],
    [
        "r(1) := E", "f(1) := E", "y := 3", "let x^2 = 2", "let x^3 = 0", "clear y",
        "depend y, x", "let f(~z) => (c := z)", "g(1) := 5", "let sin(x)^2 = 1 - cos(x)^2",
    ],
)  # fmt: skip
PROCEDURES = Family(
    """array r(3); a := 2$ b := 3$ c := 0$
    procedure down(n, u); if n < 1 then u else down(n - 1, u*2 + n)$
    procedure ping(n, u); if n = 0 then u else pong(n - 1, u + a)$
    procedure pong(n, u); if n = 0 then x else ping(n - 1, u/2)$
    procedure poke u; <<r(1) := u; b := u; 1>>$
    procedure via(h, u); h(u)$
    procedure both u; begin scalar v; for j := 1:2 do v := v + u*a; return v end$
    procedure maybe u; if fixp u then u$""",
    ["x", "0", "1", "2", "3", "(-1)", "(1/2)", "r(k)", "r(1)"],
    [
        "down(k, E)", "ping(k, E)", "pong(2, E)", "poke(E)", "via(poke, E)", "via(both, E)",
        "both(E)", "maybe(E)", "(if T then E else E)", "(V := E)", "abs(E)", "max(k, 1)",
    ],
    [
        "r(k) := E", "r(1) := E", "x := 2", "clear x", "let x^2 = 1",
        "for k := 1:14 do c := both 1",
        "<<on rounded; S; off rounded>>", "<<off exp; S; on exp>>",
        "<<procedure maybe u; u + 1/3; S>>", "set(a, 1)",
    ],
)  # fmt: skip
CONTAINERS = Family(
    """array r(3), w(2, 2); a := 2$ b := 1$ c := 0$ s := {1, -2, 3}$ q := {}$
    m := mat((1, 2), (3, 4))$
    procedure total z; if z = {} then 0 else first z + total rest z$
    procedure walk z; for each e1 in z sum e1*a$
    procedure fill(z, u); z(1) := u$""",
    ["x", "0", "1", "2", "(1/2)", "r(k)", "w(k, 1)", "m(k, 1)"],
    [
        "first(Q)", "length(Q)", "total(Q)", "walk(Q)", "(for each j in Q sum j*E)", "part(Q, 1)",
        "(for each j in Q product j)", "second(Q)", "abs(E)", "det(m)", "max(Q)",
    ],
    [
        "s := Q", "q := Q", "s := Q", "q := E . q", "r(k) := E", "w(k, 1) := E", "m(k, 1) := E",
        "fill(r, E)", "for each j in Q do V := V + j", "let x^2 = 1", "x := 3", "m := m*E",
        "part(s, 1) := E", "r(0) := Q", "while q neq {} do <<c := first q; q := rest q>>",
    ],
    tests=["Q = {}", "E = E", "k > 1", "Q neq Q"],
    parts={
        "Q": [
            "s", "s", "q", "{E, E}", "(E . s)", "rest(s)", "append(s, q)", "reverse(s)",
            "(for j := 1:2 collect E)", "(for each j in s join {j, E})", "(s . q)",
        ]
    },
    shown="{a, b, c, s, q, r(1), w(2, 1)}; m",
)  # fmt: skip
FLOATS = Family(
    """on rounded; array r(3); a := 0.3$ b := 2$ c := -1.5$
    procedure half u; u/2 - 0.1$
    procedure down(n, u); if n < 1 then u else down(n - 1, u*1.5 + n)$""",
    [
        "0", "1", "2", "3", "10", "0.1", "0.2", "0.3", "1.0", "0.5", "pi", "e", "(1/3)", "r(k)",
        "1.0e200", "1.0e-200", "(10^20)", "1.0000000000001", "(1/2)",
    ],
    [
        "sin(E)", "cos(E)", "sqrt(E)", "exp(a)", "log(E)", "abs(E)", "half(E)", "down(k, E)",
        "(if T then E else E)", "(V := E)", "(for j := 1:2 sum j*E)", "(V^k)", "(V^(-1))",
        "(V^0.5)", "round(a)", "max(E, E)", "atan(E)", "(for each j in {E, E} product j)",
        "sign(E)",
    ],
    [
        "r(k) := E", "V := x", "precision 20", "precision 12", "off rounded", "on rounded",
        "for j := 0 step 0.25 until 0.5 do V := V + j", "let cos(~z) => 7",
    ],
    tests=["E = E", "E < E", "E >= E", "fixp E", "k > 1", "E"],
)  # fmt: skip
DECLARATIONS = """declare a: polynomial, c: rational; c := 1$
    procedure scaled(n: integer, u: polynomial): polynomial; u*n + 1$
    procedure mean(u: real, v: real): real; (u + v)/2$"""
FAMILIES = {
    "names": NAMES,
    "procedures": PROCEDURES,
    "containers": CONTAINERS,
    "floats": FLOATS,
    "declared": evolve(
        NAMES,
        prelude=DECLARATIONS + NAMES.prelude,
        expressions=[*NAMES.expressions, *["scaled(k, E)", "mean(k, E)"] * 2],
        statements=[
            *NAMES.statements,
            "begin declare u: polynomial, n: integer; L; L; write u, n end",
        ],
    ),
    "declared floats": evolve(
        FLOATS,
        prelude=f"{FLOATS.prelude} declare a: real; {DECLARATIONS.splitlines()[-1]}",
        expressions=[*FLOATS.expressions, *["mean(E, E)"] * 3],
        statements=[*FLOATS.statements, "begin declare u: real, n: integer; L; L; write u, n end"],
    ),
}


class Programs:
    def __init__(self, family, seed):
        self.family, self.chance = FAMILIES[family], random.Random(seed)

    def fill(self, templates, names, depth):
        family = self.family
        parts = {
            "E": lambda: self.expression(names, depth - 1),
            "S": lambda: self.statement(names, depth - 1),
            "V": lambda: self.chance.choice(names),
            "T": lambda: self.fill(family.tests, names, 1),
            "L": lambda: self.statement([*names, "u", "n"], depth - 1),
            **{key: lambda of=of: self.fill(of, names, 1) for key, of in family.parts.items()},
        }
        return "".join(parts[c]() if c in parts else c for c in self.chance.choice(templates))

    def expression(self, names, depth):
        if depth <= 0:
            return self.chance.choice([*names, *names, "k", *self.family.leaves])
        return self.fill(ARITHMETIC + self.family.expressions, names, depth)

    def statement(self, names, depth):
        if depth <= 0:
            return self.fill(["V := E", "V := E", "write E"], names, self.chance.randint(1, 3))
        return self.fill(CONTROL + self.family.statements, names, depth)

    def script(self):
        def round_():
            loop = self.chance.choice(["", "for k := 1:2 do ", "for k := 1:2 do "])
            statement = self.statement(GLOBALS, self.chance.randint(1, 3))
            return f"{loop}{statement}$ {self.family.shown}; p(1, 2)$ for k := 1:2 do p(b, k);"

        procedure = f"procedure p(u, n); for k := 1:2 do {self.statement(['a', 'u', 'n'], 2)}$"
        rounds = [round_() for _ in range(4)]
        return "\n".join(["on errcont; k := 1$", self.family.prelude, procedure, *rounds])


def outcome(script, optimizes):
    run = Run(optimizes)
    printed = run.values(script)
    return printed, [message.split(": ", 1)[1].splitlines()[0] for message in run.reported]


def main(count):
    differing = []
    for family in FAMILIES:
        for seed in range(count):
            script = Programs(family, seed).script()
            if outcome(script, True) != outcome(script, False):
                differing.append((family, seed))
    print(f"{len(differing)} of {count * len(FAMILIES)} programs differ", *differing)
    return bool(differing)


if __name__ == "__main__":
    sys.exit(main(int(sys.argv[1])))
