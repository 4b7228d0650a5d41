"""Compares two ways of writing a person's name."""

from __future__ import annotations

import re
from difflib import SequenceMatcher

from problembank.tables import heading

_MISSPELT = 0.8  # Müller and Mueller are more alike than this, and Dan and Jan less


def name_words(name: str) -> tuple[str, ...]:
    """The same whatever the order, case, accents and punctuation."""
    return tuple(sorted(filter(None, map(heading, re.split(r"[\s,.-]+", name[:200])))))


def names_agree(one: str, other: str) -> bool:
    """Whether they can be one person's: either may lack a word, shorten one or misspell it."""
    if one == other:
        return True
    fewer, more = sorted((name_words(one), name_words(other)), key=len)
    if sorted("".join(fewer)) == sorted("".join(more)):  # some scripts put no space in a name
        return True
    unmatched = list(more)
    for word in sorted(fewer, key=lambda word: (word not in more, -len(word))):
        match = word if word in unmatched else next((w for w in unmatched if _alike(word, w)), None)
        if match is None:
            return False
        unmatched.remove(match)
    return True


def _alike(one: str, other: str) -> bool:
    shortened = one.startswith(other) or other.startswith(one)
    return shortened or SequenceMatcher(None, one, other).ratio() >= _MISSPELT
