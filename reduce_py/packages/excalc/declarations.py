"""The statements that declare forms, indices and coframes."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise

from modes.arithmetic import is_number, is_scalar
from modes.lists import String
from modes.value import Compound, checked, head_of, operands_of
from reduce_py.analysis.meval import Analyser
from reduce_py.evaluation.builtins import Disturbs
from reduce_py.packages import Engine, Form, List, Package, ReduceError, Value
from reduce_py.packages.arguments import kernels_named, name_given, names_given
from reduce_py.packages.core import rules
from reduce_py.packages.excalc import coframes, names
from reduce_py.packages.excalc.indices import index_of
from reduce_py.packages.excalc.reading import read_coframe, read_symmetries
from reduce_py.packages.excalc.space import PARTIAL, VECTOR, D, Permutation, Space, combination
from reduce_py.packages.excalc.tensors import tensor_named
from reduce_py.printing.formats import render
from reduce_py.printing.result import Result
from reduce_py.syntax.forms import has_head, name_of
from reduce_py.syntax.statements import read_bare_word

PACKAGE = Package("declarations")

_ALL = Disturbs.EVERYTHING


def _flat(forms: Sequence[Form]) -> Iterator[Form]:
    for form in forms:
        if isinstance(form, List) or has_head(form, "list", ","):
            yield from _flat(form.items if isinstance(form, List) else form[1:])
        else:
            yield form


def _sides(engine: Engine, items: Sequence[Form], wanted: str) -> Iterator[tuple[Form, Form]]:
    """Yield each thing on the left of some equations, with its right side."""
    for item in _flat(items):
        if not has_head(item, "equal"):
            raise engine.refusal(wanted, item)
        yield from ((left, item[2]) for left in _flat([item[1]]))


def _foreseeing(named: Callable[[Form], Iterator[str]]) -> Callable[[Analyser, Compound], None]:
    """Make names indexed once their declaration is analysed, for what follows in its block."""

    def analyse(analyser: Analyser, form: Compound) -> None:
        engine = checked(Engine, analyser.context)
        for name in (name for item in form[1:] for name in named(item)):
            is_free = name not in analyser.scope and name not in analyser.special_forms
            if is_free and not engine.environment.operator(name).has_meaning:
                names.make_indexed(engine, name)

    return analyse


def _called(item: Form) -> Iterator[str]:
    for each in _flat([item]):
        for left in _flat([each[1] if has_head(each, "equal") else each]):
            if isinstance(left, tuple) and left[0] not in ("metric", "signature", "mkid"):
                yield head_of(left)


def _named(item: Form) -> Iterator[str]:
    yield from [item] if isinstance(item, str) else []


def _is_symbolic(value: Value) -> bool:
    return is_scalar(value) and not is_number(value)


def _declare(engine: Engine, form: Form, degree: Value, what: str) -> None:
    if isinstance(form, tuple) and len(form) > 1 and form[0] != "mkid":
        names.declare_tensor(engine, head_of(form), len(form) - 1, degree)
    else:
        names.declare_form(engine, name_given(engine, form, what), degree)


@PACKAGE.command("pform", disturbs=_ALL, analyse=_foreseeing(_called))
def pform(engine: Engine, *equations: Form) -> None:
    """`pform f = 0, {p, q} = 1, w(j,k) = 2` declares forms of these degrees, and clears them.

    >>> pform {p, q} = 1; q^p;
     - p^q
    """
    for left, right in _sides(engine, equations, "pform wants equations such as p = 1"):
        degree = engine.evaluate_exactly(right)
        if not (type(degree) is int or _is_symbolic(degree)):
            raise engine.refusal("a degree must be an integer, or symbolic", degree)
        _declare(engine, left, degree, "pform")


@PACKAGE.command("tvector", disturbs=_ALL, analyse=_foreseeing(_called))
def tvector(engine: Engine, *vectors: Form) -> None:
    """`tvector v, w(j)` declares tangent vectors.

    >>> tvector v; pform {p, q} = 1; v _| (p^q);
    v _| p*q - v _| q*p
    """
    for vector in _flat(vectors):
        _declare(engine, vector, VECTOR, "tvector")


@PACKAGE.command("clear", disturbs=_ALL)
def clear(engine: Engine, *items: Form) -> None:
    """As without the package; a form or an indexed name becomes a plain name too.

    >>> pform p = 1; clear p; d p;
    0
    """
    rules.clear(engine, *items)
    for name in filter(None, map(name_of, _flat(items))):
        names.forget(engine, name)


@PACKAGE.command("fdomain", disturbs=_ALL)
def fdomain(engine: Engine, *equations: Form) -> None:
    """`fdomain f = f(x, y)` gives the variables of a function, for `d` and `@`.

    >>> pform {f, x} = 0; fdomain f = f(x); d f;
    d(x)*@(f,x)
    """
    wanted = "fdomain wants equations such as f = f(x, y)"
    for left, right in _sides(engine, equations, wanted):
        name = head_of(left) if isinstance(left, tuple) else name_of(left)
        if name is None or not isinstance(right, tuple):
            raise engine.refusal(wanted, ("equal", left, right))
        variables = kernels_named(engine, right[1:], "fdomain")
        if any(
            engine.dependencies.depends(variable, engine.environment.variable(name).kernel)
            for variable in variables
        ):
            raise ReduceError(f"{name} would be a function of itself")
        names.declare_domain(engine, name, variables)


@PACKAGE.command("spacedim", disturbs=_ALL)
def spacedim(engine: Engine, dimension: Form) -> None:
    """`spacedim n` makes every product or derivative of a degree above `n` zero.

    >>> spacedim 3; pform w = 2; w^w;
    0
    """
    value, space = engine.evaluate_exactly(dimension), engine.state(Space)
    if not (value > 0 if type(value) is int else _is_symbolic(value)):
        raise engine.refusal("spacedim wants a positive integer, or a symbolic one", value)
    space.dimension = value
    space.declared(engine)


@PACKAGE.command("indexrange", disturbs=_ALL)
def indexrange(engine: Engine, *items: Form) -> None:
    """`indexrange 1, 2, 3` sets what dummies run through; `{j, k} = {x, y}` only for these.

    >>> indexrange 1, 2; pform u(j) = 0; u(j)*u(-j);
    u( - 1)*u(1) + u( - 2)*u(2)
    """

    def indices(form: Form) -> list[str]:
        values = _flat([engine.evaluate_exactly(form)])
        return [index_of(engine, engine.evaluate_exactly(value)).name for value in values]

    space, whole, ranges = engine.state(Space), list[str](), dict[str, Sequence[str]]()
    for item in items:
        whole += (own := indices(item[2] if has_head(item, "equal") else item))
        if has_head(item, "equal"):
            ranges |= dict.fromkeys(names_given(engine, [item[1]], "indexrange"), own)
    earlier = space.range if ranges and space.ranges else ()
    space.range = list(dict.fromkeys([*earlier, *whole]))
    space.ranges = space.ranges | ranges if ranges else {}
    space.declared(engine)


@PACKAGE.command("nosum", disturbs=_ALL)
def nosum(engine: Engine, *indices: Form) -> None:
    """`nosum j` leaves the terms with this dummy as they are written.

    >>> indexrange 1, 2; pform u(j) = 0; nosum j; u(j)*u(-j);
    u( - j)*u(j)
    """
    engine.state(Space).unsummed.update(names_given(engine, indices, "nosum"))


@PACKAGE.command("renosum", disturbs=_ALL)
def renosum(engine: Engine, *indices: Form) -> None:
    """Undoes `nosum`.

    >>> indexrange 1; pform u(j) = 0; nosum j; renosum j; u(j)*u(-j);
    u( - 1)*u(1)
    """
    engine.state(Space).unsummed.difference_update(names_given(engine, indices, "renosum"))
    engine.state(Space).declared(engine)


def _expansion(engine: Engine, operators: Sequence[Form], what: str) -> set[str]:
    chosen = set(names_given(engine, operators, what))
    if not chosen <= {D, PARTIAL}:
        raise ReduceError(f"{what} wants d or @")
    engine.state(Space).declared(engine)
    return chosen


@PACKAGE.command("noxpnd", disturbs=_ALL)
def noxpnd(engine: Engine, *operators: Form) -> None:
    """`noxpnd d` leaves the derivative of a wedge, and of a function with a domain, unexpanded.

    >>> pform {p, q} = 1; noxpnd d; d(p^q);
    d(p^q)
    """
    engine.state(Space).unexpanded |= _expansion(engine, operators, "noxpnd")


@PACKAGE.command("xpnd", disturbs=_ALL)
def xpnd(engine: Engine, *operators: Form) -> None:
    """Undoes `noxpnd`.

    >>> pform {p, q} = 1; noxpnd d; w := d(p^q)$ xpnd d; w;
    d(p)^q - p^d(q)
    """
    engine.state(Space).unexpanded -= _expansion(engine, operators, "xpnd")


@PACKAGE.command("forder", disturbs=_ALL)
def forder(engine: Engine, *forms: Form) -> None:
    """`forder q, p` puts these factors first in a wedge.

    >>> pform {p, q} = 1; forder q; p^q;
     - q^p
    """
    space, chosen = engine.state(Space), kernels_named(engine, forms, "forder")
    space.first_factors = [*[x for x in space.first_factors if x not in chosen], *chosen]
    space.declared(engine)


@PACKAGE.command("remforder", disturbs=_ALL)
def remforder(engine: Engine, *forms: Form) -> None:
    """Undoes `forder` for these factors.

    >>> pform {p, q} = 1; forder q; remforder q; p^q;
    p^q
    """
    space, chosen = engine.state(Space), kernels_named(engine, forms, "remforder")
    space.first_factors = [factor for factor in space.first_factors if factor not in chosen]
    space.declared(engine)


@PACKAGE.command("index_symmetries", reader=read_symmetries, disturbs=_ALL)
def index_symmetries(engine: Engine, *items: Form) -> None:
    """`index_symmetries r(j,k,m,n): antisymmetric in {j,k},{m,n} symmetric in {{j,k},{m,n}}`.

    Without `in`, the symmetry is in all the indices. Only independent components are printed.

    >>> indexrange 1, 2; pform w(j,k) = 0; index_symmetries w(j,k): antisymmetric; w(2,1);
     - w(1,2)
    """
    if not all(has_head(item, ",") for item in items):
        raise ReduceError("index_symmetries is a statement, and cannot stand in an expression")
    for call, *groups in map(operands_of, items):
        if not isinstance(call, tuple):
            raise engine.refusal("index_symmetries wants a name with its indices", call)
        dummies = [x[1] if has_head(x, "minus") else x for x in call[1:]]
        tensor = tensor_named(engine, head_of(call), len(dummies))
        symmetries = {}
        for sign, group in map(operands_of, groups):
            members = dummies if group is None else operands_of(group)
            for first, second in pairwise(list(_flat([member])) for member in members):
                symmetries[_exchange(dummies, first, second)] = 1 if sign == 1 else -1
        tensor.symmetries = symmetries
        engine.state(Space).declared(engine, [head_of(call)])


def _exchange(
    dummies: Sequence[Form], first: Sequence[Form], second: Sequence[Form]
) -> Permutation:
    both = [*first, *second]
    if len(first) != len(second) or len(set(both) & set(dummies)) < len(both):
        raise ReduceError("a symmetry exchanges equally many of the name's own indices")
    images = dict(zip(both, [*second, *first], strict=True))
    return tuple(dummies.index(images.get(dummy, dummy)) for dummy in dummies)


@PACKAGE.command("coframe", reader=read_coframe, disturbs=_ALL, analyse=_foreseeing(_called))
def coframe(engine: Engine, forms: Form, clause: Form = None) -> None:
    """`coframe o(1) = ..., o(2) = ... with metric g = ...` sets a basis of 1-forms, and a metric.

    The last part may be `with signature -1, 1`; without it the metric is Euclidean.

    >>> coframe o(r) = d r, o(ph) = r*d ph; d o(ph); # o(r);
    (o(r)^o(ph))/r
    o(ph)
    """
    coframes.set_coframe(engine, list(_flat([forms])), clause)


@PACKAGE.command("frame", disturbs=_ALL, analyse=_foreseeing(_named))
def frame(engine: Engine, name: Form) -> None:
    """`frame e` names the vectors that are dual to the coframe.

    >>> coframe o(r) = d r, o(ph) = r*d ph; frame e; @ ph;
    e( - ph)*r
    """
    coframes.set_frame(engine, name_given(engine, name, "frame"))


@PACKAGE.command("riemannconx", disturbs=_ALL, analyse=_foreseeing(_named))
def riemannconx(engine: Engine, name: Form) -> None:
    """`riemannconx om` makes `om(j,k)` the 1-forms of the Levi-Civita connection.

    >>> coframe o(r) = d r, o(ph) = r*d ph; riemannconx om; om(ph,-r);
    o(ph)/r
    """
    coframes.set_connection(engine, name_given(engine, name, "riemannconx"))


@PACKAGE.command("displayframe", reader=read_bare_word, disturbs=Disturbs.NOTHING)
def displayframe(engine: Engine) -> None:
    """Prints the forms of the coframe in terms of the coordinates.

    >>> coframe o(r) = d r, o(ph) = r*d ph; displayframe;
    o(r) = d(r)
    o(ph) = d(ph)*r
    """
    given = coframes.current(engine, "displayframe")
    for row, form in enumerate(given.basis):
        value = combination(engine, given.parts[row], given.generators or given.basis)
        items = [Result(form), Result(String(" = ")), Result(value)]
        engine.output.write(render(items, engine.style))
