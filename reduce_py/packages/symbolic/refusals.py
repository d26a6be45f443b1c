"""What REDUCE's Lisp has and ours refuses by name, since ignoring it would give wrong results."""

from __future__ import annotations

from modes.errors import ReduceError

INNER_FORMS = "use reval, which gives a prefix form"
_SHELL = "a script cannot reach the shell or the environment"
_FILES = "use in, out and shut"
_SYSTEM = "the reader and the system's own functions cannot be changed"
_WIRING = "reduce-py is not wired through it"


def _table(*rows: tuple[str, str]) -> dict[str, str]:
    return {name: advice for names, advice in rows for name in names.split()}


FUNCTIONS = _table(
    ("system pipe-open getenv setenv cd pwd chdir exitlisp", _SHELL),
    ("open close rds wrs read readch xread filep delete-file faslout faslend", _FILES),
    ("newtok rlistat putd copyd remd", _SYSTEM),
    (
        "simp simp* numr denr mvar lc red ldeg lpow lt domainp prepsq prepsq* prepf mk*sq addsq"
        " multsq negsq quotsq invsq subtrsq exptsq addf multf negf quotf gcdf subs2 resimp subsq"
        " diffsq mksq mksp reorder setkorder *a2f *a2k *f2q *k2f *k2q *q2f *q2a *f2a *p2q *t2q",
        INNER_FORMS,
    ),
)

PROPERTIES = _table(
    ("stat formfn rtypefn evfn prifn pprifn simpfg newnam avalue kvalue opmtch dfform", _WIRING),
    ("psopfn simpfn", "use symbolic operator and reval"),
)

FLAGS = _table(("reserved noval", _WIRING))

VARIABLES = _table(
    ("kord* dmode* alglist* powlis* powlis1* asymplis* frlis* ofl* posn* wtl*", _WIRING),
    ("*defn *rlisp88", _SYSTEM),
    ("depl*", "only depl!* := nil is supported, which forgets every dependence"),
)


class Excused:
    """The variables and properties that a package lets pass, while it calls a script's function."""

    names: frozenset[str] = frozenset()


class OutsideError(ReduceError):
    """No `errorset` catches it: the script would go on as if REDUCE had failed too."""


def outside(what: str, advice: str = _SYSTEM) -> OutsideError:
    return OutsideError(f"{what} is outside the symbolic mode that reduce-py supports; {advice}")
