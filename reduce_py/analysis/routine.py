"""A body with parameters, such as a procedure's or a rule's, analysed when it is called.

Its first few calls are interpreted, after a quick analysis. A body that loops or is called often is
analysed thoroughly, together with the procedures that it calls, for the modes of its arguments and
of the globals that it reads. Those are checked on each entry from outside. All of it is forgotten
when a declaration, a rule or a switch has changed what MEVAL would make of it.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING, NamedTuple, NoReturn

from modes.arithmetic import is_number
from modes.errors import ReduceError
from modes.lists import List
from modes.value import Form, Mode, Scalar, Value
from reduce_py.analysis.context import AnalysisContext
from reduce_py.analysis.effects import Effects, effects_of
from reduce_py.analysis.knowledge import Globals
from reduce_py.analysis.meval import Analyser
from reduce_py.analysis.program import Program
from reduce_py.context.contents import Kind
from reduce_py.evaluation.declared import NUMBER_MODES, Declared
from reduce_py.evaluation.nodes import MAX_DEPTH, Node, Outcome, Slot, group

if TYPE_CHECKING:
    from reduce_py.evaluation.compiler import Compiled

_CALLS_BEFORE_COMPILING = 12
_MOST_ANALYSES = 6
"""After so many for one set of argument classes, the modes of the globals count as unknown."""


class WholeStatement(NamedTuple):
    """What a form means as a top-level statement, where that is not just its value.

    The node of `analyse` gives a `Result`, and `explain(session, form)` gives a listing.
    """

    analyse: Callable[[Analyser, Form], Node]
    explain: Callable[..., str]


WHOLE_STATEMENT = Kind[WholeStatement]("whole_statement")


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
        self.definition: Form = None
        """The statement that defined it, if it is a procedure."""
        self.effects = effects_of(body, parameters)
        self.modes_met: dict[tuple[Mode, ...], None] = {}
        """The arguments' modes in the calls so far, for `explain`."""
        self._version = context.version
        self._specialised: dict[tuple[type, ...], Compiled] = {}

    def call(self, args: Sequence[Value]) -> Value:
        context = self.context
        if self._version != context.version:
            self._version, self._specialised = context.version, {}
        classes = tuple(map(type, args))
        function = self._specialised.get(classes) or self._specialise(args)
        depth = context.depth
        if depth >= MAX_DEPTH:
            self.refuse()
        context.depth = depth + 1
        try:
            return function(args)
        finally:
            context.depth = depth

    def refuse(self) -> NoReturn:
        raise ReduceError(
            f"{self.describe()} is too deep, or never finishes: {MAX_DEPTH} calls are nested"
        )

    def open(
        self, analyser: Analyser, modes: Sequence[Mode], *, are_stored: bool = False
    ) -> tuple[list[Slot], list[Node]]:
        """Give an analyser the parameters. Return their slots, and the body's first steps."""
        analyser.integers_only = self.integers_only
        locals_ = [analyser.new_local(name, mode=self.modes.get(name)) for name in self.parameters]
        analyser.scope = dict(zip(self.parameters, locals_, strict=True))
        for local in locals_:
            local.is_as_passed = True
        pairs = zip(locals_, modes, strict=True)
        steps = [step for pair in pairs for step in analyser.bind(*pair, is_stored=are_stored)]
        return [local.slot for local in locals_], steps

    def analyse(self, program: Program, modes: Sequence[Mode]) -> tuple[Analyser, Node, list[Slot]]:
        """Return the analysed body, and its parameters, for arguments of these modes."""
        analyser, slots = Analyser(program), list[Slot]()

        def analyse_body() -> Node:
            nonlocal analyser, slots
            analyser = Analyser(program)
            slots, steps = self.open(analyser, modes)
            return group(*steps, analyser.value(self.body))

        node = program.to_fixed_point(analyse_body)
        return analyser, node, slots

    def program(self, *, knows_globals: bool = True) -> Program:
        """Return a program for the thorough analysis of this body."""
        return Program(
            self.context, self.effects, is_thorough=True, lasts=True, knows_globals=knows_globals
        )

    def _specialise(self, args: Sequence[Value]) -> Compiled:
        if len(args) != len(self.parameters):
            wanted = f"{len(self.parameters)} argument{'s' * (len(self.parameters) != 1)}"
            raise ReduceError(f"{self.describe()} takes {wanted}, not {len(args)}")
        classes, specialised, calls = tuple(map(type, args)), self._specialised, 0
        if self.effects.loops:
            specialised[classes] = self._compiled(args)
            return specialised[classes]
        program = Program(self.context, self.effects, lasts=True, knows_globals=False)
        modes = tuple(map(program.statics.of_class, classes))
        _, node, slots = self.analyse(program, modes)
        self.modes_met[modes] = None

        def interpret(args: Sequence[Value]) -> Value:
            nonlocal calls
            calls += 1
            if calls > _CALLS_BEFORE_COMPILING:
                specialised[classes] = function = self._compiled(args)
                return function(args)
            value: Value = node.evaluate(dict(zip(slots, args, strict=True)))
            return value

        specialised[classes] = self._compiled(args) if program.must_compile else interpret
        return specialised[classes]

    def _compiled(self, args: Sequence[Value]) -> Compiled:
        """A body that is over in a moment would spend longer on a guard than it gained."""
        calls_procedures = not self.effects.called.isdisjoint(self.context.procedure_effects)
        is_declared = any(mode.bound not in NUMBER_MODES for mode in self.modes.values())
        is_worth_guarding = self.effects.loops or calls_procedures or is_declared
        program = self.program(knows_globals=is_worth_guarding)
        entrance = _Entrance(self, self.program(knows_globals=is_worth_guarding).globals, args)
        function, known = entrance.version_for(entrance.modes_of(args), program)
        return function if known.assumes_nothing and not entrance.varies else entrance.enter


class _Entrance:
    """Chooses a routine's compiled body, by what the arguments' classes alone do not tell."""

    def __init__(self, routine: Routine, known: Globals, args: Sequence[Value]) -> None:
        self.routine = routine
        self.known = known
        self.fixed = tuple(known.statics.of_class(type(arg)) for arg in args)
        looks_into = (List, Scalar) if routine.effects.loops or routine.modes else List
        self.varies = known.is_known and any(
            isinstance(arg, looks_into) and not is_number(arg) for arg in args
        )
        self.versions: dict[tuple[Mode, ...], tuple[Compiled, Globals]] = {}
        self.analyses = 0

    def modes_of(self, args: Sequence[Value]) -> tuple[Mode, ...]:
        if not self.varies:
            return self.fixed
        self.known.refresh()
        return tuple(map(self.known.mode_of, args))

    def enter(self, args: Sequence[Value]) -> Value:
        modes = self.modes_of(args)
        version = self.versions.get(modes)
        if version is None or not version[1].still_hold():
            if self.analyses == _MOST_ANALYSES:
                modes, self.varies, self.versions = self.fixed, False, {}
            program = self.routine.program(knows_globals=self.analyses < _MOST_ANALYSES)
            version = self.version_for(modes, program)
        return version[0](args)

    def version_for(self, modes: tuple[Mode, ...], program: Program) -> tuple[Compiled, Globals]:
        _, node, slots = self.routine.analyse(program, modes)
        self.routine.modes_met[modes] = None
        self.analyses += 1
        self.versions[modes] = (compiled(program.context, node, slots), program.globals)
        return self.versions[modes]


def compiled(context: AnalysisContext, node: Node, parameters: Sequence[Slot] = ()) -> Compiled:
    # Most short scripts never loop, and so never pay for loading the compiler.
    from reduce_py.evaluation.compiler import compile_node

    return compile_node(node, parameters, lambda: context.depth)


def analyse_statement(
    context: AnalysisContext,
    form: Form,
    entry: Callable[[Analyser, Form], Node],
    *,
    is_thorough: bool = False,
) -> tuple[Analyser, Node]:
    """Analyse a form that is about to run, starting at one of the analyser's entries."""
    effects = effects_of(form)
    if _may_mismatch(context, effects):
        from reduce_py.analysis.checking import check_statement

        check_statement(context, form, effects)
    program = Program(context, effects, is_thorough=is_thorough or effects.loops)
    analysers: list[Analyser] = []

    def analyse() -> Node:
        analysers.append(Analyser(program))
        return entry(analysers[-1], form)

    node = program.to_fixed_point(analyse)
    return analysers[-1], node


def _may_mismatch(context: AnalysisContext, effects: Effects) -> bool:
    environment = context.environment
    return ":" in effects.called or (
        environment.declarations.are_in_use
        and (
            any(environment.variable(name).mode for name in effects.read | effects.assigned)
            or not effects.called.isdisjoint(context.procedure_effects)
        )
    )


def run(analyser: Analyser, node: Node) -> Outcome:
    must_compile = analyser.program.must_compile
    return compiled(analyser.context, node)(()) if must_compile else node.evaluate({})
