"""The built-ins that do not give way to a script's own use of their names.

Both lists are closed. Every other built-in gives way, so that adding one breaks no script.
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
"""These keep their meaning when a script declares their names or gives them rules."""

_OTHER_NAMES = """
    acosd acotd acscd airy_ai airy_aiprime airy_bi airy_biprime allforms asecd asind atan2d atand
    basicform bernoulli bernoullip beta cfrac changevar chebyshev_fit cleanform clebsch_gordan
    compact continued_fraction cosd cotd cscd elliptice ellipticf elliptick euler eulerp explain
    fibonacci fibonaccip gdimension gegenbauerp glexconvert groebnerf hankel1 hankel2 hasmode head
    hilbertpolynomial hypergeometric ibeta idealquotient igamma implicit_taylor inverse_taylor
    isolater jacobicn jacobidn jacobip jacobisn kummerm kummeru lerch_phi ln lommel1 lommel2 meijerg
    modeof nest norm normalform num_fit num_min num_odesolve opcount orderform pochhammer psi rawdf
    rewrite secd showsteps showtree simplest sind sixjsymbol solidharmonicy sphericalharmonicy
    stirling1 stirling2 struveh struvel tail tand taylororiginal taylorrevert taylortemplate
    threejsymbol trigfactorize triggcd varname whittakerm whittakerw ws zeta
"""

TAKEN_OPERATORS = RESERVED_OPERATORS | frozenset(_OTHER_NAMES.split())
"""No script can have called an operator of its own by one of these names without declaring it."""
