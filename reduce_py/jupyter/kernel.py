"""The Jupyter kernel."""

# ipykernel is typed only in part.
# mypy: allow-untyped-calls

from __future__ import annotations

import re
import sys
from typing import Any, ClassVar, TypeAlias

from ipykernel.kernelbase import Kernel

from modes.errors import ReduceError
from reduce_py.frontend.completion import completions, word_before
from reduce_py.interpreter import Quit
from reduce_py.jupyter.notebook import Notebook
from reduce_py.packages.core.manual import meanings
from reduce_py.version import __version__

Reply: TypeAlias = dict[str, Any]


class ReduceKernel(Kernel):
    implementation = "reduce-py"
    implementation_version = __version__
    banner = f"reduce-py {__version__}"
    language_info: ClassVar[Reply] = {  # type: ignore[misc]
        "name": "reduce",
        "mimetype": "text/x-reduce",
        "file_extension": ".red",
        "pygments_lexer": "text",
    }

    def __init__(self, **options: Any) -> None:
        super().__init__(**options)
        self.notebook = Notebook(self._display)
        self.notebook.engine.output.screen = lambda text: self._stream("stdout", text)
        self.notebook.engine.report = lambda text: self._stream("stderr", text)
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
        self, code: str, silent: bool, store_history: bool = True, *_: Any, **__: Any
    ) -> Reply:
        self._is_silent = silent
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
        except ReduceError as error:
            lines = error.report().splitlines()
            failure = {"ename": "ReduceError", "evalue": error.message, "traceback": lines}
            self._send("error", failure)
            return reply | failure | {"status": "error"}
        return reply | {"payload": [], "user_expressions": {}}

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
