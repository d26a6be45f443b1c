"""The terms of a polynomial, and the laws of sines and cosines."""

from __future__ import annotations

from collections.abc import Sequence
from functools import reduce

from modes.kernel import Kernel
from modes.lists import List
from modes.table import BOOLEAN
from modes.value import Term, Value, checked
from reduce_py.algebra.univariate import coefficients
from reduce_py.engine import Engine
from reduce_py.evaluation.builtins import Disturbs
from reduce_py.evaluation.parameters import KERNEL, LIST, SCALAR
from reduce_py.packages import Package
from reduce_py.packages.package import documented
from reduce_py.printing.display import Display
from reduce_py.syntax.forms import has_head
from reduce_py.syntax.parser import Parser, Statement
from reduce_py.syntax.source import Source

PACKAGE = Package("expressions")

PACKAGE.switch("distribute", False, "Let leadterm take one term, instead of a power's coefficient.")


def _terms(engine: Engine, value: Value) -> Sequence[Term]:
    """Return the terms of the numerator, in the order of `korder`."""
    return Display(engine.style).sides(value, is_plain=True)[0]


def _over_denominator(engine: Engine, terms: Sequence[Term], value: Value) -> Value:
    arithmetic = engine.arithmetic
    below = Display(engine.style).sides(value, is_plain=True)[1]
    return arithmetic.quotient(arithmetic.from_terms(terms), arithmetic.from_terms(below))


def _by_sign(engine: Engine, value: Value) -> tuple[list[Term], list[Term]]:
    terms, display = _terms(engine, value), Display(engine.style)
    is_negative = [has_head(display.term(*term), "minus") for term in terms]
    positive, negative = (
        [term for term, sign in zip(terms, is_negative, strict=True) if sign == wanted]
        for wanted in (False, True)
    )
    return positive, negative


@PACKAGE.builtin("monom", SCALAR)
def monom(engine: Engine, value: Value) -> List:
    """The terms of the numerator.

    >>> monom((x - 1)^2);
    {x**2, - 2*x,1}
    """
    arithmetic = engine.arithmetic
    terms = arithmetic.terms(arithmetic.fraction(value)[0])
    return List(tuple(arithmetic.from_terms([term]) for term in terms))


@PACKAGE.builtin("leadterm", SCALAR)
def leadterm(engine: Engine, value: Value) -> Value:
    """The highest power of the first kernel, times its coefficient.

    >>> leadterm(x*y + x + 1);
    x*(y + 1)
    """
    terms = _terms(engine, value)
    if engine.switches["distribute"]:
        return _over_denominator(engine, terms[:1], value)
    return _over_denominator(engine, [t for t in terms if t[0][:1] == terms[0][0][:1]], value)


@PACKAGE.builtin("redexpr", SCALAR)
def redexpr(engine: Engine, value: Value) -> Value:
    """What is left without `leadterm`.

    >>> redexpr(x^2 + x + 1);
    x + 1
    """
    return engine.arithmetic.difference(value, leadterm(engine, value))


@PACKAGE.builtin("splitplusminus", SCALAR)
def splitplusminus(engine: Engine, value: Value) -> List:
    """The sum of the positive terms, and that of the negative ones.

    >>> splitplusminus(x - y + 2);
    {x + 2, - y}
    """
    return List(tuple(_over_denominator(engine, side, value) for side in _by_sign(engine, value)))


@PACKAGE.builtin("splitterms", SCALAR)
def splitterms(engine: Engine, value: Value) -> List:
    """A list of the terms that are added, and one of those that are subtracted.

    >>> splitterms(x - y + 2);
    {{x,2},{y}}
    """
    added, taken = (
        List(tuple(_over_denominator(engine, [term], value) for term in side) or (0,))
        for side in _by_sign(engine, value)
    )
    return List((added, taken.map(engine.arithmetic.minus)))


@PACKAGE.builtin("lowestdeg", SCALAR, KERNEL)
def lowestdeg(engine: Engine, value: Value, x: Kernel) -> int:
    """`lowestdeg(p, x)` is the lowest power of `x` in a polynomial.

    >>> lowestdeg(x^5 + y*x^3, x);
    3
    """
    top, bottom = engine.arithmetic.fraction(value)
    if max(coefficients(engine.arithmetic, bottom, x)) > 0:
        raise engine.refusal(f"lowestdeg wants a polynomial in {engine.describe(x)}", value)
    return min(coefficients(engine.arithmetic, top, x), default=0)


@PACKAGE.builtin("distribute", SCALAR)
def distribute(engine: Engine, value: Value) -> Value:
    """Its argument, since values are multiplied out anyway.

    >>> distribute((x + 1)^2);
    x**2 + 2*x + 1
    """
    return value


@PACKAGE.builtin("divpol", SCALAR)
def divpol(engine: Engine, dividend: Value, divisor: Value) -> List:
    """The quotient and the remainder, in the divisor's first kernel.

    >>> divpol(x^3 + 1, x - 1);
    {x**2 + x + 1,2}
    """
    from reduce_py.packages.matrices.field import Field

    x = engine.call("mainvar", divisor)
    if not isinstance(x, Kernel):
        return List((engine.arithmetic.quotient(dividend, divisor), 0))
    for value in (dividend, divisor):
        if max(coefficients(engine.arithmetic, engine.arithmetic.fraction(value)[1], x)) > 0:
            raise engine.refusal("divpol wants polynomials", value)
    return List(Field(engine).divided(dividend, divisor, x))


@PACKAGE.builtin("gcdnl", LIST)
def gcdnl(engine: Engine, items: List) -> Value:
    """The greatest common divisor of the elements of a list.

    >>> gcdnl {12, 18, 8};
    2
    """
    divisor: Value = 0
    return reduce(lambda a, b: engine.call("gcd", a, b), items.items, divisor)


@PACKAGE.builtin("oddp", SCALAR, result=BOOLEAN)
def oddp(engine: Engine, value: Value) -> bool:
    """Whether a value is an odd integer.

    >>> if oddp 3 then yes else no;
    yes
    """
    return engine.holds(("and", ("fixp", value), ("not", ("evenp", value))))


_EXPANDING = """
    {sin}(~x + ~y) => {sin}(x)*{cos}(y) + {cos}(x)*{sin}(y),
    {cos}(~x + ~y) => {cos}(x)*{cos}(y) {sign} {sin}(x)*{sin}(y),
    {sin}(~n*~x) => {sin}(x)*{cos}((n-1)*x) + {cos}(x)*{sin}((n-1)*x) when fixp n and n > 1,
    {cos}(~n*~x) => {cos}(x)*{cos}((n-1)*x) {sign} {sin}(x)*{sin}((n-1)*x) when fixp n and n > 1
"""
_COMBINING = """
    {cos}(~x)*{cos}(~y) => ({cos}(x + y) + {cos}(x - y))/2,
    {sin}(~x)*{cos}(~y) => ({sin}(x + y) + {sin}(x - y))/2,
    {sin}(~x)*{sin}(~y) => {sign}({cos}(x + y) - {cos}(x - y))/2,
    {cos}(~x)^2 => ({cos}(2*x) + 1)/2,
    {sin}(~x)^2 => {sign}({cos}(2*x) - 1)/2
"""
_CIRCULAR = {"sin": "sin", "cos": "cos", "sign": "-"}
_HYPERBOLIC = {"sin": "sinh", "cos": "cosh", "sign": "+"}


def _declare_rewriting(name: str, rules: str, text: str, example: tuple[str, str]) -> None:
    @PACKAGE.builtin(name, SCALAR, disturbs=Disturbs.RULES, help=documented(text, example))
    def rewritten(engine: Engine, value: Value) -> Value:
        parser = Parser(Source(name, f"{{{rules}}}"), engine.grammar)
        return engine.evaluate(("where", value, checked(Statement, parser.next_statement()).form))


_declare_rewriting(
    "trigexpand",
    _EXPANDING.format_map(_CIRCULAR),
    "Expands the sines and cosines of sums and multiples.",
    ("trigexpand cos(2*x);", "cos(x)**2 - sin(x)**2"),
)
_declare_rewriting(
    "hypexpand",
    _EXPANDING.format_map(_HYPERBOLIC),
    "Expands `sinh` and `cosh` of sums and multiples.",
    ("hypexpand cosh(2*x);", "cosh(x)**2 + sinh(x)**2"),
)
_declare_rewriting(
    "trigreduce",
    _COMBINING.format_map(_CIRCULAR),
    "Turns products of sines and cosines into sums.",
    ("trigreduce(sin(x)*cos(x));", "sin(2*x)/2"),
)
_declare_rewriting(
    "hypreduce",
    _COMBINING.format_map(_HYPERBOLIC),
    "Turns products of `sinh` and `cosh` into sums.",
    ("hypreduce(cosh(x)^2);", "(cosh(2*x) + 1)/2"),
)
