"""The kernel, installed in a temporary folder and driven by a real client."""

import base64

import pytest

from reduce_py import __version__
from tests.command import command, environment

manager = pytest.importorskip("jupyter_client.manager")

SECONDS = 120


@pytest.fixture(scope="module")
def kernel(tmp_path_factory):
    folder = tmp_path_factory.mktemp("jupyter")
    with pytest.MonkeyPatch.context() as patch:
        for name in ("JUPYTER_DATA", "JUPYTER_CONFIG", "JUPYTER_RUNTIME"):
            patch.setenv(f"{name}_DIR", str(folder))
        patch.setenv("IPYTHONDIR", str(folder))
        assert str(folder) in command("--install-kernel").out
        owner, client = manager.start_new_kernel(
            SECONDS, "reduce-py", env=environment(), cwd=str(folder)
        )
        yield owner, client
        client.stop_channels()
        owner.shutdown_kernel(now=True)


def run(kernel, code, on_message=lambda message: None):
    """The reply to a cell, and what the cell showed."""
    shown = []

    def note(message):
        if message["msg_type"] in ("stream", "display_data", "error"):
            shown.append(message["content"])
            on_message(message)

    options = {"output_hook": note, "timeout": SECONDS, "stop_on_error": False}
    return kernel[1].execute_interactive(code, **options)["content"], shown


def test_results_are_typeset_and_text_keeps_its_place(kernel):
    reply, (first, result, last) = run(kernel, 'write "one"; q := x^2/3; write "two";')
    assert (reply["status"], first["text"].strip(), last["text"].strip()) == ("ok", "one", "two")
    assert result["data"]["text/latex"] == r"$\displaystyle q := \frac{x^{2}}{3}$"
    assert "---" in result["data"]["text/plain"]


def test_a_cell_is_known_by_its_number_and_off_nat_gives_text(kernel):
    number = run(kernel, "6*7")[0]["execution_count"]
    _, (result,) = run(kernel, f"0$ off nat; y*ws {number}; on nat;")
    assert result["data"] == {"text/plain": "42*y$"}


def test_a_result_of_lisp_is_not_typeset(kernel):
    assert run(kernel, "lisp '(a b);")[1][0]["data"] == {"text/plain": "(a b)"}


def test_an_error_ends_the_cell_and_keeps_the_state(kernel):
    reply, (shown,) = run(kernel, "a := 1$ 1/0; a := 2$")
    assert (reply["status"], shown["evalue"]) == ("error", "division by zero")
    assert run(kernel, "a;")[1][0]["data"]["text/plain"] == "1"


def test_completion_inspection_and_completeness(kernel):
    client, options = kernel[1], {"reply": True, "timeout": SECONDS}
    found = client.complete("1 + factori", **options)["content"]
    assert ("factorize" in found["matches"], found["cursor_start"]) == (True, 4)
    for code, place in (("DF(", 3), ("1 + df(x, x)", 5)):
        text = client.inspect(code, place, **options)["content"]["data"]["text/plain"]
        assert "differentiates" in text
    assert not client.inspect("unknown", 3, **options)["content"]["found"]
    client.is_complete("begin a;")
    assert client.get_shell_msg(timeout=SECONDS)["content"]["status"] == "incomplete"


def test_an_interrupt_stops_a_factorisation(kernel):
    def interrupt(message):
        if message["msg_type"] == "display_data":
            kernel[0].interrupt_kernel()

    reply, _ = run(kernel, "b := 3; factorize(x^30000 + x^7 + 3);", interrupt)
    assert reply["evalue"] == "interrupted"
    assert run(kernel, "b;")[1][0]["data"]["text/plain"] == "3"


def test_a_plot_is_inline(kernel):
    pytest.importorskip("matplotlib")
    _, shown = run(kernel, "plot(sin x, x = (0 .. pi));")
    assert base64.b64decode(shown[-1]["data"]["image/png"]).startswith(b"\x89PNG")


def test_the_kernel_tells_its_languages_version(kernel):
    info = kernel[1].kernel_info(reply=True, timeout=SECONDS)["content"]
    assert info["language_info"]["version"] == __version__


def test_user_expressions_are_answered_and_leave_ws_alone(kernel):
    asked = {"good": "ws^2", "bad": "1/0"}
    reply = kernel[1].execute("c + 1$", user_expressions=asked, reply=True, timeout=SECONDS)
    good, bad = map(reply["content"]["user_expressions"].get, asked)
    assert (good["data"], bad["evalue"]) == ({"text/plain": "c**2 + 2*c + 1"}, "division by zero")
    assert run(kernel, "ws;")[1][0]["data"]["text/plain"] == "c + 1"


def test_bye_asks_the_client_to_exit(kernel):
    assert run(kernel, "bye;")[0]["payload"] == [{"source": "ask_exit", "keepkernel": False}]
