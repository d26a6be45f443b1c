"""Traces are checked against explicit Dirac matrices, for vectors with integer components."""

from functools import reduce
from itertools import combinations, combinations_with_replacement, product

import numpy as np
import pytest

from tests.support import error, value, values

DECLARED = "vector p, q, r, s, k; index u, v, w;"

PAULI = [np.array(m) for m in ([[0, 1], [1, 0]], [[0, -1j], [1j, 0]], [[1, 0], [0, -1]])]
GAMMAS = [np.kron(PAULI[2], np.eye(2)), *[np.kron(1j * PAULI[1], sigma) for sigma in PAULI]]
GAMMA5 = 1j * reduce(np.matmul, GAMMAS)
METRIC = np.array([1, -1, -1, -1])
VECTORS = dict(zip("kpqrs", np.random.default_rng(1).integers(-3, 4, (5, 4)), strict=True))


def dirac_trace(*lines):
    """The product of quarter traces, summed over the indices u, v and w."""
    indices, total = sorted(set("".join(lines)) & set("uvw")), 0
    for choice in product(range(4), repeat=len(indices)):
        matrices = {name: np.tensordot(x * METRIC, GAMMAS, 1) for name, x in VECTORS.items()}
        matrices |= {"a": GAMMA5} | {i: GAMMAS[at] for i, at in zip(indices, choice, strict=True)}
        traces = [np.trace(reduce(np.matmul, map(matrices.get, line))) / 4 for line in lines]
        total += np.prod(traces) * np.prod(METRIC[list(choice)])
    return total


def components():
    pairs = combinations_with_replacement(VECTORS, 2)
    dots = [f"{a}.{b} = {VECTORS[a] @ (METRIC * VECTORS[b])}" for a, b in pairs]
    volumes = [
        f"eps({','.join(four)}) = {round(dirac_trace('a' + ''.join(four)).imag)}"
        for four in combinations(VECTORS, 4)
    ]
    return ", ".join(dots + volumes)


@pytest.mark.parametrize(
    "lines",
    [
        "pqrskp",
        "upqrsukp",
        "upvqurvs",
        "uvwpuqvrws",
        "paqrsk pq",
        "apqrskq",
        "paquakrvsuv",
        "pqauruskpq",
        "apuqv arusv",
        "apqru askuv vp",
        "puqvrw kuswpv",
        "apuqvrs akupv",
    ],
)
def test_trace_agrees_with_dirac_matrices(lines):
    expected = dirac_trace(*lines.split())
    factors = [f"g(l{at}, {','.join(line)})" for at, line in enumerate(lines.split())]
    known = f"{round(expected.real)} + ({round(expected.imag)})*i"
    script = f"{DECLARED} result := {'*'.join(factors)}$ let {components()}; result - ({known});"
    assert value(script) == "0"


@pytest.mark.parametrize(
    ("script", "expected"),
    [
        ("(p + 2*q).(p - q);", "p.p + p.q - 2*q.q"),
        ("p.u*u;", "p"),
        ("(p.u*q).r*s.u;", "p.s*q.r"),
        ("eps(u, v, p, q)*eps(u, v, r, s);", "2*( - p.r*q.s + p.s*q.r)"),
        ("eps(u, v, w, p)*eps(u, v, w, q);", "- 6*p.q"),
        ("eps(p, q, r, s)^2;", "eps(p,q,r,s)**2"),
        ("vecdim d; g(l, u, p, q, u, r, s) - (d - 4)*g(l, p, q, r, s);", "4*p.q*r.s"),
        ("x := p.q$ q := r + s$ x;", "p.r + p.s"),
        ("sub(p = 0, p.q + eps(p, q, r, s) + 1);", "1"),
        ("let (p + q).(p + q) = t; p.p + q.q;", "- 2*p.q + t"),
        ("let p.q = 1; let q.p = 2; p.q;", "2"),
        ("for all x let k.x = 7; p.k + k.r;", "14"),
        ("let eps(q, p, r, s) = t; eps(p, q, r, s);", "- t"),
        ("a := 5$ l := 3$ g(l, a, p, q, r, s);", "eps(p,q,r,s)*i"),
        ("operator gp; for all x let gp(x) = g(l, x) + m; gp(p)*gp(q);", "p.q + m**2"),
        ("nospur l1, l2; g(l2, p)*g(l1, q)*g(l2, r);", "g(l1,q)*g(l2,p,r)"),
        ("nospur l; g(l, p, a, q);", "- g(l,a,p,q)"),
        ("nospur l; let g(l, p) = m; g(l, p) + g(l, q);", "g(l,q) + m"),
        ("p . {q};", "{p,q}"),
    ],
)
def test_value(script, expected):
    assert value(f"{DECLARED} {script}") == expected


@pytest.mark.parametrize(
    ("script", "message"),
    [
        ("p*q;", "a vector can only be scaled, or added to a vector, so p*q has no meaning"),
        ("p + 1;", "a vector can only be scaled, or added to a vector, so p + 1 has no meaning"),
        ("p.x;", "a scalar product wants vectors, not x"),
        ("g(l, p, x);", "g wants vectors, not x"),
        ("eps(p, q);", "eps takes 4 vectors, not 2"),
        ("x := p.u;", "the index u is not paired"),
        ("(p.u*q.u)^2;", "the index u occurs more than twice in a term"),
        ("vecdim d; g(l, a, p);", "gamma5 needs four dimensions"),
        ("mshell p;", "p has no mass"),
        ("mass p;", "mass wants equations such as p = m, not p"),
    ],
)
def test_mistake_is_refused(script, message):
    assert error(f"{DECLARED} {script}") == message


def test_script_without_vectors_has_the_names_for_itself():
    script = "operator g, eps; index := 2$ mass := m$ vector := g(l, a)*eps(1)$ index*mass*vector;"
    assert value(script) == "2*eps(1)*g(l,a)*m"


def test_own_operator_survives_beside_vectors():
    assert values("vector p; operator g; g(1, 2) := 3$ g(1, 2); g(x, y); g(l, p, p);") == [
        "3",
        "g(x,y)",
        "p.p",
    ]


def test_a_scripts_own_noncommuting_g_is_not_a_gamma_matrix():
    assert values("noncom g; vector p; g(2)*g(1)*p.p;") == ["p.p*g(2)*g(1)"]
