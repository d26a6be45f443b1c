"""Each case is a script and what REDUCE printed for it. README.md here gives the format."""

import re
import sys
from pathlib import Path

import pytest

from reduce_py.cli import main
from tests.support import tidy

FOLDER = Path(__file__).parent
KNOWN_MISSES = dict(
    line.split(": ", 1) for line in (FOLDER / "known_misses.txt").read_text().splitlines()
)


def cases():
    for path in sorted((FOLDER / "cases").glob("*.cases")):
        pieces = re.split(r"^%% case: (\S+)[ \t]*\n", path.read_text("utf-8"), flags=re.M)[1:]
        for name, body in zip(pieces[::2], pieces[1::2], strict=True):
            script, notes, expected = re.split(r"^%% prints(.*)\n?", body, maxsplit=1, flags=re.M)
            case = f"{path.stem}/{name}"
            marks = [pytest.mark.xfail(reason=KNOWN_MISSES[case])] if case in KNOWN_MISSES else []
            yield pytest.param(script, notes, expected, id=case, marks=marks)


@pytest.mark.parametrize("flags", [[], ["--no-optimize"]], ids=["static", "dynamic"])
@pytest.mark.parametrize(("script", "notes", "expected"), list(cases()))
def test_prints_what_reduce_prints(script, notes, expected, flags, tmp_path, monkeypatch, capsys):
    (tmp_path / "case.red").write_text(script, encoding="utf-8")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "argv", ["reduce-py", "--keep-going", *flags, "case.red"])
    status = main()
    printed, reported = capsys.readouterr()
    shape = (lambda text: "".join(text.split())) if "any spacing" in notes else tidy
    assert shape(printed) == shape(expected)
    assert status == ("fails" in notes)
    assert reported or not status
