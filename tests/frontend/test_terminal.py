"""The prompt, through a pseudo-terminal."""

import re

import pytest

from tests.command import COMMAND, environment

pexpect = pytest.importorskip("pexpect")

UP, TAB = "\x1b[A", "\t"


class Screen:
    def __init__(self, folder, *arguments):
        settings = environment(TERM="xterm", XDG_STATE_HOME=str(folder), PROMPT_TOOLKIT_NO_CPR="1")
        settings.pop("COLUMNS", None)
        self.process = pexpect.spawn(
            COMMAND[0], [*COMMAND[1:], *arguments], env=settings, encoding="utf-8", timeout=60
        )

    def ready(self, number):
        """Wait for a new prompt, and return what came before it, without escape codes."""
        self.process.expect(rf"\x1b\[\?2004h[^:]*?{number}:")
        return re.sub(r"\x1b\[[0-9;?]*[a-zA-Z]|\r", "", self.process.before)

    def enter(self, keys, next_number):
        self.process.send(f"{keys}\r")
        return self.ready(next_number)

    def leave(self):
        self.process.sendeof()
        self.process.expect(pexpect.EOF)
        self.process.close()
        return self.process.exitstatus


def test_a_conversation(tmp_path):
    screen = Screen(tmp_path)
    assert "Type help" in screen.ready(1)
    assert "\n      2\np := x  + 2*x + 1\n" in screen.enter("p := (x+1)^2;", 2)
    assert "\ntwice\n" in screen.enter("procedure twice u;\rbegin\rreturn 2u\rend;", 3)
    assert "\n18\n" in screen.enter("twice sub(x=2, ws 1);", 4)
    assert "did you mean allfac?" in screen.enter("off alfac;", 5)
    assert "-> 4\n" in screen.enter("operator f; let f(~u) => u^2; on tracerules; f 2;", 6)
    assert "\n{f(~u) => u**2}$" in screen.enter("off nat; showrules f;", 7)
    assert "\nf(2)$" in screen.enter("clearrules ws 6; f 2;", 8)

    screen.process.send(f"twi{TAB}")
    screen.process.expect("ce")
    assert "\n42$" in screen.enter(" 21;", 9)

    screen.process.send("df")
    screen.process.expect(r"\x1b\[0;36m(df|f)")
    screen.process.sendintr()
    screen.ready(9)

    screen.process.send("while 1 = 1 do 1; 5;\r")
    screen.process.expect(r"<input 9>:1:1: running for \d+ s")
    screen.process.sendintr()
    after = screen.ready(10)
    assert "interrupted" in after
    assert "5$" not in after
    assert "\n4$" in screen.enter("sub(x=1, p);", 11)
    assert screen.leave() == 0


def test_history_lasts_and_the_prompt_follows_a_script(tmp_path):
    first = Screen(tmp_path)
    first.ready(1)
    first.enter("n + 100;", 2)
    assert first.leave() == 0

    second = Screen(tmp_path, "-i", "-e", "n := 23$")
    second.ready(1)
    second.process.send("%")
    second.process.expect("%")
    second.process.send(UP)
    second.process.expect("100")
    assert "\n123\n" in second.enter("", 2)
    assert second.leave() == 0


def test_results_fit_the_window_and_a_huge_one_is_cut(tmp_path):
    screen = Screen(tmp_path)
    screen.process.setwinsize(24, 120)
    screen.ready(1)
    assert "\n120\n" in screen.enter("linelength 0;", 2)
    screen.process.setwinsize(24, 40)
    assert "\n40\n" in screen.enter("linelength 0;", 3)
    cut = screen.enter("(a + b + c + d)^12;", 4)
    assert (cut.count("\n") < 60, "more lines, which `write ws;`" in cut) == (True, True)
    assert screen.enter("write ws;", 5).count("\n") > 400
    screen.enter("linelength 70$", 6)
    assert "\n70\n" in screen.enter("linelength 0;", 7)
    assert screen.leave() == 0


def test_a_pasted_tab_shows_as_blanks(tmp_path):
    screen = Screen(tmp_path)
    screen.ready(1)
    shown = screen.enter("\x1b[200~1 +\t2;\x1b[201~", 2)
    assert ("\n3\n" in shown, "^I" in shown) == (True, False)
    assert screen.leave() == 0
