"""Draw a request as a matplotlib figure, without pyplot and its global state."""

from __future__ import annotations

from typing import Any

import numpy
from matplotlib.figure import Figure

from modes.errors import ReduceError
from reduce_py.engine import Engine
from reduce_py.packages.plot.request import Request
from reduce_py.packages.plot.sampling import sampled

_CURVE_POINTS, _SURFACE_POINTS, _CONTOUR_POINTS, _MAX_GRID_POINTS = 801, 51, 121, 1000
_POLE_RATIO = 10
_WIDEST_TO_SCALE = 4


def figure_of(engine: Engine, request: Request) -> Figure:
    figure, options, is_flat = Figure(layout="constrained"), request.options, _is_flat(request)
    axes: Any = figure.add_subplot(projection=None if is_flat else "3d")
    if request.loci:
        _loci(engine, request, axes)
    elif len(request.variables) == 2:
        (_contours if is_flat else _surfaces)(engine, request, axes)
    elif request.functions:
        _curves(engine, request, axes)
    for path in request.paths:
        axes.plot(*zip(*path, strict=True), marker=".")
    if is_flat and (request.relations or request.loci):
        _keep_shapes(axes)
    names = [*(kernel.head for kernel in request.variables), request.height_name or ""]
    for axis, label in zip(
        "xy" if is_flat else "xyz", "xyz" if request.loci else names, strict=False
    ):
        getattr(axes, f"set_{axis}label")(options.get(f"{axis}label", label), parse_math=False)
    only = engine.describe(request.functions[0]) if len(request.functions) == 1 else ""
    axes.set_title(options.get("title", only), parse_math=False)
    if "grid" in options:
        axes.grid(True)
    return figure


def _is_flat(request: Request) -> bool:
    has_two_variables, dimensions = len(request.variables) == 2, set(map(len, request.loci))
    if has_two_variables and 2 in dimensions:
        raise ReduceError("a point in two variables needs three coordinates")
    is_surface = has_two_variables and request.functions and "contour" not in request.options
    is_flat = not (is_surface or 3 in dimensions)
    if not is_flat and (request.relations or request.paths or 2 in dimensions):
        raise ReduceError("plot cannot draw a surface together with curves")
    return is_flat


def _keep_shapes(axes: Any) -> None:
    """Give both axes one scale, so that a circle is round, unless their ranges are far apart."""
    if 1 / _WIDEST_TO_SCALE <= axes.get_data_ratio() <= _WIDEST_TO_SCALE:
        axes.set_aspect("equal")


def _loci(engine: Engine, request: Request, axes: Any) -> None:
    is_curve = len(request.variables) == 1
    grids = _grids(request, _CURVE_POINTS if is_curve else _SURFACE_POINTS)
    for locus in request.loci:
        coordinates = [sampled(engine, coordinate, grids) for coordinate in locus]
        if is_curve:
            poles = numpy.concatenate([_poles(values) for values in coordinates])
            axes.plot(*[numpy.insert(values, poles + 1, numpy.nan) for values in coordinates])
        else:
            axes.plot_surface(*coordinates, rstride=1, cstride=1, cmap="viridis")
    for name, ends in request.limits.items():
        if name in ("x", "y", "z")[: len(request.loci[0])]:
            getattr(axes, f"set_{name}lim")(ends)


def _curves(engine: Engine, request: Request, axes: Any) -> None:
    ((variable, ends),) = request.ranges.items()
    xs = numpy.linspace(*ends, request.options.get("points", _CURVE_POINTS))
    curves = [sampled(engine, function, {variable: xs}) for function in request.functions]
    poles = [_poles(ys) for ys in curves]
    for function, ys, places in zip(request.functions, curves, poles, strict=True):
        broken = (numpy.insert(values, places + 1, numpy.nan) for values in (xs, ys))
        axes.plot(*broken, label=engine.describe(function, 40))
    if "logscale" in request.options:
        axes.set_yscale("log")
    if request.height_range:
        axes.set_ylim(request.height_range)
    elif any(places.size for places in poles) and "logscale" not in request.options:
        low, high = numpy.nanpercentile(numpy.concatenate(curves), [4, 96])
        axes.set_ylim(low - (high - low) / 4, high + (high - low) / 4)
    if len(curves) > 1:
        for text in axes.legend().get_texts():
            text.set_parse_math(False)


def _poles(ys: Any) -> Any:
    """Return the steps that leap against the run of the curve on both sides, as `tan` does."""
    steps = numpy.diff(ys)
    before, leap, after = steps[:-2], steps[1:-1], steps[2:]
    is_against = (before * leap < 0) & (after * leap < 0) & (ys[1:-2] * ys[2:-1] < 0)
    return 1 + numpy.flatnonzero(is_against & (abs(leap) > _POLE_RATIO * numpy.nanmedian(abs(ys))))


def _grids(request: Request, default: int) -> dict[Any, Any]:
    count = request.options.get("points", default)
    if len(request.ranges) == 2:
        count = min(count, _MAX_GRID_POINTS)
    lines = [numpy.linspace(*ends, count) for ends in request.ranges.values()]
    return dict(zip(request.ranges, numpy.meshgrid(*lines), strict=True))


def _surfaces(engine: Engine, request: Request, axes: Any) -> None:
    grids = _grids(request, _SURFACE_POINTS)
    style = {"cmap": "viridis"} if len(request.functions) == 1 else {"alpha": 0.7}
    for function in request.functions:
        heights = sampled(engine, function, grids)
        if request.height_range:
            low, high = axes.set_zlim(request.height_range)
            heights[(heights < low) | (heights > high)] = numpy.nan
        axes.plot_surface(*grids.values(), heights, rstride=1, cstride=1, **style)


def _contours(engine: Engine, request: Request, axes: Any) -> None:
    grids = _grids(request, _CONTOUR_POINTS)
    for function in request.functions:
        axes.clabel(axes.contour(*grids.values(), sampled(engine, function, grids)))
    for number, relation in enumerate(request.relations):
        # A denominator would change sign at its poles too.
        gap, _ = engine.arithmetic.fraction(
            engine.arithmetic.difference(relation.left, relation.right)
        )
        axes.contour(*grids.values(), sampled(engine, gap, grids), levels=[0], colors=f"C{number}")
