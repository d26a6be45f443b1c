"""The values of the parameters at which a basis may stop being one."""

from __future__ import annotations

from collections.abc import Sequence
from operator import le

from modes.kernel import Kernel
from modes.lists import List
from modes.polynomial.factors import irreducible_factors
from modes.polynomial.groebner import orders
from modes.polynomial.groebner.bases import Ranking
from modes.polynomial.operations import as_polynomial
from modes.value import Value
from reduce_py.engine import Engine


def nonzero_factors(
    engine: Engine, ranking: Ranking, generators: Sequence[Value], parameters: Sequence[Kernel]
) -> List:
    """List the factors of the leading coefficients, in a basis that never divides by a parameter.

    By Kalkbrener's theorem the basis holds wherever none is 0, and only the least leads count.
    """
    order = orders.blocks(len(ranking.variables), ranking.order, orders.revgradlex(len(parameters)))
    basis = ranking._replace(variables=[*ranking.variables, *parameters], order=order).basis(
        generators
    )
    by_lead = dict(zip(ranking.leads(basis), basis, strict=True))
    leads = [
        as_polynomial(ranking.terms(member)[0][1])
        for lead, member in by_lead.items()
        if not any(other != lead and all(map(le, other, lead)) for other in by_lead)
    ]
    factors = [base for lead in leads for base, _ in irreducible_factors(lead)[1]]
    return List(tuple(map(engine.evaluate, dict.fromkeys(factors))))
