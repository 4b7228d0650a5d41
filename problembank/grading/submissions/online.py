"""What the readers of Moodle's and Canvas's downloads have in common."""

from __future__ import annotations

import re
from collections.abc import Iterable

from problembank.errors import ProblembankError, listed
from problembank.grading.records import Attempt, Query
from problembank.grading.register import Register
from problembank.grading.submissions.identity import Person, find_dispute, strange_details
from problembank.tables import Table, as_id, column_name

CHECK_ROSTER = "Check the roster, and whose mark this is."

_NUMBER = re.compile(r"\d{1,9}(?:[.,٫]\d{1,20})?")
_THOUSANDS = re.compile(r"(?<=\d)[,.'\s](?=\d{3}[.,]\d)")


def number(text: str) -> float | None:
    """A mark, whose decimal sign is that of the teacher's language."""
    text = _THOUSANDS.sub("", text)
    return float(re.sub("[,٫]", ".", text)) if _NUMBER.fullmatch(text) else None


def column_names(table: Table, columns: Iterable[int | None]) -> str:
    """Those of the columns that there are, as they would stand in a sentence."""
    return listed([column_name(table, column) for column in columns if column is not None])


def other_ids(table: Table, column: int | None, register: Register) -> list[Query]:
    """An LMS may know everyone by ids of its own, which calls for one entry and not one a row."""
    ids = {as_id(row.cell(column)) for row in table.rows} - {""}
    if not (ids and register.seated) or any(map(register.bearers, ids)):
        return []
    problem = f"None of the ids under {column_names(table, [column])} is on the roster."
    remedy = "Check in grades.csv that the students were recognised all the same."
    return [Query(str(table.place(table.header)), problem, remedy)]


def discrepancies(attempt: Attempt, person: Person, register: Register) -> list[Query]:
    """What a row says of a student on the roster that the roster does not.

    An LMS knows who was logged in, so the mark stands, but the roster may be at fault.
    """
    if dispute := find_dispute(register, person):
        remedy = f"It was marked all the same. {CHECK_ROSTER}"
        return [Query(attempt.where, dispute.problem, remedy, attempt.student.id)]
    problems = strange_details(register, person) if attempt.listed else []
    return [Query(attempt.where, problem, CHECK_ROSTER, attempt.student.id) for problem in problems]


def relabelling(attempts: Iterable[Attempt], register: Register) -> str:
    """A sentence, if any online answer has another label than it has in key.csv."""
    answers = (answer for attempt in attempts if attempt.system for answer in attempt.answers)
    for question, part, *_ in answers:
        in_key = register.question(question.code)
        if in_key is None:
            continue
        for printed in in_key.parts:
            if printed.id == part.id and printed.label != part.label:
                return (
                    "Labels in these results and in overrides.csv follow the online quiz, not "
                    f"key.csv: {printed.label} of {question.code} there is {part.label} here."
                )
    return ""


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
