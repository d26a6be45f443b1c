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
from modes.lists import List
from modes.polynomial.factors import Factor, factor_key
from modes.table import ModeTable
from modes.value import Value
from reduce_py.algorithms.domains.exactly import install_exact_methods
from reduce_py.algorithms.domains.float_functions import FloatFunctions
from reduce_py.algorithms.domains.float_powers import FloatPowers
from reduce_py.algorithms.domains.gaussian import gaussian_factors, gaussian_gcd, is_gaussian_number
from reduce_py.algorithms.domains.polynomials import DomainPolynomials, built_in, on_polynomials
from reduce_py.analysis.calls import truth_value
from reduce_py.engine import Engine, Layer

_COUNTS = ("deg", "totaldeg", "length", "arglength", "rank")


def _rounded(engine: Engine, table: ModeTable) -> None:
    bits = engine.state(NumberSettings).bits
    domain = RoundedDomain(bits, is_complex=engine.switches["complex"])
    functions = FloatFunctions(engine, domain)
    for part in (domain, functions, FloatPowers(engine, domain, functions)):
        part.install(table)
    install_exact_methods(engine, table)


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
    _install_factorize(engine, table, domain, partial(gaussian_factors, domain))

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
    _install_factorize(engine, table, domain, domain.factors, Count)

    def counted(name: str, *args: Value) -> Value:
        count = built_in(engine, name, *args)
        return Count(count) if type(count) is int else None

    table.meanings |= {name: partial(counted, name) for name in _COUNTS}


def _exact(engine: Engine, table: ModeTable, domain: ExactDomain) -> DomainPolynomials:
    polynomials = DomainPolynomials(engine, domain)
    domain.install(table)
    polynomials.install(table)
    return polynomials


def _install_factorize(
    engine: Engine,
    table: ModeTable,
    domain: ExactDomain,
    factors_of: Callable[[Value], tuple[Value, list[Factor]]],
    multiplicity: Callable[[int], Value] = int,
) -> None:
    def rank(factor: Factor) -> Value:
        terms = [(monomial, split_by_i(number)) for monomial, number in domain.sides(factor[0])[0]]
        by_part = [[(monomial, parts[at]) for monomial, parts in terms] for at in (0, 1)]
        return factor[1], *[factor_key(part, engine.style.internal_key) for part in by_part]

    def factorize(polynomial: Value) -> Value:
        if is_number(polynomial):
            return None
        content, factors = factors_of(polynomial)
        numbers, factors = [(content, 1)] * (content != 1), sorted(factors, key=rank)
        if engine.switches["nopowers"]:
            return List(tuple(base for base, n in numbers + factors[::-1] for _ in range(n)))
        return List(tuple(List((base, multiplicity(n))) for base, n in numbers + factors))

    table.meanings["factorize"] = on_polynomials(engine, factorize, 1)


LAYERS: dict[str, Layer] = {
    "rounded": _rounded,
    "rational": _rational,
    "complex": _complex,
    "modular": _modular,
}
