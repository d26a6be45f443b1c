import subprocess
import sys

import pytest

from modes.errors import ReduceError
from modes.table import STANDARD, Entry
from reduce_py.frontend.completion import completions
from reduce_py.packages import SCALAR, Package
from scripts.generate import all_packages
from tests.command import environment
from tests.support import Run, values


def scaling(factor, **options):
    package = Package(f"times{factor}", on_request=True, **options)
    package.switch("loud", True, "Does nothing.")
    package.variable("factor_used", factor)
    package.builtin("scaled", SCALAR, help="Scales.")(lambda e, x: e.arithmetic.times(factor, x))
    return package


def loaded(*packages):
    run = Run()
    for package in packages:
        run.engine.catalogue.add(package)
    return run


def test_sessions_do_not_see_each_others_packages():
    twice, thrice, plain = loaded(scaling(2)), loaded(scaling(3)), Run()
    found = [run.values("scaled x; factor_used;") for run in (twice, thrice, plain)]
    assert found == [["2*x", "2"], ["3*x", "3"], ["scaled(x)", "factor_used"]]
    assert twice.text("off loud;") == ""
    assert plain.error("off loud;").startswith("loud is not a switch")


def test_help_and_completion_read_the_catalogue():
    run = loaded(scaling(2))
    assert run.text("help scaled;").startswith("scaled: Scales.")
    assert "scaled" in completions(run.engine, "scal")
    assert "scaled" not in completions(Run().engine, "scal")


def test_the_later_package_has_a_shared_name():
    assert loaded(scaling(2), scaling(3)).values("scaled x;") == ["3*x"]


@pytest.mark.parametrize(
    ("before", "expected"),
    [
        ("operator scaled; a := scaled x$", "2*x"),
        ("procedure scaled u; -u$ a := scaled x$", "- x"),
        ("operator scaled; let scaled(1) = 5; a := scaled x$", "scaled(x)"),
    ],
)
def test_a_package_takes_a_name_unless_the_script_has_defined_it(before, expected):
    run = Run()
    run.text(before)
    run.engine.catalogue.add(scaling(2))
    assert run.values("a;") == [expected]


def test_a_rule_adds_to_a_package_that_was_asked_for():
    assert loaded(scaling(2)).values("let scaled(1) = 5; scaled 1; scaled 2;") == ["5", "4"]


def test_a_package_whose_need_is_missing_is_not_loaded():
    run = Run()
    with pytest.raises(ReduceError, match="times2 needs the package nowhere"):
        run.engine.catalogue.add(scaling(2, needs=["nowhere"]))
    assert run.values("scaled x;") == ["scaled(x)"]


def test_a_package_adds_syntax():
    package = scaling(2)

    @package.setup
    def add_symbol(engine):
        engine.grammar.symbols["#"] = "scaled"

    assert loaded(package).values("# x + #y;") == ["2*(x + y)"]


def test_a_name_is_declared_once_in_a_package():
    with pytest.raises(ValueError, match="declares the switch loud twice"):
        scaling(2).switch("loud", False, "Again.")


def test_a_mode_can_be_named_before_its_package_is_used():
    assert values("declare s: series; mode series = list; 1;") == ["1"]


def test_the_standard_table_cannot_be_added_to():
    with pytest.raises(AssertionError):
        STANDARD.add("plus", (str, str), Entry("join", str.__add__, None))


def test_loading_a_standard_package_keeps_what_a_procedure_remembers():
    script = "procedure f n; write n$ remember f; f 1$ abs(x)$ taylor(x, x, 0, 1)$ f 1$"
    assert values(script) == ["1"]


def test_the_order_of_loading_changes_nothing():
    script = (
        "on rationalize, combinelogs; 1/(i + sqrt 2) + log x + log y; off mcd; on rounded; 1/4;"
    )
    run = Run()
    for package in reversed(all_packages()):
        if not package.on_request:
            run.engine.catalogue.standard(package.name)
    assert run.values(script) == Run().values(script)


@pytest.mark.parametrize(("script", "imported"), [("(x + 1)^2;", set()), ("first {x}$", {"lists"})])
def test_a_package_is_imported_when_a_name_of_it_is_met(script, imported):
    program = f"import sys, reduce_py; reduce_py.Session().run({script!r}); print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", program], env=environment(), text=True)
    names = {f"reduce_py.packages.{package.name}": package.name for package in all_packages()}
    assert {names[m] for m in modules.split() if m in names} == {"language", *imported}


def test_the_type_checker_knows_values_and_forms(tmp_path):
    program = tmp_path / "program.py"
    program.write_text(
        "from reduce_py.engine import Engine\n"
        "def misuse(engine: Engine) -> None:\n"
        "    engine.evaluate(engine)\n"
        "    engine.evaluate(('plus', 'x', 1)).itemz\n"
    )
    report = subprocess.run([sys.executable, "-m", "mypy", program], capture_output=True, text=True)
    assert 'program.py:3: error: Argument 1 to "evaluate"' in report.stdout
    assert 'has no attribute "itemz"' in report.stdout
