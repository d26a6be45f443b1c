# What editors and type checkers see. `scripts/generate.py` writes this file.
# fmt: off
# ruff: noqa

import builtins
from reduce_py.library.descriptions import Analysis as Analysis
from reduce_py.library.descriptions import Mode as Mode
from modes.errors import Position as Position
from modes.errors import ReduceError as ReduceError
from reduce_py.library.session import Session as Session
from reduce_py.library.value import Value as Value
__all__ = ['Analysis', 'Mode', 'Position', 'ReduceError', 'Session', 'Value', '__version__']
__version__: builtins.str
pi: Value
E: Value
I: Value
oo: Value
from reduce_py.library.everyday.inspecting import has as has
from reduce_py.library.everyday.inspecting import fraction as fraction
from reduce_py.library.everyday.inspecting import coeff as coeff
from reduce_py.library.everyday.calculus import diff as diff
from reduce_py.library.everyday.calculus import integrate as integrate
from reduce_py.library.everyday.calculus import summation as summation
from reduce_py.library.everyday.calculus import product as product
from reduce_py.library.everyday.calculus import limit as limit
from reduce_py.library.everyday.calculus import series as series
from reduce_py.library.everyday.calculus import log as log
from reduce_py.library.everyday.calculus import solve as solve
from reduce_py.library.everyday.making import symbols as symbols
from reduce_py.library.everyday.making import Rational as Rational
from reduce_py.library.everyday.making import Eq as Eq
from reduce_py.library.everyday.making import sympify as sympify
from reduce_py.library.everyday.making import lambdify as lambdify
from reduce_py.library.everyday.making import evalf as evalf
from reduce_py.library.everyday.making import latex as latex
from reduce_py.library.everyday.making import pretty as pretty
from reduce_py.library.everyday.matrices import Matrix as Matrix
from reduce_py.library.everyday.matrices import zeros as zeros
from reduce_py.library.everyday.matrices import diag as diag
from reduce_py.library.everyday.matrices import eye as eye
from reduce_py.library.everyday.matrices import inv as inv
from reduce_py.library.everyday.matrices import tolist as tolist
from reduce_py.library.everyday.matrices import applyfunc as applyfunc
from reduce_py.library.everyday.matrices import dot as dot
from reduce_py.library.everyday.matrices import cross as cross
from reduce_py.library.everyday.matrices import jacobian as jacobian
from reduce_py.library.everyday.matrices import eigenvals as eigenvals
from reduce_py.library.everyday.rewriting import subs as subs
from reduce_py.library.everyday.rewriting import where as where
from reduce_py.library.everyday.rewriting import factor as factor
from reduce_py.library.everyday.rewriting import expand as expand
from reduce_py.library.everyday.rewriting import simplify as simplify
from reduce_py.library.everyday.rewriting import apart as apart
from reduce_py.library.everyday.rewriting import collect as collect
doit = sympify
cancel = sympify
together = sympify
S = sympify
Integer = sympify
Symbol = symbols
Function = symbols
N = evalf
def abs(value: object, /, **named: object) -> Value:
    '`abs(x)` is the absolute value. Factors of known sign come out of it.'
def acos(argument: object, /, **named: object) -> Value:
    '`acos(x)` is the inverse cosine, from 0 to pi.'
def acosd(x: object, /, **named: object) -> Value:
    '`acos`, in degrees.'
def acosh(argument: object, /, **named: object) -> Value:
    '`acosh(x)` is the inverse hyperbolic cosine.'
def acot(argument: object, /, **named: object) -> Value:
    '`acot(x)` is the inverse cotangent, from 0 to pi.'
def acotd(x: object, /, **named: object) -> Value:
    '`acot`, in degrees.'
def acoth(argument: object, /, **named: object) -> Value:
    '`acoth(x)` is `atanh(1/x)`.'
def acsc(argument: object, /, **named: object) -> Value:
    '`acsc(x)` is the inverse cosecant, `asin(1/x)`.'
def acscd(x: object, /, **named: object) -> Value:
    '`acsc`, in degrees.'
def acsch(argument: object, /, **named: object) -> Value:
    '`acsch(x)` is `asinh(1/x)`.'
def airy_ai(x: object, /, **named: object) -> Value:
    "Airy's function `Ai`."
def airy_aiprime(x: object, /, **named: object) -> Value:
    'The derivative of `airy_ai`.'
def airy_bi(x: object, /, **named: object) -> Value:
    "Airy's function `Bi`."
def airy_biprime(x: object, /, **named: object) -> Value:
    'The derivative of `airy_bi`.'
def allforms(form: object, /, *rules: object, **named: object) -> Value:
    '`allforms(e, rules)` lists the forms that the transformations, and any rules, reach. With `expand` as its last argument it only expands and combines, in every place at once.'
def append(front: object, back: object = ..., /, **named: object) -> Value:
    'Two lists joined.'
def arbcomplex(number: object, /, **named: object) -> Value:
    '`arbcomplex(1)` stands for any complex number, in a general solution.'
def arbconst(number: object, /, **named: object) -> Value:
    '`arbconst(n)` is a constant of integration, from `odesolve`.'
def arbint(number: object, /, **named: object) -> Value:
    '`arbint(1)` stands for any integer, in a general solution.'
def arg(z: object, /, **named: object) -> Value:
    '`arg(z)` is the angle of a number, above -pi and up to pi, under `on rounded`.'
def argd(z: object, /, **named: object) -> Value:
    'The angle of a number in degrees, under `on rounded`.'
def arglength(value: object, /, **named: object) -> Value:
    'The number of operands of an expression as it is displayed; -1 for a name or a number.'
def args(value: object, /, **named: object) -> Value:
    'The operands of the leading operator, as a list: `args(x + y)` is `{x, y}`.'
def asec(argument: object, /, **named: object) -> Value:
    '`asec(x)` is the inverse secant, `acos(1/x)`.'
def asecd(x: object, /, **named: object) -> Value:
    '`asec`, in degrees.'
def asech(argument: object, /, **named: object) -> Value:
    '`asech(x)` is `acosh(1/x)`.'
def asin(argument: object, /, **named: object) -> Value:
    '`asin(x)` is the inverse sine, from -pi/2 to pi/2.'
def asind(x: object, /, **named: object) -> Value:
    '`asin`, in degrees.'
def asinh(argument: object, /, **named: object) -> Value:
    '`asinh(x)` is the inverse hyperbolic sine.'
def assumed(**named: object) -> Value:
    '`assumed()` lists the assumptions, as strings.'
def atan(argument: object, /, **named: object) -> Value:
    '`atan(x)` is the inverse tangent, from -pi/2 to pi/2.'
def atan2(y: object, x: object = ..., /, **named: object) -> Value:
    '`atan2(y, x)` is the angle of the point (x, y), above -pi and up to pi.'
def atan2d(y: object, x: object = ..., /, **named: object) -> Value:
    'The angle of the point (x, y) in degrees, above -180 and up to 180.'
def atand(x: object, /, **named: object) -> Value:
    '`atan`, in degrees.'
def atanh(argument: object, /, **named: object) -> Value:
    '`atanh(x)` is the inverse hyperbolic tangent.'
def basicform(form: object, /, **named: object) -> Value:
    'An expression with its constants folded.'
def bernoulli(n: object, /, **named: object) -> Value:
    "Bernoulli's numbers 1, -1/2, 1/6, 0, ..."
def bernoullip(n: object, x: object = ..., /, **named: object) -> Value:
    'The Bernoulli polynomial.'
def besseli(n: object, x: object = ..., /, **named: object) -> Value:
    'The modified Bessel function of the first kind.'
def besselj(n: object, x: object = ..., /, **named: object) -> Value:
    'The Bessel function of the first kind.'
def besselk(n: object, x: object = ..., /, **named: object) -> Value:
    'The modified Bessel function of the second kind.'
def bessely(n: object, x: object = ..., /, **named: object) -> Value:
    'The Bessel function of the second kind.'
def beta(x: object, y: object = ..., /, **named: object) -> Value:
    '`beta(x, y)` is `gamma(x)*gamma(y)/gamma(x + y)`.'
def binomial(top: object, count: object = ..., /, **named: object) -> Value:
    '`binomial(n, k)` is the number of ways to choose k things from n.'
def bounds(f: object, span: object = ..., /, *more: object, **named: object) -> Value:
    'An interval that holds all the values of `f` when each variable is in its own interval.'
def cbrt(radicand: object, /, **named: object) -> Value:
    '`cbrt(x)` is `x^(1/3)`, which is real when `x` is.'
def ceiling(value: object, /, **named: object) -> Value:
    'The least integer that is not below a number.'
def cfrac(x: object, count: object = ..., /, **named: object) -> Value:
    'As `continued_fraction`, but the second argument is the number of terms.'
def changevar(functions: object, new: object = ..., relations: object = ..., body: object = ..., /, **named: object) -> Value:
    'Write an expression in new variables, by the chain rule. The functions are operators, and each relation is `old = formula in the new`. Each argument may be a list.'
def chebyshev_df(coefficients: object, span: object = ..., /, **named: object) -> Value:
    'The coefficients of the derivative of a Chebyshev series.'
def chebyshev_eval(coefficients: object, span: object = ..., point: object = ..., /, **named: object) -> Value:
    'The value of a Chebyshev series at a point.'
def chebyshev_fit(f: object, span: object = ..., count: object = ..., /, **named: object) -> Value:
    "The polynomial through `f` at `count` Chebyshev nodes of an interval, and its coefficients in Chebyshev's polynomials. The first of these counts half."
def chebyshev_int(coefficients: object, span: object = ..., /, **named: object) -> Value:
    "As many coefficients of the integral of a Chebyshev series, from the interval's start."
def chebyshevt(n: object, x: object = ..., /, **named: object) -> Value:
    'The Chebyshev polynomial of the first kind.'
def chebyshevu(n: object, x: object = ..., /, **named: object) -> Value:
    'The Chebyshev polynomial of the second kind.'
def chi(x: object, /, **named: object) -> Value:
    'The hyperbolic cosine integral.'
def choose(k: object, n: object = ..., /, **named: object) -> Value:
    'The ways to choose `k` things from `n`.'
def ci(x: object, /, **named: object) -> Value:
    'The cosine integral.'
def cleanform(form: object, /, **named: object) -> Value:
    'An expression in normal form, made readable again.'
def clebsch_gordan(first: object, second: object = ..., total: object = ..., /, **named: object) -> Value:
    'The Clebsch-Gordan coefficient, of three states `{j, m}`.'
def coeffn(value: object, kernel: object = ..., power: object = ..., /, **named: object) -> Value:
    '`coeffn(p, x, n)` is the coefficient of `x^n` in `p`.'
def cofactor(matrix: object, row: object = ..., column: object = ..., /, **named: object) -> Value:
    '`cofactor(m, r, c)` is the minor without row `r` and column `c`, times `(-1)^(r + c)`.'
def compact(value: object, relations: object = ..., /, **named: object) -> Value:
    '`compact(f, {relation, ...})` uses each relation in whichever direction removes terms.'
def companion(polynomial: object, x: object = ..., /, **named: object) -> Value:
    '`companion(p, x)` is a matrix whose characteristic polynomial is the monic `p`.'
def conj(value: object, /, **named: object) -> Value:
    '`conj(z)` is the complex conjugate. Where no rule or declaration gives that of a name, it is `repart(z) - i*impart(z)`.'
def cons(item: object, items: object = ..., /, **named: object) -> Value:
    '`a . l` is the list `l` with `a` in front.'
def continued_fraction(x: object, bound: object = ..., /, **named: object) -> Value:
    '`contfrac(x, fraction, terms)`: a real number, its last convergent whose denominator is within the bound, and the terms of that. Without a bound, it has the digits of `precision`.'
def cos(argument: object, /, **named: object) -> Value:
    '`cos(x)` is the cosine of an angle in radians.'
def cosd(x: object, /, **named: object) -> Value:
    '`cos` of an angle in degrees.'
def cosh(argument: object, /, **named: object) -> Value:
    '`cosh(x)` is the hyperbolic cosine.'
def cot(argument: object, /, **named: object) -> Value:
    '`cot(x)` is the cotangent of an angle in radians.'
def cotd(x: object, /, **named: object) -> Value:
    '`cot` of an angle in degrees.'
def coth(argument: object, /, **named: object) -> Value:
    '`coth(x)` is the hyperbolic cotangent.'
def csc(argument: object, /, **named: object) -> Value:
    '`csc(x)` is the cosecant of an angle in radians.'
def cscd(x: object, /, **named: object) -> Value:
    '`csc` of an angle in degrees.'
def csch(argument: object, /, **named: object) -> Value:
    '`csch(x)` is the hyperbolic cosecant.'
def dd_groebner(low: object, high: object = ..., polynomials: object = ..., /, **named: object) -> Value:
    '`dd_groebner(0, n, {p, q})` is the basis of homogeneous polynomials, up to the degree `n`. The order must be `graded`, and `n` may be `infinity`.'
def decompose(value: object, /, **named: object) -> Value:
    '`decompose p` writes a polynomial as `{outer, u = inner}`, or as a longer such chain.'
def deg(value: object, kernel: object = ..., /, **named: object) -> Value:
    '`deg(p, x)` is the highest power of `x` in `p`.'
def deg2dms(degrees: object, /, **named: object) -> Value:
    "Whole degrees, whole minutes and seconds, each with the angle's sign, under `on rounded`."
def deg2rad(degrees: object, /, **named: object) -> Value:
    'An angle in radians, under `on rounded`.'
def den(value: object, /, **named: object) -> Value:
    'The denominator.'
def det(matrix: object, /, **named: object) -> Value:
    'The determinant of a square matrix.'
def df(value: object, /, *variables: object, **named: object) -> Value:
    '`df(u, x, 2, y)` differentiates `u` twice by `x` and once by `y`.'
def dilog(x: object, /, **named: object) -> Value:
    "Spence's integral, `polylog(2, 1 - x)`."
def discriminant(value: object, kernel: object = ..., /, **named: object) -> Value:
    '`discriminant(f, x)` is 0 just when `f` has a repeated root in `x`.'
def divide(dividend: object, divisor: object = ..., kernel: object = ..., /, **named: object) -> Value:
    '`divide(f, d)` is `{quotient, remainder}`, in the first kernel of `d` or in a given one.'
def dms2deg(angle: object, /, **named: object) -> Value:
    'The sum of degrees, minutes and seconds, in degrees, under `on rounded`.'
def dms2rad(angle: object, /, **named: object) -> Value:
    '`dms2deg`, in radians.'
def dsolve(equation: object, /, *others: object, **named: object) -> Value:
    '`dsolve` is another name of `odesolve`.'
def ei(x: object, /, **named: object) -> Value:
    'The exponential integral.'
def elliptice(x: object, k: object = ..., /, **named: object) -> Value:
    'The elliptic integral of the second kind, up to the angle `x`. `elliptice(k)` is complete.'
def ellipticf(x: object, k: object = ..., /, **named: object) -> Value:
    'The elliptic integral of the first kind, up to the angle `x`.'
def elliptick(k: object, /, **named: object) -> Value:
    'The complete elliptic integral of the first kind, for the modulus `k`.'
def elliptictheta1(z: object, tau: object = ..., /, **named: object) -> Value:
    "Jacobi's theta function number 1, for the nome `e^(i*pi*tau)`."
def elliptictheta2(z: object, tau: object = ..., /, **named: object) -> Value:
    "Jacobi's theta function number 2, for the nome `e^(i*pi*tau)`."
def elliptictheta3(z: object, tau: object = ..., /, **named: object) -> Value:
    "Jacobi's theta function number 3, for the nome `e^(i*pi*tau)`."
def elliptictheta4(z: object, tau: object = ..., /, **named: object) -> Value:
    "Jacobi's theta function number 4, for the nome `e^(i*pi*tau)`."
def erf(x: object, /, **named: object) -> Value:
    'The error function.'
def erfc(x: object, /, **named: object) -> Value:
    'The complementary error function.'
def erfi(x: object, /, **named: object) -> Value:
    'The imaginary error function, `erf(i*x)/i`.'
def euler(n: object, /, **named: object) -> Value:
    "Euler's numbers 1, 0, -1, 0, 5, ..."
def eulerp(n: object, x: object = ..., /, **named: object) -> Value:
    'The Euler polynomial.'
def evenp(value: object, /, **named: object) -> builtins.bool:
    'Whether a value is an even integer.'
def exclude(bound: object, /, **named: object) -> Value:
    '`exclude a` is a bound of `realroots` at which a root does not count.'
def exp(exponent: object, /, **named: object) -> Value:
    '`exp(x)` is `e^x`.'
def expand_cases(solutions: object, /, **named: object) -> Value:
    'A list of solutions, with one for each value of each `one_of`.'
def expt(base: object, exponent: object = ..., /, **named: object) -> Value:
    '`expt(x, n)` is `x^n`.'
def factorial(number: object, /, **named: object) -> Value:
    'The product of the integers from 1 to n.'
def factorize(value: object, /, **named: object) -> Value:
    '`factorize p` is `{{factor, multiplicity}, ...}`, for a polynomial or an integer.'
def fibonacci(n: object, /, **named: object) -> Value:
    "Fibonacci's numbers 0, 1, 1, 2, ..., which go on backwards too."
def fibonaccip(n: object, x: object = ..., /, **named: object) -> Value:
    'The Fibonacci polynomial.'
def first(items: object, /, **named: object) -> Value:
    'The first element of a list.'
def firstroot(polynomial: object, /, **named: object) -> Value:
    'A list of one root of a polynomial: the one nearest to 0, and then the rightmost.'
def fix(value: object, /, **named: object) -> Value:
    'A number without its fraction.'
def fixp(value: object, /, **named: object) -> builtins.bool:
    'Whether a value is an integer.'
def floor(value: object, /, **named: object) -> Value:
    'The greatest integer that is not above a number.'
def fps(value: object, x: object = ..., point: object = ..., /, **named: object) -> Value:
    '`fps(f, x, a)` is the power series of `f` about `a`, or 0, with a formula for its terms.'
def freeof(value: object, part: object = ..., /, **named: object) -> builtins.bool:
    "Whether a kernel, or an operator's name, occurs nowhere in a value."
def fresnel_c(x: object, /, **named: object) -> Value:
    "Fresnel's cosine integral."
def fresnel_s(x: object, /, **named: object) -> Value:
    "Fresnel's sine integral."
def frobenius(matrix: object, /, **named: object) -> Value:
    'The Frobenius form: companion matrices of polynomials, each of which divides the next.'
def gamma(x: object, /, **named: object) -> Value:
    "`gamma(x)` is Euler's gamma function, which has values at integers and half-integers."
def gcd(a: object, b: object = ..., /, **named: object) -> Value:
    'The greatest common divisor of two integers or polynomials, with a positive lead.'
def gdimension(ideal: object, variables: object = ..., /, **named: object) -> Value:
    'The dimension of the zeros of some polynomials; 0 also when they have none.'
def gegenbauerp(n: object, a: object = ..., x: object = ..., /, **named: object) -> Value:
    'The Gegenbauer polynomial. For `a = 0` it is `2*chebyshevt(n, x)/n`.'
def getroot(place: object, answer: object = ..., /, **named: object) -> Value:
    '`getroot(2, roots p)` is the value of the second root.'
def gfnewt(polynomial: object, start: object = ..., is_complex: object = ..., /, **named: object) -> Value:
    "`gfnewt(p, a)` is the root that Newton's method reaches from `a`, which may be complex."
def gfroot(polynomial: object, start: object = ..., is_complex: object = ..., /, **named: object) -> Value:
    'Another name of `nearestroot`.'
def gindependent_sets(ideal: object, variables: object = ..., /, **named: object) -> Value:
    'The greatest sets of variables in which no leading monomial of the basis lies entirely.'
def glexconvert(ideal: object, /, *options: object, **named: object) -> Value:
    '`glexconvert(b, {x, y})` is the `lex` basis; with `newvars = {y}`, its part in those.'
def gosper(term: object, k: object = ..., /, *ends: object, **named: object) -> Value:
    '`gosper(f, k)` is the hypergeometric `g` for which `g(k) - g(k - 1)` is `f`, or an error. `gosper(f, k, a, b)` is the sum from `a` to `b`. After `zb_direction := up`, `f` is `g(k + 1) - g(k)`.'
def greduce(polynomial: object, generators: object = ..., variables: object = ..., /, **named: object) -> Value:
    'As `preduce`, by the Groebner basis of the list; so 0 tells that `p` is in its ideal.'
def greduce_orders(polynomial: object, generators: object = ..., variables: object = ..., /, **named: object) -> Value:
    'The shortest `greduce` under the orders listed in `gorders`; also in `greduce_result`. Without that list they are `revgradlex`, `gradlex` and `lex`.'
def groebner(polynomials: object, variables: object = ..., /, **named: object) -> Value:
    '`groebner({x^2 - y, x*y - 3}, {x, y})` is the reduced basis, in the order of `torder`. It holds wherever no member of `glterms` is 0. The variables listed in `gmodule` are the unit vectors of a module: their products are 0.'
def groebner_walk(ideal: object, /, **named: object) -> Value:
    'The `lex` basis, whatever order `torder` has set.'
def groebnerf(ideal: object, variables: object = ..., nonzero: object = ..., /, **named: object) -> Value:
    'A list of bases, split wherever a member factors. Together they have the same zeros. `groebnerf(polynomials, variables, {x})` leaves out those on which `x` is 0. With `positive` or `nonnegative` in `groebrestriction`, so are those whose signs allow no such zero.'
def groebnert(equations: object, /, **named: object) -> Value:
    '`groebnert {p = f, q = g}` is the basis, each member equated to its sum of `p` and `q`.'
def groepostproc(basis: object, variables: object = ..., /, **named: object) -> Value:
    'Another name of `groesolve`, for a basis that is already known.'
def groesolve(polynomials: object, variables: object = ..., /, **named: object) -> Value:
    'As `solve`, for the variables of `torder` unless others are given. Each solution is a list.'
def gsort(polynomials: object, /, **named: object) -> Value:
    'A polynomial, shown in term order; or a list of them, by descending leading term.'
def gsplit(polynomial: object, /, **named: object) -> Value:
    'A list of the leading term of a polynomial and the rest.'
def gspoly(first: object, second: object = ..., /, **named: object) -> Value:
    'The S-polynomial: a multiple of the second less one of the first, in which the leads cancel.'
def gvars(polynomials: object, /, **named: object) -> Value:
    'The variables that `groebner` takes for a list of polynomials when none are set.'
def hankel1(n: object, x: object = ..., /, **named: object) -> Value:
    "Hankel's first function, `besselj(n, x) + i*bessely(n, x)`."
def hankel2(n: object, x: object = ..., /, **named: object) -> Value:
    "Hankel's second function, `besselj(n, x) - i*bessely(n, x)`."
def hasmode(value: object, mode: object = ..., /, **named: object) -> builtins.bool:
    '`hasmode(v, integer)` tells whether a mode holds a value as it is, with no coercion.'
def head(value: object, /, **named: object) -> Value:
    'The first element of a list, or the first operand of an expression as it is displayed.'
def hermitep(n: object, x: object = ..., /, **named: object) -> Value:
    'The Hermite polynomial.'
def hilbertpolynomial(ideal: object, variables: object = ..., /, **named: object) -> Value:
    'The affine Hilbert polynomial, in `x`. With finitely many zeros it is their number.'
def hypergeom(upper: object, lower: object = ..., x: object = ..., /, **named: object) -> Value:
    'The series `hypergeometric`, left as it is.'
def hypergeometric(upper: object, lower: object = ..., x: object = ..., /, **named: object) -> Value:
    'The generalized hypergeometric series, with two lists of parameters.'
def hyperrecursion(upper: object, lower: object = ..., x: object = ..., n: object = ..., order: object = ..., /, **named: object) -> Value:
    '`hyperrecursion(upper, lower, x, n)` is `sumrecursion` for a hypergeometric series that ends.'
def hypersum(upper: object, lower: object = ..., x: object = ..., n: object = ..., /, **named: object) -> Value:
    '`hypersum({-n, b}, {c}, x, n)` is the sum of such a series, if that is a product.'
def hyperterm(upper: object, lower: object = ..., x: object = ..., k: object = ..., /, **named: object) -> Value:
    '`hyperterm({a, b}, {c}, x, k)` is a term of the hypergeometric series.'
def hypot(x: object, y: object = ..., /, **named: object) -> Value:
    '`hypot(x, y)` is `sqrt(x^2 + y^2)`.'
def i_solve(equation: object, /, *more: object, **named: object) -> Value:
    'As `r_solve`, for the integer roots.'
def ibeta(a: object, b: object = ..., x: object = ..., /, **named: object) -> Value:
    'The incomplete beta function, divided by `beta(a, b)`.'
def idealquotient(ideal: object, divisor: object = ..., /, **named: object) -> Value:
    '`idealquotient({p, q}, f)` is the basis of all that `f` multiplies into the ideal.'
def igamma(a: object, x: object = ..., /, **named: object) -> Value:
    'The lower incomplete gamma function, divided by `gamma(a)`.'
def impart(value: object, /, **named: object) -> Value:
    '`impart(z)` is the imaginary part. A name is complex unless it is declared `realvalued`.'
def implicit_taylor(value: object, x: object = ..., y: object = ..., point: object = ..., start: object = ..., order: object = ..., /, **named: object) -> Value:
    '`implicit_taylor(f, x, y, a, b, n)` is the series of the `y(x)` with `f = 0` and `y(a) = b`.'
def ineq_solve(relations: object, unknowns: object = ..., /, **named: object) -> Value:
    '`ineq_solve({x^2 <= 4}, x)` is the interval on which all hold, or a list of several or none. Whether an end belongs to it is not said. With several unknowns the relations must be linear, and each range is in terms of those before it; `{z = max}` takes the greatest `z`.'
def infsum(term: object, k: object = ..., low: object = ..., high: object = ..., /, **named: object) -> Value:
    '`infsum(f, k, a, infinity)` is a sum that stays as it is. `sum` tries to evaluate one.'
def input(number: object, /, **named: object) -> Value:
    "`input 3` evaluates entry 3 of the prompt or the notebook again, with today's values."
def int(integrand: object, x: object = ..., /, *ends: object, **named: object) -> Value:
    '`int(f, x)` is an antiderivative, and `int(f, x, a, b)` the integral from `a` to `b`.'
def interpol(values: object, x: object = ..., points: object = ..., /, **named: object) -> Value:
    '`interpol(values, x, points)` is the polynomial in `x` of least degree through the data.'
def inverse_taylor(value: object, x: object = ..., y: object = ..., point: object = ..., order: object = ..., /, **named: object) -> Value:
    '`inverse_taylor(f, x, y, a, n)` is the series of the `x` near `a` for which `f` is `y`.'
def invlap(f: object, s: object = ..., x: object = ..., /, **named: object) -> Value:
    'The inverse transform from `s` to `x`, which is `lp!&` if left out.'
def isolater(polynomial: object, /, *bounds: object, **named: object) -> Value:
    'For each root that `realroots` finds, a list of two fractions with only that one between.'
def jacobiam(u: object, k: object = ..., /, **named: object) -> Value:
    "Jacobi's amplitude, the inverse of `ellipticf`."
def jacobicd(u: object, k: object = ..., /, **named: object) -> Value:
    "Jacobi's elliptic function `cd`, for the modulus `k`."
def jacobicn(u: object, k: object = ..., /, **named: object) -> Value:
    "Jacobi's elliptic function `cn`, for the modulus `k`."
def jacobics(u: object, k: object = ..., /, **named: object) -> Value:
    "Jacobi's elliptic function `cs`, for the modulus `k`."
def jacobidc(u: object, k: object = ..., /, **named: object) -> Value:
    "Jacobi's elliptic function `dc`, for the modulus `k`."
def jacobidn(u: object, k: object = ..., /, **named: object) -> Value:
    "Jacobi's elliptic function `dn`, for the modulus `k`."
def jacobids(u: object, k: object = ..., /, **named: object) -> Value:
    "Jacobi's elliptic function `ds`, for the modulus `k`."
def jacobie(u: object, k: object = ..., /, **named: object) -> Value:
    "Jacobi's epsilon function, `elliptice(jacobiam(u, k), k)`."
def jacobinc(u: object, k: object = ..., /, **named: object) -> Value:
    "Jacobi's elliptic function `nc`, for the modulus `k`."
def jacobind(u: object, k: object = ..., /, **named: object) -> Value:
    "Jacobi's elliptic function `nd`, for the modulus `k`."
def jacobins(u: object, k: object = ..., /, **named: object) -> Value:
    "Jacobi's elliptic function `ns`, for the modulus `k`."
def jacobip(n: object, a: object = ..., b: object = ..., x: object = ..., /, **named: object) -> Value:
    'The Jacobi polynomial.'
def jacobisc(u: object, k: object = ..., /, **named: object) -> Value:
    "Jacobi's elliptic function `sc`, for the modulus `k`."
def jacobisd(u: object, k: object = ..., /, **named: object) -> Value:
    "Jacobi's elliptic function `sd`, for the modulus `k`."
def jacobisn(u: object, k: object = ..., /, **named: object) -> Value:
    "Jacobi's elliptic function `sn`, for the modulus `k`."
def jacobizeta(u: object, k: object = ..., /, **named: object) -> Value:
    "Jacobi's zeta function, the periodic part of `jacobie`."
def jordan(matrix: object, /, **named: object) -> Value:
    '`jordan m` is `{j, p, 1/p}`, with the Jordan form `j`.'
def jordansymbolic(matrix: object, /, **named: object) -> Value:
    '`jordansymbolic m` is `{j, {factors, lambda}, p, 1/p}`. `lambda12` is root 2 of factor 1.'
def kronecker(m: object, n: object = ..., /, **named: object) -> Value:
    '`kronecker(m, n)` is 1 if its arguments are equal, and 0 if they are not.'
def kummerm(a: object, b: object = ..., x: object = ..., /, **named: object) -> Value:
    "Kummer's function `M`, which is `hypergeometric({a}, {b}, x)`."
def kummeru(a: object, b: object = ..., x: object = ..., /, **named: object) -> Value:
    "Kummer's function `U`."
def laguerrep(n: object, a: object = ..., x: object = ..., /, **named: object) -> Value:
    '`laguerrep(n, x)` is the Laguerre polynomial, and `laguerrep(n, a, x)` the generalized one.'
def lambert_w(x: object, branch: object = ..., /, **named: object) -> Value:
    'A solution `w` of `w*e^w = x`: the principal one, or that on another branch.'
def laplace(f: object, x: object = ..., s: object = ..., /, **named: object) -> Value:
    'The transform from `x` to `s`, which is `il!&` if left out. A term that is not known stays, with a warning. After `load_package laplace`, rules for `laplace(term, x)` add to what is known.'
def lcm(a: object, b: object = ..., /, **named: object) -> Value:
    '`lcm(a, b)` is the least common multiple, `a*b/gcd(a, b)`.'
def lcof(value: object, kernel: object = ..., /, **named: object) -> Value:
    '`lcof(p, x)` is the coefficient of the highest power of `x` in `p`.'
def legendre_symbol(a: object, p: object = ..., /, **named: object) -> Value:
    'Whether `a` is a square modulo an odd prime: 1 if so, -1 if not, and 0 for a multiple.'
def legendrep(n: object, m: object = ..., x: object = ..., /, **named: object) -> Value:
    '`legendrep(n, x)` is the Legendre polynomial, and `legendrep(n, m, x)` the associated function, with the factor `(-1)^m`.'
def length(value: object, /, **named: object) -> Value:
    'The number of elements of a list or terms of a scalar; the sizes of a matrix or array.'
def lerch_phi(x: object, s: object = ..., a: object = ..., /, **named: object) -> Value:
    "Lerch's transcendent, the sum of `x^k/(a + k)^s` from `k = 0`."
def lhs(equation: object, /, **named: object) -> Value:
    'The left side of an equation or a rule.'
def li(x: object, /, **named: object) -> Value:
    'The logarithmic integral.'
def linelength(length: object, /, **named: object) -> Value:
    'Sets the length of a line. The value is the previous length; 0 only asks.'
def ln(argument: object, /, **named: object) -> Value:
    '`ln(x)` is `log(x)`.'
def log10(argument: object, /, **named: object) -> Value:
    '`log10(x)` is the logarithm to base 10.'
def logb(argument: object, base: object = ..., /, **named: object) -> Value:
    '`logb(x, b)` is the logarithm of `x` to base `b`.'
def lommel1(m: object, n: object = ..., x: object = ..., /, **named: object) -> Value:
    "Lommel's function `s`."
def lommel2(m: object, n: object = ..., x: object = ..., /, **named: object) -> Value:
    "Lommel's function `S`."
def lop(value: object, /, **named: object) -> Value:
    'The leading operator of an expression as it is displayed: `lop(x + y)` is `plus`.'
def lpower(value: object, kernel: object = ..., /, **named: object) -> Value:
    '`lpower(p, x)` is the highest power of `x` in `p`, without its coefficient.'
def lterm(value: object, kernel: object = ..., /, **named: object) -> Value:
    '`lterm(p, x)` is the highest power of `x` in `p`, with its coefficient.'
def m_gamma(a: object, x: object = ..., /, **named: object) -> Value:
    'The lower incomplete gamma function.'
def m_roots(polynomial: object, modulus: object = ..., /, **named: object) -> Value:
    '`m_roots(p, m)` lists the roots of a polynomial modulo `m`, ascending.'
def m_solve(equations: object, /, *unknowns: object, **named: object) -> Value:
    'Every solution of some equations for the modulus of `setmod`, ascending.'
def mainvar(value: object, /, **named: object) -> Value:
    'The first kernel of the numerator, in the order of `korder`; 0 for a number.'
def map(function: object, items: object = ..., /, **named: object) -> Value:
    "`map(f, l)` applies an operator's name, `~w^2` or `w => w^2` to each part of `l`."
def mat(*rows: object, **named: object) -> Value:
    '`mat((a, b), (c, d))` is the matrix with these rows, of entries or of blocks.'
def mateigen(matrix: object, x: object = ..., /, **named: object) -> Value:
    '`mateigen(m, x)` lists `{factor, multiplicity, vector}` for the characteristic polynomial.'
def max(*values: object, **named: object) -> Value:
    'The largest of some numbers, or of the elements of lists.'
def meijerg(upper: object, lower: object = ..., x: object = ..., /, **named: object) -> Value:
    "Meijer's G function. Each list begins with a list of the first group of its parameters."
def member(value: object, items: object = ..., /, **named: object) -> builtins.bool:
    'Whether a value is an element of a list.'
def min(*values: object, **named: object) -> Value:
    'The smallest of some numbers, or of the elements of lists.'
def mkid(stem: object, suffix: object = ..., /, **named: object) -> Value:
    '`mkid(a, 1)` is the name `a1`, evaluated.'
def mkpoly(answer: object, /, **named: object) -> Value:
    'The polynomial, without a denominator, that has a list of roots.'
def mod(dividend: object, modulus: object = ..., /, **named: object) -> Value:
    '`a mod m` is the remainder from 0 to m - 1; of a polynomial, that of each coefficient. For a polynomial `m` it is `remainder(a, m)`.'
def modeof(value: object, /, **named: object) -> Value:
    "`modeof(x + 1)` is `polynomial`: the name of a value's mode."
def motzkin(n: object, /, **named: object) -> Value:
    "Motzkin's numbers 1, 1, 2, 4, 9, ..."
def nearestroot(polynomial: object, point: object = ..., /, **named: object) -> Value:
    '`nearestroot(p, 1 + i)` is a list of the one root that is nearest to a number.'
def nest(form: object, /, **named: object) -> Value:
    'An expression with its common factors nested: `a*b + a*c + d` gives `a*(b + c) + d`.'
def nextprime(number: object, /, **named: object) -> Value:
    'The least prime greater than an integer. The negatives of primes count.'
def nome(k: object, /, **named: object) -> Value:
    "Jacobi's nome, `e^(-pi*elliptick!'(k)/elliptick(k))`."
def norm(z: object, /, **named: object) -> Value:
    '`norm(z)` is the modulus of a number, under `on rounded`.'
def normalform(form: object, /, **named: object) -> Value:
    'An expression without `-` and `/`, each name written `1*x^1`.'
def nullspace(rows: object, /, **named: object) -> Value:
    'A basis of the columns that a matrix takes to 0; of lists, for a list of rows.'
def num(value: object, /, **named: object) -> Value:
    'The numerator, which carries the sign.'
def num_eigen(matrix: object, /, **named: object) -> Value:
    '`num_eigen m` lists `{eigenvalue, unit vector}` in floats, by rising real part.'
def num_fit(values: object, basis: object = ..., points: object = ..., /, **named: object) -> Value:
    'The sum of basis functions that is nearest, by least squares, to a list of values or to a formula at some points; and its coefficients.'
def num_int(integrand: object, first: object = ..., /, *others: object, **named: object) -> Value:
    '`num_int(f, x = (a .. b))` or `num_int(f, x, a, b)` integrates numerically. More ranges give a multiple integral. The answer is good to the present precision, or with `accuracy = n` to at least `n` digits.'
def num_min(f: object, start: object = ..., /, *more: object, **named: object) -> Value:
    '`num_min(f, x = 1, y = 0)` is the local minimum that is reached by going downhill, and its place. The starts may be in a list, and `iterations = n` may follow.'
def num_odesolve(equations: object, starts: object = ..., span: object = ..., /, *options: object, **named: object) -> Value:
    'A table of the solution of first-order equations, at `iterations` equal steps (6 if not given). The unknowns need `depend`. Every row has the digits of `precision`.'
def num_solve(equations: object, start: object = ..., /, *more: object, **named: object) -> Value:
    "`num_solve(cos x = x, x = 1)` finds one solution by Newton's method; lists give a system. With `x = (a .. b)` the solution lies in that range. `accuracy = 20` asks for more digits than `precision` has, and `iterations = n` limits the steps."
def numberp(value: object, /, **named: object) -> builtins.bool:
    'Whether a value is a number.'
def odesolve(equation: object, /, *others: object, **named: object) -> Value:
    '`odesolve(df(y, x) = y, y, x)` solves a differential equation, or a list of linear ones. The unknown and the variable may be left out. Conditions such as `{x = 0, y = 1, df(y, x) = 2}` may follow them, and then options such as `explicit`.'
def one_of(values: object, /, *more: object, **named: object) -> Value:
    '`one_of({a, b}, tag_1)` is `a` or `b`. Those with the same tag choose the same place.'
def opcount(form: object, /, **named: object) -> Value:
    'The number of operations and calls in an expression as it is written.'
def orderform(form: object, /, **named: object) -> Value:
    'An expression with its sums and products flattened and sorted.'
def ordp(a: object, b: object = ..., /, **named: object) -> builtins.bool:
    'Whether `a` equals `b` or comes before it in the standard order.'
def part(value: object, /, *places: object, **named: object) -> Value:
    '`part(u, 2, 1)` is the first operand of the second operand of `u`, as `u` is displayed. Part 0 is the operator, and -1 the last operand. `part(u, 2) := v` gives a changed copy.'
def pdiff(function: object, point: object = ..., /, *places: object, **named: object) -> Value:
    '`pdiff(f, {u, v}, 2)` is the derivative of `f` by its second argument, at `u` and `v`.'
def perm(k: object, n: object = ..., /, **named: object) -> Value:
    'The ways to choose `k` things from `n` and put them in order.'
def pf(value: object, kernel: object = ..., /, **named: object) -> Value:
    '`pf(f, x)` lists the partial fractions of `f` in `x`, after its polynomial part.'
def plot(first: object, /, *others: object, **named: object) -> Value:
    '`plot(sin x, x = (0 .. pi))` draws curves, and with two variables a surface; `point(cos u, sin u)` is a parametric curve. The option `output = "f.png"` names a file; `title`, `xlabel`, `ylabel` and `points` are others.'
def plus_or_minus(tag: object, /, **named: object) -> Value:
    '`plus_or_minus(tag)` is 1 or -1, and the same wherever the tag is the same.'
def pochhammer(x: object, n: object = ..., /, **named: object) -> Value:
    'The rising product `x*(x + 1)*...` of `n` factors.'
def poleorder(value: object, z: object = ..., point: object = ..., /, **named: object) -> Value:
    '`poleorder(f, z, a)` is the order of the pole of `f` at `a`, or 0 if there is none.'
def poly_quotient(dividend: object, divisor: object = ..., kernel: object = ..., /, **named: object) -> Value:
    '`poly_quotient(f, d)` is the first element of `divide(f, d)`.'
def polygamma(n: object, x: object = ..., /, **named: object) -> Value:
    'The `n`th derivative of `psi(x)`.'
def polylog(n: object, x: object = ..., /, **named: object) -> Value:
    'The polylogarithm, the sum of `x^k/k^n`.'
def precision(wanted: object, /, **named: object) -> Value:
    '`precision 30` sets the digits of floats and returns the last setting; 0 only asks, and `precision reset` goes back to 12.'
def preduce(polynomial: object, divisors: object = ..., variables: object = ..., /, **named: object) -> Value:
    '`preduce(p, {f, g})` is the remainder of `p` on division by a list of polynomials.'
def preducet(equation: object, divisors: object = ..., /, **named: object) -> Value:
    '`preducet(q = f, {p = g})` equates the remainder to its sum of `q` and `p`.'
def primep(number: object, /, **named: object) -> builtins.bool:
    'Whether an integer, or its negative, is prime.'
def print_precision(digits: object, /, **named: object) -> Value:
    '`print_precision 5` limits the digits that are printed, and -1 lifts the limit. It returns the last setting, if there was one; 0 only asks.'
def prod(factor: object, k: object = ..., /, *ends: object, **named: object) -> Value:
    '`prod(f, k, a, b)` multiplies `f` for `k` from `a` to `b`, and `prod(f, k)` from 1 to `k`.'
def provable(condition: object, /, **named: object) -> builtins.bool:
    'Whether a condition, written as for `assume`, is seen to follow from the assumptions.'
def ps(value: object, x: object = ..., point: object = ..., /, **named: object) -> Value:
    '`ps(f, x, a)` is the power series of `f` about `a`, of which any term can be asked for. It prints up to the order of `psexplim`. Arithmetic on such series and numbers gives another.'
def pschangevar(value: object, y: object = ..., /, **named: object) -> Value:
    '`pschangevar(s, y)` is the same power series in the variable `y`.'
def pscompose(outer: object, inner: object = ..., /, **named: object) -> Value:
    "`pscompose(s, t)` puts the series `t` for the variable of `s`. It must start at `s`'s point."
def pscopy(value: object, /, **named: object) -> Value:
    '`pscopy s` is `s`, since no operator changes a series in place.'
def psdepvar(value: object, /, **named: object) -> Value:
    '`psdepvar s` is the variable of a power series.'
def pseudo_divide(dividend: object, divisor: object = ..., kernel: object = ..., /, **named: object) -> Value:
    '`pseudo_divide(f, d, x)` divides `f` by `d`, after scaling it by a power of `lcof(d, x)`.'
def pseudo_quotient(dividend: object, divisor: object = ..., kernel: object = ..., /, **named: object) -> Value:
    '`pseudo_quotient(f, d, x)` is the first element of `pseudo_divide(f, d, x)`.'
def pseudo_remainder(dividend: object, divisor: object = ..., kernel: object = ..., /, **named: object) -> Value:
    '`pseudo_remainder(f, d, x)` is what `pseudo_divide(f, d, x)` leaves.'
def psexpansionpt(value: object, /, **named: object) -> Value:
    '`psexpansionpt s` is the point of a power series.'
def psexplim(order: object, /, **named: object) -> Value:
    '`psexplim n` sets the order up to which power series print, and returns the old one.'
def psfunction(value: object, /, **named: object) -> Value:
    '`psfunction s` is the function of a power series.'
def psi(x: object, /, **named: object) -> Value:
    'The derivative of `log(gamma(x))`.'
def psorder(value: object, /, **named: object) -> Value:
    '`psorder s` is the exponent of the first term; `undefined` if none is found.'
def psordlim(order: object, /, **named: object) -> Value:
    '`psordlim n` sets how far a leading term is looked for, and returns the old limit.'
def psreverse(value: object, /, **named: object) -> Value:
    '`psreverse s` is the power series of the inverse function.'
def pssum(start: object, coefficient: object = ..., x: object = ..., point: object = ..., exponent: object = ..., /, **named: object) -> Value:
    '`pssum(n = m, c, x, a, p)` is the series of the terms `c*(x - a)^p`, for `n` from `m` up.'
def pstaylor(value: object, x: object = ..., point: object = ..., /, **named: object) -> Value:
    '`pstaylor` is another name of `ps`.'
def psterm(value: object, exponent: object = ..., /, **named: object) -> Value:
    '`psterm(s, n)` is the coefficient of the `n`th power in a power series.'
def pstruncate(value: object, order: object = ..., /, **named: object) -> Value:
    '`pstruncate(s, n)` is the sum of the terms up to the `n`th power, as an ordinary value.'
def r_solve(equation: object, /, *more: object, **named: object) -> Value:
    '`r_solve(p, x)` lists the rational roots of a polynomial. Further arguments: `multiplicities` repeats them, `together` pairs each with its count, and `noeqs` gives bare values.'
def rad2deg(radians: object, /, **named: object) -> Value:
    'An angle in degrees, under `on rounded`.'
def rad2dms(radians: object, /, **named: object) -> Value:
    '`deg2dms` of an angle in radians.'
def random(bound: object, /, **named: object) -> Value:
    "`random n` is an integer from 0 to n - 1. The sequence is not REDUCE's."
def random_new_seed(seed: object, /, **named: object) -> Value:
    'Starts the sequence of `random` again, from this seed.'
def rank(rows: object, /, **named: object) -> Value:
    'The rank of a matrix. Unknowns count as generic.'
def ratjordan(matrix: object, /, **named: object) -> Value:
    'The Jordan form without new roots: an irreducible factor has its companion matrix instead.'
def rawdf(form: object, variable: object = ..., /, *more: object, **named: object) -> Value:
    '`rawdf(e, x, x)` differentiates by each name in turn, and simplifies nothing.'
def realroots(polynomial: object, /, *bounds: object, **named: object) -> Value:
    'The real roots: `realroots p`, `realroots(p, a, b)`, `realroots(p, positive)`. A bound may be `exclude a`; and `realroots(p, a, positive)` gives those above `a`.'
def realvaluedp(value: object, /, **named: object) -> builtins.bool:
    'Whether a value is known to be real.'
def rederr(message: object, /, **named: object) -> Value:
    '`rederr "text"` raises an error.'
def reduct(value: object, kernel: object = ..., /, **named: object) -> Value:
    '`reduct(p, x)` is `p` without `lterm(p, x)`.'
def reimpart(value: object, /, **named: object) -> Value:
    '`reimpart(z)` is `{repart(z), impart(z)}`.'
def remainder(dividend: object, divisor: object = ..., kernel: object = ..., /, **named: object) -> Value:
    '`remainder(f, d)` is what `divide(f, d)` leaves; for integers it is `f mod d`.'
def repart(value: object, /, **named: object) -> Value:
    '`repart(z)` is the real part. A name is complex unless it is declared `realvalued`.'
def residue(value: object, z: object = ..., point: object = ..., /, **named: object) -> Value:
    '`residue(f, z, a)` is the coefficient of `1/(z - a)` in the Laurent series of `f`. At `infinity` it is minus the coefficient of `1/z`.'
def rest(items: object, /, **named: object) -> Value:
    'A list without its first element.'
def resultant(a: object, b: object = ..., kernel: object = ..., /, **named: object) -> Value:
    '`resultant(f, h, x)` eliminates `x`: it is 0 just when `f` and `h` have a common root.'
def reverse(items: object, /, **named: object) -> Value:
    'A list in the opposite order.'
def rewrite(form: object, /, *rules: object, **named: object) -> Value:
    '`rewrite(e, rules)` applies only these rules, until none does; with `once`, in one pass.'
def rhs(equation: object, /, **named: object) -> Value:
    'The right side of an equation or a rule.'
def rlrootno(polynomial: object, /, *bounds: object, **named: object) -> Value:
    'The number of different roots that `realroots` finds with the same arguments.'
def root_of(value: object, variable: object = ..., tag: object = ..., /, **named: object) -> Value:
    '`root_of(p, x_, tag_1)` is a value of `x_` at which `p` is 0; the same tag, the same one. It becomes `one_of` as soon as `p` is a polynomial that can be solved.'
def root_of_unity(index: object, tag: object = ..., /, **named: object) -> Value:
    '`root_of_unity(n, tag)` is some number whose `n`th power is 1.'
def root_val(polynomial: object, /, **named: object) -> Value:
    'As `roots`, to the digits that `precision` sets.'
def rootacc(digits: object, /, **named: object) -> Value:
    '`rootacc 20` sets the digits of `roots` and its relatives, at least 6, and returns them. `rootacc nil` goes back to 6.'
def rootprec(digits: object, /, **named: object) -> Value:
    'Accepted, and changes nothing: `roots` finds for itself the precision that it needs.'
def roots(polynomial: object, /, **named: object) -> Value:
    '`roots(x^3 - 2)` lists all the roots of a polynomial, to 6 digits. It leaves the real ones in `rootsreal` and the others in `rootscomplex`.'
def roots_at_prec(polynomial: object, /, **named: object) -> Value:
    'Another name of `root_val`.'
def round(value: object, /, **named: object) -> Value:
    'The nearest integer, with halves away from zero.'
def s_i(x: object, /, **named: object) -> Value:
    'The sine integral that vanishes at infinity.'
def saturation(ideal: object, divisor: object = ..., /, **named: object) -> Value:
    '`saturation({p, q}, f)` is the basis of all that some power of `f` multiplies into the ideal.'
def scientific_notation(limits: object, /, **named: object) -> Value:
    'After `scientific_notation {m, n}`, a float has an exponent if it would have more than `m` digits before the point, or `n` zeros after it. One number sets both. It returns the last pair.'
def sec(argument: object, /, **named: object) -> Value:
    '`sec(x)` is the secant of an angle in radians.'
def secd(x: object, /, **named: object) -> Value:
    '`sec` of an angle in degrees.'
def sech(argument: object, /, **named: object) -> Value:
    '`sech(x)` is the hyperbolic secant.'
def second(items: object, /, **named: object) -> Value:
    'The second element of a list.'
def select(test: object, items: object = ..., /, **named: object) -> Value:
    '`select(f, l)` keeps the elements, terms or factors for which `f`, as in `map`, holds.'
def set(target: object, value: object = ..., /, **named: object) -> Value:
    '`set(a, v)` assigns `v` to the name or call that `a` evaluates to.'
def setmod(modulus: object, /, **named: object) -> Value:
    '`setmod 7` sets the modulus of `on modular` and returns the last one; 0 only asks.'
def shi(x: object, /, **named: object) -> Value:
    'The hyperbolic sine integral.'
def showrules(operator: object, /, **named: object) -> Value:
    '`showrules f` is the list of the rules about `f`.'
def showsteps(form: object, /, *rules: object, **named: object) -> Value:
    'Prints each In, Out and Fail of the search that `allforms` makes.'
def showtree(form: object, /, **named: object) -> Value:
    'Draws the tree of an expression.'
def si(x: object, /, **named: object) -> Value:
    'The sine integral.'
def sign(value: object, /, **named: object) -> Value:
    '`sign(x)` is -1, 0 or 1. The sign of a real constant, such as `pi - 22/7`, is proved.'
def simplede(value: object, x: object = ..., /, **named: object) -> Value:
    '`simplede(f, x)` is a linear differential equation in `y` that `f` satisfies. Its coefficients are polynomials, and its order is at most `fps_search_depth`.'
def simplest(form: object, /, *rules: object, **named: object) -> Value:
    'The shortest form that factoring, nesting, identities and any given rules can find.'
def simplify_combinatorial(value: object, /, **named: object) -> Value:
    'As `simplify_gamma`, after writing factorials, binomials and rising products with `gamma`.'
def simplify_gamma(value: object, /, **named: object) -> Value:
    'Writes each `gamma` by the lowest one whose argument differs by an integer.'
def sin(argument: object, /, **named: object) -> Value:
    '`sin(x)` is the sine of an angle in radians.'
def sind(x: object, /, **named: object) -> Value:
    '`sin` of an angle in degrees.'
def sinh(argument: object, /, **named: object) -> Value:
    '`sinh(x)` is the hyperbolic sine.'
def sixjsymbol(upper: object, lower: object = ..., /, **named: object) -> Value:
    "Wigner's 6j symbol, of two rows."
def smithex(matrix: object, x: object = ..., /, **named: object) -> Value:
    '`smithex(m, x)` is the Smith form of a matrix of polynomials in `x`.'
def smithex_int(matrix: object, /, **named: object) -> Value:
    'The Smith form of a matrix of integers. `p` and `q` have determinants of 1 or -1.'
def solidharmonicy(n: object, m: object = ..., x: object = ..., y: object = ..., z: object = ..., r2: object = ..., /, **named: object) -> Value:
    '`r^n` times a spherical harmonic, as a polynomial in which `r2` is `x^2 + y^2 + z^2`.'
def sphericalharmonicy(n: object, m: object = ..., theta: object = ..., phi: object = ..., /, **named: object) -> Value:
    'The normalized spherical harmonic, with the factor `(-1)^m` for a positive `m`.'
def sqrt(radicand: object, /, **named: object) -> Value:
    '`sqrt(x)` is `x^(1/2)`.'
def stirling1(n: object, k: object = ..., /, **named: object) -> Value:
    "Stirling's signed numbers of the first kind."
def stirling2(n: object, k: object = ..., /, **named: object) -> Value:
    "Stirling's numbers of the second kind: the ways to split `n` things into `k` sets."
def structr(expression: object, stem: object = ..., target: object = ..., /, **named: object) -> Value:
    '`structr(e, v)` prints `e` with its calls named `v1`, `v2`, ..., and what these stand for. Under `on savestructr` it returns them instead, as `{e, v2 = ..., v1 = ...}`.'
def struveh(n: object, x: object = ..., /, **named: object) -> Value:
    "Struve's function."
def struvel(n: object, x: object = ..., /, **named: object) -> Value:
    'The modified Struve function.'
def sub(first: object, /, *others: object, **named: object) -> Value:
    '`sub(x = a, y = b, u)` replaces kernels, and the names of operators, in `u`, all at once.'
def sum(term: object, k: object = ..., /, *ends: object, **named: object) -> Value:
    '`sum(f, k, a, b)` adds `f` for `k` from `a` to `b`. `sum(f, k)` is an `S` for which `S(k) - S(k - 1)` is `f`.'
def summ(n: object, /, **named: object) -> Value:
    '`summ(n)` stands for the sum in a recurrence from `sumrecursion`.'
def sumrecursion(term: object, k: object = ..., n: object = ..., order: object = ..., /, **named: object) -> Value:
    '`sumrecursion(f, k, n)` is 0 if `summ(n)` is the sum of `f` over all integers `k`. All but finitely many terms must vanish. The order is the least one up to `zb_order`, or 5, unless a fourth argument gives it.'
def sumtohyper(term: object, k: object = ..., /, **named: object) -> Value:
    '`sumtohyper(f, k)` writes the sum of `f` from 0 as a multiple of `hypergeom`.'
def tail(value: object, /, **named: object) -> Value:
    'The list of the elements, or of the operands, that come after `head`.'
def tan(argument: object, /, **named: object) -> Value:
    '`tan(x)` is the tangent of an angle in radians.'
def tand(x: object, /, **named: object) -> Value:
    '`tan` of an angle in degrees.'
def tanh(argument: object, /, **named: object) -> Value:
    '`tanh(x)` is the hyperbolic tangent.'
def taylor(value: object, /, *expansions: object, **named: object) -> Value:
    '`taylor(f, x, a, n)` expands `f` about `x = a`, up to and including `(x - a)^n`. Further triples expand in further variables. For a list of variables, `n` is the total degree.'
def taylorcombine(value: object, /, **named: object) -> Value:
    '`taylorcombine(a*b + log(c))` does the arithmetic on series, which otherwise stay apart.'
def taylororiginal(value: object, /, **named: object) -> Value:
    '`taylororiginal s` is the function behind a series made under `on taylorkeeporiginal`.'
def taylorrevert(value: object, x: object = ..., y: object = ..., /, **named: object) -> Value:
    '`taylorrevert(s, x, y)` is the series in `y` of the inverse of the series `s` in `x`.'
def taylorseriesp(value: object, /, **named: object) -> builtins.bool:
    '`taylorseriesp s` holds if `s` is one series.'
def taylortemplate(value: object, /, **named: object) -> Value:
    '`taylortemplate s` lists the variables, points and orders of a series.'
def taylortostandard(value: object, /, **named: object) -> Value:
    '`taylortostandard s` drops the `O` of each series, which leaves an ordinary expression.'
def third(items: object, /, **named: object) -> Value:
    'The third element of a list.'
def threejsymbol(first: object, second: object = ..., third: object = ..., /, **named: object) -> Value:
    "Wigner's 3j symbol, of three columns `{j, m}`."
def torder(first: object, /, *more: object, **named: object) -> Value:
    '`torder({x, y}, lex)` sets the variables and their order, and returns the last setting. The other orders are `gradlex` and `revgradlex`; `weighted, {1, 4}`; `graded, {1, 4}, lex`; `matrix, m`; and, with the size of the first block, `lexgradlex`, `lexrevgradlex`, `gradlexgradlex` and `gradlexrevgradlex`.'
def torder_compile(name: object, matrix: object = ..., /, **named: object) -> Value:
    '`torder_compile(w, m)` gives the order `matrix, m` the name `w`, for `torder`.'
def totaldeg(value: object, kernels: object = ..., /, **named: object) -> Value:
    '`totaldeg(p, {x, y})` is the largest sum of the powers of `x` and `y` in a term of `p`.'
def tp(matrix: object, /, **named: object) -> Value:
    'The transpose of a matrix.'
def trace(matrix: object, /, **named: object) -> Value:
    'The sum of the diagonal of a square matrix.'
def trigfactorize(value: object, angle: object = ..., /, **named: object) -> Value:
    '`trigfactorize(f, u)` factors `f` as a polynomial in the sine and cosine of `u`.'
def triggcd(a: object, b: object = ..., angle: object = ..., /, **named: object) -> Value:
    '`triggcd(f, g, u)` is the greatest common divisor, in the sine and cosine of `u`.'
def trigsimp(value: object, /, *options: object, **named: object) -> Value:
    '`trigsimp(f)` expands angles and removes `cos^2`, so that every identity comes out as 0. The options are `sin` or `cos`; `sinh` or `cosh`; `expand`, `combine` or `compact`; `trig`, `hyp` or `expon`; `tan`, `tanh`, `keepalltrig`; and fractions of an angle, such as `x/2`.'
def whittakerm(k: object, m: object = ..., x: object = ..., /, **named: object) -> Value:
    "Whittaker's function `M`, which is written with Kummer's."
def whittakerw(k: object, m: object = ..., x: object = ..., /, **named: object) -> Value:
    "Whittaker's function `W`, which is written with Kummer's."
def ws(number: object, /, **named: object) -> Value:
    '`ws 3` is the result of entry 3 at the prompt or in a notebook; `ws` is the latest result.'
def wtlevel(level: object, /, **named: object) -> Value:
    '`wtlevel n` drops the terms whose weight exceeds n. The value is the previous level.'
def zeta(s: object, /, **named: object) -> Value:
    "`zeta(s)` is Riemann's zeta function, which has values at even and negative integers."
Abs = abs
Chi = chi
Ci = ci
Ei = ei
KroneckerDelta = kronecker
LambertW = lambert_w
Max = max
Min = min
RisingFactorial = pochhammer
Shi = shi
Si = si
airyai = airy_ai
airyaiprime = airy_aiprime
airybi = airy_bi
airybiprime = airy_biprime
arccos = acos
arccosh = acosh
arcsin = asin
arcsinh = asinh
arctan = atan
arctan2 = atan2
arctanh = atanh
conjugate = conj
degree = deg
fresnelc = fresnel_c
fresnels = fresnel_s
im = impart
re = repart
removeO = taylortostandard
transpose = tp
