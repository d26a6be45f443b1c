"""The built-ins that keep their meaning when a script declares their names or gives them rules.

The list is closed. Every other built-in gives way, so that adding one breaks no script.
"""

_NAMES = """
    abs acos acosh acot acoth acsc acsch append arbcomplex arbconst arbint arglength asec asech asin
    asinh atan atan2 atanh besseli besselj besselk bessely binomial cbrt ceiling chebyshevt
    chebyshevu ci coeff coeffn cofactor conj cons cos cosh cot coth csc csch decompose deg den det
    df dilog divide ei erf erfc erfi evenp exp expt factorial factorize first firstroot fix fixp
    floor freeof gamma gcd greduce groebner groesolve gvars hermitep hypot impart int interpol
    laguerrep lambert_w lcm lcof legendrep length lhs limit limit+ limit- linelength log log10 logb
    lpower lterm mainvar map mat mateigen max member min mkid mod nearestroot nextprime nullspace
    num num_int num_solve numberp odesolve ordp part pf plot polygamma polylog precision preduce
    primep print_precision prod pseudo_divide pseudo_remainder random random_new_seed rank realroots
    rederr reduct remainder repart rest resultant reverse rhs rlrootno root_of root_val rootacc
    roots round sec sech second select set setmod shi showrules si sign sin sinh solve sqrt structr
    sub sum tan tanh taylor taylorcombine taylortostandard third torder totaldeg tp trace trigsimp
    wtlevel
"""

RESERVED_OPERATORS = frozenset(_NAMES.split())
