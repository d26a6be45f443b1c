"""Random programs must print the same, and fail alike, with and without static analysis."""

import random

import pytest

from tests.support import Run

PRELUDE = """on errcont; operator f; array r(3); a := 2$ b := x + 1$
    procedure twice n; 2*n$
    procedure meddle n; <<b := n + y; n>>$"""
GLOBALS = ["a", "b", "c"]


class Programs:
    def __init__(self, seed):
        self.chance = random.Random(seed)

    def pick(self, *templates, names, depth):
        template = self.chance.choice(templates)
        parts = {
            "E": lambda: self.expression(names, depth - 1),
            "S": lambda: self.statement(names, depth - 1),
            "V": lambda: self.chance.choice(names),
            "T": lambda: self.pick(
                "E = E", "fixp E", "evenp E", "k > 1", "E", names=names, depth=1
            ),
            "L": lambda: self.statement([*names, "u", "n"], depth - 1),
        }
        return "".join(parts[c]() if c in parts else c for c in template)

    def expression(self, names, depth):
        if depth <= 0:
            return self.chance.choice([*names, "k", "x", "y", "0", "1", "2", "3", "(1/2)"])
        return self.pick(
            *["(E + E)", "(E - E)", "(E*E)", "V", "V"] * 2,
            "(E/E)", "(V^2)", "(2^(-1))", "(-E)", "df(E, x)", "f(E)", "twice(E)", "meddle(E)",
            "(if T then E else E)", "(V := E)", "(for j := 1:2 sum j*E)", "r(1)", "num(E)",
            names=names, depth=depth,
        )  # fmt: skip

    def statement(self, names, depth):
        if depth <= 0:
            return self.pick("V := E", "V := E", "write E", names=names, depth=3)
        return self.pick(
            *["<<S; S>>", "for k := 1:2 do S", "<<S; write V>>"] * 3,
            "if T then S", "if T then <<S>> else S", "r(1) := E", "f(1) := E", "y := 3",
            "begin scalar u; integer n; L; L; write u, n end",
            "begin scalar u, n; if T then go to l; L; l: L; write u, n end",
            "let x^2 = 2", "let x^3 = 0", "clear y", "depend y, x", "let f(~z) => (c := z)",
            names=names, depth=depth,
        )  # fmt: skip

    def script(self):
        statements = [f"k := 1$ {self.statement(GLOBALS, 3)}$ {{a, b, c}};" for _ in range(4)]
        return f"{PRELUDE} procedure p(u, n); {self.statement(['a', 'u', 'n'], 2)}$" + (
            "\n".join([*statements, "p(1, 2)$ p(x, 1/2)$ a;"])
        )


def outcome(script, optimizes):
    run = Run(optimizes)
    return run.values(script), [
        message.split(": ", 1)[1].splitlines()[0] for message in run.reported
    ]


@pytest.mark.parametrize("seed", range(100))
def test_static_analysis_changes_no_result(seed):
    script = Programs(seed).script()
    assert outcome(script, True) == outcome(script, False), script
