"""Reads Canvas's student analysis, in which every variant of every part has two columns."""

from __future__ import annotations

import re
from dataclasses import replace
from typing import NamedTuple

from problembank.errors import ProblembankError
from problembank.exam.records import Student
from problembank.grading.conversion import WrongUnitError, conversion
from problembank.grading.records import Answer, Attempt, Query
from problembank.grading.register import Register
from problembank.grading.submissions.online import another_key, headings, number, unknown_question
from problembank.grading.submissions.times import moment
from problembank.grading.typed import UnreadableError
from problembank.tables import Row, Table, as_id, heading

_ITEM = re.compile(r"\d+: ")
_CODE = re.compile(
    r"\d+:\s*\[(?P<question>[0-9A-Z]+-\d+)(?P<letter>[a-z]+)"
    r"(?P<rescaled>\sin\s(?:1e(?P<power>[-+]?\d{1,2}))?\s?(?P<unit>[^\]]{0,60}))?\]"
)


class _Item(NamedTuple):
    """`blank` is the item's part with nothing typed, or None if the key lacks it."""

    column: int
    code: str
    blank: Answer | None


def score(cells: list[str]) -> int:
    return 2 * sum(1 for cell in cells if _ITEM.match(cell))


def recognises(table: Table) -> bool:
    return score(table.header.cells) > 0


def columns(table: Table) -> str:
    """A sentence that says which columns `read` uses."""
    keys = [heading(cell) for cell in table.header.cells]
    student = headings(table, (0, 1, keys.index("sisid") if "sisid" in keys else None))
    count = sum(1 for cell in table.header.cells if _CODE.match(cell))
    return (
        f"Took the student from {student}, the answers from the columns headed by a question's "
        f"code ({count} in all), and Canvas's points from the column after each."
    )


def read(table: Table, register: Register, queries: list[Query]) -> list[Attempt]:
    items = _items(table, register, queries)
    first = next(i for i, cell in enumerate(table.header.cells) if _ITEM.match(cell))
    keys = [heading(cell) for cell in table.header.cells[:first]]
    # Headings are translated, but the name and the id always come first.
    if len(keys) < 4 or keys[0] == "section":
        raise ProblembankError(
            "this student analysis does not say who the students are",
            "Download it from a graded quiz that is not anonymous.",
            table.place(table.header),
        )
    columns = {"name": 0, "id": 1} | {key: column for column, key in enumerate(keys)}
    attempts = []
    for row in table.rows:
        where = f"{table.source}:{row.line}"
        if not row.cell(columns["id"]):
            queries.append(Query(where, "This row has no student's id, and was left out."))
            continue
        student, listed = _student(row, columns, register)
        times = filter(None, map(moment, row.cells[2:first]))
        count = number(row.cell(columns.get("attempt")))
        order = next(times, None) if count is None else (int(count),)
        either = register.exam.decimal_mark == ","
        attempt = Attempt(
            student, where, listed=listed, system="Canvas", either_mark=either, order=order
        )
        attempts.append(_with_answers(attempt, row, items, queries))
    return attempts


def _student(row: Row, columns: dict[str, int], register: Register) -> tuple[Student, str]:
    extra = {"ID": as_id(row.cell(columns["id"])), "Section": row.cell(columns.get("section"))}
    if sis_id := as_id(row.cell(columns.get("sisid"))):
        extra["SIS User ID"] = sis_id
    student, listed = register.recognise(Student("", row.cell(columns["name"]), "", extra), sis_id)
    return replace(student, id=listed or sis_id or extra["ID"]), listed


def _with_answers(attempt: Attempt, row: Row, items: list[_Item], queries: list[Query]) -> Attempt:
    # An item that was drawn and left blank still has its points, 0, in the second column.
    drawn = [item for item in items if row.cell(item.column) or row.cell(item.column + 1)]
    answers = []
    for column, code, blank in drawn:
        if blank is None:
            queries.append(unknown_question(attempt, code))
            return replace(attempt, status="not marked")
        answers.append(blank._replace(typed=row.cell(column)))
    if not answers:
        return replace(attempt, status="unfinished")
    answers.sort(key=lambda answer: (answer.question.number, answer.part.label))
    earned = sum(number(row.cell(item.column + 1)) or 0 for item in drawn)
    return replace(
        attempt,
        answers=answers,
        paper=" ".join(dict.fromkeys(answer.paper for answer in answers)),
        system_share=earned / (sum(answer.part.points for answer in answers) or 1),
    )


def _items(table: Table, register: Register, queries: list[Query]) -> list[_Item]:
    items = []
    for column, cell in enumerate(table.header.cells):
        if match := _CODE.match(cell):
            code = match["question"] + match["letter"]
            items.append(_Item(column, code, _blank(match, register)))
        elif _ITEM.match(cell) and number(table.header.cell(column + 1)):
            problem = f"The Canvas question “{cell[:50]}” has no code, and is not in these marks."
            queries.append(
                Query(str(table.place(table.header)), problem, "Add its marks yourself.")
            )
    if not any(item.blank for item in items):
        raise another_key(table, items[0].code if items else "without a code")
    return items


def _blank(match: re.Match[str], register: Register) -> Answer | None:
    question = register.question(match["question"])
    if question is None:
        return None
    label = f"{question.number}{match['letter']}"
    part = next((part for part in question.parts if part.label == label), None)
    if part is None:
        return None
    try:
        factor = conversion((match["unit"] or "").strip(), part.unit)[0]
    except (UnreadableError, WrongUnitError):
        return None
    return Answer(question, part, "", factor * 10.0 ** int(match["power"] or 0))
