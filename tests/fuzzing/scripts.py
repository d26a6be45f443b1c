"""Scripts for the fuzzer. They are made from the catalogue, so a new name is covered at once."""

import re
from functools import cache
from pathlib import Path
from random import Random

from reduce_py.analysis.meval import SPECIAL_FORM
from reduce_py.context.kinds import COMMAND
from reduce_py.context.switches import SWITCH
from reduce_py.evaluation.builtins import BUILTIN
from reduce_py.packages.core.entries import PROMPT, entry_of
from scripts.generate import all_packages
from tests.fuzzing.lisp import symbolic
from tests.support import BUILTINS, STANDARD_NAMES

PRELUDE = "operator f, g; array r(2); m := mat((1, x), (y, 2))$ l := {1, x, x^2}$ p := (x + y)^2$"
NAMES = ["x", "x", "x", "y", "y", "a", "f", "g", "m", "l", "p", "r", "e", "i", "pi", "t"]
NUMBERS = ["0", "1", "2", "2", "3", "7", "(-1)", "(-2)", "(1/2)", "(-2/3)", "0.5", "1e-3", "12"]
ODDITIES = [
    "{}", '"s"', "nil", "infinity", "ws", "(10^30)", "(-10^30)", "1e400", "f()", "{{}}", "~u",
    "mat((0))", "mat((1, 2))", "(x = 1)", "(0 .. 1)", "(x => y)", "{x = 1, y = 2}", "{x, y}",
    "sqrt(2)", "sin(x)", "(x^2 - 1)", "(1/x)", "(1 + i)", "df(f(x), x)", "(x^y)", "<<>>",
    "(x^(10^30))", "taylor(e^x, x, 0, 2)", "abs(x)", "log(x)", "sqrt(1 - x^2)", "(x/(y + 1))",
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
TOKEN = re.compile(r'"[^"]*"|\d+\.\d+|(?:\w|!.)+|:=|=>|<<|>>|<=|>=|\*\*|\.\.|\S')
SPECIAL_FORMS = sorted(filter(str.isidentifier, STANDARD_NAMES[SPECIAL_FORM]))
SWITCHES = sorted(STANDARD_NAMES[SWITCH])
MEANINGFUL_SWITCHES = [name for name in SWITCHES if STANDARD_NAMES[SWITCH][name].affects_values]
STANDARD_BUILTINS = [BUILTINS[name] for name in sorted(BUILTINS.keys() - {"bye", "quit", "plot"})]
DECLARED = [(package, b) for package in all_packages() for b in package.of(BUILTIN).values()]
CASES = Path(__file__).parents[1] / "conformance"


def loading(package):
    return f"load_package {package.name};\n" if package.on_request else ""


def example_of(builtin):
    lines = entry_of(builtin).example.splitlines()
    return "\n".join(line.removeprefix(PROMPT) for line in lines if line.startswith(PROMPT))


@cache
def conformance_scripts():
    texts = [path.read_text("utf-8") for path in sorted(CASES.rglob("*.cases"))]
    return [s for text in texts for s in re.findall(r"^%% case:.*?\n(.*?)^%%", text, re.M | re.S)]


class Writer:
    """Half of its calls and switches are those of one package, which is chosen by its size."""

    def __init__(self, seed):
        self.random = Random(seed)
        self.choose = self.random.choice
        self.package, _ = self.choose(DECLARED)
        self.own_builtins = list(self.package.of(BUILTIN).values())
        self.own_switches = list(self.package.of(SWITCH)) or MEANINGFUL_SWITCHES
        self.commands = {*STANDARD_NAMES[COMMAND], *self.package.of(COMMAND)}

    def builtin(self):
        return self.choose(self.choose([self.own_builtins, STANDARD_BUILTINS]))

    def switch(self):
        return self.choose(self.choose([self.own_switches, MEANINGFUL_SWITCHES, SWITCHES]))

    def filled(self, patterns, depth):
        parts = {
            "E": lambda: self.expression(depth - 1),
            "C": lambda: self.filled(CONDITIONS if depth > 0 else CONDITIONS[:3], depth - 1),
            "S": lambda: self.statement(depth - 1),
            "N": lambda: self.choose(NAMES),
            "H": lambda: self.choose(SPECIAL_FORMS),
            "W": self.switch,
        }
        return re.sub("[ECSNHW]", lambda letter: parts[letter[0]](), self.choose(patterns))

    def expression(self, depth):
        roll = self.random.random()
        if depth <= 0 or roll < 0.45:
            return self.choose(self.choose([NAMES, NAMES, NUMBERS, NUMBERS, ODDITIES]))
        return self.call(depth) if roll < 0.65 else self.filled(EXPRESSIONS, depth)

    def call(self, depth):
        builtin = self.builtin()
        count = builtin.function.__code__.co_argcount - 1 + self.choose([0, 0, 0, 0, 1, 2, -1])
        arguments = ", ".join(self.expression(depth - 1) for _ in range(count))
        name = re.sub(r"(\W)", r"!\1", builtin.name)
        return f"{name} {arguments}" if name in self.commands else f"{name}({arguments})"

    def statement(self, depth):
        roll = self.random.random()
        if roll < 0.6:
            return self.call(depth)
        return self.filled(STATEMENTS, depth) if roll < 0.85 else self.expression(depth)

    def mutations(self, script, count):
        tokens = TOKEN.findall(re.sub("%.*", "", script)) or [";"]
        return [self.mutation(list(tokens)) for _ in range(count)]

    def mutation(self, tokens):
        for _ in range(self.choose([1, 1, 2, 3])):
            at = self.random.randrange(len(tokens))
            if tokens[at] in BUILTINS or tokens[at] in self.package.of(BUILTIN):
                tokens[at] = self.choose([tokens[at], self.builtin().name])
            elif tokens[at].isalnum():
                tokens[at] = self.expression(1)
            elif self.random.random() < 0.3:
                tokens[at] = self.choose(["", self.choose(tokens), f"{tokens[at]} {tokens[at]}"])
        return " ".join(tokens) + ";"


def grammatical(seed):
    """Random statements."""
    writer = Writer(seed)
    statements = [f"{writer.statement(writer.choose([1, 2, 2, 3]))};" for _ in range(30)]
    return "\n".join([loading(writer.package) + PRELUDE, *statements])


def mutated_examples(seed):
    """Examples from the reference, which get past the checks of arguments, slightly changed."""
    writer = Writer(seed)
    lines = [loading(writer.package) + PRELUDE]
    for _ in range(3):
        lines += writer.mutations(example_of(writer.choose(writer.own_builtins)), 5)
        lines.append(f"{writer.choose(['on', 'on', 'off'])} {writer.switch()};")
    return "\n".join(lines)


def mutated_case(seed):
    """A conformance case, slightly changed."""
    writer = Writer(seed)
    return "\n".join(writer.mutations(writer.choose(conformance_scripts()), 4))


GENERATORS = [grammatical, mutated_examples, mutated_case, symbolic]


def script_of(seed):
    """No string or name in it holds a path, so it can write only in the folder where it runs."""
    script = GENERATORS[seed % len(GENERATORS)](seed)
    return re.sub(r'"[^"]*"|!.', lambda piece: re.sub(r"[/~\\]", "_", piece[0]), script)
