"""Seeded random programs: a few switches, some stored values, and statements on one topic."""

from __future__ import annotations

import re
from collections.abc import Sequence
from random import Random

_HOLE = re.compile(r"<(\w+)>")
_DEEPEST = 2

GRAMMAR: dict[str, Sequence[str]] = {
    "name": ("x", "x", "y", "y", "z", "a", "b"),
    "small": ("1", "2", "2", "3"),
    "number": ("1", "2", "3", "4", "5", "6", "12", "35"),
    "term": ("<name>", "<number>*<name>", "<name>*<name>", "<name>^<small>", "<number>"),
    "sum": ("<name> + <term>", "<name>^2 - <term>", "<term> - <name> + 7", "2*<name> - <number>"),
    "poly": (
        "<sum>", "p", "q", "(<poly>)*(<sum>)", "<poly> + <poly>", "<poly> - (<poly>)",
        "(<sum>)^<small>", "<term>*(<poly>)",
    ),
    "ratio": (
        "(<poly>)/(<sum>)", "(<poly>)/<number>", "(<sum>)/(<term>)", "<ratio> + <ratio>",
        "<poly> - <ratio>", "(<ratio>)*(<ratio>)", "r",
    ),
    "root": (
        "sqrt(<number>)", "sqrt(<name>)", "sqrt(<sum>)", "<name>^(1/3)", "sqrt(<term>)",
        "<root>*<root>", "(<root> + <term>)", "(<root> - <root>)^2", "<term>/<root>",
    ),
    "call": (
        "f(<name>)", "sin(<term>)", "cos(<sum>)", "log(<name>)", "e^(<term>)", "f(<sum>)",
        "g(<name>,<small>)", "<call>*<call>", "(<call> + <term>)", "<call>^2", "i*<call>",
    ),
    "entry": ("<number>", "<term>", "0", "<sum>", "-<name>", "<name>/<number>"),
    "matrix": (
        "mat((<entry>,<entry>),(<entry>,<entry>))", "mat((<sum>,1),(<entry>,<name>))", "m",
        "<matrix>*<matrix>", "(<matrix> + <matrix>)", "tp(<matrix>)", "<term>*<matrix>",
    ),
    "list": (
        "{<poly>,<term>}", "{<term>,<ratio>,<call>}", "{<number>,{<sum>,<name>},<name>=<sum>}",
        "append(<list>,<list>)", "reverse(<list>)", "((<sum>) . <list>)", "coeff(<poly>,<name>)",
    ),
    "rule": (
        "x^2 => <number>", "x*y => z + <number>", "f(~u) => u^2 + <term>", "y^3 => 0",
        "sin(~u)^2 => 1 - cos(u)^2", "g(~u,~v) => u*v when v > 1", "z => a + <number>",
    ),
}  # fmt: skip
"""What each `<hole>` may become."""

TOPICS: dict[str, Sequence[str]] = {
    "polynomials": (
        "<poly>", "w := <poly>", "df(<poly>,<name>)", "sub(<name>=<sum>,<poly>)",
    ),
    "division": (
        "factorize(<poly>)", "gcd(<poly>,<poly>)", "remainder(<poly>,<sum>)",
        "lcof(<poly>,<name>)", "coeffn(<poly>,<name>,1)", "resultant(<sum>,<poly>,x)",
    ),
    "quotients": (
        "<ratio>", "w := <ratio>", "df(<ratio>,<name>)", "num(<ratio>)", "den(<ratio>)",
        "sub(<name>=<term>,<ratio>)", 'write "so ", <ratio>',
    ),
    "roots": ("<root>", "w := <root>*<root>", "df(<root>,<name>)", "(<root>)^2", "<root> + r"),
    "functions": ("<call>", "w := <call>*(<poly>)", "df(<call>,<name>)", "<call>/(<sum>)"),
    "matrices": ("<matrix>", "n := <matrix>", "det(<matrix>)", "trace(<matrix>)", "1/(<matrix>)"),
    "lists": ("<list>", "w := <list>", "first(<list>)", "length(<list>)", "part(<sum>,1)"),
    "loops": (
        "for k := 1:<small> sum (<sum>)^k/k", "for k := 1:3 product (<term> + k)",
        "for k := 0:4 collect (<sum>)^k", "for each u in {<sum>,<term>} do write u*(<sum>)",
        "begin scalar s; s := <sum>; for k := 1:2 do s := s*<name> + k; return s end",
    ),
    "rules": (
        "(<poly> where <rule>)", "(<call>*<call> where <rule>)", "(<ratio> where <rule>)",
        "<<let {<rule>}; <poly> + <call>>>",
    ),
}  # fmt: skip

SETTINGS = (
    "off nat", "off allfac", "on div", "on rat", "on revpri", "off ratpri", "on list", "on nero",
    "factor x", "factor y, f", "order z, y", "korder y", "linelength 50", "on factor", "off exp",
    "off mcd", "on rational", "on rounded", "on complex", "off pri", "on rationalize",
)  # fmt: skip

_PREAMBLE = (
    "operator f, g$ p := (<sum>)*(<sum>)$ q := <sum>$ r := (<sum>)/(<sum>)$",
    "m := mat((<sum>,<entry>),(<entry>,<name>))$",
)
_STATEMENTS = 8


def program(seed: int, settings: Sequence[str] = (), topics: Sequence[str] = ()) -> tuple[str, str]:
    """Return a program's first line and the rest. Without `settings`, it has up to three."""
    chance = Random(seed)
    kinds = TOPICS[chance.choice(list(topics or TOPICS))]
    settings = settings or chance.sample(SETTINGS, chance.randint(0, 3))
    head = " ".join([*_PREAMBLE, *[f"{setting}$" for setting in settings]])
    body = "".join(f"{chance.choice(kinds)};\n" for _ in range(_STATEMENTS))
    return _filled(head, chance), _filled(body, chance)


def _filled(text: str, chance: Random, depth: int = 0) -> str:
    def fill(hole: re.Match[str]) -> str:
        choices = GRAMMAR[hole[1]]
        if depth >= _DEEPEST:
            choices = [choice for choice in choices if hole[0] not in choice]
        return _filled(chance.choice(choices), chance, depth + 1)

    return _HOLE.sub(fill, text)
