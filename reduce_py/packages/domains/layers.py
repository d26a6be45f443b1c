"""What each number domain adds to the mode table while its switch is on."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from modes.arithmetic import EXACT, is_number
from modes.count import Count
from modes.domains.exact import ExactDomain
from modes.domains.gaussian import GaussianDomain, split_by_i
from modes.domains.modular import ModularDomain
from modes.domains.rounded import RoundedDomain
from modes.domains.settings import NumberSettings
from modes.domains.unreduced import Unreduced
from modes.polynomial.base import Polynomial
from modes.table import ModeTable
from modes.value import Scalar, Value, checked
from reduce_py.analysis.calls import truth_value
from reduce_py.engine import Engine
from reduce_py.packages.domains.factoring import Factorization, install_factorize
from reduce_py.packages.domains.float_functions import FloatFunctions
from reduce_py.packages.domains.float_polynomials import FloatPolynomials
from reduce_py.packages.domains.float_powers import FloatPowers
from reduce_py.packages.domains.gaussian import gaussian_factors, gaussian_gcd, is_gaussian_number
from reduce_py.packages.domains.polynomials import DomainPolynomials, built_in, on_polynomials
from reduce_py.packages.package import Layer

_COUNTS: tuple[str, ...] = ("deg", "totaldeg", "length", "arglength", "rank")
_COUNTS += ("row_dim", "column_dim", "elmult", "depth", "lowestdeg")


def _rounded(engine: Engine, table: ModeTable) -> None:
    bits = engine.state(NumberSettings).bits
    domain = RoundedDomain(bits, is_complex=engine.switches["complex"])
    functions = FloatFunctions(engine, domain)
    for part in (domain, functions, FloatPowers(engine, domain, functions)):
        part.install(table)
    FloatPolynomials(engine, domain).install(table)


def _rational(engine: Engine, table: ModeTable) -> None:
    if not engine.switches["complex"]:
        _exact(engine, table, ExactDomain(engine.arithmetic)).install_fractions(table)


def _complex(engine: Engine, table: ModeTable) -> None:
    if engine.switches["rounded"]:
        return
    domain = GaussianDomain(engine.arithmetic, is_field=engine.switches["rational"])
    polynomials = _exact(engine, table, domain)
    if domain.is_field:
        polynomials.install_fractions(table)
    polynomials.install_gcd(table, partial(gaussian_gcd, domain))
    _install_factors(engine, table, domain, partial(gaussian_factors, domain))

    def modulus(number: Value) -> Value:
        if is_number(number) or not is_gaussian_number(number):
            return None
        return engine.call("sqrt", EXACT.total(EXACT.power(x, 2) for x in split_by_i(number)))

    table.meanings["abs"] = on_polynomials(engine, modulus, 1)
    table.meanings["numberp"] = on_polynomials(
        engine, lambda x: truth_value(is_gaussian_number(x)), 1
    )


def _modular(engine: Engine, table: ModeTable) -> None:
    modulus = engine.state(NumberSettings).modulus
    if modulus == 1:
        return
    domain = ModularDomain(engine.arithmetic, modulus, is_balanced=engine.switches["balanced_mod"])
    _exact(engine, table, domain).install_gcd(table, domain.gcd)
    _install_factors(engine, table, domain, domain.factors)

    def counted(name: str, *args: Value) -> Value:
        count = built_in(engine, name, *args)
        return Count(count) if type(count) is int else None

    def with_whole_exponent(*args: Value) -> Value:
        if len(args) != 2 or not isinstance(args[1], Unreduced):
            return None
        return engine.calls.power(args[0], EXACT.assemble(args[1].form))

    table.meanings["expt"] = with_whole_exponent
    table.meanings |= {name: partial(counted, name) for name in _COUNTS}


def _exact(engine: Engine, table: ModeTable, domain: ExactDomain) -> DomainPolynomials:
    polynomials = DomainPolynomials(engine, domain)
    domain.install(table)
    polynomials.install(table)
    return polynomials


def _install_factors(
    engine: Engine,
    table: ModeTable,
    domain: ExactDomain,
    factors_of: Callable[[Value], Factorization],
) -> None:
    ordered = install_factorize(
        engine, table, factors_of, lambda p: domain.shown_sides(checked(Scalar, p))[0]
    )

    def factors(polynomial: Polynomial) -> Factorization:
        content, found = ordered(polynomial.narrow())
        return domain.shown(content), found

    table.entry("factors", Polynomial)(factors)


LAYERS: dict[str, Layer] = {
    "rounded": _rounded,
    "rational": _rational,
    "complex": _complex,
    "modular": _modular,
}
