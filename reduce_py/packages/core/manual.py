"""The text of `help`, made from the declarations of built-ins and switches."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from textwrap import fill

from modes.errors import ReduceError, did_you_mean
from reduce_py.context.catalogue import offered_by, package_names
from reduce_py.context.switches import SWITCH
from reduce_py.engine import Engine
from reduce_py.evaluation.builtins import BUILTIN
from reduce_py.evaluation.environment import UNBOUND, Deferred
from reduce_py.evaluation.suggestions import suggestion
from reduce_py.packages.core.entries import entry_of

_WIDTH = 78

OVERVIEW = """\
End a statement with ; to see its result, or with $ to hide it.

  p := (x + y)^3;            assign; a name without a value stands for itself
  df(p, x);                  differentiate; also int, solve, factorize, sub
  ws;   ws 2;   input 2;     the last result; result 2; entry 2 evaluated again
  on rounded;   off nat;     turn a switch on or off
  in "file.red"$             run a file
  bye;                       leave

  help NAME                  an operator, a statement, a switch or your own name
  help operators             all operators and commands
  help switches              all switches, and how they stand
  help packages              all that load_package loads
  help rules                 how to make, list, trace and clear rules
  help modes                 how to declare modes, and make your own"""

_RULES = """\
  operator f;
  let f(~u) => u^2 when numberp u;   ~u matches anything; the latest rule wins
  let x^2 => 1 - y^2;                powers, products and sums have rules too
  f(a) where f(~u) => 2*u;           a rule for one expression
  squares := {f(~u) => u^2};         a named list of rules, for let and where
  showrules f;                       list the rules about f
  on tracerules;                     show each rule as it is applied
  clearrules squares;   clear x^2;   remove rules"""

_MODES = """\
  modeof(x + 1);                     every value has a mode
  declare n: integer, r: real;       assigned values are coerced, or refused
  declare l: list of polynomial;     also kernel, quotient, factored, matrix
  procedure f(n: integer): real;     parameters and results have modes too
  mode point = struct(u: real, v: real);   a mode of your own
  explain(2*n + 1);                  show the modes that were found"""

_GUIDES = {"rules": _RULES, "modes": _MODES}
TOPICS = ("operators", "switches", "packages", *_GUIDES)

KEYWORDS = {
    "for": "`for k := 1:n do ...` loops; `step s until n` sets the step. With `sum`, `product`, "
    "`collect` or `join` for `do`, it has a value. `for each x in list` walks a list, and "
    "`for all x let ...` makes a rule.",
    "while": "`while test do statement` repeats a statement while the test holds.",
    "repeat": "`repeat statement until test` repeats a statement until the test holds.",
    "if": "`if test then a else b` is a statement and an expression; `else b` may be left out.",
    "begin": "`begin scalar a, b; ...; return value end` is a block with local names. "
    "`<<a; b>>` is a plain group, whose value is that of b.",
    "return": "`return value` leaves the nearest `begin` block.",
    "procedure": "`procedure f(x, y); body;` defines a function.",
    "write": '`write "p = ", p` prints its items side by side.',
    "where": "`e where x = 1, f(~u) => u^2` evaluates e with rules that end with it.",
    "define": "`define d = df` makes the reader replace one name in all later input.",
    "precedence": "`precedence op, *` makes an infix operator bind just tighter than `*`.",
}


def help_on(engine: Engine, topic: str) -> str:
    if paragraphs := list(meanings(engine, topic)):
        guide = ["", _RULES] if topic == "let" else []
        return "\n".join([*map(_filled, paragraphs), *_usage(engine, topic), *guide])
    match topic:
        case "operators":
            return _listed(
                name for name in [*engine.environment.builtins, *KEYWORDS] if name.isidentifier()
            )
        case "switches":
            on = {name for name in engine.catalogue[SWITCH] if engine.switches[name]}
            return f"On:\n{_listed(on)}\nOff:\n{_listed(engine.catalogue[SWITCH].keys() - on)}"
        case "packages":
            return _listed(package_names())
    if topic in _GUIDES:
        return _GUIDES[topic]
    if home := offered_by(BUILTIN, topic) or offered_by(SWITCH, topic):
        return f"{topic} belongs to a package; say `load_package {home};` first."
    topics = [*engine.environment.builtins, *KEYWORDS, *engine.catalogue[SWITCH], *TOPICS]
    hint = suggestion(topic, topics) or did_you_mean(topic, topics)
    raise ReduceError(f"there is no help on {topic}{hint}")


def meanings(engine: Engine, name: str) -> Iterator[str]:
    """Yield a sentence or two for each thing that a name is, the user's own first."""
    variable = engine.environment.variables.get(name)
    operator = engine.environment.operators.get(name)
    if variable and isinstance(variable.value, Deferred):
        yield f"{name} has a rule, which `clear {name}` removes."
    elif variable and variable.value is not UNBOUND:
        yield f"{name} has the value {engine.describe(variable.value)}"
    if operator and operator.procedure:
        yield f"{name} is your procedure."
    elif operator and operator.array:
        bounds = ", ".join(str(size - 1) for size in operator.array.sizes)
        yield f"{name} is your array {name}({bounds})."
    elif operator and operator.is_declared:
        kind = " ".join([*sorted(operator.properties), "operator"])
        yield f"{name} is your {kind}; `showrules {name}` lists its rules."
    if builtin := operator.active_builtin if operator else engine.environment.builtins.get(name):
        yield f"{name}: {entry_of(builtin).text}"
    elif name in KEYWORDS:
        yield f"{name}: {KEYWORDS[name]}"
    if name in engine.catalogue[SWITCH]:
        setting = "on" if engine.switches[name] else "off"
        yield f"{name} is a switch, now {setting}: {engine.catalogue[SWITCH][name].help}"


def _usage(engine: Engine, name: str) -> Iterator[str]:
    if builtin := engine.environment.operator(name).active_builtin:
        entry = entry_of(builtin)
        yield f"  {entry.call}"
        yield from (f"    {line}" for line in entry.example.splitlines())


def _filled(text: str) -> str:
    return fill(text, _WIDTH, subsequent_indent="  ")


def _listed(names: Iterable[str]) -> str:
    return fill(" ".join(sorted(set(names))), _WIDTH, initial_indent="  ", subsequent_indent="  ")
