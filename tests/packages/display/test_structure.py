from tests.support import error, text


def structure(script):
    return [line.strip() for line in text(f"operator f, g; off nat; {script}").splitlines()]


def test_elements_of_a_list_share_names():
    expected = ["{k1,k1 + k2}$", "where", "k2 := g(x)$", "k1 := f(x)$"]
    assert structure("structr({f(x), f(x) + g(x)}, k);") == expected


def test_power_that_is_named_keeps_its_place():
    expected = ["k1*k2$", "where", "k2 := x**n$", "k1 := cos(x)$"]
    assert structure("structr(cos(x)*x^n, k);") == expected


def test_name_that_the_value_uses_is_passed_over():
    assert structure("structr(f(x)*ans1);") == ["ans2*ans1$", "where", "ans2 := f(x)$"]


def test_fortran_defines_each_name_before_it_is_used():
    expected = ["k2=g(x)", "k1=f(k2)", "r=k1+k2"]
    assert structure("on fort; structr(f(g(x)) + g(x), k, r);") == expected


def test_stem_must_be_a_name():
    assert error("structr(x, 2);") == "structr wants a name, not 2"
