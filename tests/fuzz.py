"""Run random and mutated scripts, and report whatever ends otherwise than in a `ReduceError`.

    python -m tests.fuzz FIRST_SEED COUNT

Each script runs in a forked process, in an empty folder, so that a crash or a call that cannot be
interrupted is found too. A seed always gives the same script for the same built-ins.
"""

import os
import re
import resource
import signal
import sys
import traceback
from contextlib import suppress
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

from modes.errors import ReduceError
from reduce_py.analysis.meval import SPECIAL_FORM
from reduce_py.context.kinds import COMMAND
from reduce_py.context.switches import SWITCH
from reduce_py.engine import Engine
from reduce_py.frontend.supervisor import Supervisor
from reduce_py.frontend.watch import Watch
from reduce_py.interpreter import Quit
from reduce_py.syntax.source import Source
from tests.support import BUILTINS, STANDARD_NAMES

STATEMENT_SECONDS, STUCK_SECONDS, MEMORY = 0.5, 10, 2 << 30

PRELUDE = "operator f, g; array r(2); m := mat((1, x), (y, 2))$ l := {1, x, x^2}$ p := (x + y)^2$"
NAMES = ["x", "x", "x", "y", "y", "a", "f", "g", "m", "l", "p", "r", "e", "i", "pi", "t"]
NUMBERS = ["0", "1", "2", "2", "3", "7", "(-1)", "(-2)", "(1/2)", "(-2/3)", "0.5", "1e-3", "12"]
ODDITIES = [
    "{}", '"s"', "nil", "infinity", "ws", "(10^30)", "(-10^30)", "1e400", "f()", "{{}}", "~u",
    "mat((0))", "mat((1, 2))", "(x = 1)", "(0 .. 1)", "(x => y)", "{x = 1, y = 2}", "{x, y}",
    "sqrt(2)", "sin(x)", "(x^2 - 1)", "(1/x)", "(1 + i)", "df(f(x), x)", "(x^y)", "<<>>",
]  # fmt: skip
EXPRESSIONS = [
    "(E + E)", "(E - E)", "(E*E)", "(E/E)", "(E^E)", "(E^2)", "(-E)", "(E = E)", "(E . E)",
    "f(E)", "g(E, E)", "r(E)", "m(E, E)", "mat((E, E), (E, E))", "(x = E .. E)", "(N := E)",
    "{E, E}", "(E where E => E)", "(if C then E else E)", "(for k := 1:2 sum E)",
    "(for each k in E collect E)", "<<S; E>>", "begin scalar k; k := E; return E end",
]  # fmt: skip
CONDITIONS = ["E = E", "E < E", "E neq E", "not (C)", "C and C", "E member E", "E"]
STATEMENTS = [
    "N := E", "f(E) := E", "m(E, E) := E", "let E => E", "let f(~u) => E*u when C", "write E, E",
    "for all u let g(u, E) = E", "procedure q(x); E", "q(E)", "for k := E:E do S", "on W", "on W",
    "off W", "part(E, E) := E", "1*H(E)", "1*H(E, E)", "1*H(E, E, E)",
]  # fmt: skip
TOKEN = re.compile(r'"[^"]*"|\w+|:=|=>|<<|>>|\*\*|\S')
COMMANDS, SPECIAL_FORMS, SWITCHES = (STANDARD_NAMES[k] for k in (COMMAND, SPECIAL_FORM, SWITCH))
CASES = Path(__file__).parent / "conformance"


class Writer:
    def __init__(self, seed):
        self.random = Random(seed)
        self.choose = self.random.choice
        self.builtins = sorted(BUILTINS.keys() - {"bye", "quit", "plot"})

    def filled(self, patterns, depth):
        parts = {
            "E": lambda: self.expression(depth - 1),
            "C": lambda: self.filled(CONDITIONS if depth > 0 else CONDITIONS[:3], depth - 1),
            "S": lambda: self.statement(depth - 1),
            "N": lambda: self.choose(NAMES),
            "H": lambda: self.choose(sorted(filter(str.isidentifier, SPECIAL_FORMS))),
            "W": lambda: self.choose(sorted(SWITCHES)),
        }
        return re.sub("[ECSNHW]", lambda letter: parts[letter[0]](), self.choose(patterns))

    def expression(self, depth):
        roll = self.random.random()
        if depth <= 0 or roll < 0.45:
            return self.choose(self.choose([NAMES, NAMES, NUMBERS, NUMBERS, ODDITIES]))
        return self.call(depth) if roll < 0.65 else self.filled(EXPRESSIONS, depth)

    def call(self, depth, is_statement=False):
        name = self.choose([n for n in self.builtins if is_statement or n not in COMMANDS])
        function = BUILTINS[name].function
        count = function.__code__.co_argcount - 1 + self.choose([0, 0, 0, 0, 1, 2, -1])
        arguments = ", ".join(self.expression(depth - 1) for _ in range(count))
        return f"{name} {arguments}" if name in COMMANDS else f"{name}({arguments})"

    def statement(self, depth):
        roll = self.random.random()
        if roll < 0.6:
            return self.call(depth, is_statement=True)
        return self.filled(STATEMENTS, depth) if roll < 0.85 else self.expression(depth)

    def grammatical(self):
        statements = [self.statement(self.choose([1, 2, 2, 3])) for _ in range(30)]
        return "\n".join([PRELUDE, *(f"{statement};" for statement in statements)])

    def mutated(self):
        text = self.choose(sorted(CASES.rglob("*.cases"))).read_text("utf-8")
        script = self.choose(re.findall(r"^%% case:.*?\n(.*?)^%%", text, re.M | re.S))
        tokens = TOKEN.findall(re.sub("%.*", "", script))
        return "\n".join([" ".join(tokens), *(self.mutation(tokens) for _ in range(6))])

    def mutation(self, original):
        tokens = list(original) or [";"]
        for _ in range(self.choose([1, 1, 2, 3])):
            at = self.random.randrange(len(tokens))
            if tokens[at].isalnum() and self.random.random() < 0.8:
                is_call = tokens[at] in BUILTINS
                tokens[at] = self.choose(self.builtins) if is_call else self.expression(1)
            else:
                tokens[at] = self.choose(["", self.choose(tokens), f"{tokens[at]} {tokens[at]}"])
        return " ".join(tokens) + ";"


def script_of(seed):
    """No string in it holds a path, so it can write only in the folder where it runs."""
    script = Writer(seed).mutated() if seed % 2 else Writer(seed).grammatical()
    return re.sub(r'"[^"]*"', lambda string: re.sub(r"[/~\\]", "", string[0]), script)


class Witness(Supervisor):
    """Writes down each statement as it starts, and each fault."""

    def execute(self, statement):
        Path("../last").write_text(statement.text, "utf-8")
        signal.setitimer(signal.ITIMER_PROF, STUCK_SECONDS)
        return super().execute(statement)

    def survives(self, error):
        if (fault := error.__cause__) and error.message.startswith("internal error"):
            place = traceback.extract_tb(fault.__traceback__)[-1]
            where = f"{place.filename}:{place.lineno}"
            with open("../faults", "a", encoding="utf-8") as file:
                text = error.position.source_line[error.position.column - 1 :][:300]
                print(f"{where}: {fault!r:.150} in {text}", file=file)
        return True


def run(script, optimizes):
    resource.setrlimit(resource.RLIMIT_AS, (MEMORY, MEMORY))
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    witness = Witness(Engine(len, len, optimizes=optimizes), Watch(STATEMENT_SECONDS))
    with suppress(Quit, ReduceError), witness.watch.armed():
        witness.run(Source("fuzz", script))


def faults_of(script, optimizes=True):
    with TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "work").mkdir()
        (folder / "faults").touch()
        (folder / "last").touch()
        if (child := os.fork()) == 0:
            try:
                os.chdir(folder / "work")
                run(script, optimizes)
                os._exit(0)
            finally:
                traceback.print_exc()
                os._exit(1)
        status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
        faults = (folder / "faults").read_text("utf-8").splitlines()
        if status:
            fate = "stuck" if status == -signal.SIGPROF else f"died with status {status}"
            faults.append(f"{fate} in {(folder / 'last').read_text('utf-8')[:300]}")
        return faults


def main(first, count):
    # The timeout would fall into this import again in every script.
    import sympy  # noqa: F401

    found = 0
    for seed in range(first, first + count):
        for fault in faults_of(script_of(seed), optimizes=seed % 8 < 6):
            found += 1
            print(f"seed {seed}: {fault}", flush=True)
    return int(found > 0)


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
