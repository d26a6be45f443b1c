"""Do what the options of the command ask: run scripts, or open the prompt."""

from __future__ import annotations

import sys
from collections.abc import Iterator
from typing import TypeVar

from modes.errors import ReduceError
from reduce_py.engine import Engine
from reduce_py.frontend.options import FORMATS, Options
from reduce_py.frontend.supervisor import Supervisor
from reduce_py.frontend.terminal import Terminal, is_terminal
from reduce_py.frontend.watch import HAS_TIMERS, Watch
from reduce_py.interpreter import Quit
from reduce_py.syntax.source import Source, file_error, read_source, read_stream

S = TypeVar("S", bound=Supervisor)


def launch(options: Options, terminal: Terminal) -> int:
    """Return the exit status."""
    has_scripts = bool(options.files or options.texts)
    if options.interactive or (not has_scripts and is_terminal(sys.stdin)):
        from reduce_py.frontend.dialogue import Dialogue
        from reduce_py.frontend.prompt import ScreenDialogue, converse

        kind = ScreenDialogue if is_terminal(sys.stdout) else Dialogue
        converse(_interpreter(kind, options, terminal), _sources(options.files, options.texts))
        return 0
    supervisor = _interpreter(Supervisor, options, terminal)
    try:
        with supervisor.watch.armed():
            for source in _sources(options.files if has_scripts else ["-"], options.texts):
                supervisor.run(source)
    except Quit:
        pass
    finally:
        supervisor.engine.output.close()
    return 1 if supervisor.errors else 0


def _interpreter(kind: type[S], options: Options, terminal: Terminal) -> S:
    if options.timeout and not HAS_TIMERS:
        raise ReduceError("--timeout needs timer signals, which this system lacks")
    engine = Engine(terminal.write, terminal.report, optimizes=not options.no_optimize)
    for name, setting in {"echo": options.echo, **FORMATS[options.format]}.items():
        engine.set_switch(name, setting)
    watch = Watch(options.timeout, terminal.show_progress if terminal.can_show_progress else None)
    return kind(engine, watch, keeps_going=options.keep_going, explains=options.explain)


def _sources(files: list[str], texts: list[str]) -> Iterator[Source]:
    for name in files:
        yield _standard_input() if name == "-" else read_source(name)
    for text in texts:
        yield Source("<command line>", text)


def _standard_input() -> Source:
    try:
        return read_stream("<stdin>", sys.stdin.buffer) if sys.stdin else Source("<stdin>", "")
    except OSError as error:
        raise file_error("read", "standard input", error) from None
