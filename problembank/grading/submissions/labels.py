"""Reads the heading of a column of answers: a part's label, and any unit that follows it."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import lru_cache

from problembank.grading.conversion import WrongUnitError, conversion
from problembank.grading.typed import UnreadableError, simplify
from problembank.units import Unit

_LABEL = re.compile(
    r"""(?:q|question|part|problem|task|exercise|answer|aufgabe|frage|exercice|pregunta|vraag)?
        [ ._]*0?(?P<number>[1-9]\d{0,2})
        (?: (?!st|nd|rd|th)(?P<two>[a-z]{2}) | [ ._-]*\(?(?P<one>[a-z])\)? | (?![.,:/-]?\d) )
        (?![^\W_])(?P<remark>.*)""",
    re.IGNORECASE | re.VERBOSE | re.DOTALL,
)
_NEXT_LABEL = re.compile(r"\s*(?:[-–+/,&]|and|to)\s*(?:\d{1,3}[a-z]|[a-f])\b", re.IGNORECASE)
_BRACKET = re.compile(r"\(((?:[^()]|\([^()]*\))*)\)|\[([^\[\]]*)\]")
_WORTH = re.compile(r"\d[\d.,]* ?(?:points?|pts?|marks?|punkte?|p)\b\.?|/ ?\d+$", re.IGNORECASE)
_IN = ("in", "en", "em")
_ALSO_THINGS = ("bar", "foot", "second", "turn", "yard")  # as in "the stress in the bar"
_POWER_OF_TEN = re.compile(r"10 ?(?:\^|\*\*)|[x*] ?10|\b1e-?\d|\b1000s?\b|thousand|million", re.I)
_LIKE_A_UNIT = re.compile(r"[a-z][A-Z]|[a-zA-Z][*/^]\w|°")
_MOST_WORDS = 3


@lru_cache(maxsize=4096)
def read_label(text: str) -> tuple[str, str]:
    """The label in 1a or Q1(a), and what follows it. A number alone stays without a letter."""
    match = _LABEL.fullmatch(text[:400])
    if match is None or _NEXT_LABEL.match(match["remark"]):
        return "", ""
    letters = match["two"] or match["one"] or ""
    return match["number"] + letters.lower(), match["remark"].lstrip(" )").strip(" .:_")


def is_unit(text: str) -> bool:
    try:
        return bool(conversion(simplify(text), "")[1].terms)
    except (UnreadableError, WrongUnitError) as error:
        return isinstance(error, WrongUnitError)


@lru_cache(maxsize=4096)
def heading_unit(remark: str, asked: str) -> tuple[float, Unit] | None:
    """The unit in "(in kN·m)" or "Find the torque in kNm", and its factor to the one asked for.

    Raises UnreadableError if there seems to be a unit, but not exactly one that fits.
    """
    text = _WORTH.sub("", simplify(remark))
    brackets = [words for pair in _BRACKET.findall(text) if (words := _words("".join(pair)))]
    prose = _words(_BRACKET.sub(" ", text))
    if len([word for word in prose if word.lower() not in _IN]) > 1:
        prose = ["thing" if word.lower() in _ALSO_THINGS else word for word in prose]
    fitting = {}
    for words in (*brackets, prose):
        for phrases in _places(words):
            fits = (found for phrase in phrases if (found := _fitting(phrase, asked)))
            if found := next(fits, None):
                fitting[found[0]] = found[1]
    if len(fitting) > 1 or _POWER_OF_TEN.search(text):
        raise UnreadableError
    if fitting:
        return fitting.popitem()
    short = (words for words in brackets if len(words) <= _MOST_WORDS)
    if any(not any(word[0].isdigit() for word in words) for words in short):
        raise UnreadableError
    if any(_hints_at_unit(words, asked) for words in (*brackets, prose)):
        raise UnreadableError
    return None


def _hints_at_unit(words: list[str], asked: str) -> bool:
    free = [word for i, word in enumerate(words) if not _follows_number(words, i)]
    if any(_fitting(word, asked) for word in free if word.lower() not in _IN):
        return True
    last = words[-1] if words and not _follows_number(words, len(words) - 1) else ""
    after_in = len(words) == 2 and words[0].lower() in _IN
    a_unit = len(last) > 1 and last != "min" and is_unit(last)  # "d min" is a least diameter
    return after_in or a_unit or bool(_LIKE_A_UNIT.search(last))


def _words(text: str) -> list[str]:
    words = (word.rstrip(".?!") for word in re.split(r"[\s,:;_]+", text))
    return [word for word in words if word.strip("-/*")]


def _follows_number(words: list[str], index: int) -> bool:
    """Then it is a given's unit, as in "for d = 50 mm"."""
    return any(word[-1].isdigit() and not word[0].isalpha() for word in words[:index][-2:])


def _places(words: list[str]) -> Iterator[list[str]]:
    """For each place where a unit may stand, the phrases that could be it, the longest first."""
    if words[-1:] != ["in"] or len(words) == 1 or is_unit(words[-2]):
        starts = range(max(0, len(words) - _MOST_WORDS), len(words))
        endings = [" ".join(words[i:]) for i in starts if not _follows_number(words, i)]
        yield endings + [ending.partition("/")[2] for ending in endings[-1:]]
    for index, word in enumerate(words[:-1]):
        if word.lower() in _IN:
            yield [" ".join(words[index + 1 :][:size]) for size in range(_MOST_WORDS, 0, -1)]


def _fitting(phrase: str, asked: str) -> tuple[float, Unit] | None:
    if len(phrase) < 2 and phrase not in ("m", "N", "W", "s", "°", "%", '"'):
        return None  # a letter is more likely a station or a symbol
    try:
        factor, unit = conversion(phrase, asked)
    except (UnreadableError, WrongUnitError):
        return None
    # "in lb" is a torque, but "in kN" is a force.
    mixed = phrase.lower().startswith("in ") and not all(named.us for named, _ in unit.terms)
    return None if mixed or not unit.terms else (factor, unit)
