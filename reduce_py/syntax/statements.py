"""Read the statements that begin with a keyword. `forms` shows what each becomes."""

from __future__ import annotations

from collections.abc import Callable

from modes.kernel import Kernel
from modes.value import Compound, Form, checked, operands_of
from reduce_py.syntax.declarations import at_name, read_declared_names, read_mode, read_names
from reduce_py.syntax.forms import ARITHMETIC, has_head, like
from reduce_py.syntax.grammar import Grammar, StatementReader
from reduce_py.syntax.lexer import END, LITERAL, NAME, NUMBER, SYMBOL, Token
from reduce_py.syntax.parser import Parser

_ACTIONS = ("do", "sum", "product", "collect", "join", "conc")
_LOOP_WORDS = frozenset({*_ACTIONS, "step"})
_RULE_COMMANDS = ("let", "match", "clear")
_FOR_ALL_VERBS = (*_RULE_COMMANDS, "saveas")
_OTHER_PROCEDURES = ("matrixproc", "listproc")
_LOCAL_KINDS = ("scalar", "integer", "real")
_OVERLOADED = {"+": "plus", "-": "minus", "*": "times", "/": "quotient"}
_OVERLOADED |= {"^": "expt", "**": "expt", "=": "equal", "<": "lessp"}

KEYWORDS: dict[str, StatementReader] = {}
COMMANDS: dict[str, StatementReader] = {}


def plain_grammar() -> Grammar:
    """Return the grammar of this module alone, in which the system's own formulas are written."""
    return Grammar(KEYWORDS, COMMANDS)


def _reads(table: dict[str, StatementReader], *words: str) -> Callable[[StatementReader], None]:
    return lambda reader: table.update(dict.fromkeys(words, reader))


def read_arguments(parser: Parser, word: Token) -> Form:
    """Read `word a, b` or `word(a, b)`. Without an operand, the word is an ordinary variable."""
    is_signed = word.value in _RULE_COMMANDS and parser.at("-")
    if not (parser.at_operand() or is_signed or parser.at(*parser.grammar.user_infix)):
        return None
    is_bracketed, items = parser.at("("), _sequence(parser)
    if is_bracketed and _goes_on_from_a_call(items[0]):
        return None  # A matrix or an operator of the script's has the command's name.
    return parser.form(word, word.value, *items)


def _goes_on_from_a_call(form: Form) -> bool:
    """Recognise what is left of `f(1) := 2` or `f(1, 2) + 3` without the `f`."""
    if has_head(form, *ARITHMETIC, "where"):
        return has_head(form[1], ",") or _goes_on_from_a_call(form[1])
    return has_head(form, "setq")


def _sequence(parser: Parser) -> Compound:
    """Read expressions between commas, with or without brackets round them all."""
    first, *others = parser.separated(parser.expression)
    return first[1:] if has_head(first, ",") and not others else (first, *others)


def read_bare_word(parser: Parser, word: Token) -> Form:
    """Read a command that takes nothing, such as `showtime`."""
    return parser.form(word, word.value) if parser.at_statement_end() else None


def _body(parser: Parser) -> Form:
    return "nil" if parser.at_statement_end() and parser.peek().kind != END else parser.statement()


@_reads(KEYWORDS, "if")
def _if(parser: Parser, word: Token) -> Form:
    test = parser.expression()
    parser.expect("then")
    branches = [_body(parser)]
    if parser.accept("else"):
        branches.append(_body(parser))
    return parser.form(word, "if", test, *branches)


@_reads(KEYWORDS, "for")
def _for(parser: Parser, word: Token) -> Form:
    name = parser.name()
    if not parser.accept(":="):
        if name in ("each", "all"):
            return KEYWORDS["for" + name](parser, word)
        raise parser.unexpected(":=")
    start = parser.expression_until(_LOOP_WORDS)
    step: Form = 1
    if parser.accept("step"):
        step = parser.expression()
        parser.expect("until")
    elif not parser.accept(":"):
        raise parser.unexpected(": or step")
    limit = parser.expression_until(_LOOP_WORDS)
    return parser.form(word, "for", name, start, step, limit, _action(parser, name))


@_reads(KEYWORDS, "foreach")
def _for_each(parser: Parser, word: Token) -> Form:
    name = parser.name()
    if not (takes_tails := parser.accept("on")):
        parser.expect("in")
    items = parser.expression_until(_LOOP_WORDS)
    if takes_tails:
        items = parser.form(word, "tails:", items)
    return parser.form(word, "foreach", name, items, _action(parser, name))


def _action(parser: Parser, counter: str) -> Form:
    if not parser.at(*_ACTIONS):
        raise parser.unexpected("do, sum, product, collect or join")
    action, body = parser.take(), _body(parser)
    if counter in parser.grammar.shared:  # The global of that name takes the counter's value.
        body = parser.form(action, "where", ("<<", body), ("equal", Kernel(counter), counter))
    return parser.form(action, "join" if action.value == "conc" else action.value, body)


@_reads(KEYWORDS, "forall")
def _for_all(parser: Parser, word: Token) -> Form:
    names = parser.separated(parser.name)
    condition: Form = "t"
    if parser.accept("such"):
        parser.expect("that")
        condition = parser.expression_until(frozenset(_FOR_ALL_VERBS))
    if not parser.at(*_FOR_ALL_VERBS):
        raise parser.unexpected("let, match, clear or saveas")
    verb = parser.take()
    command = parser.form(verb, verb.value, *_sequence(parser))
    return parser.form(word, "forall", (",", *names), condition, command)


@_reads(KEYWORDS, "while")
def _while(parser: Parser, word: Token) -> Form:
    test = parser.expression()
    parser.expect("do")
    return parser.form(word, "while", test, _body(parser))


@_reads(KEYWORDS, "repeat")
def _repeat(parser: Parser, word: Token) -> Form:
    body = _body(parser)
    parser.expect("until")
    return parser.form(word, "repeat", body, parser.expression())


@_reads(KEYWORDS, "<<")
def _group(parser: Parser, word: Token) -> Form:
    statements = []
    while parser.peek().kind != END:
        statements.append(_body(parser))
        if not (parser.accept(";") or parser.accept("$")):
            break
    parser.expect(">>", word)
    return parser.form(word, "<<", *statements)


@_reads(KEYWORDS, "begin")
def _block(parser: Parser, word: Token) -> Form:
    locals_, statements = list[Compound](), list[Form]()
    outer_prefix, parser.prefix = parser.prefix, None
    while not parser.at("end") and parser.peek().kind != END:
        if parser.accept(";") or parser.accept("$"):
            continue
        first = parser.take()
        if first.kind == NAME and parser.accept(":"):
            statements.append(parser.form(first, "label:", first.value))
            continue
        if first.value in _LOCAL_KINDS and parser.peek().kind == NAME:
            locals_ += _locals(parser, first)
        elif (
            first.value == "declare"
            and "declare" not in parser.grammar.user_names
            and at_name(parser)
        ):
            _declare_locals(locals_, read_declared_names(parser))
        else:
            parser.rewind(first.offset)
            statements.append(parser.whole_statement())
        if not (parser.at(";", "$", "end") or parser.peek().kind == END):
            raise parser.unexpected("; or end")
    parser.expect("end", word)
    parser.prefix = outer_prefix
    switches = [x for x in locals_ if x[0] == "scalar" and len(x) == 2 and str(x[1])[0] == "*"]
    block = parser.form(
        word, "begin", (",", *[x for x in locals_ if x not in switches]), *statements
    )
    return parser.form(word, "switches:", block, *[x[1] for x in switches]) if switches else block


def _locals(parser: Parser, kind: Token) -> list[Compound]:
    def local() -> Compound:
        name = parser.name()
        initial = [parser.expression()] if parser.accept(":=") else []
        return parser.form(kind, kind.value, name, *initial)

    return parser.separated(local)


def _declare_locals(locals_: list[Compound], declared: list[Compound]) -> None:
    """Give the block's locals their modes; a name that is not one of them yet becomes one."""
    places = {local[1]: at for at, local in enumerate(locals_)}
    for new in declared:
        if new[1] in places:
            old = locals_[places[new[1]]]
            locals_[places[new[1]]] = like(new, (*new, *old[3 if old[0] == ":" else 2 :]))
        else:
            locals_.append(new)


@_reads(KEYWORDS, "return")
def _return(parser: Parser, word: Token) -> Form:
    return parser.form(word, "return", _body(parser))


@_reads(KEYWORDS, "write")
def _write(parser: Parser, word: Token) -> Form:
    return parser.form(word, "write", *(() if parser.at_statement_end() else _sequence(parser)))


@_reads(COMMANDS, "go", "goto")
def _goto(parser: Parser, word: Token) -> Form:
    if parser.peek().kind != NAME:
        return None
    if word.value == "go":
        parser.accept("to")
    return parser.form(word, "goto", parser.name())


@_reads(COMMANDS, "algebraic", "integer", "real", "procedure", *_OTHER_PROCEDURES)
def _procedure(parser: Parser, word: Token) -> Form:
    if word.value in _OTHER_PROCEDURES:
        if not at_name(parser):
            return None
    elif word.value != "procedure" and not parser.accept("procedure"):
        return _body(parser) if word.value == "algebraic" else None
    name = _OVERLOADED[parser.take().word] if parser.at(*_OVERLOADED) else parser.name()
    parameters = []
    if parser.accept("("):
        parameters = [] if parser.at(")") else read_names(parser)
        parser.expect(")")
    elif parser.peek().kind == NAME:
        parameters = [parser.name()]
        if parameters[0] in parser.grammar.user_infix and parser.peek().kind == NAME:
            name, parameters = checked(str, parameters[0]), [name, parser.name()]
    result = [read_mode(parser)] if parser.accept(":") else []
    if not any(map(parser.accept, (";", "$", "=", ":="))):
        raise parser.unexpected("; after the procedure's heading")
    kind = "integer" if word.value == "integer" else "algebraic"
    parameters, body = _with_declared_parameters(parameters, _own_body(parser, name))
    return parser.form(word, "procedure", kind, name, (",", *parameters), body, *result)


def _own_body(parser: Parser, name: str) -> Form:
    """Read a procedure's body, in which its name already hides a command of that name."""
    hidden = parser.grammar.user_names
    parser.grammar.user_names = hidden | {name}
    try:
        return _body(parser)
    finally:
        parser.grammar.user_names = hidden


def _with_declared_parameters(parameters: list[Form], body: Form) -> tuple[list[Form], Form]:
    """In `procedure f(n); begin declare n: integer; ...` the declaration is the parameter's."""
    if not has_head(body, "begin"):
        return parameters, body
    declared = [checked(tuple, local) for local in operands_of(body[1])]
    modes = {x[1]: x for x in declared if x[0] == ":" and len(x) == 3 and x[1] in parameters}
    locals_ = [local for local in declared if local is not modes.get(local[1])]
    body = like(body, ("begin", (",", *locals_), *body[2:]))
    return [modes.get(parameter, parameter) for parameter in parameters], body


@_reads(COMMANDS, "define")
def _define(parser: Parser, word: Token) -> Form:
    if parser.peek().kind != NAME:
        return None

    def definition() -> None:
        name = parser.name()
        parser.expect("=")
        first = parser.take()
        if first.kind in (NAME, NUMBER, SYMBOL) and parser.at(",", ";", "$"):
            parser.grammar.definitions[name] = (first.kind, first.value)
        else:
            parser.rewind(first.offset)
            parser.grammar.definitions[name] = (LITERAL, parser.expression())

    parser.separated(definition)
    return "nil"


@_reads(COMMANDS, "precedence")
def _precedence(parser: Parser, word: Token) -> Form:
    if parser.peek().kind != NAME:
        return None
    name = parser.name()
    parser.expect(",")
    if parser.at_statement_end():
        raise parser.unexpected("an infix operator")
    parser.grammar.place_above(name, parser.take().word)
    return "nil"
