"""What scripts say to set REDUCE up: packages, modes of input, and switches for its insides."""

from __future__ import annotations

from modes.errors import ReduceError, did_you_mean
from modes.lists import String
from modes.value import Form
from reduce_py.context.catalogue import package_names
from reduce_py.engine import Engine
from reduce_py.evaluation.builtins import Disturbs
from reduce_py.packages import Package
from reduce_py.syntax.forms import has_head, name_of
from reduce_py.syntax.statements import read_bare_word

PACKAGE = Package("loading")

_PACKAGES_OF_REDUCE = """
    applysym arnum assert assist atensor avector bibasis boolean cali camal cantens cde cdiff
    cgb changevr compact conlaw crack cvit dfpart desir dummy economise eds ellipfn excalc fide
    fps gcref gentran geoprover ghyper guardian ideals ineq invbase laplace lalr lie liepde linalg
    listvecops lpdo mathml mathmlom meijerg modsr mrvlimit ncpoly normform orthovec physop pm
    qsum randpoly rataprx ratint reacteqn redlog reset residue rlisp88 rsolve rtrace scope sets
    sparse spde specfn2 sstools susy2 symmetry tps tri trigd trigint turtle wu xcolor xideal
    zeilberg ztrans
"""
_CORE_OF_REDUCE = ("alg", "mathpr", "poly", "pretty", "rlisp", "rprint")
_IDLE_SWITCHES = """
    algint assert backtrace bezout break commutedf comp cref demo evalassert ezgcd fancy fancy_tex
    fastfor fullprec fullprecision gc gcd groebstat heugcd int intstr lcm lessspace limitedfactors
    nonlnr nosturm numval overview pgwd plap plotkeep pret pwrds quotenewnam redefmsg rootmsg rtrace
    strict_argcount tra tracefps trallfac trcompact trdefint trfac trgroeb trgroeb1 trgroebr
    trgroebs trint trintsubst trnonlnr trnumeric trode trplot trroot trsolve trsum trtaylor usermode
    verboseload zb_trace
"""
_IDLE_AND_ON = ("commutedf", "gcd", "lcm")

for _name in _IDLE_SWITCHES.split():
    PACKAGE.switch(_name, _name in _IDLE_AND_ON, "Accepted, and changes nothing.")


def _fold_case(engine: Engine, setting: bool) -> None:
    engine.grammar.folds_case = setting
    engine.switches["lower"] = engine.switches["raise"] = setting


# Which of the two a script turns off depends on the Lisp that its author's REDUCE ran on.
PACKAGE.switch("lower", True, "Ignore the case of letters in names.", changed=_fold_case)
PACKAGE.switch("raise", True, "The same as `lower`.", changed=_fold_case)


@PACKAGE.command("load", disturbs=Disturbs.EVERYTHING)
@PACKAGE.command("load_package", disturbs=Disturbs.EVERYTHING)
def load_package(engine: Engine, *packages: Form) -> None:
    """`load_package taylor` loads a package; for one that every session has, it does nothing.

    >>> load_package taylor, groebner;
    """
    for package in packages:
        name = package.text.lower() if isinstance(package, String) else name_of(package)
        if has_head(package, ",", "list"):
            load_package(engine, *package[1:])
        elif name is None:
            raise engine.refusal("load_package wants the names of packages", package)
        elif name not in _CORE_OF_REDUCE and not engine.catalogue.request(name):
            raise _unknown_package(name)


def _unknown_package(name: str) -> ReduceError:
    if name in _PACKAGES_OF_REDUCE.split():
        return ReduceError(f"{name} is a package of REDUCE that reduce-py lacks")
    return ReduceError(f"there is no package {name}{did_you_mean(name, package_names())}")


@PACKAGE.command("pause", reader=read_bare_word, disturbs=Disturbs.NOTHING)
def pause(engine: Engine) -> None:
    """Does nothing: a script never waits.

    >>> pause; 1;
    1
    """
