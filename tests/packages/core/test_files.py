from tests.support import Run

DOCUMENT = r"""Prose; a := 1;
%\begin{reduce} b := 1;
100\% \begin{reduce} c := 2 + \end{reduce} it's "prose
\begin{reduce}
3$ write "\end{reduce}"; % \end{reduce}
{a, b, c};
\end{reduce}
c := 0;
"""


def test_in_tex_runs_only_the_environments(tmp_path):
    (path := tmp_path / "notes.tex").write_text(DOCUMENT)
    assert Run().text(f'in_tex "{path}"$ c;') == "\\end{reduce}\n{a,b,5}\n5"


def test_error_in_a_tex_file_has_its_own_line(tmp_path):
    (path := tmp_path / "notes.tex").write_text("text\n\\begin{reduce}\n1/0;\n\\end{reduce}")
    run = Run()
    run.text(f'on errcont; in_tex "{path}"$')
    assert run.reported[0].startswith(f"{path}:3:")
