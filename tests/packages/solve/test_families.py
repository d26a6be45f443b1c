"""Equations whose candidates are only partly roots, and those that need a method of their own."""

from random import Random

import pytest

from tests.support import Run, value, values


def solved(call):
    return Run().values(f"solve({call});")[0]


@pytest.mark.parametrize(
    ("equation", "expected"),
    [
        ("tan acos x = 2", "{x=1/sqrt(5)}"),
        ("log x = 5*i", "{}"),
        ("log x = 3*i", "{x=e**(3*i)}"),
        ("e^atan(x) = 2", "{x=tan(2*arbint(1)*i*pi + log(2))}"),
        ("x^sqrt(2) = 3", "{x=3**(1/sqrt(2))}"),
        ("sin(x)/x", "{x=pi*(2*arbint(1) + 1),x=2*arbint(1)*pi}"),
        ("tan x = sin x", "{x=2*arbint(1)*pi,x=pi*(2*arbint(1) + 1)}"),
        ("sin(x)^2 + cos(x)^2 = 1", "{x=arbcomplex(1)}"),
        ("asin x = 2*atan x", "{x=1,x=0,x=-1}"),
        ("atan(x + 1) + atan(x - 1) = atan(8/31)", "{x=1/4}"),
        ("asinh x = acosh(x + 1)", "{x=0}"),
        ("sin(a*x) = sin(b*x)", "{x=(pi*(2*arbint(1) + 1))/(a + b),x=(2*arbint(1)*pi)/(a - b)}"),
        ("x + log x = 2", "{x=lambert_w(e**2)}"),
        ("lambert_w x = 2", "{x=2*e**2}"),
    ],
)
def test_only_true_roots_are_given(equation, expected):
    assert solved(f"{equation}, x") == expected


@pytest.mark.parametrize(
    ("equation", "count"),
    [
        ("sin sqrt x - 1/2", 2),
        ("sqrt(1 - cos x) - sin x", 2),
        ("abs(sin x) - 2*sin x - 1", 2),
        ("sin(x)*cos(x) - 1/4", 2),
        ("tan(x^2) + cot(3*x)", 2),
        ("x^pi - 2", 3),
        ("x^(5/2) - 3", 3),
    ],
)
def test_every_member_of_a_family_is_a_root(equation, count):
    script = f"""s := solve({equation}, x)$ length s; on rounded, complex;
        max(for n := -3:3 join for each r in s collect
            round(10^8*abs sub((r where arbint(~k) => n), {equation})));"""
    assert Run().values(script) == [str(count), "0"]


@pytest.mark.parametrize(
    ("equation", "expected"),
    [
        ("e^x = x + 3", "{1505,-2948}"),
        ("x*log x = -1/5", "{772,79}"),
        ("5*(1 - e^(-x)) = x", "{4965,0}"),
        ("2^x = x^2", "{4000,-767}"),
    ],
)
def test_both_real_branches_of_lambert_w_are_given(equation, expected):
    script = f"""s := solve({equation}, x)$ on rounded;
        s := for each r in s collect round(1000*rhs r)$ {{max s, min s}};"""
    assert Run().values(script) == [expected]


@pytest.mark.parametrize("seed", range(4))
def test_an_arm_reaches_its_target_with_either_elbow(seed):
    random = Random(seed)
    upper, lower, x, y = (random.randint(*span) for span in [(5, 7), (3, 4), (3, 5), (-5, -3)])
    script = f"""q := {{{upper}*cos a + {lower}*cos(a + b) - {x},
                        {upper}*sin a + {lower}*sin(a + b) - ({y})}}$
        s := solve(q, {{a, b}})$ length s; s := (s where arbint(~k) => k)$ on rounded;
        max(for each r in s join for each p in sub(r, q) collect round(10^8*abs p));"""
    assert Run().values(script) == ["2", "0"]


def test_formulas_with_many_free_unknowns_are_taken_as_they_stand():
    formulas = "{p = q^2*r/(a*u), v = w*u/q, b = q/u, d = a*f*u/q, g = a*u*h/(q*m)}"
    script = f"off arbvars; solve({formulas}, {{p, q, r, a, u, v, w, b, d, f, g, h, m}});"
    assert value(script) == "{{p=(q**2*r)/(a*u),v=(u*w)/q,b=q/u,d=(a*f*u)/q,g=(a*h*u)/(m*q)}}"


@pytest.mark.parametrize(
    ("script", "expected"),
    [
        ("solve(e^2 = 4, e);", "{e=2,e=-2}"),
        ("solve(x^3 = a*x + 1, x);", "{x=root_of(a*x_ - x_**3 + 1,x_,tag_1)}"),
        ("solve({x^2 + y^2 = 1, y = a*x}, {x, y})$ first first ws;", "x=1/sqrt(a**2 + 1)"),
        ("off varopt, arbvars; solve({x^2 = y}, {x, y});", "{{x=sqrt(y)},{x= - sqrt(y)}}"),
        ("on fullroots; third solve(x^3 - 12*x + 8, x);", "x= - 4*cos(pi/9)"),
        ("solve(x^2 = 3 + 4*i, x);", "{x=i + 2,x= - i - 2}"),
        ("on rounded; map(round, map(rhs, solve(x^3 + 1 = 3*x, x)));", "{2,0,-2}"),
        ("on fullroots; length solve(x^5 = 2, x);", "5"),
        ("r := solve(x^3 + 2, x)$ on fullroots; length expand_cases r;", "3"),
        ("sub(c = 0, root_of(c*z^3 + 2*z - 1, z, tag_1));", "1/2"),
        ("length expand_cases {{x = one_of({1, 2}, u), y = one_of({3, 4}, u)}};", "2"),
        ("length expand_cases {{x = one_of({1, 2}, u), y = one_of({3, 4}, v)}};", "4"),
        ("solve({x + y = 1, x + y = 2}, {x, y})$ requirements;", "{1}"),
        ("solve(for k := 1:9 collect k*x = k*b + sign(k - 1), x)$ requirements;", "{1}"),
        ("solve((x = a) . for k := 1:9 collect k*x = k*b, x)$ requirements;", "{a - b}"),
        ("solve({x^2 = a, x = b}, x)$ requirements;", "{a - b**2}"),
        ("solve({a*x, y}, {x, y})$ assumptions;", "{a}"),
        ("solve({a*x + y + z, y - z}, {x, y, z})$ assumptions;", "{a}"),
        ("assumptions := 5$ solve({a*x, y}, {x, y})$ assumptions;", "5"),
        ("solve({assumptions*x = 1, y}, {x, y});", "{{x=1/assumptions,y=0}}"),
    ],
)
def test_forms_and_side_results(script, expected):
    assert value(script) == expected


@pytest.mark.parametrize("seed", range(10))
def test_a_small_system_has_the_answer_that_elimination_gives(seed):
    random = Random(seed)
    numbers = ["0", "0", "1", "-2", "a", "b/3", "(a - b)"]
    rows = [" + ".join(f"{random.choice(numbers)}*{x}" for x in "xyz1") for _ in range(3)]
    small, padded = values(
        f"""off arbvars; q := {{{", ".join(rows)}}}$ off varopt;
        for each s in solve(q, {{x, y, z}}) collect {{length s, sub(s, q)}};
        for each s in solve(0 . q, {{x, y, z}}) collect {{length s, {{0, 0, 0}}}};"""
    )
    assert small == padded


def test_an_interrupt_at_any_change_of_switch_leaves_them_as_they_were(monkeypatch):
    for stop in range(4):
        run, turns = Run(), iter(range(10))
        run.values("on rounded, complex;")

        def retable(stop=stop, turns=turns, original=run.engine.retable):
            if next(turns) == stop:
                raise KeyboardInterrupt
            original()

        monkeypatch.setattr(run.engine, "retable", retable)
        with pytest.raises(KeyboardInterrupt):
            run.values("solve(x^2 - 2, x);")
        assert run.values("1/4; 1/(1 + i);") == ["0.25", "0.5 - 0.5*i"]
