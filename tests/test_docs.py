"""Run the examples in the README and the manual.

A `reduce` block must print the `text` block that follows it, or nothing if none does. The `pycon`
blocks of a page are one doctest, run after its `python` blocks and with their names.
"""

import doctest
import re
from pathlib import Path

import pytest

from tests.support import text, tidy

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
EXAMPLE = re.compile(r"^```reduce\n(.*?)^```\n(?:\n```text\n(.*?)^```)?", re.M | re.S)


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text("utf-8"), re.M | re.S)


@pytest.mark.parametrize(
    ("script", "expected"),
    [
        pytest.param(*example, id=f"{page.name}-{number}")
        for page in PAGES
        for number, example in enumerate(EXAMPLE.findall(page.read_text("utf-8")), 1)
    ],
)
def test_script_prints_what_the_page_shows(script, expected, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert text(script) == tidy(expected)


@pytest.mark.parametrize("page", [p for p in PAGES if blocks(p, "pycon")], ids=lambda p: p.name)
def test_python_session_goes_as_the_page_shows(page):
    names = {"__name__": "example"}
    exec("\n".join(blocks(page, "python")), names)
    session = "\n".join(blocks(page, "pycon"))
    test = doctest.DocTestParser().get_doctest(session, names, page.name, str(page), 0)
    assert doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test).failed == 0


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_to_files(page):
    targets = re.findall(r"\]\(([\w./]+\.md)", page.read_text("utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []
