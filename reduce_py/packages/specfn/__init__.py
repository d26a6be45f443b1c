"""Prints `ei`, `si`, `ci`, `shi` and `chi` with a capital, as REDUCE does once it has loaded this.
The functions themselves need no loading: see [special](#special).
"""

from reduce_py.packages.special.declaring import Functions

PACKAGE = Functions(
    "specfn", __doc__, aliases=("ellipfn", "ghyper", "meijerg", "specfn2"), on_request=True
)

for _name in ("ei", "si", "ci", "shi", "chi"):
    PACKAGE.prints_as(_name, _name.capitalize())
