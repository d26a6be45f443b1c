"""Lets a script add rules to `laplace` and `invlap`, and declares `one`, `delta` and `intl`."""

from reduce_py.packages import Package, transforms
from reduce_py.packages.transforms.names import declare_names

PACKAGE = Package("laplace", __doc__, parts=[transforms.PACKAGE], on_request=True)

PACKAGE.setup(declare_names)
