"""Write the files that follow from the packages' declarations: the index, the reference, stubs."""

import inspect
import re
from pathlib import Path
from pkgutil import iter_modules
from textwrap import fill, wrap

import reduce_py
from modes.table import BOOLEAN
from reduce_py import packages
from reduce_py.context.catalogue import own_package
from reduce_py.context.kinds import SETUP, TABLE, VARIABLE
from reduce_py.context.switches import SWITCH
from reduce_py.evaluation.builtins import BUILTIN
from reduce_py.library import everyday, functions
from reduce_py.packages.core.entries import entry_of

ROOT = Path(__file__).resolve().parents[1]

INDEX_HEADER = '''\
"""Which package declares each name. `scripts/generate.py` writes this file."""

# fmt: off
'''

STUB_HEADER = """\
# What editors and type checkers see. `scripts/generate.py` writes this file.
# fmt: off
# ruff: noqa
"""

INTRODUCTION = """\
# Reference

`scripts/generate.py` makes this page from the declarations, and `help NAME` shows the same entries.
In an example, `>>>` marks what is typed, and results are as `off nat` prints them, less the `$`.
A script that declares or defines a name gets it for itself, unless the name is marked †."""


def all_packages():
    folders = sorted(module.name for module in iter_modules(packages.__path__) if module.ispkg)
    return [own_package(name) for name in folders]


def quoted(names, indent):
    lines = wrap(" ".join(names), 96 - len(indent), break_on_hyphens=False)
    return [f'{indent}"{line}{" " * (line is not lines[-1])}"' for line in lines]


def index_of(variable, chosen):
    yield f"{variable}: dict[str, dict[str, str]] = {{"
    for package in chosen:
        yield f'    "{package.name}": {{'
        for kind, items in package.by_kind.items():
            if kind not in (SETUP, TABLE):
                yield f'        "{kind.name}":'
                yield "\n".join(quoted(items, " " * 12)) + ","
        yield "    },"
    yield "}\n"


def index():
    found = all_packages()
    taken = {package.name for package in found}
    aliases = {alias: p.name for p in found for alias in p.aliases if alias not in taken}
    return "\n".join(
        [
            INDEX_HEADER,
            *index_of("STANDARD", [package for package in found if not package.on_request]),
            *index_of("ON_REQUEST", [package for package in found if package.on_request]),
            "ALIASES: dict[str, str] = {",
            *[f'    "{alias}": "{name}",' for alias, name in sorted(aliases.items())],
            "}\n",
        ]
    )


def section(package):
    yield f"## {package.name}"
    yield " ".join(package.summary.split("\n\n")[0].split())
    if package.on_request:
        yield f"It needs `load_package {package.name};`."
    for _, builtin in sorted(package.of(BUILTIN).items()):
        entry = entry_of(builtin)
        yield f"**`{entry.call}`**{' †' * builtin.is_reserved}: {entry.text}"
        yield f"```\n{entry.example}\n```"
    if switches := sorted(package.of(SWITCH).values()):
        rows = [f"| `{s.name}` | {'on' if s.default else 'off'} | {s.help} |" for s in switches]
        yield "\n".join(["| Switch | Default | When on |", "|---|---|---|", *rows])
    if variables := sorted(package.of(VARIABLE)):
        yield f"Variables: {', '.join(f'`{name}`' for name in variables)}."


def reference():
    found = sorted(all_packages(), key=lambda package: package.on_request)
    contents = fill(", ".join(f"[{p.name}](#{p.name})" for p in found), 100)
    return (
        "\n\n".join([INTRODUCTION, contents, *[text for p in found for text in section(p)]]) + "\n"
    )


def is_test(name):
    return functions.builtin_named(name).result is BOOLEAN


def declaration(name):
    """Python's own types are qualified, since `int` and `list` may be among the built-ins."""
    builtin = functions.builtin_named(name)
    _, *parameters = inspect.signature(builtin.function).parameters.values()
    named = [p for p in parameters if p.kind is not p.VAR_POSITIONAL]
    # Keywords stand for equations, so no argument but the first is sure to be given.
    written = [f"{p.name}: object{' = ...' * bool(at)}" for at, p in enumerate(named)]
    written += ["/"] * bool(named) + [f"*{p.name}: object" for p in parameters[len(named) :]]
    result = "builtins.bool" if is_test(name) else "Value"
    yield f"def {name}({', '.join([*written, '**named: object'])}) -> {result}:"
    yield f"    {entry_of(builtin).text!r}"


def functions_stub():
    lines = [STUB_HEADER, "import builtins"]
    lines += [f"from {home} import {name} as {name}" for name, home in reduce_py._HOMES.items()]
    lines += [f"__all__ = {reduce_py.__all__}", "__version__: builtins.str"]
    lines += [f"{name}: Value" for name in functions.CONSTANTS]
    for name, function in everyday.FUNCTIONS.items():
        imported = f"from {function.__module__} import {name} as {name}"
        lines += [imported if name == function.__name__ else f"{name} = {function.__name__}"]
    own = sorted(functions.BUILTIN_NAMES - everyday.FUNCTIONS.keys())
    lines += [line for name in own for line in declaration(name)]
    lines += [f"{n} = {functions.builtin_named(n).name}" for n in sorted(functions.OTHER_NAMES)]
    return "\n".join([*lines, ""])


def methods_stub():
    tests = sorted(filter(is_test, functions.BUILTIN_NAMES))
    lines = [STUB_HEADER, "from typing import Literal, TypeAlias", "import reduce_py"]
    lines += [f"TestName: TypeAlias = Literal{tests}", "class Methods:"]
    for name, function in everyday.PROPERTIES.items():
        result = function.__annotations__["return"].replace("Value", "reduce_py.Value")
        result = re.sub(r"\b(set|int|tuple|bool)\b", r"builtins.\1", result)
        lines += ["    @property", f"    def {name}(self) -> {result}:"]
        lines += [f"        {function.__doc__!r}"]
    taking_values = {
        name
        for name in functions.BUILTIN_NAMES | functions.OTHER_NAMES
        if len(inspect.signature(functions.builtin_named(name).function).parameters) > 1
    }
    lines += ["    lhs: reduce_py.Value", "    rhs: reduce_py.Value"]
    names = (taking_values | everyday.METHODS.keys()) - {*vars(reduce_py.Value), "lhs", "rhs"}
    targets = {name: functions.builtin_named(name).name for name in functions.OTHER_NAMES}
    targets |= {name: function.__name__ for name, function in everyday.METHODS.items()}
    lines += [f"    {name} = reduce_py.{targets.get(name, name)}" for name in sorted(names)]
    lines.insert(1, "import builtins")
    return "\n".join([*lines, ""])


GENERATED = {
    "reduce_py/context/index.py": index,
    "docs/reference.md": reference,
    "reduce_py/__init__.pyi": functions_stub,
    "reduce_py/library/methods.pyi": methods_stub,
}

if __name__ == "__main__":
    for path, text in GENERATED.items():
        (ROOT / path).write_text(text(), encoding="utf-8")
