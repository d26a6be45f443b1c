from tests.support import error, value, values


def test_random_gives_each_integer_below_its_bound():
    assert set(values("for k := 1:200 do write random 3;")) == {"0", "1", "2"}


def test_a_seed_repeats_the_sequence():
    draw = "<<random_new_seed 7; {random(10^20), random(10^20)}>>"
    assert value(f"if {draw} = {draw} then same else different;") == "same"


def test_the_bound_must_be_positive():
    assert error("random 0;") == "random wants a positive integer, not 0"
