"""Writes the blanks of Moodle's cloze questions, and reads them as Moodle does.

Moodle imports a malformed blank without complaint and shows it, answer and all, to the student.
So each blank is read back and compared with the key.
"""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from decimal import Decimal
from functools import lru_cache
from html import unescape
from itertools import count
from typing import NamedTuple

from problembank.exam.records import Mistake, Part
from problembank.export.html import one_line
from problembank.export.lms import centre_and_margin, interval
from problembank.export.moodle.text import literal, no_emoticons

NUMERICAL = "NUMERICAL"
MENU = "MULTICHOICE"
BUTTONS = "MULTICHOICE_V"

# A box is as wide as its longest listed answer, which would give the right one's length away.
_PADDING = "%0%-9.99999999e+99:0"
_LONGEST_IN_MENU = 60  # a menu's lines do not wrap
_NOISE = 1e-15  # of binary arithmetic; Moodle allows ten times as much
_SHARE_ERROR = 1e-5
_RESERVED = re.compile(r"&|~|(?<!&)#")

_KINDS = (
    "NUMERICAL|NM|SHORTANSWER(?:_C)?|SAC?|MWC?|MULTICHOICE(?:_[VH]S?|_S)?|MC[VH]?S?"
    "|MULTIRESPONSE(?:_HS?|_S)?|MRH?S?"
)
BLANK_START = re.compile(rf"\{{([0-9]*):({_KINDS}):")
_ALTERNATIVE = re.compile(
    r"(?:(=)|%(-?[0-9]+(?:[.,][0-9]*)?)%)?"
    r"(.[^~#}]*(?:(?:(?<=[\\&])|(?<=&amp;))[~#}][^~#}]*)*)"
    r"(?:#([^~}]*(?:(?<=\\)[~}][^~}]*)*))?"
    r"([~}])",
    re.DOTALL,
)
_NUMBER = r"-?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?"
_NUMERIC = re.compile(f"({_NUMBER})(?::({_NUMBER}))?")
_TAG = re.compile("<[^>]*>")


class Alternative(NamedTuple):
    """`answer` is a number or a choice's HTML. `margin` is "" unless Moodle reads a number."""

    answer: str
    margin: str
    fraction: float
    feedback: str


class Blank(NamedTuple):
    source: str
    weight: int
    kind: str
    alternatives: list[Alternative]


@lru_cache(maxsize=256)
def weights(points: tuple[float, ...]) -> tuple[int, ...]:
    """The parts' points if they are whole, else the smallest whole numbers in their proportions."""
    total = sum(points)
    if not total:
        return (1,) * len(points)  # Moodle divides by the sum
    if all(value == round(value) for value in points):
        return tuple(map(round, points))
    shares = [value / total for value in points]
    scale = next(
        scale
        for scale in count(1)
        if all(abs(round(share * scale) / scale - share) <= _SHARE_ERROR for share in shares)
    )
    return tuple(round(share * scale) for share in shares)


def checked_blank(part: Part, weight: int) -> str | None:
    """A blank that has been read back and found to mark as the key does, if there is one."""
    try:
        source = write_blank(part, weight)
    except OverflowError:
        return None
    rest, blanks = read_blanks(source)
    if rest == "{#1}" and blanks[0].weight == weight and marks_as_key(blanks[0], part):
        return source
    return None


def write_blank(part: Part, weight: int) -> str:
    if part.choices:
        kind, alternatives = _choice_kind(part), _choices(part)
    else:
        kind, alternatives = NUMERICAL, _ranges(part)
    return f"{{{weight}:{kind}:{'~'.join(alternatives)}}}"


def _ranges(part: Part) -> list[str]:
    """The first match wins, so the right answer goes first."""
    wrong = [_wrong(_range(*_reach(each)), each.credit, each.feedback) for each in part.mistakes]
    return [f"={_range(*interval(part))}", *wrong, _PADDING]


def _choice_kind(part: Part) -> str:
    # A menu holds no elements, which alone keep MathJax from reading a choice as maths.
    plain = all(len(text) <= _LONGEST_IN_MENU and "<" not in literal(text) for text in part.choices)
    return MENU if plain else BUTTONS


def _choices(part: Part) -> list[str]:
    alternatives = []
    for choice, outcome in zip(part.choices, _choice_outcomes(part), strict=True):
        text = _embed(_shown_choice(choice))
        right = choice == part.value
        alternatives.append(f"={text}" if right else _wrong(text, outcome.credit, outcome.feedback))
    return alternatives


def _shown_choice(choice: str) -> str:
    """A download of responses takes a "<" for the start of a tag, unless a space follows."""
    return one_line(choice.replace("<", "< "))


def _choice_outcomes(part: Part) -> list[Mistake]:
    known = {mistake.value: mistake for mistake in reversed(part.mistakes)}
    known[part.value] = Mistake("", part.value, 1.0)
    return [known.get(choice, Mistake("", choice)) for choice in part.choices]


def _wrong(answer: str, credit: float, feedback: str) -> str:
    percent = f"{credit * 100:.5f}".rstrip("0").rstrip(".")
    alternative = f"%{percent}%{answer}"
    return f"{alternative}#{_embed(feedback)}" if feedback else alternative


def _reach(mistake: Mistake) -> tuple[float, float]:
    if mistake.low is None or mistake.high is None:
        return float(mistake.value), float(mistake.value)
    return mistake.low, mistake.high


def _range(low: float, high: float) -> str:
    centre, margin = f"{(low + high) / 2:.12g}", f"{(high - low) / 2:.9g}"
    middle, half = float(centre), float(margin)
    if not math.isfinite(middle + half):
        raise OverflowError
    if abs(middle - half - low) + abs(middle + half - high) <= _NOISE * (abs(middle) + half):
        return f"{centre}:{margin}"
    return ":".join(map(_number, centre_and_margin(low, high)))


def _number(value: Decimal) -> str:
    return f"{value:f}" if -5 < value.adjusted() < 12 else f"{value:e}"


@lru_cache(maxsize=4096)
def _embed(text: str) -> str:
    """Text for inside a blank. Moodle decodes entities there once, and keeps the rest as HTML."""
    html = no_emoticons(literal(text))
    return _RESERVED.sub(lambda found: "&amp;" if found[0] == "&" else f"&#{ord(found[0])};", html)


def read_blanks(text: str) -> tuple[str, list[Blank]]:
    """What Moodle makes of a question's text: the text with {#1}, {#2}... and their blanks."""
    pieces: list[str] = []
    blanks: list[Blank] = []
    position = 0
    while start := BLANK_START.search(text, position):
        alternatives, end = _read_alternatives(text, start.end(), start[2] in (NUMERICAL, "NM"))
        if not alternatives:
            break
        blanks.append(Blank(text[start.start() : end], int(start[1] or 1), start[2], alternatives))
        pieces += text[position : start.start()], f"{{#{len(blanks)}}}"
        position = end
    return "".join(pieces) + text[position:], blanks


def _read_alternatives(text: str, position: int, numeric: bool) -> tuple[list[Alternative], int]:
    alternatives = []
    while found := _ALTERNATIVE.match(text, position):
        right, percent, answer, feedback, ending = found.groups("")
        number = _NUMERIC.fullmatch(answer) if numeric else None
        answer, margin = number.groups("0") if number else (_decode(answer), "")
        fraction = 1.0 if right else float(percent.replace(",", ".") or 0) / 100
        alternatives.append(Alternative(answer, margin, fraction, _decode(feedback)))
        position = found.end()
        if ending == "}":
            return alternatives, position
    return [], position


@lru_cache(maxsize=4096)
def _decode(text: str) -> str:
    return unescape(text).replace("\\}", "}").replace("\\#", "#")


def marks_as_key(blank: Blank, part: Part) -> bool:
    """Whether the blank gives each answer the key's mark and feedback."""
    if part.choices:
        return blank.kind in (MENU, BUTTONS) and _same_choices(blank.alternatives, part)
    expected = [Mistake("", part.value, 1.0, "", part.low, part.high), *part.mistakes]
    return (
        blank.kind == NUMERICAL
        and len(blank.alternatives) == len(expected) + 1
        and blank.alternatives[-1].fraction == 0
        and all(map(_same_range, blank.alternatives, expected))
        and all(map(_same_outcome, blank.alternatives, expected))
    )


def _same_choices(alternatives: Sequence[Alternative], part: Part) -> bool:
    texts = [_shown(alternative.answer) for alternative in alternatives]
    return (
        part.value in part.choices
        and texts == list(map(_shown_choice, part.choices))
        and len(set(texts) - {""}) == len(texts) > 1
        and all(map(_same_outcome, alternatives, _choice_outcomes(part)))
    )


def _same_range(alternative: Alternative, expected: Mistake) -> bool:
    if not alternative.margin:
        return False
    low, high = _reach(expected)
    centre, margin = float(alternative.answer), float(alternative.margin)
    slack = 1e-12 * (abs(low) + abs(high))
    return abs(centre - margin - low) <= slack and abs(centre + margin - high) <= slack


def _same_outcome(alternative: Alternative, expected: Mistake) -> bool:
    same_credit = abs(alternative.fraction - expected.credit) < 1e-6
    return same_credit and _shown(alternative.feedback) == one_line(expected.feedback)


@lru_cache(maxsize=4096)
def _shown(html: str) -> str:
    return one_line(unescape(_TAG.sub("", html.replace("<br>", " "))))
