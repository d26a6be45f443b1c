"""Write the files that follow from the packages' declarations: the index and the reference."""

from pathlib import Path
from pkgutil import iter_modules
from textwrap import fill, wrap

from reduce_py import packages
from reduce_py.context.catalogue import own_package
from reduce_py.context.kinds import SETUP, TABLE, VARIABLE
from reduce_py.context.switches import SWITCH
from reduce_py.evaluation.builtins import BUILTIN
from reduce_py.packages.core.entries import entry_of

ROOT = Path(__file__).resolve().parents[1]

INDEX_HEADER = '''\
"""Which package declares each name. `scripts/generate.py` writes this file."""

# fmt: off
'''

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


GENERATED = {"reduce_py/context/index.py": index, "docs/reference.md": reference}

if __name__ == "__main__":
    for path, text in GENERATED.items():
        (ROOT / path).write_text(text(), encoding="utf-8")
