"""Integral transforms, each from 0 to infinity, into the variable `s`."""

from __future__ import annotations

from modes.kernel import Kernel
from modes.value import Value
from reduce_py.engine import Engine
from reduce_py.evaluation.parameters import KERNEL, SCALAR
from reduce_py.packages import Package
from reduce_py.packages.package import documented

PACKAGE = Package("defint", __doc__, on_request=True)

_TRANSFORMS = {
    # What multiplies the function, and an example with its value.
    "laplace_transform": ("e^(-s*x)", "sin(a*x)", "a/(a**2 + s**2)"),
    "fourier_sin": ("sin(s*x)", "e^(-x)", "s/(s**2 + 1)"),
    "fourier_cos": ("cos(s*x)", "1/(x^2 + 1)", "pi/(2*e**s)"),
    "hankel_transform": ("besselj(n, 2*sqrt(s)*sqrt(x))", "1/sqrt(x)", "1/sqrt(s)"),
    "y_transform": (
        "bessely(n, 2*sqrt(s)*sqrt(x))",
        "1/sqrt(x)",
        "( - sin((n*pi)/2))/(sqrt(s)*cos((n*pi)/2))",
    ),
    "k_transform": ("besselk(n, 2*sqrt(s)*sqrt(x))", "1", "(n*pi)/(4*sin((n*pi)/2)*s)"),
    "struveh_transform": ("struveh(n, 2*sqrt(s)*sqrt(x))", "1/x", "(2*tan((n*pi)/2))/n"),
}


def _declare(name: str, weight: str, example: str, result: str) -> None:
    def transform(engine: Engine, function: Value, x: Kernel) -> Value:
        from reduce_py.packages.defint.transforms import transformed

        return transformed(engine, name, weight, function, x)

    help = f"`{name}(f, x)` integrates `f*{weight}` over all positive `x`, for a positive `s`."
    transform.__doc__ = documented(help, (f"{name}({example}, x);", result))
    PACKAGE.builtin(name, SCALAR, KERNEL)(transform)


for _name, _row in _TRANSFORMS.items():
    _declare(_name, *_row)
