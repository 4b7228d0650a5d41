"""Reads a class list: a table of one's own, or an export from an LMS or a student system."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from problembank.errors import Place, ProblembankError, counted, describe, shorten
from problembank.exam.enrolment import WEBWORK_COLUMNS, Enrolment
from problembank.exam.former_ids import former_ids
from problembank.exam.records import Student
from problembank.tables import (
    People,
    Row,
    Table,
    as_id,
    column_name,
    describe_columns,
    heading,
    id_key,
    is_email,
    read_tables,
    unused_columns,
)
from problembank.tables.headings import Headings
from problembank.tables.vocabulary import WORDS, meaning

CANVAS_COLUMNS = ("ID", "SIS User ID", "SIS Login ID", "Section")
_ROUNDED_ID = re.compile(r"\d(?:[.,]\d+)?E\+\d+", re.IGNORECASE)
_LIKE_AN_ID = re.compile(r"[A-Za-z]{0,4}\d{4,12}[A-Za-z]?")
_NO_ID = ("", "na", "nan", "none", "null", "unknown", "tba", "tbd", "ref", "value")
_SUMMARY = re.compile(
    r"(?:#|(?:grand )?totals?\b|count\b|sum\b|end of\b|\(?\d+ (?:students|rows|records)\b)",
    re.IGNORECASE,
)


class _Entry(NamedTuple):
    row: Row
    student: Student


def read_roster(
    path: Path,
    warn: Callable[[str], None],
    note: Callable[[str], None] = lambda _: None,
    earlier: Iterable[Student] = (),
) -> tuple[Student, ...]:
    """A student without an id is known by their email address, or failing that by their name.

    `earlier` are the students of the key that is being rebuilt, who keep the ids that it has.
    """
    table = _with_headings(_choose(read_tables(path, People.score, warn), warn), path)
    table.refuse_swallowed_rows()
    people, canvas, enrolment = _people(table), _canvas_columns(table), Enrolment(table)
    entries = _distinct(_entries(table, people, canvas, enrolment, warn), table, warn)
    if not entries:
        raise ProblembankError(
            "this roster has no students",
            "Add a row for each student below the headings.",
            table.place(table.header),
        )
    entries, remark = (entries, "") if canvas else _with_lasting_ids(entries, table, earlier)
    students = tuple(entry.student for entry in _distinct(entries, table, warn))
    uses = _uses(people, canvas) | {"who is enrolled": enrolment.columns}
    _warn_of_unused_ids(table, people, warn)
    count = counted(len(students), "student")
    lines = f"Read {count} from {table.source}.", describe_columns(table, uses), _show(students[0])
    note("\n  ".join(filter(None, (*lines, remark))))
    return students


def _distinct(entries: Iterable[_Entry], table: Table, warn: Callable[[str], None]) -> list[_Entry]:
    found: dict[str, _Entry] = {}
    for row, student in entries:
        earlier_row, earlier = found.setdefault(student.id.casefold(), _Entry(row, student))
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
    return list(found.values())


def _with_lasting_ids(
    entries: list[_Entry], table: Table, earlier: Iterable[Student]
) -> tuple[list[_Entry], str]:
    """An id decides a paper, so a better reading of a roster must not change a built exam."""
    ids = zip(entries, former_ids(table, [entry.row for entry in entries]), strict=True)
    changed = {one.id: old for (_, one), old in ids if old not in ("", one.id)}
    in_key = {student.id for student in earlier}
    if kept := {new: old for new, old in changed.items() if old in in_key and new not in in_key}:
        entries = [_Entry(row, replace(one, id=kept.get(one.id, one.id))) for row, one in entries]
        return entries, (
            f"The key in this folder has other ids, such as “{shorten(min(kept.values()))}”. They "
            "were kept, so that nobody's paper changes; a new folder would take the roster's."
        )
    moved = next((new for new, old in changed.items() if id_key(new) != id_key(old)), None)
    if moved is None or not in_key.isdisjoint(changed):
        return entries, ""
    return entries, (
        f"Earlier releases knew {shorten(moved)} as “{shorten(changed[moved])}”, and so dealt "
        "other papers from this roster. If those are printed, keep to their folder and its key."
    )


def _uses(people: People, canvas: dict[str, int]) -> dict[str, Sequence[int | None]]:
    if not canvas:
        return {"the id": [people.id], "the name": people.names, "the email": [people.email]}
    return {
        "the id": [canvas.get("SIS User ID", canvas["ID"])],
        "the name": people.names,
        "the email": [people.email],
        "what Canvas's gradebook needs": list(canvas.values()),
    }


def _show(student: Student) -> str:
    fields = {"id": student.id, "name": student.name, "email": student.email}
    said = (f"{what} {shorten(text)}" if text else f"no {what}" for what, text in fields.items())
    return f"The first student has {'; '.join(said)}."


def _warn_of_unused_ids(table: Table, people: People, warn: Callable[[str], None]) -> None:
    """Such a column may as well hold telephone numbers, so it is never taken unasked."""
    lacking = people.id is None or _counts_rows(table, people.id)
    for column in unused_columns(table, people.names) if lacking else ():
        if column != people.id and table.mostly(column, _LIKE_AN_ID.fullmatch):
            known_by = "name" if people.email is None else "email address"
            known_by = known_by if people.id is None else "a running number"
            cause = (
                f"{column_name(table, column)} was left out, and students are known by {known_by}"
            )
            remedy = "If it holds their ids, head it, and no other column, id."
            warn(describe(cause, remedy, table.place(table.header)))


def _choose(tables: list[Table], warn: Callable[[str], None]) -> Table:
    rosters = [table for table in tables if table.rows and People.score(table.header.cells)]
    if tables[0].web_page:  # a page lays out its title and its menus in tables too
        rosters.sort(key=lambda table: -People.score(table.header.cells))
    for other in rosters[1:]:
        warn(
            f"{other.source}: this sheet was left out; the roster is {rosters[0].source}\n"
            "  If these students sit the exam too, put everyone on one sheet."
        )
    return (rosters or tables)[0]


def _with_headings(table: Table, path: Path) -> Table:
    """A list of addresses needs none, and nor does WeBWorK's, whose order is fixed."""
    top = table.header
    if any(map(is_email, top.cells)) and not top.cell(1):
        return replace(table, header=Row(0, ["email"]), rows=[top, *table.rows])
    rows = [*table.above, top, *table.rows]
    wide = any(len(row.cells) > WEBWORK_COLUMNS.index("user_id") for row in rows)
    if path.suffix.lower() == ".lst" and wide and People.score(top.cells) < 2:
        return replace(table, header=Row(0, list(WEBWORK_COLUMNS)), rows=rows, above=[])
    return table


def _entries(
    table: Table,
    people: People,
    canvas: dict[str, int],
    enrolment: Enrolment,
    warn: Callable[[str], None],
) -> Iterator[_Entry]:
    # Brightspace opens each id with a #, so that a spreadsheet leaves it alone.
    guarded = enrolment.column("orgdefinedid") is not None or any(
        row.cells[-1] == "#" for row in table.rows
    )
    by_name = people.id is None and people.email is None
    titles = _titles(table, people)
    for row in table.rows:
        if table.overflows(row):
            raise ProblembankError(
                "this row has more cells than there are headings",
                f'Put quotation marks round a name that holds a "{table.delimiter}", '
                "or give the extra column a heading.",
                table.place(row),
            )
        number, name, email = people.read(row)
        number = number.removeprefix("#") if guarded else number
        if enrolment.is_webwork:
            number = number or row.cell(enrolment.column("userid"))
        extra = {title: as_id(row.cell(column)) for title, column in canvas.items()}
        if canvas:
            if not extra["ID"] or _is_test_student(name, extra):
                continue  # Canvas's own rows: points possible, posting policy, Student View
            number = extra.get("SIS User ID") or extra["ID"]
            login = extra.get("SIS Login ID", "")
            email = email or (login if is_email(login) else "")
        if row.line in titles or _is_remark(row, table) or not heading(number + name + email):
            warn(describe("this row names no student, and was left out", place=table.place(row)))
            continue
        who, place = shorten(name or number or email), Place(table.source, row.line)
        if reason := enrolment.reason_to_leave_out(row):
            remedy = "If they sit the exam, change that in the roster."
            warn(describe(f"{who} gets no paper, as {reason}", remedy, place))
            continue
        if reason := enrolment.reason_to_doubt(row):
            remedy = "If they have left the course, delete the row."
            warn(describe(f"{who} gets a paper, although {reason}", remedy, place))
        email = email or (number if is_email(number) else "")
        if number and heading(number) in _NO_ID:
            remedy = "Give the real one before you print, as an id decides the paper."
            warn(describe(f"{who} has the id {shorten(number)}", remedy, place))
        number = name if by_name else number or email
        _check_id(number, table, row)
        yield _Entry(row, Student(number, name, email, extra))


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
        # Moodle's order, in a language that we do not know
        names = (column for column in (0, 1) if not table.mostly(column, re.compile(r"\d").search))
        return replace(people, names=tuple(names))
    found = Headings(table, [meaning(cell) for cell in table.header.cells])
    _refuse_second_list(found, people)
    if people.id is not None and _counts_rows(table, people.id):
        numbered = [row for row in table.rows if row.cell(people.id).isdecimal()]
        real = (i for i in found.all(WORDS.ids) if not _counts_rows(table, i))
        unique = (i for i in real if len({row.cell(i) for row in numbered} - {""}) == len(numbered))
        return replace(people, id=next(unique, people.id))
    return people


def _counts_rows(table: Table, column: int) -> bool:
    numbers = [cell for row in table.rows if (cell := row.cell(column)).isdecimal()]
    running = set(numbers) == {str(n) for n in range(1, len(numbers) + 1)}
    return running and table.mostly(column, str.isdecimal)


def _refuse_second_list(found: Headings, people: People) -> None:
    """A list that is laid out for printing may go on in further columns."""
    table = found.table
    used = [i for i in (people.id, people.email, *people.names) if i is not None]
    again = [[other for other in found.all([found.keys[i]]) if other != i] for i in used]
    if not used or not all(again):
        return
    listed = {"", *(row.cell(used[0]) for row in table.rows)}
    if any(row.cell(other) not in listed for row in table.rows for other in again[0]):
        raise ProblembankError(
            f"{column_name(table, used[0])} heads more than one list of people, side by side",
            "Move them below one another. If the second is not of students, rename its headings.",
            table.place(table.header),
        )


def _titles(table: Table, people: People) -> set[int]:
    """The lines such as "Section A": words alone in a row, where the others have ids."""
    column = people.email if people.id is None else people.id
    full = {row.line: row for row in table.rows if sum(map(bool, row.cells)) > 1}
    if not full or any(" " in row.cell(column) for row in full.values()):
        return set()
    alone = (row for row in table.rows if row.line not in full)
    return {row.line for row in alone if re.search(r"[^\W\d]{2}\S* ", row.cell(column))}


def _check_id(number: str, table: Table, row: Row) -> None:
    if _ROUNDED_ID.fullmatch(number):
        raise ProblembankError(
            f"a spreadsheet has rounded this id to {number}",
            "Format the column as text, and enter or import the ids again.",
            table.place(row),
        )
    if not number:
        raise ProblembankError(
            "this student has neither an id nor an email address",
            "Fill one in, or delete the row.",
            table.place(row),
        )


def _is_remark(row: Row, table: Table) -> bool:
    filled = [cell for cell in row.cells if cell]
    if row.cells[0].startswith("# ") and len(table.header.cells) > 1:
        return True  # a comment, or a student who is commented out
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
