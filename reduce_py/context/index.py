"""Which package declares each name. `scripts/generate.py` writes this file."""

# fmt: off

STANDARD: dict[str, dict[str, str]] = {
    "assumptions": {
        "command":
            "assume unassume",
        "builtin":
            "assume unassume assumed provable kronecker",
        "sympy_name":
            "KroneckerDelta",
        "power_law":
            "kronecker",
        "possible_signs":
            "assumed",
    },
    "calculus": {
        "switch":
            "failhard allowdfint dfint nointsubst nolnr taylorautocombine taylorautoexpand "
            "taylorkeeporiginal taylorprintorder",
        "builtin":
            "int num_int limit limit+ limit- taylor taylortostandard taylorcombine taylorseriesp "
            "taylortemplate taylororiginal taylorrevert inverse_taylor implicit_taylor sum prod "
            "trigsimp trigfactorize triggcd",
        "mode":
            "series multiseries",
        "variable":
            "taylorprintterms",
        "starts_on":
            "taylorautoexpand taylorprintorder",
        "finisher":
            "taylor",
        "kernel_tree":
            "taylor",
    },
    "changevr": {
        "switch":
            "dispjacobian",
        "builtin":
            "changevar",
    },
    "compact": {
        "builtin":
            "compact",
    },
    "core": {
        "command":
            "operator symmetric antisymmetric associative even odd nonzero linear noncom listargp "
            "infix array on off depend nodepend in in_tex out shut quit bye help load "
            "load_package pause unset let match saveas clear clearrules weight showtime remember",
        "builtin":
            "operator symmetric antisymmetric associative even odd nonzero linear noncom listargp "
            "infix array on off df pdiff depend nodepend sub in in_tex out shut bye quit rederr "
            "ws input help load_package load pause mkid set unset freeof ordp let match saveas "
            "clear clearrules showrules weight wtlevel showtime remember",
        "switch":
            "listargs expanddf chainrule nocommutedf algint assert backtrace bezout break "
            "commutedf comp cref demo evalassert ezgcd fancy fancy_tex fastfor fullprec "
            "fullprecision gc gcd groebstat heugcd int intstr lcm lessspace limitedfactors nonlnr "
            "nosturm numval overview pgwd plap plotkeep pret pwrds quotenewnam redefmsg rootmsg "
            "rtrace strict_argcount tra tracefps trallfac trcompact trdefint trfac trgroeb "
            "trgroeb1 trgroebr trgroebs trint trintsubst trnonlnr trnumeric trode trplot trroot "
            "trsolve trsum trtaylor usermode verboseload zb_trace lower raise time",
        "starts_on":
            "commutedf gcd lcm lower raise",
    },
    "declare": {
        "command":
            "declare mode explain",
        "builtin":
            "declare mode explain modeof hasmode",
    },
    "display": {
        "variable":
            "card_no fort_width",
        "switch":
            "fortupper double nosplit dfprint savestructr latex fort",
        "starts_on":
            "nosplit",
        "format":
            "latex fort",
        "builtin":
            "linelength order korder factor remfac print_indexed print_noindexed varname structr",
        "command":
            "order korder factor remfac print_indexed print_noindexed varname",
        "kernel_tree":
            "df",
    },
    "domains": {
        "switch":
            "rounded rational complex modular balanced_mod bfspace noconvert roundall roundbf",
        "layer":
            "rounded rational complex modular",
        "starts_on":
            "roundall",
        "builtin":
            "precision print_precision scientific_notation setmod",
    },
    "functions": {
        "builtin":
            "repart impart conj reimpart arg norm realvaluedp complex_conjugates selfconjugate "
            "realvalued notrealvalued log ln log10 logb expt sqrt cbrt exp hypot abs sign sin cos "
            "tan cot sec csc asin acos atan acot asec acsc sinh cosh tanh coth sech csch asinh "
            "acosh atanh acoth asech acsch atan2",
        "sympy_name":
            "re im conjugate arg log Abs sign sin cos tan cot sec csc asin acos atan asec acsc "
            "sinh cosh tanh coth sech csch asinh acosh atanh acoth asech acsch atan2",
        "command":
            "complex_conjugates selfconjugate realvalued notrealvalued",
        "switch":
            "expandlogs combinelogs precise precise_complex combineexpt rationalize",
        "finisher":
            "log i expt",
        "starts_on":
            "precise",
        "power_law":
            "i expt abs",
        "arrangement":
            "combineexpt",
    },
    "groebner": {
        "switch":
            "groebopt gltbasis groebfullreduction",
        "starts_on":
            "groebfullreduction",
        "variable":
            "gvarslast",
        "builtin":
            "torder torder_compile gvars groebner dd_groebner preduce greduce greduce_orders "
            "groebnert preducet groesolve groepostproc gsort gsplit gspoly gindependent_sets "
            "gdimension gzerodim? hilbertpolynomial glexconvert groebner_walk groebnerf "
            "idealquotient saturation",
    },
    "hephys": {
        "command":
            "vector index remind mass mshell nospur spur vecdim",
        "builtin":
            "vector index remind mass mshell nospur spur vecdim",
    },
    "integers": {
        "builtin":
            "numberp fixp evenp primep nextprime mod floor ceiling fix round factorial binomial "
            "max min random random_new_seed continued_fraction cfrac",
        "sympy_name":
            "floor ceiling factorial binomial Max Min",
    },
    "language": {
        "special_form":
            "plus minus times quotient expt difference setq write call list equal replaceby "
            "forall where , when ~ ~~ label: into: test: truth: and or not geq greaterp leq lessp "
            "neq if << begin return goto procedure while repeat for foreach",
        "disturbing":
            "forall where procedure",
        "keyword":
            "if for foreach forall while repeat << begin return write",
        "command":
            "go goto algebraic integer real procedure matrixproc listproc define precedence",
        "variable":
            "ws",
        "switch":
            "evallhseqp msg output echo errcont nat allfac div rat pri ratpri revpri list nero "
            "period tracerules ideal rulesfirst internal",
        "starts_on":
            "evallhseqp msg output nat allfac pri ratpri period internal",
    },
    "lists": {
        "builtin":
            "first second third rest reverse append cons member length lhs rhs map select part "
            "arglength lop args head tail",
    },
    "matrices": {
        "command":
            "matrix",
        "builtin":
            "matrix mat tp trace det cofactor rank nullspace mateigen num_eigen companion",
        "extension":
            "matrix",
    },
    "normform": {
        "switch":
            "looking_good",
        "builtin":
            "jordan jordansymbolic ratjordan frobenius smithex_int smithex",
    },
    "numeric": {
        "builtin":
            ".. num_min num_fit num_odesolve bounds chebyshev_fit chebyshev_eval chebyshev_df "
            "chebyshev_int",
    },
    "odesolve": {
        "switch":
            "odesolve_basis odesolve_check odesolve_expand odesolve_explicit odesolve_fast "
            "odesolve_full odesolve_implicit odesolve_noint odesolve_verbose",
        "builtin":
            "odesolve dsolve arbconst plus_or_minus root_of_unity",
        "power_law":
            "root_of_unity plus_or_minus",
    },
    "plot": {
        "builtin":
            "plot",
    },
    "polynomials": {
        "builtin":
            "divide remainder poly_quotient pseudo_divide pseudo_quotient pseudo_remainder gcd "
            "lcm resultant discriminant factorize decompose interpol pf num den deg totaldeg "
            "mainvar coeff coeffn lcof lpower lterm reduct",
        "switch":
            "ifactor nopowers ratarg",
        "variable":
            "hipow* high_pow lowpow* low_pow",
    },
    "power_series": {
        "variable":
            "fps_search_depth",
        "builtin":
            "fps infsum simplede ps pstaylor psexplim psordlim psterm psorder pstruncate "
            "psfunction psdepvar psexpansionpt pscopy pschangevar psreverse pscompose pssum",
        "kernel_tree":
            "infsum ps",
        "switch":
            "psprintorder",
        "starts_on":
            "psprintorder",
        "finisher":
            "ps",
    },
    "representations": {
        "arrangement":
            "horner",
        "switch":
            "horner factor factored exp mcd",
        "layer":
            "factor factored exp mcd",
        "starts_on":
            "exp mcd",
    },
    "residue": {
        "builtin":
            "residue poleorder",
    },
    "simplifiers": {
        "switch":
            "deadends",
        "starts_on":
            "deadends",
        "builtin":
            "normalform orderform basicform cleanform rawdf allforms simplest showsteps showtree "
            "nest opcount rewrite",
    },
    "solve": {
        "switch":
            "multiplicities allbranch fullroots trigform varopt arbvars solvesingular cramer "
            "multiroot ratroot",
        "starts_on":
            "allbranch trigform varopt arbvars solvesingular multiroot",
        "variable":
            "root_multiplicities",
        "builtin":
            "solve arbcomplex arbint root_of one_of expand_cases r_solve i_solve m_roots m_solve "
            "ineq_solve rootacc roots root_val roots_at_prec rootprec realroots exclude isolater "
            "rlrootno nearestroot firstroot getroot mkpoly gfnewt gfroot num_solve",
        "power_law":
            "root_of",
    },
    "special": {
        "builtin":
            "solidharmonicy sphericalharmonicy threejsymbol clebsch_gordan sixjsymbol besselj "
            "bessely besseli besselk hankel1 hankel2 struveh struvel lommel1 lommel2 airy_ai "
            "airy_bi airy_aiprime airy_biprime elliptick elliptick' elliptice' ellipticf "
            "elliptice nome jacobiam jacobie jacobizeta jacobisn jacobicn jacobidn jacobins "
            "jacobics jacobids jacobinc jacobisc jacobidc jacobind jacobisd jacobicd "
            "elliptictheta1 elliptictheta2 elliptictheta3 elliptictheta4 gamma beta pochhammer "
            "psi polygamma igamma m_gamma ibeta zeta hypergeometric meijerg kummerm kummeru "
            "whittakerm whittakerw erf erfc erfi fresnel_s fresnel_c ei li si s_i ci shi chi "
            "dilog polylog lerch_phi lambert_w bernoulli euler fibonacci motzkin stirling1 "
            "stirling2 choose perm legendre_symbol hermitep chebyshevt chebyshevu bernoullip "
            "eulerp fibonaccip legendrep laguerrep gegenbauerp jacobip",
        "sympy_name":
            "besselj bessely besseli besselk hankel1 hankel2 airyai airybi airyaiprime "
            "airybiprime gamma beta RisingFactorial polygamma zeta erf erfc erfi fresnels "
            "fresnelc Ei Si Ci Shi Chi polylog LambertW",
        "kernel_tree":
            "airy_ai airy_bi airy_aiprime airy_biprime elliptick elliptick' elliptice' ellipticf "
            "elliptice jacobiam jacobie jacobizeta jacobisn jacobicn jacobidn jacobins jacobics "
            "jacobids jacobinc jacobisc jacobidc jacobind jacobisd jacobicd elliptictheta1 "
            "elliptictheta2 elliptictheta3 elliptictheta4 stirling1 stirling2",
        "variable":
            "golden_ratio",
    },
    "symbolic": {
        "mode":
            "lisp",
        "keyword":
            "lisp symbolic ' name'",
        "command":
            "module endmodule share switch",
        "disturbing":
            "lisp switches:",
        "special_form":
            "lisp switches: quoting: language: tails:",
        "whole_statement":
            "lisp language: quoting:",
        "mode_tree":
            "lisp",
        "builtin":
            "share switch",
        "switch":
            "defn rlisp88",
    },
    "transforms": {
        "switch":
            "ltrig lhyp lmon",
        "builtin":
            "laplace invlap",
    },
    "trigd": {
        "builtin":
            "deg2rad rad2deg deg2dms rad2dms dms2deg dms2rad sind cosd tand cotd secd cscd asind "
            "acosd atand acotd asecd acscd atan2d argd",
    },
    "zeilberg": {
        "switch":
            "zb_factor",
        "starts_on":
            "zb_factor",
        "builtin":
            "gosper summ sumrecursion hyperterm hyperrecursion hypersum sumtohyper hypergeom "
            "simplify_gamma simplify_combinatorial",
    },
}

ON_REQUEST: dict[str, dict[str, str]] = {
    "assist": {
        "builtin":
            "last belast remove delete delete_all insert repfirst represt substitute position "
            "member elmult algnlist mklist appendn split depth mkdepth_one kernlist mkset setp "
            "frequency union intersect diffset symdiff pair asfirst assecond aslast asrest "
            "asflist asslist restaslist delpair permutations cyclicpermlist perm_to_num "
            "num_to_perm combinations combnum sequences symmetrize sortlist sortnumlist extremum "
            "merge_list insert_keep_order extractlist checkproplist randomlist monom leadterm "
            "redexpr splitplusminus splitterms lowestdeg distribute divpol gcdnl oddp trigexpand "
            "hypexpand trigreduce hypreduce setvalue mkidnew detidnum dellastdigit list_to_ids "
            "funcvar depatom explicit implicit depvarp alatomp alkernp idp stringp ratnump nordp "
            "array_to_list list_to_array mkrandtabl unitmat mkidm baglmat hermat coercemat "
            "matextr matextc matsubr matsubc submat hconcmat vconcmat tpmat geteltmat seteltmat "
            "bag bagp baglistp listbag putbag clearbag norm_mon norm_pol remsym remnoncom show "
            "suppress clearop clearfunctions followline precp",
        "switch":
            "distribute",
        "command":
            "unitmat",
    },
    "avector": {
        "mode":
            "avec",
        "command":
            "coordinates putcsystem getcsystem vec",
        "builtin":
            "coordinates scalefactors putcsystem getcsystem avec vec dot cross vmod grad div curl "
            "delsq defint volintegral lineint deflineint",
        "spread":
            "avec",
        "mode_tree":
            "avec",
        "extension":
            "avec",
    },
    "defint": {
        "builtin":
            "laplace_transform fourier_sin fourier_cos hankel_transform y_transform k_transform "
            "struveh_transform",
    },
    "excalc": {
        "command":
            "pform tvector clear fdomain spacedim indexrange nosum renosum noxpnd xpnd forder "
            "remforder index_symmetries coframe frame riemannconx displayframe remflag",
        "builtin":
            "pform tvector clear fdomain spacedim indexrange nosum renosum noxpnd xpnd forder "
            "remforder index_symmetries coframe frame riemannconx displayframe wedge d partdf "
            "hodge innerprod liedf exdegree vardf noether remflag",
        "kernel_tree":
            "wedge innerprod liedf d hodge partdf ns",
        "spread":
            "components",
        "special_form":
            "lowered index expt quotient summed first",
    },
    "gentran": {
        "variable":
            "fortlinelen* fortcurrind* f90linelen* f90currind* clinelen* ccurrind* pasclinelen* "
            "pasccurrind* pylinelen* pycurrind* gentranlang* tablen* maxexpprintlen* tempvarname* "
            "tempvarnum* tempvartype* genstmtnum* genstmtincr*",
        "switch":
            "gentranseg gendecs gentranopt",
        "starts_on":
            "gentranseg gendecs",
        "special_form":
            ":=: ::= ::=:",
        "command":
            "gentran gentranpush gentranout gentranshut gentranpop gentranin",
        "builtin":
            "gentran gentranout gentranpush gentranshut gentranpop gentranin tempvar markvar "
            "unmarkvar",
    },
    "laplace": {
        "switch":
            "ltrig lhyp lmon",
        "builtin":
            "laplace invlap",
    },
    "linalg": {
        "switch":
            "imaginary not_negative only_integer symmetric upper_matrix lower_matrix fast_la",
        "builtin":
            "make_identity diagonal band_matrix jordan_block toeplitz vandermonde hilbert "
            "random_matrix mat_jacobian hessian matrix_augment matrix_stack block_matrix "
            "kronecker_product hermitian_tp char_matrix char_poly find_companion row_dim "
            "column_dim matrixp squarep symmetricp stack_rows augment_columns sub_matrix get_rows "
            "get_columns remove_rows remove_columns minor extend copy_into swap_entries swap_rows "
            "swap_columns add_rows add_columns mult_rows mult_columns add_to_rows add_to_columns "
            "rows_pivot pivot lu_decom convert cholesky svd pseudo_inverse triang_adjoint "
            "gram_schmidt coeff_matrix simplex",
        "mode":
            "row_exchanges inequality",
        "mode_tree":
            "row_exchanges",
        "special_form":
            "leq geq",
    },
    "rlfi": {
        "switch":
            "latex lasimp verbatim",
        "starts_on":
            "lasimp",
        "format":
            "latex",
        "special_form":
            "//",
        "statement_rewrite":
            "typesetting",
        "command":
            "mathstyle defindex defid",
        "builtin":
            "mathstyle defindex defid",
    },
    "scope": {
        "switch":
            "acinfo",
        "improvement":
            "gentranopt",
        "command":
            "optimize iname optlang",
        "builtin":
            "optimize iname optlang algopt",
    },
    "sets": {
        "kernel_tree":
            "setdiff",
        "builtin":
            "mkset union intersection intersect setdiff subset_eq subset set_eq evalb",
    },
    "specfn": {
        "kernel_tree":
            "ei si ci shi chi",
    },
}

ALIASES: dict[str, str] = {
    "algint": "calculus",
    "arith": "domains",
    "ellipfn": "specfn",
    "ezgcd": "polynomials",
    "factor": "polynomials",
    "fps": "power_series",
    "ghyper": "specfn",
    "gnuplot": "plot",
    "ineq": "solve",
    "int": "calculus",
    "limits": "calculus",
    "matrix": "matrices",
    "meijerg": "specfn",
    "misc": "calculus",
    "modsr": "solve",
    "roots": "solve",
    "rsolve": "solve",
    "sfgamma": "special",
    "specfn2": "specfn",
    "sum": "calculus",
    "taylor": "calculus",
    "tps": "power_series",
    "trigsimp": "calculus",
}
