"""Turn an analysed form into a Python function, by way of `ast`.

No text from a script reaches Python: locals are numbered, and constants and concrete functions
are passed in the function's globals. Each call gets a line number of its own, which leads from
a traceback back to the place in the script.

Python has no `goto`. A block is a `while True` around its sections, each guarded by the block's
`place`; a jump sets the place, and breaks out of every loop between it and the block.
"""

from __future__ import annotations

import ast
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import cache
from itertools import count
from typing import Any, TypeAlias

from modes.errors import ReduceError
from modes.polynomial.base import POLYNOMIAL
from modes.quotient import QUOTIENT
from modes.value import Form, Value, checked
from reduce_py.evaluation import nodes
from reduce_py.evaluation.nodes import MAX_DEPTH, Block, Callee, Node, Slot
from reduce_py.syntax.forms import Located, position_of

Code: TypeAlias = list[ast.stmt]
Compiled: TypeAlias = Callable[[Sequence[Value]], Value]

_MAX_NESTING = 16  # CPython refuses more than 20 nested blocks in one function.
_TESTS_IDENTITY = re.compile(r"\b[abc] is | is [abc]\b")
_MAX_EXPRESSION_DEPTH = 24
_PARSING_ATTEMPTS = 10
_AT: dict[str, Any] = {"lineno": 1, "col_offset": 0}
_LOAD, _STORE = ast.Load(), ast.Store()


def compile_node(body: Node, parameters: Sequence[Slot], depth: Callable[[], int]) -> Compiled:
    """Return a function that takes the parameters' values, as one tuple, and runs `body`.

    `depth` tells how many calls are under way. Direct calls count on from there in an argument.
    """
    module = _Module()
    main = _Compiler(module)
    code = main.returning(body)
    if parameters:
        targets: list[ast.expr] = [_target(main.local(slot)) for slot in parameters]
        code.insert(0, ast.Assign([ast.Tuple(targets, _STORE, **_AT)], _name("args"), **_AT))
    if module.counts_depth:
        code[:0] = _parsed(f"depth = {module.name_of(depth)}() - 1").body
    main.define("run", ["args"], code)
    while module.waiting:
        callee, compiler = module.waiting.pop(), _Compiler(module)
        code = compiler.within_depth(callee.body, callee.refuse)
        compiler.define(
            module.callees[callee], ["depth", *map(compiler.local, callee.parameters)], code
        )
    run: Compiled = module.globals["run"]
    return run


class _Module:
    """What the functions of one program share."""

    def __init__(self) -> None:
        self.forms: list[Form] = [None, None]
        self.globals: dict[str, Any] = {"ReduceError": ReduceError}
        self.globals["locate"] = _locator(self.forms, self.globals)
        self.callees: dict[Callee, str] = {}
        self.waiting: list[Callee] = []
        self.counts_depth = False

    def name_of(self, constant: object) -> str:
        name = f"c{id(constant)}"
        self.globals[name] = constant
        return name

    def function_of(self, callee: Callee) -> str:
        if callee not in self.callees:
            self.callees[callee] = f"run{len(self.callees)}"
            self.waiting.append(callee)
        return self.callees[callee]


class _Level:
    """A Python loop or inner function, and the blocks that jumps leave it for."""

    def __init__(self, block: Block | None = None, *, is_function: bool = False) -> None:
        self.block = block
        self.is_function = is_function
        self.escapes: dict[Block, None] = {}

    def leave(self) -> ast.stmt:
        return ast.Return(None, **_AT) if self.is_function else ast.Break(**_AT)


class _Compiler:
    def __init__(self, module: _Module) -> None:
        self.module = module
        self.names: dict[object, str] = {}
        self.serials = count(1)
        self.forms = module.forms
        self.line = 1
        self.levels: list[_Level] = []
        self.shared: set[str] = set()
        """Locals that must be bound from the start, because inner functions use them."""
        self.bulky: set[str] = set()
        """Temporaries that may hold much memory, and whose one use is still to come."""
        self.nesting = self.depth = 0

    def returning(self, body: Node) -> Code:
        """Return the code of a function's body. Each branch of a last `if` returns for itself."""
        code: Code = []
        while isinstance(body, nodes.If):
            test = self.value(body.test, code)
            code.append(ast.If(test, self.returning(body.then), [], **_AT))
            body = body.otherwise
        code.append(ast.Return(self.value(body, code), **_AT))
        return code

    def within_depth(self, body: Node, refuse: Callable[[], object]) -> Code:
        check = f"if depth >= {MAX_DEPTH}: {self.module.name_of(refuse)}()"
        return [*_parsed(check).body, *self.returning(body)]

    def define(self, name: str, parameters: Sequence[str], code: Code) -> None:
        tree = ast.Module([self.definition(name, parameters, code)], [])
        exec(compile(tree, "<compiled>", "exec"), self.module.globals)

    def definition(
        self, name: str, parameters: Sequence[str], code: Code, captured: Sequence[str] = ()
    ) -> ast.stmt:
        frame = "\n try: pass\n except ReduceError as error: locate(error); raise"
        function: Any = _parsed(f"def {name}({', '.join(parameters)}):{frame}").body[0]
        unbound = self.shared.difference(parameters, captured)
        function.body[0].body = [*[_assign(each, _literal(None)) for each in unbound], *code]
        function.body[:0] = [ast.Nonlocal([each], **_AT) for each in captured]
        return checked(ast.FunctionDef, function)

    def closure(self, node: nodes.Lambda, code: Code) -> ast.expr:
        inner = _Compiler(self.module)
        inner.names, inner.serials = self.names, self.serials
        body, name = inner.within_depth(node.body, node.refuse), self.local(node)
        parameters = ["depth", *map(self.local, node.parameters)]
        code.append(inner.definition(name, parameters, body, list(map(self.local, node.captured))))
        self.shared.update(map(self.local, node.captured))
        return _name(name)

    def local(self, owner: object) -> str:
        if owner not in self.names:
            self.names[owner] = f"v{next(self.serials)}"
        return self.names[owner]

    def constant(self, value: object) -> ast.expr:
        if value is None or (isinstance(value, int) and value.bit_length() < 64):
            return _literal(value)
        return _name(self.module.name_of(value))

    def temporary(self, expression: ast.expr, node: Node, code: Code) -> ast.expr:
        name = f"t{next(self.serials)}"
        self.consume(_assign(name, expression), code)
        if node.mode in (POLYNOMIAL, QUOTIENT):
            self.bulky.add(name)
        return _name(name)

    def consume(self, statement: ast.Assign | ast.Expr, code: Code) -> None:
        """Append a statement, and then let go of the large temporaries that it has used up."""
        code.append(statement)
        if self.bulky:
            spent = self.bulky & {x.id for x in ast.walk(statement.value) if type(x) is ast.Name}
            code += [_assign(name, _literal(None)) for name in sorted(spent)]
            self.bulky -= spent

    def run(self, node: Node, code: Code) -> Code:
        """Append the statements that evaluate `node` for its effects."""
        while isinstance(node, nodes.Widened | nodes.Narrowed | nodes.Crossed):
            node = node.operands[-1]
        if isinstance(node, nodes.Group):
            for step in node.steps:
                self.run(step, code)
            return code
        if isinstance(node, nodes.If):
            test = self.value(node.test, code)
            code.append(ast.If(test, self.run(node.then, []), self.run(node.otherwise, []), **_AT))
            return code
        expression = self.value(node, code)
        if not _is_atom(expression) or not code:
            self.consume(ast.Expr(expression, **_AT), code)
        return code

    def value(self, node: Node, code: Code) -> ast.expr:
        """Return an expression for `node`, after appending any statements that it needs."""
        match node:
            case nodes.Constant(value):
                return self.constant(value)
            case nodes.Load(slot):
                return _name(self.local(slot))
            case nodes.Store(slot, value):
                self.consume(_assign(self.local(slot), self.value(value, code)), code)
                return _name(self.local(slot))
            case nodes.Call() | nodes.Invoke() | nodes.Apply():
                return self.call(node, code)
            case nodes.Lambda():
                return self.closure(node, code)
            case nodes.Once():
                first: Code = []
                kept = self.local(node.slot)
                first.append(_assign(kept, self.value(node.value, first)))
                is_unset = ast.Compare(_name(kept), [ast.Is()], [_literal(None)], **_AT)
                code.append(ast.If(is_unset, first, [], **_AT))
                return _name(kept)
            case nodes.Pack(items):
                return ast.Tuple(self.values(items, code), _LOAD, **_AT)
            case nodes.If():
                return self.choice(node, code)
            case nodes.Group(steps):
                for step in steps[:-1]:
                    self.run(step, code)
                return self.value(steps[-1], code)
            case nodes.Jump():
                self.jump(node, code)
                return _literal(None)
        with self.room_to_nest(code) as inner:
            return self.compound(node, inner)

    def values(self, operands: Sequence[Node], code: Code) -> list[ast.expr]:
        """Compile operands, saving the earlier ones if a later one needs statements."""
        expressions: list[ast.expr] = []
        saved = 0
        for operand in operands:
            prelude: Code = []
            expression = self.value(operand, prelude)
            if prelude:
                for at in range(saved, len(expressions)):
                    if not isinstance(operands[at], nodes.Constant):
                        expressions[at] = self.temporary(expressions[at], operands[at], code)
                saved = len(expressions)
                code += prelude
            expressions.append(expression)
        return expressions

    def call(self, node: nodes.Call | nodes.Invoke | nodes.Apply, code: Code) -> ast.expr:
        outer_line = self.line
        if isinstance(node.form, Located):
            self.line = len(self.forms)
            self.forms.append(node.form)
        at = {"lineno": self.line, "col_offset": 0}
        self.depth += 1
        operands = self.values(node.children(), code)
        self.depth -= 1
        self.line = outer_line
        if not isinstance(node, nodes.Call):
            if isinstance(node, nodes.Invoke):
                operands.insert(0, _name(self.module.function_of(node.callee)))
            self.module.counts_depth = True
            deeper = ast.BinOp(_name("depth"), ast.Add(), _literal(1), **_AT)
            expression: ast.expr = ast.Call(operands[0], [deeper, *operands[1:]], [], **at)
        elif node.inline is None:
            expression = ast.Call(self.constant(node.function), operands, [], **at)
        else:
            steps, template, uses_each_once, classes = _template(node.inline)
            if not uses_each_once:
                pairs = zip(operands, node.operands, strict=True)
                operands = [x if _is_atom(x) else self.temporary(x, of, code) for x, of in pairs]
            if _TESTS_IDENTITY.search(node.inline):  # Python warns of `is` beside a literal.
                operands = [
                    _name(self.module.name_of(x.value)) if isinstance(x, ast.Constant) else x
                    for x in operands
                ]
            meanings = {
                "function": self.constant(node.function),
                "new": _name(f"t{next(self.serials)}"),
                **dict(zip("abc", operands, strict=False)),
                **{name: self.constant(node.function.__globals__[name]) for name in classes},
            }
            code += _instantiate(steps, meanings, at)
            expression = _instantiate(template, meanings, at)
        is_deep = self.depth and self.depth % _MAX_EXPRESSION_DEPTH == 0
        return self.temporary(expression, node, code) if is_deep else expression

    def choice(self, node: nodes.If, code: Code) -> ast.expr:
        test = self.value(node.test, code)
        then: Code = []
        otherwise: Code = []
        first, second = self.value(node.then, then), self.value(node.otherwise, otherwise)
        if not then and not otherwise:
            return ast.IfExp(test, first, second, **_AT)
        result = self.local(node)
        then.append(_assign(result, first))
        otherwise.append(_assign(result, second))
        code.append(ast.If(test, then, otherwise, **_AT))
        return _name(result)

    def compound(self, node: Node, code: Code) -> ast.expr:
        body: Code = []
        result = self.local(node)
        match node:
            case nodes.Within(context, inside):
                manager = ast.withitem(self.value(context, code))
                body.append(_assign(result, self.value(inside, body)))
                code.append(ast.With([manager], body, **_AT))
                return _name(result)
            case nodes.While(test, repeated):
                with self.level(_Level(), code):
                    stops = ast.UnaryOp(ast.Not(), self.value(test, body), **_AT)
                    body.append(ast.If(stops, [ast.Break(**_AT)], [], **_AT))
                    code.append(ast.While(_literal(True), self.run(repeated, body), [], **_AT))
            case nodes.ForEach(slot, items, repeated):
                variable, source = _target(self.local(slot)), self.value(items, code)
                with self.level(_Level(), code):
                    code.append(ast.For(variable, source, self.run(repeated, body), [], **_AT))
            case nodes.Block(_, sections):
                place = self.local((node, "place"))
                code += [_assign(result, _literal(None)), _assign(place, _literal(0))]
                with self.level(_Level(node), code):
                    for at, section in enumerate(sections):
                        reached = _compare(place, ast.LtE(), at)
                        body.append(ast.If(reached, self.run(section, []), [], **_AT))
                    code.append(ast.While(_literal(True), [*body, ast.Break(**_AT)], [], **_AT))
                return _name(result)
        return _literal(None)

    def jump(self, node: nodes.Jump, code: Code) -> None:
        block = node.block
        code.append(_assign(self.local(block), self.value(node.value, code)))
        place = len(block.sections) if node.label is None else block.labels.index(node.label) + 1
        code.append(_assign(self.local((block, "place")), _literal(place)))
        innermost = self.levels[-1]
        if innermost.block is block:
            code.append(ast.Continue(**_AT))
        else:
            innermost.escapes[block] = None
            self.shared.add("jump")
            code += [_assign("jump", _literal(id(block))), innermost.leave()]

    @contextmanager
    def level(self, level: _Level, code: Code) -> Iterator[None]:
        """Compile a loop, and after it pass on the jumps that left it."""
        self.levels.append(level)
        yield
        self.levels.pop()
        for block in level.escapes:
            outer = self.levels[-1]
            if outer.block is block:
                onward = [_assign("jump", _literal(None)), ast.Continue(**_AT)]
            else:
                outer.escapes[block] = None
                onward = [outer.leave()]
            code.append(ast.If(_compare("jump", ast.Eq(), id(block)), onward, [], **_AT))

    @contextmanager
    def room_to_nest(self, code: Code) -> Iterator[Code]:
        """Give a place for one more nested block: `code`, or the body of an inner function."""
        self.nesting += 1
        if self.nesting % _MAX_NESTING:
            yield code
        else:
            with self.level(_Level(is_function=True), code):
                body: Code = []
                yield body
                found = (part for statement in body for part in ast.walk(statement))
                stored = {x.id for x in found if isinstance(x, ast.Name) and x.ctx is _STORE}
                self.shared |= stored | {"jump"}
                inner: Any = _parsed("def inner(): pass\ninner()")
                inner.body[0].body = [ast.Nonlocal([*stored | {"jump"}], **_AT), *body]
                code += inner.body
        self.nesting -= 1


def _locator(forms: list[Form], own: dict[str, Any]) -> Callable[[ReduceError], None]:
    def locate(error: ReduceError) -> None:
        trace, line = error.__traceback__, 0
        while not error.position and trace is not None and trace.tb_frame.f_globals is own:
            if line and trace.tb_frame.f_code.co_name != "inner":
                break
            line, trace = trace.tb_lineno, trace.tb_next
        if 0 < line < len(forms):
            error.position = position_of(forms[line])

    return locate


def _parsed(text: str) -> ast.Module:
    """Some releases of Python 3.11 fail here if another thread parses at the same moment."""
    for _ in range(_PARSING_ATTEMPTS - 1):
        with suppress(SystemError):
            return ast.parse(text)
    return ast.parse(text)


@cache
def _template(text: str) -> tuple[list[ast.stmt], ast.expr, bool, set[str]]:
    """Read an expression, which statements may precede.

    It may name the operands `a`, `b` and `c`, the `function`, a local `new`, and the capitalised
    names of the function's module. Tell too whether it uses each operand once, and which those are.
    """
    *steps, last = _parsed(text).body
    assert isinstance(last, ast.Expr)
    tree = last.value
    used = [x.id for x in ast.walk(tree) if isinstance(x, ast.Name) and x.id in ("a", "b", "c")]
    is_plain = not steps and not isinstance(tree, ast.IfExp)
    names = (x.id for part in (*steps, tree) for x in ast.walk(part) if isinstance(x, ast.Name))
    capitals = {name for name in names if name[0].isupper()}
    return steps, tree, is_plain and len(used) == len(set(used)), capitals


def _instantiate(template: Any, meanings: dict[str, ast.expr], at: dict[str, int]) -> Any:
    if isinstance(template, list):
        return [_instantiate(item, meanings, at) for item in template]
    if not isinstance(template, ast.expr | ast.stmt):
        return template
    if isinstance(template, ast.Name) and template.id in meanings:
        meaning = meanings[template.id]
        return meaning if isinstance(template.ctx, ast.Load) else _target(ast.unparse(meaning))
    parts = [_instantiate(getattr(template, field), meanings, at) for field in template._fields]
    return type(template)(*parts, **at)


def _is_atom(expression: ast.expr) -> bool:
    return isinstance(expression, ast.Name | ast.Constant)


def _literal(value: int | None) -> ast.expr:
    return ast.Constant(value, **_AT)


def _name(name: str) -> ast.expr:
    return ast.Name(name, _LOAD, **_AT)


def _target(name: str) -> ast.Name:
    return ast.Name(name, _STORE, **_AT)


def _assign(name: str, value: ast.expr) -> ast.Assign:
    return ast.Assign([_target(name)], value, **_AT)


def _compare(name: str, relation: ast.cmpop, number: int) -> ast.expr:
    return ast.Compare(_name(name), [relation], [_literal(number)], **_AT)
