"""Matrices from lists and back, and pieces of them. linalg has more."""

from __future__ import annotations

from modes.kernel import Kernel
from modes.lists import List
from modes.matrix import Matrix
from modes.value import Form, Value, checked
from reduce_py.engine import Engine
from reduce_py.evaluation.parameters import INTEGER, LIST, MATRIX, SCALAR, Parameter
from reduce_py.packages import Package
from reduce_py.packages.linalg.arguments import SIZE
from reduce_py.packages.linalg.building import make_identity
from reduce_py.packages.linalg.changing import copy_into
from reduce_py.packages.linalg.cutting import augment_columns, minor, stack_rows
from reduce_py.packages.matrices import blocks, mat
from reduce_py.syntax.forms import name_of

PACKAGE = Package("matrices")

_WORD_LIST = Parameter("the word list", lambda word: word is Kernel("list"))


@PACKAGE.setup
def _add_syntax(engine: Engine) -> None:
    engine.grammar.add_infix("tpmat")
    engine.grammar.place_above("tpmat", "*")


def _assign(engine: Engine, target: Form, matrix: Matrix) -> Value:
    if not (name := name_of(target)):
        raise engine.refusal("a matrix is stored under a name", target)
    return engine.evaluate(("setq", name, matrix))


@PACKAGE.command("unitmat")
def unitmat(engine: Engine, *declarations: Form) -> None:
    """`unitmat u(3)` makes `u` the identity matrix of size 3.

    >>> unitmat u(2); u;
    mat((1,0),(0,1))
    """
    for form in declarations:
        size = engine.evaluate_exactly(form[1]) if isinstance(form, tuple) and len(form) == 2 else 0
        if not (isinstance(form, tuple) and SIZE.accepts(size)):
            raise engine.refusal("unitmat wants a name with its size", form)
        _assign(engine, form[0], make_identity(engine, checked(int, size)))


@PACKAGE.verbatim("mkidm")
def mkidm(engine: Engine, start: Form, suffix: Form) -> Value:
    """`mkidm(m, 2)` is the matrix `m2`.

    >>> m2 := mat((x))$ mkidm(m, 2);
    mat((x))
    """
    if not (name := name_of(start)):
        raise engine.refusal("mkidm wants a name", start)
    return engine.evaluate(f"{name}{engine.describe(engine.evaluate_exactly(suffix))}")


@PACKAGE.verbatim("baglmat")
def baglmat(engine: Engine, rows: Form, name: Form) -> Kernel:
    """`baglmat(l, m)` makes `m` the matrix whose rows are the lists in `l`.

    >>> baglmat({{1, 2}, {3, 4}}, m)$ m;
    mat((1,2),(3,4))
    """
    given = engine.evaluate(rows)
    if not (isinstance(given, List) and given.items and all(map(LIST.accepts, given.items))):
        raise engine.refusal("baglmat wants a list of rows", given)
    _assign(engine, name, mat(engine, *[checked(List, row) for row in given.items]))
    return Kernel("t")


@PACKAGE.verbatim("hermat")
def hermat(engine: Engine, matrix: Form, name: Form) -> Value:
    """`hermat(m, h)` makes `h` the transpose of `m`, with `-i` for `i`.

    >>> hermat(mat((x, i)), h);
    mat((x),( - i))
    """
    from reduce_py.packages.matrices.field import Field

    given = engine.evaluate(matrix)
    if not isinstance(given, Matrix):
        raise engine.refusal("hermat wants a matrix", given)
    return _assign(engine, name, given.map(Field(engine).conjugate).transposed())


@PACKAGE.builtin("coercemat", MATRIX, _WORD_LIST)
def coercemat(engine: Engine, matrix: Matrix, word: Value) -> List:
    """`coercemat(m, list)` is a list of the rows, each a list.

    >>> coercemat(mat((1, 2), (3, 4)), list);
    {{1,2},{3,4}}
    """
    return List(tuple(map(List, matrix.rows)))


@PACKAGE.builtin("matextr", MATRIX, _WORD_LIST, INTEGER)
def matextr(engine: Engine, matrix: Matrix, word: Value, row: int) -> List:
    """`matextr(m, list, r)` is row `r`, as a list.

    >>> matextr(mat((1, 2), (3, 4)), list, 2);
    {3,4}
    """
    return List(tuple(stack_rows(engine, matrix, row).parts))


@PACKAGE.builtin("matextc", MATRIX, _WORD_LIST, INTEGER)
def matextc(engine: Engine, matrix: Matrix, word: Value, column: int) -> List:
    """`matextc(m, list, c)` is column `c`, as a list.

    >>> matextc(mat((1, 2), (3, 4)), list, 2);
    {2,4}
    """
    return List(tuple(augment_columns(engine, matrix, column).parts))


def _line(engine: Engine, entries: List, length: int) -> Matrix:
    if len(entries.items) != length:
        raise engine.refusal(f"the matrix has room for {length} entries there", entries)
    return mat(engine, entries)


@PACKAGE.builtin("matsubr", MATRIX, LIST, INTEGER)
def matsubr(engine: Engine, matrix: Matrix, entries: List, row: int) -> Matrix:
    """`matsubr(m, l, r)` has the list `l` as its row `r`.

    >>> matsubr(mat((1, 2), (3, 4)), {a, b}, 1);
    mat((a,b),(3,4))
    """
    return copy_into(engine, _line(engine, entries, matrix.shape[1]), matrix, row, 1)


@PACKAGE.builtin("matsubc", MATRIX, LIST, INTEGER)
def matsubc(engine: Engine, matrix: Matrix, entries: List, column: int) -> Matrix:
    """`matsubc(m, l, c)` has the list `l` as its column `c`.

    >>> matsubc(mat((1, 2), (3, 4)), {a, b}, 1);
    mat((a,2),(b,4))
    """
    line = _line(engine, entries, matrix.shape[0]).transposed()
    return copy_into(engine, line, matrix, 1, column)


@PACKAGE.builtin("submat", MATRIX, INTEGER)
def submat(engine: Engine, matrix: Matrix, row: int, column: int) -> Matrix:
    """A matrix without one row and one column.

    >>> submat(mat((1, 2), (3, 4)), 1, 2);
    mat((3))
    """
    return minor(engine, matrix, row, column)


@PACKAGE.builtin("hconcmat", MATRIX)
def hconcmat(engine: Engine, left: Matrix, right: Matrix) -> Matrix:
    """Two matrices side by side.

    >>> hconcmat(mat((1)), mat((a, b)));
    mat((1,a,b))
    """
    return blocks.beside([left, right])


@PACKAGE.builtin("vconcmat", MATRIX)
def vconcmat(engine: Engine, top: Matrix, bottom: Matrix) -> Matrix:
    """One matrix over another.

    >>> vconcmat(mat((1, 2)), mat((a, b)));
    mat((1,2),(a,b))
    """
    return blocks.stacked([top, bottom])


@PACKAGE.builtin("tpmat", MATRIX)
def tpmat(engine: Engine, a: Matrix, b: Matrix) -> Matrix:
    """`a tpmat b` is the Kronecker product.

    >>> mat((1, 2)) tpmat mat((x, y));
    mat((x,y,2*x,2*y))
    """
    return blocks.kronecker(engine.arithmetic, a, b)


@PACKAGE.builtin("geteltmat", MATRIX, INTEGER)
def geteltmat(engine: Engine, matrix: Matrix, row: int, column: int) -> Value:
    """An entry of any matrix expression.

    >>> geteltmat(2*mat((1, 2)), 1, 2);
    4
    """
    return matrix.entry((row, column))


@PACKAGE.builtin("seteltmat", MATRIX, SCALAR, INTEGER)
def seteltmat(engine: Engine, matrix: Matrix, x: Value, row: int, column: int) -> Matrix:
    """`seteltmat(m, x, r, c)` is `m` with `x` in row `r` and column `c`.

    >>> seteltmat(mat((1, 2)), x, 1, 2);
    mat((1,x))
    """
    return matrix.with_entry((row, column), x)
