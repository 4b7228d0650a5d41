"""Turns names such as tau_max_AB into the symbols that a textbook would print."""

from __future__ import annotations

import re
from functools import lru_cache

_LOWER_GREEK = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau "
    "upsilon phi chi psi omega"
)
_GREEK = frozenset(f"{_LOWER_GREEK} Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega".split())
_NUMBERED = re.compile(r"([^\W\d_]+)([0-9]+)")
_STATIONS = re.compile(r"[A-Z]{1,2}(?:/[A-Z])?|[0-9]+")
_IN_TEXT = {**{sign: "\\" + sign for sign in "{}$&#%_"}, "\\": "/", "^": "ˆ", "~": "∼"}


def words(text: str) -> str:
    """Anyone's text, as LaTeX that prints it."""
    return r"\text{" + "".join(_IN_TEXT.get(sign, sign) for sign in text) + "}"


def _pieces(name: str) -> list[str]:
    base, *below = [piece for piece in name.split("_") if piece] or [""]
    numbered = _NUMBERED.fullmatch(base)
    return [*numbered.groups(), *below] if numbered else [base, *below]


def _letter(piece: str) -> str:
    """A Latin or Greek letter, or "" for anything else."""
    if piece in _GREEK:
        return "\\" + piece
    return piece if len(piece) == 1 and re.match("[A-Za-zΑ-Ωα-ω]", piece) else ""


def is_symbol(name: str) -> bool:
    """Whether a name is a letter with subscripts, and not a word."""
    return bool(_letter(_pieces(name)[0]))


@lru_cache(maxsize=4096)
def symbol(name: str, primes: int = 0) -> str:
    """LaTeX for a name. What follows an opening bracket, as in T_AB(0), is LaTeX already."""
    name, bracket, argument = name.partition("(")
    base, *below = _pieces(name)
    marks, tail = "'" * primes, bracket + argument
    if not _letter(base) and not (base.isupper() and base.isascii() and len(base) == 2):
        return words(" ".join((base, *below))) + marks + tail
    head = _letter(base) or (f"({base})" if base in ("GJ", "EI", "EA") else words(base))
    scripts = [p if _STATIONS.fullmatch(p) else _letter(p) or words(p) for p in below]
    return head + marks + ("_{" + ",".join(scripts) + "}" if below else "") + tail
