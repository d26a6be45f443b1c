"""Small operators for lists, polynomials, names and matrices. Positions count from 1."""

from modes.errors import ReduceError
from modes.value import Form
from reduce_py.engine import Engine
from reduce_py.packages import Package
from reduce_py.packages.assist import (
    arrangements,
    associations,
    expressions,
    lists,
    matrices,
    names,
    unsorted_sets,
)
from reduce_py.packages.package import documented

_PARTS = (lists, unsorted_sets, associations, arrangements, expressions, names, matrices)

PACKAGE = Package("assist", __doc__, parts=[part.PACKAGE for part in _PARTS], on_request=True)

_LEFT_OUT = """
    bag bagp baglistp listbag putbag clearbag norm_mon norm_pol remsym remnoncom
    show suppress clearop clearfunctions followline precp
"""


def _refuse(name: str) -> None:
    message = f"{name} is a part of assist that reduce-py lacks"

    @PACKAGE.verbatim(name, help=documented("Not available.", (f"{name}(a);", message)))
    def refuse(engine: Engine, *args: Form) -> None:
        raise ReduceError(message)


for _name in _LEFT_OUT.split():
    _refuse(_name)
