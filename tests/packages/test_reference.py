"""The index and the reference follow from the declarations, and every example in them runs."""

import re
from contextlib import suppress
from doctest import ELLIPSIS, OutputChecker
from pathlib import Path

import pytest

from reduce_py.context.switches import SWITCH
from reduce_py.engine import Engine
from reduce_py.evaluation.builtins import BUILTIN
from reduce_py.frontend.dialogue import Dialogue
from reduce_py.frontend.watch import Watch
from reduce_py.interpreter import Quit
from reduce_py.packages.core.entries import PROMPT, entry_of
from scripts.generate import GENERATED, all_packages
from tests.support import BUILTINS, STANDARD_NAMES, text, tidy, unbroken

ROOT = Path(__file__).parents[2]
DECLARED = [
    pytest.param(package, builtin, id=f"{package.name}-{name}")
    for package in all_packages()
    for name, builtin in package.of(BUILTIN).items()
]


def printed_by(package, entries):
    lines = []
    engine = Engine(
        lines.append, lambda report: lines.append(report.split(": ", 1)[1].split("\n")[0])
    )
    engine.catalogue.request(package.name)
    engine.set_switch("nat", False)
    dialogue = Dialogue(engine, Watch())
    with suppress(Quit):
        for entry in entries:
            dialogue.enter(entry)
    engine.output.close()
    return tidy(re.sub(r"\$$", "", unbroken("\n".join(lines)), flags=re.M))


@pytest.mark.parametrize(("package", "builtin"), DECLARED)
def test_example_prints_what_the_entry_shows(package, builtin, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    entry = entry_of(builtin)
    lines = entry.example.splitlines()
    typed = [line.removeprefix(PROMPT) for line in lines if line.startswith(PROMPT)]
    shown = "\n".join(line for line in lines if not line.startswith(PROMPT))
    assert entry.text and typed
    printed = printed_by(package, typed)
    assert OutputChecker().check_output(shown, printed, ELLIPSIS), printed


@pytest.mark.parametrize("path", GENERATED)
def test_generated_file_is_up_to_date(path):
    assert (ROOT / path).read_text("utf-8") == GENERATED[path](), "run scripts/generate.py"


def test_the_reference_lists_all_that_a_session_has():
    page = (ROOT / "docs" / "reference.md").read_text("utf-8")
    entries = {name.replace("!", "") for name in re.findall(r"^\*\*`([^(` ]+)", page, re.M)}
    switches = set(re.findall(r"^\| `(\w+)` \| o", page, re.M))
    assert len(BUILTINS) > 200 and "df" in entries
    assert entries >= BUILTINS.keys()
    assert switches >= STANDARD_NAMES[SWITCH].keys()


def test_help_shows_the_call_and_the_example():
    assert text("help first;").splitlines() == [
        "first: The first element of a list.",
        "  first(items)",
        "    >>> first {a, b};",
        "    a",
    ]


def test_no_two_standard_packages_declare_one_name():
    assert [name for name in BUILTINS if len(list(BUILTINS.every(name))) > 1] == []
    switches = STANDARD_NAMES[SWITCH]
    assert [name for name in switches if len(list(switches.every(name))) > 1] == []
