"""Reads a class list: a table of one's own, or an export from Moodle or Canvas."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from pathlib import Path

from problembank.errors import ProblembankError, describe, shorten
from problembank.exam.records import Student
from problembank.tables import People, Row, Table, as_id, heading, is_email, read_tables

CANVAS_COLUMNS = ("ID", "SIS User ID", "SIS Login ID", "Section")
_ROUNDED_ID = re.compile(r"\d(?:[.,]\d+)?E\+\d+", re.IGNORECASE)
_SUMMARY = re.compile(
    r"(?:#|(?:grand )?totals?\b|count\b|sum\b|end of\b|\(?\d+ (?:students|rows|records)\b)",
    re.IGNORECASE,
)


def read_roster(
    path: Path, warn: Callable[[str], None], note: Callable[[str], None] = lambda _: None
) -> tuple[Student, ...]:
    """A student without an id is known by their email address, or failing that by their name."""
    table = _choose(read_tables(path, People.score, warn), warn)
    table.refuse_swallowed_rows()
    found: dict[str, tuple[Student, Row]] = {}
    for row, student in _students(table, warn):
        earlier, earlier_row = found.setdefault(student.id.casefold(), (student, row))
        if earlier_row is row:
            continue
        if earlier != student or student.id == student.name:
            raise ProblembankError(
                f"{shorten(student.id)} is also on line {earlier_row.line}",
                "Give each student an id of their own, in a column headed id.",
                table.place(row),
            )
        cause = f"{shorten(student.id)} repeats line {earlier_row.line}, and gets one paper"
        warn(describe(cause, place=table.place(row)))
    if not found:
        raise ProblembankError(
            "this roster has no students",
            "Add a row for each student below the headings.",
            table.place(table.header),
        )
    note(f"Read {len(found)} students from {table.source}.")
    return tuple(student for student, _ in found.values())


def _choose(tables: list[Table], warn: Callable[[str], None]) -> Table:
    rosters = [table for table in tables if table.rows and People.score(table.header.cells)]
    for other in rosters[1:]:
        warn(
            f"{other.source}: this sheet was left out; the roster is {rosters[0].source}\n"
            "  If these students sit the exam too, put everyone on one sheet."
        )
    return (rosters or tables)[0]


def _students(table: Table, warn: Callable[[str], None]) -> Iterator[tuple[Row, Student]]:
    if any(map(is_email, table.header.cells)) and not table.header.cell(1):
        table = replace(table, header=Row(0, ["email"]), rows=[table.header, *table.rows])
    people = _people(table)
    canvas = _canvas_columns(table)
    for row in table.rows:
        if table.overflows(row):
            raise ProblembankError(
                "this row has more cells than there are headings",
                f'Put quotation marks round a name that holds a "{table.delimiter}", '
                "or give the extra column a heading.",
                table.place(row),
            )
        number, name, email = people.read(row)
        extra = {title: as_id(row.cell(column)) for title, column in canvas.items()}
        if canvas:
            if not extra["ID"] or _is_test_student(name, extra):
                continue  # Canvas's own rows: points possible, posting policy, Student View
            number = extra.get("SIS User ID") or extra["ID"]
            login = extra.get("SIS Login ID", "")
            email = email or (login if is_email(login) else "")
        if _is_remark(row, table) or not (number or name or email):
            warn(describe("this row names no student, and was left out", place=table.place(row)))
            continue
        _check_id(number, email, people, table, row)
        email = email or (number if is_email(number) else "")
        yield row, Student(number or email or name, name, email, extra)


def _people(table: Table) -> People:
    people = People.find(table)
    unheaded = any(map(is_email, table.header.cells))
    if unheaded or (table.rows and people == People(None, (), None)):
        raise ProblembankError(
            "cannot find the headings of this roster",
            "Start it with a row of headings, such as id,name,email. One of the three is enough.",
            table.place(table.header),
        )
    if people.id is None and not people.names and people.email in (2, 3):
        return replace(people, names=(0, 1))  # Moodle's order, in a language that we do not know
    return people


def _check_id(number: str, email: str, people: People, table: Table, row: Row) -> None:
    if _ROUNDED_ID.fullmatch(number):
        raise ProblembankError(
            f"a spreadsheet has rounded this id to {number}",
            "Format the column as text, and enter or import the ids again.",
            table.place(row),
        )
    if not (number or email) and (people.id is not None or people.email is not None):
        raise ProblembankError(
            "this student has neither an id nor an email address",
            "Fill one in, or delete the row.",
            table.place(row),
        )


def _is_remark(row: Row, table: Table) -> bool:
    filled = [cell for cell in row.cells if cell]
    if len(table.header.cells) < 2 or not all(cell.isdigit() for cell in filled[1:]):
        return False
    return _SUMMARY.match(filled[0]) is not None and not re.fullmatch(r"#\w+", filled[0])


def _canvas_columns(table: Table) -> dict[str, int]:
    keys = [heading(cell) for cell in table.header.cells]
    columns = {name: keys.index(heading(name)) for name in CANVAS_COLUMNS if heading(name) in keys}
    named = "student" in keys or "lastname" in keys
    points_row = any("pointspossible" in map(heading, row.cells) for row in table.rows[:3])
    is_canvas = named and {"ID", "Section"} <= set(columns) and (len(columns) > 2 or points_row)
    return columns if is_canvas else {}


def _is_test_student(name: str, extra: dict[str, str]) -> bool:
    return name in ("Student, Test", "Test Student") and not extra.get("SIS User ID")
