from random import Random

import pytest

from tests.random_scripts import polynomial
from tests.support import Run, error, value


def test_factors_come_in_factor_order():
    ordered = "a-b b x^2+x+1 x^2-x+5 x^2+2 x*y+1 3x-7 2x+5 x+2y x+y x-y x+5 x-1 x-2 x y+4 y"
    listed = "{" + ordered.replace(" ", ",") + "}"
    script = f"""l := {listed}$
        found := for each f in factorize(for each f in reverse l product f) collect first f$
        if found = l then 1 else found;"""
    assert value(script) == "1"


@pytest.mark.parametrize(
    ("script", "expected"),
    [
        ("factorize 360;", "{{2,3},{3,2},{5,1}}"),
        ("factorize(-12);", "{{2,2},{-3,1}}"),
        ("factorize 1;", "{{1,1}}"),
        ("factorize 0;", "{}"),
        ("factorize(2^128 + 1);", "{{59649589127497217,1},{5704689200685129054721,1}}"),
        ("factorize((x^2 - 1)/2);", "{{1/2,1},{x + 1,1},{x - 1,1}}"),
        ("length factorize(x^105 - 1);", "8"),
        ("korder x; factorize(x^2 - a^2);", "{{a + x,1},{ - a + x,1}}"),
        ("on nopowers; factorize(12*(x - 1)^2*(x + 2));", "{12,x - 1,x - 1,x + 2}"),
        ("decompose(u^2 + v^2 + 2u*v + 1);", "{w**2 + 1,w=u + v}"),
        ("u := 1$ decompose(x^4 + 1);", "{v**2 + 1,v=x**2}"),
        ("decompose((2x^2 + 3x)^2 + 1);", "{u**2 + 1,u=2*x**2 + 3*x}"),
        ("decompose(x^4 + x + 1);", "{x**4 + x + 1}"),
        ("decompose(x^2 + y^2);", "{x**2 + y**2}"),
        ("decompose 5;", "{5}"),
        (
            "h := x^2 - 22x$ h := h^2 + 10h$ decompose(h^2 + 35h + 234);",
            "{u**2 + 35*u + 234,u=v**2 + 10*v,v=x**2 - 22*x}",
        ),
        ("interpol({1, 8, 27, 64}, x, {1, 2, 3, 4});", "x**3"),
        ("pf(0, x);", "{0}"),
        ("pf(x/a, x);", "{x/a}"),
        ("pf(1/(x^2*(x + 1)), x);", "{1/(x + 1),( - 1)/x,1/x**2}"),
    ],
)
def test_values(script, expected):
    assert value(script) == expected


@pytest.mark.parametrize(
    ("script", "message"),
    [
        ("factorize(1/x);", "factorize wants a polynomial, not 1/x"),
        ("decompose(1/x);", "decompose wants a polynomial, not 1/x"),
        ("interpol({1, 2}, x, {a, a});", "interpol has the point a twice"),
        ("interpol({1}, x, {1, 2});", "interpol wants as many values as points, and at least one"),
        ("interpol({{1}}, x, {1});", "interpol wants lists of scalars, not {1}"),
    ],
)
def test_refusals(script, message):
    assert error(script) == message


@pytest.mark.parametrize("seed", range(20))
def test_factors_multiply_back(seed):
    rng = Random(seed)
    powers = "*".join(f"{polynomial(rng)}^{rng.randint(1, 3)}" for _ in range(3))
    script = f"""p := ({rng.randint(-20, -1)})^{seed}*{powers}$ korder {rng.choice("xyz")};
        (for each f in factorize p product first f^second f) - p;
        on nopowers, ifactor; (for each f in factorize p product f) - p;"""
    assert Run().values(script) == ["0", "0"]


@pytest.mark.parametrize("seed", range(20))
def test_partial_fractions_are_proper_and_add_up(seed):
    rng = Random(seed)
    bottom = "*".join(f"{polynomial(rng, 'xy')}^{rng.randint(1, 2)}" for _ in range(3))
    script = f"""f := {polynomial(rng, "xy", 5, 7)}/({bottom})$ l := pf(f, x)$
        (for each u in l sum u) - f;
        procedure bases u;
           for each b in factorize den u join if deg(first b, x) > 0 then {{b}} else {{}}$
        for each u in l sum if bases u = {{}} then 0
           else if length bases u = 1 and deg(num u, x) < deg(first first bases u, x) then 0
           else 1;"""
    assert Run().values(script) == ["0", "0"]


@pytest.mark.parametrize("seed", range(20))
def test_a_composition_is_found_and_substitutes_back(seed):
    rng = Random(seed)
    script = f"""h := {polynomial(rng, "xy" if seed % 2 else "x", 4)} + x^3$ p := 2h^3 - 5h + 1$
        d := decompose p$ q := first d$ for each equation in rest d do q := sub(equation, q);
        q - p; if length d > 1 then 0 else 1;"""
    assert Run().values(script) == ["0", "0"]


@pytest.mark.parametrize("call", ["factorize(p)", "decompose(p)", "remainder(p, x + 1)"])
def test_a_degree_beyond_memory_is_refused(call):
    assert "too large for memory" in error(f"p := x^(10^12) - 1$ {call};")
