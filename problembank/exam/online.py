"""Reads a quiz's times, attempts and review settings."""

from __future__ import annotations

import re
from datetime import datetime

from problembank.documents import Document
from problembank.errors import ProblembankError, shorten
from problembank.exam.quiz_form import QuizForm
from problembank.exam.records import Online

_AMOUNT = r"([0-9]{1,4}(?:[.,][0-9]{1,2})?)"
_DURATION = re.compile(
    rf"(?:{_AMOUNT}\s*(?:h|hrs?|hours?)\.?)?\s*(?:and\s+)?(?:{_AMOUNT}\s*(?:min|mins|minutes?)?\.?)?",
    re.IGNORECASE,
)


def seconds_in(duration: str) -> int | None:
    """90 min, 1.5 h, 1 h 30 min or 1:30; None for other words, which are only printed."""
    found = re.fullmatch(r"([0-9]{1,2}):([0-5][0-9])", duration) or _DURATION.fullmatch(duration)
    if found is None:
        return None
    hours, minutes = (float((amount or "0").replace(",", ".")) for amount in found.groups())
    return round(3600 * hours + 60 * minutes) or None


def read_online(form: QuizForm, document: Document) -> Online:
    practice = form.preset == "practice"
    with document.at("duration"):
        if re.fullmatch(_AMOUNT, form.duration):
            raise ProblembankError(
                f"the duration {form.duration} has no unit", "Write it as 90 min or 2 hours."
            )
    with document.at("attempts"):
        attempts = _attempts(form.attempts or ("unlimited" if practice else "1"))
    with document.at("opens"):
        opens = _moment(form.opens)
    with document.at("closes"):
        closes = _moment(form.closes)
        if opens and closes and closes <= opens:
            raise ProblembankError("the quiz closes before it opens", "Correct one of the times.")
    review = form.review or ("immediately" if practice else "after-close")
    return Online(attempts, review, seconds_in(form.duration), opens, closes)


def _attempts(text: str) -> int:
    if text.lower() == "unlimited":
        return 0
    if not re.fullmatch("[1-9][0-9]?", text):
        raise ProblembankError(f"attempts is {shorten(text)}", "Write 1 to 99, or unlimited.")
    return int(text)


def _moment(text: str | None) -> int | None:
    if text is None:
        return None
    remedy = "Write the date, the time and its offset from UTC, as in 2027-03-01 09:00 +01:00."
    try:
        moment = datetime.fromisoformat(
            re.sub(r"\s+(?=[-+Z])|\s*UTC(?=[-+])", "", text).replace(" UTC", "Z")
        )
    except ValueError:
        raise ProblembankError(f"{shorten(text)} cannot be read as a time", remedy) from None
    if moment.tzinfo is None:
        raise ProblembankError(f"{text} does not say which time zone it is in", remedy)
    return int(moment.timestamp())
