from tests.support import value

VECTORS = "vector p, q, r, k; mass k = 0; mshell k; let p.q = m + 1;"
TRACE = "g(l, p, q, k, r, p, k, q, r)"


def test_a_long_trace_is_the_same_when_it_is_expanded_step_by_step():
    """A truncation rule, even one that never acts, makes the arithmetic go the general way."""
    assert value(f"{VECTORS} {TRACE};") == value(f"{VECTORS} let unused^2 = 0; {TRACE};")


def test_a_trace_of_six_has_fifteen_terms():
    assert value("vector p1, p2, p3, p4, p5, p6; length g(l, p1, p2, p3, p4, p5, p6);") == "15"
