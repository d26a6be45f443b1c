"""A body with parameters, such as a procedure's or a rule's, analysed when it is called.

It is specialised for the modes of its arguments, and analysed again after a declaration or a
switch has changed what MEVAL would make of it.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING

from modes.errors import ReduceError
from modes.value import Form, Value
from reduce_py.analysis.context import AnalysisContext
from reduce_py.analysis.effects import effects_of
from reduce_py.analysis.inference import number_mode
from reduce_py.analysis.meval import Analyser
from reduce_py.evaluation.declared import Declared
from reduce_py.evaluation.nodes import Node, Outcome, Slot

if TYPE_CHECKING:
    from reduce_py.evaluation.compiler import Compiled

MAX_DEPTH = 20_000
_CALLS_BEFORE_COMPILING = 12


class Routine:
    def __init__(
        self,
        context: AnalysisContext,
        parameters: Sequence[str],
        body: Form,
        describe: Callable[[], str],
        *,
        integers_only: bool = False,
        modes: Mapping[str, Declared] | None = None,
    ) -> None:
        self.context = context
        self.parameters = parameters
        self.body = body
        self.describe = describe
        self.integers_only = integers_only
        self.modes = modes or {}
        """The modes declared for parameters. The caller has coerced the arguments."""
        self.effects = effects_of(body, parameters)
        self._version = context.version
        self._specialised: dict[tuple[type, ...], Compiled] = {}

    def call(self, args: Sequence[Value]) -> Value:
        context = self.context
        if self._version != context.version:
            self._version, self._specialised = context.version, {}
        classes = tuple(map(type, args))
        function = self._specialised.get(classes) or self._specialise(classes)
        depth = context.depth
        if depth >= MAX_DEPTH:
            raise ReduceError(f"{self.describe()} never finishes: {MAX_DEPTH} calls are nested")
        context.depth = depth + 1
        try:
            return function(args)
        finally:
            context.depth = depth

    def analyse(self, classes: Sequence[type]) -> tuple[Analyser, Node, list[Slot]]:
        """Return the analysed body, and its parameters, for arguments of these classes."""
        analyser = Analyser(self.context, self.effects, knows_globals=False)
        analyser.integers_only = self.integers_only
        slots: list[Slot] = []

        def analyse_body() -> Node:
            pairs = zip(self.parameters, classes, strict=True)
            locals_ = [
                analyser.new_local(name, number_mode(cls), self.modes.get(name))
                for name, cls in pairs
            ]
            for local in locals_:
                if local.declared is not None:
                    analyser.variables.assign(local.key, local.first)
            slots[:] = [local.slot for local in locals_]
            analyser.scope = dict(zip(self.parameters, locals_, strict=True))
            return analyser.value(self.body)

        return analyser, analyser.to_fixed_point(analyse_body), slots

    def _specialise(self, classes: tuple[type, ...]) -> Compiled:
        if len(classes) != len(self.parameters):
            wanted = f"{len(self.parameters)} argument{'s' * (len(self.parameters) != 1)}"
            raise ReduceError(f"{self.describe()} takes {wanted}, not {len(classes)}")
        analyser, node, slots = self.analyse(classes)
        specialised, calls = self._specialised, 0

        def interpret(args: Sequence[Value]) -> Value:
            nonlocal calls
            calls += 1
            if calls > _CALLS_BEFORE_COMPILING:
                specialised[classes] = compiled(node, slots)
            return node.evaluate(dict(zip(slots, args, strict=True)))

        specialised[classes] = compiled(node, slots) if analyser.must_compile else interpret
        return specialised[classes]


def compiled(node: Node, parameters: Sequence[Slot] = ()) -> Compiled:
    # Most short scripts never loop, and so never pay for loading the compiler.
    from reduce_py.evaluation.compiler import compile_node

    return compile_node(node, parameters)


def analyse_statement(
    context: AnalysisContext, form: Form, entry: Callable[[Analyser, Form], Node]
) -> tuple[Analyser, Node]:
    """Analyse a form that is about to run, starting at one of the analyser's entries."""
    effects = effects_of(form)
    if context.environment.declarations.are_in_use or ":" in effects.called:
        from reduce_py.analysis.checking import check_statement

        check_statement(context, form, effects)
    analyser = Analyser(context, effects, knows_globals=True)
    return analyser, analyser.to_fixed_point(lambda: entry(analyser, form))


def run(analyser: Analyser, node: Node) -> Outcome:
    return compiled(node)(()) if analyser.must_compile else node.evaluate({})
