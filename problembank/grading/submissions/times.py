"""Reads when an attempt began, well enough to put a student's attempts in order."""

from __future__ import annotations

import re

from problembank.tables import heading

# How each month's name starts, in the commoner languages of Moodle.
_MONTHS = [
    re.compile(starts)
    for starts in (
        "jan|ene|gen|sty|янв|oca|tammi",
        "feb|fev|lut|фев|sub|helmi",
        "mar(?!ras)|maa|мар",
        "apr|avr|abr|kwi|апр|nis|huhti",
        "may|mai|mag|mei|maj|ма[яи]|touko",
        "jun|juin|giu|cze|июн|haz|kesa",
        "jul|juil|lug|lip|июл|tem|heina",
        "aug|aou|ago|sie|авг|agu|elo",
        "sep|set|wrz|сен|eyl|syys",
        "oct|okt|ott|out|paz|окт|eki|loka",
        "nov|lis|ноя|kas|marras",
        "dec|dez|dic|des|gru|дек|ara|joulu",
    )
]
_TIME = re.compile(r"(\d{1,2}):(\d\d)(?::(\d\d))?")
_YEAR_FIRST = re.compile(r"(\d{4})\D{1,3}(\d{1,2})\D{1,3}(\d{1,2})")
_DAY_FIRST = re.compile(r"(\d{1,2})\W+(?:de )?([^\W\d]+)\W+(?:del? )?(\d{4})")
_AFTERNOON = re.compile(r"\bp\.? ?m\b|下午|午後|오후", re.IGNORECASE)
_MORNING = re.compile(r"\ba\.? ?m\b|上午|午前|오전", re.IGNORECASE)


def moment(text: str) -> tuple[int, ...] | None:
    """Year, month, day, hour, minute and second. 01/02/2027 is left unread, being ambiguous."""
    time = _TIME.search(text) if len(text) < 80 else None
    date = _date(text[: time.start()]) if time else None
    if time is None or date is None:
        return None
    hour = int(time[1])
    if _AFTERNOON.search(text) or _MORNING.search(text):
        hour = hour % 12 + (12 if _AFTERNOON.search(text) else 0)
    return *date, hour, int(time[2]), int(time[3] or 0)


def _date(text: str) -> tuple[int, ...] | None:
    if match := _YEAR_FIRST.search(text):
        return tuple(map(int, match.groups()))
    if match := _DAY_FIRST.search(text):
        for month, starts in enumerate(_MONTHS, 1):
            if starts.match(heading(match[2])):
                return int(match[3]), month, int(match[1])
    return None
