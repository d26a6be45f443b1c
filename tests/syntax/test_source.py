"""Files as people save them, and text as they paste it."""

from itertools import count

import pytest

from reduce_py.syntax.source import Source
from tests.command import command
from tests.support import error, value

SCRIPT = '% Größe\np := (x + 1)^2$\nwrite "Größe: ", sub(x = 2, p);\n'


@pytest.mark.parametrize(
    "data",
    [
        *(SCRIPT.encode(name) for name in ("utf-8", "utf-8-sig", "utf-16", "utf-32")),
        *(SCRIPT.encode(name) for name in ("utf-16-le", "utf-16-be")),
        ("\ufeff" + SCRIPT).encode("utf-16-be"),
        *(SCRIPT.replace("\n", end).encode() for end in ("\r\n", "\r", "\r\r\n", "\n\ufeff")),
        SCRIPT.replace(" ", "\t").replace(":\t", ": ").encode(),
        SCRIPT.replace(" + ", "\u00a0+\u200b").encode(),
        *((SCRIPT + tail).encode() for tail in ("\x1a", "\0\0\0", 'end; "never closed')),
        SCRIPT.rstrip(";\n").encode(),
        b"% Gr\xf6\xdfe\n" + SCRIPT.encode(),
    ],
    ids=count(),
)
def test_a_script_runs_however_it_was_saved(data):
    assert command(stdin=data)[:2] == (0, "Größe: 9")


def test_a_legacy_code_page_is_doubted_only_outside_comments():
    assert command(stdin="% Größe\n1;".encode("cp1252")) == (0, "1", "")
    status, out, err = command(stdin=SCRIPT.encode("cp1252"))
    assert (status, out) == (0, "Größe: 9")
    assert err.startswith("<stdin>:3:1: warning: the file is not Unicode")


@pytest.mark.parametrize(
    ("text", "result"),
    [
        ("7 \u2212 2 \u00d7 3 \u2013 8 \u00f7 4\u00b72", "-3"),
        ("if 1 \u2264 2 and 2 \u2265 2 and 1 \u2260 2 then 5", "5"),
        ("x + 1 where x \u21d2 2", "3"),
        ("write \u201ca; b\u201d", "a; b"),
        ("\u03b4 := 2$ \u0394X := 3$ \u0394 := 5$ \u03b4*\u0394x*\u0394", "30"),
        ("\u00b5 - \u03bc + e\u0301 - \u00e9", "0"),
    ],
)
def test_pasted_characters_are_understood(text, result):
    assert value(f"{text};") == result


@pytest.mark.parametrize(
    ("text", "named"),
    [
        ("x\u00b2", "(superscript two); write a power with ^"),
        ("x\u00bd", "(vulgar fraction one half)"),
        ("y\u2019", "(right single quotation mark)"),
        ("\u221ax", "(square root)"),
    ],
)
def test_other_characters_are_named(text, named):
    assert error(f"{text};").endswith(named)


@pytest.mark.parametrize("opener", ['"', "(", "{", "begin", "<<", "/*"])
def test_what_is_never_closed_is_shown_where_it_opens(opener):
    err = command(stdin=f"1;\ny := {opener} a\n+ b\n".encode()).err
    assert err.startswith("<stdin>:2:6: this ")
    assert "is never closed" in err


def test_positions_count_lines_and_columns_from_1():
    places = map(Source("f", "ab\n\ncd").position, (0, 2, 3, 5, 6))
    assert [(p.line, p.column, p.source_line) for p in places] == [
        (1, 1, "ab"),
        (1, 3, "ab"),
        (2, 1, ""),
        (3, 2, "cd"),
        (3, 3, "cd"),
    ]
