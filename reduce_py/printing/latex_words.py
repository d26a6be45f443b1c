"""Names, numbers and strings in LaTeX's math mode. Nothing that a user typed becomes a command."""

from __future__ import annotations

import re
import unicodedata

_GREEK = re.compile(
    "alpha|beta|gamma|delta|epsilon|zeta|eta|theta|iota|kappa|lambda|mu|nu|xi|pi|rho|sigma|tau"
    "|upsilon|phi|chi|psi|omega|Gamma|Delta|Theta|Lambda|Xi|Pi|Sigma|Upsilon|Phi|Psi|Omega"
    "|varepsilon|vartheta|varrho|varphi|hbar|ell"
)
_SYMBOLS = {"eps": r"\varepsilon", "infinity": r"\infty"}
_STEM_AND_SUBSCRIPT = re.compile(r"([A-Za-z]+)(?:([0-9]+)|_([A-Za-z]+|[0-9]+))?")
_WORDS = re.compile(r"[A-Za-z]{2,}(?:_[A-Za-z]{2,})+")
"""The name of an operator such as `root_of`, whose second word is no subscript."""
_NUMBER = re.compile(r"(-?[0-9.]+)(?:[eE]\+?(-?)0*([0-9]+))?")

# These stand outside \text, where LaTeX, MathJax and KaTeX all read them alike.
_SPECIAL = {character: f"\\{character}" for character in "{}$%#_&"}
_SPECIAL |= {"\\": r"\backslash ", "^": r"\wedge ", "~": r"\sim ", "<": "<", ">": ">", "|": "|"}
_SPECIAL_OR_RUN = re.compile("[{0}]|[^{0}]+".format(re.escape("".join(_SPECIAL))))


def is_greek(word: str) -> bool:
    return bool(_GREEK.fullmatch(word))


def latex_string(text: str) -> str:
    spaced = "".join(character if character.isprintable() else " " for character in text)
    parts = _SPECIAL_OR_RUN.findall(spaced)
    return "".join(_SPECIAL.get(part) or rf"\text{{{part}}}" for part in parts)


def latex_name(name: str, font: str = "mathit") -> str:
    """Write `omega0` or `omega_0` as a letter with a subscript; `font` is for longer words."""
    if font == "operatorname" and _WORDS.fullmatch(name):
        return rf"\{font}{{{name.replace('_', _SPECIAL['_'])}}}"
    found = _STEM_AND_SUBSCRIPT.fullmatch(_spelled(name[:1]) + name[1:] if _is_stem(name) else name)
    if found is None:
        return f"{{{latex_string(name)}}}"
    stem, subscript = _word(found[1], font), found[2] or found[3]
    return f"{stem}_{{{_word(subscript, 'mathrm')}}}" if subscript else stem


def latex_number(text: str) -> str:
    """Write a number; any other leaf of a display tree stays text."""
    found = _NUMBER.fullmatch(text)
    if found is None:
        return latex_string(text)
    return rf"{found[1]} \cdot 10^{{{found[2]}{found[3]}}}" if found[3] else text


def _word(word: str, font: str) -> str:
    if is_greek(word):
        return f"\\{word}"
    if len(word) == 1 or word.isdigit():
        return word
    return _SYMBOLS.get(word) or rf"\{font}{{{word}}}"


def _is_stem(name: str) -> bool:
    """Tell whether a name's first letter stands alone, before any subscript."""
    return bool(name) and not name[1:2].isalpha()


def _spelled(letter: str) -> str:
    """Spell a Greek letter out, if LaTeX has a command for it."""
    *kind, word = unicodedata.name(letter, "?").lower().replace("lamda", "lambda").split()
    word = word.title() if "capital" in kind else word
    return word if kind[::2] == ["greek", "letter"] and is_greek(word) else letter
