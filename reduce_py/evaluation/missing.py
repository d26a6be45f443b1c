"""The operators that every REDUCE session has and this system lacks.

Calling one is an error, where any other unknown name would be declared an operator. A script that
declares the name, or gives it a value or a rule, has made it its own.
"""

from __future__ import annotations

from modes.errors import ReduceError

_NAMES = """
    acosd acotd acscd asecd asind atand atan2d cosd cotd cscd secd sind tand norm
    airy_ai airy_bi airy_aiprime airy_biprime hankel1 hankel2
    kummerm kummeru lommel1 lommel2 struveh struvel whittakerm whittakerw hypergeometric meijerg
    bernoulli bernoullip euler eulerp fibonacci fibonaccip stirling1 stirling2 pochhammer
    gegenbauerp jacobip solidharmonicy sphericalharmonicy clebsch_gordan threejsymbol sixjsymbol
    ellipticf elliptice elliptick jacobisn jacobicn jacobidn lerch_phi ibeta igamma
    compact continued_fraction cfrac isolater
    implicit_taylor inverse_taylor taylorrevert taylororiginal taylortemplate
    trigfactorize triggcd gosper changevar share saveas
    groebnerf glexconvert gdimension idealquotient hilbertpolynomial
    num_min num_fit num_odesolve chebyshev_fit
"""

MISSING_OPERATORS = frozenset(_NAMES.split())


def refuse_if_missing(name: str) -> None:
    if name in MISSING_OPERATORS:
        raise ReduceError(
            f"{name} is an operator of REDUCE that reduce-py lacks;"
            f" say `operator {name};` to use the name as your own"
        )
