"""The Jupyter kernel."""

# ipykernel is typed only in part.
# mypy: allow-untyped-calls

from __future__ import annotations

import re
import sys
from functools import partial
from typing import Any, ClassVar, TypeAlias

from ipykernel.kernelbase import Kernel

from modes.errors import ReduceError
from reduce_py.engine import Engine
from reduce_py.frontend.completion import completions, word_before
from reduce_py.interpreter import Quit
from reduce_py.jupyter.notebook import Notebook
from reduce_py.packages.core.manual import meanings
from reduce_py.version import __version__

Reply: TypeAlias = dict[str, Any]


def _failure(error: ReduceError) -> Reply:
    lines = error.report().splitlines()
    return {"ename": "ReduceError", "evalue": error.message, "traceback": lines}


class ReduceKernel(Kernel):
    implementation = "reduce-py"
    implementation_version = __version__
    banner = f"reduce-py {__version__}"
    language_info: ClassVar[Reply] = {  # type: ignore[misc]
        "name": "reduce",
        "version": __version__,
        "mimetype": "text/x-reduce",
        "file_extension": ".red",
        "pygments_lexer": "text",
    }

    def __init__(self, **options: Any) -> None:
        super().__init__(**options)
        engine = Engine(partial(self._stream, "stdout"), partial(self._stream, "stderr"))
        self.notebook = Notebook(engine, self._display)
        self._is_silent = False

    def _send(self, kind: str, content: Reply) -> None:
        if not self._is_silent:
            self.send_response(self.iopub_socket, kind, content)

    def _display(self, forms: Reply) -> None:
        self._send("display_data", {"data": forms, "metadata": {}})

    def _stream(self, name: str, text: str) -> None:
        # These streams gather lines into few messages; a message a line would flood the client.
        if not self._is_silent:
            stream = getattr(sys, name)
            stream.set_parent(self.get_parent())
            stream.write(f"{text}\n")

    async def do_execute(
        self,
        code: str,
        silent: bool,
        store_history: bool = True,
        user_expressions: dict[str, str] | None = None,
        *_: Any,
        **__: Any,
    ) -> Reply:
        self._is_silent, payload = silent, []
        reply = {"status": "ok", "execution_count": self.execution_count}
        try:
            try:
                self.notebook.enter(
                    code, self.execution_count if store_history and not silent else 0
                )
            finally:
                sys.stdout.flush()
                sys.stderr.flush()
        except Quit:
            self.notebook.engine.output.close()
            payload.append({"source": "ask_exit", "keepkernel": False})
        except ReduceError as error:
            self._send("error", _failure(error))
            return reply | _failure(error) | {"status": "error"}
        answers = {name: self._answer(text) for name, text in (user_expressions or {}).items()}
        return reply | {"payload": payload, "user_expressions": answers}

    def _answer(self, expression: str) -> Reply:
        """Evaluate one of the expressions that a client wants to know after a cell."""
        try:
            text = self.notebook.engine.describe(self.notebook.value_of(expression), sys.maxsize)
        except ReduceError as error:
            return _failure(error) | {"status": "error"}
        return {"status": "ok", "data": {"text/plain": text}, "metadata": {}}

    async def do_complete(self, code: str, cursor_pos: int) -> Reply:
        before = code[:cursor_pos]
        return {
            "status": "ok",
            "matches": list(completions(self.notebook.engine, before)),
            "cursor_start": cursor_pos - len(word_before(before)),
            "cursor_end": cursor_pos,
            "metadata": {},
        }

    async def do_inspect(self, code: str, cursor_pos: int, *_: Any, **__: Any) -> Reply:
        engine = self.notebook.engine
        rest = re.split(r"\W", code[cursor_pos:], maxsplit=1)[0]
        name = word_before(code[:cursor_pos] if rest else code[:cursor_pos].rstrip("( ")) + rest
        text = "\n".join(meanings(engine, name)) or "\n".join(meanings(engine, name.lower()))
        data = {"text/plain": text} if text else {}
        return {"status": "ok", "found": bool(text), "data": data, "metadata": {}}

    async def do_is_complete(self, code: str) -> Reply:
        if self.notebook.is_complete(code):
            return {"status": "complete"}
        return {"status": "incomplete", "indent": ""}

    async def do_shutdown(self, restart: bool) -> Reply:
        self.notebook.engine.output.close()
        return {"status": "ok", "restart": restart}
