"""Scripts in symbolic mode, made from the table of Lisp's functions."""

import re
from random import Random

from reduce_py.packages.symbolic.primitives import PRIMITIVES
from reduce_py.packages.symbolic.spelling import atom_text

PRELUDE = """operator h; array r(2); m := mat((1, x))$ share s; fluid '(v)$ symbolic operator f;
lisp procedure f u; {'plus, u, v}$ lisp procedure g(u, v); f u$ procedure p u; u^2$
lisp <<a := '(1 (b . 2) "s"); c := {1, 2}; rplacd(cdr c, c); w := mkvect 1; u := 3>>$"""
NAMES = ["a", "a", "c", "s", "u", "v", "w", "t", "nil", "!*exp", "!*rounded", "unset"]
DATA = [
    "0", "1", "2", "(-3)", "0.5", "(10^30)", "1e308", '"s"', '""', '"%w%"', "'x", "'f", "'g", "'p",
    "'r", "'m", "'car", "'(a b)", "'(1 2 3)", "'((a . 1) (b . 2))", "'(plus x 1)", "'(r 1)",
    "'(list 1 x)", "'(mat (1 2))", "'(quotient 1 0)", "'(h x)", "'(lambda (u) u)",
    "'(prog (u) l (return u))", "'(go l)", "'(df)", "'(int x)", "aeval 'x", "(lambda u; u)",
    "'(!:rd!: . 0.5)",
]  # fmt: skip
EXPRESSIONS = [
    "(E . E)", "{E, E}", "(E + E)", "(E/E)", "(E = E)", "(E and E)", "(E or E)", "(E member E)",
    "(N := E)", "(car E := E)", "(r(E) := E)", "r(E)", "f(E)", "g(E, E)", "p(E)", "(E where N = E)",
    "(if E then E else E)", "(for each N in E collect E)", "(for each N on E conc E)", "<<E; E>>",
    "(for N := 1:2 sum E)", "begin scalar N; E; return E end", "(lambda N; E)(E)", "(algebraic A)",
    "function(lambda(u, N); E)", "errorset({'K, mkquote E}, t, nil)", "eval {'K, E, E}",
    "reval {'K, E}", "apply('K, E)",
]  # fmt: skip
ALGEBRAIC = ["(N + lisp E)", "f(A)", "{N, lisp E}", "(N := A)", "h(lisp E)", "m", "(x = N)", "1.5"]
STATEMENTS = [
    "lisp E", "lisp E", "lisp E", "lisp E", "A", "write A", "lisp procedure f N; E",
    "procedure p u; A", "let h(~u) => A", "for k := 1:2 do A", "explain A", "explain f",
]  # fmt: skip
FUNCTIONS = sorted(name for name in PRIMITIVES if not re.fullmatch(r"c[ad]{3,}r|.*:", name))


class LispWriter:
    def __init__(self, seed):
        self.random = Random(seed)
        self.choose = self.random.choice

    def filled(self, patterns, depth):
        parts = {
            "E": lambda: self.expression(depth - 1),
            "A": lambda: self.filled(ALGEBRAIC, depth - 1),
            "N": lambda: self.choose(NAMES),
            "K": lambda: atom_text(self.choose(FUNCTIONS), escapes=True),
        }
        return re.sub("[EANK]", lambda letter: parts[letter[0]](), self.choose(patterns))

    def expression(self, depth):
        roll = self.random.random()
        if depth <= 0 or roll < 0.2:
            return self.choose(self.choose([NAMES, DATA, DATA]))
        return self.call(depth) if roll < 0.7 else self.filled(EXPRESSIONS, depth)

    def call(self, depth):
        name = self.choose(FUNCTIONS)
        count = self.choose([n for n in range(4) if not PRIMITIVES[name].refusal(n)])
        arguments = ", ".join(self.expression(depth - 1) for _ in range(count))
        return f"{atom_text(name, escapes=True)}({arguments})"


def symbolic(seed):
    """Random statements in both modes."""
    writer = LispWriter(seed)
    statements = [f"{writer.filled(STATEMENTS, writer.choose([2, 2, 3, 4]))};" for _ in range(60)]
    return "\n".join([PRELUDE, *statements])
