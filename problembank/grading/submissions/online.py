"""What the readers of Moodle's and Canvas's downloads have in common."""

from __future__ import annotations

import re
from collections.abc import Iterable

from problembank.errors import ProblembankError, shorten
from problembank.grading.records import Attempt, Query
from problembank.tables import Table

_NUMBER = re.compile(r"\d{1,9}(?:[.,٫]\d{1,20})?")


def number(text: str) -> float | None:
    """A mark, whose decimal sign is that of the teacher's language."""
    return float(re.sub("[,٫]", ".", text)) if _NUMBER.fullmatch(text) else None


def headings(table: Table, columns: Iterable[int | None]) -> str:
    """The headings of those columns that there are, as they would stand in a sentence."""
    cells = (table.header.cell(column) for column in columns if column is not None)
    *others, last = (f"“{shorten(cell, 40)}”" for cell in cells)
    return f"{', '.join(others)} and {last}" if others else last


def another_key(table: Table, code: str) -> ProblembankError:
    return ProblembankError(
        f"none of these questions is in this key; one of them is {code}",
        "Use the key.json of the build that you imported.",
        table.place(table.header),
    )


def unknown_question(attempt: Attempt, code: str) -> Query:
    return Query(
        attempt.where,
        f"{code} is not in this key, so this attempt was not marked.",
        f"The quiz in {attempt.system} may hold questions from another build.",
        attempt.student.id,
    )
