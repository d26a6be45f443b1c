"""The identities of exterior calculus, on random forms, vectors and metrics."""

import random
from itertools import combinations

import pytest

from tests.support import Run

SEEDS = range(4)
SPACE = "load_package excalc; pform {x, y, z, f} = 0; fdomain f = f(x, z);"


def function(chance):
    pieces = ["x", "y", "z", "f", "x*y", "z**2", "sin x", "1/(1 + y**2)", "e**z", "sqrt(x)"]
    return f"({chance.choice(pieces)} + {chance.randint(1, 3)}*{chance.choice(pieces)})"


def form(chance, degree):
    wedges = ("^".join(f"d {x}" for x in names) or "1" for names in combinations("xyz", degree))
    return " + ".join(f"{function(chance)}*{wedge}" for wedge in wedges)


def vector(chance):
    return " + ".join(f"{function(chance)}*@ {x}" for x in "xyz")


def curved(chance):
    """A coframe that is not orthogonal, under a metric that is neither constant nor diagonal."""
    a, b, c = (chance.choice(["x", "y", "z", "f", "2"]) for _ in range(3))
    return f"""{SPACE} coframe o(1) = d x + {a}*d y, o(2) = {b}*d y, o(3) = d z
        with metric g = o(1)*o(1) + 2*{c}*o(1)*o(3) - o(2)*o(2); frame v;"""


def assert_zeros(script):
    results = Run().values(script)
    assert results and {result.rpartition(":= ")[2] for result in results} == {"0"}


@pytest.mark.parametrize("seed", SEEDS)
def test_derivations(seed):
    chance = random.Random(seed)
    assert_zeros(f"""{SPACE} h := {form(chance, 0)}$ p := {form(chance, 1)}$ q := {form(chance, 1)}$
        u := {vector(chance)}$ w := {vector(chance)}$
        d d h; d d p; d(p^q) - d p^q + p^d q; u _| (u _| (p^q));
        u |_ (p^q) - (u |_ p)^q - p^(u |_ q);
        (u |_ w) _| p - u |_ (w _| p) + w _| (u |_ p);
        @(h, x, z) - @ z _| d(@ x _| d h);""")


@pytest.mark.parametrize("seed", SEEDS)
def test_connection_has_no_torsion_keeps_the_metric_and_obeys_bianchi(seed):
    assert_zeros(f"""{curved(random.Random(seed))} riemannconx om; pform cv(j,k) = 2;
        cv(j,-k) := d om(j,-k) + om(j,-m)^om(m,-k)$
        d o(j) + om(j,-k)^o(k); om(-j,-k) + om(-k,-j) - d g(-j,-k); cv(j,-k)^o(k);
        d cv(j,-k) + om(j,-m)^cv(m,-k) - cv(j,-m)^om(m,-k); cv(j,k) + cv(k,j);""")


@pytest.mark.parametrize("seed", SEEDS)
def test_dual_and_frame_agree_with_the_metric(seed):
    chance = random.Random(seed)
    assert_zeros(f"""{curved(chance)} p := {form(chance, 1)}$ q := {form(chance, 1)}$
        p^# q - g(j,k)*(v(-j) _| p)*(v(-k) _| q)*# 1; d d p; @ y _| d y - 1; @ y _| d x;
        (v(-1) |_ v(-2)) |_ f - v(-1) |_ (v(-2) |_ f) + v(-2) |_ (v(-1) |_ f);""")


@pytest.mark.parametrize("seed", SEEDS)
def test_indices_come_back_after_lowering_and_raising(seed):
    assert_zeros(f"""{curved(random.Random(seed))} pform {{a(j,k), b(j,k)}} = 0;
        for m := 1:3 do for n := 1:3 do a(m,-n) := x**m + n;
        b(-j,k) := a(-j,k)$ b(2,-3) - x**2 - 3; b(j,k) - a(j,k);
        a(1,1) := 5$ a(2,2) - b(2,2); a(1,1) - 5;""")


@pytest.mark.parametrize("seed", SEEDS)
def test_an_exact_lagrangian_has_no_field_equation(seed):
    chance = random.Random(seed)
    a, b = chance.randint(1, 3), chance.randint(1, 3)
    assert_zeros(f"""load_package excalc; spacedim 4; pform p = 1, h = 0, w = 2; tvector u;
        vardf(d(h**{a}*p^d p + {b}*h*# p + p^w), p); vardf(d(h**{a}*# d h), h);
        spacedim 1; pform {{t, q}} = 0; fdomain q = q(t);
        vardf(@(q**{a}*@(q,t)**{b}, t)*d t, q);""")
