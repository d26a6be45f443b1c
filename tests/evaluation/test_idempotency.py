from tests.support import Run, values


def reevaluations(run, script):
    before = run.engine.idempotency.reevaluations
    run.values(script)
    return run.engine.idempotency.reevaluations - before


def test_a_new_rule_makes_stale_only_what_mentions_its_subject():
    run = Run()
    run.values("operator f; p := (a + b)^9$ q := f(1) + c$ let f(1) = 2, d^2 = 1;")
    assert reevaluations(run, "p$ p$") == 0
    assert reevaluations(run, "q$") == 1


def test_a_value_that_a_rule_leaves_alone_is_reevaluated_once():
    run = Run()
    run.values("operator f; q := f(1) + c$ let f(2) = 2;")
    assert reevaluations(run, "q$ q$ q$") == 1


def test_many_unrelated_changes_do_not_make_a_value_stale():
    run = Run()
    run.values("p := (a + b)^9$ for k := 1:100 do set(mkid(v, k), k);")
    assert reevaluations(run, "p$") == 0


def test_a_stale_value_follows_each_new_assignment_and_the_store_is_kept():
    script = "p := x^2$ x := y$ p; y := 2$ p; y := 3$ p; clear x; p;"
    assert values(script) == ["y**2", "4", "9", "x**2"]


def test_an_assignment_inside_an_expression_reaches_what_was_read_before_it():
    assert values("p := x*(x := 2)$ p;") == ["4"]


def test_a_failed_assignment_leaves_the_old_value():
    run = Run()
    run.values("p := 5$")
    run.error("p := 1/0;")
    assert run.values("p;") == ["5"]


def test_reading_a_value_after_a_switch_does_not_change_its_representation(monkeypatch):
    monkeypatch.delattr("modes.factored.irreducible_factors")
    assert values("p := x^2 - 1$ on rounded; off rounded; p;") == ["x**2 - 1"]


def test_part_evaluates_only_its_item_of_a_stale_list():
    run = Run()
    run.values("operator f; l := for k := 1:200 collect f(k) = k$")
    assert reevaluations(run, "for k := 1:200 do f(k) := rhs part(l, k);") < 1000
    assert run.values("f(200); part(l, 7); part(l, -1);") == ["200", "7=7", "200=200"]


def test_part_of_a_stale_list_in_a_local_follows_new_values():
    script = "procedure p l; <<x := 2; {part(l, 2), part(l, 0)}>>$ p {1, x^2 + y};"
    assert values(script) == ["{y + 4,list}"]
