import pytest

from tests.support import Run, error, values

LOAD = "load_package excalc;"
POLAR = "coframe o(r) = d r, o(th) = r*d th;"
PLANE = "indexrange 1, 2; pform {u(j), w(j,k)} = 0;"
VALUED = f"{PLANE} u(1) := 1$ u(2) := 2$ u(-1) := 3$ u(-2) := 4$"


@pytest.mark.parametrize(
    ("script", "expected"),
    [
        (f"{POLAR} sub(r = 2, r*o(r));", "2*o(r)"),
        (f"{POLAR} p := r*o(th)$ th := 1$ p;", "o(th)*r"),
        (f"{VALUED} (u(j)*u(-j))**2;", "121"),
        (f"{VALUED} u(j)*u(-j) + 1/(u(j)*u(-j));", "122/11"),
        (f"{VALUED} j*u(j)*u(-j);", "11*j"),
        (f"{PLANE} @(u(1)*u(2), u(j))*u(j);", "2*u(1)*u(2)"),
        ("begin pform h(j) = 0; h(-0) := 1; return h(0) end;", "h(0)"),
        ("operator c; c(1) := 2$ if 1 = 2 then pform c(j) = 0; c(1);", "2"),
        ("pform x = 0; operator a; @(a(x)**2, x);", "2*a(x)*df(a(x),x)"),
        (f"operator a; {POLAR} d a(r);", "df(a(r),r)*o(r)"),
        ("coframe o(1) = d x, o(2) = a*d y; a := x$ d o(2);", "(o(1)^o(2))/x"),
        (f"{POLAR} coframe b(1) = 2*o(th), b(2) = o(r); d th;", "b(1)/(2*r)"),
        (
            "pform {p, q} = 1; let d p = p^q, d q = 0; coframe o(1) = 2*p, o(2) = q; d o(1);",
            "o(1)^o(2)",
        ),
        ("pform {x, y} = 0; part(x*d x^d y, 1, 2);", "d(y)"),
        ("pform {p, q} = 1; let q^p = k; p^q;", "- k"),
        (f"{POLAR} on latex; d th;", r"\frac{{o}^{\mathit{th}}}{r}"),
    ],
)
def test_result(script, expected):
    assert values(LOAD + script)[-1] == expected


@pytest.mark.parametrize(
    ("script", "message"),
    [
        ("pform {p, q} = 1; d(p*q);", "p*q is no form: forms are multiplied with ^"),
        ("pform p = 1; d(1/p);", "a form or a vector cannot be a divisor"),
        ("pform p = 1; p _| p;", "_| wants a vector on its left, not p"),
        ("pform p = 1/2;", "a degree must be an integer, or symbolic, not 1/2"),
        ("fdomain f = f(f);", "f would be a function of itself"),
        (f"{PLANE} u(1, 2);", "u has not been declared with 2 indices"),
        (f"{PLANE} u(x + 1);", "an index must be a name or an integer, not x + 1"),
        (f"{PLANE} u(j) := w(j,k);", "the index k is free on the right side, and not on the left"),
        (f"{PLANE} w(j,k) := w(k,j);", "w(1,2) would be defined in terms of itself"),
        (f"{PLANE} index_symmetries w(j,k): antisymmetric; w(1,1) := 2;", "w(1,1) is 0, by its"),
        (f"{PLANE} index_symmetries w(j,k): symmetric in {{j,m}};", "a symmetry exchanges"),
        ("frame e;", "frame needs a coframe"),
        ("coframe o(1) = d x, o(2) = x;", "coframe wants 1-forms, not x"),
        ("coframe o(1) = d x with signature 1, 1;", "the signature must have 1 entries, not 2"),
        ("coframe o(1) = d x with metric g = o(1);", "the metric must be quadratic"),
        ("coframe o(1) = d x, o(2) = d y with metric g = o(1)*o(1);", "the metric is singular"),
        (
            "pform a = 0; coframe o(1) = a*d x, o(2) = d y; riemannconx om;",
            "riemannconx needs d(a)",
        ),
    ],
)
def test_bad_input_is_refused(script, message):
    assert error(LOAD + script).startswith(message)


def test_a_refused_coframe_leaves_the_old_one():
    run = Run()
    run.text(LOAD + POLAR)
    run.error("coframe o(1) = d x, o(2) = d y, o(3) = d z with signature 1, 1, 0;")
    assert run.values("d th; # 1; d x;") == ["o(th)/r", "o(r)^o(th)", "0"]


def test_loading_warns_that_the_caret_changes():
    run = Run()
    run.text(LOAD)
    assert run.reported == [
        "test.red:1:1: warning: ^ is now the wedge product; write powers with **"
    ]
