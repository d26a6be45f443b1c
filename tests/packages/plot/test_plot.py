import sys

import pytest

from reduce_py.syntax.parser import Parser
from reduce_py.syntax.source import Source
from tests.support import Run, error

pytest.importorskip("matplotlib")

import numpy

from reduce_py.packages.plot.figure import figure_of
from reduce_py.packages.plot.request import read_request


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("DISPLAY", "WAYLAND_DISPLAY"):
        monkeypatch.delenv(name, raising=False)
    return tmp_path


def axes(arguments):
    engine = Run().engine
    form = Parser(Source("test", f"plot({arguments})"), engine.grammar).next_statement().form
    return figure_of(engine, read_request(engine, form[1:])).axes[0]


def heights(arguments):
    return [list(line.get_ydata()) for line in axes(arguments).lines]


def test_curves_have_the_values_of_their_functions():
    assert heights("{x^2, 2}, floor(x/2), x = (1 .. 3), points = 3") == [
        [1, 4, 9],
        [2, 2, 2],
        [0, 1, 1],
    ]


def test_an_expanded_power_does_not_cancel_away():
    assert heights("(x - 1)^60, x = (1/2 .. 3/2), points = 2") == [[2**-60, 2**-60]]


def test_a_curve_has_gaps_where_it_is_not_real_and_at_poles():
    assert numpy.isnan(heights("sqrt x, x = (-1 .. 1), points = 3")[0][0])
    assert numpy.isnan(heights("tan x, x = (0 .. 6)")[0]).sum() == 2
    assert not numpy.isnan(heights("sin(9x), x = (0 .. 6)")[0]).any()


def test_labels_ranges_and_points():
    drawn = axes('y = x, {{0, 1}, {2, 3}}, x = (0 .. 1), y = (-5 .. 5), title = "a $"')
    assert (drawn.get_title(), drawn.get_ylabel(), drawn.get_ylim()) == ("a $", "y", (-5, 5))
    assert drawn.lines[1].get_xydata().tolist() == [[0, 1], [2, 3]]


def test_two_variables_give_a_surface():
    drawn = axes("u*v, v = (0 .. 2), u = (0 .. 3), points = 4")
    assert (drawn.name, drawn.get_xlabel(), drawn.zz_dataLim.intervalx[1]) == ("3d", "v", 6)


def test_an_equation_gives_its_curve():
    (path,) = (
        axes("x^2 + y^2 = 1, x = (-2 .. 2), y = (-2 .. 2), points = 40").collections[0].get_paths()
    )
    assert numpy.hypot(*path.vertices.T) == pytest.approx(1, abs=0.01)


def test_a_named_file_has_the_format_of_its_extension(folder):
    assert Run().text('plot(x, output = "a b.svg");') == ""
    assert "<svg" in (folder / "a b.svg").read_text()


@pytest.mark.skipif(sys.platform != "linux", reason="elsewhere there is always a screen")
def test_without_a_screen_the_plot_goes_to_a_new_file(folder):
    (folder / "plot-1.png").write_text("mine")
    run = Run()
    run.text("plot x;")
    assert run.reported[0].endswith("the plot is in plot-2.png")
    assert (folder / "plot-1.png").read_text() == "mine"
    assert (folder / "plot-2.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("script", "message"),
    [
        ("plot(a*b*c)", "one or two variables, not a, b, c"),
        ("plot(x, x = (1 .. 0))", "from a smaller number"),
        ("plot(x, x = (0 .. a))", "wants a real number, not a"),
        ("x := 1$ plot(x, x = (0 .. 1))", "x has a value"),
        ("plot(f x)", "f has no numerical value"),
        ("plot(i + x)", "has no real value"),
        ('plot("x")', "plot wants expressions"),
        ("plot(points = 5)", "nothing to draw"),
        ('plot(x, output = "a.doc")', "not as doc"),
        ('plot(x, output = "no/a.svg")', "cannot write no/a.svg"),
    ],
)
def test_bad_requests(script, message):
    assert message in error(f"{script};")


def test_a_parametric_curve_is_drawn_to_scale():
    drawn = axes("point(2cos u, sin u), u = (0 .. pi), points = 3, y = (-1 .. 1)")
    assert drawn.lines[0].get_xydata() == pytest.approx(numpy.array([[2, 0], [0, 1], [-2, 0]]))
    assert (drawn.get_aspect(), drawn.get_ylim()) == (1, (-1, 1))


def test_parametric_curves_and_surfaces_in_space():
    helix, line = axes("{point(cos u, sin u, u), point(0, 0, u)}, u = (0 .. 6), points = 3").lines
    assert [list(curve.get_data_3d()[2]) for curve in (helix, line)] == [[0, 3, 6]] * 2
    sheet = axes("point(u, v, u + v), u = (0 .. 1), v = (0 .. 2), points = 3")
    assert sheet.zz_dataLim.intervalx[1] == 3


def test_a_script_may_have_its_own_point():
    Run().text('procedure point(a, b, c, d); a$ plot(point(x, 1, 2, 3), output = "a.png");')
    assert "two or three coordinates" in error("plot(point(x, 1, 2, 3));")
    assert "needs three coordinates" in error("plot(point(u, v));")


def test_a_circle_is_round_but_a_long_range_is_not_squeezed():
    assert axes("x^2 + y^2 = 1, x = (-2 .. 2), y = (-1 .. 1), points = 9").get_aspect() == 1
    assert axes("x^2 + y^2 = 1, x = (-50 .. 50), y = (-1 .. 1), points = 9").get_aspect() == "auto"


def test_a_range_written_as_in_other_systems_gets_a_warning():
    run = Run()
    run.text('plot(sin x, x, 0, 6, points = 2, output = "a.svg");')
    assert run.reported[0].endswith("a range is written x = (0 .. 6)")


def test_a_series_is_drawn_without_its_order():
    drawn = axes("taylor(e^x, x, 0, 1), x = (0 .. 1), points = 2")
    assert (drawn.get_title(), list(drawn.lines[0].get_ydata())) == ("x + 1", [1, 2])


def test_the_viewer_hands_the_figure_to_pyplot():
    from matplotlib import pyplot

    from reduce_py.packages.plot.window import give_window

    give_window(figure := axes("x, points = 2").figure)
    assert pyplot.gcf() is figure
    pyplot.close(figure)
