"""Recognises the ways in which a table says that a student did not sit the exam."""

from __future__ import annotations

import re
from functools import lru_cache

from problembank.tables import heading, headings
from problembank.tables.vocabulary import NO, YES

_WORDS = frozenset(
    headings(
        "absent, absence, absentee, no show, not present, did not attend, did not sit, not sat,"
        "did not take, not taken, not attended, did not show, missed, sick, ill, excused, deferred,"
        "withdrawn, no script, not submitted, abwesend, nicht erschienen, nicht angetreten,"
        "nicht teilgenommen, nicht anwesend, gefehlt, fehlt, krank, entschuldigt, unentschuldigt,"
        "absente, excusé, excusée, défaillant, malade, ausente, no presentado, no presentada,"
        "faltou, assente, afwezig, niet verschenen, frånvarande, fraværende, ikke møtt, poissa,"
        "nieobecny, nieobecna, nepřítomen, hiányzott, girmedi, gelmedi, απών, απούσα, неявка,"
        "не явился, не явилась, отсутствует, отсутствовал, отсутствовала, 缺考, 缺席, 欠席, 결석,"
        "결시, غائب, vắng"
    )
)
# Beside the answers these could mean anything, such as a group or a pair of initials.
_ABBREVIATIONS = frozenset(headings("abs, ab, abi, abj, abw, dna, dns, ns, ne, np, nb, н/я"))
# In a longer remark these are as likely to be about an answer, as in "missed the sign".
_EVERYDAY = frozenset(headings("missed, fehlt, ill, excused, absence, not taken, not present"))
_PRESENT = frozenset(headings("present, attended, attendance, anwesend, presente"))
_REASON = re.compile(r"\s*[(\[,;:]|\s[-–]\s")


@lru_cache(maxsize=4096)
def says_absent(text: str) -> bool:
    """For a cell where an answer or a paper's code belongs. A reason may follow the word."""
    return _opens_with_absence(text) or _first_words(text) in _ABBREVIATIONS


def notes_absence(title: str, text: str) -> bool:
    """For a cell of any other column, such as one of remarks or of attendance."""
    title = _first_words(title)
    if title in _WORDS and heading(text) in YES:
        return True
    if title in _PRESENT and (heading(text) in NO or says_absent(text)):
        return True
    if title in _PRESENT and heading(text) == "a":
        return title != "anwesend"  # whose own initial it is
    return _opens_with_absence(text)


@lru_cache(maxsize=4096)
def mentions_absence(text: str) -> bool:
    """Anywhere in a remark, which is too little to act on: it may say "not absent"."""
    words = text[:200].split()
    return any(not _WORDS.isdisjoint(_openings(words[i:])) for i in range(len(words)))


@lru_cache(maxsize=4096)
def _opens_with_absence(text: str) -> bool:
    openings = _openings(text[:100].split()) - _EVERYDAY
    return _first_words(text) in _WORDS or not _WORDS.isdisjoint(openings)


def _openings(words: list[str]) -> set[str]:
    return {heading("".join(words[:count])) for count in (1, 2, 3)}


def _first_words(text: str) -> str:
    return heading(_REASON.split(text[:100].lstrip("(["), maxsplit=1)[0])
